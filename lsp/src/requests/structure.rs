//! Views of a whole document or workspace: symbols, semantic tokens, folds and lenses.

use lsp_types::{
    CodeLens, CodeLensParams, Command, DocumentSymbol, DocumentSymbolParams,
    DocumentSymbolResponse, FoldingRange, FoldingRangeKind, FoldingRangeParams, OneOf, Position,
    Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensResult, WorkspaceSymbol,
    WorkspaceSymbolParams, WorkspaceSymbolResponse,
};
use sstc_check::ide::{Fold, FoldKind, Highlight, Part, SymbolKind};

use crate::run;
use crate::view::View;
use crate::workspace::Workspace;

pub(super) fn document_symbols(
    workspace: &Workspace,
    params: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let file = workspace.file(&params.text_document.uri)?;
    Some(symbols(&workspace.view(file), workspace.db.structure(file)).into())
}

/// Clients refuse a symbol with no name, which a half-typed module has.
#[expect(deprecated, reason = "the field must be given")]
fn symbols(view: &View<'_>, parts: Vec<Part>) -> Vec<DocumentSymbol> {
    let convert = |part: Part| {
        let selection_range = view.own_range(view.checked(part.name_span))?;
        let extent = view.range(view.checked(part.extent));
        Some(DocumentSymbol {
            name: if part.name.is_empty() { "?".to_owned() } else { part.name },
            detail: None,
            kind: symbol_kind(part.kind),
            tags: None,
            deprecated: None,
            range: Range::new(
                extent.start.min(selection_range.start),
                extent.end.max(selection_range.end),
            ),
            selection_range,
            children: Some(symbols(view, part.children)),
        })
    };
    parts.into_iter().filter_map(convert).collect()
}

pub(super) fn workspace_symbols(
    workspace: &Workspace,
    params: WorkspaceSymbolParams,
) -> Option<WorkspaceSymbolResponse> {
    let found = workspace.db.search(&params.query);
    let locations = workspace.locations(found.iter().map(|it| it.location));
    let symbols = found.into_iter().zip(locations).map(|(found, location)| WorkspaceSymbol {
        name: found.name,
        kind: symbol_kind(found.kind),
        tags: None,
        container_name: Some(found.module),
        location: OneOf::Left(location),
        data: None,
    });
    Some(WorkspaceSymbolResponse::Nested(symbols.collect()))
}

fn symbol_kind(kind: SymbolKind) -> lsp_types::SymbolKind {
    use lsp_types::SymbolKind as Lsp;
    match kind {
        SymbolKind::Module => Lsp::MODULE,
        SymbolKind::Type => Lsp::STRUCT,
        SymbolKind::Constant | SymbolKind::ModuleParameter => Lsp::CONSTANT,
        SymbolKind::Template => Lsp::OBJECT,
        SymbolKind::Function => Lsp::FUNCTION,
        SymbolKind::Test => Lsp::METHOD,
        SymbolKind::Parameter | SymbolKind::Variable | SymbolKind::Timer => Lsp::VARIABLE,
        SymbolKind::Port => Lsp::INTERFACE,
        SymbolKind::Field => Lsp::FIELD,
        SymbolKind::Enumerator => Lsp::ENUM_MEMBER,
        SymbolKind::Label | SymbolKind::Step | SymbolKind::Keyword => Lsp::EVENT,
    }
}

const TOKEN_TYPES: [SemanticTokenType; 9] = [
    SemanticTokenType::NAMESPACE,
    SemanticTokenType::TYPE,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PROPERTY,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::NUMBER,
    SemanticTokenType::KEYWORD,
];

pub(crate) fn legend() -> SemanticTokensLegend {
    use SemanticTokenModifier as Modifier;
    let token_modifiers =
        vec![Modifier::DECLARATION, Modifier::READONLY, Modifier::DEFAULT_LIBRARY];
    SemanticTokensLegend { token_types: TOKEN_TYPES.into(), token_modifiers }
}

fn token_type(kind: SymbolKind) -> u32 {
    let wanted = match kind {
        SymbolKind::Module => SemanticTokenType::NAMESPACE,
        SymbolKind::Type => SemanticTokenType::TYPE,
        SymbolKind::Function | SymbolKind::Test | SymbolKind::Template => {
            SemanticTokenType::FUNCTION
        }
        SymbolKind::Parameter => SemanticTokenType::PARAMETER,
        SymbolKind::Field => SemanticTokenType::PROPERTY,
        SymbolKind::Enumerator => SemanticTokenType::ENUM_MEMBER,
        SymbolKind::Step => SemanticTokenType::NUMBER,
        SymbolKind::Keyword => SemanticTokenType::KEYWORD,
        _ => SemanticTokenType::VARIABLE,
    };
    TOKEN_TYPES.iter().take_while(|known| **known != wanted).count() as u32
}

pub(super) fn semantic_tokens(
    workspace: &Workspace,
    params: SemanticTokensParams,
) -> Option<SemanticTokensResult> {
    let file = workspace.file(&params.text_document.uri)?;
    let (view, mut previous) = (workspace.view(file), Position::default());
    let all = workspace.db.highlights(file).into_iter();
    let mut all: Vec<_> =
        all.filter_map(|it| Some((view.spelt(view.checked(it.span))?, it))).collect();
    // A macro may repeat its arguments, in any order.
    all.sort_by_key(|(range, _)| range.start);
    all.dedup_by_key(|(range, _)| range.start);
    let convert = |(range, Highlight { kind, is_declaration, in_stdlib, .. }): (Range, _)| {
        let is_read_only = matches!(
            kind,
            SymbolKind::Constant | SymbolKind::ModuleParameter | SymbolKind::Template
        );
        // A token cannot span lines, as a name of two words may.
        let range = Some(range).filter(|range| range.start.line == range.end.line)?;
        let before = std::mem::replace(&mut previous, range.start);
        let origin = if before.line == range.start.line { before.character } else { 0 };
        Some(SemanticToken {
            delta_line: range.start.line - before.line,
            delta_start: range.start.character - origin,
            length: range.end.character - range.start.character,
            token_type: token_type(kind),
            // In the order of the legend.
            token_modifiers_bitset: u32::from(is_declaration)
                | u32::from(is_read_only) << 1
                | u32::from(in_stdlib) << 2,
        })
    };
    let data = all.into_iter().filter_map(convert).collect();
    Some(SemanticTokens { result_id: None, data }.into())
}

pub(super) fn folds(
    workspace: &Workspace,
    params: FoldingRangeParams,
) -> Option<Vec<FoldingRange>> {
    let file = workspace.file(&params.text_document.uri)?;
    let view = workspace.view(file);
    let convert = |(range, kind): (Range, _)| FoldingRange {
        start_line: range.start.line,
        end_line: range.end.line,
        kind: match kind {
            FoldKind::Brackets => None,
            FoldKind::Comments => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
        },
        ..Default::default()
    };
    let all = workspace.db.folds(file).into_iter();
    let all = all
        .filter_map(|Fold { span, kind }| Some((view.own_range(view.checked(span))?, kind)))
        .map(convert);
    let mut folds: Vec<_> = all.filter(|fold| fold.start_line < fold.end_line).collect();
    folds.dedup_by_key(|fold| fold.start_line);
    Some(folds)
}

pub(super) fn lenses(workspace: &Workspace, params: CodeLensParams) -> Option<Vec<CodeLens>> {
    let uri = params.text_document.uri;
    let file = workspace.file(&uri)?;
    let view = workspace.view(file);
    let lenses = workspace.db.tests(file).into_iter().map(|test| {
        let arguments = vec![uri.as_str().into(), run::qualified_name(workspace, &test).into()];
        let command = Command::new("Run".to_owned(), run::COMMAND.to_owned(), Some(arguments));
        CodeLens { range: view.range(test.location), command: Some(command), data: None }
    });
    Some(lenses.collect())
}
