//! A table in the JSON of toml-test, where a scalar is `{"type": ..., "value": ...}`.

use std::fmt::{self, Write};

use super::datetime::Datetime;
use super::value::{Table, Value};

pub struct TaggedJson<'t>(pub &'t Table<'t>);

/// What is still to be written. It is a list and not recursion, because dotted keys nest without limit.
enum Task<'t> {
    Text(&'static str),
    Key(&'t str),
    Value(&'t Value<'t>),
}

impl fmt::Display for TaggedJson<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tasks = Vec::new();
        push_table(&mut tasks, self.0);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Text(text) => f.write_str(text)?,
                Task::Key(key) => write!(f, "{}:", Quoted(key))?,
                Task::Value(Value::Table(_, table)) => push_table(&mut tasks, table),
                Task::Value(Value::Array(values) | Value::ArrayOfTables(values)) => push_array(&mut tasks, values),
                Task::Value(Value::String(text)) => scalar(f, "string", text)?,
                Task::Value(Value::Integer(number)) => scalar(f, "integer", &number.to_string())?,
                Task::Value(Value::Float(number)) => scalar(f, "float", &float(*number))?,
                Task::Value(Value::Boolean(truth)) => scalar(f, "bool", &truth.to_string())?,
                Task::Value(Value::Datetime(datetime)) => scalar(f, tag(datetime), &datetime.to_string())?,
            }
        }
        Ok(())
    }
}

fn push_table<'t>(tasks: &mut Vec<Task<'t>>, table: &'t Table<'t>) {
    tasks.push(Task::Text("}"));
    for (index, (key, value)) in table.entries().iter().enumerate().rev() {
        tasks.extend([Task::Value(value), Task::Key(key), comma_before(index)]);
    }
    tasks.push(Task::Text("{"));
}

fn push_array<'t>(tasks: &mut Vec<Task<'t>>, values: &'t [Value<'t>]) {
    tasks.push(Task::Text("]"));
    for (index, value) in values.iter().enumerate().rev() {
        tasks.extend([Task::Value(value), comma_before(index)]);
    }
    tasks.push(Task::Text("["));
}

fn comma_before(index: usize) -> Task<'static> {
    Task::Text(if index == 0 { "" } else { "," })
}

fn scalar(f: &mut fmt::Formatter<'_>, tag: &str, text: &str) -> fmt::Result {
    write!(f, r#"{{"type":"{tag}","value":{}}}"#, Quoted(text))
}

fn float(number: f64) -> String {
    if number.is_nan() { "nan".to_owned() } else { format!("{number:?}") }
}

fn tag(datetime: &Datetime) -> &'static str {
    match datetime {
        Datetime::Offset(..) => "datetime",
        Datetime::Local(..) => "datetime-local",
        Datetime::LocalDate(_) => "date-local",
        Datetime::LocalTime(_) => "time-local",
    }
}

/// Displays as a JSON string.
struct Quoted<'t>(&'t str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", character.escape_default())?,
                _ if character.is_control() => write!(f, "\\u{:04x}", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}
