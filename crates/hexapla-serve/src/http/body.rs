//! Bodies that hold a chunk at a time, so that memory does not depend on size.

use std::future::Future;
use std::io::{self, Read, Write};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::{Duration, Instant};

use bytes::Bytes;
use hyper::body::{Frame, SizeHint};
use tokio::sync::mpsc;
use tokio::task::{JoinHandle, spawn_blocking};

const CHUNK: usize = 64 << 10;

/// Handing a read to another thread costs more than one from the system's cache takes. So while
/// reads are this quick they are done in place, and a slow one sends the next to the pool.
const QUICK: Duration = Duration::from_millis(1);

pub(crate) type Response = hyper::Response<Body>;
pub(crate) type Reader = Box<dyn Read + Send>;

pub(crate) enum Body {
    Whole(Bytes),
    /// Read a chunk at a time, on demand, so that a slow client holds no thread.
    Read {
        left: u64,
        state: Option<Reading>,
    },
    /// Written by a thread into a [`Pipe`].
    Piped(mpsc::Receiver<io::Result<Bytes>>),
}

pub(crate) enum Reading {
    Quick(Reader),
    Slow(Reader),
    Busy(JoinHandle<io::Result<(Reading, Bytes)>>),
}

impl Body {
    pub(crate) fn empty() -> Self {
        Self::Whole(Bytes::new())
    }

    pub(crate) fn read(reader: Reader, length: u64) -> Self {
        Self::Read {
            left: length,
            state: Some(Reading::Slow(reader)),
        }
    }

    pub(crate) fn pipe() -> (Pipe, Self) {
        let (sender, receiver) = mpsc::channel(1);
        (
            Pipe {
                sender,
                buffer: Vec::new(),
            },
            Self::Piped(receiver),
        )
    }
}

fn next_chunk(mut reader: Reader, left: u64) -> io::Result<(Reading, Bytes)> {
    let started = Instant::now();
    let mut chunk = vec![0; usize::try_from(left).map_or(CHUNK, |left| left.min(CHUNK))];
    reader.read_exact(&mut chunk)?;
    // A checksum fails at the end. Holding back the last chunk lets the client see that.
    if chunk.len() as u64 == left && reader.read(&mut [0])? > 0 {
        return Err(io::Error::other("the content is longer than stated"));
    }
    let next = if started.elapsed() < QUICK {
        Reading::Quick
    } else {
        Reading::Slow
    };
    Ok((next(reader), chunk.into()))
}

fn poll_chunk(
    left: &mut u64,
    state: &mut Option<Reading>,
    context: &mut Context<'_>,
) -> Poll<Option<io::Result<Bytes>>> {
    let wanted = *left;
    let read = loop {
        match state.take().filter(|_| wanted > 0) {
            None => return Poll::Ready(None),
            Some(Reading::Quick(reader)) => break next_chunk(reader, wanted),
            Some(Reading::Slow(reader)) => {
                *state = Some(Reading::Busy(spawn_blocking(move || {
                    next_chunk(reader, wanted)
                })))
            }
            Some(Reading::Busy(mut task)) => match Pin::new(&mut task).poll(context) {
                Poll::Ready(done) => break done?,
                Poll::Pending => {
                    *state = Some(Reading::Busy(task));
                    return Poll::Pending;
                }
            },
        }
    };
    let (next, chunk) = read?;
    *left -= chunk.len() as u64;
    *state = Some(next);
    Poll::Ready(Some(Ok(chunk)))
}

impl hyper::body::Body for Body {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let chunk = match self.get_mut() {
            Self::Whole(bytes) => Some(std::mem::take(bytes))
                .filter(|bytes| !bytes.is_empty())
                .map(Ok),
            Self::Piped(receiver) => ready!(receiver.poll_recv(context)),
            Self::Read { left, state } => ready!(poll_chunk(left, state, context)),
        };
        Poll::Ready(chunk.map(|chunk| chunk.map(Frame::data)))
    }

    fn is_end_stream(&self) -> bool {
        self.size_hint().exact() == Some(0)
    }

    fn size_hint(&self) -> SizeHint {
        match self {
            Self::Whole(bytes) => SizeHint::with_exact(bytes.len() as u64),
            Self::Read { left, .. } => SizeHint::with_exact(*left),
            Self::Piped(_) => SizeHint::new(),
        }
    }
}

/// The writing end of a body. Writing blocks while the client is behind, and fails once it is gone.
pub(crate) struct Pipe {
    sender: mpsc::Sender<io::Result<Bytes>>,
    buffer: Vec<u8>,
}

impl Pipe {
    /// Runs `write`. If that fails or panics the connection is broken off, so that no client
    /// takes a part for the whole. The error is returned unless the client left first.
    pub(crate) fn fill<E>(mut self, write: impl FnOnce(&mut Self) -> Result<(), E>) -> Option<E> {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| write(&mut self)));
        if matches!(outcome, Ok(Ok(()))) {
            let _ = self.flush();
            return None;
        }
        self.sender
            .blocking_send(Err(io::ErrorKind::Other.into()))
            .ok()?;
        outcome.ok()?.err()
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.buffer.len() == CHUNK {
            self.flush()?;
        }
        let taken = bytes.len().min(CHUNK - self.buffer.len());
        self.buffer.reserve_exact(CHUNK - self.buffer.len());
        self.buffer.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        let chunk = std::mem::take(&mut self.buffer).into();
        self.sender
            .blocking_send(Ok(chunk))
            .map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}
