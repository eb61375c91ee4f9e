//! Presentational attributes as the CSS that they stand for (HTML §15, "Rendering").

use hexapla_markup::xml::Node;

/// CSS properties with their values.
pub(super) type Hints = Vec<(&'static str, String)>;

const FONT_SIZES: [&str; 7] = [
    "x-small", "small", "medium", "large", "x-large", "xx-large", "3rem",
];

/// Adds what an attribute that HTML no longer allows did for the look of `element`.
pub(super) fn of_attribute(element: Node, name: &str, value: &str, hints: &mut Hints) {
    let tag = element.tag_name().name().to_ascii_lowercase();
    let word = keyword(value);
    let mut add = |properties: &[&'static str], value: Option<String>| {
        hints.extend(
            properties
                .iter()
                .filter_map(|property| Some((*property, value.clone()?))),
        );
    };
    let fixed = |value: &str| Some(value.to_owned());
    let floats = matches!(
        &*tag,
        "img" | "object" | "iframe" | "embed" | "input" | "applet"
    );
    match (&*tag, name, word.as_deref().unwrap_or_default()) {
        ("table", "align", "left" | "right") => add(&["float"], word),
        ("table" | "hr", "align", "center") => add(&["margin-left", "margin-right"], fixed("auto")),
        ("hr", "align", "left") => add(&["margin-left"], fixed("0")),
        ("hr", "align", "right") => add(&["margin-right"], fixed("0")),
        ("caption", "align", "top" | "bottom") => add(&["caption-side"], word),
        (_, "align", "left" | "right") if floats => add(&["float"], word),
        (_, "align", "top" | "baseline") if floats => add(&["vertical-align"], word),
        (_, "align", "middle" | "absmiddle" | "center") if floats => {
            add(&["vertical-align"], fixed("middle"))
        }
        (_, "align", "left" | "right" | "center" | "justify") => add(&["text-align"], word),
        (_, "valign", "top" | "middle" | "bottom" | "baseline") => add(&["vertical-align"], word),
        ("br", "clear", "left" | "right") => add(&["clear"], word),
        ("br", "clear", "all" | "both") => add(&["clear"], fixed("both")),
        ("td" | "th", "nowrap", _) => add(&["white-space"], fixed("nowrap")),
        ("table" | "td" | "th" | "col" | "colgroup" | "hr", "width", _) => {
            add(&["width"], length(value))
        }
        ("table" | "td" | "th" | "tr", "height", _) => add(&["height"], length(value)),
        (_, "width", _) if floats => add(&["width"], length(value)),
        (_, "height", _) if floats => add(&["height"], length(value)),
        (_, "hspace", _) => add(&["margin-left", "margin-right"], length(value)),
        (_, "vspace", _) => add(&["margin-top", "margin-bottom"], length(value)),
        ("table", "cellspacing", _) => add(&["border-spacing"], length(value)),
        ("table", "border", _) => add(
            &["border-width"],
            length(value).filter(|width| width != "0px"),
        ),
        ("table", "rules", _) => add(&["border-collapse"], fixed("collapse")),
        ("table", "frame", side) => add(&["border-style"], frame(side).and_then(fixed)),
        (_, "border", width) if floats && width != "0" => {
            add(&["border"], length(value).map(|width| width + " solid"));
        }
        ("iframe", "frameborder", "0" | "no") => add(&["border"], fixed("none")),
        (_, "bgcolor", _) => add(&["background-color"], colour(value)),
        ("body" | "table" | "tr" | "td" | "th", "background", _) => {
            let url = value.replace('\\', "/").replace('"', "%22");
            add(&["background-image"], Some(format!("url(\"{url}\")")));
        }
        ("body", "text", _) | ("font", "color", _) => add(&["color"], colour(value)),
        ("hr", "color", _) => add(&["border-color", "background-color"], colour(value)),
        ("hr", "noshade", _) => add(&["border-style"], fixed("solid")),
        ("hr", "size", _) => add(&["height"], length(value)),
        ("font", "size", _) => add(&["font-size"], font_size(value.trim()).and_then(fixed)),
        ("font", "face", _) => add(&["font-family"], Some(font_family(value))),
        ("ul" | "li" | "dir", "type", _) => add(
            &["list-style-type"],
            list_style(value.trim()).and_then(fixed),
        ),
        _ => {}
    }
}

/// Adds what the attributes of a table did for one of its cells, or those of `body` for a link.
pub(super) fn inherited(element: Node, hints: &mut Hints) {
    let outer = |name| element.ancestors().find(|node| node.has_tag_name(name));
    match element.tag_name().name() {
        "td" | "th" => {
            let attribute = |name| outer("table")?.attribute(name);
            hints.extend(
                attribute("cellpadding")
                    .and_then(length)
                    .map(|width| ("padding", width)),
            );
            let rules = match attribute("rules") {
                Some("all") => "solid",
                Some("rows") => "solid none",
                Some("cols") => "none solid",
                Some(_) => "none",
                None => return,
            };
            hints.extend([
                ("border-style", rules.to_owned()),
                ("border-width", "1px".to_owned()),
            ]);
        }
        "a" if element.has_attribute("href") => {
            let link = outer("body").and_then(|body| body.attribute("link"));
            hints.extend(link.and_then(colour).map(|colour| ("color", colour)));
        }
        _ => {}
    }
}

/// A value that is one word, and so cannot break out of its declaration.
fn keyword(value: &str) -> Option<String> {
    let value = value.trim();
    let plain = !value.is_empty() && value.chars().all(|c| c.is_ascii_alphanumeric());
    plain.then(|| value.to_ascii_lowercase())
}

/// HTML reads the number, and ignores any unit but `%`.
fn length(value: &str) -> Option<String> {
    let value = value.trim();
    let unit = value.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let number: f32 = value.strip_suffix(unit)?.parse().ok()?;
    match unit.chars().next() {
        Some('%') => Some(format!("{number}%")),
        Some('*') => None,
        _ => Some(format!("{number}px")),
    }
}

fn colour(value: &str) -> Option<String> {
    let word = keyword(value.trim().trim_start_matches('#'))?;
    let is_hex = word.chars().all(|c| c.is_ascii_hexdigit());
    Some(if is_hex { format!("#{word}") } else { word })
}

fn font_size(value: &str) -> Option<&'static str> {
    let number: i32 = value.parse().ok()?;
    let size = if value.starts_with(['+', '-']) {
        number.saturating_add(3)
    } else {
        number
    };
    FONT_SIZES
        .get(usize::try_from(size.clamp(1, 7) - 1).ok()?)
        .copied()
}

fn font_family(value: &str) -> String {
    let names = value.split(',').map(|name| {
        let name = name.trim().replace(['"', '\'', '\\'], "");
        match &*name {
            "serif" | "sans-serif" | "monospace" | "cursive" | "fantasy" => name,
            _ => format!("\"{name}\""),
        }
    });
    names.collect::<Vec<_>>().join(", ")
}

fn frame(sides: &str) -> Option<&'static str> {
    Some(match sides {
        "void" => "hidden",
        "above" => "solid hidden hidden",
        "below" => "hidden hidden solid",
        "hsides" => "solid hidden",
        "vsides" => "hidden solid",
        "lhs" => "hidden hidden hidden solid",
        "rhs" => "hidden solid hidden hidden",
        "box" | "border" => "solid",
        _ => return None,
    })
}

fn list_style(kind: &str) -> Option<&'static str> {
    Some(match kind {
        "1" => "decimal",
        "a" => "lower-alpha",
        "A" => "upper-alpha",
        "i" => "lower-roman",
        "I" => "upper-roman",
        _ => ["disc", "circle", "square", "none"]
            .into_iter()
            .find(|name| kind.eq_ignore_ascii_case(name))?,
    })
}
