//! `tetra plot`: the page's figures as files.

mod size;
mod supply;

use std::path::{Path, PathBuf};

use tetra_core::geometry::Edges;
use tetra_figures::export::{self, Paper};
use tetra_figures::plan::Goal;
use tetra_figures::{Block, Figure, Kind, Place, Spec, Store, link};

use crate::failure::{Failure, Result, note};

const EXAMPLES: &str = "\
Examples:
  tetra plot 'view=heatmap' --out map.pdf
  tetra plot 'view=row&n=1000&style=slide&ground=dark' --out row.png --size 3840x2160
  tetra plot 'view=row&n=100,200' --out row.pdf --size 89x60mm
  tetra plot 'view=perimeter&n=1..200&axes=loglog' --out totals.tex
  tetra plot 'view=heatmap&n=1..6000' --from counts.csv --out map.pdf
  tetra plot 'view=row&n=20000' --checkpoint row.tetra --out row.pdf

docs/urls.md lists every view and key.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The page's URL, or the part of it after the #
    spec: String,
    /// The file to write: .svg, .png, .pdf, .tex (pgfplots) or .csv, and for a solid .stl or .obj
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    size: size::Options,
    #[command(flatten)]
    supply: supply::Options,
}

const FORMATS: [&str; 5] = ["svg", "png", "pdf", "tex", "csv"];
/// The formats of a solid, which the viewer offers only for lengths that make one.
const MESHES: [&str; 2] = ["stl", "obj"];

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let (spec, warnings) = link::read(&args.spec).map_err(|e| Failure::BadInput(e.to_string()))?;
    for warning in warnings {
        note(&format!("warning: {warning}"));
    }
    let paper = args.size.paper()?;
    let spec = if paper.is_some() {
        Paper::spec(&spec)
    } else {
        spec
    };
    let frame = args.size.frame(&spec, false)?;
    // Whatever can be refused is refused before any counting.
    let format = format(&args.out, &spec, &spec.draw(&Store::default(), frame))?;
    let folder = args
        .out
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    if folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(Failure::file(
            "write",
            &args.out,
            "its folder does not exist",
        ));
    }

    let frame = args.size.frame(&spec, format == "png")?;
    let goal = match format.as_str() {
        "csv" => Goal::Data,
        _ => Goal::Picture(frame),
    };
    let store = args.supply.counts(&spec, goal)?;
    let figure = spec.draw(&store, frame);
    let unprintable = |cause| Failure::file("draw", &args.out, cause);
    let bytes = match format.as_str() {
        "svg" if paper.is_some() => export::svg_in_millimetres(&figure.svg(), frame).into_bytes(),
        "svg" => figure.svg().into_bytes(),
        "png" => {
            let png = figure.png(frame.pixel_ratio).map_err(unprintable)?;
            match paper {
                Some(paper) => export::png_with_dpi(&png, paper.dpi()),
                None => png,
            }
        }
        "pdf" => figure.pdf().map_err(unprintable)?,
        "tex" => figure
            .pgfplots()
            .ok_or_else(|| no_curves(&spec))?
            .into_bytes(),
        "csv" => figure.csv(&spec, &store).into_bytes(),
        other => downloads(&figure)
            .find(|(format, _)| *format == other)
            .map(|(_, make)| make(&spec))
            .unwrap_or_default(),
    };
    std::fs::write(&args.out, &bytes).map_err(|cause| Failure::file("write", &args.out, cause))?;
    let is_printed = paper.is_some() && ["svg", "png", "pdf", "tex"].contains(&format.as_str());
    let small_type = Paper::warning(&figure).filter(|_| is_printed);
    for warning in small_type
        .into_iter()
        .chain(warning(&format, &figure, &bytes))
    {
        note(&format!("warning: {warning}"));
    }
    Ok(())
}

/// What the user should know about typed text that a file cannot show.
fn warning(format: &str, figure: &Figure, file: &[u8]) -> Option<String> {
    match format {
        "tex" => export::tex_warning(&String::from_utf8_lossy(file)),
        "png" | "pdf" => {
            let lacking: String = figure.unprintable().into_iter().collect();
            (!lacking.is_empty()).then(|| {
                format!(
                    "no font on this machine has the characters \"{lacking}\", so they are empty boxes: install one that does, such as Noto Sans"
                )
            })
        }
        _ => None,
    }
}

/// The files that a view offers beyond the usual exports, by extension.
fn downloads(figure: &Figure) -> impl Iterator<Item = (&str, fn(&Spec) -> Vec<u8>)> {
    figure.side.iter().filter_map(|block| match block {
        Block::Download(download) => Some((download.file_name.rsplit_once('.')?.1, download.make)),
        _ => None,
    })
}

fn no_curves(spec: &Spec) -> Failure {
    let view = spec.view().name;
    Failure::BadInput(format!(
        "pgfplots source is for curves, and this {view} figure has none: use .pdf"
    ))
}

/// Why a figure that offers no mesh has none.
fn no_solid(spec: &Spec, extension: &str) -> Failure {
    let key = spec
        .params()
        .find(|key| key.kind == Kind::Edges && key.place == Place::Main);
    Failure::BadInput(match key.map(|key| spec.text(key.name).parse::<Edges>()) {
        Some(Ok(edges)) => format!(
            "the lengths {edges} do not close into a tetrahedron, so there is no solid for a .{extension} file. {}",
            edges.explanation()
        ),
        _ => format!(
            "a .{extension} file holds a solid, and this {} figure has none: use view=fold",
            spec.view().name
        ),
    })
}

/// The format that the extension of `out` asks for, if the figure has it.
fn format(out: &Path, spec: &Spec, figure: &Figure) -> Result<String> {
    let extension = out
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let mut formats = FORMATS.to_vec();
    formats.extend(
        downloads(figure)
            .map(|(format, _)| format)
            .filter(|format| !FORMATS.contains(format)),
    );
    if !formats.contains(&extension.as_str()) {
        if MESHES.contains(&extension.as_str()) {
            return Err(no_solid(spec, &extension));
        }
        return Err(Failure::BadInput(format!(
            "--out {} must end in .{}",
            out.display(),
            formats.join(", .")
        )));
    }
    if extension == "tex" && !figure.has_curves() {
        return Err(no_curves(spec));
    }
    Ok(extension)
}
