//! A right-hand side as a railroad track. `railroad` escapes the text that it is given.

use mimico_language::diagnostics::one_line;
use mimico_language::grammar::Literal;
use mimico_language::syntax::{Alternative, Grouping, Repetition, Symbol, SymbolKind};
use railroad::{
    Choice, Comment, Diagram, Empty, HorizontalGrid, LabeledBox, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::Page;

/// In pixels. A wider alternative goes on in a new row.
const WIDEST_ROW: i64 = 860;

type Track = Box<dyn Node>;

pub(super) struct Tracks<'a> {
    pub page: &'a Page<'a>,
}

impl Tracks<'_> {
    /// The SVG element.
    pub fn diagram(&self, alternatives: &[Alternative]) -> String {
        let body = choice(alternatives.iter().map(|alternative| in_rows(self.parts(alternative))).collect());
        let mut diagram = Diagram::new(Sequence::<Track>::new(vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)]));
        // Without one it would be stretched over the page.
        let width = diagram.compute_geometry().width;
        diagram.attr("width".to_owned()).insert_entry(width.to_string());
        diagram.to_string()
    }

    fn parts(&self, alternative: &Alternative) -> Vec<Track> {
        let symbols = alternative.symbols.iter().filter(|symbol| !matches!(symbol.kind, SymbolKind::Effect(_)));
        let level = alternative.mark.joins.then_some("level as above");
        let grouping = match alternative.mark.grouping {
            Grouping::Left => None,
            Grouping::Right => Some("groups right"),
            Grouping::NonAssociative => Some("does not chain"),
        };
        symbols.map(|symbol| self.symbol(symbol)).chain(level.into_iter().chain(grouping).map(comment)).collect()
    }

    fn symbol(&self, symbol: &Symbol) -> Track {
        match &symbol.kind {
            SymbolKind::Name(name, arguments) if arguments.is_empty() => self.name(name, symbol),
            SymbolKind::Name(name, arguments) => {
                let label = [comment("of")].into_iter().chain(arguments.iter().map(|argument| self.symbol(argument)));
                Box::new(LabeledBox::new(self.name(name, symbol), HorizontalGrid::new(label.collect())))
            }
            SymbolKind::Word(word) if !self.page.links.contains_key(&symbol.span) => {
                terminal(&format!("{word:?}"), "literal")
            }
            SymbolKind::Word(name) => self.name(name, symbol),
            SymbolKind::Literal { text, ignores_case } => {
                terminal(&Literal { ignores_case: *ignores_case, ..Literal::exact(text) }.to_string(), "literal")
            }
            SymbolKind::Class(written) => terminal(written, "class"),
            SymbolKind::Group(branches) => choice(branches.iter().map(|one| sequence(self.parts(one))).collect()),
            SymbolKind::Repeat(inner, Repetition::Optional) => Box::new(Optional::new(self.symbol(inner))),
            &SymbolKind::Repeat(ref inner, Repetition::Many { min, max, is_lazy }) => {
                repeat(self.symbol(inner), iterations(min, max, is_lazy), min > 0)
            }
            SymbolKind::Separated { item, separator, at_least_one } => {
                repeat(self.symbol(item), self.symbol(separator), *at_least_one)
            }
            SymbolKind::Text(inner) | SymbolKind::Labelled(_, inner) => self.symbol(inner),
            SymbolKind::Ahead(inner) => self.condition(inner, "only if next is", "ahead"),
            SymbolKind::NotAhead(inner) => self.condition(inner, "only if next is not", "not-ahead"),
            SymbolKind::Described(inner, label) => Box::new(LabeledBox::new(self.symbol(inner), comment(label))),
            SymbolKind::Message(words) => comment(&format!("error: {words}")),
            SymbolKind::Same(label) => comment(&format!("the same as {}", label.text)),
            SymbolKind::Cut => comment("cut"),
            SymbolKind::Effect(_) => Box::new(Empty),
        }
    }

    /// A parameter or a predefined name has no section to link to.
    fn name(&self, name: &str, symbol: &Symbol) -> Track {
        let station = NonTerminal::new(name.to_owned());
        match self.page.links.get(&symbol.span).copied().flatten() {
            Some(section) => Box::new(Link::new(station, format!("#{}", self.page.sections[section].anchor))),
            None if name == "epsilon" => Box::new(Empty),
            None => Box::new(station),
        }
    }

    /// Lookahead takes no input, so the track runs on under it, and not through it.
    fn condition(&self, inner: &Symbol, words: &str, kind: &str) -> Track {
        let label = HorizontalGrid::<Track>::new(vec![comment(words), self.symbol(inner)]);
        let mut condition = LabeledBox::new(Empty, label);
        condition.attr("data-kind".to_owned()).insert_entry(kind.to_owned());
        Box::new(condition)
    }
}

fn in_rows(parts: Vec<Track>) -> Track {
    const SPACING: i64 = 10;
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        let width = part.compute_geometry().width + SPACING;
        if used + width > WIDEST_ROW && !row.is_empty() {
            rows.push(sequence(std::mem::take(&mut row)));
            used = 0;
        }
        row.push(part);
        used += width;
    }
    if rows.is_empty() {
        return sequence(row);
    }
    rows.push(sequence(row));
    Box::new(Stack::new(rows))
}

fn sequence(parts: Vec<Track>) -> Track {
    if parts.is_empty() { Box::new(Empty) } else { only_or(parts, |parts| Box::new(Sequence::new(parts))) }
}

fn choice(branches: Vec<Track>) -> Track {
    only_or(branches, |branches| Box::new(Choice::new(branches)))
}

fn only_or(mut tracks: Vec<Track>, join: fn(Vec<Track>) -> Track) -> Track {
    if tracks.len() == 1 { tracks.remove(0) } else { join(tracks) }
}

fn repeat(item: Track, way_back: Track, is_required: bool) -> Track {
    let some = Repeat::new(item, way_back);
    if is_required { Box::new(some) } else { Box::new(Optional::new(some)) }
}

/// What stands on the way back of a repetition.
fn iterations(min: u16, max: Option<u16>, is_lazy: bool) -> Track {
    match (min, max) {
        _ if is_lazy => comment("fewest first"),
        (0 | 1, None) => Box::new(Empty),
        (min, None) => comment(&format!("{min} or more times")),
        (min, Some(max)) if min == max => comment(&format!("{min} times")),
        (min, Some(max)) => comment(&format!("{min} to {max} times")),
    }
}

fn terminal(text: &str, kind: &str) -> Track {
    // A browser shows a run of ordinary blanks as one.
    let mut terminal = Terminal::new(one_line(text).replace(' ', "\u{A0}"));
    terminal.attr("data-kind".to_owned()).insert_entry(kind.to_owned());
    Box::new(terminal)
}

fn comment(text: &str) -> Track {
    Box::new(Comment::new(one_line(text)))
}
