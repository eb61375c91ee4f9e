//! HTTP as the routes need it. Nothing here knows of books.

mod body;
mod conditions;
mod cors;
mod range;
mod refusal;
mod reply;
mod request;
mod transfer;
mod workers;

pub(crate) use body::{Body, Response};
pub(crate) use conditions::Validators;
pub(crate) use cors::{Origins, OwnOriginOnly};
pub(crate) use refusal::{Answer, Refusal};
pub(crate) use reply::{attachment, json, json_as, page, redirect, refuse, segment, text, with};
pub(crate) use request::Request;
pub(crate) use transfer::{Content, Representation};
pub(crate) use workers::Workers;
