//! Work that reads or parses, done off the threads that move bytes.

use std::sync::Arc;

use hyper::StatusCode;
use tokio::sync::Semaphore;

use super::{Answer, Refusal};

/// Lets a fixed number of such jobs run at once.
pub(crate) struct Workers(Arc<Semaphore>);

impl Workers {
    pub(crate) fn new(count: usize) -> Self {
        Self(Arc::new(Semaphore::new(count)))
    }

    pub(crate) async fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> Answer<T> + Send + 'static,
    ) -> Answer<T> {
        let permit = self.0.clone().acquire_owned().await;
        let done = tokio::task::spawn_blocking(move || {
            // The job keeps its permit even if the request has timed out.
            let _permit = permit;
            job()
        });
        let panicked = |_| {
            Err(Refusal::new(
                StatusCode::INTERNAL_SERVER_ERROR,
                "the server failed",
            ))
        };
        done.await.unwrap_or_else(panicked)
    }
}
