//! Reads a table of counts, as we print it or as a shell or a spreadsheet has saved it since.

use std::error::Error;
use std::path::Path;

use csv::{ReaderBuilder, StringRecord, Trim};
use tetra_atlas::Part;
use tetra_core::count::{Counts, Key, Quantity};

use super::Cells;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// How many rows, such as a title, may come before the header.
const PREAMBLE: usize = 20;

/// Adds the rows of a CSV file to `cells`, refusing any that contradict themselves or another.
/// If it `takes_totals`, the table may be of perimeters or of diameters.
pub fn read(path: &Path, takes_totals: bool, cells: &mut Cells) -> Result<()> {
    let text = decode(&std::fs::read(path)?);
    for delimiter in *b",;\t|" {
        let mut records = ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .trim(Trim::All)
            .from_reader(text.as_bytes())
            .into_records();
        let mut preamble = records.by_ref().take(PREAMBLE).flatten();
        let Some(header) = preamble.find(|record| is_header(record, takes_totals)) else {
            continue;
        };
        let places = Places::of(&header)?;
        for record in records {
            let record = record?;
            let is_comment = record.get(0).is_some_and(|first| first.starts_with('#'));
            let repeats_header = record.as_slice().eq_ignore_ascii_case(header.as_slice());
            if is_comment || repeats_header || record.iter().all(str::is_empty) {
                continue;
            }
            let line = record.position().map_or(0, csv::Position::line);
            places
                .add(&record, cells)
                .map_err(|cause| format!("{cause}, on line {line}"))?;
        }
        return Ok(());
    }
    let names = Quantity::ALL.map(Quantity::name).join(",");
    Err(format!("its columns are not n,d,{names}").into())
}

/// The text of a file in UTF-8 or UTF-16. All that matters is ASCII, so any other encoding passes.
fn decode(bytes: &[u8]) -> String {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        String::from_utf16_lossy(&Vec::from_iter(units))
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // Files that were joined have a byte-order mark each, and DOS ends a file with a Ctrl-Z.
    text.replace(['\u{feff}', '\u{1a}'], "")
}

/// The places of the columns with this name, in any case, and with any punctuation or none.
fn columns<'a>(header: &'a StringRecord, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let plain = |text: &str| {
        text.replace([' ', '\u{a0}', '_', '-', '"'], "")
            .to_lowercase()
    };
    (0..header.len()).filter(move |&place| plain(&header[place]) == plain(name))
}

fn is_header(record: &StringRecord, takes_totals: bool) -> bool {
    let has = |name| columns(record, name).next().is_some();
    let has_keys = (has("n") && has("d")) || (takes_totals && (has("n") || has("d")));
    has_keys && Quantity::ALL.map(Quantity::name).into_iter().all(has)
}

/// Where each number is in a row.
struct Places {
    n: Option<usize>,
    d: Option<usize>,
    counts: Vec<usize>,
}

impl Places {
    fn of(header: &StringRecord) -> Result<Self> {
        let place = |name| match Vec::from_iter(columns(header, name))[..] {
            [] => Ok(None),
            [place] => Ok(Some(place)),
            _ => Err(format!("it has more than one column {name}")),
        };
        let mut counts = Vec::new();
        for quantity in Quantity::ALL {
            counts.extend(place(quantity.name())?);
        }
        let (n, d) = (place("n")?, place("d")?);
        Ok(Self { n, d, counts })
    }

    fn add(&self, record: &StringRecord, cells: &mut Cells) -> Result<()> {
        let field = |place| number(record.get(place).unwrap_or_default());
        let (n, d) = (self.n.map(field), self.d.map(field));
        let key = match (n.transpose()?, d.transpose()?) {
            (Some(n), Some(d)) => Key::Cell { n, d },
            (Some(n), None) => Key::Row { n },
            (None, d) => Key::Column { d: d.unwrap_or(0) },
        };
        let count = |&place: &usize| field(place).map(u128::from);
        let numbers = self.counts.iter().map(count).collect::<Result<Vec<_>>>()?;
        let is_held = |key| Part::holding(key, false).is_some();
        let (is_wanted, limit) = match key {
            // Counts this small can be summed over any row or column of the atlas within 64 bits.
            Key::Cell { n, d } => {
                let keys = [key, Key::Row { n }, Key::Column { d }];
                (keys.into_iter().any(is_held), 1 << 51)
            }
            total => (is_held(total), 1 << 64),
        };
        if !is_wanted {
            return Ok(());
        }
        let counts = Counts::from_array(std::array::from_fn(|class| numbers[2 + class]));
        let adds_up = counts.is_consistent() && [counts.t(), counts.t_rot()] == numbers[..2];
        if !adds_up || numbers.iter().any(|&number| number >= limit) {
            return Err(format!("the counts of {key} do not add up").into());
        }
        match cells.insert(key, counts) {
            Some(earlier) if earlier != counts => {
                Err(format!("{key} has other counts earlier on").into())
            }
            _ => Ok(()),
        }
    }
}

/// A whole number, whose digits may be grouped in threes, or followed by a zero fraction.
fn number(field: &str) -> Result<u64> {
    // A spreadsheet keeps digits as text when they are written '123 or ="123".
    let text = field.trim_start_matches(['\'', '=']);
    let text = text.trim_matches('"').trim();
    let zeros = [".0", ",0", ".00", ",00"];
    let whole = zeros.iter().find_map(|zero| text.strip_suffix(zero));
    let whole = whole.unwrap_or(text);
    let mut groups = whole.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{2009}', '\u{202f}']);
    let first = groups.next().unwrap_or_default();
    let is_three = |group: &str| first.len() <= 3 && group.len() == 3;
    let is_grouped = groups.clone().all(is_three);
    match (first.to_owned() + &String::from_iter(groups)).parse() {
        Ok(number) if is_grouped => Ok(number),
        _ if field.is_empty() => Err("a number is missing".into()),
        _ if field.contains(['e', 'E']) && field.starts_with(|c: char| c.is_ascii_digit()) => Err(
            format!("{field:?} has been rounded; import counts into a spreadsheet as text").into(),
        ),
        _ => Err(format!("{field:?} is not a whole number").into()),
    }
}
