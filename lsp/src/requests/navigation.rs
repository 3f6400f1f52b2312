//! Definition, references, and the uses of a name in one document.

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse,
    Location, ReferenceParams,
};

use super::{cursor, written_cursor};
use crate::workspace::Workspace;

pub(super) fn definition(
    workspace: &Workspace,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (db, params) = (&workspace.db, &params.text_document_position_params);
    let of_name =
        || cursor(workspace, params).and_then(|(file, offset)| db.definition(file, offset));
    let (file, offset) = written_cursor(workspace, params)?;
    workspace.locations(db.macro_definition(file, offset).or_else(of_name)).pop().map(Into::into)
}

pub(super) fn references(workspace: &Workspace, params: ReferenceParams) -> Option<Vec<Location>> {
    let (file, offset) = cursor(workspace, &params.text_document_position)?;
    let all = workspace.db.references(file, offset).into_iter();
    let wanted = all.filter(|it| params.context.include_declaration || !it.is_declaration);
    let mut places: Vec<_> = wanted.map(|it| workspace.db.written(it.location)).collect();
    places.sort();
    places.dedup();
    Some(workspace.locations(places))
}

pub(super) fn highlights(
    workspace: &Workspace,
    params: DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let (file, offset) = cursor(workspace, &params.text_document_position_params)?;
    let view = workspace.view_of(&params.text_document_position_params.text_document.uri)?;
    let references = workspace.db.references_in_file(file, offset);
    let ranges = references.iter().filter_map(|it| view.spelt(it.location));
    Some(ranges.map(|range| DocumentHighlight { range, kind: None }).collect())
}
