import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { RULE_IDS } from '../../server/src/rules/finding';
import { request, SHOW_RULE } from './connection';

const PAGE_SCHEME = 'ownlint-rule';

/** The rules' pages and the example, with no network. */
export function registerHelp(context: vscode.ExtensionContext, client: LanguageClient): vscode.Disposable[] {
  return [
    vscode.workspace.registerTextDocumentContentProvider(PAGE_SCHEME, {
      provideTextDocumentContent: ({ path }) => request(client, 'ownlint/rulePage', { rule: posix.basename(path, '.md') }),
    }),
    vscode.commands.registerCommand(SHOW_RULE, async (given?: unknown) => {
      const rule =
        RULE_IDS.find((id) => id === given) ?? (await vscode.window.showQuickPick(RULE_IDS, { title: 'ownlint: explain a rule' }));
      if (rule)
        await vscode.commands.executeCommand('markdown.showPreviewToSide', vscode.Uri.from({ scheme: PAGE_SCHEME, path: `/${rule}.md` }));
    }),
    vscode.commands.registerCommand('ownlint.openExample', async () => {
      // An untitled copy: trying the fixes must not use the example up.
      const content = await readFile(context.asAbsolutePath('examples/tour.cpp'), 'utf8');
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'cpp', content }), vscode.ViewColumn.Beside);
    }),
  ];
}
