//! From a file's expressions to its table: nothing may be defined twice.

use std::borrow::Cow;
use std::ops::Range;

use super::value::{Origin, Table, Value};

pub enum Expression<'a> {
    KeyVal(KeyVal<'a>),
    /// `[a.b]`
    StdTable(Vec<Key<'a>>),
    /// `[[a.b]]`
    ArrayTable(Vec<Key<'a>>),
}

pub struct KeyVal<'a> {
    pub key: Vec<Key<'a>>,
    pub val: Value<'a>,
}

/// One part of a dotted key.
pub struct Key<'a> {
    pub name: Cow<'a, str>,
    pub span: Range<usize>,
}

/// A key that is used against its earlier definition.
pub struct Conflict {
    pub span: Range<usize>,
    pub message: String,
}

pub fn build(expressions: Vec<Expression<'_>>) -> Result<Table<'_>, Conflict> {
    let mut root = Table::default();
    let mut current = &mut root;
    for expression in expressions {
        match expression {
            Expression::KeyVal(keyval) => assign(current, keyval)?,
            Expression::StdTable(key) => current = std_table(&mut root, &key)?,
            Expression::ArrayTable(key) => current = array_table(&mut root, &key)?,
        }
    }
    Ok(root)
}

pub fn inline_table(keyvals: Vec<KeyVal<'_>>) -> Result<Value<'_>, String> {
    let mut table = Table::default();
    keyvals.into_iter().try_for_each(|keyval| assign(&mut table, keyval)).map_err(|conflict| conflict.message)?;
    Ok(Value::Table(Origin::Inline, table.into()))
}

fn assign<'a>(mut table: &mut Table<'a>, KeyVal { key, val }: KeyVal<'a>) -> Result<(), Conflict> {
    let (last, path) = key.split_last().expect("a key has a part");
    for part in path {
        table = match table.get_or_insert(part.name.clone(), || Value::empty_table(Origin::DottedKey)).0 {
            Value::Table(origin @ (Origin::DottedKey | Origin::Implied), inner) => {
                *origin = Origin::DottedKey;
                inner
            }
            other => return Err(conflict(part, other, "so a dotted key cannot add to it")),
        };
    }
    match table.get_or_insert(last.name.clone(), || val) {
        (_, false) => Ok(()),
        (earlier, true) => Err(conflict(last, earlier, "and cannot be defined twice")),
    }
}

fn std_table<'t, 'a>(root: &'t mut Table<'a>, key: &[Key<'a>]) -> Result<&'t mut Table<'a>, Conflict> {
    match header_target(root, key, || Value::empty_table(Origin::Implied))? {
        (_, Value::Table(origin @ Origin::Implied, table)) => {
            *origin = Origin::Header;
            Ok(table)
        }
        (last, other) => Err(conflict(last, other, "and cannot be defined twice")),
    }
}

fn array_table<'t, 'a>(root: &'t mut Table<'a>, key: &[Key<'a>]) -> Result<&'t mut Table<'a>, Conflict> {
    match header_target(root, key, || Value::ArrayOfTables(Vec::new()))? {
        (_, Value::ArrayOfTables(tables)) => {
            tables.push(Value::empty_table(Origin::Header));
            Ok(last_table(tables))
        }
        (last, other) => Err(conflict(last, other, "so `[[...]]` cannot add to it")),
    }
}

/// The last part of a header's key, and the value that it names.
fn header_target<'t, 'k, 'a>(
    mut table: &'t mut Table<'a>,
    key: &'k [Key<'a>],
    if_new: impl FnOnce() -> Value<'a>,
) -> Result<(&'k Key<'a>, &'t mut Value<'a>), Conflict> {
    let (last, path) = key.split_last().expect("a key has a part");
    for part in path {
        table = match table.get_or_insert(part.name.clone(), || Value::empty_table(Origin::Implied)).0 {
            Value::Table(Origin::Implied | Origin::Header | Origin::DottedKey, inner) => inner,
            Value::ArrayOfTables(tables) => last_table(tables),
            other => return Err(conflict(part, other, "so a header cannot add to it")),
        };
    }
    Ok((last, table.get_or_insert(last.name.clone(), if_new).0))
}

fn last_table<'t, 'a>(array_of_tables: &'t mut [Value<'a>]) -> &'t mut Table<'a> {
    match array_of_tables {
        [.., Value::Table(_, table)] => table,
        _ => unreachable!("each `[[header]]` adds a table"),
    }
}

fn conflict(key: &Key<'_>, earlier: &Value<'_>, consequence: &str) -> Conflict {
    let kind = match earlier {
        Value::String(_) => "a string",
        Value::Integer(_) => "an integer",
        Value::Float(_) => "a float",
        Value::Boolean(_) => "a boolean",
        Value::Datetime(_) => "a date or time",
        Value::Array(_) => "an inline array",
        Value::ArrayOfTables(_) => "an array of tables",
        Value::Table(Origin::Implied, _) => "a table",
        Value::Table(Origin::Header, _) => "a table with a header",
        Value::Table(Origin::DottedKey, _) => "a table of dotted keys",
        Value::Table(Origin::Inline, _) => "an inline table",
    };
    Conflict { span: key.span.clone(), message: format!("the key {:?} is already {kind}, {consequence}", key.name) }
}
