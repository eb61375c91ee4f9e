//! Listening, accepting connections, and stopping.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use hexapla::{Error, ErrorKind, Result};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::Runtime;
use tokio::sync::{Notify, Semaphore};
use tokio_io_timeout::TimeoutStream;

use crate::Options;
use crate::library::Library;
use crate::log::{Log, Writer};
use crate::service;
use crate::site::Site;

const USUAL_PORTS: std::ops::Range<u16> = 8437..8457;
const CONNECTIONS: usize = 4096;
/// How many more connections the system keeps waiting.
const BACKLOG: u32 = 1024;
/// Bounds a request's head, and what a slow client can make us hold for it.
const CONNECTION_BUFFER: usize = 64 << 10;
/// How long answers that have started may take to finish at a stop.
const GRACE: Duration = Duration::from_secs(5);

/// A server that is listening, and answers once it is [`run`](Self::run).
///
/// It has threads of its own, so it is neither made nor run inside an async runtime.
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    site: Arc<Site>,
    stop: Arc<Notify>,
    runtime: Runtime,
    _log: Option<Writer>,
}

/// Stops a [`Server`] from another thread.
#[derive(Clone, Debug)]
pub struct Stopper(Arc<Notify>);

impl Stopper {
    /// Makes [`Server::run`] return, once the answers under way are sent.
    pub fn stop(&self) {
        self.0.notify_one();
    }
}

impl Server {
    /// Serves the `.epub` files and unpacked books that lie directly in `folder`.
    ///
    /// ```
    /// # use hexapla_serve::{Options, Server};
    /// # let folder = tempfile::tempdir()?;
    /// let server = Server::library(&folder, Options::new().port(0))?;
    /// assert!(server.url().starts_with("http://127.0.0.1:"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn library(folder: impl AsRef<Path>, options: Options) -> Result<Self> {
        Self::new(options, |options, log| {
            Library::folder(folder.as_ref(), options.limits, log)
        })
    }

    /// Serves one book, with the reader at [`url`](Self::url). Fails if the book cannot be opened.
    ///
    /// ```
    /// # use hexapla_serve::{Options, Server};
    /// let missing = Server::book("no-such-book.epub", Options::new().port(0));
    /// assert!(missing.is_err());
    /// ```
    pub fn book(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        Self::new(options, |options, log| {
            Library::single(path.as_ref(), options.limits, log)
        })
    }

    fn new(
        mut options: Options,
        library: impl FnOnce(&Options, Log) -> Result<Library>,
    ) -> Result<Self> {
        let (log, writer) = options.log.take().map(Log::to).unzip();
        let log = log.unwrap_or_default();
        let library = library(&options, log.clone())?;
        let cores = std::thread::available_parallelism().map_or(2, usize::from);
        // Two for each core, since a worker also waits for the disk.
        let workers = 2 * cores.max(2);
        // Half of the blocking threads stay free for transfers, however much parsing there is.
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .max_blocking_threads(2 * workers)
            .enable_all()
            .build()?;
        let stop = Arc::new(Notify::new());
        let listener = {
            let _context = runtime.enter();
            if options.stop_on_signals {
                stop_on_signals(&stop)?;
            }
            listen(&options.host, options.port)?
        };
        let address = listener.local_addr()?;
        let site = Arc::new(Site::new(library, &options, address, workers, log)?);
        Ok(Self {
            listener,
            address,
            site,
            stop,
            runtime,
            _log: writer,
        })
    }

    /// The address to open in a browser on this machine, such as `http://127.0.0.1:8437`.
    pub fn url(&self) -> String {
        let mut address = self.address;
        match address {
            _ if !address.ip().is_unspecified() => {}
            SocketAddr::V4(_) => address.set_ip(Ipv4Addr::LOCALHOST.into()),
            SocketAddr::V6(_) => address.set_ip(Ipv6Addr::LOCALHOST.into()),
        }
        format!("http://{address}")
    }

    /// A handle that stops this server.
    pub fn stopper(&self) -> Stopper {
        Stopper(self.stop.clone())
    }

    /// Answers requests until it is stopped.
    pub fn run(self) {
        let site = self.site.clone();
        // The catalogue is read ahead, so that the first listing need not wait for it all.
        self.runtime
            .spawn_blocking(move || drop(site.library.catalogue()));
        // On a worker, a connection starts on the thread that accepted it.
        let serving = self
            .runtime
            .spawn(serve(self.listener, self.site, self.stop));
        let _ = self.runtime.block_on(serving);
        self.runtime.shutdown_background();
    }
}

impl std::fmt::Debug for Server {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Server({})", self.address)
    }
}

fn listen(host: &str, port: Option<u16>) -> Result<TcpListener> {
    let bind = |port: u16| -> io::Result<TcpListener> {
        let addresses = (host.trim_matches(['[', ']']), port).to_socket_addrs()?;
        let address = addresses
            .min_by_key(SocketAddr::is_ipv6)
            .ok_or(io::ErrorKind::NotFound)?;
        let socket = if address.is_ipv4() {
            TcpSocket::new_v4()
        } else {
            TcpSocket::new_v6()
        }?;
        // On Windows this option would let two servers share a port.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        socket.listen(BACKLOG)
    };
    let bound = match port {
        Some(port) => bind(port),
        None => USUAL_PORTS
            .into_iter()
            .find_map(|port| bind(port).ok())
            .map_or_else(|| bind(0), Ok),
    };
    bound.map_err(|cause| {
        let port = port
            .map(|port| format!(", port {port}"))
            .unwrap_or_default();
        let error = Error::new(
            ErrorKind::Io,
            format!("cannot listen on {host}{port}: {cause}"),
        );
        match cause.kind() {
            io::ErrorKind::AddrInUse => error.with_hint("port 0 picks a free one"),
            _ => error,
        }
    })
}

/// The handlers are in place when this returns, so no signal comes too early.
fn stop_on_signals(stop: &Arc<Notify>) -> io::Result<()> {
    #[cfg(unix)]
    let signals = {
        use tokio::signal::unix::{SignalKind, signal};
        [
            signal(SignalKind::interrupt())?,
            signal(SignalKind::terminate())?,
        ]
    };
    #[cfg(windows)]
    let signals = [tokio::signal::windows::ctrl_c()?];
    for mut signal in signals {
        let stop = stop.clone();
        tokio::spawn(async move {
            while signal.recv().await.is_some() {
                stop.notify_one();
            }
        });
    }
    Ok(())
}

async fn serve(listener: TcpListener, site: Arc<Site>, stop: Arc<Notify>) {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new())
        .header_read_timeout(site.timeout)
        .max_buf_size(CONNECTION_BUFFER);
    let graceful = GracefulShutdown::new();
    let room = Arc::new(Semaphore::new(CONNECTIONS));
    loop {
        let (permit, accepted) = tokio::select! {
            next = async { (room.clone().acquire_owned().await, listener.accept().await) } => next,
            () = stop.notified() => break,
        };
        let (stream, peer) = match accepted {
            Ok(accepted) => accepted,
            Err(error) => {
                // Most likely out of file handles, which time mends.
                site.log
                    .line(format_args!("warning: cannot accept a connection: {error}"));
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            }
        };
        let _ = stream.set_nodelay(true);
        let mut stream = TimeoutStream::new(stream);
        stream.set_write_timeout(Some(site.timeout));
        let site = site.clone();
        let service = service_fn(move |request| {
            let site = site.clone();
            async move { Ok::<_, Infallible>(service::respond(site, request, peer).await) }
        });
        let connection =
            graceful.watch(http.serve_connection(TokioIo::new(Box::pin(stream)), service));
        tokio::spawn(async move {
            // A client that goes away or times out is nothing to report.
            let _ = connection.await;
            drop(permit);
        });
    }
    drop(listener);
    // A second stop does not wait.
    tokio::select! {
        _ = tokio::time::timeout(GRACE, graceful.shutdown()) => {}
        () = stop.notified() => {}
    }
}
