//! The one URL resolver: references in a book to paths in its container, and back.
//!
//! It follows the WHATWG URL parser for relative references (EPUB 3.3 §4.2.5), and unlike a
//! general parser it tells when a reference tries to leave the container.

use std::borrow::Cow;

pub use crate::percent::{decode, decode_fragment, encode_fragment, encode_path};
use crate::{ContainerPath, Href};

/// What a reference points to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// A file in the container, which need not exist.
    Local(Local),
    /// A URL with a scheme, which is given in lower case; empty for `//host/path`.
    External {
        /// The scheme.
        scheme: String,
    },
    /// The container's root, which is no file.
    Root,
}

/// A reference into the container.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Local {
    /// The file and fragment.
    pub href: Href,
    /// It starts with `/`, or climbs above the root. It is resolved as if it stopped there.
    pub leaks: bool,
    /// It has a `?` part, which is left out.
    pub has_query: bool,
}

/// The scheme of an absolute URL, as written.
pub fn scheme(reference: &str) -> Option<&str> {
    let in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    let end = reference.bytes().position(|byte| !in_scheme(byte))?;
    let (scheme, rest) = reference.split_at_checked(end)?;
    (rest.starts_with(':') && scheme.starts_with(|c: char| c.is_ascii_alphabetic()))
        .then_some(scheme)
}

/// Resolves a reference found in the file `base`. With no base, it is relative to the root, as
/// those in `META-INF` are.
pub fn resolve(base: Option<&ContainerPath>, reference: &str) -> Target {
    let mut reference = Cow::Borrowed(reference.trim_matches(|c| c <= ' '));
    if reference.bytes().any(|byte| byte < b' ') {
        reference = Cow::Owned(reference.replace(['\t', '\n', '\r'], ""));
    }
    if let Some(scheme) = scheme(&reference).or(reference.starts_with("//").then_some("")) {
        let scheme = scheme.to_ascii_lowercase();
        return Target::External { scheme };
    }
    let (rest, fragment) = reference.split_once('#').unwrap_or((&reference, ""));
    let (path, query) = match rest.split_once('?') {
        Some((path, query)) => (path, Some(query)),
        None => (rest, None),
    };
    let is_absolute = path.starts_with(['/', '\\']);
    let (path, climbs_out) = match base {
        Some(base) if path.is_empty() => (Some(base.clone()), false),
        _ => {
            let folder = base
                .filter(|_| !is_absolute)
                .map_or("", ContainerPath::folder);
            let joined = ContainerPath::joined(folder, decode(path).split(['/', '\\']));
            (joined.path, joined.climbs_out)
        }
    };
    path.map_or(Target::Root, |path| {
        Target::Local(Local {
            href: Href::new(path, Some(&decode_fragment(fragment))),
            leaks: is_absolute || climbs_out,
            has_query: query.is_some(),
        })
    })
}

/// The reference that leads from the file `from` (or from the root) to the file `to`.
pub fn relative(from: Option<&ContainerPath>, to: &ContainerPath) -> String {
    let folders = from.map_or("", ContainerPath::folder).split('/');
    let mut folders = folders.filter(|name| !name.is_empty()).peekable();
    let mut rest = to.as_str();
    while let Some((first, after)) = rest.split_once('/') {
        if folders.next_if_eq(&first).is_none() {
            break;
        }
        rest = after;
    }
    "../".repeat(folders.count()) + &encode_path(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn local(reference: &str) -> (String, bool) {
        match resolve(Some(&ContainerPath::from_normal("a/b/c.xhtml")), reference) {
            Target::Local(local) => (local.href.to_string(), local.leaks),
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn resolves_like_a_browser() {
        assert_eq!(local("../d%20e.png"), ("a/d%20e.png".into(), false));
        assert_eq!(local(" #n%C3%B8te "), ("a/b/c.xhtml#nøte".into(), false));
        assert_eq!(local("..\\x.css?v=1"), ("a/x.css".into(), false));
        assert_eq!(local("caf%E9.png"), ("a/b/café.png".into(), false));
    }

    #[test]
    fn tells_when_a_reference_leaves_the_container() {
        assert_eq!(local("../../../x"), ("x".into(), true));
        assert_eq!(local("%2e%2e%2f..%2f..%2fx"), ("x".into(), true));
        assert_eq!(local("/x"), ("x".into(), true));
        let scheme = "https".into();
        assert_eq!(resolve(None, "HTTPS://x/y"), Target::External { scheme });
    }

    #[test]
    fn relative_references_resolve_back() {
        for to in ["a/b/x y#.png", "a/bb/x", "x:y", "a/b/c/d", "a/b"] {
            let to = ContainerPath::from_normal(to);
            let reference = relative(Some(&ContainerPath::from_normal("a/b/c.xhtml")), &to);
            assert_eq!(local(&reference).0, Href::new(to, None).to_string());
        }
    }
}
