//! Rust as text, laid out. The `codegen` crate is used here alone.
//!
//! `codegen` indents every line, also within a string literal, and a comment would swallow what is
//! later put after it. So such things travel as markers, which `finish` resolves. Each starts with a
//! carriage return, which no text from a grammar holds.

use std::ops::Range;

use codegen::{Impl, Scope};

const VERBATIM_LINE_END: &str = "\rN";
const COMMENT_LINE: &str = "\rC";
const NOTE_START: &str = "\r<";
const NOTE_END: &str = "\r>";

#[derive(Default)]
pub(super) struct Function {
    pub name: String,
    pub docs: Vec<String>,
    pub comments: Vec<String>,
    pub attributes: Vec<String>,
    pub is_public: bool,
    /// The module around its own may call it.
    pub is_for_parent: bool,
    pub takes_self: bool,
    pub generics: Vec<String>,
    pub parameters: Vec<(String, String)>,
    pub result: String,
    pub body: Vec<String>,
}

#[derive(Default)]
pub(super) struct Module(Scope);

impl Module {
    /// Indented as it is.
    pub fn raw(&mut self, code: &str) {
        self.0.raw(code);
    }

    pub fn function(&mut self, function: Function) {
        self.0.push_fn(function.into());
    }

    /// A type that holds nothing but these functions, so that their names are apart from the user's.
    pub fn namespace(&mut self, name: &str, comment: &str, attribute: &str, functions: Vec<Function>) {
        self.raw(&format!("// {comment}\n#[allow(dead_code, non_camel_case_types)]\nstruct {name};"));
        self.methods(name, &[], &[], attribute, functions);
    }

    /// `impl<generics> name<arguments>`
    pub fn methods(
        &mut self,
        name: &str,
        generics: &[String],
        arguments: &[String],
        attribute: &str,
        functions: Vec<Function>,
    ) {
        let mut methods = Impl::new(name);
        methods.r#macro(format!("#[{attribute}]"));
        generics.iter().for_each(|generic| _ = methods.generic(generic));
        arguments.iter().for_each(|argument| _ = methods.target_generic(argument));
        functions.into_iter().for_each(|function| _ = methods.push_fn(function.into()));
        self.0.push_impl(methods);
    }

    /// A private module that holds these items and the functions of `inner`.
    pub fn nest(&mut self, head: &str, inner: Module) {
        self.raw(&block(head, &[inner.0.to_string()]));
    }

    pub fn finish(self) -> String {
        let mut finished = String::new();
        for line in self.0.to_string().split('\n') {
            let line = line.replace(&format!("/// {COMMENT_LINE}"), "// ");
            let mut parts = line.split(NOTE_START);
            let mut code = parts.next().unwrap_or("").to_owned();
            let mut last_note = None;
            for (note, rest) in parts.filter_map(|part| part.split_once(NOTE_END)) {
                code += rest;
                last_note = Some(note);
            }
            finished += &code.replace(VERBATIM_LINE_END, "\n");
            finished.extend(last_note.map(|note| format!(" // {note}")));
            finished.push('\n');
        }
        finished
    }
}

impl From<Function> for codegen::Function {
    fn from(function: Function) -> Self {
        let mut written = Self::new(function.name);
        let comments = function.comments.iter().map(|line| format!("{COMMENT_LINE}{}", harmless(line)));
        let docs: Vec<String> = comments.chain(function.docs.iter().map(|line| harmless(line))).collect();
        if !docs.is_empty() {
            written.doc(docs.join("\n"));
        }
        if function.is_public {
            written.vis("pub");
        }
        if function.is_for_parent {
            written.vis("pub(super)");
        }
        if function.takes_self {
            written.arg_ref_self();
        }
        function.attributes.iter().for_each(|attribute| _ = written.attr(attribute));
        function.generics.into_iter().for_each(|generic| _ = written.generic(generic));
        function.parameters.into_iter().for_each(|(name, ty)| _ = written.arg(name, ty));
        written.ret(function.result).line(function.body.join("\n"));
        written
    }
}

/// `head {`, the lines indented, and `}`.
pub(super) fn block(head: &str, lines: &[String]) -> String {
    let mut code = if head.is_empty() { "{".to_owned() } else { format!("{head} {{") };
    for line in lines.iter().flat_map(|lines| lines.split('\n')) {
        code += if line.is_empty() { "\n" } else { "\n    " };
        code += line;
    }
    code + if lines.is_empty() { "}" } else { "\n}" }
}

/// The items, each with a comma, in lines of a readable width.
pub(super) fn wrapped_list(items: impl IntoIterator<Item = String>) -> Vec<String> {
    const WIDTH: usize = 92;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < WIDTH => *line += &format!(" {item},"),
            _ => lines.push(format!("{item},")),
        }
    }
    lines
}

/// The user's code, with a note on each line that rustc's own messages will show. `literals` are
/// the ranges of the literals that go on over a line end.
pub(super) fn noted(code: &str, literals: &[Range<usize>], note: impl Fn(usize) -> String) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut start = 0;
    let mut notes = Vec::new();
    for (number, line) in code.split('\n').enumerate() {
        let next_literal = literals.get(literals.partition_point(|literal| literal.end <= start));
        match lines.last_mut() {
            Some(open) if next_literal.is_some_and(|literal| literal.start < start) => {
                *open += &format!("{VERBATIM_LINE_END}{line}")
            }
            _ => {
                lines.push(line.to_owned());
                notes.push(harmless(&note(number)));
            }
        }
        start += line.len() + 1;
    }
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let least = lines.iter().skip(1).filter(|line| !line.trim().is_empty()).map(|line| margin(line)).min().unwrap_or(0);
    let with_note = |(index, (line, note)): (usize, (&String, String))| match line.trim() {
        "" => String::new(),
        // A note would become part of a doc comment.
        doc if doc.starts_with("///") && index + 1 < lines.len() => {
            line[if index == 0 { 0 } else { least }..].to_owned()
        }
        _ => format!("{NOTE_START}{note}{NOTE_END}{}", &line[if index == 0 { 0 } else { least }..]),
    };
    lines.iter().zip(notes).enumerate().map(with_note).collect::<Vec<_>>().join("\n")
}

/// The length of a line of code, without its notes.
pub(super) fn width(line: &str) -> usize {
    line.split(NOTE_START).map(|part| part.split_once(NOTE_END).map_or(part, |(_, code)| code).len()).sum()
}

/// Text that can stand in a line comment, and that neither ends it nor reorders the line.
pub(super) fn harmless(text: &str) -> String {
    let is_harmful = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{200E}' | '\u{200F}')
    };
    text.chars().map(|c| if is_harmful(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}
