/** Shades the lines in which the object of the pointer at the cursor is alive. */
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { ObjectLifetime } from '../../server/src/explain/explanation';
import { activeCppEditor, request } from './connection';
import { onCursorRest } from './cursor';

const SETTING = 'shadeLifetimes';

function mark(words: string, colourId: string): vscode.DecorationRenderOptions {
  const color = new vscode.ThemeColor(colourId);
  return {
    border: '1px solid',
    borderColor: color,
    borderRadius: '2px',
    after: { contentText: words, color, margin: '0 0.5ch', fontStyle: 'italic' },
  };
}

export function registerShading(client: LanguageClient): vscode.Disposable[] {
  const styles: [keyof ObjectLifetime, vscode.DecorationRenderOptions][] = [
    ['alive', { isWholeLine: true, backgroundColor: new vscode.ThemeColor('ownlint.aliveBackground') }],
    ['moved', mark('moved', 'ownlint.movedForeground')],
    ['freed', mark('freed', 'ownlint.freedForeground')],
    ['usedAfter', mark('used after', 'ownlint.usedAfterForeground')],
  ];
  const decorations = styles.map(([part, style]) => ({ part, type: vscode.window.createTextEditorDecorationType(style) }));
  /** What the command has chosen, until the setting changes. */
  let toggled: boolean | undefined;
  let latest = 0;

  const isOn = (editor: vscode.TextEditor | undefined): boolean =>
    toggled ?? vscode.workspace.getConfiguration('ownlint', editor?.document).get(SETTING, false);

  async function shade(): Promise<void> {
    const [editor, turn] = [activeCppEditor(), ++latest];
    const position =
      editor && isOn(editor) && client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    // A request that an edit overtakes is refused, and the edit brings another.
    const lifetime = position ? await request(client, 'ownlint/lifetime', position).catch(() => null) : null;
    if (turn !== latest) return;
    for (const visible of vscode.window.visibleTextEditors) {
      for (const { part, type } of decorations) {
        const ranges = visible === editor && lifetime ? lifetime[part] : [];
        visible.setDecorations(
          type,
          ranges.map((range) => client.protocol2CodeConverter.asRange(range)),
        );
      }
    }
  }

  return [
    ...decorations.map(({ type }) => type),
    onCursorRest((editor) => void (isOn(editor) && shade())),
    vscode.commands.registerCommand('ownlint.toggleShading', () => {
      toggled = !isOn(activeCppEditor());
      return shade();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration(`ownlint.${SETTING}`)) return;
      toggled = undefined;
      void shade();
    }),
  ];
}
