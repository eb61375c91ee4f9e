//! What is done for every request, around its route: the checks, the time-out and the log.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Instant, SystemTime};

use hexapla::container::printable;
use hyper::body::{Body as _, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::{Method, StatusCode};

use crate::http::{self, Answer, Body, Refusal, Request, Response, Validators};
use crate::library::timestamp;
use crate::routes;
use crate::site::Site;

pub(crate) async fn respond(
    site: Arc<Site>,
    request: hyper::Request<Incoming>,
    peer: SocketAddr,
) -> Response {
    let started = Instant::now();
    let (head, _) = request.into_parts();
    let request = Arc::new(Request::new(head));
    let answer = answer(&site, &request).await;
    let mut response = answer.unwrap_or_else(|refusal| http::refuse(&refusal, &request));
    response = site.origins.share(&request, response);
    let headers = response.headers_mut();
    headers.insert(
        header::X_CONTENT_TYPE_OPTIONS,
        HeaderValue::from_static("nosniff"),
    );
    headers.insert(
        header::REFERRER_POLICY,
        HeaderValue::from_static("no-referrer"),
    );
    if site.log_requests {
        let size = response.body().size_hint().exact();
        site.log.line(format_args!(
            "{} {} {} {} {} {} {}ms",
            timestamp(SystemTime::now()),
            peer.ip(),
            request.method(),
            printable(request.target()),
            response.status().as_u16(),
            size.map_or_else(|| "-".to_owned(), |size| size.to_string()),
            started.elapsed().as_millis(),
        ));
    }
    response
}

async fn answer(site: &Arc<Site>, request: &Arc<Request>) -> Answer {
    if !site.address.accepts_host(request) {
        let cause = "this server answers only to localhost and to the host of its public URL";
        return Err(Refusal::new(StatusCode::FORBIDDEN, cause));
    }
    if let Some(answer) = site.origins.preflight(request) {
        return answer;
    }
    if !matches!(*request.method(), Method::GET | Method::HEAD) {
        let cause = "only GET and HEAD are answered";
        return Err(Refusal::new(StatusCode::METHOD_NOT_ALLOWED, cause));
    }
    let too_late = |_| Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "the answer took too long");
    let in_time = tokio::time::timeout(site.timeout, routes::answer(site, request)).await;
    let mut response = in_time.map_err(too_late)??;
    // A route with validators has seen to the preconditions. For the others only `*` can match.
    let is_unvalidated =
        response.status() == StatusCode::OK && !response.headers().contains_key(header::ETAG);
    if is_unvalidated && Validators::default().is_held(request)? {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        *response.body_mut() = Body::empty();
    }
    Ok(response)
}
