//! The requests that are answered from the database. A document that the server does not have
//! gets the result `null`.

mod editing;
mod information;
mod navigation;
mod structure;

use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use lsp_types::{Documentation, MarkupContent, MarkupKind, TextDocumentPositionParams};
use serde_json::Value;
use sstc_check::FileId;

pub(crate) use structure::legend;

use crate::transport::{Failure, Reply, parse};
use crate::workspace::Workspace;

pub(crate) fn answer(workspace: &mut Workspace, method: &str, params: Value) -> Reply<Value> {
    macro_rules! route {
        ($($request:ident => $handler:expr,)*) => {
            match method {
                $(request::$request::METHOD => {
                    let result: <request::$request as Request>::Result =
                        $handler(workspace, parse(params)?)?;
                    serde_json::to_value(result).map_err(|error| error.to_string().into())
                })*
                _ => {
                    let message = format!("sstc does not serve `{method}`");
                    Err(Failure(ErrorCode::MethodNotFound, message))
                }
            }
        };
    }
    route! {
        GotoDefinition => sure(navigation::definition),
        References => sure(navigation::references),
        DocumentHighlightRequest => sure(navigation::highlights),
        WorkspaceSymbolRequest => sure(structure::workspace_symbols),
        DocumentSymbolRequest => sure(structure::document_symbols),
        SemanticTokensFullRequest => sure(structure::semantic_tokens),
        FoldingRangeRequest => sure(structure::folds),
        CodeLensRequest => sure(structure::lenses),
        HoverRequest => sure(information::hover),
        SignatureHelpRequest => sure(information::signature_help),
        InlayHintRequest => sure(information::hints),
        Completion => sure(editing::completion),
        CodeActionRequest => sure(editing::code_actions),
        Formatting => sure(editing::format),
        PrepareRenameRequest => editing::prepare_rename,
        Rename => editing::rename,
    }
}

/// For a handler that cannot fail.
fn sure<P, R>(handler: fn(&Workspace, P) -> R) -> impl Fn(&Workspace, P) -> Reply<R> {
    move |workspace, params| Ok(handler(workspace, params))
}

/// The place in the text that is checked.
fn cursor(workspace: &Workspace, params: &TextDocumentPositionParams) -> Option<(FileId, u32)> {
    let (file, offset) = written_cursor(workspace, params)?;
    workspace.db.checked_place(file, offset)
}

fn written_cursor(
    workspace: &Workspace,
    params: &TextDocumentPositionParams,
) -> Option<(FileId, u32)> {
    let file = workspace.file(&params.text_document.uri)?;
    Some((file, workspace.lines(file).offset(params.position)))
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

fn documentation(doc: Option<String>) -> Option<Documentation> {
    doc.map(|doc| Documentation::MarkupContent(markdown(doc)))
}
