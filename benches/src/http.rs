//! The heads of HTTP/1.1 requests. Each parser gives how many fields a head has, and its length.

use std::hint::black_box;
use std::mem::MaybeUninit;

pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/http.rs"));
}

pub type Parser = fn(&[u8]) -> Option<(usize, usize)>;

pub const PARSERS: [(&str, Parser); 2] = [("httparse", httparse), ("Mímico", mimico)];

pub const HEADS: [(&str, &str); 3] = [
    (
        "a browser's requests",
        "GET /articles/2024/parsing-with-left-recursion.html?utm_source=feed&utm_medium=rss HTTP/1.1\r\n\
         Host: www.example.org\r\n\
         User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\r\n\
         Accept: text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8\r\n\
         Accept-Language: en-US,en;q=0.5\r\n\
         Accept-Encoding: gzip, deflate, br, zstd\r\n\
         Referer: https://www.example.org/articles/\r\n\
         Connection: keep-alive\r\n\
         Cookie: session=7d1f0c9a4be24c6f8a35e1d2b9c07f64; theme=dark; consent=analytics%3Dno%26ads%3Dno\r\n\
         Upgrade-Insecure-Requests: 1\r\n\
         Sec-Fetch-Dest: document\r\n\
         Sec-Fetch-Mode: navigate\r\n\
         Sec-Fetch-Site: same-origin\r\n\r\n",
    ),
    (
        "a program's requests",
        "POST /v1/orders HTTP/1.1\r\nHost: api.example.org\r\nAccept: */*\r\nContent-Type: application/json\r\n\
         Content-Length: 0\r\n\r\n",
    ),
    ("the shortest requests", "GET / HTTP/1.1\r\nHost: a\r\n\r\n"),
];

/// Takes heads for as long as they parse, and gives how many fields they have and where they end.
pub fn take_all(parser: Parser, input: &[u8]) -> (usize, usize) {
    let (mut fields, mut pos) = (0, 0);
    while pos < input.len()
        && let Some((count, length)) = parser(&input[pos..])
    {
        (fields, pos) = (fields + count, pos + length);
    }
    (fields, pos)
}

fn mimico(input: &[u8]) -> Option<(usize, usize)> {
    let (request, length) = parser::parse_prefix(input).ok()?;
    Some((black_box(&request).fields.len(), length))
}

/// In its quickest form, with room for the fields on the stack and not initialised.
fn httparse(input: &[u8]) -> Option<(usize, usize)> {
    let (mut request, mut fields) = (httparse::Request::new(&mut []), [MaybeUninit::uninit(); 64]);
    let httparse::Status::Complete(length) = request.parse_with_uninit_headers(input, &mut fields).ok()? else {
        return None;
    };
    Some((black_box(&request).headers.len(), length))
}
