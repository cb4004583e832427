//! What a call inherits: the indentation of the innermost block, and the texts that `%same` can repeat.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

/// An even one is an indentation, by a place in the input that has it, and so means the same to every search.
/// An odd one is an index into `Contexts::bounds`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context(pub(crate) u32);

/// What is done with the text of a label.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Capture {
    Start,
    End,
    /// `%same`
    Same,
    /// Ends the label's alternative, so that paths which differ only in its text can merge.
    Forget,
}

#[derive(Default)]
pub(crate) struct Contexts<'input> {
    /// Blocks with one indentation have one context, and so share a memo.
    indentations: BTreeMap<&'input [u8], Context>,
    numbers: HashMap<Context, u32>,
    bounds: Vec<Bound>,
    bound_ids: HashMap<Bound, Context>,
}

/// The start or the end of a label's text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Bound {
    outer: Context,
    label: u32,
    pos: usize,
}

impl Context {
    /// The empty indentation.
    pub(crate) const NONE: Self = Self(0);
}

impl<'input> Contexts<'input> {
    /// That of a block with this indentation. `None` for a new one that starts past 2 GiB.
    pub fn of_block(&mut self, input: &'input [u8], indentation: Range<usize>) -> Option<Context> {
        let text = &input[indentation.clone()];
        if text.is_empty() {
            return Some(Context::NONE);
        }
        if let Some(&known) = self.indentations.get(text) {
            return Some(known);
        }
        let context = Context(u32::try_from(indentation.start + 1).ok()?.checked_mul(2)?);
        self.indentations.insert(text, context);
        Some(context)
    }

    /// The context without its labels.
    pub fn block(&self, context: Context) -> Context {
        match self.bounds_of(context).last().map_or(context, |outermost| outermost.outer) {
            block if block.0 & 1 == 0 => block,
            _ => Context::NONE,
        }
    }

    pub fn indentation(&self, input: &'input [u8], context: Context) -> &'input [u8] {
        let Some(start) = (self.block(context).0 as usize / 2).checked_sub(1) else { return &[] };
        let length = input[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        &input[start..start + length]
    }

    /// A small number for the context's indentation: 0 for the empty one.
    pub fn number(&mut self, context: Context) -> u32 {
        let (block, next) = (self.block(context), self.numbers.len() as u32 + 1);
        if block == Context::NONE { 0 } else { *self.numbers.entry(block).or_insert(next) }
    }

    /// The position and the context after this step at `pos`, if it matches. Counts the bytes that it has compared.
    pub fn capture(
        &mut self,
        input: &[u8],
        (step, label): (Capture, u32),
        (pos, context): (usize, Context),
        compared: &mut usize,
    ) -> Option<(usize, Context)> {
        if matches!(step, Capture::Start | Capture::End) {
            return Some((pos, self.with_bound(Bound { outer: context, label, pos })));
        }
        let mut bounds = self.bounds_of(context).filter(|bound| bound.label == label);
        let (end, start) = (bounds.next()?, bounds.next()?);
        if step == Capture::Forget {
            return Some((pos, start.outer));
        }
        let text = &input[start.pos..end.pos];
        *compared = text.iter().zip(&input[pos..]).take_while(|(one, other)| one == other).count();
        (*compared == text.len()).then_some((pos + text.len(), context))
    }

    pub fn bytes_held(&self) -> usize {
        crate::bytes_of(&self.bounds) + self.bound_ids.allocation_size()
    }

    fn with_bound(&mut self, bound: Bound) -> Context {
        *self.bound_ids.entry(bound).or_insert_with(|| {
            self.bounds.push(bound);
            Context(2 * self.bounds.len() as u32 - 1)
        })
    }

    /// The latest first.
    fn bounds_of(&self, context: Context) -> impl Iterator<Item = &Bound> {
        let latest = |context: Context| self.bounds.get(context.0 as usize / 2).filter(|_| context.0 & 1 == 1);
        core::iter::successors(latest(context), move |bound| latest(bound.outer))
    }
}
