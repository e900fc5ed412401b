import { posix } from 'node:path';
import * as vscode from 'vscode';
import { type LanguageClient, TextEdit } from 'vscode-languageclient/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SettingsInUse } from '../../server/src/workspace/types';
import { count, cppCommand, request, statusOf } from './connection';

const PREVIEW_SCHEME = 'ownlint-preview';

interface PreviewedFile {
  document: vscode.TextDocument;
  before: string;
  after: string;
  preview: vscode.Uri;
}

interface Proposal {
  edit: vscode.WorkspaceEdit;
  files: PreviewedFile[];
}

/** The preview is a diff, not the refactoring panel: that lets single edits be unticked, and half a fix does not compile. */
function whyNotModern(settings: SettingsInUse | undefined): string {
  if (settings?.readAsC !== undefined) return ', since it is read as C';
  return settings?.standard === 'C++98' ? ', since it is built as C++98 or C++03' : '';
}

export function registerModernise(client: LanguageClient): vscode.Disposable[] {
  let pending: Proposal | undefined;
  let previews = 0;

  function setPending(proposal: Proposal | undefined): void {
    pending = proposal;
    void vscode.commands.executeCommand('setContext', 'ownlint.previewing', proposal !== undefined);
  }

  async function propose({ document }: vscode.TextEditor): Promise<void> {
    await discard();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const result = await request(client, 'ownlint/moderniseFile', { textDocument });
    if (!result) {
      const why = whyNotModern((await statusOf(client, document))?.settings);
      void vscode.window.showInformationMessage(`ownlint: nothing in this file can be modernised safely${why}.`);
      return;
    }
    const edit = await client.protocol2CodeConverter.asWorkspaceEdit(result);
    const files = await Promise.all(edit.entries().map(([uri, edits]) => previewFile(uri, edits, ++previews)));
    if (!client.validateWorkspaceEdit(result)) return refuseStale();
    const proposal = { edit, files };
    setPending(proposal);
    await showDiff(files);
    const message = `ownlint: apply these changes to ${count(files.length, 'file')}?`;
    void vscode.window.showInformationMessage(message, 'Apply', 'Discard').then((choice) => {
      if (pending === proposal && choice) void (choice === 'Apply' ? apply() : discard());
    });
  }

  async function apply(): Promise<void> {
    const proposal = pending;
    await discard();
    if (!proposal) return;
    // Closing the diff may have closed a document, and only an open one follows the disk.
    const current = await Promise.all(proposal.files.map(({ document }) => vscode.workspace.openTextDocument(document.uri)));
    if (proposal.files.some(({ before }, index) => current[index]?.getText() !== before)) return refuseStale();
    if (!(await vscode.workspace.applyEdit(proposal.edit))) void vscode.window.showErrorMessage('ownlint: the editor refused the changes.');
  }

  async function discard(): Promise<void> {
    setPending(undefined);
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(isPreview));
  }

  return [
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      provideTextDocumentContent: (uri) => pending?.files.find(({ preview }) => preview.query === uri.query)?.after,
    }),
    cppCommand('ownlint.moderniseFile', propose),
    vscode.commands.registerCommand('ownlint.applyModernisation', apply),
    vscode.commands.registerCommand('ownlint.discardModernisation', discard),
  ];
}

async function previewFile(uri: vscode.Uri, edits: vscode.TextEdit[], serial: number): Promise<PreviewedFile> {
  const document = await vscode.workspace.openTextDocument(uri);
  const before = document.getText();
  const after = TextDocument.applyEdits(
    TextDocument.create('', '', 0, before),
    edits.map((edit) => TextEdit.replace(edit.range, edit.newText)),
  );
  // The name's extension is what colours the preview.
  const path = document.isUntitled ? `/${posix.basename(uri.path)}.cpp` : uri.path;
  return { document, before, after, preview: vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: String(serial) }) };
}

/** One tab a file, the first in front. */
async function showDiff(files: PreviewedFile[]): Promise<void> {
  for (const { document, preview } of files.toReversed()) {
    const title = `${posix.basename(document.uri.path)} ↔ modernised`;
    await vscode.commands.executeCommand('vscode.diff', document.uri, preview, title, { preview: false });
  }
}

function isPreview({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputTextDiff && input.modified.scheme === PREVIEW_SCHEME;
}

function refuseStale(): void {
  void vscode.window.showWarningMessage(
    'ownlint: the code changed after the preview was made, so nothing was applied. Run the command again.',
  );
}
