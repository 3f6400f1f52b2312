//! What the server can do, and what it needs to know of the client.

use std::path::PathBuf;

use lsp_types::{
    CodeLensOptions, CompletionOptions, ExecuteCommandOptions, InitializeResult, OneOf,
    RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, SignatureHelpOptions, TextDocumentSyncKind, TextDocumentSyncOptions,
    WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};
use serde_json::Value;

use crate::settings::Checking;
use crate::{requests, run, uri};

pub(crate) struct Client {
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) watches_files: bool,
    pub(crate) shows_progress: bool,
    /// Or what is wrong with them.
    pub(crate) run: Result<run::Settings, String>,
    pub(crate) checking: Result<Checking, String>,
}

impl Client {
    /// Reads only what it needs, so that nothing else in the parameters can be in the way.
    pub(crate) fn new(mut params: Value) -> Self {
        uri::mend_all(&mut params);
        let path = |uri: &Value| uri::to_path(&uri.as_str()?.parse().ok()?);
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<PathBuf> = listed.filter_map(|folder| path(&folder["uri"])).collect();
        if folders.is_empty() {
            folders.extend(
                path(&params["rootUri"]).or_else(|| params["rootPath"].as_str().map(Into::into)),
            );
        }
        let can = |pointer| params["capabilities"].pointer(pointer) == Some(&Value::Bool(true));
        Self {
            folders,
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            shows_progress: can("/window/workDoneProgress"),
            run: run::Settings::new(&params["initializationOptions"]),
            checking: Checking::new(&params["initializationOptions"]),
        }
    }
}

pub(crate) fn of_server() -> InitializeResult {
    let strings = |all: &[&str]| all.iter().map(|&it| it.to_owned()).collect::<Vec<_>>();
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: requests::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    let capabilities = ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(strings(&["."])),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(strings(&["(", ","])),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        document_formatting_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: strings(&[run::COMMAND]),
            ..Default::default()
        }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    InitializeResult {
        capabilities,
        server_info: Some(ServerInfo { name: "sstc".to_owned(), version }),
    }
}
