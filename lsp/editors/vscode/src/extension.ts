// Starts `sstc lsp`, and starts it afresh when a setting changes. The server does all the rest.

import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/** Restarts take turns, or two of them could each leave a server running. */
let lastRestart = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel("sstc");
  const restart = () => {
    lastRestart = lastRestart.then(stop).then(() => start(outputChannel));
    return lastRestart;
  };
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("sstc.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("sstc")) {
        await restart();
      }
    }),
  );
  await restart();
}

export function deactivate(): Promise<void> {
  return lastRestart.then(stop);
}

async function start(outputChannel: vscode.OutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("sstc");
  const command = locate(settings.get<string>("path")?.trim() || "sstc");
  const initializationOptions = {
    runTimeout: settings.get("runTimeout"),
    runArguments: settings.get("runArguments"),
    defines: settings.get("defines"),
    includeFolders: settings.get("includeFolders"),
    strict: settings.get("strict"),
  };
  const documentSelector = ["sst", "ttcn3"].map((language) => ({ scheme: "file", language }));
  const starting = new LanguageClient(
    "sstc",
    { command, args: ["lsp"] },
    { documentSelector, initializationOptions, outputChannel },
  );
  try {
    await starting.start();
    client = starting;
  } catch {
    void offerSetting(`Cannot start "${command} lsp". Put sstc in PATH, or set sstc.path.`);
  }
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  // It fails if the server has died or does not answer, and the client then ends the process.
  await stopping?.dispose().catch(() => undefined);
}

function locate(program: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const isBareName = path.basename(program) === program;
  return isBareName || folder === undefined ? program : path.resolve(folder, program);
}

async function offerSetting(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "sstc.path");
  }
}
