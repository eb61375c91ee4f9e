//! One page of the PDF as a picture, text and links: the choice between vectors and a bitmap, and
//! what went wrong in drawing it.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use hayro::RenderCache;
use hayro::hayro_interpret::font::FontQuery;
use hayro::hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, InterpreterWarning, interpret_page,
};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Rect, Size};
use hexapla::{Limits, Result};
use hexapla_container::Entry;
use hexapla_markup::xml::{DECLARATION, ns};

use super::budget::Budget;
use super::document::{Document, File, Sheet, Target, is_content_whole};
use super::drawing::{Caches, Encoded, Lifted, Recorder, Recording, Substitute, bitmap};
use super::text::{CidMaps, Collector, Text};
use crate::PageStyle;
use crate::spool::Spool;

/// What a page that could not be drawn says.
pub(super) const NOTICE: &str = "This page could not be drawn.";

/// What all threads share.
pub(super) struct Job {
    pub(super) file: Arc<File>,
    pub(super) document: Document,
    pub(super) cid_maps: CidMaps,
    pub(super) limits: Limits,
    pub(super) style: PageStyle,
    pub(super) spool: Spool,
}

/// What can be wrong with a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Flaw {
    NotDrawn,
    DamagedContent,
    BrokenImage,
    BrokenFont,
    MissingLetters,
    UnmappedText,
    NoText,
    TooHeavyForSvg,
}

/// A finished page.
pub(super) struct Drawn {
    pub(super) size: Size,
    /// Under its path in the book.
    pub(super) picture: Entry,
    pub(super) lifted: Vec<Lifted>,
    pub(super) substitutes: Vec<Substitute>,
    pub(super) text: Text,
    pub(super) links: Vec<(Rect, Target)>,
    pub(super) flaws: BTreeSet<Flaw>,
    /// The names of fonts that the PDF does not embed.
    pub(super) missing_fonts: BTreeSet<String>,
}

/// What the decoder has reported since the last page.
#[derive(Default)]
struct Reports {
    flaws: BTreeSet<Flaw>,
    missing_fonts: BTreeSet<String>,
}

/// One thread's means of drawing pages.
pub(super) struct Press<'a> {
    job: &'a Job,
    pdf: &'a Pdf,
    is_abandoned: &'a AtomicBool,
    settings: InterpreterSettings,
    reports: Arc<Mutex<Reports>>,
    for_vectors: InterpreterCache<'a>,
    for_bitmaps: RenderCache<'a>,
    caches: Caches,
    /// A measure of what the parser and the caches now hold, in bytes.
    held: usize,
}

impl<'a> Press<'a> {
    pub(super) fn new(job: &'a Job, pdf: &'a Pdf, is_abandoned: &'a AtomicBool) -> Self {
        let reports = Arc::<Mutex<Reports>>::default();
        Self {
            job,
            pdf,
            is_abandoned,
            settings: settings(&reports),
            reports,
            for_vectors: InterpreterCache::new(),
            for_bitmaps: RenderCache::new(),
            caches: Caches::default(),
            held: 0,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.held > 24 << 20
    }

    pub(super) fn draw(&mut self, index: usize) -> Result<Drawn> {
        /// What a page's own fonts and colour profiles may add to the caches.
        const BYTES_A_PAGE: usize = 100 << 10;
        let (job, page) = (self.job, &self.pdf.pages()[index]);
        let sheet = Sheet::of(page);
        let is_whole = is_content_whole(page, &job.limits)? && has_its_objects(page);
        self.held += BYTES_A_PAGE + page.page_stream().map_or(0, <[u8]>::len);

        let mut budget = Budget::new(&job.limits, self.is_abandoned);
        let markers = job.document.tags[index].markers(page, &mut budget);
        let mut collector = Collector::new(markers, &job.cid_maps);
        let mut recorder = Recorder::new(sheet.size, budget, &mut self.caches, &mut collector);
        let mut context = Context::new(
            sheet.transform,
            sheet.bounds(),
            &self.for_vectors,
            page.xref(),
            self.settings.clone(),
        );
        interpret_page(page, &mut context, &mut recorder);
        let mut recording = recorder.finish();
        let text = collector.finish(sheet.bounds());

        let Reports {
            mut flaws,
            missing_fonts,
        } = self.take_reports();
        let substitutes = std::mem::take(&mut recording.substitutes);
        let is_blank = recording.scene.is_empty() && substitutes.is_empty();
        let found = [
            (Flaw::DamagedContent, !is_whole),
            (Flaw::BrokenImage, recording.has_broken_image),
            (Flaw::MissingLetters, !substitutes.is_empty()),
            (Flaw::UnmappedText, text.is_unmapped),
            (
                Flaw::TooHeavyForSvg,
                recording.is_overfull && job.style == PageStyle::Svg,
            ),
        ];
        flaws.extend(
            found
                .into_iter()
                .filter(|&(_, is_so)| is_so)
                .map(|(flaw, _)| flaw),
        );
        let is_lost = is_blank && !flaws.is_empty();
        if !is_blank && text.blocks.is_empty() && !text.is_unmapped {
            flaws.insert(Flaw::NoText);
        }
        let shown = if is_lost {
            None
        } else {
            self.show(index, recording, &sheet)?
        };
        self.take_reports();
        let Some((picture, lifted)) = shown else {
            return Ok(Drawn {
                text,
                ..self.failure(index)?
            });
        };
        let links = job.document.destinations.links(page, &sheet);
        Ok(Drawn {
            size: sheet.size,
            picture,
            lifted,
            substitutes,
            text,
            links,
            flaws,
            missing_fonts,
        })
    }

    fn take_reports(&self) -> Reports {
        std::mem::take(&mut self.reports.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// The page's picture, and what is shown on top of it.
    fn show(
        &self,
        index: usize,
        recording: Recording,
        sheet: &Sheet,
    ) -> Result<Option<(Entry, Vec<Lifted>)>> {
        /// With more bytes of paths than this, a reading system is slow to show the page.
        const HEAVY: usize = 6 << 20;
        /// An SVG that packs into fewer bytes than this is never worth a bitmap.
        const SMALL: u64 = 300 << 10;
        /// XML parsers refuse an attribute that is much longer, and an image is one.
        const LONGEST: usize = 9_000_000;
        let Recording {
            mut scene,
            weight,
            is_overfull,
            is_delicate,
            ..
        } = recording;
        let (style, spool) = (self.job.style, &self.job.spool);
        let alone = |image: &Encoded| Ok((spool.keep(&image.path(), &image.bytes)?, Vec::new()));
        let draw_bitmap = || {
            bitmap(
                &self.pdf.pages()[index],
                sheet,
                &self.for_bitmaps,
                &self.settings,
            )
        };
        if let Some(scan) = scene.scan().filter(|_| style != PageStyle::Svg) {
            return alone(&scan).map(Some);
        }
        let is_auto = style == PageStyle::Auto;
        if is_overfull || style == PageStyle::Image || (is_auto && (is_delicate || weight > HEAVY))
        {
            return draw_bitmap().as_ref().map(alone).transpose();
        }
        let lifted = if is_auto { scene.lift() } else { Vec::new() };
        let path = match scene.is_empty() {
            true => format!(
                "images/paper-{}x{}.svg",
                sheet.size.width, sheet.size.height
            ),
            false => svg_path(index),
        };
        let svg = scene.svg();
        let picture = spool.keep(&path, svg.as_bytes())?;
        // Only paths are weighed: the PDF's images are worth their size, since they keep their detail.
        let packed = picture
            .zip()
            .map_or(0, |it| it.compressed_size)
            .min(weight as u64 / 3);
        let is_too_long = svg.len() > LONGEST;
        if is_auto && (packed > SMALL || is_too_long) {
            let is_better =
                |bitmap: &Encoded| is_too_long || (bitmap.bytes.len() as u64) < packed / 2;
            if let Some(bitmap) = draw_bitmap().filter(is_better) {
                return alone(&bitmap).map(Some);
            }
        }
        Ok(Some((picture, lifted)))
    }

    /// A page that says that it could not be drawn.
    pub(super) fn failure(&self, index: usize) -> Result<Drawn> {
        let size = self.job.document.destinations.sheet(index).size;
        let (Size { width, height }, namespace) = (size, ns::SVG);
        let svg = format!(
            r##"{DECLARATION}
<svg xmlns="{namespace}" viewBox="0 0 {width} {height}"><rect width="{width}" height="{height}" fill="#eee"/>
<text x="50%" y="50%" text-anchor="middle" font-family="sans-serif" font-size="{}">{NOTICE}</text></svg>
"##,
            (width / 24.0).ceil()
        );
        Ok(Drawn {
            size,
            picture: self.job.spool.keep(&svg_path(index), svg.as_bytes())?,
            lifted: Vec::new(),
            substitutes: Vec::new(),
            text: Text::default(),
            links: Vec::new(),
            flaws: [Flaw::NotDrawn].into(),
            missing_fonts: self.take_reports().missing_fonts,
        })
    }
}

fn svg_path(index: usize) -> String {
    format!("images/page-{:04}.svg", index + 1)
}

/// The decoder's settings, with all that it reports going to `reports`.
fn settings(reports: &Arc<Mutex<Reports>>) -> InterpreterSettings {
    let mut settings = InterpreterSettings::default();
    let (for_fonts, for_warnings) = (reports.clone(), reports.clone());
    let standard_font = settings.font_resolver;
    settings.font_resolver = Arc::new(move |query| {
        if let FontQuery::Fallback(font) = query {
            let mut reports = for_fonts.lock().unwrap_or_else(PoisonError::into_inner);
            reports.missing_fonts.extend(font.post_script_name.clone());
        }
        standard_font(query)
    });
    settings.warning_sink = Arc::new(move |warning| {
        let mut reports = for_warnings.lock().unwrap_or_else(PoisonError::into_inner);
        reports.flaws.extend(match warning {
            InterpreterWarning::UnsupportedFont => Some(Flaw::BrokenFont),
            InterpreterWarning::ImageDecodeFailure => Some(Flaw::BrokenImage),
            _ => None,
        });
    });
    settings
}

/// Whether the images and forms that a page draws are in the file. The decoder skips those that are not.
fn has_its_objects(page: &Page<'_>) -> bool {
    if memchr::memmem::find(page.page_stream().unwrap_or_default(), b"Do").is_none() {
        return true;
    }
    let mut operations = page.typed_operations();
    while let Some(operation) = operations.next() {
        if let TypedInstruction::XObject(object) = operation
            && page.resources().get_x_object(object.0).is_none()
        {
            return false;
        }
    }
    true
}
