//! SVG, pgfplots and CSV.

use crate::common::{frame, show, texts};
use tetra_figures::{Frame, export::csv_line};

const TYPED: &str = r#"</text><script>alert("$x$")</script> & \end{axis} 5%"#;

#[test]
fn typed_text_stays_text() {
    let shown = show("view=row&n=60");
    let spec = shown
        .spec
        .with_all(&[("title", TYPED), ("xlabel", TYPED), ("ylabel", TYPED)])
        .unwrap();
    let figure = spec.draw(&shown.store, frame());
    let svg = figure.svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document
            .descendants()
            .all(|node| !node.has_tag_name("script"))
    );
    assert_eq!(
        document
            .descendants()
            .filter(|node| node.is_text() && node.text() == Some(TYPED))
            .count(),
        3
    );

    let tex = figure.pgfplots().unwrap();
    assert_eq!(tex.matches(r"\end{axis}").count(), 1);
    assert_eq!(tex.matches(r"\$x\$").count(), 3);
    assert_eq!(
        tex.matches(r"\& \textbackslash{}end\{axis\} 5\%").count(),
        3
    );
    assert_eq!(
        csv_line(["=1+1", "-3", "a,\"b\""]),
        "'=1+1,-3,\"a,\"\"b\"\"\"\n"
    );
}

#[test]
fn pgfplots_has_the_exact_points_of_the_zoom_and_no_others() {
    let tex = show("view=perimeter&n=1..100&axes=log&zoom=89.5,100.5")
        .figure
        .pgfplots()
        .unwrap();
    assert!(tex.contains("xmin=89.5, xmax=100.5") && tex.contains("ymode=log"));
    assert!(tex.contains("(100,42817)") && tex.contains("(90,") && !tex.contains("(89,"));
    assert!(tex.contains("% $t_{n}$\n\\addplot") && tex.contains(" {$t_{n}$};"));
    assert!(show("n=1..20").figure.pgfplots().is_none());
}

#[test]
fn a_slide_has_larger_type_and_the_ground_asked_for() {
    let shown = show("view=row&n=60");
    let draw = |keys: &[(&str, &str)]| {
        shown
            .spec
            .with_all(keys)
            .unwrap()
            .draw(&shown.store, Frame::new(1280.0, 720.0))
    };
    let type_size =
        |figure: &tetra_figures::Figure| texts(figure)[0].1.height * figure.drawing.scale;
    let (screen, slide) = (
        draw(&[]),
        draw(&[("style", "slide"), ("ground", "transparent")]),
    );
    assert!(type_size(&slide) >= 1.9 * type_size(&screen));
    assert!(slide.svg().contains(r#"width="1280" height="720""#));
    assert_eq!(slide.drawing.ground, None);
    assert!(draw(&[("ground", "dark")]).drawing.ground.unwrap().g < 40);

    let point = slide.step(&shown.store, None, (0, 0)).unwrap();
    assert_eq!(
        slide.readout(&shown.store, point.mark.centre()),
        Some(point)
    );
}

#[test]
fn an_svg_paints_no_letter_from_a_font_unless_the_typeface_lacks_it() {
    let painted_words = |link: &str| {
        let svg = show(link).figure.svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let fill = |node: roxmltree::Node| {
            let fill = node.ancestors().find_map(|node| node.attribute("fill"));
            fill.map(str::to_owned)
        };
        let words = document
            .descendants()
            .filter(|node| node.has_tag_name("text"));
        let painted = words.filter(|node| fill(*node).as_deref() != Some("none"));
        // LibreOffice overprints the parts of a centred text.
        assert!(!svg.contains("<tspan") && svg.contains("<use "));
        painted
            .map(|node| node.text().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(painted_words("view=fold&fold=0.6&title=Erdős"), [""; 0]);
    assert_eq!(painted_words("view=fold&title=四面体"), ["四面体"]);
}

#[test]
fn two_svg_files_share_no_id() {
    let ids = |link: &str| {
        let svg = show(link).figure.svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let ids = document
            .descendants()
            .filter_map(|node| node.attribute("id"));
        ids.map(str::to_owned).collect::<Vec<_>>()
    };
    let [first, second] = ["n=1..30", "n=1..30&palette=grey"].map(ids);
    assert!(first.len() > 10 && first.iter().all(|id| !second.contains(id)));
}

#[test]
fn the_manual_says_how_to_keep_long_counts_in_a_spreadsheet() {
    let manual = include_str!("../../../../docs/talks.md");
    let section = manual.split_once("## Spreadsheets").unwrap().1;
    let section = section.split("\n## ").next().unwrap();
    let topics = ["15 digits", "Excel", "LibreOffice", "Google Sheets", "Text"];
    assert!(topics.iter().all(|topic| section.contains(topic)));
}
