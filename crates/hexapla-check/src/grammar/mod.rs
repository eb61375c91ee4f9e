//! Which elements and attributes each format allows: declarative tables, and their validator.
//!
//! The tables are under `tables/`. A statement starts in the first column and runs on over
//! indented lines, and `# ` starts a comment.
//!
//! | statement | meaning |
//! |---|---|
//! | `in html` | element names with no prefix are in this namespace from here on |
//! | `$name = a\|b\|<int>` | a value type: keywords, `<builtin>`s and `$type`s. `~` in front ignores letter case, and `*` or `+` behind makes it a list |
//! | `@name = a b! c=TYPE @other` | attributes. `!` marks a required one, and no type means any text. `data-*`, `*:*` (foreign), `*` (unprefixed) and `**` are wildcards |
//! | `@role:name = …` | the attributes that this ARIA role adds |
//! | `%name = a b.kind %other -c` | a set of elements. `#text`, `#custom`, `#foreign` and `#any` are wildcards |
//! | `<a b.kind> [x] [y=1\|2] ATTRIBUTES = MODEL` | a production. Of those with one name, the first whose `[guards]` hold applies |
//!
//! A model is a regular expression over elements and sets with `, | ( ) ? * +`, or nothing for an
//! empty element, or `text TYPE`. `; some a b` and `; once a b` add counts for children that may
//! come in any order. `b.kind` is the element `b` as it is defined in a certain context. The
//! production `unknown` of a namespace stands for the elements that it does not define.

mod attributes;
mod automaton;
mod compile;
mod compiled;
mod messages;
mod names;
mod validate;
mod validator;
mod value;

use std::sync::LazyLock;

use compiled::Grammar;
pub(crate) use names::{Name, Ns};

macro_rules! grammars {
    ($($(#[$doc:meta])* $name:ident = $($table:literal),+;)*) => {
        $(
            $(#[$doc])*
            pub(crate) static $name: LazyLock<Grammar> = LazyLock::new(|| {
                Grammar::compile(&[$(include_str!(concat!("tables/", $table, ".txt"))),+])
            });
        )*

        #[test]
        fn the_tables_are_sound() {
            $(assert_eq!($name.faults(), [""; 0], stringify!($name));)*
        }
    };
}

grammars! {
    /// `META-INF`: roots `container`, `container.epub2`, `encryption` and `signatures`.
    CONTAINER = "container";
    /// Root `package`.
    PACKAGE_3 = "package3";
    /// Root `package`.
    PACKAGE_2 = "package2";
    /// Roots `html` and `svg:svg.document`.
    CONTENT_3 = "aria", "html-attributes", "html", "html-forms", "mathml", "svg3", "svg";
    /// Roots `html` and `svg:svg`.
    CONTENT_2 = "xhtml11", "svg2", "svg";
    /// Root `dtbook`.
    DTBOOK = "dtbook";
    /// Root `ncx`.
    NCX = "ncx";
    /// Root `smil`.
    OVERLAY = "overlay";
    /// Roots `pub:metadata` and `html:html`.
    RENDITIONS = "renditions";
}
