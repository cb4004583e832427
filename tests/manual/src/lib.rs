//! A module for each grammar of the manual, and a doctest for each of its Rust examples.
//! The same goes for the manual of the first release, which is frozen in `released/`.

include!(concat!(env!("OUT_DIR"), "/manual-pages.rs"));
