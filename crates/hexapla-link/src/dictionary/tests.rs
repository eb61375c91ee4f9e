use std::io::Write;

use super::Dictionary;

fn pairs(bytes: &[u8]) -> Vec<String> {
    let dictionary = Dictionary::from_bytes("words", bytes).unwrap();
    dictionary
        .entries
        .iter()
        .map(|(word, gloss)| format!("{word}={gloss}"))
        .collect()
}

fn refusal(bytes: &[u8]) -> String {
    Dictionary::from_bytes("words", bytes)
        .unwrap_err()
        .to_string()
}

#[test]
fn reads_columns_however_they_were_saved() {
    let clean = "marée\ttide\nîle\tisland, isle\t0.9\nclé (f.)\tkey\n";
    let expected = ["marée=tide", "île=island", "île=isle", "clé=key"];
    let mut gzipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzipped.write_all(clean.as_bytes()).unwrap();
    for bytes in [
        clean.as_bytes().to_vec(),
        gzipped.finish().unwrap(),
        format!(
            "\u{feff}# mine\r\n\r\n{}\t\t\r\n",
            clean.replace('\n', "\r\n")
        )
        .into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        format!("\u{feff}{clean}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        clean.chars().map(|c| c as u8).collect(),
        "marée,tide\n\"île\",\"island, isle\"\nclé (f.),key\n".into(),
        "marée;tide\nîle;island, isle\nclé (f.);key\n".into(),
    ] {
        assert_eq!(
            pairs(&bytes),
            expected,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn reads_cedict() {
    let text = "# CC-CEDICT\n島 岛 [dao3] /island (in a sea)/CL:個|个[ge4]/\n潮 潮 [chao2] /tide; current/\n";
    assert_eq!(
        pairs(text.as_bytes()),
        ["島=island", "岛=island", "潮=tide", "潮=current"]
    );
}

#[test]
fn reads_edict_in_euc_jp() {
    let text = "時計;土圭(oK) [とけい(P)] /(n) clock/(P)/EntL1X/\n林檎 [りんご] /(n) (uk) apple/\nボート /(n) boat/\n";
    let expected = [
        "時計=clock",
        "土圭=clock",
        "林檎=apple",
        "りんご=apple",
        "ボート=boat",
    ];
    assert_eq!(pairs(text.as_bytes()), expected);
    assert_eq!(pairs(&encoding_rs::EUC_JP.encode(text).0), expected);
}

#[test]
fn reads_dictd() {
    let spoken = "00-database-info\nA small list, for tests.\ntide /taid/ <n>\n1. marée\n2. courant <m>, flot\n   \"high tide\" - marée haute\n\
        key /ki:/\nclef; clé\n see: {lock}\n";
    assert_eq!(
        pairs(spoken.as_bytes()),
        [
            "tide=marée",
            "tide=courant",
            "tide=flot",
            "key=clef",
            "key=clé"
        ]
    );
    let silent = "00-database-short\n   A list\ntide\n   marée\nkey\nclef\n";
    assert_eq!(pairs(silent.as_bytes()), ["tide=marée", "key=clef"]);
}

#[test]
fn names_the_lines_that_it_skips() {
    let dictionary = Dictionary::from_bytes("words", b"My words\n\nkey\tclef\nsea\tmer\n").unwrap();
    assert_eq!(
        dictionary.warnings[0].to_string(),
        "words:1:1: this line is no entry, and is skipped"
    );
}

#[test]
fn refuses_what_is_no_dictionary() {
    assert_eq!(refusal(b" \n"), "words: the dictionary has no entry");
    assert!(refusal(b"just\nsome words\n").contains("known format"));
    assert!(refusal(b"00databaseinfo\tA\tBq\nkey\tBq\tM\n").contains("index"));
    assert!(refusal(b"\x1f\x8b\x08\x00 cut short").contains("gzip"));
    assert!(refusal(b"PK\x03\x04").contains("archive"));
}
