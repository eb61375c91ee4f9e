//! What all requests share.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use hexapla::Result;
use tokio::sync::Semaphore;

use crate::Options;
use crate::address::Address;
use crate::file_cache::{self, FileCache};
use crate::http::{Answer, Origins, Workers};
use crate::library::{Book, Library};
use crate::log::Log;

/// Each download has a thread, which waits for as long as its client does.
const DOWNLOADS: usize = 64;

pub(crate) struct Site {
    pub(crate) address: Address,
    pub(crate) origins: Origins,
    pub(crate) library: Library,
    pub(crate) files: FileCache,
    pub(crate) workers: Workers,
    pub(crate) downloads: Arc<Semaphore>,
    pub(crate) timeout: Duration,
    pub(crate) log: Log,
    pub(crate) log_requests: bool,
}

impl Site {
    pub(crate) fn new(
        library: Library,
        options: &Options,
        socket: SocketAddr,
        workers: usize,
        log: Log,
    ) -> Result<Self> {
        Ok(Self {
            address: Address::new(socket, options)?,
            origins: Origins::new(&options.origins)?,
            library,
            files: file_cache::new(),
            workers: Workers::new(workers),
            downloads: Arc::new(Semaphore::new(DOWNLOADS)),
            timeout: options.timeout,
            log,
            log_requests: options.log_requests,
        })
    }

    /// Does a job that reads or parses on one of the workers.
    pub(crate) async fn work<T: Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(&Self) -> Answer<T> + Send + 'static,
    ) -> Answer<T> {
        let site = self.clone();
        self.workers.run(move || job(&site)).await
    }

    /// A book, without leaving this thread if it is open already.
    pub(crate) async fn book(self: &Arc<Self>, id: &str) -> Answer<Arc<Book>> {
        if let Some(book) = self.library.ready(id) {
            return Ok(book);
        }
        let id = id.to_owned();
        self.work(move |site| site.library.open(&id)).await
    }
}
