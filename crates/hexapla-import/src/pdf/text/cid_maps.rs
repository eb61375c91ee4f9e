//! The characters of Chinese, Japanese and Korean fonts that have no `ToUnicode` map, and number
//! their glyphs by one of Adobe's collections instead (ISO 32000-2 §9.10.2).

use std::collections::HashMap;
use std::sync::Arc;

use hayro::hayro_interpret::hayro_cmap::{BfString, CMap, CMapName, CidFamily, load_embedded};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{self, Array, Dict, Name, Object};

struct CidMap {
    /// From character codes to the collection's numbers; `None` where they are the same.
    encoding: Option<Arc<CMap>>,
    unicode: Arc<CMap>,
}

/// By the font's name, without the tag of its subset.
#[derive(Default)]
pub(in crate::pdf) struct CidMaps(HashMap<String, CidMap>);

impl CidMaps {
    pub(in crate::pdf) fn read(pdf: &Pdf) -> Self {
        let mut parsed = HashMap::new();
        let mut load = |name: CMapName<'_>| {
            let parse = || CMap::parse(load_embedded(name)?, load_embedded).map(Arc::new);
            parsed
                .entry(name.to_bytes().to_vec())
                .or_insert_with(parse)
                .clone()
        };
        let mut map_of = |font: Dict<'_>| {
            let descendant = font
                .get::<Array<'_>>("DescendantFonts")?
                .iter::<Dict<'_>>()
                .next()?;
            let system: Dict<'_> = descendant.get("CIDSystemInfo")?;
            let [registry, ordering] =
                ["Registry", "Ordering"].map(|key| system.get::<object::String<'_>>(key));
            let unicode =
                load(CidFamily::from_registry_ordering(&registry?, &ordering?).ucs2_cmap()?)?;
            let encoding = match font.get::<Object<'_>>("Encoding")? {
                Object::Name(name) if name.starts_with(b"Identity") => None,
                Object::Name(name) => Some(load(CMapName::from_bytes(&name))?),
                other => Some(
                    CMap::parse(&other.into_stream()?.decoded_data().ok()?, load_embedded)?.into(),
                ),
            };
            let name = font.get::<Name<'_>>("BaseFont")?;
            Some((
                without_subset(name.as_str()).to_owned(),
                CidMap { encoding, unicode },
            ))
        };
        let fonts = pdf.objects().into_iter().filter_map(Object::into_dict);
        Self(
            fonts
                .filter(|it| !it.contains_key("ToUnicode"))
                .filter_map(&mut map_of)
                .collect(),
        )
    }

    pub(super) fn get(&self, font: &str, code: u32) -> Option<BfString> {
        let map = self.0.get(without_subset(font))?;
        let number = match &map.encoding {
            Some(encoding) => (1..=4).find_map(|length| encoding.lookup_cid_code(code, length))?,
            None => code,
        };
        map.unicode.lookup_bf_string(number)
    }
}

fn without_subset(name: &str) -> &str {
    name.split_once('+')
        .filter(|(tag, _)| tag.len() == 6)
        .map_or(name, |(_, name)| name)
}
