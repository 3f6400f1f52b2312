//! Hover, signature help and inlay hints.

use lsp_types::{
    Hover, HoverContents, HoverParams, InlayHint, InlayHintKind, InlayHintParams,
    ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams, SignatureInformation,
};
use sstc_check::ide::{Hint, HintKind};

use super::{cursor, documentation, markdown};
use crate::workspace::Workspace;

const OCTETS_IN_LINE: usize = 16;

pub(super) fn hover(workspace: &Workspace, params: HoverParams) -> Option<Hover> {
    let (file, offset) = cursor(workspace, &params.text_document_position_params)?;
    let hover = workspace.db.hover(file, offset)?;
    let owner = hover.owner.map(|owner| format!("// in {owner}\n")).unwrap_or_default();
    let sections = [
        Some(fenced("sst", &format!("{owner}{}", hover.declaration))),
        hover.doc,
        hover.value.map(|value| format!("Value:\n{}", fenced("sst", &value))),
        hover.octets.map(|octets| format!("Encoded:\n{}", fenced("text", &hex(&octets)))),
    ];
    let text = sections.into_iter().flatten().collect::<Vec<_>>().join("\n\n");
    let range = Some(workspace.lines(file).range(hover.span));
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
    let file = workspace.file(&params.text_document.uri)?;
    let lines = workspace.lines(file);
    let convert = |Hint { offset, kind, text }| {
        let (label, lsp_kind) = match kind {
            HintKind::Type => (format!(": {text}"), InlayHintKind::TYPE),
            HintKind::Name => (format!("{text} :="), InlayHintKind::PARAMETER),
        };
        InlayHint {
            position: lines.position(offset),
            label: label.into(),
            kind: Some(lsp_kind),
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: Some(kind == HintKind::Name),
            data: None,
        }
    };
    Some(workspace.db.hints(file, lines.span(params.range)).into_iter().map(convert).collect())
}
