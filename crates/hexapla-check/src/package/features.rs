//! Whether an item's properties tell what its document uses (EPUB 3.3 §5.6.2.1).

use hexapla_container::media_type::{SVG, XHTML};

use crate::model::{Facts, Item, Rendition};
use crate::rules::package::{PROPERTY_MISSING, PROPERTY_NEEDLESS, REMOTE_NEEDLESS, REMOTE_UNSEEN};
use crate::sink::Sink;

pub(crate) fn check_features(
    rendition: &Rendition<'_>,
    item: &Item<'_>,
    facts: &Facts,
    sink: &mut Sink<'_>,
) {
    let uses = facts.features;
    let target = &item.target;
    // `svg` may also be declared for SVG that is only referred to (§D.6.6).
    let refers_to_svg = || {
        let mut embedded = facts
            .references
            .iter()
            .filter(|reference| reference.embeds());
        embedded.any(|reference| {
            rendition
                .package
                .item(&reference.link.target)
                .is_some_and(|item| item.media_type == SVG)
        })
    };
    let features = [
        ("mathml", uses.mathml),
        ("scripted", uses.scripted),
        ("svg", uses.svg),
        ("switch", uses.switch),
        ("remote-resources", uses.remote),
    ];
    for (property, is_used) in features {
        let rule = match (is_used, item.has(property), property) {
            (true, false, _) => {
                sink.at(
                    PROPERTY_MISSING,
                    item.node,
                    format_args!("`{target}` needs the property `{property}`"),
                );
                continue;
            }
            (false, true, "remote-resources") if uses.scripted => REMOTE_UNSEEN,
            (false, true, "remote-resources") => REMOTE_NEEDLESS,
            (false, true, "svg") if refers_to_svg() => continue,
            (false, true, _) if matches!(item.media_type, XHTML | SVG) => PROPERTY_NEEDLESS,
            _ => continue,
        };
        sink.at(
            rule,
            item.node,
            format_args!(
                "`{target}` has the property `{property}`, but its markup shows no need for it"
            ),
        );
    }
}
