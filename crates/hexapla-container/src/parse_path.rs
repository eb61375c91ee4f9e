//! Reading a [`ContainerPath`] from text. It stands apart from the type, which errors contain.

use std::str::FromStr;

use crate::{ContainerPath, Error, Result};

impl FromStr for ContainerPath {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let joined = Self::joined("", text.split('/'));
        if joined.climbs_out {
            return Err(Error::invalid(format!("`{text}` climbs out of the book")));
        }
        joined
            .path
            .ok_or_else(|| Error::invalid(format!("`{text}` names no file")))
    }
}

impl<'de> serde::Deserialize<'de> for ContainerPath {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}
