import * as vscode from 'vscode';
import { activeCppEditor } from './connection';

/** Long enough to skip the places that a held key passes through. */
const REST_MS = 150;

/** Calls back when the cursor or the text of the active C++ file has changed, and then stayed still for a moment. */
export function onCursorRest(listener: (editor: vscode.TextEditor) => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  function wait(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const editor = activeCppEditor();
      if (editor) listener(editor);
    }, REST_MS);
  }
  return vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(wait),
    vscode.window.onDidChangeActiveTextEditor(wait),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document === activeCppEditor()?.document && wait()),
    { dispose: () => clearTimeout(timer) },
  );
}
