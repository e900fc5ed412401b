/* global afterEach, describe, it */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { CORRECT, LEAK, MISMATCH } from '../samples.mjs';
import { closeAll, eventually, extension, open, replace, run, squiggles, statusSays, tabs, write } from './editor.mjs';

const diffs = () => tabs().map(({ input }) => input).filter((input) => input instanceof vscode.TabInputTextDiff);

/** Only among the children of this extension host. */
function serverId() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split('\n').map((row) => row.trim().split(/\s+/));
  const servers = rows.filter((row) => Number(row[1]) === process.pid && row.at(-1) === 'lsp');
  assert.equal(servers.length, 1);
  return Number(servers[0][0]);
}

describe('commands', () => {
  afterEach(closeAll);

  async function preview(name) {
    const document = await open(name, CORRECT + MISMATCH);
    await run('ownlint.moderniseFile');
    await eventually(() => assert.equal(diffs().length, 1));
    assert.equal(document.getText(), CORRECT + MISMATCH);
    return { document, proposed: (await vscode.workspace.openTextDocument(diffs()[0].modified)).getText() };
  }

  it('modernises a file as previewed', async () => {
    const { document, proposed } = await preview('app/modernise.cpp');
    assert.match(proposed, /make_unique<char\[\]>/);
    assert.doesNotMatch(proposed, /delete/);
    await run('ownlint.applyModernisation');
    assert.equal(document.getText(), proposed);
    await eventually(() => assert.deepEqual(diffs(), []));
  });

  it('changes nothing when the preview is discarded', async () => {
    const { document } = await preview('app/discard.cpp');
    await run('ownlint.discardModernisation');
    await run('ownlint.applyModernisation');
    assert.equal(document.getText(), CORRECT + MISMATCH);
    await eventually(() => assert.deepEqual(diffs(), []));
  });

  it('refuses a preview that an edit has overtaken', async () => {
    const { document } = await preview('app/overtaken.cpp');
    await replace(document, 'bool echo', '\nbool echo');
    const edited = document.getText();
    await run('ownlint.applyModernisation');
    assert.equal(document.getText(), edited);
  });

  it('checks the closed files of every folder, and follows them afterwards', async () => {
    const [leak, mismatch] = [{ uri: write('app/closed.cpp', LEAK) }, { uri: write('library/closed.cpp', MISMATCH) }];
    const summary = await run('ownlint.checkWorkspace');
    assert.ok(summary.files >= 2 && summary.findings >= 2);
    await squiggles(leak, 'memory-leak');
    await squiggles(mismatch, 'mismatched-free');
    write('app/closed.cpp', CORRECT);
    await squiggles(leak);
    rmSync(mismatch.uri.fsPath);
    await squiggles(mismatch);
  });

  it('says what was not analysed, and goes there', async () => {
    const document = await open('app/gaps.cpp', `// Where is it?\n#include "nowhere.h"\n${LEAK}`);
    await statusSays('1 function checked, 1 include not found');
    const { command } = extension().exports.status.command;
    void run(command);
    await eventually(async () => {
      await run('workbench.action.acceptSelectedQuickOpenItem');
      assert.match(document.getText(vscode.window.activeTextEditor.selection), /nowhere\.h/);
    });
  });

  for (const [how, end] of [['on command', () => run('ownlint.restart')], ['when it dies', (id) => process.kill(id, 'SIGKILL')]]) {
    (process.platform === 'win32' ? it.skip : it)(`restarts the server ${how}`, async () => {
      const document = await open(`app/restart ${how}.cpp`, LEAK);
      await squiggles(document, 'memory-leak');
      const before = serverId();
      await end(before);
      await replace(document, '#include <cstdio>', `#include <cstdio>\n${MISMATCH}`);
      await eventually(() => assert.notEqual(serverId(), before));
      await squiggles(document, 'mismatched-free', 'memory-leak');
    });
  }

  it('opens the walkthrough, whose pictures ship and whose example has its three mistakes', async () => {
    const { extensionPath, packageJSON: { icon, contributes: { walkthroughs: [{ id, steps }] } } } = extension();
    const media = steps.flatMap(({ media: { image, markdown } }) => typeof image === 'object' ? Object.values(image) : [image ?? markdown]);
    assert.deepEqual([icon, ...media].filter((path) => !existsSync(join(extensionPath, path))), []);
    await run('workbench.action.openWalkthrough', `ownlint.ownlint#${id}`);
    await eventually(() => assert.ok(tabs().some(({ label }) => /Welcome|Walkthrough/.test(label))));
    await run('ownlint.openExample');
    await squiggles(vscode.window.activeTextEditor.document, 'memory-leak', 'shared-cycle', 'dangling-pointer');
  });
});
