//! The grammars that are copied from specifications give their peers' verdicts, and the generated inputs are what they
//! claim to be.

mod edits;

use edits::neighbours;
use peers::{c, java, uri};

#[test]
fn the_languages_of_uris_match() {
    let (_, reference) = uri::PARSERS[0];
    for seed in [
        "https://a:b@example.org:80/c/%2F;d?e=f/?#g",
        "a://[1:2:3:4:5:6:7:8]",
        "a://[1:ab::cdef:255.249.10.0]:1",
        "a://[::]/",
        "a://[V1f.a:b]",
        "mailto:a@b",
        "a:/",
    ] {
        assert!(reference(seed), "{seed}");
        for src in neighbours(seed, ":/?#[]@%.025fGv+ é") {
            for (name, accepts) in uri::PARSERS {
                assert_eq!(accepts(&src), reference(&src), "{name} on {src:?}");
            }
        }
    }
}

#[test]
fn generated_urls_are_valid_or_not_as_named() {
    for (urls, are_valid) in [(uri::mixed(500), true), (uri::with_ipv6_hosts(500), true), (uri::invalid(500), false)] {
        for (name, accepts) in uri::PARSERS {
            urls.iter().for_each(|url| assert_eq!(accepts(url), are_valid, "{name} on {url}"));
        }
    }
}

#[test]
fn the_dense_class_is_java() {
    let class = java::dense_class(5_000);
    for (src, is_valid) in [(&*class, true), (&class.replacen(';', "", 1), false)] {
        assert_eq!(java::tree_sitter().repairs(src) == 0, is_valid);
        assert_eq!(java::plain::parse(src).is_ok(), is_valid);
        #[cfg(feature = "java-tree")]
        assert_eq!(java::tree::parse(src).is_ok(), is_valid);
    }
}

#[test]
fn only_the_c_with_effects_knows_typedef_names() {
    for (src, is_syntax, is_c) in [
        ("typedef struct { int a; } T; T *f(T *t) { T u = *(T *) t; return (t); }", true, true),
        ("T *f(T *t) { return t; }", true, false),
        ("int f(void) { return (1; }", false, false),
    ] {
        assert_eq!(c::tree_sitter().repairs(src) == 0, is_syntax, "{src}");
        assert_eq!(c::plain::parse(src).is_ok(), is_syntax, "{src}");
        assert_eq!(c::with_typedef_names(src).is_ok(), is_c, "{src}");
    }
}
