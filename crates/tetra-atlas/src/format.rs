//! The file of one part.
//!
//! | Bytes | Hold |
//! |---|---|
//! | 6 | `TATLAS` |
//! | 1 | the format's version |
//! | 1 + length | the part's name, after its length |
//! | the rest | one [plane](crate::plane) for t, or five for the fix counts |
//! | 4 | the CRC-32 of everything before it, little-endian |
//!
//! The name fixes which keys the planes hold, so the keys are not stored.

use std::collections::BTreeMap;

use crc::{CRC_32_ISO_HDLC, Crc};
use tetra_core::count::{Counts, Key, possible_diameters, possible_perimeters};

use crate::rice::{Reader, Writer};
use crate::{Error, Part, plane};

const MAGIC: &[u8] = b"TATLAS";
const VERSION: u8 = 1;
/// The CRC-32 of zip and PNG. A faster one would add 16 kB of tables to the page's first load.
static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// What a part holds, sorted by key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contents {
    /// t alone, for each cell.
    Totals(Vec<(Key, u64)>),
    /// The five fix counts, for each cell, row or column.
    Counts(Vec<(Key, Counts)>),
}

impl Part {
    /// Reads this part's file.
    pub fn decode(self, file: &[u8]) -> Result<Contents, Error> {
        let lines = self.lines();
        let mut reader = Reader::new(self.body(file)?);
        let mut next_plane =
            || plane::read(&lines, &mut reader).ok_or(self.damaged("it ends too soon"));
        let keys = lines.iter().flat_map(|line| line.keys.iter().copied());
        if !self.has_fixes() {
            return Ok(Contents::Totals(keys.zip(next_plane()?).collect()));
        }
        let planes = [
            next_plane()?,
            next_plane()?,
            next_plane()?,
            next_plane()?,
            next_plane()?,
        ];
        let counts = |i: usize| Counts::from_array(planes.each_ref().map(|plane| plane[i].into()));
        let rows: Vec<_> = keys.enumerate().map(|(i, key)| (key, counts(i))).collect();
        if !rows.iter().all(|(_, counts)| counts.is_consistent()) {
            return Err(self.damaged("its counts fail Burnside's lemma"));
        }
        Ok(Contents::Counts(rows))
    }

    /// Writes this part's file, from the counts of the cells in [`Part::sources`]. The total of
    /// a row or a column may stand in for its cells.
    ///
    /// # Panics
    ///
    /// If a count passes 2⁶⁴, which no true count in the atlas does.
    pub fn encode(self, cells: &BTreeMap<Key, Counts>) -> Result<Vec<u8>, Error> {
        let lines = self.lines();
        let keys = lines.iter().flat_map(|line| &line.keys);
        let counts = keys
            .map(|&key| self.total(key, cells))
            .collect::<Result<Vec<_>, _>>()?;
        let mut writer = Writer::default();
        let mut write_plane = |pick: &dyn Fn(Counts) -> u128| {
            let narrow =
                |&counts| u64::try_from(pick(counts)).expect("the atlas's counts fit 64 bits");
            let values: Vec<_> = counts.iter().map(narrow).collect();
            plane::write(&lines, &values, &mut writer);
        };
        if self.has_fixes() {
            (0..5).for_each(|class| write_plane(&|counts| counts.to_array()[class]));
        } else {
            write_plane(&Counts::t);
        }
        let mut file = [MAGIC, &[VERSION], &self.label(), &writer.finish()].concat();
        file.extend(CRC.checksum(&file).to_le_bytes());
        Ok(file)
    }

    /// The counts of a cell, or their sum over a row or a column.
    fn total(self, key: Key, cells: &BTreeMap<Key, Counts>) -> Result<Counts, Error> {
        let cell = |n, d| {
            let (part, key) = (self.name(), Key::Cell { n, d });
            cells.get(&key).copied().ok_or(Error::Missing { part, key })
        };
        if let Some(&counts) = cells.get(&key) {
            return Ok(counts);
        }
        match key {
            Key::Cell { n, d } => cell(n, d),
            Key::Row { n } => possible_diameters(n).map(|d| cell(n, d)).sum(),
            Key::Column { d } => possible_perimeters(d).map(|n| cell(n, d)).sum(),
        }
    }

    /// Checks the file's header and checksum, and returns what lies between them.
    fn body(self, file: &[u8]) -> Result<&[u8], Error> {
        let Some(&[version, ref rest @ ..]) = file.strip_prefix(MAGIC) else {
            return Err(self.damaged("it is not an atlas file"));
        };
        if version != VERSION {
            let part = self.name();
            return Err(Error::Version { part, version });
        }
        let (rest, checksum) = rest
            .split_last_chunk()
            .ok_or(self.damaged("it ends too soon"))?;
        if CRC.checksum(&file[..file.len() - checksum.len()]) != u32::from_le_bytes(*checksum) {
            return Err(self.damaged("its checksum is wrong"));
        }
        rest.strip_prefix(&self.label()[..])
            .ok_or(self.damaged("it holds another part"))
    }

    fn label(self) -> Vec<u8> {
        [&[self.name().len() as u8], self.name().as_bytes()].concat()
    }

    fn damaged(self, cause: &'static str) -> Error {
        let part = self.name();
        Error::Damaged { part, cause }
    }
}
