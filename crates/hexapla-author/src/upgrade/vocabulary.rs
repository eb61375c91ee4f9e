//! What HTML still allows of XHTML 1.1 and its forerunners, and what stands in for the rest.

use hexapla_markup::xml::{Node, ns};

fn among(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

const BLOCKS: &str = "address article aside blockquote center details dialog dir div dl fieldset \
    figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol p pre search section table ul";

const OTHER_ELEMENTS: &str = "a span i em b br img li td tr strong sup sub code abbr area audio base bdi \
    bdo body button canvas caption cite col colgroup data datalist dd del dfn dt embed figcaption head \
    html iframe input ins kbd label legend link map mark meta meter noscript object optgroup option \
    output param picture progress q rb rp rt rtc ruby s samp script select slot small source style \
    summary tbody template textarea tfoot th thead time title track u var video wbr";

const GLOBAL_ATTRIBUTES: &str = "class id style title lang dir accesskey contenteditable draggable hidden \
    role spellcheck tabindex translate itemid itemprop itemref itemscope itemtype about content datatype \
    prefix property resource typeof vocab";

/// An element that takes the place of an obsolete one, and the style that makes it look the same.
pub(super) type StandIn = (&'static str, &'static [(&'static str, &'static str)]);

/// The obsolete elements that a style sheet may select by name.
pub(super) fn is_replaceable(tag: &str) -> bool {
    among(
        "acronym big center dd dir dl dt font nobr strike tfoot tt",
        tag,
    )
}

/// What stands in for `element`, if HTML does not allow it where it is. `in_loose_list` tells
/// that it is, or is a child of, a `dl` that [`is_loose_list`].
pub(super) fn stand_in(element: Node, tag: &str, in_loose_list: bool) -> Option<StandIn> {
    let parent = element
        .parent()
        .map_or("", |parent| parent.tag_name().name());
    let inline = || {
        if has_block(element) && !among("p span a", parent) {
            "div"
        } else {
            "span"
        }
    };
    Some(match tag {
        "acronym" => ("abbr", &[]),
        "applet" => ("object", &[]),
        "big" => (inline(), &[("font-size", "larger")]),
        // The second value also centres tables and other blocks, as the element did.
        "center" => (
            "div",
            &[("text-align", "center"), ("text-align", "-webkit-center")],
        ),
        "col" if parent == "table" => ("colgroup", &[]),
        "dd" if in_loose_list => ("div", &[("margin-left", "40px")]),
        "dl" if in_loose_list => ("div", &[("margin-top", "1em"), ("margin-bottom", "1em")]),
        "dt" if in_loose_list => ("div", &[]),
        "dfn"
            if element
                .ancestors()
                .skip(1)
                .any(|outer| outer.has_tag_name("dfn")) =>
        {
            ("i", &[])
        }
        "dir" => ("ul", &[]),
        "listing" | "plaintext" | "xmp" => ("pre", &[]),
        "nobr" => ("span", &[("white-space", "nowrap")]),
        "noscript" if parent != "head" => (if has_block(element) { "div" } else { "span" }, &[]),
        "strike" => ("s", &[]),
        "tfoot" if element.next_sibling_element().is_some() => {
            ("tbody", &[("display", "table-footer-group")])
        }
        "tt" => ("samp", &[]),
        _ if among(OTHER_ELEMENTS, tag) || among(BLOCKS, tag) => return None,
        _ if parent == "head" => ("template", &[]),
        _ => (inline(), &[]),
    })
}

fn has_block(element: Node) -> bool {
    element
        .children()
        .any(|child| among(BLOCKS, child.tag_name().name()))
}

/// XHTML 1.1 allows terms and definitions in any order; HTML wants terms, then definitions.
pub(super) fn is_loose_list(list: Node) -> bool {
    let is = |child: Option<Node>, name| {
        child.is_some_and(|child| child.has_tag_name((ns::XHTML, name)))
    };
    list.has_tag_name("dl")
        && (is(list.first_element_child(), "dd") || is(list.last_element_child(), "dt"))
}

/// Whether HTML allows this attribute, with this value, on an element of this name.
pub(super) fn allows(element: Node, tag: &str, name: &str, value: &str) -> bool {
    let is_number = !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
    match name {
        "width" | "height" => {
            return is_number && among("img object embed iframe video canvas input", tag);
        }
        "colspan" | "span" if !is_number || value == "0" => return false,
        "rowspan" | "tabindex" if value.parse::<i32>().is_err() => return false,
        "span" if element.first_element_child().is_some() => return false,
        "alt" if tag == "area" => return element.has_attribute("href"),
        "ismap" => return element.ancestors().any(|outer| outer.has_attribute("href")),
        "border" => return tag == "table" && matches!(value, "" | "1"),
        "dir" => return matches!(value, "ltr" | "rtl" | "auto"),
        "value" if tag == "li" => {
            return element.parent().is_some_and(|list| list.has_tag_name("ol"));
        }
        "target" | "rel" | "hreflang" | "type" if tag == "a" => {
            return element.has_attribute("href") && !value.is_empty();
        }
        _ => {}
    }
    let own = match tag {
        "a" => "href download",
        "area" => "coords href rel shape target",
        "audio" | "video" => "autoplay controls loop muted poster preload src",
        "base" => "href target",
        "blockquote" | "q" => "cite",
        "button" | "fieldset" | "form" | "input" | "label" | "optgroup" | "option" | "select"
        | "textarea" => {
            return !among("align border", name);
        }
        "col" | "colgroup" => "span",
        "del" | "ins" => "cite datetime",
        "details" => "open",
        "embed" | "iframe" => "name src type allowfullscreen sandbox srcdoc",
        "img" => "alt sizes src srcset usemap",
        "link" => "href hreflang media rel sizes type",
        "map" => "name",
        "meta" => "charset http-equiv name",
        "object" => "data name type",
        "ol" => "reversed start type",
        "param" | "data" => "name value",
        "script" => "async defer src type",
        "source" | "track" => "default kind label media sizes src srclang srcset type",
        "style" => "media type",
        "td" => "colspan headers rowspan",
        "th" => "colspan headers rowspan scope",
        "time" => "datetime",
        _ => "",
    };
    among(GLOBAL_ATTRIBUTES, name)
        || among(own, name)
        || ["data-", "aria-", "on"]
            .iter()
            .any(|prefix| name.starts_with(prefix))
}
