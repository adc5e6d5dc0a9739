//! pgfplots sources, compiled by pdflatex and compared with the screen.

mod document;
mod screen;

use crate::common::{frame, show, within};
use crate::paper::printed;
use crate::programs::{are_installed, folder, run};
use crate::variants::{modes, read_atlas, small_atlas, supply};
use document::{Word, axes, compile, length_after};
use tetra_figures::draw::{Point, Rect, Shape};
use tetra_figures::export::tex_warning;
use tetra_figures::plan::AtlasParts;
use tetra_figures::{Figure, Frame, Gesture, Spec, Store, notation};

const PROGRAMS: [&str; 2] = ["pdflatex", "pdftotext"];

fn points(source: &str) -> impl Iterator<Item = &str> {
    let lines = source.lines().filter(|line| line.starts_with("  ("));
    lines.flat_map(str::split_whitespace)
}

/// Compiles figures, and checks each one's ticks, layout and budget.
fn check(name: &str, figures: &[(Spec, Figure)]) -> Vec<Vec<Word>> {
    let source = |(_, figure): &(_, Figure)| figure.pgfplots().unwrap();
    let sources: Vec<_> = figures.iter().map(source).collect();
    let pages = compile(name, &sources);
    for (i, ((spec, figure), source)) in figures.iter().zip(&sources).enumerate() {
        let about = format!("{spec:?}, in {name}/{i}.tex");
        assert!(points(source).count() <= 4000, "{about}");
        let axes = axes(source);
        let plots = screen::plots(spec, figure, axes.len());
        for (&(axis, rect), plot) in axes.iter().zip(&plots) {
            check_ticks(axis, rect, plot, &pages[i], &about);
            // Panels that stand side by side or one under another still do.
            let sides = |own: Rect, first: Rect| (own.x > first.right(), own.y > first.bottom());
            let on_screen = sides(plot.rect, plots[0].rect);
            assert_eq!(sides(rect, axes[0].1), on_screen, "{about}");
        }
        let numbers = |side: usize| plots.iter().map(|p| p.ticks[side].len()).sum::<usize>();
        assert!(numbers(0) > 0 && numbers(1) > 0, "{about} has no ticks");
        check_words(source, &pages[i], &about);
    }
    pages
}

/// Every number of the screen's axes is printed, to within a point of its place.
fn check_ticks(axis: &str, rect: Rect, plot: &screen::Plot, words: &[Word], about: &str) {
    let size = 10.0 * length_after(axis, "label style={scale=");
    let read = |area: Rect, label: &str| {
        let is_inside = |word: &&Word| area.contains(word.bounds.centre());
        let mut found: Vec<_> = words.iter().filter(is_inside).collect();
        found.sort_by(|a, b| a.bounds.x.total_cmp(&b.bounds.x));
        let text: String = found.iter().map(|word| word.text.as_str()).collect();
        let wanted = label.replace(['$', '^', '{', '}', '\u{202f}'], "");
        assert_eq!(text, wanted.replace('-', "−"), "{about}: at {area:?}");
        (found[0].bounds, found[found.len() - 1].bounds)
    };
    for (i, (share, label)) in plot.ticks[0].iter().enumerate() {
        let (x, width) = (rect.x + share * rect.width, notation::width(label, size));
        let row = if axis.contains("ticknum") { i % 2 } else { 0 };
        let top = rect.bottom() + size * (0.55 + 1.13 * row as f64);
        let (first, last) = read(Rect::new(x - width / 2.0, top, width, 1.1 * size), label);
        let off = (first.x + last.right()) / 2.0 - x;
        assert!(off.abs() < 1.0, "{about}: {label} is {off} pt off");
    }
    for (share, label) in &plot.ticks[1] {
        let (y, width) = (
            rect.y + share * rect.height,
            notation::width(label, size) + size,
        );
        let (first, _) = read(
            Rect::new(rect.x - width, y - 0.5 * size, width, size),
            label,
        );
        let off = first.centre().y - y;
        assert!(off.abs() < 1.6, "{about}: {label} is {off} pt off");
    }
}

/// Nothing is printed outside the picture, and no word over another.
fn check_words(source: &str, words: &[Word], about: &str) {
    let corner = source.split_once("rectangle ").unwrap().1;
    let (width, height) = (length_after(corner, "("), -length_after(corner, "pt,"));
    let all = Rect::new(0.0, 0.0, width, height).inset(-2.0);
    for (i, word) in words.iter().enumerate() {
        let is_inside = all.contains(word.bounds.centre()) && word.bounds.right() < all.right();
        assert!(is_inside, "{about}: {word:?} is outside");
        // Shorter ones may be scripts, which do stand over one another.
        let is_long = |word: &Word| word.text.chars().filter(char::is_ascii_alphabetic).count() > 3;
        let under = |other: &&Word| other.bounds.inset(1.0).overlaps(word.bounds.inset(1.0));
        let other = words[..i]
            .iter()
            .filter(|o| is_long(o) && is_long(word))
            .find(under);
        assert!(other.is_none(), "{about}: {word:?} is over {other:?}");
    }
}

/// A link as `tetra plot` draws it, with the atlas's parts read into `store`.
fn plotted(link: &str, store: &mut Store, parts: &mut AtlasParts) -> (Spec, Figure) {
    let (spec, frame): (Spec, _) = (link.parse().unwrap(), Frame::new(1280.0, 720.0));
    read_atlas(store, parts, &spec, frame);
    supply(store, &spec, frame);
    let figure = spec.draw(store, frame);
    (spec, figure)
}

#[test]
fn figures_that_strain_tex_compile_with_the_ticks_of_the_screen() {
    if !are_installed(&PROGRAMS) {
        return;
    }
    let (mut store, mut parts) = (Store::default(), AtlasParts::default());
    let figures = [
        "view=asymptotics",
        "view=column&d=100..200",
        "view=row&n=100&title=t₁ ℤ",
        "view=row&n=1000&axes=log&zoom=230,246",
        "view=perimeter&n=1..100000:997&axes=loglog&approx=1",
        "view=perimeter&n=1..9&axes=log&zoom=1e-30,1e30,1e-30,1e30",
    ]
    .map(|link| plotted(link, &mut store, &mut parts));
    let pages = check("tex-strain", &figures);
    let said = |page: usize| pages[page].iter().map(|w| &*w.text).collect::<String>();
    for words in [
        "Closetothelimit",
        "computedlimit229025.947",
        "conjecture229024",
    ] {
        assert!(said(0).contains(words), "{words}: {}", said(0));
    }
    assert!(said(2).contains("t1Z") && said(4).contains("estimate"));
    assert!(figures[4].1.pgfplots().unwrap().contains("dash pattern"));
    // Thinning loses no curve.
    let columns = figures[1].1.pgfplots().unwrap();
    assert!(columns.matches("\\addplot").count() >= 101 && points(&columns).count() > 2000);
}

#[test]
fn points_that_are_close_for_their_size_stay_apart() {
    if !are_installed(&PROGRAMS) {
        return;
    }
    let mut store = small_atlas();
    let figures = [
        "view=thin&plot=count&k=3&d=999999999990..1000000000000&scale=linear",
        "view=thin&plot=count&k=3&d=999999999990..1000000000000&scale=log",
        "view=perimeter&n=190..200&axes=loglog",
        "view=perimeter&n=500..510",
    ]
    .map(|link| plotted(link, &mut store, &mut AtlasParts::default()));
    check("tex-close", &figures);

    // With a letter for each dot, the PDF says where the dots are.
    let lettered = |(_, figure): &(_, Figure)| {
        let source = figure.pgfplots().unwrap();
        source.replace("mark=*", "mark=text, text mark=@")
    };
    let sources: Vec<_> = figures.iter().map(lettered).collect();
    let pages = compile("tex-dots", &sources);
    for (((spec, figure), source), words) in figures.iter().zip(&sources).zip(pages) {
        let (on_screen, on_paper) = (screen::plots(spec, figure, 1)[0].rect, axes(source)[0].1);
        let dot = |shape: &Shape| match *shape {
            Shape::Disc(at, ..) if on_screen.contains(at) => Some(within(
                on_paper,
                (at.x - on_screen.x) / on_screen.width,
                (at.y - on_screen.y) / on_screen.height,
            )),
            _ => None,
        };
        let dots: Vec<Point> = figure.drawing.shapes.iter().filter_map(dot).collect();
        assert_eq!(dots.len(), 11, "{spec:?}");
        for dot in dots {
            let is_there = |word: &Word| {
                let off = word.bounds.centre() - dot;
                word.text == "@" && off.x.abs() < 0.5 && off.y.abs() < 1.5
            };
            assert!(words.iter().any(is_there), "{spec:?}: nothing at {dot:?}");
        }
    }
}

/// No line that starts with the word `label` lies on a curve. Returns how many there are.
fn check_labels(source: &str, words: &[Word], label: &str) -> usize {
    let mut count = 0;
    for (axis, rect) in axes(source) {
        let place = |name: char, text: &str| {
            let is_log = axis.contains(&format!("{name}mode=log"));
            let scaled = |value: f64| if is_log { value.ln() } else { value };
            let end = |key| scaled(length_after(axis, &format!("{name}{key}=")));
            (scaled(text.parse().unwrap()) - end("min")) / (end("max") - end("min"))
        };
        let point = |text: &str| {
            let (x, y) = text.trim_matches(['(', ')']).split_once(',').unwrap();
            within(rect, place('x', x), 1.0 - place('y', y))
        };
        let curves = axis.split("\\addplot").skip(1);
        let curves = curves.filter(|curve| !curve.contains("only marks"));
        let curves: Vec<Vec<Point>> = curves.map(|it| points(it).map(point).collect()).collect();
        let is_its =
            |word: &&Word| word.text == label && rect.inset(-6.0).contains(word.bounds.centre());
        for start in words.iter().filter(is_its).map(|word| word.bounds) {
            let line = Rect::between(
                Point::new(start.x, start.y),
                Point::new(rect.right(), start.bottom()),
            );
            for word in words
                .iter()
                .filter(|word| line.contains(word.bounds.centre()))
            {
                let mut pieces = curves.iter().flat_map(|curve| curve.windows(2));
                let under = pieces.find(|ends| word.bounds.clip(ends[0], ends[1]).is_some());
                assert!(under.is_none(), "{word:?} is over {under:?}");
            }
            count += 1;
        }
    }
    count
}

#[test]
fn the_limits_of_the_peaks_are_clear_of_the_curves_and_a_physical_size_is_kept() {
    if !are_installed(&PROGRAMS) {
        return;
    }
    let peaks = plotted(
        "view=peaks",
        &mut Store::default(),
        &mut AtlasParts::default(),
    )
    .1;
    let rows = printed(&"view=row&n=40,60,80".parse().unwrap(), "89x60mm");
    let sources = [peaks, rows].map(|figure| figure.pgfplots().unwrap());
    let pages = compile("tex-labels", &sources);
    assert_eq!(check_labels(&sources[0], &pages[0], "limit"), 3);

    // 89 mm and 60 mm, in TeX's points.
    assert!(sources[1].contains("rectangle (253.23pt,-170.72pt)"));
    for scale in sources[1].split("scale=").skip(1) {
        assert!((0.7..=0.9).contains(&length_after(scale, "")), "{scale}");
    }
    check_words(&sources[1], &pages[1], "89x60mm");
}

/// `spec` with random axes, style and zoom, in a random frame.
fn disturbed(mut spec: Spec, store: &mut Store, random: &mut fastrand::Rng) -> (Spec, Figure) {
    for (key, values) in [
        ("axes", ["", "log", "loglog"]),
        ("scale", ["", "linear", "log"]),
        ("style", ["", "paper", "slide"]),
    ] {
        spec = spec.with(key, values[random.usize(..3)]).unwrap_or(spec);
    }
    let (width, height) = [(1280.0, 720.0), (900.0, 640.0), (3840.0, 2160.0)][random.usize(..3)];
    let frame = Frame::new(width, height);
    supply(store, &spec, frame);
    for _ in 0..random.usize(1..=3) {
        let all = Rect::new(0.0, 0.0, width, height);
        let at = within(all, random.f64(), 0.2 + 0.7 * random.f64());
        let factor = 10f64.powf(3.0 * random.f64()) + 1.0;
        let gesture = match random.bool() {
            true => Gesture::Zoom { at, factor },
            false => Gesture::Box(Rect::around(at, 4.0 + 200.0 / factor)),
        };
        let moved = spec.draw(store, frame).gesture(&spec, gesture);
        spec = moved.unwrap_or(spec);
    }
    let figure = spec.draw(store, frame);
    (spec, figure)
}

/// Set `TETRA_SEED` to try other windows.
#[test]
fn every_chart_compiles_at_random_zooms() {
    if !are_installed(&PROGRAMS) {
        return;
    }
    let seed = std::env::var("TETRA_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, mut store) = (fastrand::Rng::with_seed(seed), small_atlas());
    let mut figures = Vec::new();
    for (_, spec) in modes() {
        if spec.view().name != "gallery" && spec.draw(&store, frame()).has_curves() {
            figures.push(disturbed(spec, &mut store, &mut random));
        }
    }
    assert!(figures.len() >= 24, "{}", figures.len());
    check("tex-random", &figures);
}

#[test]
fn a_character_compiles_or_else_the_warning_names_lualatex() {
    let titled = |title: &str| {
        show(&format!("view=row&n=20&title={title}"))
            .figure
            .pgfplots()
    };
    assert_eq!(tex_warning(&titled("t₁ ℤ Erdős Wąs αΑ «≤»").unwrap()), None);
    let source = titled("四面体 ж").unwrap();
    let warning = tex_warning(&source).unwrap();
    assert!(warning.contains("LuaLaTeX") && warning.contains("四面体ж"));
    assert!(source.contains(&format!("% {warning}\n")) && source.contains("四面体 ж"));

    if !are_installed(&PROGRAMS) {
        return;
    }
    let characters = ('\u{1}'..'\u{3000}').chain(['\u{feff}', '𝔽']);
    let set = characters.map(|c| notation::tex(&notation::escape(&format!("x{c}{c}"))));
    let lines: Vec<_> = set.filter(|line| tex_warning(line).is_none()).collect();
    assert!(lines.len() > 500);
    let folder = folder("tex-characters");
    let text = lines.join("\n\n");
    let main = format!("\\documentclass{{article}}\\begin{{document}}\n{text}\n\\end{{document}}");
    std::fs::write(folder.join("main.tex"), main).unwrap();
    run(
        &folder,
        "pdflatex -draftmode -interaction=nonstopmode main.tex",
    );
    let log = std::fs::read(folder.join("main.log")).unwrap();
    assert!(!String::from_utf8_lossy(&log).contains("Missing character"));
}
