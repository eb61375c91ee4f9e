//! The microsyntaxes of attribute values, by the names that the grammar tables use.

mod digits;
pub(crate) mod time;

use hexapla_container::url;

pub(crate) use digits::is_digits;

pub(crate) struct Builtin {
    name: &'static str,
    /// Follows "must be".
    pub(crate) description: &'static str,
    pub(crate) accepts: fn(&str) -> bool,
}

macro_rules! builtins {
    ($($name:literal $description:literal $accepts:expr;)*) => {
        static BUILTINS: &[Builtin] = &[$(Builtin { name: $name, description: $description, accepts: $accepts }),*];
    };
}

builtins! {
    "any-time" "a date, time or duration" |v| time::is_any(v.trim_ascii());
    "aspect-ratio" "an alignment such as `xMidYMid meet`" is_aspect_ratio;
    "base64" "Base64" |v| v.bytes().all(|b| b.is_ascii_alphanumeric() || b.is_ascii_whitespace() || b"+/=".contains(&b));
    "clock" "a clock value such as `0:01:23.5`" time::is_clock;
    "color" "a colour" |v| is_color(v.trim_ascii());
    "context-name" "a name that does not start with `_`" |v| !v.starts_with('_');
    "coordinates" "numbers separated by commas alone" |v| !v.contains(' ') && v.split(',').all(is_float);
    "date" "a date such as `2024-02-29`" |v| time::is(v, time::Cursor::date);
    "dimensions" "a size such as `16x16`" |v| v.split_once(['x', 'X']).is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    "extension" "a name that starts with `x-`" |v| v.len() > 2 && v.starts_with("x-");
    "float" "a number" is_float;
    "global-date-time" "a date and time with a zone" |v| time::is(v, time::Cursor::global_date_time);
    "hash-name" "`#` and a name" |v| v.len() > 1 && v.starts_with('#');
    "hex-color" "a colour such as `#ff8800`" |v| v.len() == 7 && v.starts_with('#') && is_color(v);
    "html-in-utf-8" "`text/html; charset=utf-8`" |v| v.replace(char::is_whitespace, "").eq_ignore_ascii_case("text/html;charset=utf-8");
    "id" "a name with no white space" is_word;
    "int" "an integer" |v| is_digits(unsigned(v.trim_ascii()));
    "language" "a language tag" |v| is_language(v.trim_ascii());
    "local-date-time" "a date and time such as `2024-02-29T13:05`" |v| time::is(v, time::Cursor::local_date_time);
    "math-length" "a length such as `2em`" |v| is_math_length(v.trim_ascii());
    "media-type" "a media type" is_media_type;
    "month" "a month such as `2024-02`" |v| time::is(v, time::Cursor::month);
    "name-token" "a word of letters, digits and `-_.:`" |v| !v.is_empty() && v.chars().all(|c| c == ':' || continues_name(c));
    "ncname" "an XML name with no colon (it starts with a letter or `_`)" |v| is_ncname(v.trim_ascii());
    "nonblank" "more than white space" |v| !v.trim_ascii().is_empty();
    "positive" "a whole number above 0" |v| is_whole(v) && v.bytes().any(|b| matches!(b, b'1'..=b'9'));
    "positive-float" "a number above 0" |v| float(v).is_some_and(|number| number > 0.0);
    "prefixes" "a list such as `ex: https://example.org/`" is_prefix_list;
    "sandbox-flag" "one of the `allow-` keywords" |v| v.to_ascii_lowercase().starts_with("allow-");
    "target" "a name, `_blank`, `_self`, `_parent` or `_top`" is_target;
    "time" "a time such as `13:05`" |v| time::is(v, time::Cursor::time);
    "token" "one word" |v| is_word(v.trim_ascii());
    "uint" "a whole number" is_whole;
    "unsigned-float" "a number that is not negative" |v| float(v).is_some_and(|number| number >= 0.0);
    "uri" "a URL" is_uri;
    "url" "a URL that is not empty" |v| !v.trim_ascii().is_empty() && is_uri(v);
    "week" "a week such as `2024-W09`" |v| time::is(v, time::Cursor::week);
}

pub(crate) fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// Whether a list separated by white space has this word, in any letter case.
pub(crate) fn has_word(list: Option<&str>, word: &str) -> bool {
    list.is_some_and(|list| {
        list.split_ascii_whitespace()
            .any(|item| item.eq_ignore_ascii_case(word))
    })
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && !text.bytes().any(|byte| byte.is_ascii_whitespace())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_whole(text: &str) -> bool {
    let text = text.trim_ascii();
    is_digits(text.strip_prefix('+').unwrap_or(text))
}

fn float(text: &str) -> Option<f64> {
    text.trim_ascii()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

fn is_float(text: &str) -> bool {
    float(text).is_some()
}

/// XML 1.0 §2.3, less the colon.
pub(crate) fn is_ncname(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, '_' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}')
        || matches!(c, '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}' | '\u{200d}')
        || matches!(c, '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}')
        || matches!(c, '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{effff}')
}

fn continues_name(c: char) -> bool {
    matches!(c, '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}' | '\u{2040}')
        || starts_name(c)
}

pub(crate) fn is_custom_element_name(name: &str) -> bool {
    name.contains('-')
        && name.starts_with(|c: char| c.is_ascii_lowercase())
        && !name.contains(|c: char| c.is_ascii_uppercase())
}

/// The shape of a language tag, as XML Schema has it.
fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(index, part)| {
        let fits = |byte: u8| byte.is_ascii_alphabetic() || (index > 0 && byte.is_ascii_digit());
        (1..=8).contains(&part.len()) && part.bytes().all(fits)
    })
}

fn is_media_type(text: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"!#$&+-^_.".contains(&byte))
    };
    let essence = text.split(';').next().unwrap_or(text).trim_ascii_end();
    essence
        .split_once('/')
        .is_some_and(|(kind, subtype)| is_name(kind) && is_name(subtype))
}

/// Whether each `%` starts an escape.
pub(crate) fn has_sound_escapes(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_escape = |at: usize| {
        bytes
            .get(at + 1..at + 3)
            .is_some_and(|pair| pair.iter().all(u8::is_ascii_hexdigit))
    };
    memchr::memchr_iter(b'%', bytes).all(is_escape)
}

/// XML Schema's `anyURI`, which only rules out what no escaping could mend.
pub(crate) fn is_uri(text: &str) -> bool {
    let text = text.trim_ascii();
    let first_mark = text
        .bytes()
        .find(|byte| matches!(byte, b':' | b'/' | b'?' | b'#'));
    let has_sound_scheme =
        || url::scheme(text).is_some_and(|scheme| !matches!(&text[scheme.len()..], ":" | "://"));
    (first_mark != Some(b':') || has_sound_scheme())
        && has_sound_escapes(text)
        && memchr::memchr_iter(b'#', text.as_bytes()).nth(1).is_none()
}

fn is_target(text: &str) -> bool {
    !text.starts_with('_')
        || ["_blank", "_self", "_parent", "_top"]
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(text))
}

/// RDFa's `prefix` attribute.
fn is_prefix_list(text: &str) -> bool {
    let mut words = text.split_ascii_whitespace();
    while let Some(prefix) = words.next() {
        if !prefix.strip_suffix(':').is_some_and(is_ncname) || words.next().is_none() {
            return false;
        }
    }
    true
}

/// SVG 1.1 §7.8.
fn is_aspect_ratio(text: &str) -> bool {
    let is_side = |side: &str| matches!(side, "Min" | "Mid" | "Max");
    let mut words = text
        .split_ascii_whitespace()
        .skip_while(|word| *word == "defer");
    let is_alignment = |word: &str| {
        word == "none"
            || word
                .strip_prefix('x')
                .and_then(|sides| sides.split_once('Y'))
                .is_some_and(|(x, y)| is_side(x) && is_side(y))
    };
    words.next().is_some_and(is_alignment)
        && matches!(
            (words.next(), words.next()),
            (None | Some("meet" | "slice"), None)
        )
}

/// MathML 3 §2.1.5.3.
fn is_color(text: &str) -> bool {
    const NAMES: &str = "aqua black blue fuchsia gray green lime maroon navy olive purple red silver teal white yellow";
    match text.strip_prefix('#') {
        Some(digits) => {
            matches!(digits.len(), 3 | 6) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        }
        None => has_word(Some(NAMES), text),
    }
}

/// MathML 3 §2.1.5.2.
fn is_math_length(text: &str) -> bool {
    let number = text.strip_prefix('-').unwrap_or(text);
    let unit = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    if unit.len() < number.len() {
        return matches!(
            unit,
            "" | "em" | "ex" | "px" | "in" | "cm" | "mm" | "pt" | "pc" | "%"
        );
    }
    let space = text
        .strip_prefix("negative")
        .unwrap_or(text)
        .strip_suffix("mathspace");
    space.is_some_and(|space| {
        matches!(
            space.trim_start_matches("very"),
            "thin" | "thick" | "medium"
        )
    })
}
