//! Only the person who started the workbench gets in, and no other site can act through their browser.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};

use crate::workbench::Shared;

const HEADERS: [(HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
];

pub(in crate::workbench) async fn admit(
    State(workbench): State<Arc<Shared>>,
    request: Request,
    next: Next,
) -> Response {
    // Cookies are shared between ports, so the name tells two workbenches apart.
    let cookie = format!("ponderal-{}=", workbench.port);
    let mut response = match refusal(&workbench, &request, &cookie) {
        Some(why) => (StatusCode::FORBIDDEN, why).into_response(),
        None => {
            let mut response = next.run(request).await;
            let value =
                HeaderValue::from_str(&format!("{cookie}{}; Path=/; HttpOnly; SameSite=Strict", workbench.token));
            response.headers_mut().extend(value.map(|value| (header::SET_COOKIE, value)));
            response
        }
    };
    response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

fn refusal(workbench: &Shared, request: &Request, cookie: &str) -> Option<&'static str> {
    let all = |name: &'static str| {
        request.headers().get_all(name).into_iter().map(|value| value.to_str().unwrap_or_default())
    };
    let is_own =
        |host: &str| ["127.0.0.1", "localhost"].iter().any(|name| host == format!("{name}:{}", workbench.port));
    let in_query = request.uri().query().unwrap_or_default().split('&').filter_map(|pair| pair.strip_prefix("token="));
    let in_cookies = all("cookie").flat_map(|line| line.split(';')).filter_map(|pair| pair.trim().strip_prefix(cookie));
    // Comparing digests tells nothing of the token by its timing.
    let has_token = in_query.chain(in_cookies).any(|token| Sha256::digest(token) == Sha256::digest(&workbench.token));
    if all("host").count() != 1
        || !all("host").all(is_own)
        || !all("origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_own))
    {
        Some("The workbench answers only its own pages.")
    } else {
        (!has_token).then_some("Open the whole address that `ponderal serve` printed. It is new at each start.")
    }
}
