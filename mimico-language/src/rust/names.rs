//! The names that items define and that a type mentions. Rust that does not parse has none.

use proc_macro2::TokenTree;
use syn::Type;
use syn::visit::{self, Visit};

use super::{flatten, lex, lex_for_parsing, unraw};
use crate::syntax::Text;

/// The standard types that keep what they hold on the heap.
const POINTERS: &str = "Arc BTreeMap BTreeSet BinaryHeap Box Deep HashMap HashSet LinkedList Rc Vec VecDeque";

/// The last name of a path within a type.
pub struct Mention {
    pub name: String,
    /// It is not known to stand behind a pointer.
    pub is_in_place: bool,
}

pub fn mentions(ty: &Text) -> Vec<Mention> {
    let mut finder = Finder { found: Vec::new(), is_in_place: true };
    let parsed = lex_for_parsing(ty, "type").ok().and_then(|tokens| super::deep::parse::<Type>(tokens).ok());
    parsed.iter().for_each(|ty| finder.visit_type(ty));
    finder.found
}

/// The types, traits and modules that `%{ %}` items define, and all that they import by name.
pub fn defined_names(items: &Text) -> Vec<String> {
    let tokens: Vec<TokenTree> = lex(items, "item").unwrap_or_default().into_iter().collect();
    let mut names = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let (TokenTree::Ident(keyword), rest) = (token, &tokens[index + 1..]) else { continue };
        if keyword == "use" {
            let tree = rest.iter().take_while(|token| !is_punct(token, ';'));
            names.extend(imported(&flatten(tree.cloned().collect())));
        } else if let [TokenTree::Ident(name), ..] = rest
            && ["struct", "enum", "union", "type", "trait", "mod"].iter().any(|definer| keyword == definer)
        {
            names.push(unraw(name));
        }
    }
    names
}

/// Each name that ends a path and is not renamed, and each new name.
fn imported(tokens: &[TokenTree]) -> Vec<String> {
    let goes_on = |next: &TokenTree| is_punct(next, ':') || matches!(next, TokenTree::Ident(word) if word == "as");
    let name = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(name) if !tokens.get(index + 1).is_some_and(goes_on) => Some(unraw(name)),
        _ => None,
    };
    tokens.iter().enumerate().filter_map(name).collect()
}

fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

struct Finder {
    found: Vec<Mention>,
    is_in_place: bool,
}

impl Visit<'_> for Finder {
    fn visit_type(&mut self, ty: &Type) {
        let outer = self.is_in_place;
        match ty {
            Type::Path(path) => {
                let name = unraw(&path.path.segments.last().expect("a path has a segment").ident);
                self.is_in_place &= !POINTERS.split(' ').any(|pointer| pointer == name);
                self.found.push(Mention { name, is_in_place: outer });
            }
            Type::Reference(_) | Type::Ptr(_) | Type::FnPtr(_) => self.is_in_place = false,
            _ => {}
        }
        visit::visit_type(self, ty);
        self.is_in_place = outer;
    }
}
