//! What the generator says about a grammar. A new test is a new `.mim` file under `diagnostics/`:
//! one in `errors/` must be refused, one in `warnings/` built with a warning, and one in `sound/`
//! built with none. The words are a snapshot beside the file.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use mimico_build::internal::{Compiled, Report};
use support::{grammars_in, grammars_under};

#[test]
fn errors() {
    let mut kinds = BTreeSet::new();
    for path in grammars_in("tests/diagnostics/errors") {
        let Err(error) = Compiled::from_file(&path) else { panic!("{} must be refused", path.display()) };
        snapshot(&path, &format!("{error:#}"));
        kinds.extend(error.downcast_ref::<Report>().into_iter().flat_map(|report| report.kinds.clone()));
    }
    assert_has_all("src/diagnostics/problem.rs", &kinds);
    assert_has_all("src/diagnostics/mistake.rs", &kinds);
}

#[test]
fn warnings() {
    let mut kinds = BTreeSet::new();
    for path in grammars_in("tests/diagnostics/warnings") {
        let compiled = built(&path);
        assert!(!compiled.warnings().is_empty(), "{} must get a warning", path.display());
        snapshot(&path, &compiled.warnings().join("\n\n"));
        kinds.extend(compiled.warning_report().kinds.clone());
    }
    assert_has_all("src/diagnostics/warning.rs", &kinds);
}

#[test]
fn sound_grammars_get_no_warning() {
    let paths = grammars_in("tests/diagnostics/sound").into_iter().chain(grammars_under("../grammars"));
    let mut warnings: Vec<String> = paths.flat_map(|path| built(&path).warnings()).collect();
    // In Java's specification a type variable is also a class type, which comes first.
    warnings.retain(|warning| !warning.contains("can never win: `unann_class_or_interface_type` comes first"));
    assert!(warnings.is_empty(), "{}", warnings.join("\n\n"));
}

fn built(path: &Path) -> Compiled {
    Compiled::from_file(path).unwrap_or_else(|error| panic!("{} must be built:\n{error:#}", path.display()))
}

fn snapshot(grammar: &Path, messages: &str) {
    let (folder, name) = (grammar.parent().unwrap(), grammar.file_stem().unwrap().to_str().unwrap());
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(folder.strip_prefix("tests").unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let without_folder = messages.replace(&folder.join("").display().to_string(), "");
    settings.bind(|| insta::assert_snapshot!(name, without_folder));
}

/// Each variant of the enum in the catalogue is among `kinds`.
fn assert_has_all(catalogue: &str, kinds: &BTreeSet<String>) {
    let items = syn::parse_file(&fs::read_to_string(catalogue).unwrap()).unwrap().items;
    let Some(syn::Item::Enum(entries)) = items.iter().find(|item| matches!(item, syn::Item::Enum(_))) else {
        panic!("{catalogue} has no enum");
    };
    let names = entries.variants.iter().map(|variant| variant.ident.to_string());
    let missing: Vec<String> = names.filter(|name| !kinds.contains(name)).collect();
    assert!(missing.is_empty(), "no grammar under tests/diagnostics shows {missing:?} of {catalogue}");
}
