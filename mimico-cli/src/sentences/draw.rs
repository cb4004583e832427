//! Draws one sentence. Each branch that is longer than it must be is paid for out of the slack, and
//! with none left only the shortest branches are taken.

use std::collections::VecDeque;

use mimico_language::grammar::Class;

use super::layout::Layout;
use super::measure::Route;
use super::pattern::{Id, Pattern};
use super::{MOST_TERMINALS, Piece, Sentence, Sentences};

/// Rules that match nothing can be many more than the terminals.
const MOST_STEPS: u64 = 20 * MOST_TERMINALS;
/// The more slack, the likelier is a branch that can grow: up to this many times one that cannot.
const PHRASE_WEIGHT: u64 = 12;
const RUN_WEIGHT: u64 = 2;
const PLAIN_CHARACTERS: &str = "abcdefghijklmnopqrstuvwxyz0123456789";
/// Of two, three and four bytes.
const WIDE_CHARACTERS: &str = "éñΩж€語😀";

/// A second route, for one of the parts that lie beside the first.
pub(super) struct Graft<'a> {
    pub route: &'a Route,
    /// What the route would add to each such part that has been met.
    pub detours: Vec<u64>,
    /// The index of the part that takes it.
    pub chosen: Option<usize>,
}

enum Task {
    Expand { id: Id, slack: u64, course: Course },
    EndToken,
}

#[derive(Clone, Copy, PartialEq)]
enum Course {
    Route,
    /// It has just left the route, and may take the graft.
    Beside,
    Graft,
    Free,
}

#[derive(Default)]
struct Drawing {
    sentence: Sentence,
    /// The last is done first.
    tasks: Vec<Task>,
    open_tokens: usize,
    token_slack: u64,
    /// The slack that earlier parts have left, for the next choice.
    spare: u64,
    /// What a lookahead wants the next characters to be.
    wanted: VecDeque<char>,
    is_lookahead: bool,
    layout: Layout,
}

impl Sentences<'_> {
    pub(super) fn draw(
        &mut self,
        root: Id,
        route: Option<&Route>,
        slack: u64,
        graft: Option<&mut Graft<'_>>,
    ) -> Option<Sentence> {
        let detour = route.map_or(Some(0), |route| route.detours[root])?;
        self.sizes.least[root].filter(|least| least.saturating_add(detour) <= MOST_TERMINALS)?;
        let course = if route.is_some() { Course::Route } else { Course::Free };
        let tasks = vec![Task::Expand { id: root, slack, course }];
        self.finish(
            Drawing { tasks, token_slack: slack / 4, ..Drawing::default() },
            route,
            graft,
            self.work + MOST_STEPS,
        )
    }

    fn finish(
        &mut self,
        mut drawing: Drawing,
        route: Option<&Route>,
        mut graft: Option<&mut Graft<'_>>,
        most_work: u64,
    ) -> Option<Sentence> {
        while let Some(task) = drawing.tasks.pop() {
            self.work += 1;
            if self.work > most_work {
                return None;
            }
            let Task::Expand { id, mut slack, mut course } = task else {
                drawing.open_tokens -= 1;
                continue;
            };
            if graft.is_some() {
                self.rng.seed(id as u64);
            }
            if course == Course::Beside {
                course = graft.as_mut().map_or(Course::Free, |graft| graft.offer(id, &self.patterns.all[id]));
            }
            let route = match course {
                Course::Route => route,
                Course::Graft => graft.as_ref().map(|graft| graft.route),
                Course::Beside | Course::Free => None,
            };
            if drawing.open_tokens == 0 {
                drawing.spare += slack;
                slack = if self.sizes.is_flexible[id] { std::mem::take(&mut drawing.spare) } else { 0 };
            }
            match self.patterns.all[id] {
                Pattern::Text(text) => drawing.write(text),
                Pattern::Class(class) => {
                    let wanted = drawing.wanted.front().copied().filter(|&c| class.contains(c));
                    drawing.write(wanted.unwrap_or_else(|| self.character(class)).encode_utf8(&mut [0; 4]));
                }
                Pattern::Digits => drawing.write(&self.rng.u64(1..=9 + 4 * drawing.token_slack).to_string()),
                Pattern::Gap => drawing.gap(&self.gap),
                Pattern::Line(line) => drawing.layout.line(line).into_iter().for_each(|text| drawing.break_line(&text)),
                Pattern::Capture(step, label) => {
                    drawing.layout.capture(step, label).into_iter().for_each(|text| drawing.write(&text))
                }
                Pattern::Token(rule) => {
                    let most_slack = self.rng.u64(0..=drawing.token_slack);
                    drawing.open_token(rule, self.rng.u64(0..=most_slack));
                }
                Pattern::Ahead(inner) if !drawing.is_lookahead => {
                    let tasks = vec![Task::Expand { id: inner, slack: 0, course: Course::Free }];
                    let ahead = self.finish(
                        Drawing { tasks, is_lookahead: true, ..Drawing::default() },
                        None,
                        None,
                        most_work,
                    )?;
                    drawing.wanted = self.text(&ahead).chars().collect();
                }
                Pattern::Ahead(_) | Pattern::Unknown => {}
                Pattern::Sequence(_) => self.sequence(id, slack, route, course, &mut drawing.tasks)?,
                Pattern::Choice(_) => {
                    let task = match route.filter(|route| route.choice == id) {
                        Some(route) => {
                            drawing.sentence.aimed = drawing.sentence.pieces.len();
                            Task::Expand { id: route.branch, slack, course: course.aside() }
                        }
                        None => self.branch(id, slack, route, course)?,
                    };
                    drawing.tasks.push(task);
                }
            }
        }
        Some(drawing.sentence)
    }

    /// One part goes on with the route, and the flexible ones share the slack.
    fn sequence(
        &mut self,
        id: Id,
        mut slack: u64,
        route: Option<&Route>,
        course: Course,
        tasks: &mut Vec<Task>,
    ) -> Option<()> {
        let parts = self.patterns.all[id].parts();
        let mut on_route = None;
        if let Some(route) = route {
            let price = |(index, &part): (usize, &Id)| Some((index, route.detours[part]? - route.detours[id]?));
            let affordable: Vec<_> =
                parts.iter().enumerate().filter_map(price).filter(|branch| branch.1 <= slack).collect();
            let (index, price) = self.rng.choice(affordable)?;
            (on_route, slack) = (Some(index), slack - price);
        }
        let flexible = parts.iter().filter(|&&part| self.sizes.is_flexible[part]).count();
        let mut cuts: Vec<u64> = (1..flexible).map(|_| self.rng.u64(0..=slack)).collect();
        cuts.sort_unstable();
        for (index, &part) in parts.iter().enumerate().rev() {
            let share = if self.sizes.is_flexible[part] { slack - cuts.pop().unwrap_or(0) } else { 0 };
            slack -= share;
            let course = if on_route == Some(index) { course } else { course.aside() };
            tasks.push(Task::Expand { id: part, slack: share, course });
        }
        Some(())
    }

    fn branch(&mut self, id: Id, slack: u64, route: Option<&Route>, course: Course) -> Option<Task> {
        let price = |branch: Id| match route {
            Some(route) => {
                Some(self.sizes.excess(id, branch)?.saturating_add(route.detours[branch]?) - route.detours[id]?)
            }
            None => self.sizes.excess(id, branch),
        };
        let (mut chosen, mut total) = (None, 0);
        for &branch in self.patterns.all[id].parts() {
            let Some(slack) = price(branch).and_then(|price| slack.checked_sub(price)) else { continue };
            let most_weight = if self.sizes.is_phrase[branch] { PHRASE_WEIGHT } else { RUN_WEIGHT };
            let weight = if self.sizes.is_flexible[branch] { most_weight.min(1 + slack) } else { 1 };
            total += weight;
            if self.rng.u64(..total) < weight {
                chosen = Some(Task::Expand { id: branch, slack, course });
            }
        }
        chosen
    }

    /// Mostly a plain one, and one that does not print only if the class has no other.
    fn character(&mut self, class: &Class) -> char {
        let among = |all: &mut dyn Iterator<Item = char>| all.filter(|&c| class.contains(c)).collect::<Vec<_>>();
        let mut candidates = match self.rng.u8(..16) {
            0 => among(&mut WIDE_CHARACTERS.chars()),
            1..=10 => among(&mut PLAIN_CHARACTERS.chars()),
            _ => Vec::new(),
        };
        if candidates.is_empty() {
            candidates = among(&mut (' '..='~'));
        }
        self.rng.choice(candidates).unwrap_or_else(|| {
            let (low, high) = self.rng.choice(class.ranges()).expect("a class is never empty");
            self.rng.char(low..=high)
        })
    }
}

impl Graft<'_> {
    /// The course of a part beside the first route. A sequence hands the offer on to each of its own parts.
    fn offer(&mut self, id: Id, pattern: &Pattern<'_>) -> Course {
        let Some(detour) = self.route.detours[id] else { return Course::Free };
        if matches!(pattern, Pattern::Sequence(_)) || pattern.parts().len() == 1 && id != self.route.choice {
            return Course::Beside;
        }
        self.detours.push(detour);
        if self.chosen == Some(self.detours.len() - 1) { Course::Graft } else { Course::Free }
    }
}

impl Course {
    /// That of a part which does not go on with the route.
    fn aside(self) -> Self {
        if matches!(self, Self::Route | Self::Beside) { Self::Beside } else { Self::Free }
    }
}

impl Drawing {
    fn write(&mut self, text: &str) {
        self.layout.note(text);
        self.wanted.drain(..text.chars().count().min(self.wanted.len()));
        match self.sentence.pieces.last_mut() {
            Some(token) if self.open_tokens > 0 => token.text += text,
            _ => self.sentence.pieces.push(Piece { text: text.to_owned(), is_before_gap: false }),
        }
    }

    fn break_line(&mut self, text: &str) {
        self.sentence.pieces.last_mut().into_iter().for_each(|piece| piece.is_before_gap = false);
        self.write(text);
    }

    fn gap(&mut self, gap: &str) {
        match self.sentence.pieces.last_mut() {
            Some(token) if self.open_tokens > 0 && !token.text.ends_with(gap) => token.text += gap,
            Some(piece) if self.open_tokens == 0 => piece.is_before_gap = true,
            _ => {}
        }
    }

    fn open_token(&mut self, rule: Id, slack: u64) {
        if self.open_tokens == 0 {
            self.sentence.pieces.push(Piece::default());
        }
        // Deeper tokens get no slack of their own, or a recursive one might never end.
        let slack = if self.open_tokens < 3 { slack } else { 0 };
        self.open_tokens += 1;
        self.tasks.extend([Task::EndToken, Task::Expand { id: rule, slack, course: Course::Free }]);
    }
}
