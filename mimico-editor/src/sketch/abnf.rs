//! The sketch of an ABNF file. A rule starts wherever a line opens with a name and `=`.

use mimico_language::diagnostics::Limit;

use super::lexical::{char_length, line_length};
use super::{Alternative, Atom, Kind, Place, Rule, Sketch, Symbol, Token};

pub fn file(text: &str) -> Sketch {
    let tokens = tokens(text);
    let mut rules = Vec::new();
    let mut starts = (0..tokens.len()).filter(|&index| tokens[index].starts_item).peekable();
    while let Some(start) = starts.next() {
        let item = &tokens[start..starts.peek().copied().unwrap_or(tokens.len())];
        let code: Vec<&Token> = item.iter().filter(|token| token.kind != Kind::Comment).collect();
        let (name, place) = (item[0].place.clone(), item[0].place.start..code[code.len() - 1].place.end);
        let alternatives = choice(text, &mut code[2..].iter().copied(), 0);
        rules.push(Rule {
            docs: comments_above(text, &tokens[..=start]),
            name,
            alternatives,
            place,
            ..Rule::default()
        });
    }
    Sketch { tokens, rules, ..Sketch::default() }
}

fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (start, (kind, length)) = (text.len() - rest.len(), token(rest));
        let opens_line = tokens.last().is_none_or(|last| text[last.place.end..start].contains('\n'));
        rest = rest[length..].trim_start();
        let starts_item = opens_line && kind == Kind::Name && rest.starts_with('=');
        tokens.push(Token { kind, place: start..start + length, starts_item });
    }
    tokens
}

fn token(rest: &str) -> (Kind, usize) {
    let run = |is_part: fn(char) -> bool| rest.len() - rest[1..].trim_start_matches(is_part).len();
    let up_to = |closer: char, from: usize| match rest[from..].find([closer, '\n']) {
        Some(at) => from + at + usize::from(rest[from + at..].starts_with(closer)),
        None => rest.len(),
    };
    match rest.as_bytes() {
        [b';', ..] => (Kind::Comment, line_length(rest)),
        [b'=', b'/', ..] => (Kind::Equals, 2),
        [b'=', ..] => (Kind::Equals, 1),
        [b'/', ..] => (Kind::Bar, 1),
        [b'(' | b'[', ..] => (Kind::Open, 1),
        [b')' | b']', ..] => (Kind::Close, 1),
        [b'"', ..] => (Kind::Literal, up_to('"', 1)),
        [b'%', b's' | b'S' | b'i' | b'I', b'"', ..] => (Kind::Literal, up_to('"', 3)),
        [b'<', ..] => (Kind::Literal, up_to('>', 1)),
        [b'%', ..] => (Kind::Class, run(|c| c.is_ascii_alphanumeric() || c == '.' || c == '-')),
        [b'0'..=b'9' | b'*' | b'#', ..] => (Kind::Count, run(|c| c.is_ascii_digit() || c == '*' || c == '#')),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Name, run(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')),
        _ => (Kind::Stray, char_length(rest)),
    }
}

/// The comments that fill the lines just above the last token, if they start no further right than it does.
fn comments_above(text: &str, tokens: &[Token]) -> Vec<Place> {
    let before = |token: &Token| text[..token.place.start].rsplit('\n').next().unwrap_or_default();
    let margin = tokens.last().map_or(0, |name| before(name).len());
    let is_doc = |pair: &&[Token]| {
        let is_adjacent = text[pair[0].place.end..pair[1].place.start].matches('\n').count() == 1;
        let indentation = before(&pair[0]);
        pair[0].kind == Kind::Comment && is_adjacent && indentation.len() <= margin && indentation.trim().is_empty()
    };
    let mut docs: Vec<Place> = tokens.windows(2).rev().take_while(is_doc).map(|pair| pair[0].place.clone()).collect();
    docs.reverse();
    docs
}

fn choice<'a>(text: &str, tokens: &mut impl Iterator<Item = &'a Token>, depth: usize) -> Vec<Alternative> {
    let (mut alternatives, mut symbols) = (Vec::new(), Vec::new());
    let mut count = "1";
    while let Some(Token { kind, place, .. }) = tokens.next() {
        let written = &text[place.clone()];
        let atom = match kind {
            Kind::Name => Atom::Name(place.clone(), Vec::new()),
            Kind::Literal | Kind::Class => Atom::Terminal(place.clone()),
            Kind::Open if depth <= Limit::Nesting.most() => Atom::Group(choice(text, tokens, depth + 1)),
            Kind::Close if depth > 0 => break,
            Kind::Bar => {
                alternatives.push(Alternative { symbols: std::mem::take(&mut symbols) });
                continue;
            }
            Kind::Count => {
                count = written;
                continue;
            }
            _ => continue,
        };
        let (least, most) = count.split_once(['*', '#']).unwrap_or((count, count));
        let is_optional = written == "[" || least.parse().unwrap_or(0_u64) == 0;
        symbols.push(Symbol { is_optional, is_left_out: most.parse() == Ok(0), ..Symbol::of(atom) });
        count = "1";
    }
    alternatives.push(Alternative { symbols });
    alternatives
}
