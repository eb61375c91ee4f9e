//! The one definition of a rule. Each area defines its own with [`rules!`].

use std::fmt;

use hexapla::Remedy;

/// A program's own words for a [`Remedy`], such as the flag or command that applies it. Where it
/// gives `None`, the general hint stands.
pub type Wording = fn(&Remedy) -> Option<String>;

/// How grave a finding is. The variants are ordered from the mildest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Advice, which is given only [on request](crate::Options::usage).
    Usage,
    /// A fact that may be of interest.
    Info,
    /// A recommendation (a SHOULD) is not followed.
    Warning,
    /// A requirement (a MUST) is not met.
    Error,
    /// A requirement is not met, and so the file or the book could not be checked to its end.
    Fatal,
}

impl Severity {
    /// The severity in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Usage => "usage",
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
            Self::Fatal => "fatal",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Something that a publication must or should do, with its manual page.
///
/// ```
/// use hexapla_check::{Rule, Severity};
///
/// let rule = Rule::find("rsc-007").expect("a rule that EPUBCheck has too");
/// assert_eq!((rule.id(), rule.severity()), ("RSC-007", Severity::Error));
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub(crate) id: &'static str,
    pub(crate) severity: Severity,
    pub(crate) section: &'static str,
    pub(crate) hint: &'static str,
    /// The job or option that mends a breach, if there is one.
    pub(crate) remedy: Option<&'static str>,
    /// The lines of the doc comment.
    pub(crate) page: &'static [&'static str],
}

impl Rule {
    /// EPUBCheck's id where it has the rule, else one that starts with `MR-`.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The severity of its findings.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What it reports, in one sentence.
    pub fn summary(&self) -> &'static str {
        self.page.first().map_or("", |line| line.trim())
    }

    /// Why it matters and where it applies, in Markdown. Empty where the summary says all.
    pub fn explanation(&self) -> String {
        let lines = self.page.iter().skip(1);
        let lines: Vec<_> = lines
            .map(|line| line.strip_prefix(' ').unwrap_or(line))
            .collect();
        lines.join("\n").trim().to_owned()
    }

    /// How to mend it.
    pub fn hint(&self) -> &'static str {
        self.hint
    }

    /// The job or option that mends it (`merge`, `align`, `pack` or `limits`), about its id.
    pub fn remedy(&self) -> Option<Remedy> {
        Some(Remedy::new(self.remedy?).about(self.id))
    }

    pub(crate) fn worded_hint(&self, wording: Wording) -> String {
        let worded = self.remedy().as_ref().and_then(wording);
        worded.unwrap_or_else(|| self.hint.to_owned())
    }

    /// The standard and section that it comes from.
    pub fn section(&self) -> &'static str {
        self.section
    }
}

/// Defines an area's rules, and `RULES`, which lists them for `AREAS` in `rules/mod.rs`.
///
/// The first line of a rule's doc comment is its summary, and the rest is its explanation. The
/// hint names no command: `=> "pack"` after it says which job mends the fault.
macro_rules! rules {
    ($($(#[doc = $line:literal])+ $name:ident($id:literal, $severity:ident, $section:literal) $hint:literal $(=> $remedy:literal)?;)*) => {
        $(
            $(#[doc = $line])+
            pub(crate) static $name: &$crate::Rule = &$crate::Rule {
                id: $id,
                severity: $crate::Severity::$severity,
                section: $section,
                hint: $hint,
                remedy: [$($remedy)?].first().copied(),
                page: &[$($line),+],
            };
        )*
        pub(crate) static RULES: &[&$crate::Rule] = &[$($name),*];
    };
}

pub(crate) use rules;
