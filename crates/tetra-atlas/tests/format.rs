//! The file format: old files stay readable, and bad ones are refused.

use std::collections::BTreeMap;

use tetra_atlas::{Contents, Error, Part};
use tetra_core::count::{self, Counts, Key};

/// Written by the first release. It must never be regenerated.
const VERSION_1: &[u8] = include_bytes!("samples/v1-fix-1-200.bin");

fn small_part(fixes: bool) -> Part {
    Part::holding(Key::Cell { n: 6, d: 1 }, fixes).unwrap()
}

fn small_cells() -> BTreeMap<Key, Counts> {
    small_part(true)
        .sources()
        .iter()
        .flat_map(|request| count::count(request).unwrap())
        .collect()
}

#[test]
fn version_1_reads_and_writes_as_it_always_did() {
    let (part, cells) = (small_part(true), small_cells());
    assert_eq!(part.encode(&cells).unwrap(), VERSION_1);
    assert_eq!(
        part.decode(VERSION_1),
        Ok(Contents::Counts(cells.into_iter().collect()))
    );
}

#[test]
fn a_missing_cell_is_named() {
    let (mut cells, key) = (small_cells(), Key::Cell { n: 50, d: 12 });
    cells.remove(&key);
    assert_eq!(
        small_part(false).encode(&cells),
        Err(Error::Missing {
            part: "t-1-200",
            key
        })
    );
}

#[test]
fn a_damaged_file_is_refused() {
    let part = small_part(true);
    let mut random = fastrand::Rng::with_seed(3);
    for at in (0..24).chain((0..100).map(|_| random.usize(..VERSION_1.len()))) {
        assert!(part.decode(&VERSION_1[..at]).is_err(), "cut at {at}");
        let mut altered = VERSION_1.to_vec();
        altered[at] ^= 1 << (at % 8);
        assert!(part.decode(&altered).is_err(), "altered at {at}");
    }
}

#[test]
fn a_foreign_file_is_refused_with_the_cause() {
    let message = |part: Part, file: &[u8]| part.decode(file).unwrap_err().to_string();
    assert!(
        message(small_part(false), VERSION_1).contains("t-1-200 is damaged: it holds another part")
    );
    assert!(message(small_part(true), b"<!doctype html>").contains("not an atlas file"));
    let mut future = VERSION_1.to_vec();
    future[6] = 2;
    assert!(message(small_part(true), &future).contains("format version 2"));
}
