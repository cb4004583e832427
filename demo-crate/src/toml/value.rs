//! TOML's values. Keys and strings borrow from the input, unless they hold an escape.

use std::borrow::Cow;
use std::collections::HashMap;

use mimico_rt::Deep;

use super::datetime::Datetime;

/// Up to this many keys, a search through them all is faster than hashing.
const MOST_UNINDEXED: usize = 8;

pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'a>>),
    /// An array that `[[headers]]` made, and that more of them may extend. It holds only tables.
    ArrayOfTables(Vec<Value<'a>>),
    /// Each dot in a key nests a table, with no limit.
    Table(Origin, Deep<Table<'a>>),
}

/// What made a table, which decides what may add to it.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The header of a table inside it.
    Implied,
    Header,
    DottedKey,
    Inline,
}

/// Keys and their values, in the order of the file.
#[derive(Default)]
pub struct Table<'a> {
    entries: Vec<(Cow<'a, str>, Value<'a>)>,
    /// Where each key is in `entries`, once there are many.
    index: HashMap<Cow<'a, str>, usize>,
}

impl Value<'_> {
    pub fn empty_table(origin: Origin) -> Self {
        Value::Table(origin, Table::default().into())
    }
}

impl<'a> Table<'a> {
    pub fn entries(&self) -> &[(Cow<'a, str>, Value<'a>)] {
        &self.entries
    }

    /// The value of the key, and whether it was there before.
    pub fn get_or_insert(&mut self, key: Cow<'a, str>, value: impl FnOnce() -> Value<'a>) -> (&mut Value<'a>, bool) {
        let end = self.entries.len();
        let position = if end <= MOST_UNINDEXED {
            self.entries.iter().position(|(known, _)| *known == key).unwrap_or(end)
        } else {
            if self.index.is_empty() {
                self.index = self.entries.iter().map(|(known, _)| known.clone()).zip(0..).collect();
            }
            *self.index.entry(key.clone()).or_insert(end)
        };
        if position == end {
            self.entries.push((key, value()));
        }
        (&mut self.entries[position].1, position < end)
    }
}
