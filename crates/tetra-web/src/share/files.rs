//! Saving the figure as a file.

use js_sys::{Promise, Uint8Array};
use tetra_figures::plan::Goal;
use tetra_figures::{Frame, Spec, export};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, HtmlCanvasElement};

use super::task::{self, Stop, Task};
use super::{animation, fonts, picture, print, size};
use crate::dom::el;
use crate::page::Page;

/// A kind of file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Csv,
    Svg,
    Png,
    Pdf,
    Pgfplots,
    Gif,
}

impl Format {
    /// All of them, in the order of their buttons.
    pub const ALL: [Self; 6] = [
        Self::Csv,
        Self::Svg,
        Self::Png,
        Self::Pdf,
        Self::Pgfplots,
        Self::Gif,
    ];

    /// The name on its button.
    pub fn name(self) -> &'static str {
        ["CSV", "SVG", "PNG", "PDF", "pgfplots", "GIF"][self as usize]
    }

    /// What it is good for.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Csv => "The exact numbers",
            Self::Svg => "A vector picture, sharp at any size",
            Self::Png => "A picture for any slide program",
            Self::Pdf => "A vector picture for Beamer or a paper",
            Self::Pgfplots => "The curves as LaTeX source",
            Self::Gif => "The animation, for PowerPoint or Keynote",
        }
    }

    /// Whether the figure on the page can be saved in this format.
    pub fn suits(self, page: &Page) -> bool {
        match self {
            Self::Pgfplots => page.figure().is_some_and(|figure| figure.has_curves()),
            Self::Gif => page.spec().animated_key().is_some(),
            _ => true,
        }
    }

    fn extension_and_media_type(self) -> (&'static str, &'static str) {
        match self {
            Self::Csv => ("csv", "text/csv"),
            Self::Svg => ("svg", "image/svg+xml"),
            Self::Png => ("png", "image/png"),
            Self::Pdf => ("pdf", "application/pdf"),
            Self::Pgfplots => ("tex", "application/x-tex"),
            Self::Gif => ("gif", "image/gif"),
        }
    }
}

/// Saves the figure, once its counts have arrived.
pub fn save(page: &'static Page, format: Format) {
    task::start(
        page,
        format!("save the {} file", format.name()),
        async move |task| {
            let spec = page.spec();
            let bytes = make(page, task, format).await?;
            let (extension, media_type) = format.extension_and_media_type();
            let name = name(&spec, extension);
            task.deliver(&name, media_type, &bytes);
            if format == Format::Pgfplots
                && let Some(warning) = export::tex_warning(&String::from_utf8_lossy(&bytes))
            {
                task.warn(&format!("Saved {name}. {warning}"));
            }
            Ok(())
        },
    );
}

/// The name of a file that holds this figure.
pub fn name(spec: &Spec, extension: &str) -> String {
    format!("tetra-{}.{extension}", spec.view().name)
}

/// The bytes of the figure's file at the chosen size, once its counts have arrived.
pub async fn make(page: &'static Page, task: Task, format: Format) -> Result<Vec<u8>, Stop> {
    let (spec, paper) = (&size::spec(page), size::PAPER.get());
    if format == Format::Csv {
        task.hold(vec![(spec.clone(), Goal::Data)]);
    } else if size::CHOSEN.get().is_some() {
        let goal = Goal::Picture(size::frame(page, spec));
        task.hold(vec![(spec.clone(), goal)]);
    }
    task.await_counts().await?;
    fonts::settle().await;

    let frame = size::frame(page, spec);
    let for_print = Frame {
        pixel_ratio: Frame::new(frame.width, frame.height)
            .pixel_ratio
            .max(paper.map_or(0.0, |_| frame.pixel_ratio)),
        ..frame
    };
    let figure = || page.with_store(|store| spec.draw(store, for_print));
    let bytes = match format {
        Format::Csv => page.with_store(|store| figure().csv(spec, store)).into(),
        Format::Svg => print::svg(figure()).await?,
        Format::Pdf => print::pdf(figure()).await?,
        Format::Pgfplots => figure()
            .pgfplots()
            .ok_or("this figure has no curves".to_owned())?
            .into(),
        Format::Png => png(page, spec, frame).await?,
        Format::Gif => animation::gif(page, task, spec).await?,
    };
    Ok(match (format, paper) {
        (Format::Svg, Some(_)) => {
            export::svg_in_millimetres(&String::from_utf8_lossy(&bytes), frame).into()
        }
        (Format::Png, Some(paper)) => export::png_with_dpi(&bytes, paper.dpi()),
        _ => bytes,
    })
}

async fn png(page: &Page, spec: &Spec, frame: Frame) -> Result<Vec<u8>, JsValue> {
    let canvas: HtmlCanvasElement = el("canvas").unchecked_into();
    picture::paint(page, spec, frame, &canvas)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            drop(reject.call1(&JsValue::NULL, &error));
        }
    });
    let blob: Blob = JsFuture::from(encoded)
        .await?
        .dyn_into()
        .map_err(|_| "it is too large for this browser")?;
    Ok(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await?).to_vec())
}
