//! Programs written against each release. See tests/promises/README.md.

#[rustfmt::skip]
#[path = "../../tests/promises/0.1.0/api.rs"]
mod api_0_1_0;
#[path = "../../tests/promises/0.1.0/programs.rs"]
mod programs_0_1_0;
