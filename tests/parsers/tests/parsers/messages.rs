//! No message says a thing twice.

use std::error::Error as _;
use std::fmt;

use mimico_rt::Error;

use crate::json;

#[derive(Debug)]
struct InHeader(Error);

impl fmt::Display for InHeader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in the header: {}", self.0)
    }
}

impl std::error::Error for InHeader {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn a_wrapped_error_has_one_place() {
    let (input, inner) = ("a\nb = 1", || Error::custom("b = 1", 4..5, "too small"));
    let outer = Error::custom(input, 6..7, inner());
    assert_eq!(outer.to_string(), "2:5: too small");
    assert_eq!(outer.source().unwrap().to_string(), "1:5: too small");
    assert_eq!(Error::custom(input, 6..7, outer.to_string()).to_string(), "2:5: too small");
    assert_eq!(Error::custom(input, 6..7, InHeader(inner())).to_string(), "2:5: in the header: too small");
    assert_eq!(Error::custom(input, 6..7, "12:30: no such time").to_string(), "2:5: 12:30: no such time");
}

#[test]
fn a_line_with_the_error_and_its_opener_is_shown_once() {
    let snippet = |input: &str| -> Vec<String> {
        json::parse(input).unwrap_err().render("in.json", input).lines().skip(1).map(str::to_owned).collect()
    };
    assert_eq!(snippet("\n\t[\"一\", 2}"), [" 2 |     [\"一\", 2}", "   |             ^", "   |     ^ opened here"]);
    // A long line is cut short, and its opener is marked in that piece if it lies there.
    let near = snippet(&format!("[{}[1}}", "1,".repeat(100)));
    assert_eq!((near.len(), near[2].find('^')), (3, near[0].find('[')));
    let far = snippet(&format!("[{}1}}", "1,".repeat(100)));
    assert_eq!((far.len(), far[3].find('^')), (4, far[2].find('[')));
}
