//! The `toml` crate.

use toml::Spanned;
use toml::de::DeTable;

use super::value::{Table, Value};

/// The `toml` crate's own values, which own their strings.
pub fn toml(src: &str) -> Option<toml::Table> {
    src.parse().ok()
}

/// The table that the `toml` crate makes first. Like Mímico's, it borrows its strings.
pub fn toml_borrowed(src: &str) -> Option<Spanned<DeTable<'_>>> {
    DeTable::parse(src).ok()
}

/// Mímico's table in the `toml` crate's types, for comparison.
pub fn converted(table: &Table<'_>) -> toml::Table {
    table.entries().iter().map(|(key, value)| (key.to_string(), converted_value(value))).collect()
}

fn converted_value(value: &Value<'_>) -> toml::Value {
    match value {
        Value::String(text) => text.as_ref().into(),
        Value::Integer(number) => (*number).into(),
        Value::Float(number) => (*number).into(),
        Value::Boolean(truth) => (*truth).into(),
        Value::Datetime(datetime) => toml::Value::Datetime(datetime.to_string().parse().expect("it is RFC 3339")),
        Value::Array(values) | Value::ArrayOfTables(values) => {
            toml::Value::Array(values.iter().map(converted_value).collect())
        }
        Value::Table(_, table) => converted(table).into(),
    }
}
