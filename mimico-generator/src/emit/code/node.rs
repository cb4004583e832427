//! As much of Rust's structure as its layout depends on, with the width of each part.

use super::marks::{LINE_END_IN_LITERAL, verbatim_lines};
use super::token::{Gap, Kind, Token};

/// The width of what may not stand on one line.
pub(super) const NEVER: usize = 1 << 24;

// rustfmt's defaults: the widest line, and the widest of each construct that stays on one line.
pub(super) const LINE_WIDTH: usize = 100;
pub(super) const ARGUMENTS_WIDTH: usize = 60;
pub(super) const ATTRIBUTE_WIDTH: usize = 70;
pub(super) const CHAIN_WIDTH: usize = 60;
pub(super) const FIELDS_WIDTH: usize = 18;
pub(super) const VARIANT_WIDTH: usize = 35;
pub(super) const IF_ELSE_WIDTH: usize = 50;
/// Simple items of up to this width share their lines.
pub(super) const SHORT_ITEM_WIDTH: usize = 10;
pub(super) const INDENT: usize = 4;

pub(super) struct Node<'a> {
    pub form: Form<'a>,
    pub parts: Vec<Node<'a>>,
    /// The white space before it.
    pub gap: Gap,
    /// On one line.
    pub width: usize,
    /// Up to the first place where it can be broken.
    pub head: usize,
    note: Option<&'a str>,
}

pub(super) enum Form<'a> {
    Token(&'a Token<'a>),
    /// A token that nothing may follow on its line.
    LastToken(&'a Token<'a>),
    /// Tokens that keep their lines.
    Kept(&'a [Token<'a>]),
    /// Parts side by side.
    Row,
    /// A receiver, then a part for each `.field` or `.method()`.
    Chain,
    /// Operands, and between them operators of one precedence.
    Operation,
    /// A left side, an operator and a right side.
    Assignment,
    /// The parameters and the body of a closure that needs no braces.
    Closure,
    /// Heads and their blocks in turn: `if a`, `{ b }`, `else`, `{ c }`.
    Control,
    /// The head of an item or of a closure, and the braces that it needs.
    Definition,
    /// The predicates of a `where`.
    Where,
    /// A pattern, perhaps a guard, and a body.
    Arm,
    /// The statements or arms after this brace.
    Block(&'a Token<'a>),
    List(List<'a>),
}

pub(super) struct List<'a> {
    pub open: &'a Token<'a>,
    pub close: &'a str,
    /// Has a space inside its brackets.
    pub is_padded: bool,
    pub last_comma: LastComma,
    pub packing: Packing,
}

#[derive(Clone, Copy)]
pub(super) enum LastComma {
    Always,
    IfBroken,
    Never,
}

#[derive(Clone, Copy)]
pub(super) enum Packing {
    /// The last item may start on the first line, and go on below. After a short callee any single item may.
    Hanging {
        has_short_callee: bool,
    },
    OnePerLine,
    Filled,
}

impl<'a> Node<'a> {
    pub fn token(token: &'a Token<'a>, ends_line: bool) -> Self {
        let (mut head, mut note, mut is_one_line) = (token.text.len(), token.note, !ends_line);
        if matches!(token.kind, Kind::Verbatim) {
            let (line, own_note) = verbatim_lines(token.text).next().unwrap_or_default();
            (head, note) = (line.find(LINE_END_IN_LITERAL).unwrap_or(line.len()), own_note);
            is_one_line &= head == line.len() && !token.text.contains('\n');
        }
        let form = if ends_line { Form::LastToken(token) } else { Form::Token(token) };
        Self { form, parts: Vec::new(), gap: token.gap, width: if is_one_line { head } else { NEVER }, head, note }
    }

    pub fn kept(tokens: &'a [Token<'a>]) -> Self {
        let width = |token: &'a Token<'a>| match token.gap {
            Gap::None => Self::token(token, false).width,
            Gap::Space => Self::token(token, false).width + 1,
            Gap::Line | Gap::BlankLine => NEVER,
        };
        let width = tokens[1..].iter().fold(1, |sum, token| NEVER.min(sum + width(token)));
        let head = if width == NEVER { 1 } else { width };
        Self { form: Form::Kept(tokens), parts: Vec::new(), gap: tokens[0].gap, width, head, note: None }
    }

    /// A single part stands for itself.
    pub fn row(mut parts: Vec<Node<'a>>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Form::Row, parts) }
    }

    pub fn new(form: Form<'a>, parts: Vec<Node<'a>>) -> Self {
        let (mut gap, mut note) = (if parts.is_empty() { Gap::None } else { parts[0].gap }, None);
        let (mut width, mut head) = (0, None);
        if let Form::Block(open) | Form::List(List { open, .. }) = form {
            (gap, note) = (open.gap, open.note);
        }
        let (mut index, count) = (0, parts.len());
        while index < count {
            let part = &parts[index];
            index += 1;
            width += match form {
                _ if index == 1 => 0,
                Form::List(_) => ", ".len(),
                _ => !part.gap.is_none() as usize,
            };
            head = match (&form, head) {
                (Form::Control | Form::Definition | Form::Closure, None) => Some(part.width + " {".len()),
                (Form::Chain, _) if index < count => None,
                (_, None) if part.head < part.width => Some(width + part.head),
                _ => head,
            };
            width += part.width;
            if let Some(own) = part.note {
                // A line has room for one note.
                width += if note.is_some_and(|earlier| earlier != own) { NEVER } else { 0 };
                note = Some(own);
            }
            width = if width > NEVER { NEVER } else { width };
        }
        let brackets = match &form {
            Form::List(List { last_comma: LastComma::Always, .. }) => "(,)".len(),
            Form::Block(_) | Form::List(List { is_padded: true, .. }) if count > 0 => "{  }".len(),
            Form::Block(_) | Form::List(_) => "()".len(),
            _ => 0,
        };
        let head = if brackets > 0 && count > 0 { 1 } else { head.unwrap_or(width + brackets) };
        Self { form, parts, gap, width: width + brackets, head, note }
    }

    /// Never on one line, if it is wider than this.
    pub fn at_most(mut self, width: usize) -> Self {
        if self.width > width {
            self.width = NEVER;
        }
        self
    }

    pub fn after(self, gap: Gap) -> Self {
        Self { gap, ..self }
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.form, Form::LastToken(Token { kind: Kind::Comment, .. }))
    }

    pub fn first_token(&self) -> Option<&'a Token<'a>> {
        match self.form {
            Form::Token(token) | Form::LastToken(token) | Form::Block(token) => Some(token),
            Form::List(List { open, .. }) => Some(open),
            Form::Kept(tokens) => tokens.first(),
            _ => self.parts.first()?.first_token(),
        }
    }

    /// What it is, apart from the plain tokens around it: of `&f(x)?`, the arguments.
    pub fn core(&self) -> &Self {
        let is_plain = |part: &&Self| matches!(part.form, Form::Token(_)) && part.width < NEVER;
        match self.form {
            Form::Row => self.parts.iter().rfind(|part| !is_plain(part)).map_or(self, Self::core),
            _ => self,
        }
    }

    /// A function or a macro with its arguments, and no method.
    pub fn is_call(&self) -> bool {
        matches!(self.form, Form::Row) && matches!(&self.core().form, Form::List(list) if list.open.is(b'('))
    }

    pub fn is_parenthesized(&self) -> bool {
        let opens = |part: &Self| matches!(part.form, Form::Token(token) if token.is(b'('));
        matches!((&self.form, self.parts.as_slice()), (Form::Row, [open, _, _]) if opens(open))
    }

    /// A literal or a plain name, perhaps with a sign, that can share a line.
    pub fn is_simple(&self) -> bool {
        match self.form {
            _ if self.note.is_some() => false,
            Form::Token(Token { kind: Kind::Name, text, .. }) => !text.contains(':'),
            Form::Token(token) => !matches!(token.kind, Kind::Verbatim),
            Form::Row | Form::Chain => self.parts.iter().all(Self::is_simple),
            _ => false,
        }
    }
}
