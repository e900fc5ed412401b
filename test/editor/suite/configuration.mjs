/* global afterEach, describe, it */
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { LEAK, MISMATCH } from '../samples.mjs';
import { closeAll, eventually, extension, hoverAt, open, ours, run, squiggles, statusSays, withSetting, write } from './editor.mjs';

async function withConfigFile(text, test) {
  const uri = write('app/.ownlint.json', text);
  try {
    await test(uri);
  } finally {
    rmSync(uri.fsPath);
  }
}

async function logHas(pattern) {
  await run('ownlint.showLog');
  await eventually(() => assert.match(vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === 'output').getText(), pattern));
}

describe('configuration', () => {
  afterEach(closeAll);

  it('applies settings live, and lets the file win', async () => {
    const document = await open('app/live.cpp', LEAK);
    await squiggles(document, 'memory-leak');
    await withSetting({ key: 'ownlint.rules', value: { 'memory-leak': 'off' } }, async () => {
      await squiggles(document);
      await withConfigFile('{ /* strict */ "rules": { "memory-leak": "error" } }', async () => {
        const [leak] = await squiggles(document, 'memory-leak');
        assert.equal(leak.severity, vscode.DiagnosticSeverity.Error);
      });
      await squiggles(document);
    });
    await squiggles(document, 'memory-leak');
  });

  it('turns off for one folder of several', async () => {
    const inApp = await open('app/roots.cpp', LEAK);
    const inLibrary = await open('library/roots.cpp', LEAK);
    await squiggles(inLibrary, 'memory-leak');
    await withSetting({ key: 'ownlint.enable', value: false, folder: vscode.workspace.workspaceFolders[1] }, async () => {
      await squiggles(inLibrary);
      await statusSays('turned off in the settings');
      assert.equal(await hoverAt(inLibrary, 'buf = '), '');
      await squiggles(inApp, 'memory-leak');
    });
    await squiggles(inLibrary, 'memory-leak');
  });

  it('names the standard and where it is from, and follows the build files', async () => {
    const says = (detail) => eventually(() => assert.equal(extension().exports.settings.detail, detail));
    await open('app/built.cpp', LEAK);
    await says('C++17 by default');
    const makefile = write('app/Makefile', 'CXXFLAGS = -std=c++11\n');
    await says('C++11 from app/Makefile').finally(() => rmSync(makefile.fsPath));
    await says('C++17 by default');
  });

  it('checks CUDA', async () => {
    const document = await open('app/kernel.cu', LEAK);
    assert.equal(document.languageId, 'cuda-cpp');
    await squiggles(document, 'memory-leak');
  });

  it('says that a file is excluded', async () => {
    await withSetting({ key: 'ownlint.exclude', value: ['generated-*.cpp'] }, async () => {
      const document = await open('app/generated-table.cpp', MISMATCH);
      await statusSays('this file is excluded');
      assert.deepEqual(ours(document.uri), []);
    });
  });

  it('goes on with defaults when the file is broken, and logs why', async () => {
    await withConfigFile('{\n  "rules": { "memory-leek": "off" }\n}', async () => {
      await squiggles(await open('app/broken.cpp', LEAK), 'memory-leak');
      await logHas(/\.ownlint\.json:2:\d+: .*memory-leek.*memory-leak/);
    });
  });

  it('completes .ownlint.json from the schema', async () => {
    await withConfigFile('{ "rules": {  } }', async (uri) => {
      const { document } = await vscode.window.showTextDocument(uri);
      assert.equal(document.languageId, 'jsonc');
      await eventually(async () => {
        const { items } = await run('vscode.executeCompletionItemProvider', uri, new vscode.Position(0, 13));
        assert.ok(items.some(({ label }) => label === 'shared-cycle'));
      });
    });
  });

  it('traces the protocol when asked to', async () => {
    const document = await open('app/traced.cpp', LEAK);
    await withSetting({ key: 'ownlint.trace.server', value: 'messages' }, async () => {
      await hoverAt(document, 'buf = ');
      await logHas(/Sending request 'textDocument\/hover/);
    });
  });
});
