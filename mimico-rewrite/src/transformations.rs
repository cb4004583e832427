//! The transformations as users call them. `passes/` does the work.

use mimico_language::stack::on_stack;

use super::apply::{Outcome, apply};
use super::draft::{Draft, Order};
use super::passes::{bnf, duplicates, extract, factor, fold, inline, levels};
use super::source::Source;
use super::{Error, Grammar, Keeps, Side};

impl Grammar {
    /// Removes each alternative, of a rule or a group, that matches as an earlier one does and so never wins.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"s = "a" | "b" | "a""#.parse()?;
    /// grammar.remove_duplicates()?;
    /// assert_eq!(grammar.to_string().trim(), r#"s = "a" | "b""#);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn remove_duplicates(&mut self) -> Result<Keeps, Error> {
        self.rewrite("remove duplicates", duplicates::remove)
    }

    /// Removes the rules that neither the first rule, a `pub` rule nor `%skip` reaches.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = "s = a\na = n\nb = a a".parse()?;
    /// grammar.remove_unreachable()?;
    /// assert_eq!(grammar.rules(), ["s", "a"]);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn remove_unreachable(&mut self) -> Result<Keeps, Error> {
        self.rewrite("remove unreachable rules", |draft| {
            draft.drop_unreachable();
            Ok(Order::Kept)
        })
    }

    /// Puts the rule's right-hand side wherever another rule uses it, and removes it unless it is an entry
    /// point or recursive.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = "s = sign n\nsign = \"+\" | \"-\"".parse()?;
    /// grammar.inline("sign")?;
    /// assert_eq!(grammar.to_string().trim(), r#"s = ("+" | "-") n"#);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn inline(&mut self, rule: &str) -> Result<Keeps, Error> {
        self.rewrite(&format!("inline `{rule}`"), |draft| inline::rule(draft, rule))
    }

    /// Gives a piece of `rule` a rule of its own.
    ///
    /// `piece` is one or more symbols in a row, for which labels and actions may be left out. `name` is the
    /// new rule's, or `name: Type` where actions decide the piece's type.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"s = "(" n "," n ")""#.parse()?;
    /// grammar.extract("s", r#"n "," n"#, "pair")?;
    /// assert_eq!(grammar.to_string(), "s = \"(\" pair \")\"\n\npair = n \",\" n\n");
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn extract(&mut self, rule: &str, piece: &str, name: &str) -> Result<Keeps, Error> {
        self.replace(&format!("extract `{piece}`"), |source| extract::piece(source, rule, piece, name))
    }

    /// Matches once what several alternatives of the rule, or of a group in it, start with.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"s = "(" n ")" | "(" ")""#.parse()?;
    /// grammar.left_factor("s")?;
    /// assert_eq!(grammar.to_string().trim(), r#"s = "(" (n ")" | ")")"#);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn left_factor(&mut self, rule: &str) -> Result<Keeps, Error> {
        self.rewrite(&format!("left-factor `{rule}`"), |draft| factor::rule(draft, rule))
    }

    /// Turns all left recursion, direct and indirect, into repetition. Values are still folded from the left.
    /// Operators get [one rule per level](Self::operators_as_levels) first or, where that may lose the first
    /// parse, a loop for each level over that level and all tighter ones.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = "a = b \"x\" | \"y\"\nb = a \"z\"".parse()?;
    /// grammar.remove_left_recursion()?;
    /// assert!(grammar.left_recursive_cycles().is_empty());
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn remove_left_recursion(&mut self) -> Result<Keeps, Error> {
        let fold: Step = |grammar| grammar.rewrite("remove left recursion", fold::all);
        let unchained: Step = |grammar| grammar.rewrite("give each level a rule", levels::non_associative);
        let (mut by_levels, mut by_loops) = (self.clone(), self.clone());
        let (grammar, keeps) = match by_levels.in_steps(&[Self::operators_as_levels, fold]) {
            Ok(Keeps::FirstParse) => (by_levels, Keeps::FirstParse),
            first => match (first, by_loops.in_steps(&[unchained, fold])) {
                (Ok(keeps), Err(_) | Ok(Keeps::Language)) => (by_levels, keeps),
                (_, second) => (by_loops, second?),
            },
        };
        *self = grammar;
        Ok(keeps)
    }

    /// Turns a rule such as `d = d ";" d | x` into a list of `x`, which recurses on one side only.
    ///
    /// ```
    /// use mimico_build::rewrite::{Grammar, Keeps, Side};
    ///
    /// let mut grammar: Grammar = r#"d = d ";" d | n"#.parse()?;
    /// assert_eq!(grammar.separator_as_list("d", Side::Left)?, Keeps::FirstParse);
    /// assert_eq!(grammar.to_string().trim(), r#"d = d ";" n | n"#);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn separator_as_list(&mut self, rule: &str, side: Side) -> Result<Keeps, Error> {
        self.rewrite(&format!("make a list of `{rule}`"), |draft| levels::list(draft, rule, side))
    }

    /// Gives each level of operators a rule of its own, so that precedence and grouping are plain to see.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"e = %nonassoc e "<" e | e "+" e | n"#.parse()?;
    /// grammar.operators_as_levels()?;
    /// assert_eq!(
    ///     grammar.to_string(),
    ///     "e = e_level2 \"<\" e_level2 | e_level2\n\ne_level2 = e_level2 \"+\" n | n\n"
    /// );
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn operators_as_levels(&mut self) -> Result<Keeps, Error> {
        self.rewrite("give each level a rule", levels::all)
    }

    /// Replaces every group, repetition, option and use of a rule with parameters by a plain rule.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"s = "-"? n"#.parse()?;
    /// grammar.ebnf_as_bnf()?;
    /// assert_eq!(grammar.to_string(), "s = s_option n\n\ns_option = \"-\" | epsilon\n");
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn ebnf_as_bnf(&mut self) -> Result<Keeps, Error> {
        self.rewrite("write the grammar as BNF", bnf::all)
    }

    /// The passes of [`compile`](crate::compile), with their result written out: no rule is left that is
    /// unreachable, left-recursive or has operators.
    ///
    /// ```
    /// let mut grammar: mimico_build::rewrite::Grammar = r#"e = e "+" e | e "*" e | n"#.parse()?;
    /// grammar.normalize()?;
    /// assert_eq!(grammar.to_string(), "e = e_level2 (\"+\" e_level2)*\n\ne_level2 = n (\"*\" n)*\n");
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn normalize(&mut self) -> Result<Keeps, Error> {
        self.in_steps(&[Self::remove_unreachable, Self::remove_left_recursion])
    }

    /// All of the steps, or none.
    fn in_steps(&mut self, steps: &[Step]) -> Result<Keeps, Error> {
        let mut grammar = self.clone();
        let keeps = steps.iter().try_fold(Keeps::FirstParse, |keeps, step| Ok(keeps.and(step(&mut grammar)?)))?;
        *self = grammar;
        Ok(keeps)
    }

    fn rewrite(&mut self, task: &str, pass: impl FnOnce(&mut Draft) -> Result<Order, Error>) -> Result<Keeps, Error> {
        self.replace(task, |source| apply(source, pass))
    }

    fn replace(&mut self, task: &str, work: impl FnOnce(&Source) -> Outcome) -> Result<Keeps, Error> {
        let Some((source, keeps)) =
            on_stack(self.source.stack, || work(&self.source)).map_err(|error| error.asked_to(task))?
        else {
            return Ok(Keeps::FirstParse);
        };
        *self = Self::of(source);
        Ok(keeps)
    }
}

type Step = fn(&mut Grammar) -> Result<Keeps, Error>;
