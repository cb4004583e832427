//! The normal form and the generated module of each grammar in `grammars/`.

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::formatting::assert_no_line_is_too_wide;

/// Their snapshots would be too long to review. `demo-crate` compiles their modules, and tests what they accept.
const LARGE: [&str; 3] = ["c.mim", "java.mim", "python.mim"];

#[test]
fn grammars() {
    insta::glob!("../../../grammars", "**/*.mim", |path| {
        let compiled = Compiled::from_file(path).unwrap();
        let (normalized, module) = (compiled.normalized(), compiled.module(Style::Direct));
        assert_no_line_is_too_wide(path, &module);
        if LARGE.iter().any(|name| path.ends_with(name)) {
            assert!(!normalized.is_empty() && module.contains("pub fn parse<'input>("), "{}", path.display());
            return;
        }
        insta::with_settings!({ snapshot_path => "../snapshots", omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!("normalized", normalized);
            insta::assert_snapshot!("module", module);
        });
    });
}
