//! Real recordings, narrated and then scored by the corpus's own scorer.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::project::{Project, stdout_of};

/// The most of the unread letters that may be given audio.
const MOST_VOICED: f64 = 0.01;

/// Recordings that are scored together.
struct Set {
    names: &'static [&'static str],
    with_espeak: bool,
    /// The least share of the starts that must be right.
    floor: f64,
}

const LIBRIVOX: &[&str] = &["art-of-war", "sonnets", "moby-dick"];
const SETS: [Set; 4] = [
    Set {
        names: &["prompts-en"],
        with_espeak: false,
        floor: 0.98,
    },
    Set {
        names: &["prompts-fr"],
        with_espeak: false,
        floor: 0.98,
    },
    Set {
        names: LIBRIVOX,
        with_espeak: false,
        floor: 0.95,
    },
    Set {
        names: LIBRIVOX,
        with_espeak: true,
        floor: 0.95,
    },
];

#[derive(Default)]
struct Count {
    part: u32,
    whole: u32,
}

impl Count {
    /// Adds the scorer's line such as `starts right: 0.500 (4 of 8)`.
    fn add(&mut self, report: &str, label: &str) -> Result<()> {
        let line = report.lines().find_map(|line| line.strip_prefix(label));
        let counts = line.and_then(|it| it.split(['(', ')']).nth(1)?.split_once(" of "));
        let (part, whole) = counts.with_context(|| format!("no {label:?} in {report:?}"))?;
        self.part += part.parse::<u32>()?;
        self.whole += whole.parse::<u32>()?;
        Ok(())
    }

    fn share(&self) -> f64 {
        f64::from(self.part) / f64::from(self.whole.max(1))
    }
}

impl std::fmt::Display for Count {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.3} ({} of {})", self.share(), self.part, self.whole)
    }
}

pub(super) fn run(project: &Project) -> Result<()> {
    let corpus = project.shared("corpus/narration")?;
    let scorer = project.shared("tools/score-narration")?;
    let scratch = tempfile::tempdir()?;
    let has_espeak = Command::new("espeak-ng").arg("--version").output().is_ok();
    for (index, set) in SETS.iter().enumerate() {
        let way = if set.with_espeak { "with" } else { "without" };
        let title = format!("{}, {way} espeak-ng", set.names.join(", "));
        if set.with_espeak && !has_espeak {
            println!("{title}: skipped, as it is not installed");
            continue;
        }
        let mut right = Count::default();
        let mut voiced = Count::default();
        for name in set.names {
            let folder = corpus.join(name);
            let output = scratch.path().join(format!("{name}-{index}.epub"));
            let mut command = narrate(project, &folder, &folder, &output)?;
            stdout_of(command.args((!set.with_espeak).then_some("--no-espeak")))?;
            let key = folder.join("key.tsv");
            let report = stdout_of(Command::new("python3").args([&scorer, &output, &key]))?;
            right.add(&report, "starts right:")?;
            voiced.add(&report, "unread letters given audio:")?;
        }
        println!("{title}: starts right {right}; unread letters given audio {voiced}");
        ensure!(right.share() >= set.floor, "{title}: under {}", set.floor);
        ensure!(
            voiced.share() <= MOST_VOICED,
            "{title}: too much unread text has audio"
        );
    }

    let output = scratch.path().join("wrong.epub");
    let wrong = narrate(
        project,
        &corpus.join("sonnets"),
        &corpus.join("moby-dick"),
        &output,
    )?
    .output()?;
    let is_refused = String::from_utf8_lossy(&wrong.stderr).contains("does not follow this text");
    ensure!(
        is_refused && !output.exists(),
        "the wrong book's recording was not refused"
    );
    Ok(())
}

fn narrate(project: &Project, text: &Path, audio: &Path, output: &Path) -> Result<Command> {
    let mut command = project.hexapla()?;
    command
        .arg("narrate")
        .arg(text.join("book.epub"))
        .arg(audio)
        .arg("-o")
        .arg(output);
    Ok(command)
}
