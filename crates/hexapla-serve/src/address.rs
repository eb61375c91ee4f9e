//! The names and URLs by which the server is reached.

use std::net::{IpAddr, SocketAddr};

use hexapla::{Error, Result};
use hyper::{Uri, header};

use crate::Options;
use crate::http::Request;

pub(crate) struct Address {
    socket: SocketAddr,
    /// The name that the server was told to listen on.
    name: String,
    public: Option<PublicUrl>,
}

/// Where a proxy offers the server.
struct PublicUrl {
    /// With a final slash.
    url: String,
    host: String,
    /// With no final slash.
    prefix: String,
}

impl Address {
    pub(crate) fn new(socket: SocketAddr, options: &Options) -> Result<Self> {
        let parse = |text: &str| {
            PublicUrl::parse(text).ok_or_else(|| {
                Error::invalid(format!(
                    "`{text}` is not a public URL, such as https://example.org/library/"
                ))
            })
        };
        Ok(Self {
            socket,
            name: options.host.clone(),
            public: options.public_url.as_deref().map(parse).transpose()?,
        })
    }

    /// A web page can point a name of its own at loopback, and then read what it finds there.
    pub(crate) fn accepts_host(&self, request: &Request) -> bool {
        if !self.socket.ip().to_canonical().is_loopback() {
            return true;
        }
        let Some(authority) = request.authority() else {
            // HTTP/1.0 health checks send no host, and no browser does so.
            return !request.has_header(header::HOST);
        };
        let host = authority.host();
        let is_named = |name: &str| name.eq_ignore_ascii_case(host);
        let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
        address.is_ok_and(|address| address.is_loopback())
            || is_named("localhost")
            || is_named(&self.name)
            || self.public.as_ref().is_some_and(|it| is_named(&it.host))
    }

    /// The path prefix that a proxy may have left on a request.
    pub(crate) fn prefix(&self) -> Option<&str> {
        let prefix = &self.public.as_ref()?.prefix;
        (!prefix.is_empty()).then_some(prefix)
    }

    /// The absolute address of the site's root, with a final slash.
    pub(crate) fn base_url(&self, request: &Request) -> String {
        match (&self.public, request.authority()) {
            (Some(public), _) => public.url.clone(),
            (None, Some(authority)) => format!("http://{authority}/"),
            (None, None) => format!("http://{}/", self.socket),
        }
    }
}

impl PublicUrl {
    fn parse(text: &str) -> Option<Self> {
        let uri = text
            .parse::<Uri>()
            .ok()
            .filter(|uri| uri.query().is_none())?;
        let scheme = uri
            .scheme_str()
            .filter(|it| matches!(*it, "http" | "https"))?;
        let authority = uri.authority()?;
        let prefix = uri.path().trim_end_matches('/').to_owned();
        Some(Self {
            url: format!("{scheme}://{authority}{prefix}/"),
            host: authority.host().to_owned(),
            prefix,
        })
    }
}
