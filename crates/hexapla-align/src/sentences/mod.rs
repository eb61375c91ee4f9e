//! Splits a paragraph into sentences.
//!
//! `stops` finds each sign that may end a sentence, with the quotation marks and note markers that
//! cling to it. It does end one unless it closes one of the `abbreviations`, or the text runs on,
//! as into the "he said" of `speech`. Thai and Lao have no such sign, and are cut at `spaces`.

mod abbreviations;
mod letters;
mod spaces;
mod speech;
mod stops;

use std::ops::Range;

use letters::{is_east_asian, is_small_letter};
use stops::{Sign, Stop, Stops};

/// How many characters of dashes, quotation marks and spaces may come before a sentence's first word.
const LONGEST_LEAD: usize = 12;

/// The byte ranges of the sentences in a paragraph, without the space between them.
///
/// A sentence ends at the full stop, question mark or exclamation mark of any script, or at an
/// ellipsis before a capital. It keeps its closing quotation marks, its note markers and the
/// "he said" after it. Abbreviations, initials, ordinal numbers and line breaks end none.
///
/// ```
/// let text = "Dr. Osei rowed. “Late?” she asked. 船が来た。「乗ろう。」と言った。";
/// let found: Vec<_> = hexapla_align::sentences(text).into_iter().map(|r| &text[r]).collect();
/// assert_eq!(found, ["Dr. Osei rowed.", "“Late?” she asked.", "船が来た。", "「乗ろう。」と言った。"]);
/// ```
pub fn sentences(paragraph: &str) -> Vec<Range<usize>> {
    // Numbers and signs are no sentence by themselves, at either end.
    let last_letter = paragraph.rfind(char::is_alphabetic).unwrap_or(0);
    let letter_from = |at: usize| {
        paragraph[at..]
            .find(char::is_alphabetic)
            .map_or(usize::MAX, |it| at + it)
    };
    // Editions of ancient Greek begin their sentences in lower case.
    let heeds_case = !paragraph.contains(|c| matches!(c, '\u{1f00}'..='\u{1fff}'))
        || !is_mostly_greek(paragraph);

    let mut found = Vec::new();
    let mut start = 0;
    let mut first_letter = letter_from(0);
    for stop in Stops::new(paragraph).take_while(|stop| stop.end <= last_letter) {
        let before = &paragraph[start..stop.start];
        if first_letter < stop.start
            && ends_sentence(before, &stop, &paragraph[stop.end..], heeds_case)
        {
            found.extend(trimmed(paragraph, start..stop.end));
            start = stop.end;
            first_letter = letter_from(start);
        }
    }
    found.extend(trimmed(paragraph, start..paragraph.len()));
    found
}

fn ends_sentence(before: &str, stop: &Stop, after: &str, heeds_case: bool) -> bool {
    let is_spaced = after.starts_with(char::is_whitespace);
    let after = after.trim_start();
    let next = after
        .chars()
        .take(LONGEST_LEAD)
        .find(|c| c.is_alphanumeric());
    let runs_on = after.starts_with([',', ';', ':', '，', '、', '；', '،'])
        || (heeds_case && stop.sign != Sign::Certain && next.is_some_and(is_small_letter))
        || (stop.is_quoted && speech::is_attribution(after, stop.sign));
    if runs_on {
        return false;
    }
    // Without a space, a Western sign is part of a number, an address or the like.
    let is_apart =
        is_spaced || (before.ends_with(is_east_asian) && next.is_some_and(is_east_asian));
    match stop.sign {
        Sign::Certain => true,
        Sign::Space => spaces::part_sentences(before, after),
        Sign::Exclamation => is_apart,
        Sign::Dot => is_apart && (stop.is_quoted || !abbreviations::ends_in_one(before, after)),
        Sign::Ellipsis => is_apart && (stop.is_quoted || next.is_some_and(char::is_uppercase)),
    }
}

fn is_mostly_greek(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic());
    2 * letters.clone().filter(|&c| stops::is_greek(c)).count() > letters.count()
}

fn trimmed(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let piece = text[range.clone()].trim_start();
    let start = range.end - piece.len();
    (!piece.is_empty()).then(|| start..start + piece.trim_end().len())
}

#[cfg(test)]
mod tests {
    /// Each text has a `¦` where a sentence ends and another begins.
    fn assert_splits(texts: &[&str]) {
        for marked in texts {
            let text = marked.replace('¦', "");
            let found: Vec<_> = super::sentences(&text)
                .into_iter()
                .map(|range| &text[range])
                .collect();
            assert_eq!(found, marked.split('¦').map(str::trim).collect::<Vec<_>>());
        }
    }

    #[test]
    fn keeps_abbreviations_initials_and_numbers_inside() {
        assert_splits(&[
            "Mrs. J. R. Osei paid 3.50, e.g. Monday.",
            "See No. 4 and Fig. 2.",
            "Sie kam am 3. Mai, z. B. Montag.",
            "1. The ferry\nWaits.",
            "IV. The Ferry",
            "Open tide.example/a?Day=2 now.¦ It is 4.¦ So was I.¦ Go.",
        ]);
    }

    #[test]
    fn gives_quotation_marks_to_their_sentence() {
        assert_splits(&[
            "« Viens ! »¦ Elle vint.",
            "他来了。¦“走吧！”¦她笑了。",
            "他来了。¦\"走吧!\"¦她笑了。",
            "„Komm!“¦ Sie kam.¦ I can't.¦ No.",
            "Er rief.¦ »Komm!«¦ Sie kam.",
            "Он сказал: «Иди!».¦ Она пошла.",
        ]);
    }

    #[test]
    fn splits_at_dialogue_dashes_but_not_before_the_speaker() {
        assert_splits(&[
            "— Ты придёшь? — спросил он.¦ — Приду!¦ — Она ушла.",
            "—¿Vienes? —preguntó él—.¦ Es tarde.¦ —Voy.",
            "– Tu viens ? dit-il.¦ – Oui.",
        ]);
    }

    #[test]
    fn keeps_a_quotation_with_its_speaker() {
        assert_splits(&[
            "“Late?” Mara asked.¦ “Go!” I said.¦ “Now!” Mr. Osei quietly added.",
            "“Go!”¦ He said nothing.¦ “Go!”¦ Mara rowed.",
            "„Kommst du?“, fragte er.",
            "“走吧！”她低声说。¦“好。”¦他说：“船来了。”",
            "\"בוא!\" אמר הדייג.¦ הסירה יצאה.",
            "“가자!” 하고 그가 말했다.¦ 배가 왔다.",
        ]);
    }

    #[test]
    fn an_ellipsis_ends_a_sentence_before_a_capital() {
        assert_splits(&[
            "It sank…¦ Nobody knew… or cared.",
            "It sank . . .¦ Nobody knew... or cared.",
            "“我……我不去……”¦船开了。",
        ]);
    }

    #[test]
    fn note_markers_stay_with_their_sentence() {
        assert_splits(&[
            "It sank.12¦ Nobody knew.[3]¦ “Why?”⁴¦ Ask.*¦ Go. 5",
            "船沉了。①¦没人知道。[2]¦3天过去了。",
        ]);
    }

    #[test]
    fn knows_the_stops_of_other_scripts() {
        assert_splits(&[
            "הסירה באה׃¦ הים שקט׃",
            "Πού είναι το πλοίο;¦ Έφυγε\u{37e}¦ Ναι.",
            "ποῦ ἐστιν ἡ ναῦς;¦ οὐκ οἶδα.¦ ἀπῆλθεν.",
            "It left; Mara stayed.",
            "གྲུ་སླེབས་སོང་། །¦ང་འགྲོ་གི་ཡིན།¦ ཁོ་བསྡད་འདུག¦ ཆར་པ་བབས།",
            "ܐܠܦܐ ܐܬܬ ܀¦ ܝܡܐ ܫܠܐ ܀",
            "नाव आई।¦ हम चले |¦ रात हुई॥",
            "ጀልባው መጣ።¦ ሄድን፡፡¦ መሸ::¦ ተኛን።",
            "Նավը եկավ:¦ Մենք գնացինք։",
            "ნავი მოვიდა.¦ ჩვენ წავედით.",
            "ទូកមកដល់។¦ យើងទៅ។",
        ]);
    }

    #[test]
    fn thai_is_cut_at_the_spaces_between_clauses() {
        assert_splits(&[
            "เรือมาถึงท่าตอนเช้า¦ พวกเราขึ้นเรือทันที และออกเดินทางไปเกาะ",
            "เด็ก ๆ ซื้อปลา 3 ตัวเมื่อปี พ.ศ. 2500",
        ]);
    }

    #[test]
    fn blank_text_has_no_sentence() {
        assert!(super::sentences(" \n ").is_empty());
    }
}
