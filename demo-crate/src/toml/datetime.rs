//! Dates and times that exist. Each displays in the form of RFC 3339.

use std::ops::RangeInclusive;
use std::{fmt, iter};

pub enum Datetime {
    Offset(Date, Time, Offset),
    Local(Date, Time),
    LocalDate(Date),
    LocalTime(Time),
}

pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

pub struct Time {
    hour: u8,
    minute: u8,
    second: u8,
    nanosecond: u32,
}

pub enum Offset {
    Z,
    Numeric { is_negative: bool, hour: u8, minute: u8 },
}

impl Date {
    pub fn new(year: u16, month: u8, day: u8) -> Result<Self, String> {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let days = match within("month", month, 1..=12)? {
            2 => 28 + u8::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Ok(Self { year, month, day: within("day", day, 1..=days)? })
    }
}

impl Time {
    /// `fraction` holds the digits after the point. Those past the ninth are dropped.
    pub fn new(hour: u8, minute: u8, second: u8, fraction: &str) -> Result<Self, String> {
        let digits = fraction.bytes().map(|digit| u32::from(digit - b'0')).chain(iter::repeat(0));
        Ok(Self {
            hour: within("hour", hour, 0..=23)?,
            minute: within("minute", minute, 0..=59)?,
            // 60 is a leap second.
            second: within("second", second, 0..=60)?,
            nanosecond: digits.take(9).fold(0, |sum, digit| sum * 10 + digit),
        })
    }
}

impl Offset {
    pub fn new(sign: char, hour: u8, minute: u8) -> Result<Self, String> {
        let (hour, minute) = (within("hour", hour, 0..=23)?, within("minute", minute, 0..=59)?);
        Ok(Offset::Numeric { is_negative: sign == '-', hour, minute })
    }
}

fn within(field: &str, value: u8, range: RangeInclusive<u8>) -> Result<u8, String> {
    if range.contains(&value) {
        Ok(value)
    } else {
        Err(format!("there is no {field} {value} here: the range is {} to {}", range.start(), range.end()))
    }
}

impl fmt::Display for Datetime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datetime::Offset(date, time, offset) => write!(f, "{date}T{time}{offset}"),
            Datetime::Local(date, time) => write!(f, "{date}T{time}"),
            Datetime::LocalDate(date) => date.fmt(f),
            Datetime::LocalTime(time) => time.fmt(f),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            nanos if nanos.is_multiple_of(1_000_000) => write!(f, ".{:03}", nanos / 1_000_000),
            nanos if nanos.is_multiple_of(1_000) => write!(f, ".{:06}", nanos / 1_000),
            nanos => write!(f, ".{nanos:09}"),
        }
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Offset::Z => f.write_str("Z"),
            Offset::Numeric { is_negative, hour, minute } => {
                write!(f, "{}{hour:02}:{minute:02}", if is_negative { '-' } else { '+' })
            }
        }
    }
}
