//! The page on paper. The figure is drawn afresh, so the window's size and theme play no part.

use tetra_figures::keys::{EMBED, GROUND, Ground};
use tetra_figures::{Frame, Sheet, Store, notation};
use tetra_page::share::size;
use tetra_page::table::{Printout, Strip};
use web_sys::{Element, Event};

use crate::dom::{self, Build, el};
use crate::markup::typeset;
use crate::page::Page;

/// The figure's size before it is fitted to the paper.
const SIZE: (f64, f64) = (800.0, 560.0);
/// The width at which a figure with a height of its own has about the shape of a page.
const TALL_WIDTH: f64 = 1250.0;
/// Pixels to a CSS pixel, where the browser does not print a canvas as vectors.
const PIXEL_RATIO: f64 = 3.0;

/// Fills `#printed` for as long as the page is being printed.
pub fn mount(page: &'static Page) {
    dom::listen(&dom::window(), "beforeprint", |_: Event| {
        let (spec, room) = (page.spec(), dom::by_id("printed").clear());
        if spec.get(EMBED) {
            return;
        }
        let spec = spec.set(GROUND, Ground::Light).unwrap_or(spec);
        let tall = spec.height(TALL_WIDTH).map(|height| (TALL_WIDTH, height));
        let (width, height) = tall.unwrap_or(SIZE);
        let pixel_ratio = PIXEL_RATIO.min(0.99 * size::largest_ratio(width, height));
        let frame = Frame {
            pixel_ratio,
            ..Frame::new(width, height)
        };
        page.with_store(|store| {
            let figure = spec.draw(store, frame);
            match figure.sheet {
                Some(sheet) => room.extend(tables(&*sheet, store)),
                None => room.child(dom::paint(&el("canvas"), &figure.drawing, pixel_ratio)),
            }
        });
    });
    dom::listen(&dom::window(), "afterprint", |_: Event| {
        dom::by_id("printed").clear();
    });
}

fn tables(sheet: &dyn Sheet, store: &Store) -> Vec<Element> {
    let printout = Printout::of(sheet, store);
    let text = |tag, plain: &str| typeset(tag, &notation::escape(plain));
    let table = |Strip { columns, rows, .. }: &Strip| {
        let heads = columns.iter().map(|&at| text("th", &sheet.column_head(at)));
        let head = el("tr").child(typeset("th", &sheet.corner())).extend(heads);
        let row = |&row: &usize| {
            let cells = columns.iter().map(|&column| sheet.cell(store, row, column));
            el("tr")
                .child(text("th", &sheet.row_head(row)))
                .extend(cells.map(|cell| text("td", &cell.text).class_if("marked", cell.marked)))
        };
        el("table")
            .child(el("thead").child(head))
            .child(el("tbody").extend(rows.iter().map(row)))
    };
    let note = printout.note.iter().map(|note| el("p").text(note));
    note.chain(printout.strips.iter().map(table)).collect()
}
