import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const PATIENCE_MS = 40_000;
const RETRY_MS = 50;

export const run = (command, ...args) => vscode.commands.executeCommand(command, ...args);
export const extension = () => vscode.extensions.getExtension('ownlint.ownlint');
export const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

/** Repeats `attempt` until its assertions hold. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(RETRY_MS);
    }
  }
}

/** `name` starts with a folder of the workspace: `app` or `library`. */
export function write(name, text) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '..', name);
  writeFileSync(uri.fsPath, text);
  return uri;
}

export async function open(name, text) {
  const editor = await vscode.window.showTextDocument(write(name, text), { preview: false });
  await extension().activate();
  return editor.document;
}

export async function closeAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  await run('workbench.action.closeAllEditors');
  await run('notifications.clearAll');
}

export const ours = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'ownlint');

/** Waits until the file's errors and warnings are of exactly these rules, and returns them. */
export function squiggles({ uri }, ...rules) {
  return eventually(() => {
    const shown = ours(uri).filter(({ severity }) => severity !== vscode.DiagnosticSeverity.Hint);
    assert.deepEqual(shown.map(({ code }) => code.value), rules);
    return shown;
  });
}

export function rangeOf(document, text) {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `no '${text}' in the document`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export async function replace(document, text, newText) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), newText);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function putCursor(document, text) {
  const { start } = rangeOf(document, text);
  return vscode.window.showTextDocument(document, { selection: new vscode.Range(start, start) });
}

/** The hover's Markdown, with the file's own URI as `FILE`. */
export async function hoverAt(document, text) {
  const hovers = await run('vscode.executeHoverProvider', document.uri, rangeOf(document, text).start);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value.replaceAll(document.uri.toString(), 'FILE').replace(/command:ownlint\.showFinding[^)]*/g, 'TOUR'))).join('\n');
}

/** The editor cancels a request for actions when diagnostics arrive, so this asks until there are some. */
export function actionsAt(document, range, kind) {
  return eventually(async () => {
    const actions = await run('vscode.executeCodeActionProvider', document.uri, range, kind);
    assert.notEqual(actions.length, 0);
    return actions;
  });
}

/** Runs `test` with a setting changed: for the user, or with `folder` for that folder alone. */
export async function withSetting({ key, value, folder, language }, test) {
  const settings = vscode.workspace.getConfiguration(undefined, language ? { languageId: language } : folder);
  const target = folder ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Global;
  await settings.update(key, value, target, Boolean(language));
  try {
    await test();
  } finally {
    await settings.update(key, undefined, target, Boolean(language));
  }
}

export const statusSays = (detail) => eventually(() => assert.equal(extension().exports.status.detail, detail));
