//! The syntax tree that `lua.mim` builds. Names, numerals and strings are slices of the input, as written.
//!
//! Operators and suffixes fold into trees as high as their chain is long, so those children are [`Deep`].

use std::ops::Range;

use mimico_rt::Deep;

pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug, PartialEq)]
pub struct Statement<'a> {
    pub span: Range<usize>,
    pub stat: Stat<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<Var<'a>>, Vec<Exp<'a>>),
    Call(Call<'a>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Block<'a>),
    While(Exp<'a>, Block<'a>),
    Repeat(Block<'a>, Exp<'a>),
    /// The `if` and each `elseif`, then the `else`.
    If(Vec<(Exp<'a>, Block<'a>)>, Option<Block<'a>>),
    /// The variable; its start, limit and step; the body.
    For(&'a str, Box<(Exp<'a>, Exp<'a>, Option<Exp<'a>>)>, Block<'a>),
    ForIn(Vec<&'a str>, Vec<Exp<'a>>, Block<'a>),
    Function(FuncName<'a>, Box<FuncBody<'a>>),
    LocalFunction(&'a str, Box<FuncBody<'a>>),
    Local(Vec<Local<'a>>, Vec<Exp<'a>>),
    Return(Vec<Exp<'a>>),
    /// What `parse_recover` skipped.
    Broken,
}

/// `name <attrib>`
#[derive(Debug, PartialEq)]
pub struct Local<'a> {
    pub name: &'a str,
    pub attrib: Option<&'a str>,
}

/// `a.b.c:method`
#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct FuncBody<'a> {
    pub params: Params<'a>,
    pub block: Block<'a>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Params<'a> {
    pub names: Vec<&'a str>,
    pub is_vararg: bool,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    False,
    True,
    Numeral(&'a str),
    /// With its quotes or brackets.
    String(&'a str),
    Vararg(&'a str),
    Function(Box<FuncBody<'a>>),
    Table(Vec<Field<'a>>),
    Var(Var<'a>),
    Call(Deep<Call<'a>>),
    Parenthesized(Deep<Exp<'a>>),
    Unary(UnOp, Deep<Exp<'a>>),
    Binary(BinOp, Deep<(Exp<'a>, Exp<'a>)>),
}

impl Exp<'_> {
    pub fn binary(left: Self, operator: BinOp, right: Self) -> Self {
        Exp::Binary(operator, Deep::new((left, right)))
    }
}

#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(&'a str),
    /// `table[key]`
    Index(Deep<(Exp<'a>, Exp<'a>)>),
    /// `table.name`
    Field(Deep<Exp<'a>>, &'a str),
}

/// `callee args`, or `callee:method args`.
#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Exp<'a>,
    pub method: Option<&'a str>,
    pub args: Args<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Args<'a> {
    List(Vec<Exp<'a>>),
    Table(Vec<Field<'a>>),
    String(&'a str),
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    /// `[key] = value`
    Keyed(Exp<'a>, Exp<'a>),
    /// `name = value`
    Named(&'a str, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
