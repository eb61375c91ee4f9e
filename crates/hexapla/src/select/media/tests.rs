use super::*;

fn on_tablet(query: &str) -> Option<bool> {
    let mut environment = Environment::default();
    environment.set_viewport(600.0, 900.0);
    for (name, value) in [
        ("resolution", "1.5dppx"),
        ("color", "8"),
        ("color-gamut", "p3"),
    ] {
        environment.set(name, value).unwrap();
    }
    MediaQuery::parse(query).evaluate(&environment)
}

#[test]
fn true_queries() {
    for query in [
        "screen and (MAX-WIDTH: 37.5em)",
        "(500px < width <= 6.25in)",
        "(900px >= height > 1cm)",
        "(aspect-ratio: 2 / 3)",
        "(resolution: 144dpi)",
        "not print",
        "tv, (orientation: portrait)",
        "(color) or (wings)",
        "not ((width: 1px) and (wings))",
        "(width: calc(2 * (200px + 100px)))",
        "(height: 150vw)",
        "(width: min(600px, 50em))",
        "(color-gamut: srgb)",
        "(-webkit-min-device-pixel-ratio: 1.5)",
        "(min-width: 0)",
        "(color",
        "}, all",
    ] {
        assert_eq!(on_tablet(query), Some(true), "{query}");
    }
}

#[test]
fn false_and_faulty_queries() {
    for query in [
        "(width < 600px)",
        "(color-gamut: rec2020)",
        "not (wings)",
        "(min-width: 500)",
        "not (min-width: 500)",
        "(width < = 700px)",
        "(1px < width > 2px)",
        "(min-color)",
        "(orientation > portrait)",
        "all and (color) or (color)",
        "not(color)",
        "width: 600px",
        "(monochrome) and (width: 1px)",
        ",",
    ] {
        assert_eq!(on_tablet(query), Some(false), "{query}");
    }
}

#[test]
fn a_feature_that_was_not_given_is_unknown() {
    for query in [
        "(monochrome)",
        "not (monochrome)",
        "(color) and (hover)",
        "(width: 1px), (grid)",
    ] {
        assert_eq!(on_tablet(query), None, "{query}");
    }
    assert_eq!(on_tablet("(color) or (hover)"), Some(true));
}

#[test]
fn deep_nesting_is_unknown_and_quick() {
    let query = "(".repeat(4000) + "color" + &")".repeat(4000);
    assert_eq!(on_tablet(&query), Some(false));
}
