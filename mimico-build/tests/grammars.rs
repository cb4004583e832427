//! The normal form and the generated module of each grammar in `grammars/`.

use mimico_build::Style;
use mimico_build::internal::Compiled;

#[test]
fn grammars() {
    insta::glob!("../../grammars", "**/*.mim", |path| {
        let compiled = Compiled::from_file(path).unwrap();
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!("normalized", compiled.normalized());
            insta::assert_snapshot!("module", compiled.module(Style::Direct));
        });
    });
}
