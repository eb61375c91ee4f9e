//! The log: lines gather in a bounded buffer, and a thread of its own writes them out.
//!
//! `tracing-appender` would wake its thread and write for each line, and loses lines without a
//! word. Here a request only appends to a string.

use std::fmt::{self, Write as _};
use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const BUFFER: usize = 4 << 20;
const INTERVAL: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Pending {
    text: String,
    dropped: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Log(Option<Arc<Mutex<Pending>>>);

/// Dropping this writes the last lines, unless the writer is stuck.
pub(crate) struct Writer {
    stop: mpsc::Sender<()>,
    done: mpsc::Receiver<()>,
}

impl Log {
    pub(crate) fn to(mut out: Box<dyn Write + Send>) -> (Self, Writer) {
        let pending = Arc::new(Mutex::new(Pending::default()));
        let log = Self(Some(pending.clone()));
        let (stop, stopped) = mpsc::channel();
        // Nothing is sent here: the thread's end closes the channel.
        let (finished, done) = mpsc::channel::<()>();
        std::thread::spawn(move || {
            let _finished = finished;
            let mut last = false;
            while !last {
                last = stopped.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Timeout);
                let Pending { mut text, dropped } =
                    std::mem::take(&mut *pending.lock().unwrap_or_else(PoisonError::into_inner));
                if dropped > 0 {
                    text += &format!("warning: the log fell behind, and lost {dropped} lines\n");
                }
                // A log that cannot be written is no reason to stop serving.
                let _ = out.write_all(text.as_bytes()).and_then(|()| out.flush());
            }
        });
        (log, Writer { stop, done })
    }

    pub(crate) fn line(&self, line: fmt::Arguments<'_>) {
        let Some(pending) = &self.0 else { return };
        let mut pending = pending.lock().unwrap_or_else(PoisonError::into_inner);
        if pending.text.len() > BUFFER || writeln!(pending.text, "{line}").is_err() {
            pending.dropped += 1;
        }
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        if self.stop.send(()).is_ok() {
            let _ = self.done.recv_timeout(Duration::from_secs(1));
        }
    }
}
