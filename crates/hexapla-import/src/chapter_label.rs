//! The words with which a heading says what it is, in many languages: "Chapter IV", "Erstes Kapitel",
//! "第三章", "Preface".

use crate::numerals::roman_value;
use crate::prose::starts_capital;

/// How large a division a label opens, the largest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Rank {
    Volume,
    Part,
    Chapter,
    Section,
}

/// What a line's first words say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    /// `None` for a preface or the like, which stands beside the largest divisions.
    pub(crate) rank: Option<Rank>,
    /// The line has a title too.
    pub(crate) has_title: bool,
}

const DIVISIONS: [(Rank, &str); 4] = [
    (
        Rank::Volume,
        "volume vol tome tomo band bind tom том τόμος kötet cilt",
    ),
    (
        Rank::Part,
        "part book act partie livre acte teil theil buch akt aufzug parte libro livro acto \
        atto ato deel boek bedrijf del bok bog osa kirja näytös część księga část díl kniha rész \
        könyv partea cartea kısım kitap llibre parto liber pars часть книга действие частина част \
        μέρος βιβλίο חלק ספר الجزء الكتاب الباب بخش भाग phần bagian",
    ),
    (
        Rank::Chapter,
        "chapter chap canto stave letter chapitre chant lettre kapitel capitel gesang \
        brief capítulo capitulo capitolo capítol capitolul caput hoofdstuk kapittel kafli luku \
        peatükk rozdział kapitola hlava poglavlje poglavje fejezet bölüm skyrius nodaļa ĉapitro \
        pennod caibidil kabanata bab sura chương глава розділ поглавље песнь κεφάλαιο κεφαλαιο \
        κεφαλαιον פרק الفصل فصل باب अध्याय অধ্যায় பகுதி บทที่ თავი գլուխ",
    ),
    (
        Rank::Section,
        "section scene scène szene auftritt abschnitt escena scena cena sección sezione \
        toneel kohtaus явление сцена раздел",
    ),
];

/// Headings that need no number.
const UNNUMBERED: &str = "preface|foreword|introduction|prologue|epilogue|afterword|conclusion|\
    appendix|contents|table of contents|notes|footnotes|endnotes|index|glossary|bibliography|\
    dedication|acknowledgments|acknowledgements|postscript|préface|avant-propos|épilogue|\
    table des matières|annexe|vorwort|vorrede|einleitung|prolog|epilog|nachwort|anhang|inhalt|\
    inhaltsverzeichnis|prólogo|prefacio|introducción|epílogo|índice|apéndice|prefácio|introdução|\
    prefazione|introduzione|prologo|epilogo|indice|appendice|voorwoord|inleiding|inhoud|förord|\
    forord|innehåll|esipuhe|sisällys|przedmowa|wstęp|spis treści|předmluva|úvod|obsah|előszó|\
    tartalom|önsöz|giriş|предисловие|введение|вступление|пролог|эпилог|послесловие|заключение|\
    содержание|оглавление|передмова|вступ|епілог|πρόλογος|εισαγωγή|επίλογος|مقدمة|المقدمة|خاتمة|\
    الخاتمة|הקדמה|מבוא|प्रस्तावना|序|序言|序章|前言|楔子|引子|尾声|尾聲|后记|後記|目录|目錄|目次|終章|\
    まえがき|あとがき|はじめに|おわりに|プロローグ|エピローグ|서문|머리말|프롤로그|에필로그";

/// More words than this, and no title after them, are a sentence: "Chapter the Twenty-First".
const MOST_WORDS: usize = 4;
/// What may stand between a label and its title.
const SEPARATORS: [char; 7] = ['.', ':', '—', '–', '：', '．', '、'];

/// A number in digits of any script, or a Roman numeral in capitals, with its punctuation.
pub(crate) fn is_number(word: &str) -> bool {
    let bare = word.trim_matches(|c: char| !c.is_alphanumeric());
    let is_roman = !bare.contains(char::is_lowercase) && roman_value(bare).is_some();
    let is_counted = |c: char| c.is_numeric() || HAN_DIGITS.contains(c);
    is_roman || ((1..=4).contains(&bare.chars().count()) && bare.chars().all(is_counted))
}

const HAN_DIGITS: &str = "〇零一二三四五六七八九十百千两兩廿";

/// The label with which a line starts.
pub(crate) fn label(line: &str) -> Option<Label> {
    let line = line.trim_matches(|c: char| c.is_whitespace() || "_*=[]【】".contains(c));
    east_asian(line)
        .or_else(|| classical_chinese(line))
        .or_else(|| numbered(line))
        .or_else(|| unnumbered(line))
}

/// "第十二章", "卷三", "제1장".
fn east_asian(line: &str) -> Option<Label> {
    let is_digit = |c: char| c.is_numeric() || HAN_DIGITS.contains(c) || c == ' ';
    let opened = line.strip_prefix(['第', '제', '卷', '巻'])?;
    let rest = opened.trim_start_matches(is_digit);
    if opened[..opened.len() - rest.len()].trim().is_empty() {
        return None;
    }
    let mut after = rest.chars();
    let rank = match line.starts_with(['卷', '巻']) {
        true => Rank::Volume,
        false => match after.next()? {
            '卷' | '巻' | '권' => Rank::Volume,
            '部' | '篇' | '編' | '编' | '幕' | '부' | '편' => Rank::Part,
            '章' | '回' | '話' | '话' | '夜' | '장' | '화' => Rank::Chapter,
            '節' | '节' | '場' | '场' | '절' => Rank::Section,
            _ => return None,
        },
    };
    let title = after.as_str();
    let is_sentence = title.contains('。');
    (!is_sentence).then(|| Label {
        rank: Some(rank),
        has_title: !title.trim().is_empty(),
    })
}

/// "始計第一": the title, and then its number.
fn classical_chinese(line: &str) -> Option<Label> {
    let (title, number) = line.rsplit_once('第')?;
    let is_title =
        (1..=8).contains(&title.chars().count()) && title.chars().all(char::is_alphabetic);
    let is_label = is_title && !number.is_empty() && number.chars().all(|c| HAN_DIGITS.contains(c));
    is_label.then_some(Label {
        rank: Some(Rank::Chapter),
        has_title: true,
    })
}

fn rank_of(word: &str) -> Option<Rank> {
    // The capital of Turkish "ı" and the dotted "İ" do not come back as they were.
    let word = word
        .trim_matches(|c: char| c.is_ascii_punctuation())
        .to_lowercase();
    let word = word.replace("kisim", "kısım");
    let names = |words: &str| words.split(' ').any(|it| it == word);
    DIVISIONS
        .iter()
        .find(|(_, words)| names(words))
        .map(|&(rank, _)| rank)
}

/// A division's name with a number, in digits or in words, before or after it.
fn numbered(line: &str) -> Option<Label> {
    let spaced = line.replace("--", " — ").replace('—', " — ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let (place, rank) = words
        .iter()
        .take(3)
        .enumerate()
        .find_map(|(at, it)| Some((at, rank_of(it)?)))?;
    let is_figure = |word: &&str| is_number(word) || is_small_roman(word);
    let (length, has_figure) = match place {
        0 if words.get(1).is_some_and(is_figure) => (2, true),
        1 if is_figure(&words[0]) => (2, true),
        // The number is in words, which end where a separator or the line does.
        _ => {
            let is_last = |word: &&str| word.ends_with(SEPARATORS);
            let end = words[place..]
                .iter()
                .position(is_last)
                .map(|at| place + at + 1);
            let end = end.unwrap_or(words.len());
            (
                end - usize::from(matches!(words[end - 1], "—" | "–")),
                false,
            )
        }
    };
    let title = words[length..].join(" ");
    let is_label = match has_figure {
        // "Chapter 3 tells of it" is a sentence.
        true => !crate::prose::starts_small(&title) || words[length - 1].ends_with(SEPARATORS),
        false => is_spelt_out(&words[..length], place),
    };
    let has_title = title.contains(char::is_alphanumeric);
    is_label.then_some(Label {
        rank: Some(rank),
        has_title,
    })
}

fn is_small_roman(word: &str) -> bool {
    let bare = word.trim_end_matches(SEPARATORS);
    bare.chars().all(|c| "ivx".contains(c)) && roman_value(bare).is_some()
}

/// Whether some words, with a division's name at `place`, are a label and not a short sentence.
///
/// No list has the numbers of every language. "Chapitre premier" and "Erstes Kapitel" differ from
/// "Part of it." and "A book!" by their shape: no word is tiny, and none exclaims or quotes.
fn is_spelt_out(words: &[&str], place: usize) -> bool {
    let is_plain = |word: &&str| {
        let bare = word.trim_end_matches(SEPARATORS);
        bare.chars().count() >= 3 && !bare.contains(|c| "!?,;\"“”«»".contains(c))
    };
    let first = words[0];
    let is_caseless = !first.contains(char::is_uppercase) && !first.contains(char::is_lowercase);
    let is_at_an_end = place == 0 || place + 1 == words.len();
    // "Her letter." and "The book." end as sentences do, with the name in small letters.
    let name = words[place];
    let is_sentence = place > 0 && !starts_capital(name) && name.ends_with('.') && first.len() <= 4;
    let most = if place == 0 && words.iter().all(|it| !crate::prose::starts_small(it)) {
        MOST_WORDS
    } else {
        3
    };
    (2..=most).contains(&words.len())
        && is_at_an_end
        && !is_sentence
        && (is_caseless || starts_capital(first))
        && (words.iter().all(is_plain) || (words.len() == 2 && is_letter(words[1])))
}

/// "Part B", "פרק א".
fn is_letter(word: &str) -> bool {
    let bare = word.trim_end_matches(|c: char| !c.is_alphabetic());
    (1..=2).contains(&bare.chars().count()) && !bare.contains(char::is_lowercase)
}

fn unnumbered(line: &str) -> Option<Label> {
    let (name, title) = line.split_once(SEPARATORS).unwrap_or((line, ""));
    // "Appendix B".
    let name = match name.trim().rsplit_once(' ') {
        Some((name, mark)) if is_letter(mark) || is_number(mark) => name,
        _ => name.trim(),
    };
    let small = name.to_lowercase();
    let is_named = !crate::prose::starts_small(name) && UNNUMBERED.split('|').any(|it| it == small);
    is_named.then(|| Label {
        rank: None,
        has_title: title.contains(char::is_alphanumeric),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chapters_are_known_in_many_languages() {
        for line in [
            "CHAPTER IV.",
            "Chapter the Twenty-First",
            "Chapter 3: The Weir",
            "CHAPTER ONE--The Weir",
            "Chapitre premier",
            "Erstes Kapitel.",
            "Capítulo 12",
            "Глава вторая",
            "3. fejezet",
            "Ensimmäinen luku",
            "第十二章 堰",
            "始計第一",
            "제3장",
            "الفصل الأول",
            "פרק א",
            "Κεφάλαιο 2",
        ] {
            assert_eq!(
                label(line).and_then(|it| it.rank),
                Some(Rank::Chapter),
                "{line}"
            );
        }
        assert_eq!(
            label("Vorwort"),
            Some(Label {
                rank: None,
                has_title: false
            })
        );
        assert!(label("Appendix B. Tides").is_some_and(|it| it.has_title));
    }

    #[test]
    fn sentences_are_no_labels() {
        for line in [
            "Part of it.",
            "A book!",
            "The book.",
            "Chapter 3 tells of it",
            "“Act now,” he said.",
            "Book the tickets before Friday",
            "第三章を読んだ。",
            "Notes were passed.",
            "Chapter",
            "",
        ] {
            assert_eq!(label(line), None, "{line}");
        }
    }
}
