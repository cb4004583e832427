//! The list for `%lexemes`: whatever is a lexeme at every use. After the others, `spaces` is written.
//!
//! It also replaces `%lexeme_convention`, under which a terminal's neighbours decide, and a pass
//! gives it other neighbours.

use std::collections::BTreeMap;

use mimico_language::grammar::{Expr, RuleId, Terminal};
use mimico_language::syntax::{Directive, DirectiveKind, Symbol, SymbolKind};

use super::{Raiser, text};
use crate::error::refuse;
use crate::{Error, print};

/// Each symbol by how it is printed.
pub(super) struct Listed(BTreeMap<String, Symbol>);

/// Each symbol that is used, and whether it has been a lexeme every time.
type Uses = BTreeMap<String, (Symbol, bool)>;

impl Listed {
    pub fn of(raiser: &Raiser, kept: &[RuleId]) -> Result<Self, Error> {
        let grammar = &raiser.draft.grammar;
        let in_white_space = raiser.draft.in_white_space();
        let entries: Vec<RuleId> = grammar.entry_rules().collect();
        let mut uses = Uses::new();
        for &id in kept.iter().chain(&entries).filter(|id| !in_white_space[id.0]) {
            let items = grammar[id].alternatives().flat_map(|alternative| &alternative.items);
            items.into_iter().try_for_each(|item| raiser.note_uses(&item.expr, false, &mut uses))?;
        }
        let always = uses.into_iter().filter(|(_, (_, is_lexeme))| *is_lexeme);
        let mut listed = Self(always.map(|(key, (symbol, _))| (key, symbol)).collect());

        // Only the list can make an entry point skip white space first.
        for item in entries.iter().flat_map(|&id| grammar[id].alternatives()).flat_map(|one| &one.items) {
            if item.expr.core().rule().is_some() && is_lexeme(&item.expr) && !listed.has(raiser, &item.expr)? {
                return refuse("an entry point would be a lexeme in some places only");
            }
        }
        if listed.0.is_empty() {
            // An empty list would turn `%skip` into the everyday form. This one skips nothing.
            listed.0.insert(String::new(), raiser.predefined("eoi")?);
        }
        Ok(listed)
    }

    pub fn has(&self, raiser: &Raiser, expr: &Expr) -> Result<bool, Error> {
        Ok(raiser.listable(expr.core())?.is_some_and(|symbol| self.0.contains_key(&print::symbol(&symbol))))
    }

    pub fn directive(&self) -> Directive {
        Directive { kind: DirectiveKind::Lexemes(self.0.values().cloned().collect()), keyword: text("%lexemes") }
    }
}

impl Raiser<'_> {
    /// Whether `spaces` must be written after the expression.
    pub(super) fn needs_spaces(&self, expr: &Expr) -> Result<bool, Error> {
        match &self.listed {
            _ if !is_lexeme(expr) => Ok(false),
            _ if matches!(expr.core(), Expr::Terminal(Terminal::Empty)) => Ok(true),
            Some(listed) => Ok(!listed.has(self, expr)?),
            None => Ok(false),
        }
    }

    fn note_uses(&self, expr: &Expr, is_lexeme: bool, uses: &mut Uses) -> Result<(), Error> {
        if let Some(symbol) = self.listable(expr)? {
            uses.entry(print::symbol(&symbol)).or_insert((symbol, true)).1 &= is_lexeme;
        }
        match expr {
            Expr::Lexeme(inner) => self.note_uses(inner, true, uses),
            Expr::Text(inner) | Expr::Described(inner, _) => self.note_uses(inner, is_lexeme, uses),
            // White space after all that is looked for makes no difference.
            Expr::Lookahead { expr, .. } if expr.core().children().is_empty() => Ok(()),
            _ => expr.children().into_iter().try_for_each(|child| self.note_uses(child, false, uses)),
        }
    }

    /// The symbol under which the list would hold it.
    fn listable(&self, expr: &Expr) -> Result<Option<Symbol>, Error> {
        let mut symbol = match expr {
            Expr::Terminal(
                terminal @ (Terminal::Literal(_) | Terminal::Class(_) | Terminal::Number(_) | Terminal::Extern(_)),
            ) => self.terminal(terminal)?,
            _ => match expr.rule() {
                Some(rule) => self.call(rule)?,
                None => return Ok(None),
            },
        };
        if let SymbolKind::Literal { ignores_case, .. } = &mut symbol.kind {
            *ignores_case = false;
        }
        Ok(Some(symbol))
    }
}

fn is_lexeme(expr: &Expr) -> bool {
    match expr {
        Expr::Lexeme(_) => true,
        Expr::Text(inner) | Expr::Described(inner, _) => is_lexeme(inner),
        _ => false,
    }
}
