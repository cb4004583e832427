//! From a draft back to a written grammar: the reverse of `lower/`.
//!
//! Rules that a pass has left alone stay as they were written. That is not possible with imports, which
//! are merged into the one file; with listed lexemes, whose list is worked out anew; or under `%tree`,
//! whose types and actions are written out, since other rules would give other types.

mod labels;
mod lexemes;
mod names;
mod symbol;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};

use lexemes::Listed;
use mimico_language::grammar::RuleId;
use mimico_language::source::Span;
use mimico_language::syntax::{self, Directive, DirectiveKind, File, Import, Origin, Text};
use names::Names;

use super::Error;
use super::draft::{Draft, is_instance};

/// `None` if the pass has changed nothing.
pub(super) fn file(draft: &Draft) -> Result<Option<File>, Error> {
    let (grammar, root) = (&draft.grammar, draft.source.root());
    let kept = draft.kept_rules();
    let kept_spans: BTreeSet<Span> = kept.iter().map(|&id| grammar[id].span).collect();
    let loses_rules = draft.written.iter().any(|&id| !is_instance(&grammar[id]) && !kept.contains(&id));
    // One with parameters that nothing uses may name a rule that is gone.
    let keeps_unused = draft.keeps_unused_definitions && !loses_rules;
    let loses_unused = !keeps_unused && root.rules.iter().any(|rule| !kept_spans.contains(&rule.span));
    if draft.edited.is_empty() && !loses_rules && !loses_unused {
        return Ok(None);
    }
    let lists_lexemes = root.lists_lexemes();
    let keeps_text = draft.source.files.len() == 1 && !lists_lexemes && !draft.source.has_tree();
    let keeps_parameters = keeps_text && !draft.edited.iter().any(|&id| is_instance(&grammar[id]));

    let names = Names::new(draft, &kept, keeps_parameters)?;
    let mut raiser = Raiser { draft, names, listed: None, imported: RefCell::default() };
    raiser.listed = lists_lexemes.then(|| Listed::of(&raiser, &kept)).transpose()?;

    let written: HashMap<Span, &syntax::Rule> = root.rules.iter().map(|rule| (rule.span, rule)).collect();
    let mut rules: Vec<syntax::Rule> = Vec::new();
    for &id in &kept {
        let own = written.get(&grammar[id].span).copied().filter(|_| id.0 < draft.first_new);
        let uses_instance = || grammar.uses(id).iter().chain([&id]).any(|&used| is_instance(&grammar[used]));
        let is_as_written = keeps_text && !draft.edited.contains(&id) && (keeps_parameters || !uses_instance());
        match own {
            Some(own) if !own.parameters.is_empty() && keeps_parameters => {}
            Some(own) if is_as_written => rules.push(own.clone()),
            _ => rules.push(raiser.rule(id, own.is_some_and(|own| own.is_public))?),
        }
    }
    let is_needed = |rule: &&syntax::Rule| keeps_unused || kept_spans.contains(&rule.span);
    let with_parameters = root.rules.iter().filter(|rule| keeps_parameters && !rule.parameters.is_empty());
    rules.extend(with_parameters.filter(is_needed).cloned());
    rules.sort_by_key(|rule| rule.span);

    let preludes = draft.source.files.iter().flat_map(|file| file.preludes.clone()).collect();
    Ok(Some(File { directives: raiser.directives(), imports: raiser.imports(), preludes, rules }))
}

struct Raiser<'a> {
    draft: &'a Draft<'a>,
    names: Names,
    /// `None` where the case of a rule's name says what is skipped in it, or nothing is.
    listed: Option<Listed>,
    /// The names of `Predef` that the raised rules use.
    imported: RefCell<BTreeSet<String>>,
}

impl Raiser<'_> {
    fn rule(&self, id: RuleId, is_public: bool) -> Result<syntax::Rule, Error> {
        let rule = &self.draft.grammar[id];
        let alternatives = rule.alternatives().map(|alternative| self.alternative(alternative, Some(rule), id));
        Ok(syntax::Rule {
            docs: rule.docs.clone(),
            is_public,
            name: text(self.names.of(id).unwrap_or_default()),
            parameters: Vec::new(),
            ty: rule.ty.as_deref().map(text),
            alternatives: alternatives.collect::<Result<_, _>>().map_err(|error| error.in_rule(&rule.name))?,
            span: rule.span,
        })
    }

    fn directives(&self) -> Vec<Directive> {
        let is_kept = |directive: &&Directive| match &directive.kind {
            DirectiveKind::Lexemes(_) | DirectiveKind::LexemeConvention | DirectiveKind::Tree => false,
            DirectiveKind::Reserved { token, .. } => !self.names.is_gone(&token.text),
            DirectiveKind::Extern { .. } => true,
            _ => directive.keyword.span.file == 0,
        };
        let written = self.draft.source.files.iter().flat_map(|file| &file.directives).filter(is_kept);
        written.cloned().chain(self.listed.iter().map(|listed| listed.directive())).collect()
    }

    /// Only `Predef` is left to import.
    fn imports(&self) -> Vec<Import> {
        let written = self.draft.source.root().imports.iter().filter(|one| matches!(one.origin, Origin::Predef));
        let mut imports: Vec<Import> = written.cloned().collect();
        let has = |import: &Import, name: &str| {
            import.names.as_ref().is_none_or(|all| all.iter().any(|one| one.text == name))
        };
        let used = self.imported.borrow();
        let missing: Vec<Text> =
            used.iter().filter(|name| !imports.iter().any(|import| has(import, name))).map(|name| text(name)).collect();
        if !missing.is_empty() {
            imports.push(Import { origin: Origin::Predef, names: Some(missing), span: Span::default() });
        }
        imports
    }
}

fn text(text: &str) -> Text {
    Text { text: text.to_owned(), span: Span::default() }
}
