//! Which macros can reject a derivation: `fail!`, and those of the `%{ %}` items that lead to it.

use std::collections::BTreeSet;

use proc_macro2::TokenTree;

use super::{flatten, unraw};

const FAIL: &str = "fail";

#[derive(Clone, Default)]
pub(super) struct FailingMacros {
    /// Each macro of the items, and one that it calls.
    calls: Vec<(String, String)>,
}

impl FailingMacros {
    /// `tokens` are those of some items, flattened.
    pub fn add_items(&mut self, tokens: &[TokenTree]) {
        use TokenTree::{Group, Ident, Punct};
        for index in 0..tokens.len() {
            match &tokens[index..] {
                [Ident(keyword), Punct(_), Ident(name), Group(body), ..] if keyword == "macro_rules" => {
                    self.calls.extend(called(&flatten(body.stream())).map(|callee| (unraw(name), callee)))
                }
                // `use fail as reject;`
                [Ident(old), Ident(keyword), Ident(new), ..] if keyword == "as" => {
                    self.calls.push((unraw(new), unraw(old)))
                }
                _ => {}
            }
        }
    }

    /// Whether the flattened tokens of an action call one.
    pub fn are_called_in(&self, tokens: &[TokenTree]) -> bool {
        let mut pending: Vec<String> = called(tokens).collect();
        let mut seen = BTreeSet::new();
        while let Some(name) = pending.pop() {
            if seen.insert(name.clone()) {
                let callees = self.calls.iter().filter(|(caller, _)| *caller == name);
                pending.extend(callees.map(|(_, callee)| callee.clone()));
            }
        }
        seen.contains(FAIL)
    }
}

/// The macros that the tokens call. One that comes as an argument, `$name!(..)`, may be `fail!`.
fn called(tokens: &[TokenTree]) -> impl Iterator<Item = String> {
    let is_punct = |token: &TokenTree, mark| matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark);
    (0..tokens.len()).filter_map(move |index| match &tokens[index..] {
        [TokenTree::Ident(name), bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => {
            let is_argument = tokens[..index].last().is_some_and(|before| is_punct(before, '$'));
            Some(if is_argument { FAIL.to_owned() } else { unraw(name) })
        }
        _ => None,
    })
}
