//! Results that outlive their book.

use hexapla::report::{LandingReport, PublicationReport, SelectionReport};
use hexapla::{Preferences, Publication};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::books::land;

/// The JSON of a value, which must give the value again.
fn json<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug + Send + 'static>(
    value: T,
) -> Value {
    let json = serde_json::to_value(&value).unwrap();
    assert_eq!(serde_json::from_value::<T>(json.clone()).unwrap(), value);
    json
}

#[test]
fn reports_are_owned_and_go_through_json() {
    let book = Publication::open("tests/books/lamp").unwrap();
    let french = Preferences::new().language("fr").unwrap();
    let publication = PublicationReport::from(&book);
    let selection = SelectionReport::from(&book.select(&french));
    let landing = LandingReport::from(&land(&book, "epubcfi(/6/4!/4/4)", "en", "fr"));
    drop(book);

    assert_eq!(json(publication)["renditions"][1]["label"], "Français");
    assert_eq!(json(selection)["trace"][0]["outcome"], "rejected");
    assert_eq!(json(landing)["text"], "Le vent tomba.");
}
