"""Cuts the manual's mathematical font out of STIX Two Math. See README.md beside this file."""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont


def span(first, last):
    return "".join(map(chr, range(first, last + 1)))


CHARACTERS = "".join(
    [
        span(0x20, 0x7E) + "\u00a0°±·×¯ˆ˜˙" + span(0x302, 0x305) + span(0x2009, 0x200A),
        span(0x391, 0x3A9) + span(0x3B1, 0x3C9),  # Greek
        span(0x1D434, 0x1D467) + "ℎℓ",  # italic Latin
        span(0x1D6FC, 0x1D719),  # italic Greek
        "ℂℕℚℝℤ",
        "–‖…′″‾←→↦⇒⇔∀∂∃∅∇∈∉∎∏∑−∓∖∗∘√∝∞∠∣∤∥∧∨∩∪∫∬∭∼≃≅≈≔≠≡≢≤≥≪≫⊂⊆⊥⋅⋮⋯⌈⌉⌊⌋□△⟨⟩⟹⟺",
    ]
)

font = TTFont(sys.argv[1], recalcTimestamp=False)

# The font's primes are small and high already, and MathML sets them as superscripts once more.
# So they are made large and low, as TeX's are.
for name in (font.getBestCmap()[ord(prime)] for prime in "′″"):
    outline, pen = DecomposingRecordingPen(font.getGlyphSet()), TTGlyphPen(None)
    font.getGlyphSet()[name].draw(outline)
    outline.replay(TransformPen(pen, (1.5, 0, 0, 1.5, -60, -520)))
    font["glyf"][name] = glyph = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = (glyph.xMax + 20, glyph.xMin)

options = subset.Options(hinting=False, layout_features=[])
# The names, the copyright and the address of the licence.
options.name_IDs = [0, 1, 2, 4, 5, 6, 14]
subsetter = subset.Subsetter(options)
subsetter.populate(text=CHARACTERS)
subsetter.subset(font)
font.flavor = "woff2"
font.save(Path(__file__).parent / "site/math.woff2")
