//! Finds what should be a link in the manual's text: examples of the page's links, and the OEIS.

use std::ops::Range;

/// Where the docs say that the page is.
pub const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";

/// Stretches of a text, each with the address that it leads to.
pub type Links = Vec<(Range<usize>, String)>;

/// The address, from the manual, of an example such as `#view=row&n=60` or `#tour=1`.
/// A pattern such as `view=NAME` or `view=row&…` is none.
pub fn address(example: &str) -> Option<String> {
    let keys = example.strip_prefix(LOCAL_PAGE).unwrap_or(example);
    let keys = keys.strip_prefix('#').unwrap_or(keys);
    let is_whole = match keys.split_once('=')? {
        ("view", rest) => rest.starts_with(char::is_lowercase) && !rest.contains('…'),
        ("tour", step) => step.parse::<u8>().is_ok(),
        _ => false,
    };
    is_whole.then(|| format!("../index.html#{keys}"))
}

/// The examples among the words, quoted or not, of some code.
pub fn in_code(code: &str) -> Links {
    let (mut links, mut start) = (Links::new(), 0);
    while let Some(first) = code[start..].chars().next() {
        // A quoted example may hold spaces, as a title does.
        let quote = code[..start]
            .chars()
            .next_back()
            .filter(|c| "'\"".contains(*c));
        let ends = |c: char| quote.map_or(" '\"".contains(c), |quote| c == quote) || c == '\n';
        let length = code[start..].find(ends).unwrap_or(code.len() - start);
        let starts_word = start == 0 || code[..start].ends_with([' ', '\n', '\'', '"']);
        match address(&code[start..start + length]).filter(|_| starts_word) {
            Some(address) => {
                links.push((start..start + length, address));
                start += length;
            }
            None => start += first.len_utf8(),
        }
    }
    links
}

/// The numbers of OEIS sequences in some prose.
pub fn in_prose(text: &str) -> Links {
    let sequences = text.match_indices('A').filter_map(|(start, _)| {
        let digits = text[start + 1..].bytes().take_while(u8::is_ascii_digit);
        let is_one = digits.count() == 6 && !text[..start].ends_with(char::is_alphanumeric);
        let range = start..start + 7;
        is_one.then(|| (range.clone(), format!("https://oeis.org/{}", &text[range])))
    });
    sequences.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str, find: fn(&str) -> Links) -> Vec<&str> {
        find(text)
            .into_iter()
            .map(|(range, _)| &text[range])
            .collect()
    }

    #[test]
    fn finds_examples_but_not_patterns() {
        let command = "tetra plot 'view=row&title=t′ by d' --out a.pdf\n#view=fold and so on";
        assert_eq!(
            found(command, in_code),
            ["view=row&title=t′ by d", "#view=fold"]
        );
        for pattern in [
            "view=NAME",
            "view=row&…",
            "view=",
            "preview=a",
            "a.html#view=row",
        ] {
            assert_eq!(found(pattern, in_code), [""; 0], "{pattern}");
        }
        assert_eq!(found("#tour=2 #tour=K", in_code), ["#tour=2"]);
        let local = address("http://127.0.0.1:8080/#view=row&n=60");
        assert_eq!(local.unwrap(), "../index.html#view=row&n=60");
    }

    #[test]
    fn finds_sequences() {
        let text = "A (A097125), A1234567, BA097125, A12…";
        assert_eq!(found(text, in_prose), ["A097125"]);
    }
}
