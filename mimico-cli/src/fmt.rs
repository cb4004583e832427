//! `mimico fmt`: formats grammars in place.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;
use std::process;

use anyhow::{Context, Result, bail};
use mimico_editor::{Unformatted, format};
use mimico_language::diagnostics::Report;
use mimico_language::read::{Disk, read_text};

use crate::arguments::Fmt;

/// A file that fails does not keep the others from being formatted.
pub fn run(arguments: &Fmt) -> Result<()> {
    let mut failures = Report::default();
    for path in &arguments.grammars {
        match format_file(path, arguments.check).map_err(anyhow::Error::downcast) {
            Ok(()) => {}
            Err(Ok(Unformatted::Mistakes(report))) => failures.messages.extend(report.messages),
            Err(Ok(refusal)) => failures.messages.push(refusal.to_string()),
            Err(Err(error)) => failures.messages.push(format!("{error:#}")),
        }
    }
    if failures.messages.is_empty() { Ok(()) } else { Err(failures.into()) }
}

fn format_file(path: &Path, only_checks: bool) -> Result<()> {
    let old = read_text(path)?;
    let new = format(path, &old, &Disk)?;
    if new == old {
        return Ok(());
    }
    if only_checks {
        let same = old.split_inclusive('\n').zip(new.split_inclusive('\n')).take_while(|(old, new)| old == new);
        bail!(
            "{}:{}: the file is not formatted: it first differs here\n  help: run the same command without `--check`",
            path.display(),
            same.count() + 1
        );
    }
    let write = || replace(path, &encoded_like(&fs::read(path)?, &old, &new));
    write().with_context(|| format!("{}: cannot write the file", path.display()))
}

/// `bytes` are `old` in UTF-8 or UTF-16.
fn encoded_like(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let order = [u16::to_le_bytes, u16::to_be_bytes].into_iter().find(|&unit| utf16(old, unit) == bytes);
    order.map_or_else(|| new.as_bytes().to_vec(), |unit| utf16(new, unit))
}

/// By way of a second file, so that a full disk cannot cost the grammar. A link to it stays a link.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let permissions = OpenOptions::new().write(true).open(&path)?.metadata()?.permissions();
    let draft = path.with_file_name(format!(".mimico-fmt-{}", process::id()));
    let mut file = OpenOptions::new().write(true).create_new(true).open(&draft)?;
    let written = file.set_permissions(permissions).and_then(|()| file.write_all(bytes));
    drop(file);
    written.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
