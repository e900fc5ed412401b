import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { builtProduct } from '../cli/command';
import { folderWith } from '../workspace/fixture';

export const CAPABLE = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true, disabledSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
  workspace: { workspaceEdit: { documentChanges: true }, applyEdit: true },
};

export const eventually = (assertions) => vi.waitFor(assertions, { timeout: 30_000, interval: 5 });

/** A client of the built server, in a folder of its own, which keeps all that the server sends. */
class Client {
  received = [];
  documents = new Map();
  /** What to answer the server's requests with, by method. */
  answers = {};

  constructor(cli, files, nodeFlags) {
    this.root = folderWith(files);
    this.process = spawn(process.execPath, [...nodeFlags, cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exitCode = once(this.process, 'exit').then(([code]) => code);
    this.connection = createMessageConnection(new StreamMessageReader(this.process.stdout), new StreamMessageWriter(this.process.stdin));
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onUnhandledProgress((params) => void this.received.push({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params, isRequest: true });
      return this.answers[method]?.(params) ?? null;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
    onTestFinished(() => void this.process.kill());
  }

  request = (...args) => this.connection.sendRequest(...args);
  notify = (...args) => this.connection.sendNotification(...args);
  sent = (method) => this.received.filter((message) => message.method === method).map(({ params }) => params);
  /** A name with a colon is a URI already. */
  uri = (name) => name.includes(':') ? name : pathToFileURL(join(this.root, name)).href;
  publications = (name) => this.sent('textDocument/publishDiagnostics').filter(({ uri }) => uri === this.uri(name));

  async initialize(params = {}) {
    const result = await this.request('initialize', { processId: process.pid, rootUri: this.uri('.'), capabilities: CAPABLE, ...params });
    await this.notify('initialized', {});
    return result;
  }

  open(name, text) {
    const textDocument = { uri: this.uri(name), languageId: 'cpp', version: 1, text };
    this.documents.set(name, TextDocument.create(textDocument.uri, 'cpp', 1, text));
    return this.notify('textDocument/didOpen', { textDocument });
  }

  rangeOf(name, text) {
    const document = this.documents.get(name);
    const start = document.getText().indexOf(text);
    expect(start, `'${text}' in ${name}`).not.toBe(-1);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  change(name, contentChanges) {
    const { uri, version } = TextDocument.update(this.documents.get(name), contentChanges, this.documents.get(name).version + 1);
    return this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  replace = (name, old, text) => this.change(name, [{ range: this.rangeOf(name, old), text }]);

  close(name) {
    this.documents.delete(name);
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Waits until the errors and warnings of the file's present version are of exactly these rules, and returns them. */
  squiggles(name, ...rules) {
    return eventually(() => {
      const { version, diagnostics } = this.publications(name).at(-1);
      expect(version).toBe(this.documents.get(name)?.version);
      const shown = diagnostics.filter(({ severity }) => severity <= 2);
      expect(shown.map(({ code }) => code)).toEqual(rules);
      return shown;
    });
  }

  about = (method, name, params = {}, ...token) => this.request(method, { textDocument: { uri: this.uri(name) }, ...params }, ...token);
  hover = (name, text) => this.about('textDocument/hover', name, { position: this.rangeOf(name, text).start });

  actions(name, text, context = {}, ...token) {
    return this.about('textDocument/codeAction', name, { range: this.rangeOf(name, text), context: { diagnostics: [], ...context } }, ...token);
  }

  /** The open file's text as the edit would leave it. */
  edited(name, edit) {
    const uri = this.uri(name);
    const edits = edit.changes?.[uri] ?? edit.documentChanges.find(({ textDocument }) => textDocument.uri === uri).edits;
    return TextDocument.applyEdits(this.documents.get(name), edits);
  }
}

/** Call once in a test file. `spawned` gives a server that is not yet initialized. */
export function servers() {
  const { folder } = builtProduct();
  const spawned = (files = {}, nodeFlags = []) => new Client(join(folder, 'cli.js'), files, nodeFlags);
  async function started(files = {}, params = {}) {
    const client = spawned(files);
    await client.initialize(params);
    return client;
  }
  return { spawned, started };
}
