//! `peg` over bytes, shaped as luac's parser is so that nothing longer than a name is read twice.
//!
//! There is no left recursion and no cache. Operators climb by precedence, chains fold in place with
//! no list between, and a look at the first byte guards each long choice.

use std::cell::Cell;

use super::tree::{
    Args, BinOp, Block, Call, Exp, Field, FuncBody, FuncName, Local, Params, Stat, Statement, UnOp, Var,
};

/// The priority of the unary operators, on the scale of `binop`.
const UNARY: u8 = 12;

pub fn parse(src: &str) -> Option<Block<'_>> {
    grammar::chunk(src.as_bytes(), src, &Cell::new(0)).ok()
}

/// Replaces the left end of a chain with one that is a link longer.
#[inline]
fn fold<'a>(left: &Cell<Exp<'a>>, link: impl FnOnce(Exp<'a>) -> Exp<'a>) {
    // The placeholder owns nothing, and its drop would be a call.
    std::mem::forget(left.replace(link(left.replace(Exp::Nil))));
}

#[rustfmt::skip]
fn is_reserved(word: &[u8]) -> bool {
    matches!(
        word,
        b"and" | b"break" | b"do" | b"else" | b"elseif" | b"end" | b"false" | b"for" | b"function" | b"goto" | b"if"
            | b"in" | b"local" | b"nil" | b"not" | b"or" | b"repeat" | b"return" | b"then" | b"true" | b"until"
            | b"while"
    )
}

peg::parser! {
    // `token_end` is where the latest token ended, for the span of a statement.
    grammar grammar<'a>(src: &'a str, token_end: &Cell<usize>) for [u8] {
        pub rule chunk() -> Block<'a> = "\u{FEFF}"? ([b'#'] [^ b'\n']*)? _ b:block() { b }

        rule block() -> Block<'a> = body:located(<stat()>)* last:located(<retstat()>)? {
            let mut body = body;
            body.extend(last);
            body
        }

        rule located(inner: rule<Stat<'a>>) -> Statement<'a>
            = start:position!() stat:inner() { Statement { span: start..token_end.get(), stat } }

        rule stat() -> Stat<'a>
            = "local" k() s:local() { s }
            / "if" k() arms:(c:exp() "then" k() b:block() { (c, b) }) ++ ("elseif" k())
              otherwise:("else" k() b:block() { b })? "end" k() { Stat::If(arms, otherwise) }
            / "function" k() n:funcname() f:funcbody() { Stat::Function(n, f) }
            / "for" k() s:for_loop() { s }
            / first:prefixexp() rest:assignment()? {?
                match (first, rest) {
                    (Exp::Call(call), None) => Ok(Stat::Call(mimico_rt::Deep::into_inner(call))),
                    (Exp::Var(var), Some((others, values))) => {
                        Ok(Stat::Assign(std::iter::once(var).chain(others).collect(), values))
                    }
                    _ => Err("statement"),
                }
            }
            / "while" k() c:exp() b:do_block() { Stat::While(c, b) }
            / b:do_block() { Stat::Do(b) }
            / "break" k() { Stat::Break }
            / "repeat" k() b:block() "until" k() c:exp() { Stat::Repeat(b, c) }
            / "goto" k() n:name() { Stat::Goto(n) }
            / "::" _ n:name() "::" _ { Stat::Label(n) }
            / ";" _ { Stat::Empty }

        rule local() -> Stat<'a>
            = "function" k() n:name() f:funcbody() { Stat::LocalFunction(n, f) }
            / names:attname() ++ comma() values:("=" _ v:explist() { v })? {
                Stat::Local(names, values.unwrap_or_default())
            }

        rule attname() -> Local<'a> = name:name() attrib:("<" _ a:name() ">" !"=" _ { a })? { Local { name, attrib } }

        rule for_loop() -> Stat<'a>
            = n:name() "=" _ start:exp() comma() limit:exp() step:(comma() e:exp() { e })? b:do_block() {
                Stat::For(n, Box::new((start, limit, step)), b)
            }
            / names:name() ++ comma() "in" k() values:explist() b:do_block() { Stat::ForIn(names, values, b) }

        rule do_block() -> Block<'a> = "do" k() b:block() "end" k() { b }

        rule assignment() -> (Vec<Var<'a>>, Vec<Exp<'a>>)
            = others:(comma() v:var() { v })* "=" _ values:explist() { (others, values) }

        rule var() -> Var<'a> = e:prefixexp() {? if let Exp::Var(var) = e { Ok(var) } else { Err("variable") } }

        rule retstat() -> Stat<'a> = "return" k() values:exp() ** comma() (";" _)? { Stat::Return(values) }

        rule funcname() -> FuncName<'a>
            = path:name() ++ ("." _) method:(":" _ n:name() { n })? { FuncName { path, method } }

        rule funcbody() -> Box<FuncBody<'a>>
            = "(" _ params:parlist() ")" _ block:block() "end" k() { Box::new(FuncBody { params, block }) }

        rule parlist() -> Params<'a>
            = names:name() ++ comma() dots:(comma() "..." _)? { Params { names, is_vararg: dots.is_some() } }
            / dots:("..." _)? { Params { names: Vec::new(), is_vararg: dots.is_some() } }

        rule explist() -> Vec<Exp<'a>> = exp() ++ comma()

        rule exp() -> Exp<'a> = above(0)

        /// An expression whose operators all have a priority above `limit`.
        rule above(limit: u8) -> Exp<'a>
            = left:(e:operand() { Cell::new(e) })
              (op:binop_above(limit) _ right:above((op.2)) { fold(&left, |left| Exp::binary(left, op.0, right)) })*
              { left.into_inner() }

        rule binop_above(limit: u8) -> (BinOp, u8, u8)
            = &[b'a' | b'o' | b'.' | b'=' | b'~' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'%' | b'^' | b'&' | b'|']
              op:binop() {? if op.1 > limit { Ok(op) } else { Err("operator") } }

        /// The operator, and its priority to the left and to the right.
        rule binop() -> (BinOp, u8, u8)
            = ".." !"." { (BinOp::Concat, 9, 8) }
            / "==" { (BinOp::Equal, 3, 3) }
            / "and" !word_byte() { (BinOp::And, 2, 2) }
            / "or" !word_byte() { (BinOp::Or, 1, 1) }
            / "+" { (BinOp::Add, 10, 10) }
            / "-" { (BinOp::Subtract, 10, 10) }
            / "~=" { (BinOp::NotEqual, 3, 3) }
            / "<=" { (BinOp::LessOrEqual, 3, 3) }
            / ">=" { (BinOp::GreaterOrEqual, 3, 3) }
            / "<<" { (BinOp::ShiftLeft, 7, 7) }
            / ">>" { (BinOp::ShiftRight, 7, 7) }
            / "<" { (BinOp::Less, 3, 3) }
            / ">" { (BinOp::Greater, 3, 3) }
            / "*" { (BinOp::Multiply, 11, 11) }
            / "//" { (BinOp::FloorDivide, 11, 11) }
            / "/" { (BinOp::Divide, 11, 11) }
            / "%" { (BinOp::Modulo, 11, 11) }
            / "^" { (BinOp::Power, 14, 13) }
            / "&" { (BinOp::BitAnd, 6, 6) }
            / "~" { (BinOp::BitXor, 5, 5) }
            / "|" { (BinOp::BitOr, 4, 4) }

        rule operand() -> Exp<'a>
            = &[b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'('] e:(
                prefixexp()
                / "nil" k() { Exp::Nil }
                / "true" k() { Exp::True }
                / "false" k() { Exp::False }
                / "function" k() f:funcbody() { Exp::Function(f) }
                / "not" k() e:above((UNARY)) { Exp::Unary(UnOp::Not, e.into()) }
            ) { e }
            / &[b'"' | b'\'' | b'['] s:string() { Exp::String(s) }
            / &[b'{'] t:table() { Exp::Table(t) }
            / dots:token(<"...">) { Exp::Vararg(dots) }
            / &[b'0'..=b'9' | b'.'] n:token(<numeral() {}>) { Exp::Numeral(n) }
            / op:("#" { UnOp::Length } / "-" { UnOp::Negate } / "~" { UnOp::BitNot }) _ e:above((UNARY)) {
                Exp::Unary(op, e.into())
            }

        rule prefixexp() -> Exp<'a>
            = left:(
                n:name() { Cell::new(Exp::Var(Var::Name(n))) }
                / "(" _ e:exp() ")" _ { Cell::new(Exp::Parenthesized(e.into())) }
              )
              (&[b'.' | b'(' | b':' | b'[' | b'{' | b'"' | b'\''] suffix((&left)))*
              { left.into_inner() }

        rule suffix(left: &Cell<Exp<'a>>)
            = "." !"." _ n:name() { fold(left, |table| Exp::Var(Var::Field(table.into(), n))) }
            / key:bracketed() { fold(left, |table| Exp::Var(Var::Index((table, key).into()))) }
            / method:(":" !":" _ n:name() { n })? args:args() {
                fold(left, |callee| Exp::Call(Call { callee, method, args }.into()))
            }

        rule bracketed() -> Exp<'a> = "[" ![b'[' | b'='] _ e:exp() "]" _ { e }

        rule args() -> Args<'a>
            = "(" _ values:exp() ** comma() ")" _ { Args::List(values) }
            / s:string() { Args::String(s) }
            / t:table() { Args::Table(t) }

        rule table() -> Vec<Field<'a>>
            = "{" _ fields:(f:field() ++ fieldsep() fieldsep()? { f })? "}" _ { fields.unwrap_or_default() }

        rule field() -> Field<'a>
            = n:name() "=" !"=" _ value:exp() { Field::Named(n, value) }
            / key:bracketed() "=" _ value:exp() { Field::Keyed(key, value) }
            / value:exp() { Field::Positional(value) }

        rule fieldsep() = [b',' | b';'] _
        rule comma() = "," _

        rule token(inner: rule<()>) -> &'a str = start:position!() inner() end:position!() _ { &src[start..end] }

        rule name() -> &'a str = token(<
            word:$([b'a'..=b'z' | b'A'..=b'Z' | b'_'] quiet! { word_byte()* })
            {? if is_reserved(word) { Err("name") } else { Ok(()) } }
        >)

        /// What follows a keyword.
        rule k() = !word_byte() _
        rule word_byte() = [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']

        rule numeral() = quiet! {
            (
                "0" [b'x' | b'X'] (hex()+ ("." hex()*)? / "." hex()+) ([b'p' | b'P'] exponent())?
                / (digit()+ ("." digit()*)? / "." digit()+) ([b'e' | b'E'] exponent())?
            )
            !word_byte() !"."
        }
        rule exponent() = [b'+' | b'-']? digit()+
        rule digit() = [b'0'..=b'9']
        rule hex() = [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']

        rule string() -> &'a str = token(<quiet! {
            "\"" ([^ b'"' | b'\\' | b'\r' | b'\n']+ / escape())* "\""
            / "'" ([^ b'\'' | b'\\' | b'\r' | b'\n']+ / escape())* "'"
            / long_bracket()
        } {}>)

        rule escape() = "\\" (
            [b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'\\' | b'"' | b'\'' | b'0'..=b'9']
            / "\n" "\r"? / "\r" "\n"? / "z" spaces() / "x" hex() hex() / "u{" hex()+ "}"
        )

        rule long_bracket() = n:opening() ([^ b']']+ / !closing(n) "]")* closing(n)
        rule opening() -> usize = "[" level:$("="*) "[" { level.len() }
        rule closing(level: usize) = "]" "="*<{level}> "]"

        rule _ = (end:position!() { token_end.set(end) }) quiet! { spaces() ("--" comment() spaces())* }
        rule spaces() = [b' ' | b'\t'..=b'\r']*
        rule comment() = long_bracket() / !opening() [^ b'\r' | b'\n']*
    }
}
