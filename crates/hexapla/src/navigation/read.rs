//! Each list from the best file that has it.

use hexapla_container::Container;
use hexapla_markup::xml::{Flavor, Xml};

use super::file::NavFile;
use super::{NavPoint, Navigation, document, ncx};
use crate::package::{Item, Package};
use crate::{Result, Warning};

pub(crate) fn read(
    container: &Container,
    package: &Package,
    warnings: &mut Vec<Warning>,
) -> Result<Navigation> {
    let item = package.navigation_document();
    let mut navigation = read_file(container, item, Flavor::Html, document::parse, warnings)?;
    if !navigation.has_contents() || navigation.pages.is_empty() {
        let ncx = read_file(container, package.ncx(), Flavor::Xml, ncx::parse, warnings)?;
        if navigation.contents.is_empty() || (!navigation.has_contents() && ncx.has_contents()) {
            navigation.contents = ncx.contents;
            navigation.other_lists.extend(ncx.other_lists);
        }
        if navigation.pages.is_empty() {
            navigation.pages = ncx.pages;
        }
    }
    if navigation.landmarks.is_empty() {
        navigation.landmarks = package.guide.iter().map(NavPoint::from_guide).collect();
    }
    Ok(navigation)
}

/// The lists of one file; none if it is absent or broken.
fn read_file(
    container: &Container,
    item: Option<&Item>,
    flavor: Flavor,
    parse: fn(&mut NavFile<'_>) -> Navigation,
    warnings: &mut Vec<Warning>,
) -> Result<Navigation> {
    let Some(path) = item.filter(|item| item.is_present()).and_then(Item::path) else {
        return Ok(Navigation::default());
    };
    match Xml::read(container, path, flavor) {
        Ok(xml) => {
            warnings.extend_from_slice(xml.repairs());
            Ok(parse(&mut NavFile {
                container,
                path,
                xml: &xml,
                warnings,
            }))
        }
        Err(error) => {
            warnings.push(error.tolerate("its navigation is left out")?);
            Ok(Navigation::default())
        }
    }
}
