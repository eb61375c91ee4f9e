//! Expanded names that are cheap to compare.

use std::fmt;

use hexapla_markup::xml::{Attribute, Node, ns};

macro_rules! namespaces {
    ($($variant:ident $prefix:literal $uri:pat,)*) => {
        /// The namespaces that the rules know.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Ns {
            None,
            Other,
            $($variant,)*
        }

        impl Ns {
            pub(crate) fn of(uri: Option<&str>) -> Self {
                match uri {
                    None | Some("") => Self::None,
                    $(Some($uri) => Self::$variant,)*
                    Some(_) => Self::Other,
                }
            }

            /// The prefix that tables and messages use.
            pub(super) fn prefix(self) -> &'static str {
                match self {
                    Self::None | Self::Other => "",
                    $(Self::$variant => $prefix,)*
                }
            }

            pub(super) fn from_prefix(prefix: &str) -> Option<Self> {
                match prefix {
                    $($prefix => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

namespaces! {
    Html "html" ns::XHTML,
    Math "math" ns::MATHML,
    Svg "svg" ns::SVG,
    Epub "epub" ns::EPUB,
    Xml "xml" ns::XML,
    Xlink "xlink" ns::XLINK,
    Opf "opf" ns::OPF,
    Dc "dc" ns::DC,
    Ncx "ncx" ns::NCX,
    Smil "smil" ns::SMIL,
    Container "ocf" ns::CONTAINER,
    Publication "pub" ns::METADATA,
    Rendition "rendition" ns::RENDITION,
    Enc "enc" ns::XMLENC,
    Signature "ds" "http://www.w3.org/2000/09/xmldsig#",
    Compression "compression" "http://www.idpf.org/2016/encryption#compression",
    Ssml "ssml" "http://www.w3.org/2001/10/synthesis",
    Events "ev" "http://www.w3.org/2001/xml-events",
    Xsi "xsi" "http://www.w3.org/2001/XMLSchema-instance",
    Xinclude "xi" "http://www.w3.org/2001/XInclude",
    Dtbook "dtbook" "http://www.daisy.org/z3986/2005/dtbook/",
    Oeb "oeb" "http://openebook.org/namespaces/oeb-package/1.0/",
}

/// A namespace and a local name. It is a tuple so that patterns are short: `Name(Ns::Svg, "a")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name<'a>(pub(crate) Ns, pub(crate) &'a str);

impl<'a> Name<'a> {
    /// The name of an element. Other nodes have an empty one.
    pub(crate) fn of(node: Node<'a, '_>) -> Self {
        let name = node.tag_name();
        Self(Ns::of(name.namespace()), name.name())
    }

    pub(crate) fn ns(self) -> Ns {
        self.0
    }

    pub(crate) fn local(self) -> &'a str {
        self.1
    }

    pub(crate) fn of_attribute(attribute: &Attribute<'a, '_>) -> Self {
        Self(Ns::of(attribute.namespace()), attribute.name())
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Ns::{Container, Dtbook, Html, Math, Ncx, Opf, Other, Publication, Smil, Svg};
        match self.0 {
            Ns::None
            | Other
            | Html
            | Math
            | Svg
            | Opf
            | Ncx
            | Smil
            | Container
            | Dtbook
            | Publication => f.write_str(self.1),
            namespace => write!(f, "{}:{}", namespace.prefix(), self.1),
        }
    }
}
