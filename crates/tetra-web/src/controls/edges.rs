//! The control for six edge lengths: a stepper on each edge of a diagram, and a box to paste into.

use std::rc::Rc;

use tetra_core::geometry::{Edges, Order};
use tetra_core::limits::MAX_EDGE;
use tetra_core::parse_number;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, HtmlSelectElement, KeyboardEvent};

use super::control::Control;
use crate::dom::{Build, button, el};

/// K₄ with vertex 4 in the middle. `edges.css` puts each stepper on the middle of its edge.
const DIAGRAM: &str = r#"<svg viewBox="0 0 280 240" aria-hidden="true">
<path class="pair-0" d="M12 222H268M140 12V152"/>
<path class="pair-1" d="M140 12L268 222M12 222L140 152"/>
<path class="pair-2" d="M140 12L12 222M268 222L140 152"/>
<circle cx="140" cy="12" r="10"/><text x="140" y="16">1</text>
<circle cx="12" cy="222" r="10"/><text x="12" y="226">2</text>
<circle cx="268" cy="222" r="10"/><text x="268" y="226">3</text>
<circle cx="140" cy="152" r="10"/><text x="140" y="156">4</text>
</svg>"#;

/// Takes six lengths as `A,a,B,b,C,c`, or the reason why there are none.
type Commit = Rc<dyn Fn(Result<String, String>)>;

struct Inputs {
    lengths: [HtmlInputElement; 6],
    pasted: HtmlInputElement,
    order: HtmlSelectElement,
    commit: Commit,
}

impl Inputs {
    fn order(&self) -> Order {
        self.order.value().parse().unwrap_or_default()
    }

    /// Commits what the six steppers hold. Each is read alone, so that a comma or a space in one
    /// cannot pass for the start of the next.
    fn commit_steppers(&self) {
        let read = |(input, name): (&HtmlInputElement, &str)| {
            let length = parse_number(&input.value());
            length
                .map(|it| it.to_string())
                .map_err(|error| format!("{name}: {error}"))
        };
        let lengths: Result<Vec<_>, _> = self.lengths.iter().zip(Edges::NAMES).map(read).collect();
        (self.commit)(lengths.map(|lengths| lengths.join(",")));
    }

    /// A length that cannot be read is left as it is, to be refused.
    fn step(&self, edge: usize, by: i64) {
        let input = &self.lengths[edge];
        if let Ok(length) = parse_number(&input.value()) {
            let length = length.saturating_add_signed(by);
            input.set_value(&length.clamp(1, MAX_EDGE).to_string());
        }
        self.commit_steppers();
    }

    /// Text that cannot be read is passed on as it is, to be refused with its cause.
    fn paste(&self) {
        let text = self.pasted.value();
        let edges = Edges::parse(&text, self.order());
        (self.commit)(Ok(edges.map_or(text, |edges| edges.to_string())));
    }

    fn show(&self, value: &str) {
        let Ok(edges) = value.parse::<Edges>() else {
            return;
        };
        for (input, length) in self.lengths.iter().zip(edges.lengths()) {
            input.set_value(&length.to_string());
            input
                .class_if("long", length > 9999)
                .attr("aria-valuenow", &length.to_string());
        }
        let [p, q, r, s, t, u] = edges.in_order(self.order());
        self.pasted.set_value(&match self.order() {
            Order::Paper => format!("[({p},{q}),({r},{s}),({t},{u})]"),
            Order::Lex => format!("{p} {q} {r} {s} {t} {u}"),
        });
    }
}

fn stepper(inputs: &Rc<Inputs>, edge: usize) -> Element {
    let (name, [i, j]) = (
        Edges::NAMES[edge],
        Edges::ENDS[edge].map(|vertex| vertex + 1),
    );
    // The arrow keys step the field itself, so the buttons need no stop of their own.
    let stepping = |sign: &str, verb: &str, by: i64| {
        let inputs = inputs.clone();
        button(sign, move || inputs.step(edge, by))
            .attr("tabindex", "-1")
            .attr("aria-label", &format!("{verb} {name}"))
    };
    let (changed, pressed) = (inputs.clone(), inputs.clone());
    // A field of the type `number` would drop characters unseen, and so read 2√6 as 26.
    let input = (inputs.lengths[edge].attr("type", "text"))
        .attr("inputmode", "numeric")
        .attr("autocomplete", "off")
        .attr("role", "spinbutton")
        .attr("aria-valuemin", "1")
        .attr("aria-label", &format!("{name}, the edge {i}{j}"))
        .on("change", move |_: Event| changed.commit_steppers())
        .on("keydown", move |event: KeyboardEvent| {
            let by = match event.key().as_str() {
                "ArrowUp" => 1,
                "ArrowDown" => -1,
                _ => return,
            };
            event.prevent_default();
            pressed.step(edge, by);
        });
    let (less, more) = (stepping("−", "Shorten", -1), stepping("+", "Lengthen", 1));
    el(&format!("div.stepper.pair-{}.edge-{i}{j}", edge / 2))
        .child(el("i").attr("aria-hidden", "true").text(name))
        .extend([less, input, more])
}

/// A control that hands `commit` the lengths.
pub fn build(commit: Commit) -> Control {
    let orders = [("paper", "A a B b C c"), ("lex", "12 13 14 23 24 34")];
    let orders = orders.map(|(value, label)| el("option").attr("value", value).text(label));
    let inputs = Rc::new(Inputs {
        lengths: std::array::from_fn(|_| el("input").unchecked_into()),
        pasted: el("input")
            .attr("type", "text")
            .attr("spellcheck", "false")
            .unchecked_into(),
        order: el("select").extend(orders).unchecked_into(),
        commit,
    });

    let diagram = el("div.diagram");
    diagram.set_inner_html(DIAGRAM);
    diagram.extend((0..6).map(|edge| stepper(&inputs, edge)));
    // Choosing an order reads the box again: the usual case is six numbers pasted a moment ago.
    let [pasted, order] = [&*inputs.pasted, &*inputs.order].map(|input| {
        let inputs = inputs.clone();
        input.on("change", move |_: Event| inputs.paste())
    });
    let labelled = |text, input| el("label").child(el("span").text(text)).child(input);
    let root = el("div.edges")
        .attr("role", "group")
        .attr("aria-label", "Edge lengths")
        .child(diagram)
        .child(labelled("Six lengths", pasted))
        .child(labelled("in the order", order));
    Control {
        root,
        show: Box::new(move |value| inputs.show(value)),
    }
}
