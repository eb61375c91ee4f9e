//! What all requests share, and what is done for each: the host check, the time-out, the log.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use hexapla::{Error, Result};
use hyper::body::{Body as _, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::http::uri::Authority;
use hyper::{Method, StatusCode, Uri};
use tokio::sync::Semaphore;

use crate::http::{Answer, Refusal, Request, Response};
use crate::library::Library;
use crate::log::Log;
use crate::routes::{self, FileCache};
use crate::{Options, library};

/// Each download has a thread, which waits for as long as its client does.
const DOWNLOADS: usize = 64;

/// Where a proxy offers the server.
struct Public {
    /// With a final slash.
    url: String,
    host: String,
    /// With no final slash.
    prefix: String,
}

pub(crate) struct Site {
    pub(crate) library: Library,
    pub(crate) files: FileCache,
    pub(crate) downloads: Arc<Semaphore>,
    pub(crate) timeout: Duration,
    pub(crate) log: Log,
    log_requests: bool,
    address: SocketAddr,
    /// The name that the server was told to listen on.
    name: String,
    public: Option<Public>,
    workers: Arc<Semaphore>,
}

impl Site {
    pub(crate) fn new(
        library: Library,
        options: &Options,
        address: SocketAddr,
        workers: usize,
        log: Log,
    ) -> Result<Self> {
        Ok(Self {
            library,
            files: FileCache::new(),
            downloads: Arc::new(Semaphore::new(DOWNLOADS)),
            timeout: options.timeout,
            log,
            log_requests: options.log_requests,
            address,
            name: options.host.clone(),
            public: options
                .public_url
                .as_deref()
                .map(Public::parse)
                .transpose()?,
            workers: Arc::new(Semaphore::new(workers)),
        })
    }

    pub(crate) async fn answer(
        self: Arc<Self>,
        request: hyper::Request<Incoming>,
        peer: SocketAddr,
    ) -> Response {
        let started = Instant::now();
        let request = Arc::new(Request::new(request.into_parts().0));
        let answer = if !self.accepts_host(&request) {
            let cause = "this server answers only to localhost and to the host of its public URL";
            Err(Refusal::new(StatusCode::FORBIDDEN, cause))
        } else if !matches!(*request.method(), Method::GET | Method::HEAD) {
            Err(Refusal::new(
                StatusCode::METHOD_NOT_ALLOWED,
                "only GET and HEAD are answered",
            ))
        } else {
            let late = |_| {
                Err(Refusal::new(
                    StatusCode::SERVICE_UNAVAILABLE,
                    "the answer took too long",
                ))
            };
            tokio::time::timeout(self.timeout, routes::answer(&self, &request))
                .await
                .unwrap_or_else(late)
        };
        let mut response = answer.unwrap_or_else(|refusal| refusal.into_response(&request));
        let headers = response.headers_mut();
        headers.insert(
            header::X_CONTENT_TYPE_OPTIONS,
            HeaderValue::from_static("nosniff"),
        );
        headers.insert(
            header::REFERRER_POLICY,
            HeaderValue::from_static("no-referrer"),
        );
        if self.log_requests {
            let size = response.body().size_hint().exact();
            self.log.line(format_args!(
                "{} {} {} {} {} {} {}ms",
                library::timestamp(SystemTime::now()),
                peer.ip(),
                request.method(),
                hexapla::container::printable(request.target()),
                response.status().as_u16(),
                size.map_or_else(|| "-".to_owned(), |size| size.to_string()),
                started.elapsed().as_millis(),
            ));
        }
        response
    }

    /// A web page can point a name of its own at loopback, and then read what it finds there.
    fn accepts_host(&self, request: &Request) -> bool {
        if !self.address.ip().to_canonical().is_loopback() {
            return true;
        }
        let Some(authority) = request.authority() else {
            // HTTP/1.0 health checks send no host, and no browser does so.
            return !request.has_header(header::HOST);
        };
        let host = authority.host();
        let mut names = ["localhost", &self.name]
            .into_iter()
            .chain(self.public.as_ref().map(|public| &*public.host));
        let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
        address.is_ok_and(|address| address.is_loopback())
            || names.any(|name| name.eq_ignore_ascii_case(host))
    }

    /// The path prefix that a proxy may have left on a request.
    pub(crate) fn prefix(&self) -> &str {
        self.public.as_ref().map_or("", |public| &public.prefix)
    }

    /// The absolute address of the site's root, with a final slash.
    pub(crate) fn base_url(&self, request: &Request) -> String {
        match (&self.public, request.authority()) {
            (Some(public), _) => public.url.clone(),
            (None, Some(authority)) => format!("http://{authority}/"),
            (None, None) => format!("http://{}/", self.address),
        }
    }

    /// Does work that reads or parses, off the threads that move bytes.
    pub(crate) async fn work<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&Self) -> Answer<T> + Send + 'static,
    ) -> Answer<T> {
        let (site, permit) = (self.clone(), self.workers.clone().acquire_owned().await);
        let done = tokio::task::spawn_blocking(move || {
            let _permit = permit;
            work(&site)
        });
        done.await.unwrap_or_else(|_| {
            Err(Refusal::new(
                StatusCode::INTERNAL_SERVER_ERROR,
                "the server failed",
            ))
        })
    }
}

impl Public {
    fn parse(text: &str) -> Result<Self> {
        let parsed = text.parse::<Uri>().ok().filter(|uri| uri.query().is_none());
        let public = parsed.and_then(|uri| {
            let scheme = uri
                .scheme_str()
                .filter(|scheme| matches!(*scheme, "http" | "https"))?;
            let authority: &Authority = uri.authority()?;
            let prefix = uri.path().trim_end_matches('/').to_owned();
            let url = format!("{scheme}://{authority}{prefix}/");
            Some(Self {
                url,
                host: authority.host().to_owned(),
                prefix,
            })
        });
        public.ok_or_else(|| {
            Error::invalid(format!(
                "`{text}` is not a public URL, such as https://example.org/library/"
            ))
        })
    }
}
