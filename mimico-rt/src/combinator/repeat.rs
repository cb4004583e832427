//! Repetitions, separated lists and chains of operators.

use alloc::vec::Vec;

use super::search::shape::{Iterations, Node, Repeat, Shape};
use super::{Input, Parser, choice, epsilon, symbol};

impl<'a, I: Input + 'a, T: 'a> Parser<'a, I, T> {
    /// Any number of matches, the most first. A match that takes no input is not repeated.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('a').many().parses("ab").collect::<Vec<_>>(), [(vec!['a'], "b"), (vec![], "ab")]);
    /// ```
    pub fn many(self) -> Parser<'a, I, Vec<T>> {
        self.repeat(None, Iterations::at_least(0))
    }

    /// One match or more, the most first.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('a').many1().parse("aa"), Some(vec!['a', 'a']));
    /// assert_eq!(symbol('a').many1().parse(""), None);
    /// ```
    pub fn many1(self) -> Parser<'a, I, Vec<T>> {
        self.repeat(None, Iterations::at_least(1))
    }

    /// This parser's successes, then `None` for no match.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('-').optional().parses("-1").collect::<Vec<_>>(), [(Some('-'), "1"), (None, "-1")]);
    /// ```
    pub fn optional(self) -> Parser<'a, I, Option<T>> {
        self.map(Some).or(epsilon().map(|()| None))
    }

    /// Any number of matches, with `separator` between them.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// let list = symbol('a').separated_by(symbol(','));
    /// assert_eq!(list.parse("a,a"), Some(vec!['a', 'a']));
    /// assert_eq!(list.parse(""), Some(vec![]));
    /// ```
    pub fn separated_by<S: 'a>(self, separator: Parser<'a, I, S>) -> Parser<'a, I, Vec<T>> {
        self.clone().repeat(Some(separator.ignore_then(self)), Iterations::at_least(0))
    }

    /// One match or more, with `separator` between them.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// let list = symbol('a').separated_by1(symbol(','));
    /// assert_eq!(list.parse("a"), Some(vec!['a']));
    /// assert_eq!(list.parse(""), None);
    /// ```
    pub fn separated_by1<S: 'a>(self, separator: Parser<'a, I, S>) -> Parser<'a, I, Vec<T>> {
        self.clone().repeat(Some(separator.ignore_then(self)), Iterations::at_least(1))
    }

    /// One match or more, with `operator` between them, combined from the left.
    ///
    /// ```
    /// use mimico_rt::combinator::{satisfy, symbol};
    ///
    /// let letter = satisfy(char::is_alphabetic).map(String::from);
    /// let chain = letter.chain_left(symbol('-'), |left, sign, right| format!("({left}{sign}{right})"));
    /// assert_eq!(chain.parse("a-b-c").unwrap(), "((a-b)-c)");
    /// ```
    pub fn chain_left<O: 'a>(self, operator: Parser<'a, I, O>, combine: impl Fn(T, O, T) -> T + 'a) -> Self {
        self.clone().then(operator.then(self).many()).map(move |(first, steps)| {
            steps.into_iter().fold(first, |left, (operator, right)| combine(left, operator, right))
        })
    }

    /// One match or more, with `operator` between them, combined from the right.
    ///
    /// ```
    /// use mimico_rt::combinator::{satisfy, symbol};
    ///
    /// let letter = satisfy(char::is_alphabetic).map(String::from);
    /// let chain = letter.chain_right(symbol('^'), |left, sign, right| format!("({left}{sign}{right})"));
    /// assert_eq!(chain.parse("a^b^c").unwrap(), "(a^(b^c))");
    /// ```
    pub fn chain_right<O: 'a>(self, operator: Parser<'a, I, O>, combine: impl Fn(T, O, T) -> T + 'a) -> Self {
        // With each operator before its operand, the last operand is not matched twice.
        self.clone().then(operator.then(self).many()).map(move |(first, steps)| {
            let fold = |(later, right), (operator, left)| (operator, combine(left, later, right));
            match steps.into_iter().rev().reduce(fold) {
                Some((operator, right)) => combine(first, operator, right),
                None => first,
            }
        })
    }

    /// One level of operators that group to the left, each a symbol and its function. Call it once
    /// for each level, the tightest first.
    ///
    /// ```
    /// use mimico_rt::combinator::satisfy;
    ///
    /// let digit = satisfy(|c: char| c.is_ascii_digit()).map(|c| c as i32 - '0' as i32);
    /// let sum = digit.operators(&[('*', |a, b| a * b)]).operators(&[('+', |a, b| a + b), ('-', |a, b| a - b)]);
    /// assert_eq!(sum.parse("9-2*3-1"), Some(2));
    /// ```
    #[expect(clippy::type_complexity, reason = "an alias would hide what the caller writes")]
    pub fn operators(self, level: &[(I::Symbol, fn(T, T) -> T)]) -> Self
    where
        I::Symbol: PartialEq,
    {
        let operator = choice(level.iter().map(|&(sign, function)| symbol(sign).to(function)));
        self.chain_left(operator, |left, function, right| function(left, right))
    }

    /// `later` stands in this parser's place after the first iteration.
    pub(super) fn repeat(self, later: Option<Self>, iterations: Iterations) -> Parser<'a, I, Vec<T>> {
        let repeat = Repeat { body: self.shape.clone(), later: later.as_ref().map(|it| it.shape.clone()), iterations };
        Parser::new(Shape::of(Node::Repeat(repeat)), move |reader| {
            let mut items = Vec::new();
            while let Some(iteration) = reader.iteration() {
                items.push(reader.value(later.as_ref().filter(|_| iteration > 0).unwrap_or(&self))?);
            }
            Ok(items)
        })
    }
}
