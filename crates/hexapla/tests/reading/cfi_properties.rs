//! Properties of CFIs, on generated paths and documents.

use hexapla::Cfi;
use hexapla::text::{Point, is_blank};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::books::Book;

fn value() -> impl Strategy<Value = String> {
    "[a-c 😀%!/:^\\[\\](),;=]{1,4}".prop_map(|text| {
        text.chars()
            .flat_map(|c| ["^[](),;=".contains(c).then_some('^'), Some(c)])
            .flatten()
            .collect()
    })
}

fn steps() -> impl Strategy<Value = String> {
    let step = (any::<bool>(), 0..12u32, prop::option::of(value())).prop_map(
        |(is_indirect, index, id)| {
            format!(
                "{}/{index}{}",
                if is_indirect { "!" } else { "" },
                id.map_or(String::new(), |id| format!("[{id}]"))
            )
        },
    );
    prop::collection::vec(step, 0..4).prop_map(|steps| steps.concat())
}

fn local_path() -> impl Strategy<Value = String> {
    let offset = prop_oneof![
        Just(String::new()),
        (0..400u32, value(), value()).prop_map(|(offset, a, b)| format!(":{offset}[{a},{b};s=a]")),
        (0..400u32).prop_map(|quarters| format!("~{}", f64::from(quarters) / 4.0)),
        (0..=100u32, 0..=100u32).prop_map(|(x, y)| format!("~1@{x}:{y}")),
    ];
    (steps(), offset).prop_map(|(steps, offset)| steps + &offset)
}

fn cfi_text() -> impl Strategy<Value = String> {
    prop_oneof![
        local_path().prop_map(|path| format!("epubcfi(/6{path})")),
        (steps(), local_path(), local_path())
            .prop_map(|(parent, start, end)| format!("epubcfi(/6{parent},{start},{end})")),
    ]
}

fn markup() -> impl Strategy<Value = String> {
    let leaves = [
        "<br/>",
        "<img/>",
        "<!--c-->",
        "<![CDATA[<]]>",
        "&amp;",
        "\n ",
        "<a id='x'/>",
        "<rt>r</rt>",
        "<script>s</script>",
    ];
    let leaf = prop_oneof![
        "[ab é本😀]{1,5}",
        prop::sample::select(leaves.to_vec()).prop_map(String::from)
    ];
    leaf.prop_recursive(4, 24, 5, |inner| {
        let name = prop::sample::select(vec!["p", "div", "b", "span"]);
        (name, prop::collection::vec(inner, 0..5))
            .prop_map(|(name, parts)| format!("<{name}>{}</{name}>", parts.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_gives_back_what_was_parsed(text in cfi_text()) {
        prop_assert_eq!(text.parse::<Cfi>().unwrap().to_string(), text);
    }

    #[test]
    fn the_order_is_total_and_ignores_assertions(texts in prop::collection::vec(cfi_text(), 8)) {
        let mut cfis: Vec<Cfi> = texts.iter().map(|text| text.parse().unwrap()).collect();
        cfis.sort();
        for (at, a) in cfis.iter().enumerate() {
            for b in &cfis[at..] {
                prop_assert!(a <= b && a.start() <= b.start());
                prop_assert_eq!(a.cmp(b), b.without_assertions().cmp(a).reverse());
            }
        }
    }

    #[test]
    fn generated_cfis_resolve_back_and_sort_as_the_text_does(first in markup(), second in markup()) {
        let book = Book::default().rendition("en", "", &[&first, &second]).open();
        let text = book.default_rendition().text().unwrap();
        let content = |spine| text.document(spine).text().char_indices().filter(|(_, c)| !is_blank(*c)).map(move |(at, _)| Point::new(spine, at));
        let points: Vec<_> = content(0).chain(content(1)).chain([text.end()]).collect();
        let resolve = |cfi: Cfi| text.resolve(&cfi.to_string().parse().unwrap()).unwrap();
        let cfis: Vec<_> = points.iter().map(|&point| text.point_cfi(point)).collect();
        prop_assert!(cfis.is_sorted_by(|a, b| a < b), "{:?}", cfis);
        for (at, &start) in points.iter().enumerate() {
            let point = resolve(cfis[at].clone());
            prop_assert_eq!((point.extent.start, point.extent.end, point.repair), (start, start, None));
            for &end in points[at + 1..].iter().step_by(3) {
                let passage = resolve(text.passage_cfi(start, end));
                prop_assert_eq!((passage.extent.start, passage.extent.end, passage.repair), (start, end, None));
            }
        }
    }
}
