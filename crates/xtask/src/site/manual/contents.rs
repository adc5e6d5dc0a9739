//! The order of the manual's pages. The README gives it, as one table for each kind of reader.

use super::markdown::escape;

/// A row of one of those tables.
#[derive(Debug, PartialEq)]
pub struct Row<'a> {
    /// The heading above its table.
    group: &'a str,
    label: &'a str,
    /// The page's file, with no ending.
    pub name: &'a str,
    covers: &'a str,
}

/// The pages that the README lists.
pub fn read(readme: &str) -> Vec<Row<'_>> {
    let mut group = "";
    let rows = readme.lines().filter_map(|line| {
        group = line.strip_prefix("### ").unwrap_or(group);
        let (label, rest) = line.strip_prefix("| [")?.split_once("](docs/")?;
        let (name, rest) = rest.split_once(".md) |")?;
        let covers = rest.trim_end().trim_end_matches('|').trim();
        Some(Row {
            group,
            label,
            name,
            covers,
        })
    });
    rows.collect()
}

fn groups<'a>(rows: &'a [Row<'a>]) -> impl Iterator<Item = &'a [Row<'a>]> {
    rows.chunk_by(|a, b| a.group == b.group)
}

/// The same tables, as Markdown for the manual's first page.
pub fn tables(rows: &[Row]) -> String {
    let mut markdown = String::new();
    for rows in groups(rows) {
        markdown += &format!("\n### {}\n\n| Page | Covers |\n|---|---|\n", rows[0].group);
        for row in rows {
            markdown += &format!("| [{}]({}.md) | {} |\n", row.label, row.name, row.covers);
        }
    }
    markdown
}

/// The list beside the `current` page, with its `sections`.
pub fn rail(rows: &[Row], current: &str, sections: &[(String, String)]) -> String {
    let item = |name: &str, label: &str| {
        let label = escape(label);
        if name != current {
            return format!("<li><a href=\"{name}.html\">{label}</a></li>\n");
        }
        let section = |(anchor, html): &_| format!("<li><a href=\"#{anchor}\">{html}</a></li>");
        let sections = String::from_iter(sections.iter().map(section));
        format!(
            "<li><a href=\"{name}.html\" aria-current=\"page\">{label}</a><ul class=\"sections\">{sections}</ul></li>\n"
        )
    };
    let mut html = item("index", "Manual");
    for rows in groups(rows) {
        let items = String::from_iter(rows.iter().map(|row| item(row.name, row.label)));
        let group = escape(rows[0].group);
        html += &format!("<li class=\"group\"><span>{group}</span><ul>\n{items}</ul></li>\n");
    }
    html
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_readmes_tables() {
        let tables = "\n### Using\n\n| Page | Covers |\n|---|---|\n| [A](docs/a.md) | One |\n\
                      \n### Reference\n\n| Page | Covers |\n|---|---|\n| [URLs](docs/urls.md) | Every `key` |\n";
        let rows = read(tables);
        assert_eq!((rows[1].group, rows[1].name), ("Reference", "urls"));
        assert_eq!(super::tables(&rows), tables.replace("docs/", ""));
    }
}
