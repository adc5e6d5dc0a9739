//! The panel beside the figure.

use std::cell::RefCell;

use tetra_figures::{Block, Link, Spec, Table};
use tetra_page::history::Change;
use tetra_page::supply;
use web_sys::Element;

use crate::dom::{self, Build, el};
use crate::markup::{facts_list, plain, typeset};
use crate::page::Page;

/// The blocks on show, each with a fingerprint. An unchanged block keeps its element, and so
/// keeps the user's selection and focus while the figure is redrawn.
pub struct Side {
    page: &'static Page,
    shown: RefCell<Vec<(String, Element)>>,
}

impl Side {
    /// An empty panel.
    pub fn new(page: &'static Page) -> Self {
        Self {
            page,
            shown: RefCell::default(),
        }
    }

    /// Shows `blocks`, or hides the panel if it has nothing in it.
    pub fn show(&self, blocks: &[Block]) {
        let page = self.page;
        let content = dom::by_id("side-content");
        let mut old = self.shown.take().into_iter();
        let mut shown = Vec::new();
        for block in rows(blocks) {
            let previous = old.next();
            // Links spell out the camera, so they change with every step of a drag.
            let can_wait = page.is_in_motion() && matches!(block[0], Block::Links(_));
            // The same words lead elsewhere in another figure, or with other keys carried along.
            let fingerprint = match &block[0] {
                Block::Heading(text) => format!("{block:?} {:?}", page.spec().reference(text)),
                Block::Links(_) => format!("{block:?} {}", page.href(Spec::default())),
                _ => format!("{block:?}"),
            };
            match previous {
                Some(kept) if can_wait || kept.0 == fingerprint => shown.push(kept),
                _ => {
                    let element = build(page, block);
                    match previous {
                        Some((_, stale)) => replace(&stale, &element),
                        None => drop(content.child(&element)),
                    }
                    shown.push((fingerprint, element));
                }
            }
        }
        old.for_each(|(_, stale)| stale.remove());
        let has_more = dom::by_id("side-controls").has_child_nodes()
            || !dom::by_id("cell").has_attribute("hidden");
        let is_remark = !has_more && matches!(blocks, [Block::Text(_)]);
        dom::by_id("side")
            .shown(has_more || !shown.is_empty())
            .class_if("remark", is_remark);
        if !page.is_in_motion() {
            shown.iter().for_each(|(_, element)| fit(element));
        }
        self.shown.replace(shown);
    }
}

/// Stacks the rows of a table that is wider than the panel, so that no number is cut off.
fn fit(block: &Element) {
    if block.class_list().contains("scrolls") {
        block.class_if("stacked", false);
        block.class_if("stacked", block.scroll_width() > block.client_width());
    }
}

/// Each block alone, except that neighbouring buttons share a row.
fn rows(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    let is_button = |block: &Block| matches!(block, Block::Download(_) | Block::Recount(_));
    blocks.chunk_by(move |a, b| is_button(a) && is_button(b))
}

/// Puts `new` in the place of `old`, and the focus on the child that stands where it was.
fn replace(old: &Element, new: &Element) {
    let focused = dom::document().active_element();
    let children = old.children();
    let index = (0..children.length()).find(|&i| children.item(i) == focused);
    if old.replace_with_with_node_1(new).is_ok()
        && let Some(child) = index.and_then(|i| new.children().item(i))
    {
        child.focus();
    }
}

fn build(page: &'static Page, row: &[Block]) -> Element {
    match &row[0] {
        Block::Heading(text) => match page.spec().reference(text) {
            None => typeset("h2", text),
            Some((label, path)) => {
                let link = el("a").attr("href", path).attr("target", "_blank");
                el("div.claim").extend([typeset("h2", text), link.text(label)])
            }
        },
        Block::Text(text) => typeset("p", text),
        Block::Facts(facts) => facts_list(facts),
        Block::Table(table) => small_table(table),
        Block::Checklist(items) => el("ul.checks").extend(items.iter().map(|(holds, text)| {
            let (class, sign, word) = if *holds {
                ("span.holds", "✓", "holds")
            } else {
                ("span.fails", "✗", "fails")
            };
            let mark = el(class)
                .attr("role", "img")
                .attr("aria-label", word)
                .text(sign);
            el("li").child(mark).child(typeset("span", text))
        })),
        Block::Links(links) => el("div.actions").extend(links.iter().map(|to| link(page, to))),
        Block::Download(_) | Block::Recount(_) => {
            el("div.actions").extend(row.iter().filter_map(|block| button(page, block.clone())))
        }
    }
}

fn small_table(table: &Table) -> Element {
    let heads: Vec<_> = table.head.iter().map(|head| plain(head)).collect();
    let row = |tag, cells: &[String]| {
        let cell = |(cell, head): (&String, &String)| typeset(tag, cell).attr("data-head", head);
        el("tr").extend(cells.iter().zip(&heads).map(cell))
    };
    let element = el("table")
        .extend((!table.caption.is_empty()).then(|| typeset("caption", &table.caption)))
        .child(el("thead").child(row("th", &table.head)))
        .child(el("tbody").extend(table.rows.iter().map(|cells| row("td", cells))));
    el("div.scrolls").attr("tabindex", "0").child(element)
}

fn link(page: &'static Page, link: &Link) -> Element {
    let target = page.carry(link.spec.clone());
    let element = match link.random {
        None => el("a.button").attr("href", &page.href(target)),
        Some(key) => dom::button("", move || {
            let seed = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
            if let Ok(spec) = target.with(key, seed) {
                page.navigate(spec, Change::Step);
            }
        }),
    };
    element
        .attr("aria-label", &plain(&link.label))
        .attr_if("aria-current", link.current.then_some("true"))
        .child(typeset("span", &link.label))
}

fn button(page: &'static Page, block: Block) -> Option<Element> {
    match block {
        Block::Download(file) => Some(dom::button(file.label, move || {
            dom::download(&file.file_name, file.mime, &(file.make)(&page.spec()));
        })),
        Block::Recount(request) => Some(dom::button("Recount live", move || {
            page.tell_supply(supply::Message::Recount(request.clone()))
        })),
        _ => None,
    }
}
