//! Gives some symbols in a row a rule of their own, which hands their values back. Keeps the order.

use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Item, Rule, RuleId, Value};
use mimico_language::rust::identifier;
use mimico_language::syntax::is_uppercase;

use crate::apply::{Outcome, apply};
use crate::code::{bound_name, expression, free_names, named, pure, spell_value, tuple, type_of};
use crate::draft::{Draft, Order};
use crate::error::refuse;
use crate::shape::Detail;
use crate::source::Source;
use crate::{Error, code, print};

pub fn piece(source: &Source, host: &str, piece: &str, head: &str) -> Outcome {
    let (name, ty) = head.split_once(':').map_or((head.trim(), None), |(name, ty)| (name.trim(), Some(ty.trim())));
    if !name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        || !name.chars().all(unicode_ident::is_xid_continue)
    {
        return Err(Error::argument(format!("`{name}` is no name for a rule")));
    }
    if source.has_name(name) {
        return Err(Error::argument(format!("the grammar has a `{name}` already")));
    }
    if source.has_tree() {
        // The new rule is no node, so the tree's types are written out first.
        let write_out = |draft: &mut Draft| {
            draft.edited.extend(draft.written.iter().copied());
            Ok(Order::Kept)
        };
        let Some((plain, _)) = apply(source, write_out)? else { return Ok(None) };
        return self::piece(&plain, host, piece, head);
    }
    // Read as one more rule, the piece means what it would in the grammar.
    let text = format!("{}{name} = ({piece}\n)\n", print::file(source.root()));
    let extended = Source::read(source.path(), &text).map_err(|error| Error::argument(error.to_string()))?;
    if extended.root().rules.len() != source.root().rules.len() + 1 {
        return Err(Error::argument("it is more than symbols in a row".to_owned()));
    }

    apply(&extended, |draft| {
        let (host, sample) = (draft.find(host)?, draft.find(name)?);
        draft.spare.remove(&sample);
        if draft.source.has_tokens() && is_uppercase(name) != is_uppercase(&draft.grammar[host].name) {
            return refuse(format!("only one of `{name}` and `{}` would be a token", draft.grammar[host].name));
        }
        let pattern = pattern(&draft.grammar[sample]);
        let mut rule = draft.grammar[host].clone();
        let mut extractor = Extractor { draft, host, pattern, name, ty, made: None };
        rule.alternatives_mut().try_for_each(|alternative| extractor.alternative(alternative, &[]))?;
        if extractor.made.is_none() {
            return Err(Error::argument(format!("`{}` holds no such piece", rule.name)));
        }
        draft.replace(host, rule);
        Ok(Order::Kept)
    })
}

/// The symbols within the brackets that the piece was read in.
fn pattern(sample: &Rule) -> Vec<String> {
    let brackets = &sample.heads.alternatives[0].items[0].expr;
    match brackets {
        Expr::Group(choice) if choice.alternatives.len() == 1 => {
            choice.alternatives[0].items.iter().map(|item| Detail::Symbols.expr(&item.expr)).collect()
        }
        _ => vec![Detail::Symbols.expr(brackets)],
    }
}

struct Extractor<'a, 'b> {
    draft: &'a mut Draft<'b>,
    host: RuleId,
    pattern: Vec<String>,
    name: &'a str,
    ty: Option<&'a str>,
    /// The new rule, and what it was made of. Another place uses it only if it would make the same.
    made: Option<(RuleId, String)>,
}

impl Extractor<'_, '_> {
    /// `outer` are the values around the group that the alternative is a branch of.
    fn alternative(&mut self, alternative: &mut Alternative, outer: &[String]) -> Result<(), Error> {
        let mut visible = outer.to_vec();
        let mut index = 0;
        while index < alternative.items.len() {
            let run = alternative.items.get(index..index + self.pattern.len()).unwrap_or_default();
            if !run.is_empty()
                && run.iter().map(|item| Detail::Symbols.expr(&item.expr)).eq(self.pattern.iter().cloned())
            {
                self.replace(alternative, index, &visible)?;
            } else {
                let item = &mut alternative.items[index];
                self.within(&mut item.expr, item.binding != Binding::Unread, &visible)?;
            }
            visible.extend(bound_name(&alternative.items[index]).map(str::to_owned));
            index += 1;
        }
        Ok(())
    }

    /// The piece may also stand under a suffix or a prefix.
    fn within(&mut self, expr: &mut Expr, is_wanted: bool, visible: &[String]) -> Result<(), Error> {
        if let Expr::Group(choice) = expr {
            return choice.alternatives.iter_mut().try_for_each(|branch| self.alternative(branch, visible));
        }
        let is_repetition = matches!(expr, Expr::Repeat(_));
        for (part, is_wanted) in super::parts_of(expr, is_wanted) {
            if self.pattern != [Detail::Symbols.expr(part)] {
                self.within(part, is_wanted, visible)?;
            } else if is_repetition && part.is_cut_group() {
                return refuse("its cut would no longer reach the repetition around it");
            } else {
                let mut alone = Alternative::forwarding(part.clone(), is_wanted, Default::default());
                self.replace(&mut alone, 0, visible)?;
                *part = alone.items.remove(0).expr;
            }
        }
        Ok(())
    }

    fn replace(&mut self, alternative: &mut Alternative, start: usize, visible: &[String]) -> Result<(), Error> {
        let range = start..start + self.pattern.len();
        if alternative.items[range.clone()].iter().filter(|item| item.binding.is_part()).count() > 1 {
            spell_value(alternative, &self.draft.grammar);
        }
        let items = &alternative.items[range.clone()];
        if items.iter().any(|item| matches!(item.expr, Expr::Cut)) {
            return refuse("its cut would no longer reach the alternatives around it");
        }
        if let Some(name) = free_names(items, &Value::Nothing).iter().find(|name| visible.contains(name)) {
            return refuse(format!("one of its actions reads `{name}`, which stands outside it"));
        }
        let later = free_names(&alternative.items[range.end..], &alternative.value);
        let is_read = |item: &Item| item.binding.is_part() || bound_name(item).is_some_and(|name| later.contains(name));
        let values: Vec<Item> = items.iter().filter(|item| is_read(item)).cloned().collect();
        let Some(rule) = self.rule_of(items, &values)? else { return Ok(()) };

        let binding = match values.as_slice() {
            [] => Binding::Unread,
            [only] => only.binding.clone(),
            several => self.take_apart(alternative, range.end, several)?,
        };
        let span = alternative.span;
        alternative.items.splice(range, [Item { expr: Expr::call(rule), binding, span }]);
        Ok(())
    }

    /// The rule that matches `items` and yields `values`, unless the one that is made already does not.
    fn rule_of(&mut self, items: &[Item], values: &[Item]) -> Result<Option<RuleId>, Error> {
        let grammar = &self.draft.grammar;
        let span = grammar[self.host].span;
        let alternatives = match (items, values) {
            ([Item { expr: Expr::Group(choice), .. }], _) if !values.is_empty() || !has_values(choice) => {
                choice.alternatives.clone()
            }
            ([only], _) => vec![Alternative::forwarding(only.expr.clone(), !values.is_empty(), span)],
            (_, []) => vec![Alternative::new(items.to_vec(), Value::Nothing, span)],
            (_, [only]) if only.binding.is_part() => vec![Alternative::new(items.to_vec(), Value::Parts, span)],
            _ => vec![Alternative::new(items.to_vec(), pure(tuple(&variables(values))), span)],
        };
        let key: Vec<String> = alternatives.iter().map(|one| Detail::Values.alternative(one)).collect();
        if let Some((rule, made_of)) = &self.made {
            return Ok((*made_of == key.join("|")).then_some(*rule));
        }
        let types: Option<Vec<String>> = values.iter().map(|item| type_of(&item.expr, grammar)).collect();
        let ty = match (self.ty, types) {
            _ if values.is_empty() => None,
            (Some(ty), _) => Some(ty.to_owned()),
            (None, Some(types)) => Some(tuple(&types)),
            (None, None) => return refuse(format!("its actions decide its type; name it `{}: Type`", self.name)),
        };
        let rule = self.draft.grammar.add(Rule::new(self.name, span, ty, alternatives));
        self.made = Some((rule, key.join("|")));
        Ok(Some(rule))
    }

    /// Has the alternative's action take the tuple apart, and gives the tuple's binding.
    fn take_apart(&mut self, alternative: &mut Alternative, end: usize, values: &[Item]) -> Result<Binding, Error> {
        let read_early = free_names(&alternative.items[end..], &Value::Nothing);
        let (Value::Action(action), false) =
            (&alternative.value, values.iter().filter_map(bound_name).any(|name| read_early.contains(name)))
        else {
            return refuse("it has several values, and only the closing action can take them apart");
        };
        let whole = self.draft.fresh(&self.name.to_lowercase());
        let is_mutable = |item: &Item| matches!(item.binding, Binding::Name { is_mutable: true, .. });
        let parts: Vec<String> = (values.iter().zip(variables(values)))
            .map(|(item, name)| if is_mutable(item) { format!("mut {name}") } else { name })
            .collect();
        let code = format!("let {} = {whole}; {}", tuple(&parts), expression(&action.spelled));
        alternative.value = Value::Action(code::action(code, action.is_effect));
        Ok(named(&whole))
    }
}

fn has_values(choice: &Choice) -> bool {
    choice.alternatives.iter().any(|branch| !matches!(branch.value, Value::Nothing))
}

fn variables(values: &[Item]) -> Vec<String> {
    values.iter().filter_map(bound_name).map(identifier).collect()
}
