//! What the maker of a merged book may choose.

use std::str::FromStr;

use hexapla::MediaQuery;
use hexapla::{AccessMode, Error, Layout, Result};
use hexapla_markup::collapse;

use crate::MappingOptions;
use crate::language::valid_tag;

/// How to [`merge`](crate::merge).
///
/// ```
/// use hexapla_author::MergeOptions;
///
/// let options = MergeOptions::new()
///     .set("2.label=Large print".parse()?)
///     .set("2.media=(min-width: 900px)".parse()?)
///     .identifier("urn:isbn:9780000000002");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MergeOptions {
    pub(super) settings: Vec<Setting>,
    pub(super) identifier: Option<String>,
    pub(super) mapping: MappingOptions,
}

impl MergeOptions {
    /// Everything is inferred.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides one attribute of one rendition. Of two for the same, the later holds.
    #[must_use]
    pub fn set(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }

    /// Sets how the mapping is written.
    #[must_use]
    pub fn mapping(mut self, mapping: MappingOptions) -> Self {
        self.mapping = mapping;
        self
    }

    /// Gives the publication its unique identifier, in place of one derived from the renditions'.
    #[must_use]
    pub fn identifier(mut self, identifier: impl Into<String>) -> Self {
        self.identifier =
            Some(identifier.into()).filter(|identifier| !identifier.trim().is_empty());
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Attribute {
    Label,
    Language,
    Layout,
    AccessMode,
    Media,
}

impl Attribute {
    /// The value as the container must have it, or why it is none.
    pub(super) fn normalize(self, value: &str) -> Result<String> {
        match self {
            Self::Label => Ok(collapse(value)),
            Self::Language => valid_tag(value).ok_or_else(|| {
                Error::invalid(format!(
                    "`{value}` is not a language tag, such as `fr` or `zh-Hant`"
                ))
            }),
            Self::Layout => Ok(value.parse::<Layout>()?.to_string()),
            Self::AccessMode => {
                let mut modes = Vec::new();
                for word in value
                    .split([' ', ',', '\t', '\n'])
                    .filter(|word| !word.is_empty())
                {
                    let mode = word.parse::<AccessMode>()?.as_str();
                    modes.extend((!modes.contains(&mode)).then_some(mode));
                }
                Ok(modes.join(" "))
            }
            Self::Media => {
                let query = MediaQuery::parse(value);
                let other_type = query.types().iter().find(|kind| *kind != "all");
                let other_type = other_type
                    .map(|kind| format!("the only media type allowed is `all`, not `{kind}`"));
                match query.faults().first().cloned().or(other_type) {
                    Some(fault) => Err(Error::invalid(format!(
                        "`{value}` is not a media query for a rendition: {fault}"
                    ))),
                    None => Ok(value.to_owned()),
                }
            }
        }
    }
}

/// One attribute of one rendition, parsed from `NUMBER.NAME=VALUE`.
///
/// Renditions count from 1 in the merged book. The names are `label`, `language`, `layout`,
/// `access-mode` and `media`. An empty value leaves the attribute out.
///
/// ```
/// use hexapla_author::Setting;
///
/// assert!("2.access-mode=textual,auditory".parse::<Setting>().is_ok());
/// assert!("2.media=(min-width: 900)".parse::<Setting>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub(super) rendition: usize,
    pub(super) attribute: Attribute,
    pub(super) value: Option<String>,
}

impl FromStr for Setting {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || {
            Error::invalid(format!(
                "`{text}` is not NUMBER.NAME=VALUE, such as `2.label=Français`"
            ))
        };
        let (key, value) = text.split_once('=').ok_or_else(malformed)?;
        let (number, name) = key.split_once('.').ok_or_else(malformed)?;
        let rendition = number
            .trim()
            .parse()
            .ok()
            .filter(|number| *number > 0)
            .ok_or_else(malformed)?;
        let attribute = match &*name.trim().to_ascii_lowercase().replace(['-', '_'], "") {
            "label" => Attribute::Label,
            "language" => Attribute::Language,
            "layout" => Attribute::Layout,
            "accessmode" | "accessmodes" => Attribute::AccessMode,
            "media" => Attribute::Media,
            _ => {
                let known = "label, language, layout, access-mode or media";
                return Err(Error::invalid(format!(
                    "`{name}` is not an attribute of a rendition: use {known}"
                )));
            }
        };
        let value = Some(value.trim()).filter(|value| !value.is_empty());
        let value = value
            .map(|value| attribute.normalize(value))
            .transpose()?
            .filter(|value| !value.is_empty());
        Ok(Self {
            rendition,
            attribute,
            value,
        })
    }
}
