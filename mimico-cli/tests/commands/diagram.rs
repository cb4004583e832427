//! `mimico diagram`: the page, its escaping and its links.

use std::fs;

use insta::assert_snapshot;

use crate::{mimico, saved};

#[test]
fn page() {
    let page = mimico(&["diagram", "markup.mim"]).exits(0).stdout;
    for markup in ["<script", "<i>", "<b>", "\"</svg>", "\"</code>"] {
        assert!(!page.contains(markup), "{markup} is not escaped");
    }
    // The geometry is the `railroad` crate's business.
    let is_geometry = |line: &&str| ["<path", "<rect", "<g", "</g", "<text"].iter().any(|tag| line.starts_with(tag));
    let (_, body) = page.split_once("<body>\n").unwrap();
    let lines = body.lines().filter(|line| !is_geometry(line));
    let lines: Vec<&str> = lines.map(|line| if line.starts_with("<figure>") { "<figure>" } else { line }).collect();
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn every_link_firsts_to_a_section_of_the_page() {
    for grammar in ["markup.mim", crate::lua::GRAMMAR] {
        let file = saved("page.html", "");
        mimico(&["diagram", grammar, "-o", &file]).exits(0);
        let page = fs::read_to_string(file).unwrap();
        let targets: Vec<&str> = page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
        assert!(targets.len() > 10);
        for target in targets {
            let section = format!("<section id=\"{}\">", target.strip_prefix('#').unwrap());
            assert_eq!(page.matches(&section).count(), 1, "{target}");
        }
        assert!(["src=", "url(", "@import"].iter().all(|fetch| !page.contains(fetch)));
    }
}

#[test]
fn lookahead_stands_beside_the_track() {
    let page = mimico(&["diagram", &saved("ahead.mim", "s = !\"no\" &\"y\" \"yes\"\n")]).exits(0).stdout;
    let height = |text: &str| -> u32 {
        let (before, _) = page.split_once(&format!("&quot;{text}&quot;</text>")).unwrap();
        before.rsplit_once(" y=\"").unwrap().1.split('"').next().unwrap().parse().unwrap()
    };
    assert!(height("no") < height("yes") && height("y") < height("yes"));
    assert!(page.contains("only if next is not"));
}
