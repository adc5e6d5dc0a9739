//! The text of a table and the numbers in it, as a shell or a spreadsheet may have saved them.

use std::borrow::Cow;

/// The text of a file in UTF-8 or UTF-16. All that matters is ASCII, so any other encoding passes.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        let or_replacement = |letter: Result<_, _>| letter.unwrap_or(char::REPLACEMENT_CHARACTER);
        char::decode_utf16(units).map(or_replacement).collect()
    };
    let mut text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(u16::from_be_bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed),
    };
    // Files that were joined have a byte-order mark each, and DOS ends a file with a Ctrl-Z.
    // Their first bytes are sought many at a time, which is far quicker than seeking the letters.
    if [0xef, 0x1a]
        .iter()
        .any(|&byte| memchr::memchr(byte, text.as_bytes()).is_some())
    {
        text = text.replace(['\u{feff}', '\u{1a}'], "").into();
    }
    // An old Mac ends its lines with a carriage return alone, which csv does not count as a line.
    match text.contains('\n') {
        true => text,
        false => text.replace('\r', "\n").into(),
    }
}

/// Whether the first field of a line makes it a comment. A spreadsheet's #N/A or #REF! does not.
pub fn starts_comment(field: &[u8]) -> bool {
    match field.trim_ascii() {
        b"#N/A" => false,
        [b'#', name @ .., b'!' | b'?'] => {
            name.iter().any(|&it| it == b' ' || it.is_ascii_lowercase())
        }
        other => other.starts_with(b"#"),
    }
}

/// A whole number, whose digits may be grouped in threes, or followed by a zero fraction. An empty
/// field has none.
pub fn number(field: &[u8]) -> Result<Option<u128>, String> {
    // Nearly every field is plain digits, and a table may have tens of millions of fields.
    if (1..20).contains(&field.len()) && field.iter().all(u8::is_ascii_digit) {
        let append = |number: u64, digit: &u8| 10 * number + u64::from(digit - b'0');
        return Ok(Some(field.iter().fold(0, append).into()));
    }
    match String::from_utf8_lossy(field).trim() {
        "" => Ok(None),
        field => spelt_otherwise(field).map(Some),
    }
}

fn spelt_otherwise(field: &str) -> Result<u128, String> {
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
    // An unclosed quotation mark makes one field of all the rest of the file.
    let shown = String::from_iter(field.chars().take(40));
    match (first.to_owned() + &String::from_iter(groups)).parse() {
        Ok(number) if is_grouped => Ok(number),
        _ if field.contains(['e', 'E']) && field.replace(',', ".").parse::<f64>().is_ok() => Err(
            format!("{shown:?} has been rounded; import counts into a spreadsheet as text"),
        ),
        _ => Err(format!("{shown:?} is not a whole number")),
    }
}
