//! What the generator says about a grammar. A new test is a new `.mim` file under `diagnostics/`:
//! one in `errors/` must be refused, one in `warnings/` built with a warning, and one in `sound/`
//! built with none. The words are a snapshot beside the file.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use mimico_generator::Compiled;
use mimico_language::diagnostics::{Report, code_of};

use crate::support::{grammars_in, grammars_under};

#[test]
fn errors() {
    let mut codes = BTreeSet::new();
    for path in grammars_in("tests/diagnostics/errors") {
        let Err(error) = Compiled::from_file(&path) else { panic!("{} must be refused", path.display()) };
        snapshot(&path, &format!("{error:#}"));
        codes.extend(error.downcast_ref::<Report>().into_iter().flat_map(|report| report.codes.clone()));
    }
    assert_has_all("problem.rs", &codes);
    assert_has_all("mistake.rs", &codes);
}

#[test]
fn warnings() {
    let mut codes = BTreeSet::new();
    for path in grammars_in("tests/diagnostics/warnings") {
        let compiled = built(&path);
        assert!(!compiled.warnings().is_empty(), "{} must get a warning", path.display());
        snapshot(&path, &compiled.warnings().join("\n\n"));
        codes.extend(compiled.warning_report().codes.clone());
    }
    assert_has_all("warning.rs", &codes);
}

#[test]
fn sound_grammars_get_no_warning() {
    let paths = grammars_in("tests/diagnostics/sound").into_iter().chain(grammars_under("../grammars"));
    let mut warnings: Vec<String> = paths.flat_map(|path| built(&path).warnings()).collect();
    // In Java's specification a type variable is also a class type, which comes first.
    warnings.retain(|warning| !warning.contains("can never win: `unann_class_or_interface_type` comes first"));
    assert!(warnings.is_empty(), "{}", warnings.join("\n\n"));
}

#[test]
fn the_manual_lists_every_code_and_no_other() {
    let page = fs::read_to_string("../docs/diagnostic-codes.md").unwrap();
    let listed: BTreeSet<&str> = page.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let codes = ["problem.rs", "mistake.rs", "warning.rs"].map(codes_in).concat();
    assert_eq!(listed, codes.iter().map(String::as_str).collect());
}

fn built(path: &Path) -> Compiled {
    Compiled::from_file(path).unwrap_or_else(|error| panic!("{} must be built:\n{error:#}", path.display()))
}

fn snapshot(grammar: &Path, messages: &str) {
    let (folder, name) = (grammar.parent().unwrap(), grammar.file_stem().unwrap().to_str().unwrap());
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(Path::new("../..").join(folder));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let without_folder = messages.replace(&folder.join("").display().to_string(), "");
    settings.bind(|| insta::assert_snapshot!(name, without_folder));
}

/// Each code of the catalogue is among `codes`.
fn assert_has_all(catalogue: &str, codes: &BTreeSet<String>) {
    let missing: Vec<String> = codes_in(catalogue).into_iter().filter(|code| !codes.contains(code)).collect();
    assert!(missing.is_empty(), "no grammar under tests/diagnostics shows {missing:?} of {catalogue}");
}

fn codes_in(catalogue: &str) -> Vec<String> {
    let text = fs::read_to_string(Path::new("../mimico-language/src/diagnostics").join(catalogue)).unwrap();
    let items = syn::parse_file(&text).unwrap().items;
    let Some(syn::Item::Enum(entries)) = items.iter().find(|item| matches!(item, syn::Item::Enum(_))) else {
        panic!("{catalogue} has no enum");
    };
    // `Syntax` only wraps the entries of `mistake.rs`.
    let names = entries.variants.iter().map(|variant| variant.ident.to_string()).filter(|name| name != "Syntax");
    names.map(|name| code_of(&name)).collect()
}
