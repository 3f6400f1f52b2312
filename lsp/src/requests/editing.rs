//! What changes the text: completion, code actions, rename and formatting.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CompletionItem,
    CompletionItemKind, CompletionParams, CompletionResponse, DocumentFormattingParams, Location,
    PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};
use sstc_check::Span;
use sstc_check::ide::{Completion, Fix, SymbolKind};

use super::{cursor, documentation};
use crate::diagnostics;
use crate::transport::Reply;
use crate::workspace::Workspace;

pub(super) fn completion(
    workspace: &Workspace,
    params: CompletionParams,
) -> Option<CompletionResponse> {
    let (file, offset) = cursor(workspace, &params.text_document_position)?;
    let convert = |(index, item): (usize, Completion)| CompletionItem {
        kind: Some(completion_kind(item.kind)),
        insert_text: item.is_key.then(|| format!("{} := ", item.name)),
        label: item.name,
        detail: item.detail,
        documentation: documentation(item.doc),
        sort_text: Some(format!("{index:05}")),
        ..Default::default()
    };
    let items = workspace.db.completions(file, offset).into_iter().enumerate();
    Some(CompletionResponse::Array(items.map(convert).collect()))
}

fn completion_kind(kind: SymbolKind) -> CompletionItemKind {
    match kind {
        SymbolKind::Module => CompletionItemKind::MODULE,
        SymbolKind::Type => CompletionItemKind::STRUCT,
        SymbolKind::Constant | SymbolKind::ModuleParameter => CompletionItemKind::CONSTANT,
        SymbolKind::Template => CompletionItemKind::VALUE,
        SymbolKind::Function | SymbolKind::Test => CompletionItemKind::FUNCTION,
        SymbolKind::Parameter | SymbolKind::Variable => CompletionItemKind::VARIABLE,
        SymbolKind::Timer => CompletionItemKind::EVENT,
        SymbolKind::Port => CompletionItemKind::INTERFACE,
        SymbolKind::Field => CompletionItemKind::FIELD,
        SymbolKind::Enumerator => CompletionItemKind::ENUM_MEMBER,
        SymbolKind::Label | SymbolKind::Step | SymbolKind::Keyword => CompletionItemKind::KEYWORD,
    }
}

pub(super) fn code_actions(
    workspace: &Workspace,
    params: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let uri = params.text_document.uri;
    let is_wanted = params.context.only.is_none_or(|only| only.contains(&CodeActionKind::QUICKFIX));
    let file =
        workspace.file(&uri).filter(|&file| is_wanted && workspace.document(file).is_some())?;
    let view = workspace.view(file);
    let convert = |Fix { title, span, text, diagnostic }| {
        let edit = TextEdit::new(view.spelt(view.checked(span))?, text);
        Some(CodeActionOrCommand::CodeAction(CodeAction {
            title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: diagnostic.map(|it| vec![diagnostics::convert(workspace, &view, &it)]),
            edit: Some(workspace_edit([(uri.clone(), edit)])),
            ..Default::default()
        }))
    };
    let fixes = view.checked_span(params.range).map(|span| workspace.db.fixes(file, span));
    Some(fixes.into_iter().flatten().filter_map(convert).collect())
}

fn workspace_edit(edits: impl IntoIterator<Item = (Uri, TextEdit)>) -> WorkspaceEdit {
    let mut all = WorkspaceEdit::default();
    for (uri, edit) in edits {
        all.changes.get_or_insert_default().entry(uri).or_default().push(edit);
    }
    all
}

pub(super) fn prepare_rename(
    workspace: &Workspace,
    params: TextDocumentPositionParams,
) -> Reply<Option<PrepareRenameResponse>> {
    let Some((file, offset)) = cursor(workspace, &params) else { return Ok(None) };
    let span = workspace.db.renamable(file, offset)?;
    let view = workspace.view_of(&params.text_document.uri);
    let range = view.and_then(|view| view.spelt(sstc_check::Location { file, span }));
    Ok(range.map(PrepareRenameResponse::Range))
}

pub(super) fn rename(
    workspace: &mut Workspace,
    params: RenameParams,
) -> Reply<Option<WorkspaceEdit>> {
    // An edit made for a text that has changed since would spoil the file.
    workspace.scan();
    let Some((file, offset)) = cursor(workspace, &params.text_document_position) else {
        return Ok(None);
    };
    let places = workspace.db.rename(file, offset, &params.new_name)?;
    let edit = |Location { uri, range }| (uri, TextEdit::new(range, params.new_name.clone()));
    Ok(Some(workspace_edit(workspace.locations(places).into_iter().map(edit))))
}

/// One edit, from the first difference to the last. A text that does not parse gets none.
pub(super) fn format(
    workspace: &Workspace,
    params: DocumentFormattingParams,
) -> Option<Vec<TextEdit>> {
    let file = workspace.file(&params.text_document.uri)?;
    let old = workspace.db.source(file).1;
    let new = workspace.db.format(file).ok()?;
    if old == new {
        return Some(Vec::new());
    }
    let start = shared_length(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let kept =
        shared_length(old_rest.split_inclusive('\n').rev(), new_rest.split_inclusive('\n').rev());
    let range = workspace.lines(file).range(Span::new(start as u32, (old.len() - kept) as u32));
    Some(vec![TextEdit::new(range, new[start..new.len() - kept].to_owned())])
}

fn shared_length<'a>(a: impl Iterator<Item = &'a str>, b: impl Iterator<Item = &'a str>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum()
}
