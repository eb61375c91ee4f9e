//! Runs the decoder on threads of its own, so that neither a panic nor an endless loop in it can
//! take the caller along.
//!
//! Thread k of n draws pages k, k + n and so on, and waits until each is taken. So pages arrive in
//! order, and only a few are in memory.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::Duration;

use hexapla::{Error, ErrorKind, Limit, Limits, Result};

use super::budget::{guarded, within};
use super::document::{Document, File};
use super::pages::{Drawn, Job, Press};
use super::text::CidMaps;

/// The decoder recurses through forms, patterns and functions. Only what is used is ever resident.
const STACK: usize = 256 << 20;
/// Pages that a thread may finish ahead of their turn.
const AHEAD: usize = 2;

fn spawn<T: Send + 'static>(
    work: impl FnOnce(SyncSender<Result<T>>) + Send + 'static,
) -> Result<Receiver<Result<T>>> {
    let (sender, receiver) = mpsc::sync_channel(AHEAD);
    let thread = std::thread::Builder::new()
        .name("pdf".to_owned())
        .stack_size(STACK);
    thread.spawn(move || work(sender))?;
    Ok(receiver)
}

/// Waits for so many times the limit on a page.
fn wait<T>(receiver: &Receiver<Result<T>>, limits: &Limits, pages: u64) -> Result<T> {
    let seconds = limits.get(Limit::PageTime).saturating_mul(pages);
    match receiver.recv_timeout(Duration::from_secs(seconds)) {
        Ok(outcome) => outcome,
        Err(RecvTimeoutError::Timeout) => Err(limits.passed(Limit::PageTime)),
        Err(RecvTimeoutError::Disconnected) => Err(undecodable()),
    }
}

fn undecodable() -> Error {
    Error::new(
        ErrorKind::Corrupt,
        "the PDF is damaged: the decoder fails on it",
    )
}

/// Reads what is needed before any page. `size` is that of the file.
pub(super) fn read_document(
    file: &Arc<File>,
    size: u64,
    limits: Limits,
) -> Result<(Document, CidMaps)> {
    /// This much of a file may take as long to look through as one page may to draw.
    const LIKE_A_PAGE: u64 = 16 << 20;
    let file = file.clone();
    let receiver = spawn(move |sender| {
        let outcome = guarded(|| {
            let pdf = file.parse()?;
            Ok((Document::read(&pdf, &limits)?, CidMaps::read(&pdf)))
        });
        // Nobody listens after the time is up.
        let _ = sender.send(outcome.and_then(|read| read.ok_or_else(undecodable)));
    })?;
    wait(&receiver, &limits, 1 + size / LIKE_A_PAGE)
}

/// The drawn pages, in order. Dropping it stops the threads at their next step.
pub(super) struct Pages {
    receivers: Vec<Receiver<Result<Drawn>>>,
    is_abandoned: Arc<AtomicBool>,
    limits: Limits,
}

impl Pages {
    pub(super) fn start(job: &Arc<Job>, threads: usize) -> Result<Self> {
        let count = job.document.page_count();
        let threads = threads.min(count);
        let mut pages = Self {
            receivers: Vec::new(),
            is_abandoned: Arc::default(),
            limits: job.limits,
        };
        for first in 0..threads {
            let (job, is_abandoned) = (job.clone(), pages.is_abandoned.clone());
            pages.receivers.push(spawn(move |sender| {
                let indices = (first..count).step_by(threads);
                if let Err(error) = draw_all(&job, indices, &is_abandoned, &sender) {
                    let _ = sender.send(Err(error));
                }
            })?);
        }
        Ok(pages)
    }

    /// Each index is asked for once, in order.
    pub(super) fn take(&self, index: usize) -> Result<Drawn> {
        let receiver = &self.receivers[index % self.receivers.len()];
        wait(receiver, &self.limits, 1)
            .map_err(|error| within(&format!("page {}", index + 1), &error))
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        self.is_abandoned.store(true, Ordering::Relaxed);
    }
}

fn draw_all(
    job: &Job,
    indices: impl Iterator<Item = usize>,
    is_abandoned: &AtomicBool,
    sender: &SyncSender<Result<Drawn>>,
) -> Result<()> {
    let mut indices = indices.peekable();
    // The parser and its caches forget nothing, so they are made afresh from time to time.
    while indices.peek().is_some() {
        let pdf = job.file.parse()?;
        let mut press = Press::new(job, &pdf, is_abandoned);
        for index in indices.by_ref() {
            let drawn = guarded(|| press.draw(index))?;
            let is_spent = drawn.is_none() || press.is_full();
            let drawn = drawn.map_or_else(|| press.failure(index), Ok);
            if sender.send(drawn).is_err() {
                return Ok(());
            } else if is_spent {
                break;
            }
        }
    }
    Ok(())
}
