//! Directives and imports.

use std::str::FromStr;

use super::file::{Node, Pair, Read, Reader};
use crate::diagnostics::{Problem, nearest};
use crate::syntax::{Directive, DirectiveKind, Import, Origin, Symbol, Text};

/// Each directive, and how it is written.
const FORMS: &[(&str, &str)] = &[
    ("%skip", r"%skip [ \t\r\n]"),
    ("%reserved", r#"%reserved Name = "if" "then""#),
    ("%longest_match", r#"%longest_match except ">" Text"#),
    ("%lexemes", r#"%lexemes e "+" Name"#),
    ("%lexeme_convention", "%lexeme_convention"),
    ("%bare", "%bare"),
    ("%no_layout", "%no_layout"),
    ("%extern", "%extern Name: Type = path::to::function"),
    ("%state", "%state Type"),
    ("%monad", "%monad Option<_>, Option::and_then, Some"),
    ("%strict", "%strict"),
    ("%tree", "%tree"),
    ("%syntax_tree", "%syntax_tree"),
    ("%bytes", "%bytes"),
    ("%prefix", "%prefix"),
    ("%records", "%records line"),
    ("%max_record", "%max_record 100000000"),
    ("%max_depth", "%max_depth 10000"),
    ("%max_work", "%max_work 1000000000"),
];

impl Reader<'_> {
    pub(super) fn directive(&self, pair: Pair<'_>) -> Read<Directive> {
        let parts: Vec<Pair<'_>> = pair.into_inner().collect();
        let keyword = self.text_of(&parts[0]);
        let Some((_, form)) = FORMS.iter().copied().find(|(known, _)| *known == keyword.text) else {
            let nearest = nearest(&keyword.text, FORMS.iter().map(|(known, _)| *known));
            return Err(Problem::UnknownDirective { name: keyword.text, nearest }.at(keyword.span));
        };
        let kind = self.directive_kind(&keyword.text, &parts[1..])?;
        let kind = kind.ok_or_else(|| Problem::MalformedDirective { form }.at(keyword.span))?;
        Ok(Directive { kind, keyword })
    }

    fn directive_kind(&self, keyword: &str, parts: &[Pair<'_>]) -> Read<Option<DirectiveKind>> {
        Ok(match (keyword, parts) {
            ("%bare", []) => Some(DirectiveKind::Bare),
            ("%no_layout", []) => Some(DirectiveKind::NoLayout),
            ("%lexeme_convention", []) => Some(DirectiveKind::LexemeConvention),
            ("%strict", []) => Some(DirectiveKind::Strict),
            ("%tree", []) => Some(DirectiveKind::Tree),
            ("%syntax_tree", []) => Some(DirectiveKind::SyntaxTree),
            ("%bytes", []) => Some(DirectiveKind::Bytes),
            ("%prefix", []) => Some(DirectiveKind::Prefix),
            ("%records", [name]) => Some(self.name(name))
                .filter(|name| name.text.chars().all(unicode_ident::is_xid_continue))
                .map(DirectiveKind::Records),
            ("%max_record", [number]) => positive(number).map(DirectiveKind::MaxRecord),
            ("%skip", [choice]) if !choice.as_str().is_empty() => {
                Some(DirectiveKind::Skip(self.choice(choice.clone())?))
            }
            ("%lexemes", [_, ..]) => Some(DirectiveKind::Lexemes(self.primaries(parts)?)),
            ("%reserved", [token, words @ ..]) if !words.is_empty() => {
                Some(DirectiveKind::Reserved { token: self.name(token), words: self.primaries(words)? })
            }
            ("%longest_match", []) => Some(DirectiveKind::LongestMatch(Vec::new())),
            ("%longest_match", [_except, excepted @ ..]) if !excepted.is_empty() => {
                Some(DirectiveKind::LongestMatch(self.primaries(excepted)?))
            }
            ("%extern", [name, ty, function]) => Some(DirectiveKind::Extern {
                name: self.name(name),
                ty: self.text_of(ty),
                function: self.text_of(function),
            }),
            ("%state", [ty]) => Some(DirectiveKind::State(self.text_of(ty))),
            ("%monad", [operations]) => Some(DirectiveKind::Monad(self.text_of(operations))),
            ("%max_depth", [number]) => positive(number).map(DirectiveKind::MaxDepth),
            ("%max_work", [number]) => positive(number).map(DirectiveKind::MaxWork),
            _ => None,
        })
    }

    fn primaries(&self, pairs: &[Pair<'_>]) -> Read<Vec<Symbol>> {
        pairs.iter().map(|pair| self.primary(pair.clone())).collect()
    }

    pub(super) fn import(&self, pair: Pair<'_>) -> Read<Import> {
        let parts: Vec<Pair<'_>> = pair.into_inner().collect();
        let span = self.span_of(&parts[0]);
        let origin = match (parts[0].as_rule(), parts[0].as_str()) {
            (Node::string, _) => Origin::File(self.string(&parts[0])?, 0),
            (_, "Predef") => Origin::Predef,
            (_, name) => return Err(Problem::UnknownModule { name: name.to_owned() }.at(span)),
        };
        let names = |list: &Pair<'_>| list.clone().into_inner().map(|name| self.name(&name)).collect::<Vec<Text>>();
        Ok(Import { origin, names: parts.get(1).map(names), span })
    }
}

fn positive<T: FromStr + Default + PartialOrd>(number: &Pair<'_>) -> Option<T> {
    number.as_str().replace('_', "").parse().ok().filter(|number| *number > T::default())
}
