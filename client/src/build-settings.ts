import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { FileStatus } from '../../server/src/lsp/protocol';
import { describeOrigin, describeSettings } from '../../server/src/workspace/config/describe-settings';
import { CPP_DOCUMENTS, cppCommand, statusOf, withoutIcons } from './connection';

const SHOW_SETTINGS = { title: 'Details', command: 'ownlint.showBuildSettings' };

const shownPath = (path: string): string => vscode.workspace.asRelativePath(vscode.Uri.file(path));
/** The status hover renders links and icons, so a path there keeps only plain characters. */
const plainPath = (path: string): string => shownPath(path).replace(/[^\p{L}\p{N} ./_+-]/gu, '_');

export function createSettingsItem(context: vscode.ExtensionContext, client: LanguageClient): vscode.LanguageStatusItem {
  const item = vscode.languages.createLanguageStatusItem('ownlint.settings', CPP_DOCUMENTS);
  item.name = 'ownlint build settings';
  item.text = 'ownlint settings';
  item.command = SHOW_SETTINGS;
  context.subscriptions.push(
    item,
    cppCommand(SHOW_SETTINGS.command, async ({ document }) => {
      const status = await statusOf(client, document);
      const lines = status ? describeSettings(status.settings, shownPath).map(withoutIcons) : ['This file is not checked'];
      await vscode.window.showQuickPick(lines, { title: 'ownlint: the build settings of this file' });
    }),
  );
  return item;
}

export function summariseSettings({ standard, standardFrom, flags, readAsC }: FileStatus['settings']): string {
  return [
    `${standard} ${describeOrigin(standardFrom, plainPath)}`,
    ...flags.map(({ from }) => `flags ${describeOrigin(from, plainPath)}`),
    ...(readAsC === undefined ? [] : ['read as C']),
  ].join(', ');
}
