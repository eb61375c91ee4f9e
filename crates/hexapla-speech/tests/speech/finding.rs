//! Which files are recordings, and in what order.

use std::fs;
use std::path::PathBuf;

use hexapla_speech::{Error, Format, Recording, find_recordings};

use crate::voice::write_wav;

fn names(paths: &[PathBuf]) -> Vec<String> {
    let found = find_recordings(paths).expect("there is audio");
    let name = |it: &Recording| {
        it.path()
            .file_stem()
            .unwrap_or_default()
            .display()
            .to_string()
    };
    found.recordings().iter().map(name).collect()
}

#[test]
fn files_come_in_natural_order_unless_the_caller_chose_one() {
    let folder = tempfile::tempdir().unwrap();
    let [one, ten, two] =
        ["part 1.wav", "part 10.WAV", "part 2.wav"].map(|name| folder.path().join(name));
    for path in [&one, &ten, &two] {
        write_wav(path, &[0.0; 100], None);
    }
    for litter in ["cover.jpg", "list.m3u", "._part 1.wav", "broken.mp3"] {
        fs::write(folder.path().join(litter), "no audio").unwrap();
    }
    let natural = ["part 1", "part 2", "part 10"];
    assert_eq!(names(&[folder.path().to_owned()]), natural);
    assert_eq!(names(&[one.clone(), ten.clone(), two.clone()]), natural);
    assert_eq!(names(&[two, one, ten]), ["part 2", "part 1", "part 10"]);
    let found = find_recordings(&[folder.path()]).unwrap();
    let unreadable: Vec<_> = found.unreadable().iter().map(|it| it.path()).collect();
    assert_eq!(unreadable, [folder.path().join("broken.mp3")]);
}

#[test]
fn track_numbers_outrank_names_and_content_outranks_the_extension() {
    let folder = tempfile::tempdir().unwrap();
    write_wav(&folder.path().join("afterword.mp3"), &[0.0; 100], Some(2));
    write_wav(&folder.path().join("preface.mp3"), &[0.0; 100], Some(1));
    assert_eq!(names(&[folder.path().to_owned()]), ["preface", "afterword"]);
    assert_eq!(
        Recording::open(folder.path().join("preface.mp3"))
            .unwrap()
            .format(),
        Format::Wav
    );
}

#[test]
fn a_missing_path_and_a_folder_without_audio_are_errors() {
    let folder = tempfile::tempdir().unwrap();
    assert!(matches!(
        find_recordings(&[folder.path()]),
        Err(Error::NoRecordings)
    ));
    assert!(matches!(
        find_recordings(&[folder.path().join("gone.mp3")]),
        Err(Error::Io { .. })
    ));
}
