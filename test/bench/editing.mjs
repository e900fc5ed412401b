// Drives a language server over stdio, as an editor does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { EDITED_FILE, librarySources } from './inputs.mjs';
import { median } from './processes.mjs';

/** Each is typed after the first line that ends in a brace from here on: large and small bodies, from top to bottom. */
const IN_BODIES = ['DBImpl::~DBImpl(', 'DBImpl::Recover(', 'DBImpl::CompactMemTable(', 'DBImpl::DoCompactionWork(', 'DBImpl::Get(', 'DB::Open('];
const OUTSIDE_BODIES = ['struct DBImpl::Writer {', 'namespace leveldb {'];
const STATEMENT = ' int* p = 0;';
/** A fast typist's gap, counted from the diagnostics of the key before. */
const PAUSE_MS = 50;
const ANSWER_TIMEOUT_MS = 120_000;
const STARTS = 5;

class Editor {
  documents = new Map();

  constructor([command, ...args], root) {
    this.root = root;
    this.server = spawn(command, args, { cwd: root, stdio: ['pipe', 'pipe', 'ignore'] });
    this.ended = once(this.server, 'exit');
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onRequest(() => null);
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => this.onDiagnostics?.(params));
    this.connection.listen();
  }

  uriOf = (name) => pathToFileURL(path.join(this.root, name)).href;

  async initialize() {
    const capabilities = { textDocument: { publishDiagnostics: { versionSupport: true, relatedInformation: true } } };
    await this.connection.sendRequest('initialize', { processId: process.pid, rootUri: this.uriOf('.'), capabilities });
    await this.connection.sendNotification('initialized', {});
  }

  /** Milliseconds from the notification to the diagnostics of the version that it makes. */
  timed(method, params) {
    const { uri, version } = params.textDocument;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${this.server.spawnargs.join(' ')} published nothing for ${uri}`)), ANSWER_TIMEOUT_MS);
      const start = performance.now();
      this.onDiagnostics = (published) => {
        if (published.uri !== uri || published.version !== version) return;
        resolve(performance.now() - start);
        clearTimeout(timer);
      };
      this.connection.sendNotification(method, params).catch(reject);
    });
  }

  open(name) {
    const textDocument = { uri: this.uriOf(name), languageId: 'cpp', version: 1, text: fs.readFileSync(path.join(this.root, name), 'utf8') };
    this.documents.set(name, TextDocument.create(textDocument.uri, 'cpp', 1, textDocument.text));
    return this.timed('textDocument/didOpen', { textDocument });
  }

  close(name) {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } });
  }

  replace(start, end, text) {
    const document = this.documents.get(EDITED_FILE);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    return this.timed('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  /** Types the text key by key at each place and takes it out again. Gives each key's time. */
  async type(places, text, pause) {
    const times = [];
    for (const place of places) {
      const source = this.documents.get(EDITED_FILE).getText();
      if (!source.includes(place)) throw new Error(`${EDITED_FILE} has no "${place}"`);
      const offset = source.indexOf('{\n', source.indexOf(place)) + 1;
      for (const [index, key] of [...text].entries()) {
        if (pause) await sleep(pause);
        times.push(await this.replace(offset + index, offset + index, key));
      }
      await this.replace(offset, offset + text.length, '');
    }
    return times;
  }

  /** Resident now. */
  get megabytes() {
    return Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${this.server.pid}/status`, 'utf8'))[1]) / 1024;
  }
}

async function withFileOpen(command, root, use) {
  const start = performance.now();
  const editor = new Editor(command, root);
  try {
    await editor.initialize();
    await editor.open(EDITED_FILE);
    return await use(editor, performance.now() - start);
  } finally {
    editor.connection.dispose();
    editor.server.kill('SIGKILL');
    await editor.ended;
  }
}

export async function measureStart(command, root) {
  const times = [];
  while (times.length < STARTS) times.push(await withFileOpen(command, root, (_, elapsed) => elapsed));
  return median(times);
}

export function measureTyping(command, root) {
  return withFileOpen(command, root, async (editor) => {
    const inside = await editor.type(IN_BODIES, STATEMENT, PAUSE_MS);
    const outside = await editor.type(OUTSIDE_BODIES, STATEMENT, PAUSE_MS);
    return { all: [...inside, ...outside], outside, megabytes: editor.megabytes };
  });
}

/** The resident megabytes after each open and close, between which the edits are spread evenly. */
export function measureLongSession(command, root, edits, opens) {
  const others = librarySources(root).filter((name) => name !== EDITED_FILE);
  const places = [...IN_BODIES, ...OUTSIDE_BODIES];
  return withFileOpen(command, root, async (editor) => {
    const samples = [];
    for (let round = 0; round < opens; round++) {
      // A new name each time, so that a table of the words seen would grow. Taking it out is an edit too.
      const text = `int v${round};`.padStart(edits / opens - 1);
      await editor.type([places[round % places.length]], text, 0);
      await editor.open(others[round % others.length]);
      await editor.close(others[round % others.length]);
      samples.push(editor.megabytes);
    }
    return samples;
  });
}
