//! Keeps the memory of all threads together within one bound, however many there are.

use std::sync::{Condvar, Mutex, PoisonError};

/// The bytes that images may take at once. An image that needs more is decoded alone.
const BYTES: u64 = 128 << 20;

#[derive(Default)]
pub(super) struct Budget {
    taken: Mutex<u64>,
    returned: Condvar,
}

/// Bytes that go back when it is dropped. A thread holds one at most.
pub(super) struct Share<'a> {
    budget: &'a Budget,
    bytes: u64,
}

impl Budget {
    /// Waits until so many bytes are free.
    pub(super) fn take(&self, bytes: u64) -> Share<'_> {
        let bytes = bytes.min(BYTES);
        let taken = self.taken.lock().unwrap_or_else(PoisonError::into_inner);
        let free = self
            .returned
            .wait_while(taken, |taken| *taken + bytes > BYTES);
        *free.unwrap_or_else(PoisonError::into_inner) += bytes;
        Share {
            budget: self,
            bytes,
        }
    }
}

impl Drop for Share<'_> {
    fn drop(&mut self) {
        *self
            .budget
            .taken
            .lock()
            .unwrap_or_else(PoisonError::into_inner) -= self.bytes;
        self.budget.returned.notify_all();
    }
}
