//! URIs by the rules of RFC 3986, as they stand in `rfc3986.abnf`. `parts.mim` imports them, and adds the actions.

use std::net::{Ipv4Addr, Ipv6Addr};

mod rfc3986 {
    include!(concat!(env!("OUT_DIR"), "/rfc3986.rs"));
}

mod parts {
    include!(concat!(env!("OUT_DIR"), "/parts.rs"));
}

pub use parts::parse;
pub use rfc3986::matches as is_uri;

#[derive(Debug, PartialEq)]
pub struct Uri<'a> {
    pub scheme: &'a str,
    pub authority: Option<Authority<'a>>,
    pub path: &'a str,
    pub query: Option<&'a str>,
    pub fragment: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct Authority<'a> {
    pub userinfo: Option<&'a str>,
    pub host: Host<'a>,
    pub port: Option<u16>,
}

#[derive(Debug, PartialEq)]
pub enum Host<'a> {
    Ipv4(Ipv4Addr),
    Ipv6(Ipv6Addr),
    /// An address of a later version, such as `v7.abc`.
    Future(&'a str),
    Name(&'a str),
}
