//! Definition, references, and the uses of a name in one document.

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse,
    Location, ReferenceParams,
};

use super::cursor;
use crate::workspace::Workspace;

pub(super) fn definition(
    workspace: &Workspace,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (file, offset) = cursor(workspace, &params.text_document_position_params)?;
    workspace.locations(workspace.db.definition(file, offset)).pop().map(Into::into)
}

pub(super) fn references(workspace: &Workspace, params: ReferenceParams) -> Option<Vec<Location>> {
    let (file, offset) = cursor(workspace, &params.text_document_position)?;
    let all = workspace.db.references(file, offset).into_iter();
    let wanted = all.filter(|it| params.context.include_declaration || !it.is_declaration);
    Some(workspace.locations(wanted.map(|it| it.location)))
}

pub(super) fn highlights(
    workspace: &Workspace,
    params: DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let (file, offset) = cursor(workspace, &params.text_document_position_params)?;
    let (references, lines) =
        (workspace.db.references_in_file(file, offset), workspace.lines(file));
    let ranges = references.iter().map(|it| lines.range(it.location.span));
    Some(ranges.map(|range| DocumentHighlight { range, kind: None }).collect())
}
