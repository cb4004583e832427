//! Which rules' functions are inlined. rustc cannot know that a rule is hot, and passes the value of
//! one that it does not inline through memory.

use mimico_language::grammar::{Alternative, Expr, Grammar, RuleId};

use super::Role;

/// In symbols: the largest rule that is inlined, with all that is inlined into it, and what all its
/// copies may add up to.
const LARGEST: usize = 60;
const MOST_COPIED: usize = 120;
/// What the versions of a rule for each of its minimum binding powers may add up to.
const MOST_SPECIALISED: usize = 300;

pub(super) fn mark(grammar: &Grammar, roles: &mut [Role]) {
    let mut uses = vec![0; grammar.rules.len()];
    for id in grammar.ids() {
        grammar.uses(id).into_iter().filter(|&used| used != id).for_each(|used| uses[used.0] += 1);
    }
    let mut inliner = Inliner { grammar, roles, uses, sizes: vec![Size::Unknown; grammar.rules.len()] };
    grammar.roots().for_each(|id| _ = inliner.visit(id));
}

#[derive(Clone, Copy)]
enum Size {
    Unknown,
    /// It is being measured, and whether it has been found to call itself.
    Open {
        is_recursive: bool,
    },
    /// What a call of it adds to its caller.
    Adds(usize),
}

struct Inliner<'a> {
    grammar: &'a Grammar,
    roles: &'a mut [Role],
    /// By other rules.
    uses: Vec<usize>,
    sizes: Vec<Size>,
}

impl Inliner<'_> {
    fn visit(&mut self, id: RuleId) -> usize {
        match &mut self.sizes[id.0] {
            Size::Adds(size) => return *size,
            Size::Open { is_recursive } => {
                *is_recursive = true;
                return 0;
            }
            unknown => *unknown = Size::Open { is_recursive: false },
        }
        let mut size = 0;
        self.grammar[id].walk(&mut |expr| size += 1 + expr.rule().map_or(0, |used| self.visit(used)));
        let is_recursive = matches!(self.sizes[id.0], Size::Open { is_recursive: true });
        let (role, uses) = (&mut self.roles[id.0], self.uses[id.0]);

        role.is_inlined = !is_recursive && size <= LARGEST && size * uses <= MOST_COPIED;
        // A strict action can replay a rule with any minimum binding power.
        if role.takes_min_power && size <= LARGEST && !self.grammar.settings.is_strict {
            role.has_constant_min_power = copies(self.grammar, id, 0).saturating_mul(size * uses) <= MOST_SPECIALISED;
        }
        self.sizes[id.0] = Size::Adds(if role.is_inlined { size } else { 0 });
        self.visit(id)
    }
}

/// How many versions of the rule end up in the one for this minimum binding power, itself included.
fn copies(grammar: &Grammar, id: RuleId, min_power: u16) -> usize {
    let rule = &grammar[id];
    let is_allowed = |tail: &&Alternative| tail.level.is_none_or(|level| level.number >= min_power);
    let mut count = 1;
    for alternative in rule.heads.alternatives.iter().chain(rule.tails.alternatives.iter().filter(is_allowed)) {
        alternative.walk(&mut |expr| {
            if let Expr::Call(call) = expr
                && let Some(operand) =
                    call.operand.filter(|operand| operand.min_power > min_power && count <= MOST_SPECIALISED)
            {
                count += copies(grammar, id, operand.min_power);
            }
        });
    }
    count
}
