//! The seeded input generators.

use std::net::Ipv6Addr;

use crate::random::SplitMix64;

const WORDS: &[&str] = &[
    "api",
    "v2",
    "users",
    "search",
    "images",
    "docs",
    "en-US",
    "2024",
    "article",
    "static",
    "products",
    "wiki",
    "a",
    "release_notes",
    "getting-started",
    "caf%C3%A9",
    "New%20York",
    "8f14e45fceea167a",
    "10482",
    "~team",
];

/// As in a web server's log: mostly `https` and a named host, with a path, often a query, and now and then a user, a
/// port, an IPv4 host, a fragment, or a scheme that has no host.
pub fn mixed(count: usize) -> Vec<String> {
    let mut rng = SplitMix64(1);
    let one = |_| match rng.below(50) {
        0 => format!("mailto:{}@{}", rng.pick(WORDS), host_name(&mut rng)),
        1 => format!("urn:isbn:{}", rng.below(10_000_000_000)),
        2..=4 => url(&[(); 4].map(|()| rng.below(256).to_string()).join("."), &mut rng),
        _ => url(&host_name(&mut rng), &mut rng),
    };
    (0..count).map(one).collect()
}

/// The addresses are in their shortest form, with a run of zeros of any length at any place. Some hold an IPv4 address.
pub fn with_ipv6_hosts(count: usize) -> Vec<String> {
    let mut rng = SplitMix64(2);
    let one = |_| {
        let mut groups = [(); 8].map(|()| rng.below(0x10000) as u16);
        let (start, length) = (rng.below(8) as usize, rng.below(7) as usize);
        groups.iter_mut().skip(start).take(length).for_each(|group| *group = 0);
        if rng.below(10) == 0 {
            groups[..6].copy_from_slice(&[0, 0, 0, 0, 0, 0xffff]);
        }
        url(&format!("[{}]", Ipv6Addr::from(groups)), &mut rng)
    };
    (0..count).map(one).collect()
}

/// Those of [`mixed`], each with one mistake in its second half.
pub fn invalid(count: usize) -> Vec<String> {
    let (mut rng, mut urls) = (SplitMix64(3), mixed(count));
    for url in &mut urls {
        let at = url.len() - rng.below(url.len() as u64 / 2) as usize;
        url.insert_str(at, rng.pick(&[" ", "%zz", "|", "\"", "é"]));
    }
    urls
}

fn host_name(rng: &mut SplitMix64) -> String {
    let front = rng.pick(&["www.", "www.", "", "", "cdn-3.", "eu-west-1.storage."]);
    [front, rng.pick(&["example", "my-shop", "news24", "encyclopedia"]), rng.pick(&[".com", ".org", ".co.uk"])].concat()
}

fn url(host: &str, rng: &mut SplitMix64) -> String {
    let mut url = rng.pick(&["https://", "https://", "https://", "http://"]).to_owned();
    if rng.below(40) == 0 {
        url += rng.pick(&["guest@", "name:word@"]);
    }
    url += host;
    if rng.below(10) == 0 {
        url += rng.pick(&[":8080", ":443", ":3000"]);
    }
    for _ in 0..=rng.below(5) {
        url.extend(["/", rng.pick(WORDS)]);
    }
    url += rng.pick(&["", "", "/", ".html", ".png"]);
    if rng.below(5) < 2 {
        for pair in 0..=rng.below(4) {
            let key = rng.pick(&["q", "id", "page", "utm_source", "lang"]);
            url.extend([if pair == 0 { "?" } else { "&" }, key, "=", rng.pick(WORDS)]);
        }
    }
    if rng.below(10) == 0 {
        url.extend(["#", rng.pick(WORDS)]);
    }
    url
}
