//! The text layer's markup.

use super::*;

fn line(direction: Direction, words: &[(&str, [f64; 4])]) -> String {
    let word = |&(text, [left, top, right, bottom]): &(&str, [f64; 4])| Word {
        text: text.to_owned(),
        area: Area {
            left,
            top,
            right,
            bottom,
        },
        is_joined: false,
    };
    let words = words.iter().map(word).collect();
    let lines = vec![Line {
        words,
        direction,
        turn: 0.0,
    }];
    layer::blocks(&[Block {
        lines,
        ..Block::default()
    }])
}

#[test]
fn evenly_spaced_words_are_one_run_of_escaped_text() {
    let words = [("on", [10., 20., 20., 30.]), ("<up", [25., 20., 40., 30.])];
    let markup = line(Direction::LeftToRight, &words);
    assert!(
        markup.contains("left:10px;top:20px;width:30px;height:10px"),
        "{markup}"
    );
    assert!(
        markup.contains(r#"matrix(0.1,0,0,0.1,0,0);word-spacing:24px">on &lt;up<"#),
        "{markup}"
    );
}

#[test]
fn a_word_after_a_wide_gap_is_moved_to_its_place() {
    let words = [
        ("on", [0., 0., 10., 10.]),
        ("up", [13., 0., 23., 10.]),
        ("no", [90., 0., 100., 10.]),
    ];
    let markup = line(Direction::LeftToRight, &words);
    assert!(
        markup.contains(r#">on up <span style="margin-inline-start:640px">no"#),
        "{markup}"
    );
}

#[test]
fn a_vertical_line_runs_down_from_its_top_right_corner() {
    let markup = line(Direction::Down, &[("春の海", [50., 10., 60., 40.])]);
    assert!(markup.contains("matrix(0,0.1,-0.1,0,10,0)"), "{markup}");
}
