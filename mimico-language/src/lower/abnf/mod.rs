//! What is special about the rules of ABNF files. They are lowered only where they are used, and skip nothing.
//!
//! ABNF allows any context-free grammar, and gives no rule precedence. The later stages refuse some such grammars and
//! read precedence into others, so each of these passes rewrites the rules to ones with the same language:
//!
//! | Pass | Takes out |
//! |---|---|
//! | `non_empty` | a repetition of something that can be empty |
//! | `cycles` | a rule that can derive just itself |
//! | `hidden_recursion` | left recursion behind something that can be empty |
//! | `operands` | a right operand |

mod core_rules;
mod cycles;
mod hidden_recursion;
mod holes;
mod names;
mod non_empty;
mod operands;

pub use core_rules::core_class;
use non_empty::Rewriter;

use super::Lowering;
use crate::check::endless_rules;
use crate::syntax::Files;

impl<'a> Lowering<'a> {
    /// Comes after all rules and entry points.
    pub(super) fn finish_abnf(&mut self, files: &'a Files) {
        if !self.grammar.rules.iter().any(|rule| rule.is_abnf) {
            return;
        }
        self.refuse_holes(files);
        if self.errors.is_empty() {
            self.errors = endless_rules(&self.grammar);
        }
        if self.errors.is_empty() {
            let mut rewriter = Rewriter::new(&mut self.grammar, self.symbols);
            rewriter.remove_empty_iterations();
            rewriter.remove_cycles();
            rewriter.expose_left_recursion();
            match rewriter.finish() {
                Ok(()) => operands::hide(&mut self.grammar),
                Err(error) => self.errors.push(error),
            }
        }
    }
}
