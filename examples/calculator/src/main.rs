//! Evaluates its argument: `cargo run -- "r = 2; 3.14 * r ^ 2"`.

use std::process::ExitCode;

mod calculator {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<String>>().join(" ");
    match evaluate(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("argument", &source));
            ExitCode::FAILURE
        }
    }
}

fn evaluate(source: &str) -> Result<f64, mimico_rt::Error> {
    calculator::parse(source, &mut calculator::Variables::new())
}

#[test]
fn operators_group_as_in_mathematics() {
    assert_eq!(evaluate("x = 2; 10 - 4 - -x ^ 3 ^ 2 / 4").unwrap(), 134.0);
}

#[test]
fn a_name_with_no_value_is_an_error_at_its_place() {
    assert_eq!(evaluate("x = 2; x * y").unwrap_err().to_string(), "1:12: `y` has no value");
}
