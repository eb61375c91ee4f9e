//! Bounds the work on one page, from inside the decoder's calls to us.
//!
//! Those calls can return no error, so a passed limit unwinds to [`guarded`]. That runs no panic hook.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};

use hexapla::{Error, Limit, Limits, Result};

/// A form costs the decoder many times what a path does. We see it only as a clip.
pub(super) const STEPS_A_FORM: usize = 10;

/// What one page may still cost.
pub(super) struct Budget<'a> {
    pub(super) limits: &'a Limits,
    steps: u64,
    /// Set when nobody waits for the page any more.
    is_abandoned: &'a AtomicBool,
}

impl<'a> Budget<'a> {
    pub(super) fn new(limits: &'a Limits, is_abandoned: &'a AtomicBool) -> Self {
        Self {
            limits,
            steps: 0,
            is_abandoned,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps += steps as u64;
        enforce(self.limits.check(Limit::PageSteps, self.steps));
        if self.is_abandoned.load(Ordering::Relaxed) {
            enforce(Err(self.limits.passed(Limit::PageTime)));
        }
    }
}

/// The same error, with the part of the PDF that it concerns in front of its message.
pub(super) fn within(part: &str, error: &Error) -> Error {
    let mut placed = Error::new(error.kind(), format!("{part}: {}", error.message()));
    if let Some(hint) = error.hint() {
        placed = placed.with_hint(hint);
    }
    error
        .remedy()
        .cloned()
        .into_iter()
        .fold(placed, Error::with_remedy)
}

/// Leaves the decoder with the error, if there is one.
pub(super) fn enforce(check: Result<()>) {
    if let Err(error) = check {
        panic::resume_unwind(Box::new(error));
    }
}

/// Runs the decoder. `None` if it panicked, after which its caches are not to be trusted.
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => outcome.map(Some),
        Err(payload) => payload
            .downcast::<Error>()
            .map_or(Ok(None), |error| Err(*error)),
    }
}

#[test]
fn a_panic_is_told_from_a_passed_limit() {
    assert!(
        guarded::<()>(|| panic::resume_unwind(Box::new("a slip")))
            .unwrap()
            .is_none()
    );
    let limits = Limits::new().with(Limit::PageSteps, 5);
    let error = guarded(|| {
        Budget::new(&limits, &AtomicBool::new(false)).spend(6);
        Ok(())
    });
    assert!(error.unwrap_err().message().contains("page-steps"));
}
