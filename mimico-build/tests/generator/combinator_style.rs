//! What the combinator style looks like. A new test is a new `.mim` file under `combinator_style/`;
//! its parsers are a snapshot beside it. The conformance cases say what such code does.

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::formatting::assert_no_line_is_too_wide;
use crate::support::grammars_in;

/// From the first of these on, a module is the same in both styles.
const COMMON_PARTS: [&str; 3] = ["\nstruct Rules;", "\nstruct Scanners;", "\nstatic PROGRAM"];

#[test]
fn generated_code() {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path("../combinator_style");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for path in grammars_in("tests/combinator_style") {
        let module = Compiled::from_file(&path).unwrap().module(Style::Combinators);
        assert_no_line_is_too_wide(&path, &module);
        let common = COMMON_PARTS.iter().filter_map(|part| module.find(part)).min().unwrap();
        let (parsers, _) = module[..common].rsplit_once("\n\n").unwrap();
        settings.bind(|| insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), parsers));
    }
}
