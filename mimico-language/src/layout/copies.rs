//! Copies a rule for each region that it is used in, and for its uses outside any block.
//!
//! After that, each rule skips one kind of white space, and each line terminal knows whether a block is
//! around it. So only the indentation itself is left to know at run time.

use std::collections::HashMap;

use mimico_rt::internal::Line;

use crate::diagnostics::Limit;
use crate::grammar::{Expr, Grammar, Region, Rule, RuleId, Terminal};
use crate::graph::Graph;

/// Where a rule is used.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Setting {
    region: Region,
    nesting: Nesting,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Nesting {
    Outside,
    /// For the lines of an outermost block. What follows them may start with a line of their own indentation.
    Outermost,
    Inside,
}

struct Copier {
    lowered: Vec<Rule>,
    /// For each of those, whether it reaches a line, and whether that or a lexeme.
    has_lines: Vec<bool>,
    skips: Vec<bool>,
    /// The rules up to this one are white space.
    white_space: Option<RuleId>,
    ids: HashMap<(RuleId, Setting), RuleId>,
    /// The rules still to be written, each with what it is made from.
    pending: Vec<(RuleId, RuleId, Setting)>,
    count: usize,
}

/// `None` if there would be too many rules.
pub(super) fn make(grammar: &mut Grammar) -> Option<()> {
    let mut copier = Copier::new(grammar);
    let outside = Setting { region: Region::default(), nesting: Nesting::Outside };
    grammar.entries.iter_mut().for_each(|entry| entry.rule = copier.version(entry.rule, outside, false));
    while let Some((id, original, setting)) = copier.pending.pop() {
        if copier.count > copier.lowered.len() + Limit::Rules.most() {
            return None;
        }
        let rule = copier.rule(original, setting);
        grammar.rules.resize(copier.count, Rule::new("", rule.span, None, Vec::new()));
        grammar[id] = rule;
        if let Some(longest) = &mut grammar.settings.longest_match {
            longest.excepted_tokens.extend(longest.excepted_tokens.contains(&original).then_some(id));
        }
    }
    Some(())
}

impl Copier {
    fn new(grammar: &Grammar) -> Self {
        let users = Graph::of_uses(grammar).reversed();
        let has_lexeme = |id: &RuleId| {
            let mut found = grammar[*id].has_line();
            grammar[*id].walk(&mut |expr| found |= matches!(expr, Expr::Lexeme(_)));
            found
        };
        Self {
            lowered: grammar.rules.clone(),
            has_lines: users.reach(grammar.ids().filter(|&id| grammar[id].has_line())),
            skips: users.reach(grammar.ids().filter(has_lexeme)),
            white_space: grammar.white_space,
            ids: HashMap::new(),
            pending: Vec::new(),
            count: grammar.rules.len(),
        }
    }

    /// The rule that stands for `original` there. A called rule is copied even if it skips nothing, since a
    /// prediction in it may look past its end.
    fn version(&mut self, original: RuleId, mut setting: Setting, is_token: bool) -> RuleId {
        if Some(original) <= self.white_space {
            return original;
        }
        let own = Setting { region: self.lowered[original.0].region, nesting: Nesting::Inside };
        if own.region != Region::default() || (is_token && !self.skips[original.0]) {
            setting.region = own.region;
        }
        if !self.has_lines[original.0] {
            setting.nesting = own.nesting;
        }
        *self.ids.entry((original, setting)).or_insert_with(|| {
            let id = if setting == own { original } else { RuleId(self.count) };
            self.count += usize::from(setting != own);
            self.pending.push((id, original, setting));
            id
        })
    }

    fn rule(&mut self, original: RuleId, Setting { region, nesting }: Setting) -> Rule {
        let mut rule = Rule { region, ..self.lowered[original.0].clone() };
        let within = match nesting {
            Nesting::Outside if rule.block().is_some() => Setting { region, nesting: Nesting::Outermost },
            Nesting::Outside => Setting { region, nesting },
            Nesting::Outermost | Nesting::Inside => Setting { region, nesting: Nesting::Inside },
        };
        rule.walk_mut(&mut |expr| match expr {
            Expr::Call(call) => call.rule = self.version(call.rule, within, false),
            Expr::Token(token) => token.rule = self.version(token.rule, within, true),
            Expr::Terminal(terminal) => {
                if let Terminal::Line(line, _) = *terminal {
                    *terminal = Terminal::Line(if nesting == Nesting::Outside { outside(line) } else { line }, region);
                }
            }
            _ => {}
        });
        rule
    }
}

fn outside(line: Line) -> Line {
    match line {
        Line::Next | Line::Unindented => Line::Unindented,
        Line::Deeper | Line::Outermost => Line::Outermost,
        Line::Close | Line::Finish => Line::Finish,
    }
}
