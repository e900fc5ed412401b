import * as vscode from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import type { FileStatus } from '../../server/src/lsp/protocol';
import { createSettingsItem, summariseSettings } from './build-settings';
import { activeCppEditor, count, CPP_DOCUMENTS, cppCommand, statusOf, withoutIcons } from './connection';

/** The item is out of sight until pointed at, so it can wait for a pause in typing. */
const REFRESH_DELAY_MS = 250;

const SHOW_LOG = { title: 'Show Log', command: 'ownlint.showLog' };
const RESTART = { title: 'Restart', command: 'ownlint.restart' };
const SHOW_SKIPPED = { title: 'Details', command: 'ownlint.showSkipped' };

export interface StatusItems {
  status: vscode.LanguageStatusItem;
  settings: vscode.LanguageStatusItem;
}

export function registerStatus(context: vscode.ExtensionContext, client: LanguageClient): StatusItems {
  const settings = createSettingsItem(context, client);
  const item = vscode.languages.createLanguageStatusItem('ownlint.status', CPP_DOCUMENTS);
  item.name = item.text = 'ownlint';
  let timer: NodeJS.Timeout | undefined;

  async function refresh(): Promise<void> {
    const stopped = client.state !== State.Running && client.state !== State.Starting;
    item.busy = client.state === State.Starting;
    item.severity = stopped ? vscode.LanguageStatusSeverity.Error : vscode.LanguageStatusSeverity.Information;
    if (client.state !== State.Running) {
      item.detail = stopped ? 'the server has stopped' : 'starting';
      item.command = stopped ? RESTART : SHOW_LOG;
      return;
    }
    const editor = activeCppEditor();
    // A request lost with the server is followed by a change of state, and so by another refresh.
    const status = editor && (await statusOf(client, editor.document).catch(() => null));
    if (!status || editor !== activeCppEditor()) return;
    item.detail = summarise(status);
    settings.detail = summariseSettings(status.settings);
    item.command = status.skipped.length + status.missingIncludes.length > 0 ? SHOW_SKIPPED : SHOW_LOG;
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void refresh(), REFRESH_DELAY_MS);
  }

  context.subscriptions.push(
    item,
    { dispose: () => clearTimeout(timer) },
    client.onDidChangeState(refreshSoon),
    vscode.window.onDidChangeActiveTextEditor(refreshSoon),
    vscode.languages.onDidChangeDiagnostics(refreshSoon),
    cppCommand(SHOW_SKIPPED.command, (editor) => showSkipped(client, editor)),
  );
  return { status: item, settings };
}

/** Counts only: the status hover renders links and icons, so users' names stay out of it. */
function summarise({ state, functions, skipped, missingIncludes }: FileStatus): string {
  if (state === 'disabled') return 'turned off in the settings';
  if (state === 'excluded') return 'this file is excluded';
  if (skipped.some(({ name }) => name === undefined)) return 'this file was skipped';
  const parts = [
    skipped.length > 0 ? `${skipped.length} of ${count(functions, 'function')} skipped` : `${count(functions, 'function')} checked`,
  ];
  if (missingIncludes.length > 0) parts.push(`${count(missingIncludes.length, 'include')} not found`);
  return parts.join(', ');
}

async function showSkipped(client: LanguageClient, editor: vscode.TextEditor): Promise<void> {
  const status = await statusOf(client, editor.document);
  const places = [
    ...(status?.skipped ?? []).map(({ name, reason, range }) => ({
      label: withoutIcons(name ?? 'This file'),
      detail: withoutIcons(reason),
      range,
    })),
    ...(status?.missingIncludes ?? []).map(({ name, range }) => ({
      label: withoutIcons(`#include "${name}"`),
      detail: 'Not found. Add its folder to includePaths.',
      range,
    })),
  ];
  if (places.length === 0) {
    void vscode.window.showInformationMessage(`ownlint: ${status ? summarise(status) : 'this file is not checked'}.`);
    return;
  }
  const place = await vscode.window.showQuickPick(places, { title: 'ownlint: what was not analysed' });
  if (place) await vscode.window.showTextDocument(editor.document, { selection: client.protocol2CodeConverter.asRange(place.range) });
}
