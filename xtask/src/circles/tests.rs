//! Each kind of circle is found, and what only looks like one is not.

use std::fs;

/// The faults of a crate, given as files that each start with `@name `.
fn faults(files: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    for file in files.split('@').skip(1) {
        let (name, text) = file.split_once(' ').unwrap();
        let path = folder.path().join(name).with_extension("rs");
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let found = super::faults_in_sources(&folder.path().join("lib.rs"), folder.path());
    found.unwrap().join("\n")
}

/// The faults of a crate in which `b` uses `a`, and `a` has this code.
fn with_code_in_a(code: &str) -> String {
    faults(&format!(
        "@lib mod a; #[macro_use] mod b; pub use b::{{B as Renamed, make}};
         @a pub struct A; {code}
         @b use crate::a::A; pub struct B; pub fn make() {{}} pub trait T {{}}
            macro_rules! shout {{ () => {{}} }} generate!(Made);"
    ))
}

#[test]
fn every_way_to_name_an_item_closes_a_circle() {
    for code in [
        "use crate::b::B;",
        "use super::{b::{T as _}};",
        "use crate::Renamed;",
        "use crate::b::{self as other}; fn f() { other::make() }",
        "use crate::b::*; fn f(_: B) {}",
        "use super::*; fn f() { let make = make(); }",
        "fn f() { self::super::b::make() }",
        "fn f() -> Vec<crate::b::Made> {}",
        "fn f() { println!(\"{}\", [crate::make()]) }",
        "macro_rules! m { () => { $crate::b::B } }",
        "fn f() { shout!() }",
        "mod inline { use super::super::b::B; }",
        "pub use crate::b::B; fn f(_: B) {}",
        "#[cfg(not(test))] use crate::b::B;",
    ] {
        assert!(
            with_code_in_a(code).starts_with("circle under lib.rs: a, b"),
            "{code}"
        );
    }
}

#[test]
fn tests_reexports_and_namesakes_are_no_uses() {
    for code in [
        "pub use crate::b::B;",
        "#[cfg(test)] mod tests { use crate::b::B; }",
        "#[cfg(all(test, unix))] use crate::b::B;",
        "#[test] fn t() { crate::make() }",
        "impl A { #[cfg(test)] fn f() { crate::make() } }",
        "use crate::b::*; fn f(make: u8) { make; dbg!(x.make, make); }",
        "use crate::b::*; use other::B; fn f(_: B) {}",
        "/// See [`crate::b::B`].\nfn f() {}",
    ] {
        assert_eq!(with_code_in_a(code), "", "{code}");
    }
}

#[test]
fn a_circle_of_three_is_shown_with_its_items_and_no_others() {
    let found = faults(
        "@lib mod a; mod b; mod c; mod d;
         @a use crate::{b::B, d::D}; pub struct A; @b use crate::c::C; pub struct B;
         @c use crate::a::A; pub struct C; @d pub struct D;",
    );
    let expected =
        "circle under lib.rs: a, b, c a -> b a.rs:1: B b -> c b.rs:1: C c -> a c.rs:1: A";
    assert_eq!(Vec::from_iter(found.split_whitespace()).join(" "), expected);
}

#[test]
fn siblings_form_a_circle_through_different_files_below_them() {
    let found = faults(
        "@lib mod a; mod b; @a/mod mod x; pub mod y; @a/x use crate::b::B; @a/y pub struct Y;
         @b mod z; pub struct B; @b/z use crate::a::y::Y;",
    );
    assert!(found.starts_with("circle under lib.rs: a, b"), "{found}");
}

#[test]
fn a_parent_may_not_use_a_child_that_uses_it() {
    let with_parent = |code: &str| {
        faults(&format!(
            "@lib mod a; @a/mod mod child; pub struct A; {code}
             @a/child use super::A; pub fn f() {{}} impl A {{ pub fn m(&self) {{}} }}"
        ))
    };
    assert_eq!(with_parent("pub use child::f;"), "");
    for code in [
        "fn g() { child::f() }",
        "impl A { fn g(&self) { self.m() } }",
    ] {
        assert!(with_parent(code).contains("(that file), child"), "{code}");
    }
}

#[test]
fn hidden_items_are_faults() {
    for code in [
        "#[doc(hidden)] pub fn f() {}",
        "#[doc(hidden)] pub use std::fs;",
        "#[doc(hidden)] pub mod m {}",
        "impl A { #[cfg_attr(unix, doc(hidden))] pub fn f() {} }",
    ] {
        assert!(
            with_code_in_a(code).starts_with("a.rs:1: #[doc(hidden)]"),
            "{code}"
        );
    }
}
