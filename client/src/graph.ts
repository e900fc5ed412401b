import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { FilmParams, Graph } from '../../server/src/lsp/protocol';
import type { FromWebview, ToWebview } from '../webview/messages';
import { cppCommand, request, SHOW_FINDING } from './connection';
import { onCursorRest } from './cursor';

/** The panel that draws the memory at the cursor, or the class there. */
class OwnershipPanel {
  private panel: vscode.WebviewPanel | undefined;
  private shown: ToWebview = { kind: 'nothing' };
  private sourceColumn: vscode.ViewColumn | undefined;
  /** The state of the editor that the panel already answers, as when a step has moved the cursor. */
  private answered = '';
  private latest = 0;
  private readonly currentLine = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.stackFrameHighlightBackground'),
  });

  constructor(
    private readonly root: vscode.Uri,
    private readonly client: LanguageClient,
  ) {}

  /** Gives the graph of the function or class, as the command always has. */
  async show(editor: vscode.TextEditor): Promise<Graph | null> {
    const [graph, view] = await Promise.all([
      request(this.client, 'ownlint/graph', this.cursorOf(editor)),
      this.viewAt(this.cursorOf(editor)),
    ]);
    if (view.kind === 'nothing')
      void vscode.window.showInformationMessage('ownlint: put the cursor in a function or class that holds pointers.');
    else this.open(view, editor, true);
    return graph;
  }

  async showFinding(finding: FilmParams): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === finding.textDocument.uri);
    const view = await this.viewAt(finding);
    if (editor && view.kind !== 'nothing') this.open(view, editor, false);
    else void vscode.window.showInformationMessage('ownlint: there is no picture of this finding.');
  }

  async follow(editor: vscode.TextEditor): Promise<void> {
    if (!this.panel?.visible || this.answered === stateOf(editor)) return;
    const turn = ++this.latest;
    // A request that an edit overtakes is refused, and the edit brings another.
    const view = await this.viewAt(this.cursorOf(editor)).catch(() => undefined);
    if (view && turn === this.latest) this.display(view, editor);
  }

  step(by: 1 | -1): void {
    void this.panel?.webview.postMessage({ kind: 'step', by } satisfies ToWebview);
  }

  dispose(): void {
    this.panel?.dispose();
    this.currentLine.dispose();
  }

  private cursorOf({ document, selection }: vscode.TextEditor): FilmParams {
    return this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
  }

  private async viewAt(params: FilmParams): Promise<ToWebview> {
    const film = await request(this.client, 'ownlint/film', params);
    if (!film) {
      const graph = await request(this.client, 'ownlint/graph', params);
      return graph ? { kind: 'graph', graph } : { kind: 'nothing' };
    }
    const { uri = params.textDocument.uri } = film.moments[0]?.place ?? {};
    const text = (await vscode.workspace.openTextDocument(vscode.Uri.parse(uri))).getText().split(/\r\n?|\n/);
    const lines = Object.fromEntries(film.moments.map(({ place: { range } }) => [range.start.line, text[range.start.line]?.trim() ?? '']));
    return { kind: 'film', film, lines };
  }

  private open(view: ToWebview, editor: vscode.TextEditor, preserveFocus: boolean): void {
    this.latest++;
    this.panel?.reveal(undefined, preserveFocus);
    this.panel ??= this.createPanel(preserveFocus);
    this.display(view, editor);
  }

  private display(view: ToWebview, editor: vscode.TextEditor): void {
    this.shown = view;
    this.sourceColumn = editor.viewColumn;
    this.answered = stateOf(editor);
    if (view.kind !== 'film') this.markLine(undefined);
    if (!this.panel) return;
    const title = view.kind === 'film' ? view.film.title : view.kind === 'graph' ? view.graph.title : undefined;
    this.panel.title = title ? `Ownership: ${title}` : 'Ownership';
    void this.panel.webview.postMessage(view);
  }

  private markLine(location: vscode.Location | undefined, movesCursor = false): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const start = location?.uri.toString() === editor.document.uri.toString() ? location.range.start : undefined;
      editor.setDecorations(this.currentLine, start ? [new vscode.Range(start, start)] : []);
      if (!start || !movesCursor || editor.viewColumn !== this.sourceColumn) continue;
      editor.selection = new vscode.Selection(start, start);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      this.answered = stateOf(editor);
    }
  }

  private async receive(message: FromWebview): Promise<void> {
    // A hidden webview is thrown away, and asks again each time it comes back.
    if (message.kind === 'ready') return void this.panel?.webview.postMessage(this.shown);
    const location = this.client.protocol2CodeConverter.asLocation(message.location);
    if (message.kind === 'shown') return this.markLine(location, message.isStep);
    // Or the picture would leave the moment whose box was clicked.
    this.answered = stateOf(
      await vscode.window.showTextDocument(location.uri, { selection: location.range, viewColumn: this.sourceColumn }),
    );
  }

  private createPanel(preserveFocus: boolean): vscode.WebviewPanel {
    const localResourceRoots = ['dist', 'client/media'].map((folder) => vscode.Uri.joinPath(this.root, folder));
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
    const created = vscode.window.createWebviewPanel('ownlint.graph', 'Ownership', place, { enableScripts: true, localResourceRoots });
    const setOpen = (isOpen: boolean): void => void vscode.commands.executeCommand('setContext', 'ownlint.pictureIsOpen', isOpen);
    created.iconPath = vscode.Uri.joinPath(this.root, 'client/media/icon.png');
    created.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    created.onDidDispose(() => {
      this.panel = undefined;
      this.markLine(undefined);
      setOpen(false);
    });
    created.webview.html = page(created.webview, this.root);
    setOpen(true);
    return created;
  }
}

function stateOf({ document, selection: { active } }: vscode.TextEditor): string {
  return [document.uri, document.version, active.line, active.character].join(' ');
}

export function registerGraph(context: vscode.ExtensionContext, client: LanguageClient): vscode.Disposable[] {
  const panel = new OwnershipPanel(context.extensionUri, client);
  return [
    panel,
    cppCommand('ownlint.showGraph', (editor) => panel.show(editor)),
    vscode.commands.registerCommand(SHOW_FINDING, (finding: FilmParams) => panel.showFinding(finding)),
    vscode.commands.registerCommand('ownlint.nextStatement', () => panel.step(1)),
    vscode.commands.registerCommand('ownlint.previousStatement', () => panel.step(-1)),
    onCursorRest((editor) => void panel.follow(editor)),
  ];
}

/** Holds none of the user's text: the graph arrives as a message, and is drawn as text nodes. */
function page(webview: vscode.Webview, root: vscode.Uri): string {
  const resource = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, path)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${resource('client/media/graph.css')}">
  <title>Ownership</title>
</head>
<body><script nonce="${nonce}" src="${resource('dist/graph.js')}"></script></body>
</html>`;
}
