//! What luac checks beyond the grammar, as one walk over the tree.

mod escapes;
mod expressions;
mod labels;
mod scopes;

use std::ops::Range;

use labels::Labels;
use scopes::{Function, Kind};

use super::tree::{Block, Exp, FuncBody, Local, Stat, Statement, Var};

/// luac stops at 200 nested C calls, and is inside one before it starts to parse.
const MOST_LEVELS: usize = 198;

/// The hidden locals that hold the state of a numeric and of a generic `for`.
const FOR_STATE: usize = 3;
const FOR_IN_STATE: usize = 4;

pub struct Mistake {
    pub span: Range<usize>,
    pub message: String,
}

/// The mistakes in `chunk`, in order. `text` is what it was parsed from.
pub fn check<'a>(text: &'a str, chunk: &Block<'a>) -> Vec<Mistake> {
    let mut checker =
        Checker { text, functions: vec![Function::main()], levels: 0, statement: 0..0, mistakes: Vec::new() };
    let past_a_limit = checker.block(chunk, None).err();
    checker.mistakes.extend(past_a_limit);
    checker.mistakes.sort_by_key(|mistake| mistake.span.start);
    checker.mistakes
}

/// Passing one of luac's limits ends the walk, which bounds its depth and each search for a name.
type Limited<T = ()> = Result<T, Mistake>;

struct Checker<'a> {
    text: &'a str,
    /// The functions that are open, outermost first.
    functions: Vec<Function<'a>>,
    /// How deep luac's parser would be: a level for each open statement and each open operand.
    levels: usize,
    /// The innermost open statement.
    statement: Range<usize>,
    mistakes: Vec<Mistake>,
}

impl<'a> Checker<'a> {
    /// The condition after `until` is inside the block's scope.
    fn block(&mut self, block: &Block<'a>, until: Option<&Exp<'a>>) -> Limited {
        let (scope, enclosing) = (self.function().scope(), self.statement.clone());
        self.function().blocks.push(Labels::of(block, until.is_some()));
        // luac reads the labels and `;`s after a label from inside that label.
        let mut open_labels = 0;
        for Statement { span, stat } in block {
            self.statement = span.clone();
            if !labels::is_void(stat) {
                open_labels = 0;
            }
            self.nested(1 + open_labels, |checker| checker.stat(stat))?;
            open_labels += usize::from(matches!(stat, Stat::Label(_)));
            self.function().blocks.last_mut().expect("this block is open").advance();
        }
        self.statement = enclosing;
        self.expressions(until)?;
        self.function().blocks.pop();
        self.function().leave(scope);
        Ok(())
    }

    fn stat(&mut self, stat: &Stat<'a>) -> Limited {
        match stat {
            Stat::Empty | Stat::Broken => {}
            Stat::Assign(targets, values) => self.assignment(targets, values)?,
            Stat::Call(call) => {
                self.chain(&call.callee)?;
                self.arguments(call)?;
            }
            Stat::Label(name) => self.label(name),
            Stat::Break if self.function().loops > 0 => {}
            Stat::Break => self.mistakes.push(self.in_statement("`break` outside a loop")),
            Stat::Goto(name) => self.goto(name),
            Stat::Do(block) => self.block(block, None)?,
            Stat::While(condition, body) => {
                self.expression(condition)?;
                self.loop_body(0, &[], body, None)?;
            }
            Stat::Repeat(body, condition) => self.loop_body(0, &[], body, Some(condition))?,
            Stat::If(arms, otherwise) => {
                for (condition, block) in arms {
                    self.expression(condition)?;
                    self.block(block, None)?;
                }
                otherwise.iter().try_for_each(|block| self.block(block, None))?;
            }
            Stat::For(name, range, body) => {
                let (start, limit, step) = &**range;
                self.list([start, limit].into_iter().chain(step))?;
                self.loop_body(FOR_STATE, &[name], body, None)?;
            }
            Stat::ForIn(names, values, body) => {
                self.list(values)?;
                self.loop_body(FOR_IN_STATE, names, body, None)?;
            }
            Stat::Function(name, body) => {
                match (&name.path[..], name.method) {
                    ([variable], None) => self.write(variable)?,
                    (path, _) => _ = self.read(path[0])?,
                }
                self.function_body(body, name.method.is_some())?;
            }
            Stat::LocalFunction(name, body) => {
                self.declare(name, Kind::Variable)?;
                self.function_body(body, false)?;
            }
            Stat::Local(locals, values) => self.locals(locals, values)?,
            Stat::Return(values) => _ = self.list(values)?,
        }
        Ok(())
    }

    /// luac reads each target after the second one level deeper than the one before, and then the values.
    fn assignment(&mut self, targets: &[Var<'a>], values: &[Exp<'a>]) -> Limited {
        for (index, target) in targets.iter().enumerate() {
            self.nested(index.saturating_sub(1), |checker| match target {
                Var::Name(name) => checker.write(name),
                Var::Index(pair) => checker.chain(&pair.0).and_then(|_| checker.expressions([&pair.1])),
                Var::Field(table, _) => checker.chain(table).map(drop),
            })?;
        }
        // The last value may go straight to its target, with no register of its own.
        let (earlier, last) = values.split_at(values.len() - 1);
        self.nested(targets.len() - 1, |checker| {
            checker.list(earlier)?;
            checker.holding(earlier.len(), |checker| checker.expressions(last))
        })
    }

    fn locals(&mut self, locals: &[Local<'a>], values: &[Exp<'a>]) -> Limited {
        let ends_in_constant = self.list(values)? && locals.len() == values.len();
        let mut has_close = false;
        for (index, &Local { name, attrib }) in locals.iter().enumerate() {
            let kind = match attrib {
                None => Kind::Variable,
                Some("const") if ends_in_constant && index + 1 == locals.len() => Kind::Folded,
                Some("const") => Kind::ReadOnly,
                Some(close @ "close") => {
                    if std::mem::replace(&mut has_close, true) {
                        self.report(close, "a `local` statement may have only one `<close>` variable");
                    }
                    Kind::ReadOnly
                }
                Some(other) => {
                    self.report(other, format!("unknown attribute `{other}`: there are `const` and `close`"));
                    Kind::Variable
                }
            };
            self.declare(name, kind)?;
        }
        Ok(())
    }

    fn loop_body(&mut self, hidden: usize, names: &[&'a str], body: &Block<'a>, until: Option<&Exp<'a>>) -> Limited {
        let scope = self.function().scope();
        (0..hidden).try_for_each(|_| self.declare("(for state)", Kind::Variable))?;
        names.iter().try_for_each(|name| self.declare(name, Kind::Variable))?;
        self.function().loops += 1;
        self.block(body, until)?;
        self.function().loops -= 1;
        self.function().leave(scope);
        Ok(())
    }

    fn function_body(&mut self, body: &FuncBody<'a>, is_method: bool) -> Limited {
        self.functions.push(Function::new(body.params.is_vararg));
        for name in is_method.then_some(&"self").into_iter().chain(&body.params.names) {
            self.declare(name, Kind::Variable)?;
        }
        self.block(&body.block, None)?;
        self.functions.pop();
        Ok(())
    }

    fn nested<T>(&mut self, levels: usize, walk: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        self.levels += levels;
        if self.levels > MOST_LEVELS {
            return Err(self.in_statement(format!("this is nested too deeply: luac's limit is {MOST_LEVELS} levels")));
        }
        let result = walk(self);
        self.levels -= levels;
        result
    }

    fn function(&mut self) -> &mut Function<'a> {
        self.functions.last_mut().expect("the main function is always open")
    }

    /// `part` is a slice of the text.
    fn report(&mut self, part: &str, message: impl Into<String>) {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        self.mistakes.push(Mistake { span: start..start + part.len(), message: message.into() });
    }

    fn in_statement(&self, message: impl Into<String>) -> Mistake {
        Mistake { span: self.statement.clone(), message: message.into() }
    }
}
