//! RFC 3986's own rules beside `fluent-uri`: `urls [ROUNDS] [WORD...]`. Prints Markdown tables.

use std::hint::black_box;

use peers::options::Options;
use peers::timing::{case, report};
use peers::uri;

const COUNT: usize = 20_000;

fn main() -> Result<(), String> {
    let ([], options) = Options::read("urls [ROUNDS] [WORD...]")?;
    let sets = [
        ("mixed URLs", uri::mixed(COUNT), true),
        ("URLs with IPv6 hosts", uri::with_ipv6_hosts(COUNT), true),
        ("invalid URLs", uri::invalid(COUNT), false),
    ];
    for (title, urls, are_valid) in sets.iter().filter(|(title, ..)| options.picks(title)) {
        let mut cases = Vec::new();
        for &(name, accepts) in uri::PARSERS {
            if let Some(url) = urls.iter().find(|url| accepts(url) != *are_valid) {
                return Err(format!("{name} is wrong about {url}"));
            }
            cases.push(case(name, move || urls.iter().filter(|url| accepts(black_box(url))).count()));
        }
        report(&format!("{COUNT} {title}"), urls.iter().map(String::len).sum(), &cases, options.rounds_or(21));
    }
    options.finish()
}
