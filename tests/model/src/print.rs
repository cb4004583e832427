//! Prints a grammar as `.mim` text, with actions that compute what [`crate::value`] predicts.

use std::fmt::{self, Display, Formatter};

use crate::grammar::{Grammar, Lexemes, Mark, Repetition, Rule, Sequence, Symbol};
use crate::value::{SLICE_SEPARATOR, Type, is_read, type_of};

impl Display for Grammar {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let printer = Printer { grammar: self };
        printer.directives(out)?;
        self.rules.iter().try_for_each(|rule| printer.rule(rule, out))
    }
}

/// Symbols in a row, without labels or actions.
pub fn piece(grammar: &Grammar, symbols: &[Symbol]) -> String {
    Printer { grammar }.sequence(symbols)
}

struct Printer<'g> {
    grammar: &'g Grammar,
}

impl Printer<'_> {
    fn directives(&self, out: &mut Formatter) -> fmt::Result {
        if let Some(branches) = &self.grammar.skip {
            writeln!(out, "%skip {}", self.branches(branches))?;
        }
        match &self.grammar.lexemes {
            Lexemes::None | Lexemes::Everyday => {}
            Lexemes::Listed(symbols) => writeln!(out, "%lexemes {}", self.sequence(symbols))?,
            Lexemes::Convention => writeln!(out, "%lexeme_convention")?,
        }
        match self.grammar.longest_match.as_deref() {
            None => {}
            Some([]) => writeln!(out, "%longest_match")?,
            Some(excepted) => writeln!(out, "%longest_match except {}", self.sequence(excepted))?,
        }
        for rule in self.grammar.rules.iter().filter(|rule| !rule.reserved.is_empty()) {
            let words: Vec<_> = rule.reserved.iter().map(|word| format!("{word:?}")).collect();
            writeln!(out, "%reserved {} = {}", rule.name, words.join(" "))?;
        }
        Ok(())
    }

    fn rule(&self, rule: &Rule, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "{}{}", rule.name, if rule.typed { ": String" } else { "" })?;
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let bar = if index == 0 { "=" } else { "|" };
            match alternative.mark {
                Mark::None => write!(out, "  {bar} ")?,
                Mark::Right => write!(out, "  {bar} . ")?,
                Mark::NonAssoc => write!(out, "  {bar} %nonassoc ")?,
                Mark::Same => write!(out, "  |= ")?,
                Mark::SameRight => write!(out, "  =| ")?,
            }
            let symbols = &alternative.symbols;
            if rule.typed {
                let tag = format!("{}{index}", rule.name);
                writeln!(out, "{}", self.with_action(&tag, symbols, alternative.shows_extent))?;
            } else {
                writeln!(out, "{}", self.sequence(symbols))?;
            }
        }
        Ok(())
    }

    /// `"a" v0:A {| format!("S1({})", v0) |}`
    fn with_action(&self, tag: &str, symbols: &[Symbol], shows_extent: bool) -> String {
        let mut words = Vec::new();
        let mut arguments = Vec::new();
        for symbol in symbols {
            if is_read(symbol) {
                let label = format!("v{}", arguments.len());
                words.push(format!("{label}:{}", self.read_symbol(symbol)));
                arguments.push(self.argument(&label, symbol));
            } else {
                words.push(self.symbol(symbol));
            }
        }
        let mut template = format!("{tag}({})", vec!["{}"; arguments.len()].join(","));
        if shows_extent {
            template += "@{:?}'{}'";
            arguments.extend(["$span", "$text"].map(String::from));
        }
        let action = if arguments.is_empty() {
            format!("String::from({template:?})")
        } else {
            format!("format!({template:?}, {})", arguments.join(", "))
        };
        format!("{} {{| {action} |}}", words.join(" "))
    }

    /// An expression that displays the value under `label`.
    fn argument(&self, label: &str, symbol: &Symbol) -> String {
        let Symbol::Repeat(item, repetition) = symbol else {
            return label.to_string();
        };
        match (type_of(self.grammar, item), repetition) {
            (Type::Char, _) => format!("String::from_iter({label})"),
            (_, Repetition::Optional) => format!("{label}.unwrap_or_default()"),
            (Type::Str, _) => format!("{label}.join({SLICE_SEPARATOR:?})"),
            (Type::String, _) => format!("{label}.concat()"),
        }
    }

    /// A symbol whose value is read: its groups get actions.
    fn read_symbol(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Group(branches) if type_of(self.grammar, symbol) == Type::String => {
                let print = |(index, branch): (usize, &Sequence)| self.with_action(&format!("g{index}"), branch, false);
                let branches: Vec<_> = branches.iter().enumerate().map(print).collect();
                format!("({})", branches.join(" | "))
            }
            Symbol::Repeat(item, repetition) => self.read_symbol(item) + &self.suffix(repetition),
            _ => self.symbol(symbol),
        }
    }

    fn branches(&self, branches: &[Sequence]) -> String {
        let branches: Vec<_> = branches.iter().map(|it| self.sequence(it)).collect();
        branches.join(" | ")
    }

    fn sequence(&self, symbols: &[Symbol]) -> String {
        let words: Vec<_> = symbols.iter().map(|it| self.symbol(it)).collect();
        words.join(" ")
    }

    fn symbol(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Literal(text) => format!("{text:?}"),
            Symbol::Class { negated, members } => {
                format!("[{}{}]", if *negated { "^" } else { "" }, members.escape_debug())
            }
            Symbol::AnyChar => "Char".to_string(),
            Symbol::Epsilon => "epsilon".to_string(),
            Symbol::Eoi => "eoi".to_string(),
            Symbol::Cut => "~".to_string(),
            Symbol::Call(rule) => self.grammar.rules[*rule].name.clone(),
            Symbol::Group(branches) => format!("({})", self.branches(branches)),
            Symbol::Repeat(item, repetition) => self.symbol(item) + &self.suffix(repetition),
            Symbol::Text(inner) => format!("${}", self.symbol(inner)),
            Symbol::Lookahead { wanted, inner } => {
                format!("{}{}", if *wanted { "&" } else { "!" }, self.symbol(inner))
            }
        }
    }

    fn suffix(&self, repetition: &Repetition) -> String {
        let sign = if repetition.bounds().0 == 0 { "*" } else { "+" };
        match repetition {
            Repetition::Optional => "?".to_string(),
            Repetition::Greedy { .. } => sign.to_string(),
            Repetition::Lazy { .. } => format!("{sign}?"),
            Repetition::Counted { min, max } if min == max => format!("{{{min}}}"),
            Repetition::Counted { min, max } => format!("{{{min},{max}}}"),
            Repetition::Separated { separator, .. } => {
                format!(" {sign}{sign} {}", self.symbol(separator))
            }
        }
    }
}
