//! Corpus runs, benchmarks and generated docs.
fn main() {}
