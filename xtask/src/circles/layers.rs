//! The order of the crates. Dependencies point down it only.

/// From the top. Crates in one row may not use each other.
const ROWS: &[&[&str]] = &[
    &["xtask"],
    &["hexapla-cli", "hexapla-python", "hexapla-wasm"],
    &["hexapla-serve"],
    &["hexapla-check"],
    &["hexapla-author"],
    &["hexapla-import"],
    &["hexapla-link"],
    &["hexapla"],
    &["hexapla-markup"],
    &["hexapla-container"],
    &["hexapla-align", "hexapla-speech"],
];

fn row_of(name: &str) -> Option<usize> {
    ROWS.iter().position(|row| row.contains(&name))
}

/// What is wrong with a crate's dependencies on the project's other crates.
pub(super) fn faults(name: &str, dependencies: &[&str]) -> Vec<String> {
    let Some(row) = row_of(name) else {
        return vec![format!("{name} has no row in {}", file!())];
    };
    let fault_of = |dependency: &&str| {
        let reason = match row_of(dependency) {
            None => "which has no row",
            Some(other) if other < row => "which is above it",
            Some(other) if other == row => "which is beside it",
            // The reader is the proof that the model's public API is enough to write one.
            other if name == "hexapla-serve" && other > row_of("hexapla") => {
                "but may use only `hexapla` and the job crates"
            }
            Some(_) => return None,
        };
        Some(format!("{name} depends on {dependency}, {reason}"))
    };
    dependencies.iter().filter_map(fault_of).collect()
}

#[test]
fn dependencies_point_down_only() {
    assert!(faults("hexapla-author", &["hexapla-link", "hexapla-markup"]).is_empty());
    assert!(
        faults(
            "hexapla-serve",
            &["hexapla", "hexapla-author", "hexapla-check"]
        )
        .is_empty()
    );
    for (name, dependency, reason) in [
        ("hexapla", "hexapla-link", "above"),
        ("hexapla-container", "hexapla-markup", "above"),
        ("hexapla-python", "hexapla-cli", "beside"),
        ("hexapla-serve", "hexapla-container", "may use only"),
        ("hexapla-cli", "hexapla-new", "no row"),
        ("hexapla-new", "hexapla", "no row"),
    ] {
        assert!(
            faults(name, &[dependency]).concat().contains(reason),
            "{name}"
        );
    }
}
