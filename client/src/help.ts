import * as vscode from 'vscode';
import { RULE_IDS } from '../../server/src/rules/finding';
import { SHOW_RULE } from './connection';

/** The rules' pages and the example, both from the extension's own files. */
export function registerHelp(context: vscode.ExtensionContext): vscode.Disposable[] {
  const shipped = (path: string): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, path);
  return [
    vscode.commands.registerCommand(SHOW_RULE, async (given?: unknown) => {
      const rule = RULE_IDS.find((id) => id === given) ?? await vscode.window.showQuickPick(RULE_IDS, { title: 'ownlint: explain a rule' });
      if (rule) await vscode.commands.executeCommand('markdown.showPreviewToSide', shipped(`docs/rules/${rule}.md`));
    }),
    vscode.commands.registerCommand('ownlint.openExample', async () => {
      // An untitled copy: trying the fixes must not use the example up.
      const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(shipped('examples/tour.cpp')));
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'cpp', content }), vscode.ViewColumn.Beside);
    }),
  ];
}
