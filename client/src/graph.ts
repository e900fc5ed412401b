import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Graph } from '../../server/src/lsp/protocol';
import type { FromWebview } from '../webview/messages';
import { cppCommand, request } from './connection';

export function registerGraph(context: vscode.ExtensionContext, client: LanguageClient): vscode.Disposable[] {
  let panel: vscode.WebviewPanel | undefined;
  let shown: { graph: Graph; sourceColumn: vscode.ViewColumn | undefined } | undefined;

  async function receive(message: FromWebview): Promise<void> {
    // A hidden webview is thrown away, and asks again each time it comes back.
    if (message.kind === 'ready') await panel?.webview.postMessage(shown?.graph);
    const node = message.kind === 'reveal' && shown?.graph.nodes.find(({ id }) => id === message.id);
    if (!node) return;
    const { uri, range } = client.protocol2CodeConverter.asLocation(node.location);
    await vscode.window.showTextDocument(uri, { selection: range, viewColumn: shown?.sourceColumn });
  }

  function createPanel(): vscode.WebviewPanel {
    const localResourceRoots = ['dist', 'client/media'].map((folder) => vscode.Uri.joinPath(context.extensionUri, folder));
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const created = vscode.window.createWebviewPanel('ownlint.graph', 'Ownership', place, { enableScripts: true, localResourceRoots });
    created.iconPath = vscode.Uri.joinPath(context.extensionUri, 'client/media/icon.png');
    created.webview.onDidReceiveMessage(receive);
    created.onDidDispose(() => (panel = shown = undefined));
    created.webview.html = page(created.webview, context.extensionUri);
    return created;
  }

  async function show({ document, selection, viewColumn }: vscode.TextEditor): Promise<Graph | null> {
    const position = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
    const graph = await request(client, 'ownlint/graph', position);
    if (!graph) {
      void vscode.window.showInformationMessage('ownlint: put the cursor in a function or class that holds pointers.');
      return null;
    }
    shown = { graph, sourceColumn: viewColumn };
    if (panel) {
      panel.reveal(undefined, true);
      void panel.webview.postMessage(graph);
    }
    panel ??= createPanel();
    panel.title = `Ownership: ${graph.title}`;
    return graph;
  }

  return [cppCommand('ownlint.showGraph', show), { dispose: () => panel?.dispose() }];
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
