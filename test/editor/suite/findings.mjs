/* global afterEach, describe, it */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { BASE_HEADER, BORROWING_HEADER, CORRECT, deleterThrough, FREEING_HEADER, includer, LEAK, LEAKING_LINE, MISMATCH } from '../samples.mjs';
import { hasTools } from '../system-tools.mjs';
import {
  actionsAt, closeAll, eventually, hoverAt, open, ours, putCursor, rangeOf, replace, run, squiggles, statusSays, withSetting, write,
} from './editor.mjs';
import { hoverText } from './hover-texts.mjs';

function assertCompiles(document) {
  if (hasTools('the compilation of fixes', 'g++')) execFileSync('g++', ['-std=c++17', '-fsyntax-only', '-xc++', '-'], { input: document.getText() });
}

describe('squiggles and fixes', () => {
  afterEach(closeAll);

  it('follows a leak from the keystroke to the fix', async () => {
    const document = await open('app/typed.cpp', CORRECT.replace('size = 0;', ''));
    await statusSays('1 function checked');
    await squiggles(document);
    const editor = vscode.window.activeTextEditor;
    for (const key of 'return false;') await editor.edit((edit) => edit.insert(document.lineAt(LEAKING_LINE).range.end, key));
    assert.equal(document.getText(), LEAK);

    const [leak] = await eventually(async () => {
      const shown = await squiggles(document, 'memory-leak');
      assert.equal(document.getText(shown[0].range), 'return false;');
      return shown;
    });
    assert.equal(leak.message, "'buf' is not freed when this returns; free it with 'delete[]' first");
    assert.equal(leak.severity, vscode.DiagnosticSeverity.Warning);
    assert.equal(document.getText(leak.relatedInformation[0].location.range), 'new char[size]');
    await eventually(async () => assert.equal(await hoverAt(document, 'return false'), hoverText('leak')));

    const [fix] = await actionsAt(document, leak.range, 'quickfix');
    assert.ok(fix.isPreferred);
    assert.ok(await vscode.workspace.applyEdit(fix.edit));
    assert.match(document.getText(), /auto buf = std::make_unique<char\[\]>\(size\);/);
    assertCompiles(document);
    await eventually(() => assert.deepEqual(ours(document.uri), []));
  });

  it('places ranges and edits after non-ASCII text, with CRLF and a byte-order mark', async () => {
    const text = `\uFEFF// größe 日本語 😀\n${LEAK}`.replace('return false', '/* é😀 */ return false').replace('char* buf', '/* 😀 */ char* buf');
    const document = await open('app/naïve file #1 (50%).cpp', text.replaceAll('\n', '\r\n'));
    const [leak] = await squiggles(document, 'memory-leak');
    assert.equal(document.getText(leak.range), 'return false;');
    const [fix] = await actionsAt(document, leak.range, 'quickfix');
    await vscode.workspace.applyEdit(fix.edit);
    assert.match(document.getText(), /\r\n {4}\/\* 😀 \*\/ auto buf = std::make_unique<char\[\]>\(size\);\r\n/);
    assertCompiles(document);
    await squiggles(document);
  });

  it('checks an untitled file, and clears it on closing', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'cpp', content: MISMATCH });
    await vscode.window.showTextDocument(document);
    const [mismatch] = await squiggles(document, 'mismatched-free');
    assert.equal(mismatch.severity, vscode.DiagnosticSeverity.Error);
    await closeAll();
    await squiggles(document);
  });

  it('offers advice as a rewrite', async () => {
    const document = await open('app/advice.cpp', CORRECT);
    const advice = await eventually(() => {
      assert.deepEqual(ours(document.uri).map(({ code, severity }) => [code.value, severity]), [['raw-owner', vscode.DiagnosticSeverity.Hint]]);
      return ours(document.uri)[0];
    });
    const [rewrite] = await actionsAt(document, advice.range, 'refactor.rewrite');
    await vscode.workspace.applyEdit(rewrite.edit);
    assert.doesNotMatch(document.getText(), /delete/);
    assertCompiles(document);
  });

  it('applies a fix that lies in a closed header', async () => {
    const header = write('app/shape.h', BASE_HEADER);
    const document = await open('app/shape-user.cpp', deleterThrough('shape.h'));
    const [finding] = await squiggles(document, 'non-virtual-destructor');
    await vscode.workspace.applyEdit((await actionsAt(document, finding.range, 'quickfix'))[0].edit);
    assert.match((await vscode.workspace.openTextDocument(header)).getText(), /virtual ~Shape\(\)/);
    await squiggles(document);
  });

  it('fixes errors and warnings on save, and leaves advice alone', async () => {
    await withSetting({ key: 'editor.codeActionsOnSave', value: { 'source.fixAll.ownlint': 'explicit' }, language: 'cpp' }, async () => {
      const document = await open('app/on-save.cpp', CORRECT + MISMATCH);
      await squiggles(document, 'mismatched-free');
      await replace(document, 'cells[0] = 0', 'cells[0] = 1');
      await putCursor(document, 'cells');
      await run('workbench.action.files.save');
      await squiggles(document);
      assert.doesNotMatch(document.getText(), /delete cells/);
      assert.match(document.getText(), /char\* buf = new char\[size\];/);
    });
  });

  for (const [scope, comment] of [['line', /ownlint-disable-(next-)?line memory-leak/], ['file', /ownlint-disable-file memory-leak/]]) {
    it(`suppresses a finding for the ${scope}`, async () => {
      const document = await open(`app/suppress-${scope}.cpp`, LEAK + MISMATCH);
      await squiggles(document, 'memory-leak', 'mismatched-free');
      const actions = await actionsAt(document, rangeOf(document, 'return false'), 'quickfix');
      await vscode.workspace.applyEdit(actions.find(({ title }) => title === `Suppress memory-leak for this ${scope}`).edit);
      assert.match(document.getText(), comment);
      await squiggles(document, 'mismatched-free');
    });
  }

  it('follows an unsaved header', async () => {
    const header = await open('app/unsaved.h', BORROWING_HEADER);
    const document = await open('app/unsaved-user.cpp', includer('unsaved.h'));
    await squiggles(document, 'memory-leak');
    await replace(header, '*p = 0', 'delete p');
    await squiggles(document);
  });

  it('follows a header that is changed, deleted and created on disk', async () => {
    const header = write('app/disk.h', BORROWING_HEADER);
    const document = await open('app/disk-user.cpp', includer('disk.h'));
    await squiggles(document, 'memory-leak');
    write('app/disk.h', FREEING_HEADER);
    await squiggles(document);
    rmSync(header.fsPath);
    await statusSays('1 function checked, 1 include not found');
    write('app/disk.h', BORROWING_HEADER);
    await squiggles(document, 'memory-leak');
  });
});
