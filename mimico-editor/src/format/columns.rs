//! Aligns the actions of each rule, and the comments that end neighbouring lines.

use super::lines::{Line, WIDTH};
use super::pieces::width;

pub fn write(mut lines: Vec<Line>) -> String {
    for rule in lines.chunk_by_mut(|_, next| !next.starts_item) {
        align(rule.iter_mut().filter_map(|line| Some((line.action.take()?, &mut line.code))).collect());
    }
    for run in lines.chunk_by_mut(|line, next| line.comment.is_some() && !next.follows_empty_line) {
        align(run.iter_mut().filter_map(|line| Some((line.comment.take()?, &mut line.code))).collect());
    }
    let mut text = String::new();
    for line in &lines {
        text.extend((line.follows_empty_line && !text.is_empty()).then_some('\n'));
        text += &line.code;
        text.push('\n');
    }
    text
}

/// Appends each ending to its line, in the column that suits the most of them.
fn align(endings: Vec<(String, &mut String)>) {
    let is_alone = |code: &str| code.trim().is_empty();
    // The first and the last column in which each could start.
    let room = |(ending, code): &(String, &mut String)| {
        (width(code) + usize::from(!is_alone(code)))..=WIDTH.saturating_sub(width(ending))
    };
    let rooms: Vec<_> = endings.iter().map(room).collect();
    let suited = |column: &usize| rooms.iter().filter(|room| room.contains(column)).count();
    let column = (0..=WIDTH).rev().max_by_key(suited).filter(|column| suited(column) > 1);
    for ((ending, code), room) in endings.into_iter().zip(&rooms) {
        let blanks = match column.filter(|column| room.contains(column)) {
            Some(column) => column - width(code),
            None => usize::from(!is_alone(code)),
        };
        code.extend(std::iter::repeat_n(' ', blanks));
        *code += &ending;
    }
}
