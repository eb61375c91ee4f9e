use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use hexapla::container::printable;
use hexapla::report::LandingReport;
use hexapla::{Error, Landing, Limit, Limits, Location, Publication, Rendition};
use rayon::prelude::*;
use serde_json::json;

use crate::context::Context;
use crate::output::{self, Format, Result};

/// Find the same place in another rendition
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    /// The place; `-` reads a location a line from standard input, and answers a line each
    ///
    /// One of `epubcfi(...)`, `package.opf#epubcfi(...)`, `path/from/root.xhtml#id`, a path with
    /// `#xywh=` or `#t=`, `page:12` and `42%`. A range stands for what is on the screen.
    location: String,

    /// The rendition that the place is in: its number, label, language or package path
    ///
    /// It may be left out where the location has a path. A bare CFI is then about the default
    /// rendition.
    #[arg(long, value_name = "R")]
    from: Option<String>,

    /// The rendition to go to
    #[arg(long, value_name = "R")]
    to: String,

    /// Land at the start of the mapping's entry, never at a share of its text
    #[arg(long)]
    exact: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// With this many lines waiting, both renditions are read whole, and all cores answer.
const MANY_LINES: usize = 256;

struct Mapper<'a> {
    args: &'a Args,
    book: &'a Publication,
    from: Option<&'a Rendition>,
    to: &'a Rendition,
    limits: Limits,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        context.with_book(&self.book, |book| {
            let from = self
                .from
                .as_ref()
                .map(|name| book.rendition(name))
                .transpose()?;
            let mapper = Mapper {
                args: &self,
                book,
                from,
                to: book.rendition(&self.to)?,
                limits: context.limits(),
            };
            if self.location == "-" {
                return mapper.answer_lines();
            }
            let landing = mapper.map(&self.location)?;
            output::print(|out| mapper.write(out, &landing))
        })
    }
}

impl<'a> Mapper<'a> {
    fn map(&self, text: &str) -> hexapla::Result<Landing<'a>> {
        let location = Location::parse_with(text, &self.limits)?;
        let from = self
            .from
            .map_or_else(|| self.book.rendition_of(&location), Ok)?;
        if self.args.exact {
            self.book.map_exact(&location, from, self.to)
        } else {
            self.book.map(&location, from, self.to)
        }
    }

    fn write(&self, out: &mut dyn Write, landing: &Landing<'_>) -> io::Result<()> {
        let report = LandingReport::from(landing);
        match self.args.format {
            Format::Human => writeln!(
                out,
                "{}\t{}\t{}\t{}",
                report.cfi,
                report.href,
                report.method,
                printable(&report.text)
            ),
            Format::Json => output::json(out, &report),
        }
    }

    /// Whether all that the answers need is read now. Until then threads would find the book's faults
    /// in a racing order. An error is left for the lines that meet it.
    fn preload(&self) -> bool {
        self.from.is_some_and(|from| {
            self.book
                .preload(from)
                .and_then(|()| self.book.preload(self.to))
                .is_ok()
        })
    }

    /// The output for a line of input, and the error if it is a bad one.
    fn answer(&self, line: &str) -> io::Result<(Vec<u8>, Option<Error>)> {
        let mut out = Vec::with_capacity(256);
        let error = match self.map(line.trim_start_matches('\u{feff}')) {
            Ok(landing) => return self.write(&mut out, &landing).map(|()| (out, None)),
            Err(error) => error,
        };
        match self.args.format {
            Format::Human => writeln!(out)?,
            Format::Json => output::json(&mut out, &json!({ "error": error.message() }))?,
        }
        Ok((out, Some(error).filter(|_| !line.trim().is_empty())))
    }

    /// A bad line gets an answer too, so that answers and lines stay in step.
    fn answer_lines(&self) -> Result {
        let mut input = BufReader::with_capacity(1 << 16, utf8_input()?);
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let longest = self.limits.get(Limit::CfiLength).saturating_add(1 << 16);
        let mut number = 0u64;
        let mut status = ExitCode::SUCCESS;
        let mut is_preloaded = false;
        loop {
            let lines = waiting_lines(&mut input, longest)?;
            if lines.is_empty() {
                return Ok(status);
            }
            is_preloaded = is_preloaded || (lines.len() >= MANY_LINES && self.preload());
            let answers: Vec<_> = if is_preloaded {
                let lines = lines.par_iter().with_min_len(64);
                lines.map(|line| self.answer(line)).collect()
            } else {
                lines.iter().map(|line| self.answer(line)).collect()
            };
            for answer in answers {
                let (answer, error) = answer?;
                number += 1;

                if let Some(error) = error {
                    output::diagnose(
                        "error",
                        format!("line {number}: {error}"),
                        error.hint(),
                        error.remedy(),
                    );
                    status = ExitCode::from(output::FAILED);
                }
                out.write_all(&answer)?;
            }
            // A program that waits for each answer gets it before we wait for its next line.
            out.flush()?;
        }
    }
}

/// The next line, and those after it that have come already. None at the end of the input.
fn waiting_lines(input: &mut BufReader<impl Read>, longest: u64) -> io::Result<Vec<String>> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    while lines.is_empty() || input.buffer().contains(&b'\n') {
        line.clear();
        if input.take(longest).read_until(b'\n', &mut line)? == 0 {
            break;
        } else if !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        lines.push(String::from_utf8_lossy(&line).into_owned());
    }
    Ok(lines)
}

/// Standard input. Windows saves text as UTF-16, which is read whole and decoded.
fn utf8_input() -> io::Result<Box<dyn Read>> {
    let mut input = io::stdin().lock();
    if !matches!(input.fill_buf()?, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        return Ok(Box::new(input));
    }
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    Ok(Box::new(io::Cursor::new(
        hexapla::markup::xml::decode(bytes).text,
    )))
}
