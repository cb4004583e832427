//! The items of a `.mim` file: rules, directives, imports and `%{ %}`.

use super::lexical::{
    bracketed_rust_length, char_length, name_length, rust_token_length, starts_with_word, string_length, word_length,
};
use super::scanner::Scanner;
use super::{Alternative, Atom, Directive, Import, Kind, Place, Rule, Sketch, Symbol};

impl Scanner<'_> {
    /// `None` at a mistake, unless the scanner guesses.
    pub fn file(mut self) -> Option<Sketch> {
        while self.at < self.text.len() && (self.guesses || !self.has_mistake) {
            self.start_item();
            self.item();
        }
        (self.guesses || !self.has_mistake).then_some(self.sketch)
    }

    fn item(&mut self) {
        let rest = self.rest();
        if rest.starts_with("%{") {
            let length = self.closed(bracketed_rust_length, false);
            self.take(Kind::Prelude, length);
        } else if rest.starts_with('%') {
            self.directive();
        } else if starts_with_word(rest, "import") && !rest["import".len()..].trim_start().starts_with(['=', ':', '<'])
        {
            self.import();
        } else if name_length(rest).is_some() {
            self.rule();
        } else {
            self.take(Kind::Stray, char_length(rest));
            self.choice(self.notation.is_bare, 0);
        }
    }

    fn rule(&mut self) {
        let (start, docs) = (self.at, self.docs());
        self.brackets = usize::from(self.notation.is_free);
        let first = self.name().expect("a rule starts with a name");
        let is_public = &self.text[first.clone()] == "pub" && name_length(self.rest()).is_some();
        if is_public {
            self.retag_last(Kind::Keyword);
        }
        let name = is_public.then(|| self.name()).flatten().unwrap_or(first);
        let mut parameters = Vec::new();
        if self.touches() && self.eat(Kind::OpenAngle, &["<"]).is_some() {
            parameters = self.names(">");
        }
        let ty = self.type_and_equals();
        if !self.rest().starts_with("|=") {
            self.eat(Kind::Bar, &["|"]);
        }
        let alternatives = self.choice(self.notation.is_bare, 0);
        if self.notation.is_free {
            self.has_mistake |= self.eat(Kind::Punctuation, &[";"]).is_none();
        }
        let place = start..self.end;
        self.sketch.rules.push(Rule { docs, is_public, is_extern: false, name, parameters, ty, alternatives, place });
    }

    /// Those on the lines between the last item and this one.
    fn docs(&self) -> Vec<Place> {
        let comments = self.sketch.tokens.iter().rev().take_while(|token| token.kind.is_comment());
        let is_below = |place: &Place| self.end == 0 || self.text[self.end..place.start].contains('\n');
        let docs = comments.filter(|token| token.kind == Kind::Doc).map(|token| token.place.clone());
        let mut docs: Vec<Place> = docs.filter(is_below).collect();
        docs.reverse();
        docs
    }

    fn retag_last(&mut self, kind: Kind) {
        let last = self.sketch.tokens.iter_mut().rfind(|token| !token.kind.is_comment());
        last.expect("a token was just taken").kind = kind;
    }

    pub fn name(&mut self) -> Option<Place> {
        name_length(self.rest()).map(|length| self.take(Kind::Name, length))
    }

    /// Names with commas between them, and their closing bracket.
    fn names(&mut self, closer: &'static str) -> Vec<Place> {
        let mut names = Vec::new();
        loop {
            match self.name() {
                Some(name) => names.push(name),
                None if self.eat(Kind::Punctuation, &[","]).is_some() => {}
                None => break,
            }
        }
        self.has_mistake |= self.eat(Kind::Close, &[closer]).is_none();
        names
    }

    fn type_and_equals(&mut self) -> Option<Place> {
        let is_typed = !self.rest().starts_with("::") && self.eat(Kind::Punctuation, &[":"]).is_some();
        let ty = is_typed.then(|| self.rust_type()).flatten();
        self.has_mistake |= self.eat(Kind::Equals, &["="]).is_none();
        ty
    }

    fn rust_type(&mut self) -> Option<Place> {
        let outer = self.brackets;
        let ty = self.take_rust(|this, rest| {
            match rest.as_bytes() {
                [b'-', b'>', ..] => return Some(2),
                [b'{', ..] => return Some(this.closed(bracketed_rust_length, true)),
                [b'"', ..] if this.text[..this.end].ends_with("extern") => return string_length(rest, false),
                [b'<' | b'(' | b'[', ..] => this.brackets += 1,
                [b'>' | b')' | b']' | b'=' | b'"', ..] if this.brackets == outer => return None,
                [b'>' | b')' | b']', ..] => this.brackets -= 1,
                // Few types hold a `=`, so it is more likely that a bracket is not closed yet.
                [b'=', ..] if this.guesses && !closes_before_symbols(rest) => return None,
                _ => {}
            }
            Some(word_length(rest).max(char_length(rest)))
        });
        self.brackets = outer;
        ty
    }

    fn rust_line(&mut self) {
        self.take_rust(|this, rest| {
            let length = rust_token_length(rest);
            this.has_mistake |= length.is_none();
            length
        });
    }

    fn directive(&mut self) {
        let (docs, is_bare) = (self.docs(), self.notation.is_bare);
        let keyword = self.take(Kind::Directive, 1 + word_length(&self.rest()[1..]));
        let mut alternatives = Vec::new();
        match &self.text[keyword.clone()] {
            "%skip" | "%records" => alternatives = self.choice(false, 0),
            "%lexemes" => alternatives = self.choice(is_bare, 0),
            "%longest_match" => {
                self.eat_word(Kind::Keyword, "except");
                alternatives = self.choice(is_bare, 0);
            }
            "%reserved" => {
                let token = self.name().map(|name| Symbol::of(Atom::Name(name, Vec::new())));
                alternatives.push(Alternative { symbols: token.into_iter().collect() });
                self.has_mistake |= self.eat(Kind::Equals, &["="]).is_none();
                // The words are literals, even one that is spelled like a rule.
                self.choice(is_bare, 0);
            }
            "%extern" => {
                let (name, ty) = (self.name(), self.type_and_equals());
                self.rust_line();
                let place = keyword.start..self.end;
                let parser = name.map(|name| Rule { docs, is_extern: true, name, ty, place, ..Rule::default() });
                self.sketch.rules.extend(parser);
            }
            _ => self.rust_line(),
        }
        self.sketch.directives.push(Directive { keyword, alternatives });
    }

    fn import(&mut self) {
        let start = self.take(Kind::Keyword, "import".len()).start;
        let (origin, path) = match self.literal() {
            Some(quoted) => (quoted.clone(), Some(path_in(&self.text[quoted]))),
            None => (self.name().unwrap_or(self.end..self.end), None),
        };
        let names = self.eat(Kind::Open, &["("]).map(|_| {
            self.brackets = 1;
            self.names(")")
        });
        self.brackets = 0;
        self.eat(Kind::Punctuation, &[";"]);
        self.sketch.imports.push(Import { origin, path, names, place: start..self.end });
    }
}

/// Whether a `>` comes before anything that only a right-hand side would hold.
fn closes_before_symbols(rest: &str) -> bool {
    rest[1..].chars().find(|c| ">\"|{=\n".contains(*c)) == Some('>')
}

/// Of the escapes, a path has use only for Windows' separator.
fn path_in(quoted: &str) -> String {
    quoted.trim_matches('"').replace(r"\\", r"\")
}
