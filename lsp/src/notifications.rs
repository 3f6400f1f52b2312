//! What the client tells the server without wanting a reply.

use lsp_server::Notification;
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidOpenTextDocument, Initialized, Notification as _,
    WorkDoneProgressCancel,
};
use lsp_types::request::RegisterCapability;
use lsp_types::{
    DidChangeTextDocumentParams, DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, Registration, RegistrationParams,
    WorkDoneProgressCancelParams, WorkspaceFolder,
};
use serde_json::json;

use crate::server::Server;
use crate::transport::{Reply, cancelled_id, parse};
use crate::uri;

impl Server {
    pub(crate) fn notification(&mut self, notification: Notification) -> Reply<()> {
        let cancelled = cancelled_id(&notification);
        let Notification { method, params } = notification;
        match method.as_str() {
            Initialized::METHOD if self.client.watches_files => self.watch_files(),
            DidOpenTextDocument::METHOD => {
                self.workspace.open(parse::<DidOpenTextDocumentParams>(params)?.text_document);
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } = parse(params)?;
                self.workspace.change(&text_document.uri, text_document.version, content_changes);
            }
            DidCloseTextDocument::METHOD => {
                self.workspace
                    .close(&parse::<DidCloseTextDocumentParams>(params)?.text_document.uri);
            }
            DidChangeWatchedFiles::METHOD => {
                let DidChangeWatchedFilesParams { changes } = parse(params)?;
                changes.iter().for_each(|change| self.workspace.distrust(&change.uri));
                self.scan();
            }
            DidChangeWorkspaceFolders::METHOD => self.change_folders(parse(params)?),
            Cancel::METHOD => {
                self.runs.cancel(&self.transport, |run| Some(&run.request) == cancelled.as_ref());
            }
            WorkDoneProgressCancel::METHOD => {
                let WorkDoneProgressCancelParams { token } = parse(params)?;
                self.runs.cancel(&self.transport, |run| run.progress.as_ref() == Some(&token));
            }
            _ => {}
        }
        Ok(())
    }

    fn watch_files(&mut self) {
        let registration = Registration {
            id: "sources".to_owned(),
            method: DidChangeWatchedFiles::METHOD.to_owned(),
            register_options: Some(
                json!({ "watchers": [{ "globPattern": "**/*.{sst,ttcn,ttcn3,ttcnpp,ttcnin,asn,asn1}" }] }),
            ),
        };
        self.transport.request::<RegisterCapability>(RegistrationParams {
            registrations: vec![registration],
        });
    }

    fn change_folders(
        &mut self,
        DidChangeWorkspaceFoldersParams { event }: DidChangeWorkspaceFoldersParams,
    ) {
        let paths = |folders: &[WorkspaceFolder]| -> Vec<_> {
            folders.iter().filter_map(|folder| uri::to_path(&folder.uri)).collect()
        };
        let removed = paths(&event.removed);
        self.workspace.folders.retain(|folder| !removed.contains(folder));
        self.workspace.folders.extend(paths(&event.added));
        self.scan();
    }
}
