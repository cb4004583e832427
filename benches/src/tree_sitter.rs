//! The comparison with tree-sitter, which always builds a tree, and gives any text one.

use std::cell::RefCell;
use std::hint::black_box;
use std::iter::once;

use ::tree_sitter::{Language, Node, Parser, Tree};
use mimico_rt::Error;

use crate::files::File;
use crate::timing::{Case, case, report_files};

/// One parser serves all the files, so that making it is not timed.
pub struct TreeSitter(RefCell<Parser>);

impl TreeSitter {
    pub fn new(language: impl Into<Language>) -> Self {
        let mut parser = Parser::new();
        parser.set_language(&language.into()).expect("the grammar fits the library");
        Self(RefCell::new(parser))
    }

    pub fn parse(&self, src: &str) -> Tree {
        self.0.borrow_mut().parse(src, None).expect("it has a language, and is never cancelled")
    }

    /// At how many places it skips text or inserts a token.
    pub fn repairs(&self, src: &str) -> usize {
        let tree = self.parse(src);
        let (mut nodes, mut repairs) = (vec![tree.root_node()], 0);
        while let Some(node) = nodes.pop() {
            let before = nodes.len();
            nodes.extend(node.children(&mut node.walk()).filter(Node::has_error));
            repairs += usize::from(node.has_error() && nodes.len() == before);
        }
        repairs
    }
}

/// One of Mímico's parsers, made by [`row!`](crate::row).
pub struct Row {
    pub name: &'static str,
    pub check: fn(&str) -> Result<(), Error>,
    pub case: fn(&str) -> Case<'_>,
}

#[macro_export]
macro_rules! row {
    ($name:literal, $parse:path) => {
        $crate::tree_sitter::Row {
            name: $name,
            check: |src| $parse(src).map(drop),
            case: |src| $crate::timing::case($name, move || $parse(std::hint::black_box(src))),
        }
    };
}

/// Every row must accept every file. The title counts tree-sitter's repairs, since they add to its time.
pub fn compare(title: &str, files: &[File], peer: &TreeSitter, rows: &[&Row], rounds: usize) -> Result<(), String> {
    for File { path, text } in files {
        for row in rows {
            (row.check)(text).map_err(|error| format!("{}: {}:{error}", row.name, path.display()))?;
        }
    }
    let texts: Vec<&str> = files.iter().map(|file| &*file.text).collect();
    if texts.is_empty() {
        return Err(format!("{title}: there is no file"));
    }
    let repairs: usize = texts.iter().map(|text| peer.repairs(text)).sum();
    let cases = |src| {
        let theirs = case("tree-sitter", move || peer.parse(black_box(src)));
        once(theirs).chain(rows.iter().map(|row| (row.case)(src))).collect()
    };
    report_files(&format!("{title}: {} files, {repairs} repairs by tree-sitter", texts.len()), &texts, cases, rounds);
    Ok(())
}
