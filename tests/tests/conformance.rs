//! A module and a test for each case in `conformance/`, written by the build script.

include!(concat!(env!("OUT_DIR"), "/conformance-tests.rs"));
