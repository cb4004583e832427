//! What the directives say. Those that set how the whole grammar is read count in the root alone.

use super::bytes::unit_of;
use super::lexemes::{Lexemes, Listed};
use super::names::{Names, Target};
use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Literal, Settings, Unit};
use crate::rust::{Vocabulary, read_monad, read_state_type};
use crate::source::Span;
use crate::syntax::{
    Alternative, Directive, DirectiveKind, Files, Symbol, SymbolKind, Text, is_uppercase, walk_symbols,
};

const DEFAULT_MAX_DEPTH: u32 = 4096;
const DEFAULT_MAX_WORK: u64 = 30_000_000;
const DEFAULT_MAX_RECORD: u64 = 64 * 1024 * 1024;
const CLASHES: &[[&str; 2]] = &[
    ["%strict", "%syntax_tree"],
    ["%records", "%strict"],
    ["%lexemes", "%lexeme_convention"],
    ["%monad", "%state"],
    ["%monad", "%strict"],
];

pub(super) struct Directives<'a> {
    pub skip: Option<(&'a [Alternative], Span)>,
    pub lexemes: Lexemes<'a>,
    /// Each token with the words that it does not match.
    pub reserved: Vec<(Target<'a>, Vec<Literal>)>,
    /// The keyword of `%longest_match`, and what it excepts.
    pub longest_match: Option<(Span, &'a [Symbol])>,
}

impl<'a> Directives<'a> {
    pub fn read(
        files: &'a Files,
        names: &Names<'a>,
        vocabulary: &mut Vocabulary,
        errors: &mut Vec<Diagnostic>,
    ) -> (Self, Settings) {
        let mut directives = Self { skip: None, lexemes: Lexemes::None, reserved: Vec::new(), longest_match: None };
        let mut settings = Settings {
            state: None,
            monad: None,
            is_strict: false,
            has_tree: false,
            has_syntax_tree: false,
            unit: unit_of(&files[0]),
            has_tokens: false,
            max_depth: DEFAULT_MAX_DEPTH,
            max_work: DEFAULT_MAX_WORK,
            max_record: DEFAULT_MAX_RECORD,
            longest_match: None,
            layout: None,
        };
        let mut listed = Vec::new();
        refuse_clashes(&files[0].directives, errors);
        for Directive { kind, keyword } in files.iter().flat_map(|file| &file.directives) {
            match kind {
                DirectiveKind::Reserved { token, words } => {
                    directives.reserve(token, words, settings.unit, names, errors)
                }
                _ if keyword.span.file != 0 => {}
                DirectiveKind::Skip(alternatives) => {
                    walk_symbols(alternatives, &mut |symbol| names.check_use(symbol, &[], errors));
                    let last = alternatives.last().map_or(keyword.span, |alternative| alternative.span);
                    directives.skip = Some((alternatives, keyword.span.to(last)));
                }
                DirectiveKind::Lexemes(symbols) => {
                    listed.extend(
                        symbols
                            .iter()
                            .filter_map(|symbol| lexeme(symbol, names).map_err(|error| errors.push(error)).ok()),
                    );
                }
                DirectiveKind::LexemeConvention => directives.lexemes = Lexemes::Convention,
                DirectiveKind::State(ty) => {
                    settings.state = read_state_type(ty, vocabulary).map_err(|error| errors.push(error)).ok()
                }
                DirectiveKind::Monad(operations) => match read_monad(operations, vocabulary) {
                    Ok(None) => errors.push(
                        Problem::MalformedDirective { form: "%monad Option<_>, Option::and_then, Some" }
                            .at(operations.span),
                    ),
                    Ok(monad) => settings.monad = monad,
                    Err(error) => errors.push(error),
                },
                DirectiveKind::LongestMatch(excepted) => directives.longest_match = Some((keyword.span, excepted)),
                DirectiveKind::Strict => settings.is_strict = true,
                DirectiveKind::Tree => settings.has_tree = true,
                DirectiveKind::SyntaxTree => settings.has_syntax_tree = true,
                DirectiveKind::MaxDepth(depth) => settings.max_depth = *depth,
                DirectiveKind::MaxWork(work) => settings.max_work = *work,
                DirectiveKind::MaxRecord(length) => settings.max_record = *length,
                DirectiveKind::Prefix | DirectiveKind::Records(_) => {}
                DirectiveKind::Bare | DirectiveKind::Bytes | DirectiveKind::NoLayout | DirectiveKind::Extern { .. } => {
                }
            }
        }
        if !listed.is_empty() {
            directives.lexemes = Lexemes::Listed(listed);
        } else if directives.skip.is_some() && matches!(directives.lexemes, Lexemes::None) {
            (directives.lexemes, settings.has_tokens) = (Lexemes::Everyday, true);
        }
        (directives, settings)
    }

    fn reserve(&mut self, token: &Text, words: &[Symbol], unit: Unit, names: &Names<'a>, errors: &mut Vec<Diagnostic>) {
        let target = match names.get(token.span.file, &token.text) {
            Some(target @ Target::Rule(definition))
                if is_uppercase(&token.text) && definition.rule.parameters.is_empty() =>
            {
                target
            }
            Some(target @ Target::Predefined(_)) if token.text.eq_ignore_ascii_case("Ident") => target,
            Some(_) => return errors.push(Problem::ReservedNeedsToken { name: token.text.clone() }.at(token.span)),
            None => return errors.push(names.unknown(&token.text, token.span, &[], true)),
        };
        let mut literals = Vec::new();
        for word in words {
            match &word.kind {
                SymbolKind::Literal { text, ignores_case } => {
                    literals.push(Literal { ignores_case: *ignores_case, ..Literal::exact(&unit.spell(text)) })
                }
                SymbolKind::Word(text) => literals.push(Literal::exact(&unit.spell(text))),
                _ => errors.push(Problem::NotAWord.at(word.span)),
            }
        }
        self.reserved.push((target, literals));
    }
}

fn lexeme<'a>(symbol: &'a Symbol, names: &Names<'a>) -> Result<Listed<'a>, Diagnostic> {
    match &symbol.kind {
        SymbolKind::Literal { text, .. } | SymbolKind::Class(text) => Ok(Listed::Terminal(text)),
        SymbolKind::Word(word) => Ok(names.get(0, word).map_or(Listed::Terminal(word), Listed::Rule)),
        SymbolKind::Name(name, arguments) if arguments.is_empty() => {
            names.get(0, name).map(Listed::Rule).ok_or_else(|| names.unknown(name, symbol.span, &[], true))
        }
        _ => Err(Problem::NotALexeme.at(symbol.span)),
    }
}

fn refuse_clashes(directives: &[Directive], errors: &mut Vec<Diagnostic>) {
    let mut seen: Vec<&str> = Vec::new();
    for Text { text: name, span } in directives.iter().map(|directive| &directive.keyword) {
        let clashes = |first: &&&str| CLASHES.iter().any(|pair| pair.contains(first) && pair.contains(&name.as_str()));
        if !seen.contains(&name.as_str()) {
            if let Some(first) = seen.iter().find(clashes) {
                errors.push(Problem::ClashingDirectives { first: (*first).to_owned(), second: name.clone() }.at(*span));
            }
            seen.push(name);
        } else if !["%lexemes", "%reserved", "%extern"].contains(&name.as_str()) {
            errors.push(Problem::RepeatedDirective { name: name.clone() }.at(*span));
        }
    }
}
