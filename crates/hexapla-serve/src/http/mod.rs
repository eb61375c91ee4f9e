//! HTTP as the routes need it. Nothing here knows of books.

mod body;
mod reply;
mod request;
mod transfer;

pub(crate) use body::Body;
pub(crate) use reply::{
    Answer, Refusal, Response, attachment, json, page, redirect, segment, text, with,
};
pub(crate) use request::Request;
pub(crate) use transfer::{Content, Representation};
