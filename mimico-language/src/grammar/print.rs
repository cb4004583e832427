//! A lowered grammar as text, for people to read.
//!
//! The notation is that of `.mim` files, with these additions:
//!
//! | Printed | Meaning |
//! |---|---|
//! | `x _` | white space is skipped after `x` |
//! | `"if"w` | a literal that is a whole word |
//! | `first(x)` | the first match of `x`, as of a token |
//! | `longest(...)` | the longest of these alternatives |
//! | `e@2` | an operand that holds only operators of level 2 and tighter |
//! | `e@<2` | one that holds an operator below level 2, and that more of its alternative must follow |
//! | `2:`, `2 right:` | the level and the grouping of an operator |
//! | `left` | the value that has been folded so far |
//! | `x - ("if")` | `x`, unless it matches one of these words |
//! | `*:x` | `x` is the value, or a part of it |
//! | `<next>`, `<deeper>`, ... | the way to another line, as `indented` and `next_line` take it |
//! | `<start 1>`, `<same 1>`, ... | the bounds of a label, and its `%same` |

use std::collections::HashSet;
use std::fmt::{self, Display};

use mimico_rt::internal::with_byte_escapes;

use super::{Alternative, Binding, Choice, Expr, Grammar, Item, Literal, Operand, Repeat, Rule, Terminal, Value};
use crate::rust::identifier;
use crate::syntax::{Grouping, Repetition};

impl Grammar {
    /// A distinct identifier for each rule, by its index. The user's own rules keep their names.
    pub fn rule_names(&self) -> Vec<String> {
        let is_own = |rule: &Rule| rule.role.is_empty() && rule.region.0 == 0 && rule.name.chars().all(is_name_part);
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        order.sort_by_key(|&index| !is_own(&self.rules[index]));
        let mut names = vec![String::new(); self.rules.len()];
        let mut taken = HashSet::new();
        for index in order {
            let base = self.rules[index].identifier();
            let mut candidates =
                (1..).map(|number| if number == 1 { base.clone() } else { format!("{base}_{number}") });
            names[index] = candidates.find(|candidate| taken.insert(identifier(candidate))).unwrap_or(base);
        }
        names
    }

    pub fn printed_rules(&self) -> Vec<String> {
        let printer = Printer { names: self.rule_names() };
        self.rules.iter().zip(&printer.names).map(|(rule, name)| printer.rule(rule, name)).collect()
    }
}

impl Rule {
    /// The words of its name and its role. The case of the first letter is kept, since it may make a token.
    pub fn identifier(&self) -> String {
        let region = if self.region.0 == 0 { String::new() } else { format!("region {}", self.region.0) };
        let words = [&self.name, &self.role, &region].into_iter().flat_map(|text| text.split(|c| !is_name_part(c)));
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
    }
}

fn is_name_part(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

impl Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.printed_rules().join("\n\n"))
    }
}

struct Printer {
    names: Vec<String>,
}

impl Printer {
    fn rule(&self, rule: &Rule, name: &str) -> String {
        let parameter = if rule.left.is_some() { "(left)" } else { "" };
        let ty = rule.ty.as_ref().map_or(String::new(), |ty| format!(": {ty}"));
        let heads = |separator| self.choice(&rule.heads, separator);
        let body = if rule.is_longest {
            format!("longest({})", heads(" | "))
        } else if rule.tails.is_empty() {
            heads("\n  | ")
        } else {
            format!("( {}\n    )\n    ( {}\n    )*", heads("\n    | "), self.choice(&rule.tails, "\n    | "))
        };
        format!("{name}{parameter}{ty}\n  = {body}")
    }

    fn choice(&self, choice: &Choice, separator: &str) -> String {
        choice.alternatives.iter().map(|alternative| self.alternative(alternative)).collect::<Vec<_>>().join(separator)
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let level = alternative.level.map(|level| match level.grouping {
            Grouping::Left => format!("{}:", level.number),
            Grouping::Right => format!("{} right:", level.number),
            Grouping::NonAssociative => format!("{} nonassoc:", level.number),
        });
        let items = alternative.items.iter().map(|item| self.item(item));
        let outers = alternative
            .outers
            .iter()
            .filter_map(|outer| Some(format!("then {}{}", label(&outer.binding), value(&outer.value)?)));
        let words: Vec<String> =
            level.into_iter().chain(items).chain(value(&alternative.value)).chain(outers).collect();
        if words.is_empty() { "epsilon".to_owned() } else { words.join(" ") }
    }

    fn item(&self, item: &Item) -> String {
        label(&item.binding) + &self.expr(&item.expr)
    }

    fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Terminal(terminal) => terminal.to_string(),
            Expr::Call(call) => match call.operand {
                Some(Operand { looser_than: Some(min_power), .. }) => {
                    format!("{}@<{min_power}", self.names[call.rule.0])
                }
                Some(operand) => format!("{}@{}", self.names[call.rule.0], operand.min_power),
                None => self.names[call.rule.0].clone(),
            },
            Expr::Token(token) => format!("first({})", self.names[token.rule.0]),
            Expr::Group(choice) => format!("({})", self.choice(choice, " | ")),
            Expr::Repeat(repeat) => self.repeat(repeat),
            Expr::Text(inner) => format!("${}", self.atom(inner)),
            Expr::Lexeme(inner) if matches!(**inner, Expr::Terminal(Terminal::Empty)) => "_".to_owned(),
            Expr::Lexeme(inner) => format!("{} _", self.expr(inner)),
            Expr::Described(inner, label) => format!("{} <?> {label:?}", self.atom(inner)),
            Expr::Except(inner, words) => {
                let words: Vec<String> = words.iter().map(Literal::to_string).collect();
                format!("{} - ({})", self.atom(inner), words.join(" | "))
            }
            Expr::Lookahead { expr, is_negative } => {
                format!("{}{}", if *is_negative { '!' } else { '&' }, self.atom(expr))
            }
            Expr::Cut => "~".to_owned(),
            Expr::Effect(action) => value(&Value::Action(action.clone())).unwrap_or_default(),
            Expr::Left => "left".to_owned(),
        }
    }

    fn atom(&self, expr: &Expr) -> String {
        match expr {
            Expr::Lexeme(_) | Expr::Described(..) | Expr::Except(..) => format!("({})", self.expr(expr)),
            _ => self.expr(expr),
        }
    }

    fn repeat(&self, repeat: &Repeat) -> String {
        let suffix = match *repeat {
            Repeat { min: 0, max: Some(1), .. } => Repetition::Optional.suffix(),
            Repeat { min, max, .. } => Repetition::Many { min, max, is_lazy: false }.suffix(),
        };
        let body = self.atom(&repeat.body);
        match &repeat.separator {
            Some(separator) => format!("{body} {suffix}{suffix} {}", self.atom(separator)),
            None if repeat.is_lazy => format!("{body}{suffix}?"),
            None => body + &suffix,
        }
    }
}

fn label(binding: &Binding) -> String {
    match binding {
        Binding::Unread => String::new(),
        Binding::Name { name, .. } => format!("{name}:"),
        Binding::Part => "*:".to_owned(),
        Binding::Left => "left:".to_owned(),
    }
}

fn value(value: &Value) -> Option<String> {
    let Value::Action(action) = value else { return matches!(value, Value::Text).then(|| "{| $text |}".to_owned()) };
    let code = action.code("$text", "$span");
    Some(if action.is_effect { format!("[| {code} |]") } else { format!("{{| {code} |}}") })
}

impl Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Terminal::Literal(literal) => return literal.fmt(f),
            Terminal::Class(class) => &class.name,
            Terminal::Number(name) => name,
            Terminal::Extern(parser) => &parser.name,
            Terminal::Empty => "epsilon",
            Terminal::End => "eoi",
            Terminal::ByteOrderMark => "\"\\u{feff}\"?",
            Terminal::Error => "error",
            Terminal::Never(_) => "!epsilon",
            Terminal::Message(words) => return write!(f, "%error {words:?}"),
            Terminal::Line(line, _) => return f.write_str(&format!("<{line:?}>").to_lowercase()),
            Terminal::Capture(step, label) => return f.write_str(&format!("<{step:?} {label}>").to_lowercase()),
        })
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = with_byte_escapes(&format!("{:?}", self.text));
        write!(f, "{text}{}{}", if self.ignores_case { "i" } else { "" }, if self.is_word { "w" } else { "" })
    }
}
