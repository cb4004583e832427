//! The right-hand side of a rule, by recursive descent.

use super::list;
use super::tokens::{Token, TokenKind};
use crate::diagnostics::{Diagnostic, Limit, Mistake};
use crate::source::Sources;
use crate::syntax::{Alternative, Repetition, Symbol, SymbolKind};

type Read<T> = Result<T, Diagnostic>;

const ELEMENTS: &str = "an element is a name, a \"string\", a number such as `%x41`, a `( group )` or an `[ option ]`";

/// Reads the right-hand sides of one file.
pub(super) struct Elements<'a> {
    sources: &'a Sources,
    /// A list holds its element twice, so lists within lists multiply.
    copied: usize,
}

struct Parser<'a, 't> {
    sources: &'a Sources,
    copied: &'t mut usize,
    last: &'t Token,
    rest: &'t [Token],
    /// The indentation of the rule's name.
    margin: usize,
    open_brackets: usize,
}

impl<'a> Elements<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, copied: 0 }
    }

    pub fn read(&mut self, equals: &Token, rest: &[Token], margin: usize) -> Read<Vec<Alternative>> {
        let (sources, copied) = (self.sources, &mut self.copied);
        let mut parser = Parser { sources, copied, last: equals, rest, margin, open_brackets: 0 };
        let alternatives = parser.alternation()?;
        match parser.rest.first() {
            Some(closer) => Err(closer.unexpected("the end of the rule", "add the bracket that it closes", sources)),
            None => Ok(alternatives),
        }
    }
}

impl<'t> Parser<'_, 't> {
    /// Ends before a closing bracket, or with the rule.
    fn alternation(&mut self) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![self.concatenation()?];
        while self.next_if(|kind| matches!(kind, TokenKind::Slash)).is_some() {
            alternatives.push(self.concatenation()?);
        }
        match alternatives.get(Limit::Alternatives.most()) {
            Some(past_limit) => Err(Limit::Alternatives.at(past_limit.span)),
            None => Ok(alternatives),
        }
    }

    fn concatenation(&mut self) -> Read<Alternative> {
        let mut symbols = vec![self.repetition()?];
        while let Some(next) = self.rest.first().filter(|it| !matches!(it.kind, TokenKind::Slash | TokenKind::Close)) {
            if self.open_brackets == 0 && next.indentation.is_some_and(|indentation| indentation <= self.margin) {
                let help =
                    "a rule goes on over lines that are indented further than its name; a comment starts with `;`";
                return Err(next.unexpected("a new rule, `name = elements`", help, self.sources));
            }
            if symbols.len() == Limit::Sequence.most() {
                return Err(Limit::Sequence.at(next.span));
            }
            symbols.push(self.repetition()?);
        }
        let span = symbols[0].span.to(self.last.span);
        Ok(Alternative::plain(symbols, span))
    }

    fn repetition(&mut self) -> Read<Symbol> {
        let Some(count) = self.next_if(|kind| matches!(kind, TokenKind::Count)) else { return self.element() };
        let written = self.sources.slice(count.span);
        let number = |digits: &str| {
            (!digits.is_empty())
                .then(|| digits.parse::<u16>().map_err(|_| Limit::Iterations.at(count.span)))
                .transpose()
        };
        let (least, most) = written.split_once(['*', '#']).unwrap_or((written, written));
        let (min, max) = (number(least)?.unwrap_or(0), number(most)?);
        if max.is_some_and(|max| max < min) {
            let help = "write the smaller number first, as in `2*4DIGIT`";
            return Err(count.unexpected("a count that does not end below its start", help, self.sources));
        }
        if self.rest.first().is_some_and(|next| next.span.start != count.span.end) {
            let help = "a count stands right before what it repeats, as in `1*DIGIT`; a string takes double quotes";
            return Err(count.unexpected("a count that touches its element", help, self.sources));
        }

        let element = self.element()?;
        let span = count.span.to(self.last.span);
        let kind = match (min, max) {
            // No parse reaches what stands under it, as in `path-empty = 0<pchar>`.
            (_, Some(0)) => SymbolKind::Literal { text: String::new(), ignores_case: false },
            _ if written.contains('#') => {
                element.walk(&mut |_| *self.copied += 1);
                if *self.copied > Limit::Symbols.most() {
                    return Err(Limit::Symbols.at(span));
                }
                list::expanded(element, min, max, span)
            }
            (1, Some(1)) => element.kind,
            (0, Some(1)) => repeated(element, Repetition::Optional),
            _ => repeated(element, Repetition::Many { min, max, is_lazy: false }),
        };
        Ok(Symbol { kind, span })
    }

    fn element(&mut self) -> Read<Symbol> {
        let Some(token) = self.next_if(|_| true) else { return Err(self.last.missing_after("an element", ELEMENTS)) };
        let kind = match &token.kind {
            TokenKind::Name => SymbolKind::Name(token.as_name(self.sources), Vec::new()),
            TokenKind::Terminal(terminal) => terminal.clone()?,
            TokenKind::Open => self.bracketed(token)?,
            _ => return Err(token.unexpected("an element", ELEMENTS, self.sources)),
        };
        Ok(Symbol { kind, span: token.span.to(self.last.span) })
    }

    fn bracketed(&mut self, open: &Token) -> Read<SymbolKind> {
        if self.open_brackets == Limit::Nesting.most() {
            return Err(Limit::Nesting.at(open.span));
        }
        self.open_brackets += 1;
        let mut branches = self.alternation()?;
        self.open_brackets -= 1;

        let (opener, closer) = if self.sources.slice(open.span) == "(" { ('(', ')') } else { ('[', ']') };
        let close = self.next_if(|_| true).filter(|close| self.sources.slice(close.span).starts_with(closer));
        let span = open.span.to(close.ok_or(Mistake::UnclosedInAbnf { opener, closer }.at(open.span))?.span);
        Ok(match branches.as_mut_slice() {
            _ if opener == '(' => SymbolKind::Group(branches),
            [only] if only.symbols.len() == 1 => repeated(only.symbols.remove(0), Repetition::Optional),
            _ => repeated(Symbol { kind: SymbolKind::Group(branches), span }, Repetition::Optional),
        })
    }

    fn next_if(&mut self, is_wanted: impl Fn(&TokenKind) -> bool) -> Option<&'t Token> {
        (self.last, self.rest) = self.rest.split_first().filter(|(next, _)| is_wanted(&next.kind))?;
        Some(self.last)
    }
}

/// Suffixes do not stack, so a repetition of a repetition gets a group.
fn repeated(mut element: Symbol, repetition: Repetition) -> SymbolKind {
    if element.inner().is_some() {
        let span = element.span;
        element = Symbol { kind: SymbolKind::Group(vec![Alternative::plain(vec![element], span)]), span };
    }
    SymbolKind::Repeat(Box::new(element), repetition)
}
