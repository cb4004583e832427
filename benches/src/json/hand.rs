//! Hand-written recursive descent in safe Rust, with no depth limit and no error reports.

use super::Json;

/// Scans strings, digits and indentation eight bytes at a time.
pub fn parse(src: &str) -> Option<Json<'_>> {
    Parser::<true> { src, pos: 0 }.document()
}

/// The same parser, scanning one byte at a time.
pub fn parse_bytewise(src: &str) -> Option<Json<'_>> {
    Parser::<false> { src, pos: 0 }.document()
}

const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Flags the bytes of `word` below `limit` (at most 128). Only the lowest flag is exact.
const fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(splat(limit)) & !word & splat(0x80)
}

struct Parser<'a, const WIDE: bool> {
    src: &'a str,
    pos: usize,
}

impl<'a, const WIDE: bool> Parser<'a, WIDE> {
    fn document(mut self) -> Option<Json<'a>> {
        let value = self.value()?;
        self.peek_token().is_none().then_some(value)
    }

    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.src.as_bytes().get(self.pos).copied()
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.pos += 1;
        }
        found
    }

    /// Skips bytes while `keep` holds. `stops` flags the first byte of a word for which it may not.
    #[inline(always)]
    fn skip(&mut self, stops: impl Fn(u64) -> u64, keep: impl Fn(u8) -> bool) {
        let bytes = self.src.as_bytes();
        let mut pos = self.pos;
        while WIDE && let Some(word) = bytes.get(pos..).and_then(<[u8]>::first_chunk) {
            let flags = stops(u64::from_le_bytes(*word));
            if flags != 0 {
                self.pos = pos + flags.trailing_zeros() as usize / 8;
                return;
            }
            pos += 8;
        }
        while bytes.get(pos).is_some_and(|&b| keep(b)) {
            pos += 1;
        }
        self.pos = pos;
    }

    /// Skips whitespace and returns the next byte without consuming it.
    #[inline(always)]
    fn peek_token(&mut self) -> Option<u8> {
        loop {
            match self.peek()? {
                byte @ b'!'.. => return Some(byte),
                b'\n' => {
                    self.pos += 1;
                    self.skip(|w| w ^ splat(b' '), |b| b == b' ');
                }
                b' ' | b'\t' | b'\r' => self.pos += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline(always)]
    fn eat_token(&mut self, byte: u8) -> bool {
        let found = self.peek_token() == Some(byte);
        if found {
            self.pos += 1;
        }
        found
    }

    #[inline(always)]
    fn value(&mut self) -> Option<Json<'a>> {
        match self.peek_token()? {
            b'"' => {
                self.pos += 1;
                self.string_body().map(Json::Str)
            }
            b'-' | b'0'..=b'9' => self.number().map(Json::Num),
            b'[' => self.array(),
            b'{' => self.object(),
            b't' => self.keyword(b"true").then_some(Json::Bool(true)),
            b'f' => self.keyword(b"false").then_some(Json::Bool(false)),
            b'n' => self.keyword(b"null").then_some(Json::Null),
            _ => None,
        }
    }

    #[inline(always)]
    fn keyword(&mut self, word: &[u8]) -> bool {
        let found = self.src.as_bytes()[self.pos..].starts_with(word);
        self.pos += word.len();
        found
    }

    fn array(&mut self) -> Option<Json<'a>> {
        self.pos += 1;
        let mut items = Vec::new();
        if self.eat_token(b']') {
            return Some(Json::Arr(items));
        }
        loop {
            items.push(self.value()?);
            if !self.eat_token(b',') {
                return self.eat(b']').then_some(Json::Arr(items));
            }
        }
    }

    fn object(&mut self) -> Option<Json<'a>> {
        self.pos += 1;
        let mut members = Vec::new();
        if self.eat_token(b'}') {
            return Some(Json::Obj(members));
        }
        loop {
            self.eat_token(b'"').then_some(())?;
            let key = self.string_body()?;
            self.eat_token(b':').then_some(())?;
            members.push((key, self.value()?));
            if !self.eat_token(b',') {
                return self.eat(b'}').then_some(Json::Obj(members));
            }
        }
    }

    /// Parses a string whose opening quote has been consumed.
    #[inline(always)]
    fn string_body(&mut self) -> Option<&'a str> {
        let start = self.pos;
        loop {
            self.skip(
                |w| below(w, b' ') | below(w ^ splat(b'"'), 1) | below(w ^ splat(b'\\'), 1),
                |b| b >= b' ' && b != b'"' && b != b'\\',
            );
            if self.eat(b'"') {
                return self.src.get(start..self.pos - 1);
            }
            self.pos += match self.src.as_bytes()[self.pos..] {
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', a, b, c, d, ..] if [a, b, c, d].iter().all(u8::is_ascii_hexdigit) => 6,
                _ => return None,
            };
        }
    }

    #[inline(always)]
    fn digits(&mut self) -> Option<()> {
        let start = self.pos;
        self.skip(
            |w| {
                let value = w ^ splat(b'0');
                (value | value.wrapping_add(splat(0x80 - 10))) & splat(0x80)
            },
            |b| b.is_ascii_digit(),
        );
        (self.pos > start).then_some(())
    }

    #[inline(always)]
    fn number(&mut self) -> Option<f64> {
        let start = self.pos;
        self.eat(b'-');
        if !self.eat(b'0') {
            self.digits()?;
        }
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            let _ = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        self.src.get(start..self.pos)?.parse().ok()
    }
}
