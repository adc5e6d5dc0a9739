//! A file server on loopback, with the headers that allow threads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response};

const HEADERS: [(&str, &str); 4] = [
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("Cross-Origin-Embedder-Policy", "require-corp"),
    // A sandboxed frame has no origin, so it fetches even the site's own files across origins.
    ("Access-Control-Allow-Origin", "*"),
    ("Cache-Control", "no-cache"),
];

/// Serves a folder until it is dropped.
pub struct Server {
    http: Arc<tiny_http::Server>,
}

impl Server {
    /// Starts serving `folder` in the background. Port 0 picks a free one.
    pub fn start(folder: PathBuf, port: u16) -> Result<Self> {
        let http = tiny_http::Server::http(("127.0.0.1", port)).map_err(|error| {
            anyhow!("cannot listen on port {port}: {error}; choose another with --port")
        })?;
        let http = Arc::new(http);
        let listener = Arc::clone(&http);
        std::thread::spawn(move || {
            for request in listener.incoming_requests() {
                let folder = folder.clone();
                std::thread::spawn(move || respond(&folder, request));
            }
        });
        Ok(Self { http })
    }

    /// The page's address, ending in a slash.
    pub fn url(&self) -> String {
        format!("http://{}/", self.http.server_addr())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn respond(folder: &Path, request: Request) {
    let found = file_name(request.url()).and_then(|name| {
        Some((
            std::fs::read(folder.join(name)).ok()?,
            media_type(name),
            200,
        ))
    });
    let (body, media_type, status) = found.unwrap_or((b"Not found".into(), "text/plain", 404));
    let mut response = Response::from_data(body).with_status_code(status);
    for (name, value) in HEADERS.into_iter().chain([("Content-Type", media_type)]) {
        response.add_header(Header::from_bytes(name, value).expect("the headers are ASCII"));
    }
    // A browser that has gone away needs no answer.
    request.respond(response).ok();
}

/// The file that an address names, if it lies inside the folder.
fn file_name(url: &str) -> Option<&str> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let is_plain = |part: &str| !matches!(part, "" | "..") && !part.contains(['\\', ':']);
    match path {
        "" => Some("index.html"),
        _ => path.split('/').all(is_plain).then_some(path),
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("json") => "application/json",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::file_name;

    #[test]
    fn serves_only_what_is_inside_the_folder() {
        assert_eq!(file_name("/?x=1"), Some("index.html"));
        assert_eq!(file_name("/release/a/start.js"), Some("release/a/start.js"));
        for outside in ["/../a", "/a/../../b", "//a", "/C:/a", "/..\\a"] {
            assert_eq!(file_name(outside), None, "{outside}");
        }
    }
}
