//! The right-hand side of a `.mim` rule.

use mimico_language::diagnostics::Limit;

use super::lexical::{
    BLANKS, bracketed_rust_length, char_length, class_length, count, line_length, name_length, punctuation_length,
    starts_with_word, string_length, word_length,
};
use super::scanner::Scanner;
use super::{Alternative, Atom, Kind, Place, Symbol};

impl Scanner<'_> {
    /// `depth` counts the groups and the lists of arguments around it.
    pub fn choice(&mut self, is_bare: bool, depth: usize) -> Vec<Alternative> {
        let mut alternatives = vec![self.alternative(is_bare, depth)];
        while self.eat(Kind::Bar, &["|=", "=|", "|"]).is_some() {
            alternatives.push(self.alternative(is_bare, depth));
        }
        alternatives
    }

    fn alternative(&mut self, is_bare: bool, depth: usize) -> Alternative {
        if !self.eat_word(Kind::Operator, "%nonassoc") && !self.rest().starts_with("..") {
            self.eat(Kind::Operator, &["."]);
        }
        let mut symbols = Vec::new();
        loop {
            let (rest, start) = (self.rest(), self.at);
            let is_closed = match depth {
                0 => self.brackets > 0 && rest.starts_with(';'),
                _ => rest.starts_with(')'),
            };
            if is_closed || rest.is_empty() || rest.starts_with('|') || rest.starts_with("=|") {
                return Alternative { symbols };
            }
            if !is_bare && let Some(length) = rest.strip_prefix('#').and_then(name_length) {
                self.take(Kind::Variant, 1 + length);
                continue;
            }
            symbols.extend(if is_bare { self.bare_symbol() } else { self.symbol(depth) });
            if self.at == start {
                self.take(Kind::Stray, char_length(rest));
            }
        }
    }

    fn bare_symbol(&mut self) -> Option<Symbol> {
        let rest = self.rest();
        let is_message = rest.strip_prefix("%error").is_some_and(|after| after.trim_start().starts_with('"'));
        if is_message || rest.starts_with(['"', '{']) || rest.starts_with("[|") {
            return self.primary(0).map(Symbol::of);
        }
        Some(Symbol::of(match (word_length(rest), punctuation_length(rest, self.brackets > 0)) {
            _ if rest.starts_with(['(', ')', '[', ']', '}']) => Atom::Terminal(self.take(Kind::Literal, 1)),
            (0, 0) => return None,
            (0, length) => Atom::Terminal(self.take(Kind::Literal, length)),
            (length, _) => Atom::Word(self.take(Kind::Word, length)),
        }))
    }

    fn symbol(&mut self, depth: usize) -> Option<Symbol> {
        let label = self.label();
        let prefixes: Vec<&str> = std::iter::from_fn(|| self.eat(Kind::Prefix, &["$", "&", "!"])).collect();
        // A label whose symbol is still to be typed keeps its uses.
        let atom = self.primary(depth).or(label.as_ref().map(|_| Atom::Cut))?;
        let mut symbol = Symbol { label, ..Symbol::of(atom) };
        symbol.is_lookahead = prefixes.iter().any(|prefix| *prefix != "$");
        self.suffix(&mut symbol, depth);
        if self.eat(Kind::Operator, &["<?>"]).is_some() {
            self.literal();
        }
        Some(symbol)
    }

    fn label(&mut self) -> Option<Place> {
        let rest = self.rest();
        let after = rest[name_length(rest)?..].trim_start_matches(BLANKS);
        let label = (after.starts_with(':') && !after.starts_with("::")).then(|| self.name())?;
        self.eat(Kind::LabelColon, &[":"]);
        label
    }

    fn suffix(&mut self, symbol: &mut Symbol, depth: usize) {
        let is_zero = |number: &str| number.parse() == Ok(0);
        if let Some((length, least, most)) = count(self.rest()).filter(|_| self.touches()) {
            self.take(Kind::Count, length);
            (symbol.is_optional, symbol.is_left_out) = (is_zero(least), is_zero(most));
        } else if let Some(operator) = self.eat(Kind::Operator, &["**", "++"]) {
            symbol.is_optional = operator == "**";
            symbol.separator = self.primary(depth).map(|atom| Box::new(Symbol::of(atom)));
        } else if let Some(suffix) = self.eat(Kind::Suffix, &["*?", "+?", "*", "+", "?"]) {
            symbol.is_optional = !suffix.starts_with('+');
        }
    }

    fn primary(&mut self, depth: usize) -> Option<Atom> {
        let rest = self.rest();
        let may_nest = depth <= Limit::Nesting.most();
        Some(match rest.as_bytes() {
            [b'{', ..] | [b'[', b'|', ..] => {
                let length = self.closed(bracketed_rust_length, true);
                Atom::Action(self.take(Kind::Action, length))
            }
            [b'[', ..] => Atom::Terminal(self.take_within_line(Kind::Class, class_length(rest))),
            [b'"', ..] => Atom::Terminal(self.literal()?),
            [b'(', ..] if may_nest => Atom::Group(self.bracketed(Kind::Open, ")", |it| it.choice(false, depth + 1))),
            _ if self.eat(Kind::Operator, &["~"]).is_some() => Atom::Cut,
            _ if self.eat_word(Kind::Keyword, "%same") => self.name().map_or(Atom::Cut, Atom::Same),
            _ if self.eat_word(Kind::Keyword, "%error") => {
                self.literal();
                Atom::Failure
            }
            _ => {
                let name = self.name()?;
                let rest = self.rest();
                match may_nest && self.touches() && rest.starts_with('<') && !rest.starts_with("<?>") {
                    true => Atom::Name(name, self.bracketed(Kind::OpenAngle, ">", |it| it.arguments(depth + 1))),
                    false => Atom::Name(name, Vec::new()),
                }
            }
        })
    }

    fn bracketed<T>(&mut self, opener: Kind, closer: &'static str, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.take(opener, 1);
        self.brackets += 1;
        let read = inside(self);
        self.has_mistake |= self.eat(Kind::Close, &[closer]).is_none();
        self.brackets -= 1;
        read
    }

    fn arguments(&mut self, depth: usize) -> Vec<Symbol> {
        let mut arguments = Vec::new();
        loop {
            let (start, earlier) = (self.at, self.sketch.arguments.len());
            if let Some(argument) = self.symbol(depth) {
                arguments.push(argument);
                self.sketch.arguments.truncate(earlier);
                self.sketch.arguments.push(start..self.end);
            }
            if self.eat(Kind::Punctuation, &[","]).is_none() {
                return arguments;
            }
        }
    }

    pub fn literal(&mut self) -> Option<Place> {
        let rest = Some(self.rest()).filter(|rest| rest.starts_with('"'))?;
        let with_case = |length: usize| length + usize::from(starts_with_word(&rest[length..], "i"));
        Some(self.take_within_line(Kind::Literal, string_length(rest, false).map(with_case)))
    }

    /// What is never closed takes the rest of its line.
    fn take_within_line(&mut self, kind: Kind, length: Option<usize>) -> Place {
        let length = length.unwrap_or_else(|| {
            self.has_mistake = true;
            line_length(&self.text[self.at..])
        });
        self.take(kind, length)
    }
}
