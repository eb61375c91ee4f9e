//! A reader for the terminal, on the public API alone.
//!
//! ```sh
//! cargo run -p hexapla --example reader -- BOOK [LANGUAGES]
//! ```

use std::io::stdin;

use hexapla::container::printable;
use hexapla::text::{Point, plain};
use hexapla::{Error, Preferences, Publication, Rendition, Result};

const HELP: &str =
    "Enter: read on   c N: spine item N   /WORDS: search   r NAME: rendition   q: quit";

/// How many paragraphs are shown at a time.
const SCREEN: usize = 5;

struct Reader<'a> {
    book: &'a Publication,
    rendition: &'a Rendition,
    /// The top of the screen.
    place: Point,
}

impl Reader<'_> {
    /// Prints a screen of the current chapter, and gives the place where the next begins.
    fn show(&self) -> Result<Point> {
        let Point { spine, offset, .. } = self.place;
        let chapter = self.rendition.document_text(spine)?;
        let name = self
            .rendition
            .label()
            .unwrap_or(self.rendition.path().as_str());
        println!(
            "\n[{}, {}]",
            printable(name),
            self.rendition.cfi_at(self.place)?
        );

        let mut blocks = chapter.blocks().iter().skip(chapter.block_at(offset));
        for block in blocks.by_ref().take(SCREEN) {
            println!("{}", printable(&plain(&chapter.text()[block.span()])));
        }
        Ok(match blocks.next() {
            Some(block) => Point::new(spine, block.span().start),
            None => Point::new(spine + 1, 0),
        })
    }

    fn go_to(&mut self, place: Point) -> Result<()> {
        // This fails past the last chapter, and then the reader stays.
        self.rendition.document_text(place.spine)?;
        self.place = place;
        Ok(())
    }

    /// Goes to the next occurrence of a phrase, from the start again if there is no later one.
    fn search(&mut self, phrase: &str) -> Result<()> {
        let text = self.rendition.text()?;
        let later = text.search(phrase).find(|it| it.start() > self.place);
        let found = later.or_else(|| text.search(phrase).next());
        self.go_to(
            found
                .ok_or_else(|| Error::not_found("the phrase is not there"))?
                .start(),
        )
    }

    /// Changes the rendition, and keeps the place.
    fn switch(&mut self, name: &str) -> Result<()> {
        let other = self.book.rendition(name)?;
        let here = self.rendition.cfi_at(self.place)?;
        let landing = self.book.map(&here.into(), self.rendition, other)?;
        self.rendition = other;
        self.go_to(landing.place().start())
    }

    fn obey(&mut self, command: &str, next_screen: Point) -> Result<()> {
        match command.split_at_checked(1) {
            _ if command.is_empty() => self.go_to(next_screen),
            Some(("/", phrase)) => self.search(phrase),
            Some(("r", name)) => self.switch(name.trim()),
            Some(("c", number)) => match number.trim().parse::<usize>() {
                Ok(number @ 1..) => self.go_to(Point::new(number - 1, 0)),
                _ => Err(Error::invalid(HELP)),
            },
            _ => Err(Error::invalid(HELP)),
        }
    }
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let book = Publication::open(arguments.next().ok_or("give the path of a book")?)?;
    let preferences = Preferences::new().language(&arguments.next().unwrap_or_default())?;
    let mut reader = Reader {
        book: &book,
        rendition: book.select(&preferences).rendition(),
        place: Point::default(),
    };

    println!("{HELP}");
    let mut next_screen = reader.show()?;
    for line in stdin().lines() {
        match line?.trim() {
            "q" => break,
            command => match reader.obey(command, next_screen) {
                Ok(()) => next_screen = reader.show()?,
                Err(error) => eprintln!("{}", printable(error.message())),
            },
        }
    }
    Ok(())
}
