//! Between the protocol's URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_');

/// What is no file, such as `untitled:Untitled-1`, gets the whole URI as a path that leads nowhere.
pub fn path_of(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.as_str().strip_prefix("file:") else { return uri.as_str().into() };
    let rest = percent_decode_str(rest).decode_utf8_lossy();
    let is_local = |path: &&str| path.starts_with('/');
    let path = ["//localhost", "//"].iter().find_map(|host| rest.strip_prefix(host).filter(is_local)).unwrap_or(&rest);
    let has_drive = cfg!(windows) && matches!(path.as_bytes(), [b'/', _, b':', ..]);
    path[usize::from(has_drive)..].into()
}

/// The path is absolute.
pub fn uri_of(path: &Path) -> Uri {
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "").replace('\\', "/");
    }
    let lead = match path.strip_prefix("//") {
        Some(_) => "file:",
        None if path.starts_with('/') => "file://",
        None => "file:///",
    };
    format!("{lead}{}", utf8_percent_encode(&path, ESCAPED)).parse().expect("all else has been escaped")
}
