//! Why a request is not answered.

use hexapla::{Error, ErrorKind};
use hyper::StatusCode;

pub(crate) type Answer<T = super::Response> = Result<T, Refusal>;

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    status: StatusCode,
    message: String,
}

impl Refusal {
    pub(crate) fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self {
            status,
            message: message.into(),
        }
    }

    pub(crate) fn bad_request(message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub(crate) fn not_found(message: impl Into<String>) -> Self {
        Self::new(StatusCode::NOT_FOUND, message)
    }

    /// A book that is there, and cannot be read.
    pub(crate) fn broken(error: &Error) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, describe(error))
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    pub(super) fn status(&self) -> StatusCode {
        self.status
    }
}

/// The file and the cause. Where the book lies on the server's disk is no client's business.
fn describe(error: &Error) -> String {
    match (error.file(), error.position()) {
        (Some(file), Some(at)) => {
            format!("{file}:{}:{}: {}", at.line(), at.column(), error.message())
        }
        (Some(file), None) => format!("{file}: {}", error.message()),
        (None, _) => error.message().to_owned(),
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::InvalidInput => Self::bad_request(describe(&error)),
            ErrorKind::NotFound => Self::not_found(describe(&error)),
            ErrorKind::Io => Self::new(StatusCode::INTERNAL_SERVER_ERROR, describe(&error)),
            _ => Self::broken(&error),
        }
    }
}
