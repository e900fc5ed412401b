import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { type LanguageClient, WorkDoneProgress } from 'vscode-languageclient/node';
import type { WorkspaceSummary } from '../../server/src/lsp/protocol';
import { count, request } from './connection';

export function registerCheckWorkspace(client: LanguageClient): vscode.Disposable {
  let underWay: Thenable<WorkspaceSummary | undefined> | undefined;
  return vscode.commands.registerCommand('ownlint.checkWorkspace', async () => {
    if (!vscode.workspace.workspaceFolders?.length) {
      void vscode.window.showInformationMessage('ownlint: open a folder first.');
      return undefined;
    }
    const options = { location: vscode.ProgressLocation.Notification, title: 'ownlint: checking the workspace', cancellable: true };
    underWay ??= vscode.window.withProgress(options, (progress, token) =>
      check(client, progress, token).finally(() => (underWay = undefined)),
    );
    return underWay;
  });
}

async function check(
  client: LanguageClient,
  progress: vscode.Progress<{ message?: string; increment?: number }>,
  token: vscode.CancellationToken,
): Promise<WorkspaceSummary | undefined> {
  const workDoneToken = randomUUID();
  let shown = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind !== 'report' || step.percentage === undefined) return;
    progress.report({ message: step.message, increment: step.percentage - shown });
    shown = step.percentage;
  });
  try {
    const summary = await request(client, 'ownlint/checkWorkspace', { workDoneToken }, token);
    if (summary.findings > 0) await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
    void vscode.window.showInformationMessage(`ownlint: ${count(summary.findings, 'problem')} in ${count(summary.files, 'file')} checked.`);
    return summary;
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}
