//! One SVG file for both themes, at little more than the size of one.
//!
//! It is light, unless its address ends in `#dark`. A media query would not do: in Safari a picture
//! does not learn the theme of its page.

use std::collections::HashMap;

/// The attributes that a style sheet can override.
const PAINT: [&str; 4] = ["fill", "fill-opacity", "stroke", "stroke-opacity"];

/// Joins two files that `tetra-print` wrote of one figure, if they have the same marks.
pub fn join(light: &str, dark: &str) -> Option<String> {
    let (light, dark) = (with_short_ids(light), with_short_ids(dark));
    let (light, dark) = (light.strip_prefix("<svg ")?, dark.strip_prefix("<svg ")?);
    let (light, dark) = (light.split_inclusive('>'), dark.split_inclusive('>'));
    if light.clone().count() != dark.clone().count() {
        return None;
    }
    let (mut svg, mut rules) = (String::new(), Vec::new());
    for (light, dark) in light.zip(dark) {
        if light == dark {
            svg += light;
        } else if unpainted(light).eq(unpainted(dark)) {
            let rule = paint(dark);
            let class = rules.iter().position(|known| *known == rule);
            let class = class.unwrap_or_else(|| {
                rules.push(rule);
                rules.len() - 1
            });
            svg += &with_class(light, &format!("c{class}"));
        } else if light.ends_with("/>") && dark.ends_with("/>") {
            svg += &(with_class(light, "light") + &with_class(dark, "dark"));
        } else {
            return None;
        }
    }
    let mut style = String::from(".dark,:target .light{display:none}:target .dark{display:inline}");
    for (class, rule) in rules.iter().enumerate() {
        style += &format!(":target .c{class}{{{rule}}}");
    }
    let (root, marks) = svg.split_once('>')?;
    Some(format!(
        "<svg id=\"dark\" {root}><style>{style}</style>{marks}"
    ))
}

/// Numbers the ids in order, so that both files have the same. Each letter names one, so this also saves bytes.
fn with_short_ids(svg: &str) -> String {
    let ids = svg.split(" id=\"").skip(1);
    let ids = ids.filter_map(|rest| rest.split('"').next());
    let numbers: HashMap<_, _> = ids.zip(0..).collect();
    let shorten = |value: &str| {
        let id = value.trim_start_matches("url(").trim_matches(['#', ')']);
        match numbers.get(id) {
            Some(number) => value.replace(id, &format!("i{number}")),
            None => value.into(),
        }
    };
    Vec::from_iter(svg.split('"').map(shorten)).join("\"")
}

/// The name and value of each attribute of a tag.
fn attributes(tag: &str) -> impl Iterator<Item = (&str, &str)> {
    let pieces = || tag.split('"');
    let names = pieces().step_by(2);
    let names = names.filter_map(|before| before.strip_suffix('=')?.rsplit(' ').next());
    names.zip(pieces().skip(1).step_by(2))
}

fn unpainted(tag: &str) -> impl Iterator<Item = (&str, &str)> {
    attributes(tag).filter(|(name, _)| !PAINT.contains(name))
}

/// The paint of a tag, as CSS.
fn paint(tag: &str) -> String {
    let own = attributes(tag).filter(|(name, _)| PAINT.contains(name));
    let own = String::from_iter(own.map(|(name, value)| format!(";{name}:{value}")));
    format!("fill-opacity:1;stroke-opacity:1{own}")
}

fn with_class(tag: &str, class: &str) -> String {
    tag.replacen(' ', &format!(" class=\"{class}\" "), 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_differs_is_given_twice() {
        let file = |ink: &str, image: &str| {
            format!(
                r##"<svg width="9"><path id="{image}1"/><g {ink}><use href="#{image}1"/></g><image href="{image}"/></svg>"##
            )
        };
        let light = file(r#"fill="black" fill-opacity="0.5""#, "a");
        let both = join(&light, &file(r#"fill="white""#, "b")).unwrap();
        let (head, marks) = both.split_once("</style>").unwrap();
        assert!(head.starts_with(r#"<svg id="dark" width="9">"#));
        assert!(head.ends_with(":target .c0{fill-opacity:1;stroke-opacity:1;fill:white}"));
        assert_eq!(
            marks,
            r##"<path id="i0"/><g class="c0" fill="black" fill-opacity="0.5"><use href="#i0"/></g><image class="light" href="a"/><image class="dark" href="b"/></svg>"##
        );
        assert_eq!(join(&light, &file(r#"transform="scale(2)""#, "a")), None);
        assert_eq!(join(&light, r#"<svg width="9"></svg>"#), None);
    }
}
