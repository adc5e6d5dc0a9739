TETRA ?= tetra
SLIDE = style=slide&ground=transparent

talk.pdf: talk.tex solid.pdf map.pdf rows.tex
	pdflatex -interaction=nonstopmode -halt-on-error talk.tex

solid.pdf:
	$(TETRA) plot 'view=fold&$(SLIDE)' --out $@

map.pdf:
	$(TETRA) plot 'view=heatmap&n=1..1000&$(SLIDE)' --out $@

rows.tex:
	$(TETRA) plot 'view=row&n=100,200&$(SLIDE)' --out $@
