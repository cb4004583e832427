//! Prints the parts of a URI: `split-uri 'https://[::1]:8080/a?b'`.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(Ok(uri)) = env::args_os().nth(1).map(|argument| argument.into_string()) else {
        eprintln!("usage: split-uri URI");
        return ExitCode::from(2);
    };
    match example_uri::parse(&uri) {
        Ok(parts) => {
            println!("{parts:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("URI", &uri));
            ExitCode::FAILURE
        }
    }
}
