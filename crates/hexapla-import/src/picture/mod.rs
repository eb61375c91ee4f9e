//! Page images, as files that every reading system shows.
//!
//! JPEG, PNG, GIF and WebP are such files already, and are only checked. TIFF and JPEG 2000 are
//! decoded, and become PNG or JPEG.

mod budget;
mod damage;
mod jpeg2000;
mod kept;
mod kind;
mod samples;
mod shape;
#[cfg(test)]
pub(crate) mod tests;
mod tiff;

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};

use hexapla::{Error, ErrorKind, Limit, Limits, Result};
use hexapla_container::{Entry, ZipRecord};

use crate::pixels::Pixels;
use crate::prose::share;
use crate::spool::Spool;
use budget::Budget;
pub(crate) use kind::Kind;
pub(crate) use shape::{Exif, Shape};

/// One page's image in the source: a file, or one of the images in a TIFF file.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) entry: Entry,
    kind: Kind,
    /// Where its directory lies in a TIFF file.
    directory: u64,
}

/// A page's image in the book.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(crate) entry: Entry,
    pub(crate) extension: &'static str,
    pub(crate) shape: Shape,
}

fn read_into<'a>(buffer: &'a mut Vec<u8>, entry: &Entry, limits: &Limits) -> Result<&'a [u8]> {
    limits.check(Limit::MarkupSize, entry.size())?;
    buffer.clear();
    entry.stream()?.read_to_end(buffer)?;
    Ok(buffer)
}

/// The pages in an image file.
pub(crate) fn frames(
    entry: &Entry,
    kind: Kind,
    spool: &Spool,
    limits: &Limits,
) -> Result<Vec<Frame>> {
    let frame = |entry: &Entry, directory| Frame {
        entry: entry.clone(),
        kind,
        directory,
    };
    let list = || match kind {
        Kind::Other(name) => Err(unread(name)),
        Kind::Tiff => {
            let seekable = seekable(entry, limits)?;
            let directories = tiff::pages(&seekable, limits)?;
            // Inflated once more for each page, a file of many pages would take quadratic time.
            let entry = match directories.len() > 1 && is_deflated(entry) {
                true => spool
                    .keep("stored.png", &seekable.read()?)?
                    .renamed(entry.path().clone()),
                false => entry.clone(),
            };
            Ok(directories
                .into_iter()
                .map(|it| frame(&entry, it))
                .collect())
        }
        _ => Ok(vec![frame(entry, 0)]),
    };
    list().map_err(|error: Error| error.in_file(entry.path()))
}

fn unread(name: &str) -> Error {
    Error::invalid(format!(
        "this is an image in the {name} format, which cannot be imported"
    ))
    .with_hint("convert the pages to JPEG or PNG, as `mogrify -format png` of ImageMagick does")
}

fn is_deflated(entry: &Entry) -> bool {
    entry
        .zip()
        .is_some_and(|record| record.method != ZipRecord::STORED)
}

fn seekable(entry: &Entry, limits: &Limits) -> Result<Entry> {
    if !is_deflated(entry) {
        return Ok(entry.clone());
    }
    limits.check(Limit::MarkupSize, entry.size())?;
    Ok(Entry::from_bytes(entry.path().clone(), entry.read()?))
}

/// The pictures of all the frames, in order. The first frame that is damaged stops the work.
pub(crate) fn prepare(
    frames: &[&Frame],
    threads: usize,
    spool: &Spool,
    limits: &Limits,
) -> Result<Vec<Picture>> {
    let budget = Budget::default();
    let next = AtomicUsize::new(0);
    let work = || {
        let mut done = Vec::new();

        let mut buffer = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(frame) = frames.get(index) else {
                return done;
            };
            let picture = contained(|| picture(frame, &mut buffer, &budget, spool, limits));
            if picture.is_err() {
                next.store(frames.len(), Ordering::Relaxed);
            }
            done.push((
                index,
                picture.map_err(|error| error.in_file(frame.entry.path())),
            ));
        }
    };
    let mut done = std::thread::scope(|scope| {
        // Where no thread can be had, this one does all.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..threads.min(frames.len())).filter_map(spawn).collect();
        let mut done = work();
        done.extend(others.into_iter().filter_map(|it| it.join().ok()).flatten());
        done
    });
    done.sort_by_key(|&(index, _)| index);
    done.into_iter().map(|(_, picture)| picture).collect()
}

/// Turns a decoder's panic into an error. Nothing that it worked on is used again.
fn contained<T>(decode: impl FnOnce() -> Result<T>) -> Result<T> {
    let failure = |_| {
        Err(Error::new(
            ErrorKind::Corrupt,
            "the image is damaged: the decoder fails on it",
        ))
    };
    catch_unwind(AssertUnwindSafe(decode)).unwrap_or_else(failure)
}

fn picture(
    frame: &Frame,
    buffer: &mut Vec<u8>,
    budget: &Budget,
    spool: &Spool,
    limits: &Limits,
) -> Result<Picture> {
    let entry = &frame.entry;
    let (pixels, shape, _share) = match frame.kind {
        Kind::Tiff => tiff::decode(&seekable(entry, limits)?, frame.directory, budget, limits)?,
        Kind::Jpeg2000 => jpeg2000::decode(read_into(buffer, entry, limits)?, budget, limits)?,
        kind => {
            let _share = budget.take(entry.size());
            let (extension, shape) = kept::examine(kind, read_into(buffer, entry, limits)?)?;
            crate::book::check_pixels(limits, shape.width, shape.height)?;
            return Ok(Picture {
                entry: entry.clone(),
                extension,
                shape,
            });
        }
    };
    let pixels = pixels.grey_if_it_is();
    let encoded = is_photograph(&pixels)
        .then(|| pixels.jpeg())
        .flatten()
        .or_else(|| pixels.png());
    let encoded = encoded.ok_or_else(|| Error::invalid("the image cannot be written as PNG"))?;
    let extension = if encoded.is_jpeg { "jpg" } else { "png" };
    let entry = spool.keep(&format!("page.{extension}"), &encoded.bytes)?;
    Ok(Picture {
        entry,
        extension,
        shape,
    })
}

/// Paper has a grain, which PNG cannot pack. A clean page is mostly runs of one colour.
fn is_photograph(pixels: &Pixels) -> bool {
    /// A prime, so that the sample falls on no columns of its own.
    const STEP: usize = 101;
    let sample = || pixels.data.windows(pixels.channels + 1).step_by(STEP);
    let has_greys = sample().any(|it| !matches!(it[0], 0 | 255));
    has_greys && share(sample().map(|it| it.first() == it.last())) < 0.8
}
