//! `tetra atlas`.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{command, fails, refused, succeeds, tetra};
use tetra_atlas::Part;

fn atlas(folder: &Path, options: &str) -> Command {
    let mut command = command(&format!("atlas --out out {options}"));
    command.current_dir(folder);
    command
}

fn assert_shipped(folder: &Path, name: &str) {
    let part = Part::ALL.iter().find(|part| part.name() == name).unwrap();
    assert_eq!(
        fs::read(folder.join(format!("out/{name}.bin"))).unwrap(),
        part.embedded(),
        "{name}"
    );
}

#[test]
fn counting_afresh_gives_the_shipped_files() {
    let folder = tempfile::tempdir().unwrap();
    succeeds(&mut atlas(folder.path(), "--part t-1-200 fix-1-200"));
    assert_shipped(folder.path(), "t-1-200");
    assert_shipped(folder.path(), "fix-1-200");
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 2);
}

#[test]
fn tables_are_packed_only_if_they_are_whole_and_sound() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let low = tetra("table --n 1..120");
    write("low.csv", &low);
    write("high.csv", &tetra("table --n 100..200"));
    succeeds(&mut atlas(
        folder.path(),
        "--part t-1-200 --from low.csv high.csv",
    ));

    write("altered.csv", &low.replace("\n50,12,374,", "\n50,12,375,"));
    write(
        "other.csv",
        &low.replace("\n6,1,1,1,1,1,1,1,1", "\n6,1,2,2,2,2,2,2,2"),
    );
    write("cut.csv", &low[..low.rfind(',').unwrap()]);
    write("totals.csv", &tetra("perimeter 1..20"));
    for (files, cause) in [
        ("low.csv", "needs the cell n = 121, d = 21"),
        (
            "altered.csv high.csv",
            "altered.csv: the counts of the cell n = 50, d = 12 do not add up",
        ),
        (
            "low.csv other.csv",
            "other.csv: the cell n = 6, d = 1 has other counts",
        ),
        ("cut.csv", "cannot read cut.csv"),
        ("totals.csv", "its columns are not n,d,t,"),
        ("absent.csv", "cannot read absent.csv"),
    ] {
        let message = fails(
            &mut atlas(folder.path(), &format!("--part t-1-200 --from {files}")),
            2,
        );
        assert!(message.contains(cause), "{message}");
    }
    assert_shipped(folder.path(), "t-1-200");
}

#[test]
fn a_bad_part_or_folder_is_refused_before_any_counting() {
    refused("atlas --out out --part everything", "choose from t-1-200, ");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "a file").unwrap();
    assert!(fails(&mut atlas(folder.path(), ""), 1).contains("cannot write into out"));
}
