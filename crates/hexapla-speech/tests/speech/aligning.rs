//! Recordings as they are, against the text as it is.

use std::fs;
use std::ops::Range;
use std::sync::Mutex;

use hexapla_speech::{Aligner, Error, Narration, Sentence, find_recordings};
use tempfile::TempDir;

use crate::voice::{Dice, RATE, Voice, write_wav};

fn folder_of(files: &[&[f32]]) -> TempDir {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    for (index, samples) in files.iter().enumerate() {
        write_wav(&folder.path().join(format!("{index}.wav")), samples, None);
    }
    folder
}

fn align(aligner: &Aligner, text: &[String], folder: &TempDir) -> Result<Narration, Error> {
    let sentences: Vec<_> = text.iter().map(Sentence::new).collect();
    aligner.align(&sentences, find_recordings(&[folder.path()])?.recordings())
}

/// A recording of just these sentences, and the pause before each.
fn read(text: &[String]) -> (Vec<f32>, Vec<Range<f64>>) {
    let mut voice = Voice::new();
    let pauses = text.iter().map(|it| voice.say(it)).collect();
    voice.rest(500);
    (voice.samples, pauses)
}

#[track_caller]
fn assert_starts(narration: &Narration, first: usize, recording: usize, pauses: &[Range<f64>]) {
    for (sentence, pause) in (first..).zip(pauses) {
        let clips = narration.clips(sentence);
        let is_right = clips.first().is_some_and(|it| {
            it.recording() == recording
                && (pause.start - 0.05..pause.end + 0.05).contains(&it.begin())
        });
        assert!(
            is_right,
            "sentence {sentence} has {clips:?}, and follows {pause:?}"
        );
    }
}

#[test]
fn announcements_get_no_text_and_unread_text_no_sound() {
    let text = Dice(1).sentences(40);
    let mut voice = Voice::new();
    voice.play_music();
    voice.say(&Dice(2).sentences(2).join(" "));
    let early: Vec<_> = text[5..20].iter().map(|it| voice.say(it)).collect();
    let late: Vec<_> = text[22..35].iter().map(|it| voice.say(it)).collect();
    let closing = voice.say(&Dice(3).sentences(1)[0]);
    let shares = Mutex::new(Vec::new());
    let aligner = Aligner::new().progress(|it| shares.lock().unwrap().push(it.share()));
    let narration = align(&aligner, &text, &folder_of(&[&voice.samples])).unwrap();

    assert_starts(&narration, 5, 0, &early);
    assert_starts(&narration, 22, 0, &late);
    for unread in (0..5).chain(20..22).chain(35..40) {
        assert_eq!(narration.clips(unread), [], "{unread}");
    }
    assert_eq!(narration.clips(5)[0].end(), narration.clips(6)[0].begin());
    let [opening, last] = narration.unmatched() else {
        panic!("{:?}", narration.unmatched())
    };
    assert!(
        opening.begin() < 0.1
            && early[0].contains(&opening.end())
            && closing.contains(&last.begin())
    );
    assert!((narration.durations()[0] - voice.now()).abs() < 1e-6);
    let shares = shares.lock().unwrap();
    assert!(shares.is_sorted() && shares.last() == Some(&1.0));
}

#[test]
fn a_sentence_that_a_file_cuts_has_two_clips() {
    let text = Dice(4).sentences(24);
    let (samples, pauses) = read(&text);
    let cut = pauses[12].end.midpoint(pauses[13].start);
    let (first, second) = samples.split_at((cut * RATE as f64) as usize);
    let narration = align(&Aligner::new(), &text, &folder_of(&[first, second])).unwrap();
    assert_starts(&narration, 0, 0, &pauses[..13]);
    assert_starts(
        &narration,
        13,
        1,
        &Vec::from_iter(pauses[13..].iter().map(|it| it.start - cut..it.end - cut)),
    );
    let [before, after] = narration.clips(12) else {
        panic!("{:?}", narration.clips(12))
    };
    assert!(before.end() == narration.durations()[0] && after.begin() == 0.0);
}

#[test]
fn files_are_found_in_a_long_book_even_out_of_order() {
    let text = Dice(5).sentences(2000);
    let (late, late_pauses) = read(&text[1500..1515]);
    let (early, early_pauses) = read(&text[700..715]);
    let narration = align(&Aligner::new(), &text, &folder_of(&[&late, &early])).unwrap();
    assert_starts(&narration, 1500, 0, &late_pauses);
    assert_starts(&narration, 700, 1, &early_pauses);
    assert_eq!(
        (0..2000)
            .filter(|&it| !narration.clips(it).is_empty())
            .count(),
        30
    );
}

#[test]
fn another_edition_keeps_its_starts() {
    let mut text = Dice(6).sentences(24);
    let (samples, pauses) = read(&text);
    for sentence in text.iter_mut().step_by(3) {
        let mut words: Vec<_> = sentence.split(' ').collect();
        words[2] = "sikofa";
        *sentence = words.join(" ");
    }
    assert_starts(
        &align(&Aligner::new(), &text, &folder_of(&[&samples])).unwrap(),
        0,
        0,
        &pauses,
    );
}

#[test]
fn a_truncated_file_is_named_and_the_rest_is_aligned() {
    let text = Dice(7).sentences(30);
    let (first, first_pauses) = read(&text[..15]);
    let (second, second_pauses) = read(&text[15..]);
    let folder = folder_of(&[&first, &second]);
    let path = folder.path().join("0.wav");
    let kept = 2 * (first_pauses[10].end * RATE as f64) as usize;
    fs::write(&path, &fs::read(&path).unwrap()[..kept]).unwrap();
    let narration = align(&Aligner::new(), &text, &folder).unwrap();
    let [damage] = narration.damaged() else {
        panic!("{:?}", narration.damaged())
    };
    assert!(damage.path() == path && damage.cause().contains("cut short"));
    assert_starts(&narration, 0, 0, &first_pauses[..10]);
    assert_starts(&narration, 15, 1, &second_pauses);
    assert!((10..15).all(|lost| narration.clips(lost).is_empty()));
}

#[test]
fn the_wrong_book_silence_and_an_empty_text_are_refused() {
    let text = Dice(8).sentences(20);
    let other = folder_of(&[&read(&Dice(9).sentences(20)).0]);
    let aligner = Aligner::new();
    assert!(matches!(
        align(&aligner, &text, &other),
        Err(Error::Mismatch)
    ));
    assert!(matches!(
        align(&aligner, &["1984".into()], &other),
        Err(Error::Mismatch)
    ));
    assert!(matches!(
        align(&aligner, &["* * *".into()], &other),
        Err(Error::NoText)
    ));
    assert!(matches!(
        align(&aligner, &text, &folder_of(&[&[0.0; RATE]])),
        Err(Error::NoSpeech)
    ));
}

#[test]
fn no_spoilt_header_panics() {
    let text = Dice(10).sentences(1);
    let folder = folder_of(&[&read(&text).0[..RATE]]);
    let path = folder.path().join("0.wav");
    let whole = fs::read(&path).unwrap();
    for at in 0..44 {
        let mut spoilt = whole.clone();
        spoilt[at] ^= 0xff;
        fs::write(&path, spoilt).unwrap();
        if let Err(error @ Error::Unreadable { .. }) = align(&Aligner::new(), &text, &folder) {
            assert!(error.to_string().contains("0.wav"));
        }
    }
}
