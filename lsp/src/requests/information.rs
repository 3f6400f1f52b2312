//! Hover, signature help and inlay hints.

use lsp_types::{
    Hover, HoverContents, HoverParams, InlayHint, InlayHintKind, InlayHintParams,
    ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams, SignatureInformation,
};
use sstc_check::ide::{Hint, HintKind};
use sstc_check::{Location, Span};

use super::{cursor, documentation, markdown, written_cursor};
use crate::workspace::Workspace;

const OCTETS_IN_LINE: usize = 16;

pub(super) fn hover(workspace: &Workspace, params: HoverParams) -> Option<Hover> {
    let (db, params) = (&workspace.db, &params.text_document_position_params);
    let (written, offset) = written_cursor(workspace, params)?;
    let of_name =
        || cursor(workspace, params).and_then(|(file, at)| Some((file, db.hover(file, at)?)));
    let (file, hover) = db.macro_hover(written, offset).map(|it| (written, it)).or_else(of_name)?;
    let owner = hover.owner.map(|owner| format!("// in {owner}\n")).unwrap_or_default();
    let sections = [
        Some(fenced("sst", &format!("{owner}{}", hover.declaration))),
        hover.doc,
        hover.value.map(|value| format!("Value:\n{}", fenced("sst", &value))),
        hover.octets.map(|octets| format!("Encoded:\n{}", fenced("text", &hex(&octets)))),
    ];
    let text = sections.into_iter().flatten().collect::<Vec<_>>().join("\n\n");
    let range = Some(workspace.view(written).range(Location { file, span: hover.span }));
    Some(Hover { contents: HoverContents::Markup(markdown(text)), range })
}

/// The fence is longer than any run of backticks in the code.
fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

fn hex(octets: &[u8]) -> String {
    let line =
        |octets: &[u8]| octets.iter().map(|it| format!("{it:02X}")).collect::<Vec<_>>().join(" ");
    octets.chunks(OCTETS_IN_LINE).map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn signature_help(
    workspace: &Workspace,
    params: SignatureHelpParams,
) -> Option<SignatureHelp> {
    let (file, offset) = cursor(workspace, &params.text_document_position_params)?;
    let help = workspace.db.signature_help(file, offset)?;
    let column = |offset: usize| help.label[..offset].encode_utf16().count() as u32;
    let parameters = help.parameters.iter().map(|range| ParameterInformation {
        label: ParameterLabel::LabelOffsets([column(range.start), column(range.end)]),
        documentation: None,
    });
    let active_parameter = Some(help.active as u32);
    let signature = SignatureInformation {
        parameters: Some(parameters.collect()),
        label: help.label,
        documentation: documentation(help.doc),
        active_parameter,
    };
    Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter })
}

pub(super) fn hints(workspace: &Workspace, params: InlayHintParams) -> Option<Vec<InlayHint>> {
    let view = workspace.view_of(&params.text_document.uri)?;
    let convert = |Hint { offset, kind, text }| {
        let (label, lsp_kind) = match kind {
            HintKind::Type => (format!(": {text}"), InlayHintKind::TYPE),
            HintKind::Name => (format!("{text} :="), InlayHintKind::PARAMETER),
        };
        Some(InlayHint {
            position: view.spelt(view.checked(Span::new(offset, offset)))?.start,
            label: label.into(),
            kind: Some(lsp_kind),
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: Some(kind == HintKind::Name),
            data: None,
        })
    };
    let within = view.checked_span(params.range).unwrap_or(Span::new(0, u32::MAX));
    let hints = workspace.db.hints(view.file, within).into_iter().filter_map(convert);
    Some(
        hints.filter(|it| (params.range.start..=params.range.end).contains(&it.position)).collect(),
    )
}
