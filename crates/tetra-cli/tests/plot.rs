//! `tetra plot`, whose files are read back.

mod common;

use common::{command, fails, succeeds, tetra};

/// The bytes that `tetra plot ARGUMENTS` writes to a file with `extension`.
fn plot(arguments: &str, extension: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join(format!("figure.{extension}"));
    assert_eq!(
        succeeds(command(&format!("plot {arguments} --out")).arg(&out)),
        ""
    );
    std::fs::read(out).unwrap()
}

fn text(arguments: &str, extension: &str) -> String {
    String::from_utf8(plot(arguments, extension)).unwrap()
}

#[test]
fn csv_is_what_the_counting_commands_print() {
    assert_eq!(
        text("https://example.org/#view=perimeter&n=1..60", "csv"),
        tetra("perimeter 1..60 --format csv")
    );
    assert_eq!(
        text("view=heatmap&n=1..40&live=1", "csv"),
        tetra("table --n 1..40 --format csv")
    );
    assert!(text("view=row&n=10000", "csv").contains("\n10000,2380,613077830990,"));
}

#[test]
fn the_full_heat_map_is_small_as_svg_and_pdf() {
    let svg = text("view=heatmap&n=1..3000", "svg");
    assert!(
        svg.len() < 2_000_000
            && svg.contains("data:image/png;base64,")
            && !svg.contains("not counted yet")
    );
    let pdf = plot("view=heatmap", "pdf");
    assert!(pdf.starts_with(b"%PDF") && pdf.len() < 2_000_000);
    assert!(
        pdf.windows(6).any(|word| word == b"DejaVu"),
        "the font is embedded"
    );
}

#[test]
fn png_has_the_size_asked_for_and_has_its_text() {
    let png = plot("view=row&n=60&title=Sixty --size 400x300", "PNG");
    assert_eq!(
        png[16..24],
        [400u32.to_be_bytes(), 300u32.to_be_bytes()].concat()
    );
    assert_ne!(png, plot("view=row&n=60&title=Other --size 400x300", "png"));
}

/// What one of Poppler's programs says of a PDF. Without it a test is skipped, except in CI.
fn poppler(line: &str, pdf: &[u8]) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("figure.pdf"), pdf).unwrap();
    let mut words = line.split(' ');
    let mut program = std::process::Command::new(words.next().unwrap());
    let output = program.args(words).current_dir(&folder).output();
    let is_strict = std::env::var_os("TETRA_STRICT").is_some();
    assert!(output.is_ok() || !is_strict, "Poppler is not installed");
    Some(String::from_utf8(output.ok()?.stdout).unwrap())
}

#[test]
fn a_pdf_has_its_physical_size_and_type_of_7_to_9_points() {
    for (arguments, page) in [
        ("view=row&style=paper --size 89x60mm", "252.28 x 170.08 pts"),
        (
            "view=heatmap&n=1..200&color=linear&title=Map --size two-columns",
            "518.74 x 311.81 pts",
        ),
        ("view=row&n=60 --size 16x12in", "1152 x 864 pts"),
        ("view=row&n=60 --size 1200x900 --dpi 300", "288 x 216 pts"),
    ] {
        let pdf = plot(arguments, "pdf");
        let Some(info) = poppler("pdfinfo figure.pdf", &pdf) else {
            return eprintln!("skipped, since Poppler is not installed");
        };
        assert!(info.contains(page), "{arguments}: {info}");
        // A line of this typeface is 1.164 ems high. Scripts are smaller, and have no long words.
        let words = poppler("pdftotext -bbox figure.pdf -", &pdf).unwrap();
        let size = |line: &str| {
            let parts: Vec<_> = line.trim().strip_prefix("<word ")?.split('"').collect();
            let word = parts[8][1..].strip_suffix("</word>")?;
            let [left, top, right, bottom] = [1, 3, 5, 7].map(|i| parts[i].parse::<f64>().unwrap());
            let is_plain = word.len() > 2 && word.chars().all(|c| c.is_ascii_alphanumeric());
            is_plain.then(|| (right - left).min(bottom - top) / 1.164)
        };
        let sizes: Vec<f64> = words.lines().filter_map(size).collect();
        let is_legible = |size: &f64| (7.0..=9.0).contains(size);
        assert!(
            sizes.len() > 3 && sizes.iter().all(is_legible),
            "{arguments}: {sizes:?}"
        );
    }
}

#[test]
fn a_png_carries_its_dpi_and_an_svg_its_millimetres() {
    for (options, sides, per_metre) in [
        ("--size 89x60mm", [1051u32, 709], 11811u32),
        ("--size 8.9x6cm --dpi 150", [526, 354], 5906),
        ("--size 400x300 --dpi 100", [400, 300], 3937),
    ] {
        let png = plot(&format!("view=row&n=30 {options}"), "png");
        assert_eq!(png[16..24], sides.map(u32::to_be_bytes).concat());
        let per_metre = per_metre.to_be_bytes();
        let chunk = [&b"pHYs"[..], &per_metre, &per_metre, &[1]].concat();
        assert_eq!(png[37..50], chunk);
        assert_eq!(png[50..54], crc32fast::hash(&chunk).to_be_bytes());
    }
    assert!(
        text("view=row&n=30 --size 5x3in", "svg").contains(r#" width="127mm" height="76.2mm" "#)
    );
}

#[test]
fn type_that_had_to_shrink_brings_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = command("plot view=fix&n=1..20 --size 60x40mm --out");
    let output = command.arg(folder.path().join("fix.pdf")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.success() && said.starts_with("warning: Some type is only"),
        "{said}"
    );
}

#[test]
fn curves_come_as_pgfplots_and_solids_as_meshes() {
    assert!(text("view=diameter&d=1..3", "tex").contains("(1,1) (2,4) (3,16)"));
    assert_eq!(
        text("view=fold&edges=2,2,2,2,2,2", "obj")
            .lines()
            .filter(|line| line.starts_with("f "))
            .count(),
        4
    );
}

#[test]
fn a_key_of_the_hosts_that_is_near_one_of_ours_brings_a_warning_and_the_figure() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("row.csv");
    let link = "https://example.org/?room=3&view=row&n=60";
    let output = command(&format!("plot {link} --out {}", file.display()))
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        said.contains("warning: The link's key \"room\" was ignored"),
        "{said}"
    );
    assert_eq!(std::fs::read(file).unwrap(), plot("view=row&n=60", "csv"));
}

#[test]
fn a_refusal_names_its_cause_and_leaves_the_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, name, code, cause) in [
        ("view=row&n=abc", "old.svg", 2, "\"n\""),
        ("view=heatmap", "old.tex", 2, "pgfplots"),
        ("view=heatmap", "old.jpg", 2, ".svg, .png"),
        ("view=fold&edges=7,4,7,4,7,4", "old.stl", 2, "do not close"),
        ("view=fold&edges=3,3,4,4,5,5", "old.OBJ", 2, "one plane"),
        ("view=fold&edges=5,1,1,1,1,1", "old.stl", 2, "impossible"),
        ("view=row", "old.stl", 2, "use view=fold"),
        ("view=heatmap&n=1..100000", "old.png", 2, "approx=1"),
        ("view=heatmap --size 0x5", "old.png", 2, "1920x1080"),
        ("view=row --size 89x60", "old.pdf", 2, "89x60mm"),
        ("view=row --size 89x60ft", "old.pdf", 2, "mm, cm, in or pt"),
        ("view=row --size 89x6mm", "old.pdf", 2, "20 to 1200 mm"),
        (
            "view=row --size 89x60mm --dpi 0",
            "old.png",
            2,
            "36 to 2400",
        ),
        ("view=row --size 200x200 --dpi 600", "old.png", 2, "200x200"),
        ("view=row --size 100x100cm", "old.png", 2, "11811 by 11811"),
    ] {
        let out = folder.path().join(name);
        std::fs::write(&out, "kept").unwrap();
        let message = fails(command(&format!("plot {arguments} --out")).arg(&out), code);
        assert!(message.contains(cause), "{message}");
        assert_eq!(std::fs::read_to_string(out).unwrap(), "kept");
    }
    let nowhere = folder.path().join("missing/map.svg");
    assert!(fails(command("plot view=heatmap --out").arg(nowhere), 1).contains("map.svg"));
}

/// The file and the warnings for a figure with a `title`, on a machine whose only fonts are in the
/// folder `fonts`.
fn titled(title: &str, extension: &str, fonts: &str) -> (Vec<u8>, String) {
    let folder = tempfile::tempdir().unwrap();
    let (out, config) = (
        folder.path().join(format!("figure.{extension}")),
        folder.path().join("fonts.conf"),
    );
    std::fs::write(
        &config,
        format!("<fontconfig><dir>{fonts}</dir></fontconfig>"),
    )
    .unwrap();
    let line = format!("plot view=row&n=30&title={title} --size 300x200 --out");
    let mut command = command(&line);
    let output = command.arg(&out).env("FONTCONFIG_FILE", config).output();
    let output = output.unwrap();
    assert!(output.status.success());
    let warnings = String::from_utf8(output.stderr).unwrap();
    (std::fs::read(out).unwrap(), warnings)
}

#[test]
fn a_script_that_pdflatex_lacks_brings_a_warning() {
    assert_eq!(titled("t₁ℤ", "tex", "").1, "");
    let (_, warning) = titled("四面体", "tex", "");
    assert!(warning.starts_with("warning: ") && warning.contains("LuaLaTeX"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_script_that_the_typeface_lacks_comes_from_the_machine_or_brings_a_warning() {
    const NOWHERE: &str = "/nonexistent";
    const JAPANESE: &str = "/usr/share/fonts/truetype/vlgothic";
    let has_font = std::path::Path::new(JAPANESE).is_dir();
    let is_strict = std::env::var_os("TETRA_STRICT").is_some();
    assert!(has_font || !is_strict, "fonts-vlgothic is not installed");
    for extension in ["png", "pdf"] {
        assert_eq!(titled("Чебышёв،שלום", extension, NOWHERE).1, "");
        let (boxes, warning) = titled("四面体", extension, NOWHERE);
        assert!(warning.starts_with("warning: no font") && warning.contains("\"四面体\""));
        if has_font {
            let (letters, warning) = titled("四面体", extension, JAPANESE);
            assert_eq!(warning, "");
            assert_ne!(letters, boxes);
            assert_ne!(letters, titled("三角形", extension, JAPANESE).0);
        } else {
            eprintln!("partly skipped, since fonts-vlgothic is not installed");
        }
    }
}
