//! An ABNF file, as it is copied from an RFC: RFC 5234, with the `%s` and `%i` of RFC 7405 and the `#` of RFC 9110.
//!
//! The result is a file of untyped rules, with `_` for each `-` in a name. Prose becomes a name that no rule has:
//! its own text, brackets and all. So does the [`EXTENDS`] of a rule that the file never defines with `=`.

mod elements;
mod list;
mod terminals;
mod tokens;

use std::collections::HashMap;

use elements::Elements;
use tokens::{Token, TokenKind};

use crate::diagnostics::{Diagnostic, Limit, Mistake, Problem};
use crate::source::{FileId, Sources, Span};
use crate::syntax::{Alternative, EXTENDS, File, Rule, Symbol, SymbolKind, Text};

/// One `name = ...`, or one `name =/ ...`.
struct Definition {
    rule: Rule,
    /// The place of its `=/`.
    extends: Option<Span>,
}

pub(super) fn read_file(id: FileId, sources: &Sources, errors: &mut Vec<Diagnostic>) -> File {
    let tokens = tokens::of(id, sources.text(id));
    let mut starts: Vec<usize> = (0..tokens.len()).filter(|&at| at == 0 || starts_rule(&tokens[at..])).collect();
    starts.push(tokens.len());

    let mut elements = Elements::new(sources);
    let (mut by_name, mut rules) = (HashMap::new(), Vec::<Vec<Definition>>::new());
    for bounds in starts.windows(2) {
        match definition(&tokens[bounds[0]..bounds[1]], &mut elements, sources) {
            Ok(definition) => {
                let index = *by_name.entry(definition.rule.name.text.to_ascii_lowercase()).or_insert(rules.len());
                rules.resize_with(by_name.len(), Vec::new);
                rules[index].push(definition);
            }
            Err(error) => {
                let is_last = error.problem == Problem::Limit(Limit::Symbols);
                errors.push(error);
                if is_last {
                    break;
                }
            }
        }
    }
    File { rules: rules.into_iter().map(|parts| joined(parts, sources, errors)).collect(), ..File::default() }
}

/// No `=` can stand within a rule, so a rule may start at any indentation.
fn starts_rule(tokens: &[Token]) -> bool {
    matches!(
        tokens,
        [Token { kind: TokenKind::Name, indentation: Some(_), .. }, Token { kind: TokenKind::Equals { .. }, .. }, ..]
    )
}

fn definition(tokens: &[Token], elements: &mut Elements<'_>, sources: &Sources) -> Result<Definition, Diagnostic> {
    const HELP: &str = "a rule is written `name = elements`, and a comment starts with `;`";
    let [name, equals, body @ ..] = tokens else {
        return Err(match tokens[0].kind {
            TokenKind::Name => tokens[0].missing_after("`=`", HELP),
            _ => tokens[0].unexpected("a rule's name", HELP, sources),
        });
    };
    let extends = match (&name.kind, &equals.kind) {
        (TokenKind::Name, TokenKind::Equals { extends }) => extends.then_some(equals.span),
        (TokenKind::Name, _) => return Err(equals.unexpected("`=`", HELP, sources)),
        _ => return Err(name.unexpected("a rule's name", HELP, sources)),
    };
    let rule = Rule {
        docs: Vec::new(),
        is_public: false,
        name: Text { text: name.as_name(sources), span: name.span },
        parameters: Vec::new(),
        ty: None,
        alternatives: elements.read(equals, body, name.indentation.unwrap_or(0))?,
        span: name.span.to(body.last().unwrap_or(equals).span),
    };
    Ok(Definition { rule, extends })
}

/// One rule from all that the file says of a name. A definition in prose gives way to any other.
fn joined(parts: Vec<Definition>, sources: &Sources, errors: &mut Vec<Diagnostic>) -> Rule {
    let (mut bases, mut extensions): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.extends.is_none());
    bases.sort_by_key(|base| base.rule.is_prose());
    for again in bases.iter().skip(1).filter(|base| !base.rule.is_prose()) {
        let (name, first_line) = (sources.slice(again.rule.name.span).to_owned(), sources.line(bases[0].rule.span));
        errors.push(Mistake::Redefined { name, first_line }.at(again.rule.name.span));
    }
    let Definition { mut rule, extends } = bases.into_iter().next().unwrap_or_else(|| extensions.remove(0));
    if let Some(span) = extends {
        let base = Symbol { kind: SymbolKind::Name(EXTENDS.to_owned(), Vec::new()), span };
        rule.alternatives.insert(0, Alternative::plain(vec![base], span));
    }
    rule.alternatives.extend(extensions.into_iter().flat_map(|extension| extension.rule.alternatives));
    errors.extend(rule.alternatives.get(Limit::Alternatives.most()).map(|past| Limit::Alternatives.at(past.span)));
    rule
}
