//! Imported scans, braille and plain text, against their keys and against their own files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hexapla::{Location, Place, Publication, Rendition};

use crate::project::{Project, stdout_of};

const SCANS: [&str; 4] = [
    "scans/alto-utopie",
    "scans/page-bebel",
    "scans/hocr-mixed",
    "scans/project-history.en",
];
const BRF: [&str; 3] = [
    "braille/time-machine.brf",
    "braille/bana-advanced.brf",
    "braille/designing-canute.brf",
];
const PEF: &str = "braille/time-machine.pef";
const EBRAILLE: &str = "braille/kleinere-novellen.ebrl";
const TEXT: &str = "text/time-machine.txt";

/// Braille ASCII, in the order of Unicode's cells.
const CELLS: &str = " A1B'K2L@CIF/MSP\"E3H9O6R^DJG>NTQ,*5<-U8V.%[$+X!&;:4\\0Z7(_?W]#Y)=";

struct Run<'a> {
    project: &'a Project,
    scratch: &'a Path,
}

pub(super) fn run(project: &Project) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let run = Run {
        project,
        scratch: scratch.path(),
    };
    for book in outputs(project, scratch.path())? {
        stdout_of(project.hexapla()?.arg("check").arg(book))?;
    }
    println!("| measure | reached | floor |\n|---|---|---|");
    let mut missed = Vec::new();
    let mut row = |name: String, floor: f64, reached: f64| {
        println!("| {name} | {reached:.3} | {floor} |");
        missed.extend((reached < floor).then_some(name));
    };
    for name in SCANS.into_iter().filter(|name| run.has(name)) {
        row(
            format!("flowing text to its page and block, {name}"),
            0.97,
            run.own_pages(name)?,
        );
    }
    if run.has(TEXT) {
        row(
            "paragraph to the right page, scans".to_owned(),
            0.99,
            run.right_pages()?,
        );
        for name in [BRF[0], PEF] {
            row(
                format!("right braille paragraph, {name}"),
                0.99,
                run.right_paragraphs(name)?,
            );
        }
        for name in BRF.into_iter().chain([PEF]) {
            row(format!("cells kept, {name}"), 1.0, run.cells_kept(name)?);
        }
        row(
            "characters kept, plain text".to_owned(),
            1.0,
            run.characters_kept()?,
        );
    }
    ensure!(missed.is_empty(), "below the floor: {}", missed.join("; "));
    Ok(())
}

/// Every source imported, and each set of scans merged with its own text.
pub(super) fn outputs(project: &Project, scratch: &Path) -> Result<Vec<PathBuf>> {
    let run = Run { project, scratch };
    let mut books = Vec::new();
    for name in SCANS
        .into_iter()
        .chain(BRF)
        .chain([PEF, EBRAILLE, TEXT])
        .filter(|name| run.has(name))
    {
        books.push(run.write("import", &[run.source(name)?])?);
        if SCANS.contains(&name) {
            books.push(run.write("merge", &[run.source(name)?])?);
        }
    }
    Ok(books)
}

fn without_blanks(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || c == '\u{2800}', "")
}

fn whole_text(rendition: &Rendition) -> Result<String> {
    let text = rendition.text()?;
    Ok((0..text.documents().len())
        .map(|it| without_blanks(text.document(it).text()))
        .collect())
}

/// The text of the block that a place starts in.
fn block_text(place: &Place<'_>) -> Result<String> {
    let document = place.rendition().document_text(place.spine_index())?;
    let block = document
        .blocks()
        .get(document.block_at(document.content_from(place.start().offset)));
    Ok(block
        .map(|it| without_blanks(&document.text()[it.span()]))
        .unwrap_or_default())
}

impl Run<'_> {
    fn has(&self, name: &str) -> bool {
        !self.project.skips(&format!("corpus/sources/{name}"))
    }

    fn source(&self, name: &str) -> Result<PathBuf> {
        self.project.shared(&format!("corpus/sources/{name}"))
    }

    /// Runs `import` or `merge`, unless that was done.
    fn write(&self, command: &str, inputs: &[PathBuf]) -> Result<PathBuf> {
        let last = inputs
            .last()
            .and_then(|it| it.file_name())
            .unwrap_or_default();
        let book = self.scratch.join(format!(
            "{command}-{}-{}.epub",
            inputs.len(),
            last.display()
        ));
        if !book.exists() {
            stdout_of(
                self.project
                    .hexapla()?
                    .arg(command)
                    .args(inputs)
                    .arg("-o")
                    .arg(&book),
            )?;
        }
        Ok(book)
    }

    fn open(&self, command: &str, inputs: &[PathBuf]) -> Result<Publication> {
        Ok(Publication::open(self.write(command, inputs)?)?)
    }

    /// The share of a key's lines for which the landing is right.
    fn score(
        &self,
        book: &Publication,
        key: &str,
        is_right: impl Fn(&Place<'_>, &str) -> Result<bool>,
    ) -> Result<f64> {
        let (from, to) = (book.rendition("1")?, book.rendition("2")?);
        let key = fs::read_to_string(self.source(key)?)?;
        let mut right = 0;
        for line in key.lines() {
            let (paragraph, wanted) = line
                .split_once('\t')
                .context("a line of the key has no tab")?;
            let landing = book.map(&paragraph.parse::<Location>()?, from, to)?;
            right += usize::from(is_right(landing.place(), wanted)?);
        }
        Ok(right as f64 / key.lines().count() as f64)
    }

    fn right_pages(&self) -> Result<f64> {
        let text = self
            .project
            .shared("corpus/translations/project-history.en.epub")?;
        let book = self.open("merge", &[text, self.source("scans/project-history.en")?])?;
        let is_right =
            |place: &Place<'_>, page: &str| Ok(place.spine_index() + 1 == page.parse::<usize>()?);
        self.score(&book, "scans/project-history.en.pages.tsv", is_right)
    }

    fn right_paragraphs(&self, name: &str) -> Result<f64> {
        let book = self.open(
            "merge",
            &[self.source("time-machine.epub")?, self.source(name)?],
        )?;
        self.score(&book, &format!("{name}.key.tsv"), |place, cells| {
            Ok(block_text(place)?.starts_with(cells))
        })
    }

    /// The share of the flowing text's blocks that map to a block of the replica with the same first letters.
    fn own_pages(&self, name: &str) -> Result<f64> {
        const COMPARED: usize = 12;
        let book = self.open("merge", &[self.source(name)?])?;
        let (replica, flowing) = (book.rendition("1")?, book.rendition("2")?);
        let letters = |text: &str| {
            text.chars()
                .filter(|c| c.is_alphanumeric())
                .collect::<String>()
        };
        let text = flowing.text()?;
        let (mut right, mut all) = (0, 0);
        for spine in 0..text.documents().len() {
            let document = text.document(spine);
            for block in document.blocks() {
                let start: String = letters(&document.text()[block.span()])
                    .chars()
                    .take(COMPARED)
                    .collect();
                if start.chars().count() == COMPARED {
                    let location = text.element_cfi(spine, block.element()).into();
                    let landing = book.map(&location, flowing, replica)?;
                    right +=
                        usize::from(letters(&block_text(landing.place())?).starts_with(&start));
                    all += 1;
                }
            }
        }
        ensure!(all > 0, "{name} has no text");
        Ok(right as f64 / f64::from(all))
    }

    /// The share of the source's words that are in the book in order, of those that are no page
    /// number or print page indicator. Nothing else may be in the book.
    fn cells_kept(&self, name: &str) -> Result<f64> {
        let in_ascii = |c: char| match u32::from(c).checked_sub(0x2800) {
            Some(cell) => CELLS.chars().nth(cell as usize).unwrap_or(c),
            None if c >= '`' => char::from(c as u8 - 0x20),
            None => c,
        };
        let source = fs::read_to_string(self.source(name)?)?;
        let source: String = match name == PEF {
            true => source
                .chars()
                .filter(|&c| c >= '\u{2800}' || c == '\n')
                .map(in_ascii)
                .collect(),
            false => source.chars().map(in_ascii).collect(),
        };
        let book = self.open("import", &[self.source(name)?])?;
        let kept: String = whole_text(book.default_rendition())?
            .chars()
            .map(in_ascii)
            .collect();
        let is_number = |word: &str| {
            let bare = word.trim_start_matches(|c: char| c == '-' || c.is_ascii_uppercase());
            bare.strip_prefix('#')
                .is_some_and(|digits| digits.chars().all(|c| ('A'..='J').contains(&c)))
        };
        let mut rest = &kept[..];
        let (mut found, mut lost) = (0, 0);
        for word in source.split_whitespace() {
            match rest.strip_prefix(word) {
                Some(after) => {
                    rest = after;
                    found += 1;
                }
                None => lost += usize::from(!is_number(word)),
            }
        }
        ensure!(
            rest.is_empty(),
            "the book of {name} has cells that the file has not"
        );
        Ok(found as f64 / (found + lost) as f64)
    }

    fn characters_kept(&self) -> Result<f64> {
        let source =
            without_blanks(fs::read_to_string(self.source(TEXT)?)?.trim_start_matches('\u{feff}'));
        let kept = whole_text(
            self.open("import", &[self.source(TEXT)?])?
                .default_rendition(),
        )?;
        let same = source
            .bytes()
            .zip(kept.bytes())
            .take_while(|(a, b)| a == b)
            .count();
        Ok(same as f64 / source.len().max(kept.len()) as f64)
    }
}
