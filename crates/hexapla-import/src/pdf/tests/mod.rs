//! The importer as a whole, on PDFs that are written here.

mod bad_input;
mod looks;
mod navigation;
mod reading;

use std::io::Write;

use hexapla::{Limits, Publication, Result};

use crate::{Options, Source, Summary, import};

/// A PDF in the making. Object 1 is the catalog, 2 the page tree, 3 the resources, and 4 on are the
/// test's own. Page n, from 0, is object 100 + 2n.
#[derive(Default)]
struct Draft {
    catalog: String,
    resources: String,
    fonts: String,
    info: String,
    objects: Vec<Vec<u8>>,
    pages: Vec<[Vec<u8>; 2]>,
}

fn stream(entries: &str, data: impl AsRef<[u8]>) -> Vec<u8> {
    let head = format!("<<{entries}/Length {}>>stream\n", data.as_ref().len());
    [head.as_bytes(), data.as_ref(), b"\nendstream"].concat()
}

fn deflated(data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

/// A line of Helvetica, 10 points high.
fn line(x: i32, y: i32, text: &str) -> String {
    format!("BT /F 10 Tf {x} {y} Td ({text}) Tj ET\n")
}

impl Draft {
    /// One page of 600 by 600 points.
    fn of(content: &str) -> Self {
        Self::default().page("", content)
    }

    fn page(self, entries: &str, content: &str) -> Self {
        self.raw_page(entries, stream("", content))
    }

    fn raw_page(mut self, entries: &str, content: Vec<u8>) -> Self {
        let contents = 101 + 2 * self.pages.len();
        let page = format!("<</Type/Page/Parent 2 0 R/Contents {contents} 0 R{entries}>>");
        self.pages.push([page.into(), content]);
        self
    }

    fn object(mut self, object: impl Into<Vec<u8>>) -> Self {
        self.objects.push(object.into());
        self
    }

    fn catalog(self, entries: &str) -> Self {
        Self {
            catalog: entries.to_owned(),
            ..self
        }
    }

    fn resources(self, entries: &str) -> Self {
        Self {
            resources: entries.to_owned(),
            ..self
        }
    }

    fn fonts(self, entries: &str) -> Self {
        Self {
            fonts: entries.to_owned(),
            ..self
        }
    }

    /// Adds the font `/U`, in which `a`, `b` and so on are one em wide, and stand for these characters.
    fn meaning(self, characters: &str) -> Self {
        let pairs = characters
            .chars()
            .zip(b'a'..)
            .map(|(c, code)| format!("<{code:02x}> <{:04x}>\n", u32::from(c)));
        let map = format!(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap 1 begincodespacerange <00> <ff> endcodespacerange\n\
             {} beginbfchar\n{}endbfchar endcmap end end",
            characters.chars().count(),
            pairs.collect::<String>()
        );
        let (number, widths) = (4 + self.objects.len(), "1000 ".repeat(26));
        let font = format!(
            "/U<</Type/Font/Subtype/Type1/BaseFont/Helvetica/FirstChar 97/LastChar 122/Widths[{widths}]/ToUnicode {number} 0 R>>"
        );
        self.object(stream("", map)).fonts(&font)
    }

    fn bytes(&self) -> Vec<u8> {
        let kids: String = (0..self.pages.len())
            .map(|it| format!("{} 0 R ", 100 + 2 * it))
            .collect();
        let fixed = [
            format!("<</Type/Catalog/Pages 2 0 R{}>>", self.catalog),
            format!(
                "<</Type/Pages/Kids[{kids}]/Count {}/MediaBox[0 0 600 600]/Resources 3 0 R>>",
                self.pages.len()
            ),
            format!(
                "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>{}>>{}>>",
                self.fonts, self.resources
            ),
        ];
        let mut objects: Vec<Vec<u8>> = fixed
            .map(Vec::from)
            .into_iter()
            .chain(self.objects.clone())
            .collect();
        objects.resize(98, b"null".to_vec());
        objects.push(format!("<<{}>>", self.info).into());
        objects.extend(self.pages.iter().flatten().cloned());
        let mut file = b"%PDF-1.7\n".to_vec();
        let size = objects.len() + 1;
        let mut table = format!("xref\n0 {size}\n0000000000 65535 f \n");
        for (object, number) in objects.iter().zip(1..) {
            table += &format!("{:010} 00000 n \n", file.len());
            file.extend(
                [
                    format!("{number} 0 obj\n").as_bytes(),
                    object,
                    b"\nendobj\n",
                ]
                .concat(),
            );
        }
        table += &format!(
            "trailer\n<</Size {size}/Root 1 0 R/Info 99 0 R>>\nstartxref\n{}\n%%EOF\n",
            file.len()
        );
        [file, table.into()].concat()
    }

    fn import(&self) -> Outcome {
        self.import_with(&Options::new().language("en"))
    }

    fn import_with(&self, options: &Options) -> Outcome {
        imported(self.bytes(), options, &Limits::new()).unwrap()
    }
}

#[derive(Debug)]
struct Outcome {
    summary: Summary,
    book: Publication,
}

fn imported(bytes: Vec<u8>, options: &Options, limits: &Limits) -> Result<Outcome> {
    let imported = import(&Source::from_bytes("tides.pdf", bytes, limits)?, options)?;
    let summary = imported.summary().clone();
    Ok(Outcome {
        summary,
        book: Publication::from_container(imported.into_container())?,
    })
}

impl Outcome {
    fn bytes(&self, path: &str) -> Vec<u8> {
        self.book.container().read(format!("EPUB/{path}")).unwrap()
    }

    fn file(&self, path: &str) -> String {
        String::from_utf8(self.bytes(path)).unwrap()
    }

    fn page(&self, index: usize) -> String {
        self.file(&crate::page::path(index))
    }

    /// The path of a page's picture.
    fn picture(&self, index: usize) -> String {
        self.page(index)
            .split("<img src=\"")
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .to_owned()
    }

    /// A page's blocks as the model reads them, with `|` between lines.
    fn blocks(&self, index: usize) -> Vec<String> {
        let document = self.book.default_rendition().document_text(index).unwrap();
        let blocks = document
            .blocks()
            .iter()
            .map(|it| document.text()[it.span()].replace('\n', "|"));
        blocks
            .filter(|it| !it.contains(hexapla_markup::text::OBJECT))
            .collect()
    }

    fn warnings(&self) -> Vec<&str> {
        self.summary
            .warnings()
            .iter()
            .map(|it| it.message())
            .collect()
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text}");
}
