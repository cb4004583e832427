//! The variables that an action uses without binding them. Fields, methods and paths are none.

mod macros;

use std::ops::Range;

use proc_macro2::Ident;
use syn::spanned::Spanned as _;
use syn::visit::{self, Visit};
use syn::{Expr, Stmt};

use super::unraw;

pub struct Reference {
    pub name: String,
    pub range: Range<usize>,
    pub position: Position,
    /// The action may change the value in place.
    pub may_mutate: bool,
    pub is_called: bool,
    /// It stands in a macro whose syntax is unknown, and so may be no variable of the action's.
    pub is_guess: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Expression,
    /// `Point { x }`, where it is the field's name too.
    Shorthand,
    /// `format!("{x}")`
    FormatString,
}

#[derive(Default)]
pub(super) struct Finder {
    pub references: Vec<Reference>,
    pub returns: Vec<(usize, Option<usize>)>,
    pub uses_try: bool,
    /// The names that the action itself has bound at this point.
    bound: Vec<String>,
    /// Within a closure or an `async` block, which `?` and `return` do not leave.
    in_closure: bool,
    /// The expression being visited is a place that may be written to.
    in_place: bool,
    in_unknown_macro: bool,
}

pub(super) fn find(statements: &[Stmt]) -> Finder {
    let mut finder = Finder::default();
    statements.iter().for_each(|statement| finder.visit_stmt(statement));
    finder.references.sort_by_key(|reference| reference.range.start);
    finder
}

impl Finder {
    fn refer(&mut self, name: String, range: Range<usize>, position: Position) {
        if !self.bound.contains(&name) {
            let is_guess = self.in_unknown_macro;
            let may_mutate = self.in_place || (is_guess && position != Position::FormatString);
            self.references.push(Reference { name, range, position, may_mutate, is_called: false, is_guess });
        }
    }

    fn refer_to(&mut self, ident: &Ident, position: Position) {
        self.refer(unraw(ident), ident.span().byte_range(), position);
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = (self.bound.len(), self.in_closure);
        visit(self);
        self.bound.truncate(outer.0);
        self.in_closure = outer.1;
    }

    fn visit_place(&mut self, place: &Expr) {
        self.in_place = true;
        self.visit_expr(place);
    }

    /// What a pattern is matched against, which a `ref mut` in it borrows.
    fn visit_matched<'p>(&mut self, matched: &Expr, patterns: impl IntoIterator<Item = &'p syn::Pat>) {
        let mut borrows = MutableBorrows(false);
        patterns.into_iter().for_each(|pattern| borrows.visit_pat(pattern));
        self.in_place = borrows.0;
        self.visit_expr(matched);
    }
}

/// Whether a `ref mut` has been seen.
struct MutableBorrows(bool);

impl Visit<'_> for MutableBorrows {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.0 |= pattern.by_ref.is_some() && pattern.mutability.is_some();
        visit::visit_pat_ident(self, pattern);
    }
}

fn variable(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

impl Visit<'_> for Finder {
    fn visit_expr(&mut self, expr: &Expr) {
        if let Some(ident) = variable(expr) {
            self.refer_to(ident, Position::Expression);
        }
        let in_place = std::mem::take(&mut self.in_place);
        match expr {
            Expr::Field(syn::ExprField { base, .. }) | Expr::Paren(syn::ExprParen { expr: base, .. }) if in_place => {
                self.visit_place(base)
            }
            Expr::Unary(unary) if in_place => self.visit_place(&unary.expr),
            Expr::Reference(reference) if reference.mutability.is_some() => self.visit_place(&reference.expr),
            Expr::Index(syn::ExprIndex { expr: place, index: other, .. })
            | Expr::Assign(syn::ExprAssign { left: place, right: other, .. }) => {
                self.visit_place(place);
                self.visit_expr(other);
            }
            Expr::Binary(binary) if is_assignment(&binary.op) => {
                self.visit_place(&binary.left);
                self.visit_expr(&binary.right);
            }
            Expr::MethodCall(syn::ExprMethodCall { receiver: place, args, .. })
            | Expr::Call(syn::ExprCall { func: place, args, .. }) => {
                let earlier = self.references.len();
                self.visit_place(place);
                let is_called = matches!(expr, Expr::Call(_)) && variable(place).is_some();
                self.references[earlier..].iter_mut().for_each(|reference| reference.is_called |= is_called);
                args.iter().for_each(|argument| self.visit_expr(argument));
            }
            Expr::Closure(_) | Expr::Async(_) => self.scoped(|this| {
                this.in_closure = true;
                visit::visit_expr(this, expr);
            }),
            Expr::If(branch) => {
                self.scoped(|this| {
                    this.visit_expr(&branch.cond);
                    this.visit_block(&branch.then_branch);
                });
                branch.else_branch.iter().for_each(|(_, other)| self.visit_expr(other));
            }
            Expr::While(_) => self.scoped(|this| visit::visit_expr(this, expr)),
            Expr::Let(binding) => {
                self.visit_matched(&binding.expr, [&*binding.pat]);
                self.visit_pat(&binding.pat);
            }
            Expr::Match(choice) => {
                self.visit_matched(&choice.expr, choice.arms.iter().map(|arm| &arm.pat));
                choice.arms.iter().for_each(|arm| self.visit_arm(arm));
            }
            Expr::ForLoop(each) => self.scoped(|this| {
                this.visit_expr(&each.expr);
                this.visit_pat(&each.pat);
                this.visit_block(&each.body);
            }),
            _ => visit::visit_expr(self, expr),
        }
    }

    fn visit_expr_try(&mut self, attempt: &syn::ExprTry) {
        self.uses_try |= !self.in_closure;
        visit::visit_expr_try(self, attempt);
    }

    fn visit_expr_return(&mut self, exit: &syn::ExprReturn) {
        if !self.in_closure {
            let value_end = exit.expr.as_ref().map(|value| value.span().byte_range().end);
            self.returns.push((exit.return_token.span.byte_range().end, value_end));
        }
        visit::visit_expr_return(self, exit);
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        match variable(&field.expr) {
            Some(ident) if field.colon_token.is_none() => self.refer_to(ident, Position::Shorthand),
            _ => self.visit_expr(&field.expr),
        }
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.scoped(|this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|this| visit::visit_arm(this, arm));
    }

    fn visit_local(&mut self, local: &syn::Local) {
        if let Some(init) = &local.init {
            self.visit_matched(&init.expr, [&local.pat]);
            init.diverge.iter().for_each(|(_, otherwise)| self.visit_expr(otherwise));
        }
        self.visit_pat(&local.pat);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bound.push(unraw(&pattern.ident));
        visit::visit_pat_ident(self, pattern);
    }

    /// An item cannot see the action's variables, unless it is a macro.
    fn visit_item(&mut self, item: &syn::Item) {
        if let syn::Item::Macro(definition) = item {
            self.visit_unknown(definition.mac.tokens.clone());
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().map(|last| unraw(&last.ident));
        self.visit_call(&name.unwrap_or_default(), call.tokens.clone());
    }
}

fn is_assignment(operator: &syn::BinOp) -> bool {
    use syn::BinOp::*;
    matches!(
        operator,
        AddAssign(_)
            | SubAssign(_)
            | MulAssign(_)
            | DivAssign(_)
            | RemAssign(_)
            | BitXorAssign(_)
            | BitAndAssign(_)
            | BitOrAssign(_)
            | ShlAssign(_)
            | ShrAssign(_)
    )
}
