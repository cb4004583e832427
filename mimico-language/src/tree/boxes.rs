//! Which fields are boxed. The nodes are laid out depth first, and a field is boxed if it would hold
//! a node that is still being laid out. So a cycle gets one box, where it leads back.

use super::model::{Mentioned, NodeId, Tree, Type};

/// A larger field is boxed too. Rules that each hold the next twice double in size with every
/// rule, and the parser's stack frames with them.
const MOST_WORDS: usize = 128;
const SPAN_WORDS: usize = 2;
/// A guess for the user's types.
const WRITTEN_WORDS: usize = 3;

pub(super) fn place(tree: &mut Tree) {
    let states = vec![State::Unseen; tree.nodes.len()];
    let mut placer = Placer { tree, states, boxed: Vec::new() };
    (0..tree.nodes.len()).for_each(|id| _ = placer.node(id));
    for (id, variant, field) in placer.boxed {
        tree.nodes[id].variants[variant].fields[field].is_boxed = true;
    }
}

struct Placer<'a> {
    tree: &'a Tree,
    states: Vec<State>,
    /// The indices of a node, its variant and its field.
    boxed: Vec<(NodeId, usize, usize)>,
}

#[derive(Clone)]
enum State {
    Unseen,
    Open,
    Done(Size),
}

/// What a value holds in place, roughly.
#[derive(Clone, Default)]
struct Size {
    words: usize,
    /// How many values of each parameter.
    copies: Vec<usize>,
}

impl Placer<'_> {
    /// `None` for a node that is still being laid out.
    fn node(&mut self, id: NodeId) -> Option<Size> {
        match &self.states[id] {
            State::Unseen => self.states[id] = State::Open,
            State::Open => return None,
            State::Done(size) => return Some(size.clone()),
        }
        let mut largest = Size::default();
        for (variant_index, variant) in self.tree.nodes[id].variants.iter().enumerate() {
            let mut total = Size::of(SPAN_WORDS);
            for (field_index, field) in variant.fields.iter().enumerate() {
                let size = self.size(&field.ty).filter(|size| size.words <= MOST_WORDS);
                if size.is_none() {
                    self.boxed.push((id, variant_index, field_index));
                }
                total.merge(&size.unwrap_or(Size::of(1)), usize::saturating_add);
            }
            largest.merge(&total, usize::max);
        }
        self.states[id] = State::Done(largest.clone());
        Some(largest)
    }

    /// `None` if the type holds an open node in place.
    fn size(&mut self, ty: &Type) -> Option<Size> {
        let mut total = Size::default();
        match ty {
            Type::Scalar(_) | Type::Unnamed(_) => total.words = 1,
            Type::Text => total.words = 2,
            Type::Vec(_) => total.words = 3,
            Type::Option(item) => total = self.size(item)?,
            Type::Parameter(index) => total.copies = (0..=*index).map(|other| usize::from(other == *index)).collect(),
            Type::Tuple(parts) => {
                for part in parts {
                    total.merge(&self.size(part)?, usize::saturating_add);
                }
            }
            Type::Node(id, arguments) => {
                let own = self.node(*id)?;
                total.words = own.words;
                for (argument, copies) in arguments.iter().zip(own.copies).filter(|(_, copies)| *copies > 0) {
                    total.merge(&self.size(argument)?, |sum, one| sum.saturating_add(one.saturating_mul(copies)));
                }
            }
            Type::Written(written) => {
                total.words = WRITTEN_WORDS;
                for mention in written.mentions.iter().filter(|mention| mention.is_in_place) {
                    let size = match written.meaning(&mention.name, self.tree) {
                        Mentioned::Argument(argument) => self.size(argument)?,
                        // Its arguments are mentions of their own.
                        Mentioned::Node(id) => Size::of(self.node(id)?.words),
                        Mentioned::Other => continue,
                    };
                    total.merge(&size, usize::saturating_add);
                }
            }
        }
        Some(total)
    }
}

impl Size {
    fn of(words: usize) -> Self {
        Self { words, copies: Vec::new() }
    }

    fn merge(&mut self, other: &Size, combine: impl Fn(usize, usize) -> usize) {
        self.words = combine(self.words, other.words);
        self.copies.resize(self.copies.len().max(other.copies.len()), 0);
        self.copies.iter_mut().zip(&other.copies).for_each(|(own, &other)| *own = combine(*own, other));
    }
}
