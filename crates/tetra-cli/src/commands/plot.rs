//! `tetra plot`: the page's figures as files.

use std::path::{Path, PathBuf};

use tetra_atlas::{Contents, Part, parts_for};
use tetra_figures::{Block, Figure, Frame, Need, Source, Spec, Store};

use crate::failure::{Failure, Result, note};
use crate::progress;

const EXAMPLES: &str = "\
Examples:
  tetra plot 'view=heatmap' --out map.pdf
  tetra plot 'view=row&n=1000&style=slide&ground=dark' --out row.png --size 3840x2160
  tetra plot 'view=perimeter&n=1..200&axes=loglog' --out totals.tex

docs/urls.md lists every view and key.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The page's URL, or the part of it after the #
    spec: String,
    /// The file to write: .svg, .png, .pdf, .tex (pgfplots) or .csv
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    /// The size in pixels [default: 1280x720, or taller if the view needs it]
    #[arg(long, value_name = "WIDTHxHEIGHT", allow_hyphen_values = true, value_parser = parse_size)]
    size: Option<(u32, u32)>,
}

const DEFAULT_SIZE: (f64, f64) = (1280.0, 720.0);
const SIDES: std::ops::RangeInclusive<u32> = 200..=8192;
const FORMATS: [&str; 5] = ["svg", "png", "pdf", "tex", "csv"];

fn parse_size(text: &str) -> std::result::Result<(u32, u32), String> {
    let side = |side: &str| side.trim().parse().ok().filter(|side| SIDES.contains(side));
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| side(width).zip(side(height)));
    size.ok_or_else(|| {
        format!(
            "expected a size such as 1920x1080, each side from {} to {}",
            SIDES.start(),
            SIDES.end()
        )
    })
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let spec: Spec = args
        .spec
        .parse()
        .map_err(|e| Failure::BadInput(format!("{e}")))?;
    let frame = match args.size {
        Some((width, height)) => Frame::new(width.into(), height.into()),
        None => Frame::new(
            DEFAULT_SIZE.0,
            spec.height(DEFAULT_SIZE.0).unwrap_or(DEFAULT_SIZE.1).ceil(),
        ),
    };
    // Whatever can be refused is refused before any counting.
    let mut store = Store::default();
    let format = format(&args.out, &spec, &spec.draw(&store, frame))?;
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

    fill(&mut store, &spec)?;
    let figure = spec.draw(&store, frame);
    let unprintable = |cause| Failure::file("draw", &args.out, cause);
    let bytes = match format.as_str() {
        "svg" => figure.svg().into_bytes(),
        "png" => figure.png(1.0).map_err(unprintable)?,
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
    std::fs::write(&args.out, bytes).map_err(|cause| Failure::file("write", &args.out, cause))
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

/// Gets the counts as the page does: from the atlas unless `live=1`, and the rest by counting.
fn fill(store: &mut Store, spec: &Spec) -> Result<()> {
    let mut loaded = Vec::new();
    store.fill(spec, |store, need| {
        if !spec.toggle("live") {
            for part in parts_for(&need.request, need.fixes) {
                if !loaded.contains(&part) {
                    load(store, part);
                    loaded.push(part);
                }
            }
        }
        let rest = store.missing(need).map(|request| Need {
            request,
            ..need.clone()
        });
        if let Some(rest) = rest.filter(Need::is_worth_counting) {
            for (key, counts) in progress::count(&rest.request)? {
                store.insert(key, counts, Source::Live);
            }
        }
        Ok(())
    })
}

fn load(store: &mut Store, part: Part) {
    match part.decode(part.embedded()) {
        Ok(Contents::Totals(cells)) => {
            for (key, t) in cells {
                store.insert_t(key, t.into(), Source::Atlas);
            }
        }
        Ok(Contents::Counts(rows)) => {
            for (key, counts) in rows {
                store.insert(key, counts, Source::Atlas);
            }
        }
        Err(error) => note(&format!("warning: {error}; counting instead")),
    }
}
