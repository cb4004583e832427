//! A module for each grammar of the manual, and a doctest for each of its Rust examples.

include!(concat!(env!("OUT_DIR"), "/manual-pages.rs"));
