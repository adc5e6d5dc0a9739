//! The folding viewer and the catalogue, through the same calls that the page makes.

use tetra_core::catalogue::Catalogue;
use tetra_core::count::Key;
use tetra_core::geometry::{Edges, Perm};
use tetra_figures::draw::{Point, Rect, Shape};
use tetra_figures::{Block, Figure, Frame, Gesture, Kind, Link, Spec, notation, plan};

/// Regular, scalene, obtuse, needles, a sheet, and each kind of failure, small and huge.
const CASES: [&str; 14] = [
    "1,1,1,1,1,1",
    "9,6,8,7,7,6",
    "20,5,11,12,11,10",
    "1,1000,1,1000,1,1000",
    "1000,1000,1000,1000,1,1",
    "1000,1,750,750,750,750",
    "3,1000000000000,4,1000000000000,5,1000000000000",
    "7,4,7,4,7,4",
    "4,4,4,4,4,7",
    "1000000000000,577350269189,1000000000000,577350269189,1000000000000,577350269189",
    "3,3,4,4,5,5",
    "2,1,1,1,1,1",
    "3,3,1,1,1,5",
    "1,1000000000000,1,1,1,1",
];

fn spec(text: &str) -> Spec {
    text.parse().unwrap()
}

fn draw(spec: &Spec) -> Figure {
    let store = plan::complete(spec, plan::Goal::Data, &plan::Counter).unwrap();
    spec.draw(&store, Frame::new(900.0, 600.0))
}

fn texts(figure: &Figure) -> Vec<(String, Rect)> {
    let text = |shape: &Shape| match shape {
        Shape::Text(at, text, style) => Some((notation::plain(text), style.bounds(*at, text))),
        _ => None,
    };
    figure.drawing.shapes.iter().filter_map(text).collect()
}

fn shows(figure: &Figure, wanted: &str) -> bool {
    texts(figure).iter().any(|(text, _)| text.contains(wanted))
}

fn link(figure: &Figure, label: &str) -> Option<Link> {
    let links = figure.side.iter().flat_map(|block| match block {
        Block::Links(links) => &links[..],
        _ => &[],
    });
    links
        .clone()
        .find(|link| link.label.starts_with(label))
        .cloned()
}

#[test]
fn every_mode_keeps_its_marks_in_the_frame_and_its_labels_apart() {
    let modes = [
        "fold=0",
        "fold=0.6",
        "fold=1",
        "mode=hinge",
        "mode=hinge&angle=180",
        "mode=symmetry",
        "mode=orbit",
    ];
    for (edges, mode) in CASES
        .iter()
        .flat_map(|edges| modes.map(|mode| (edges, mode)))
    {
        let spec = spec(&format!("view=fold&edges={edges}&{mode}"));
        let (figure, frame) = (draw(&spec), Rect::new(0.0, 0.0, 900.0, 600.0));
        for shape in &figure.drawing.shapes {
            if let Shape::Path(points, _) | Shape::Polygon(points, _) = shape {
                assert!(
                    points.iter().all(|&p| frame.contains(p)),
                    "{spec}: {shape:?}"
                );
            }
        }
        let texts = texts(&figure);
        for (i, (text, rect)) in texts.iter().enumerate() {
            assert!(
                rect.corners().iter().all(|&p| frame.contains(p)),
                "{spec}: {text}"
            );
            let clash = texts[..i].iter().find(|other| other.1.overlaps(*rect));
            assert_eq!(clash, None, "{spec}: {text}");
        }
    }
}

#[test]
fn a_closed_solid_has_six_edges_and_dashes_those_behind() {
    let mut hidden_counts = Vec::new();
    for (yaw, pitch) in (-4..4).flat_map(|i| [-85, -30, 20, 85].map(|pitch| (43 * i + 5, pitch))) {
        let figure = draw(&spec(&format!(
            "view=fold&labels=0&yaw={yaw}&pitch={pitch}"
        )));
        let dashed: Vec<bool> = (figure.drawing.shapes.iter())
            .filter_map(|shape| match shape {
                Shape::Path(_, stroke) => Some(stroke.dash.is_some()),
                _ => None,
            })
            .collect();
        assert_eq!(dashed.len(), 6, "{yaw} {pitch}");
        hidden_counts.push(dashed.iter().filter(|&&dashed| dashed).count());
    }
    // A vertex in front hides nothing, one behind hides three edges, and otherwise one edge is hidden.
    hidden_counts.sort();
    hidden_counts.dedup();
    assert_eq!(hidden_counts, [0, 1, 3]);
}

#[test]
fn failures_and_thickening_are_named_in_the_picture() {
    for (keys, words) in [
        ("edges=7,4,7,4,7,4", "gap 0.146"),
        (
            "edges=1376233,5,112,1376122,1376124,113",
            "miss by 7.38×10⁻¹¹.",
        ),
        ("edges=3,3,4,4,5,5", "the volume is 0"),
        ("edges=3,3,1,1,1,5", "gap 1"),
        ("edges=2,1,1,1,1,1&mode=hinge", "ABC has no area"),
        ("edges=7,4,7,4,7,4&mode=hinge", "every a from 5 to 7"),
        ("edges=1,1000,1,1000,1,1000", "Not to scale"),
    ] {
        assert!(
            shows(&draw(&spec(&format!("view=fold&{keys}"))), words),
            "{keys}"
        );
    }
    assert!(!shows(
        &draw(&spec("view=fold&edges=1,1000,1,1000,1,1000&thicken=0")),
        "Not to scale"
    ));
}

#[test]
fn each_integer_of_the_gauge_can_be_clicked() {
    let spec = spec("view=fold&edges=7,4,7,4,7,4&mode=hinge&angle=20&caption=0");
    let figure = draw(&spec);
    let click = |x| figure.gesture(&spec, Gesture::Click(Point::new(f64::from(x), 556.0)));
    let mut reached: Vec<_> = (0..900).filter_map(click).collect();
    reached.dedup();
    assert_eq!(
        reached
            .iter()
            .map(|spec| spec.text("edges").parse::<Edges>().unwrap().lengths()[1])
            .collect::<Vec<_>>(),
        [5, 6, 7]
    );
    assert!(reached.iter().all(|spec| !spec.is_set("angle")));
}

#[test]
fn the_orbit_offers_every_permutation_and_marks_those_that_fix() {
    let spec = spec("view=fold&edges=275,365,275,365,275,365&mode=orbit");
    let Kind::Choice(options) = spec.param("sigma").unwrap().kind else {
        panic!()
    };
    assert!(
        options
            .iter()
            .all(|(value, label)| value.parse::<Perm>().unwrap().to_string() == *label)
    );
    assert!(
        Perm::ALL
            .iter()
            .all(|sigma| options.iter().any(|option| option.1 == sigma.to_string()))
    );
    let hotspots = draw(&spec).hotspots;
    assert_eq!(
        hotspots
            .iter()
            .filter(|spot| spot.lines[1].1 == "yes")
            .count(),
        6
    );
}

#[test]
fn the_printable_net_is_to_the_scale_that_it_states() {
    for edges in &CASES[..8] {
        let spec = spec(&format!("view=fold&edges={edges}"));
        let net = draw(&spec).side.into_iter().find_map(|block| match block {
            Block::Download(file) if file.label == "Printable net" => {
                String::from_utf8((file.make)(&spec)).ok()
            }
            _ => None,
        });
        let net = net.unwrap();
        assert!(net.contains(r#"width="210mm" height="279mm" viewBox="0 0 210 279""#));
        assert_eq!(net.matches(r#"class="tab""#).count(), 3);
        let after = |text: &'_ str, end| text.split(end).next().unwrap().to_owned();
        let scale: f64 = after(net.split("one unit is ").nth(1).unwrap(), ' ')
            .parse()
            .unwrap();
        let crease = |text: &str| {
            let x: Vec<f64> = after(text, '"')
                .split([' ', ','])
                .map(|x| x.parse().unwrap())
                .collect();
            assert!(
                x.iter()
                    .zip([210.0, 245.0].repeat(2))
                    .all(|(x, most)| (10.0..most).contains(x))
            );
            (x[2] - x[0]).hypot(x[3] - x[1])
        };
        let mut found: Vec<_> = net
            .split(r#"class="fold" points=""#)
            .skip(1)
            .map(crease)
            .collect();
        found.sort_by(f64::total_cmp);
        let mut lengths = spec.text("edges").parse::<Edges>().unwrap().lengths();
        lengths.sort();
        assert_eq!(found.len(), 6);
        assert!(
            found
                .iter()
                .zip(lengths)
                .all(|(mm, length)| (mm - scale * length as f64).abs() < 0.002),
            "{edges}"
        );
    }
}

fn members(figure: &Figure) -> Vec<Edges> {
    let opened = figure.hotspots.iter().filter_map(|spot| spot.link.as_ref());
    opened
        .filter_map(|spec| spec.text("edges").parse().ok())
        .collect()
}

#[test]
fn pages_cover_a_cell_once_forwards_and_backwards() {
    let first = spec("view=catalogue&n=40&d=9");
    let turn = |label| move |figure: &Figure| link(figure, label).map(|link| draw(&link.spec));
    let mut pages: Vec<_> = std::iter::successors(Some(draw(&first)), turn("Next")).collect();
    let all: Vec<_> = Catalogue::new(Key::Cell { n: 40, d: 9 }, None)
        .unwrap()
        .members()
        .collect();
    assert!(pages.len() > 2 && shows(&pages[0], &format!("{} tetrahedra", all.len())));
    let forwards: Vec<_> = pages.iter().map(members).collect();
    assert_eq!(forwards.concat(), all);
    let backwards = std::iter::successors(pages.pop(), turn("Previous"));
    assert!(
        backwards
            .map(|page| members(&page))
            .eq(forwards.into_iter().rev())
    );

    let viewer = draw(&spec(&format!("view=fold&edges={}", all[50])));
    assert_eq!(link(&viewer, "Catalogue").unwrap().spec, first);
}

#[test]
fn a_catalogue_filters_picks_and_refuses() {
    let huge = draw(&spec("view=catalogue&n=100000&d=20000&symmetry=C2"));
    assert_eq!(members(&huge).len(), 24);
    let pick = link(&huge, "Pick one").unwrap();
    let [one, other] =
        [1, 2].map(|seed| members(&draw(&pick.spec.with(pick.random.unwrap(), seed).unwrap())));
    assert!(one.len() == 1 && one != other && one[0].symmetry().name() == "C2");

    assert!(shows(
        &draw(&spec("view=catalogue&n=100&d=2")),
        "from 9 to 12"
    ));
    for (keys, blamed) in [
        ("n=100001", "n"),
        ("d=20001", "d"),
        ("n=30&from=1,1,1,1,1,1", "from"),
    ] {
        assert_eq!(
            format!("view=catalogue&{keys}")
                .parse::<Spec>()
                .unwrap_err()
                .key,
            blamed
        );
    }
}

#[test]
fn a_catalogue_has_one_next_in_its_panel_or_else_in_its_embed() {
    let page = draw(&spec("view=catalogue&n=40"));
    assert!(link(&page, "Next").is_some() && !shows(&page, "Next"));
    assert!(shows(&draw(&spec("view=catalogue&n=40&embed=1")), "Next"));
}
