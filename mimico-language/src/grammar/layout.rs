//! How `skipping` and `indented` stand in a lowered grammar.
//!
//! ```text
//! skipping<S, x>    a call of the rule `_ x`, whose region is that of `S`
//! indented<x>       a call of the block `<deeper> lines <close>`, where `lines = x ++ <next>`
//! ```

use mimico_rt::internal::Line;

use super::{Expr, Grammar, Region, Rule, RuleId, Terminal};

pub fn opens_block(line: Line) -> bool {
    matches!(line, Line::Deeper | Line::Outermost)
}

pub fn closes_block(line: Line) -> bool {
    matches!(line, Line::Close | Line::Finish)
}

impl Grammar {
    /// The rule for a run of white space in each region, in their order.
    pub fn white_spaces(&self) -> impl Iterator<Item = RuleId> + use<'_> {
        self.white_space.into_iter().chain(self.regions.iter().copied())
    }

    /// What is skipped after the lexemes of a rule.
    pub fn skipped_in(&self, rule: RuleId) -> Option<RuleId> {
        self.white_spaces().nth(self[rule].region.0)
    }

    /// What an empty line may hold, for a [`Terminal::Line`] of this region.
    pub fn on_empty_lines(&self, region: Region) -> RuleId {
        self.white_spaces().nth(region.0).expect("a grammar with lines keeps its white space")
    }
}

impl Rule {
    /// The terminal that opens it, if it is a block.
    pub fn block(&self) -> Option<(Line, Region)> {
        match self.heads.alternatives.first()?.items.first()?.expr {
            Expr::Terminal(Terminal::Line(line, region)) if opens_block(line) => Some((line, region)),
            _ => None,
        }
    }

    /// Whether it is made for a `skipping` or an `indented`.
    pub fn is_layout_part(&self) -> bool {
        matches!(self.role.split(' ').next(), Some("skipping" | "indented" | "lines"))
    }

    /// Whether one of its own terminals is wanted.
    pub fn has_terminal(&self, is_wanted: impl Fn(&Terminal) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= matches!(expr, Expr::Terminal(terminal) if is_wanted(terminal)));
        found
    }

    pub fn has_line(&self) -> bool {
        self.has_terminal(|terminal| matches!(terminal, Terminal::Line(..)))
    }
}
