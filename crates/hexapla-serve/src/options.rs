//! How a server is set up.

use std::fmt;
use std::io::Write;
use std::time::Duration;

use hexapla::Limits;

/// The settings of a [`Server`](crate::Server).
///
/// ```
/// let options = hexapla_serve::Options::new()
///     .port(8080)
///     .public_url("https://example.org/library/")
///     .log(std::io::stderr())
///     .log_requests(true);
/// ```
#[must_use]
pub struct Options {
    pub(crate) host: String,
    pub(crate) port: Option<u16>,
    pub(crate) public_url: Option<String>,
    pub(crate) origins: Vec<String>,
    pub(crate) limits: Limits,
    pub(crate) timeout: Duration,
    pub(crate) log: Option<Box<dyn Write + Send>>,
    pub(crate) log_requests: bool,
    pub(crate) stop_on_signals: bool,
}

impl Options {
    /// Loopback, the usual port, the default limits, a time-out of 30 seconds, and no log.
    pub fn new() -> Self {
        Self {
            host: "127.0.0.1".to_owned(),
            port: None,
            public_url: None,
            origins: Vec::new(),
            limits: Limits::new(),
            timeout: Duration::from_secs(30),
            log: None,
            log_requests: false,
            stop_on_signals: false,
        }
    }

    /// The address or name to listen on. On loopback, a request for another host is refused.
    pub fn host(mut self, host: impl Into<String>) -> Self {
        self.host = host.into();
        self
    }

    /// The port; 0 picks a free one. Without this, the first free port from 8437 on is taken,
    /// since a browser remembers the user's place for one port only.
    pub fn port(mut self, port: u16) -> Self {
        self.port = Some(port);
        self
    }

    /// The address at which a proxy offers the server. Its host is accepted, its path is
    /// accepted as a prefix, and links that must be absolute start with it.
    pub fn public_url(mut self, url: impl Into<String>) -> Self {
        self.public_url = Some(url.into());
        self
    }

    /// Lets pages of this origin, such as `https://reader.example.org`, read the catalogue and the
    /// books. Each call adds one, and `*` stands for all. By default no other origin may.
    pub fn allow_origin(mut self, origin: impl Into<String>) -> Self {
        self.origins.push(origin.into());
        self
    }

    /// The limits under which books are read.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// How long a client may take to send a request or to accept more of an answer, and how
    /// long an answer may take to start.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Where to report broken books and failed transfers. A slow writer loses lines, and never
    /// holds up a request.
    pub fn log(mut self, writer: impl Write + Send + 'static) -> Self {
        self.log = Some(Box::new(writer));
        self
    }

    /// Whether the log also gets a line for each request.
    pub fn log_requests(mut self, yes: bool) -> Self {
        self.log_requests = yes;
        self
    }

    /// Whether Ctrl-C and `SIGTERM` stop the server. This takes over both for the whole process.
    pub fn stop_on_signals(mut self, yes: bool) -> Self {
        self.stop_on_signals = yes;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("host", &self.host)
            .field("port", &self.port)
            .field("public_url", &self.public_url)
            .field("origins", &self.origins)
            .finish_non_exhaustive()
    }
}
