//! Each request, from its parameters to a feature, and from that feature's places to the result.

use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use lsp_types::*;
use serde_json::Value;

use super::session::{Answer, Session, error};
use crate::features::highlighting::{MODIFIERS, TYPES, highlights};
use crate::features::rename::{self, FileEdits};
use crate::features::{completion, hover, navigation};
use crate::format::{Unformatted, format};
use crate::names::{Names, Role};
use crate::sketch::Rule;
use crate::workspace::{Edit, File};

impl Session {
    pub fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        use request::*;
        if [References::METHOD, Rename::METHOD].contains(&method) {
            self.workspace.list_again();
        }
        match method {
            GotoDefinition::METHOD => self.call::<GotoDefinition>(params, Self::definition),
            References::METHOD => self.call::<References>(params, Self::references),
            DocumentHighlightRequest::METHOD => self.call::<DocumentHighlightRequest>(params, Self::occurrences),
            PrepareRenameRequest::METHOD => self.call::<PrepareRenameRequest>(params, Self::prepare_rename),
            Rename::METHOD => self.call::<Rename>(params, Self::rename),
            HoverRequest::METHOD => self.call::<HoverRequest>(params, Self::hover),
            Completion::METHOD => self.call::<Completion>(params, Self::completion),
            DocumentSymbolRequest::METHOD => self.call::<DocumentSymbolRequest>(params, Self::outline),
            SemanticTokensFullRequest::METHOD => self.call::<SemanticTokensFullRequest>(params, Self::semantic_tokens),
            CodeActionRequest::METHOD => self.call::<CodeActionRequest>(params, Self::quick_fixes),
            Formatting::METHOD => self.call::<Formatting>(params, Self::formatting),
            _ => Err(error(ErrorCode::MethodNotFound, format!("the server has no method `{method}`"))),
        }
    }

    fn call<R: Request>(&self, params: Value, handler: fn(&Self, R::Params) -> Answer<R::Result>) -> Answer<Value> {
        let invalid = |cause| error(ErrorCode::InvalidParams, format!("{}: {cause}", R::METHOD));
        let result = handler(self, serde_json::from_value(params).map_err(invalid)?)?;
        Ok(serde_json::to_value(result).expect("the protocol's types are JSON"))
    }

    /// The file, its names, and the offset of the cursor.
    fn cursor(&self, at: &TextDocumentPositionParams) -> Answer<(Arc<File>, Names, usize)> {
        let file = self.file(&at.text_document.uri)?;
        let (names, offset) = (Names::of(&file, &self.workspace), self.offset(&file, at.position));
        Ok((file, names, offset))
    }

    fn definition(&self, params: GotoDefinitionParams) -> Answer<Option<GotoDefinitionResponse>> {
        let (_, names, offset) = self.cursor(&params.text_document_position_params)?;
        let found = navigation::definitions(&names, offset);
        let locations: Vec<Location> = found.iter().map(|(file, place)| self.location(file, place)).collect();
        Ok((!locations.is_empty()).then(|| locations.into()))
    }

    fn references(&self, params: ReferenceParams) -> Answer<Option<Vec<Location>>> {
        let (file, names, offset) = self.cursor(&params.text_document_position)?;
        let Some(target) = names.at(offset).and_then(|occurrence| occurrence.target.as_ref()) else { return Ok(None) };
        let mut locations = Vec::new();
        for names in navigation::reach(target, &file, &self.workspace) {
            let wanted = names
                .of_target(target)
                .filter(|one| params.context.include_declaration || one.role != Role::Definition);
            locations.extend(wanted.map(|occurrence| self.location(&names.visible.file, &occurrence.place)));
        }
        Ok(Some(locations))
    }

    fn occurrences(&self, params: DocumentHighlightParams) -> Answer<Option<Vec<DocumentHighlight>>> {
        let (file, names, offset) = self.cursor(&params.text_document_position_params)?;
        let target = names.at(offset).and_then(|occurrence| occurrence.target.as_ref());
        let highlight = |place| DocumentHighlight { range: self.range(&file, place), kind: None };
        Ok(target.map(|target| names.of_target(target).map(|occurrence| highlight(&occurrence.place)).collect()))
    }

    fn prepare_rename(&self, params: TextDocumentPositionParams) -> Answer<Option<PrepareRenameResponse>> {
        let (file, names, offset) = self.cursor(&params)?;
        let (_, place) = rename::subject(&names, offset).map_err(|cause| error(ErrorCode::RequestFailed, cause))?;
        Ok(Some(PrepareRenameResponse::Range(self.range(&file, &place))))
    }

    fn rename(&self, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
        let (_, names, offset) = self.cursor(&params.text_document_position)?;
        let edits = rename::rename(&names, offset, &params.new_name, &self.workspace);
        Ok(Some(self.workspace_edit(&edits.map_err(|cause| error(ErrorCode::RequestFailed, cause))?)))
    }

    fn hover(&self, params: HoverParams) -> Answer<Option<Hover>> {
        let (file, names, offset) = self.cursor(&params.text_document_position_params)?;
        Ok(hover::hover(&names, offset, &self.workspace, &self.checks).map(|(place, text)| Hover {
            contents: HoverContents::Markup(markdown(text)),
            range: Some(self.range(&file, &place)),
        }))
    }

    fn completion(&self, params: CompletionParams) -> Answer<Option<CompletionResponse>> {
        let (file, names, offset) = self.cursor(&params.text_document_position)?;
        let (typed, candidates) = completion::candidates(&names, offset);
        let range = self.range(&file, &typed);
        let item = |candidate: completion::Candidate| CompletionItem {
            text_edit: Some(TextEdit::new(range, candidate.text.clone()).into()),
            label: candidate.text,
            kind: Some(candidate.kind),
            detail: candidate.detail,
            documentation: candidate.documentation.map(|text| Documentation::MarkupContent(markdown(text))),
            ..CompletionItem::default()
        };
        Ok(Some(CompletionResponse::Array(candidates.into_iter().map(item).collect())))
    }

    #[expect(deprecated, reason = "both structs have a field that is so marked, and no constructor")]
    fn outline(&self, params: DocumentSymbolParams) -> Answer<Option<DocumentSymbolResponse>> {
        let file = self.file(&params.text_document.uri)?;
        let (name, kind) = (|rule: &Rule| file.slice(&rule.name).to_owned(), SymbolKind::FUNCTION);
        let nested = |rule: &Rule| DocumentSymbol {
            name: name(rule),
            detail: rule.ty.as_ref().map(|ty| file.slice(ty).to_owned()),
            kind,
            tags: None,
            deprecated: None,
            range: self.range(&file, &rule.place),
            selection_range: self.range(&file, &rule.name),
            children: None,
        };
        let flat = |rule: &Rule| SymbolInformation {
            name: name(rule),
            kind,
            tags: None,
            deprecated: None,
            location: self.location(&file, &rule.place),
            container_name: None,
        };
        Ok(Some(match self.client.nests_symbols {
            true => DocumentSymbolResponse::Nested(file.sketch.rules.iter().map(nested).collect()),
            false => DocumentSymbolResponse::Flat(file.sketch.rules.iter().map(flat).collect()),
        }))
    }

    fn semantic_tokens(&self, params: SemanticTokensParams) -> Answer<Option<SemanticTokensResult>> {
        let file = self.file(&params.text_document.uri)?;
        let (mut data, mut last) = (Vec::new(), Position::default());
        for highlight in highlights(&Names::of(&file, &self.workspace)) {
            let ty = TYPES.iter().position(|ty| *ty == highlight.ty).expect("the legend has each type");
            let modifier = MODIFIERS.iter().position(|modifier| Some(modifier) == highlight.modifier.as_ref());
            let mut start = self.position(&file, highlight.place.start);
            // Few clients take a token that spans lines.
            for line in file.slice(&highlight.place).split('\n') {
                if !line.is_empty() {
                    data.push(SemanticToken {
                        delta_line: start.line - last.line,
                        delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                        length: self.client.encoding.length(line) as u32,
                        token_type: ty as u32,
                        token_modifiers_bitset: modifier.map_or(0, |bit| 1 << bit),
                    });
                    last = start;
                }
                start = Position::new(start.line + 1, 0);
            }
        }
        Ok(Some(SemanticTokens { result_id: None, data }.into()))
    }

    /// Those of the diagnostics on the lines of the range, since the cursor is seldom right on a mistake.
    fn quick_fixes(&self, params: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
        let file = self.file(&params.text_document.uri)?;
        let is_asked_for = params.context.only.is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX));
        let mut actions = Vec::new();
        for finding in self.checks.findings.get(&file.id).into_iter().flatten().filter(|_| is_asked_for) {
            let Range { start, end } = self.range(&file, &finding.place);
            let is_near = start.line <= params.range.end.line && params.range.start.line <= end.line;
            let is_under_cursor = start <= params.range.end && params.range.start <= end;
            let Some(fix) = finding.fix.as_ref().filter(|_| is_near) else { continue };
            actions.push(CodeAction {
                title: fix.title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![self.diagnostic(finding)]),
                edit: Some(self.workspace_edit(&[(file.clone(), vec![fix.edit.clone()])])),
                is_preferred: Some(is_under_cursor),
                ..CodeAction::default()
            });
        }
        actions.sort_by_key(|action| action.is_preferred == Some(false));
        Ok(Some(actions.into_iter().map(Into::into).collect()))
    }

    /// A file with a mistake gets no edit and no error, as this may be asked at every save.
    fn formatting(&self, params: DocumentFormattingParams) -> Answer<Option<Vec<TextEdit>>> {
        let file = self.file(&params.text_document.uri)?;
        match format(&file.path, &file.text, &self.workspace) {
            Ok(text) if text == file.text => Ok(Some(Vec::new())),
            Ok(text) => Ok(Some(vec![self.text_edit(&file, &Edit { place: 0..file.text.len(), text })])),
            Err(Unformatted::Abnf(_) | Unformatted::Mistakes(_)) => Ok(None),
            Err(refusal) => Err(error(ErrorCode::RequestFailed, refusal.to_string())),
        }
    }

    fn workspace_edit(&self, edits: &[FileEdits]) -> WorkspaceEdit {
        let of_file =
            |(file, edits): &FileEdits| (self.uri(file), edits.iter().map(|edit| self.text_edit(file, edit)).collect());
        WorkspaceEdit::new(edits.iter().map(of_file).collect())
    }
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}
