use std::net::{Ipv4Addr, Ipv6Addr};

use example_uri::{Authority, Host, Uri, is_uri, parse};

fn host(uri: &str) -> Host<'_> {
    assert!(is_uri(uri));
    parse(uri).unwrap().authority.unwrap().host
}

#[test]
fn a_uri_is_split_into_its_parts() {
    let authority = Authority { userinfo: Some("ada:pw"), host: Host::Name("example.com"), port: Some(8042) };
    assert_eq!(
        parse("foo://ada:pw@example.com:8042/a/b?c=d#e").unwrap(),
        Uri { scheme: "foo", authority: Some(authority), path: "/a/b", query: Some("c=d"), fragment: Some("e") }
    );
    assert_eq!(
        parse("urn:isbn:0451450523").unwrap(),
        Uri { scheme: "urn", authority: None, path: "isbn:0451450523", query: None, fragment: None }
    );
}

/// A PEG of the same rules fails on each of these.
#[test]
fn no_alternative_commits() {
    assert_eq!(host("http://192.168.0.255/"), Host::Ipv4(Ipv4Addr::new(192, 168, 0, 255)));
    assert_eq!(host("http://1.2.3.4.example/"), Host::Name("1.2.3.4.example"));
    assert_eq!(host("http://1.2.3.256/"), Host::Name("1.2.3.256"));
    assert_eq!(host("ldap://[2001:DB8::7]/"), Host::Ipv6(Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, 7)));
}

#[test]
fn errors_name_their_place() {
    let error = parse("http://a/%4g").unwrap_err();
    assert!(error.to_string().starts_with("1:12: expected HEXDIG"), "{error}");
    assert!(!is_uri("http://a/%4g"));

    // The RFC allows this port, and the action does not.
    assert!(is_uri("http://a:65536/"));
    assert_eq!(parse("http://a:65536/").unwrap_err().span(), 9..14);
}
