import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openWorkspace } from '../../server/src/workspace/open';
import { untitledPath } from '../../server/src/workspace/paths';
import { Workspace } from '../../server/src/workspace/workspace';
import { builtProduct } from '../cli/command';
import { folderWith, largeProject, LEAK, writeFiles } from './fixture';

const bundle = { bundleFolder: builtProduct().folder };
const USER = '#include "make.h"\nvoid use() {\n  char* p = make();\n  p[0] = 0;\n}\n';
const ALLOCATES = 'inline char* make() { return new char[8]; }\n';
const BORROWS = 'inline char* make() { static char text[8]; return text; }\n';
const REPORT = { hints: false, fixes: false };

async function workspaceWith(files, open = []) {
  const root = folderWith(files);
  const at = (name) => `${root}/${name}`;
  const workspace = await openWorkspace({ roots: [{ path: root }] }, bundle);
  const rulesIn = (name) => workspace.check(at(name), { hints: false }).findings.map((finding) => finding.rule);
  for (const name of open) workspace.setBuffer(at(name), files[name]);
  for (const name of open) rulesIn(name);
  return { root, at, workspace, rulesIn };
}

test("a header's buffer wins over the disk, and an unrelated one affects no other file", async () => {
  const { at, workspace, rulesIn } = await workspaceWith({ 'make.h': ALLOCATES, 'use.cpp': USER, 'other.h': '' }, ['use.cpp']);
  expect(workspace.setBuffer(at('make.h'), BORROWS)).toEqual([at('make.h'), at('use.cpp')]);
  expect(rulesIn('use.cpp')).toEqual([]);
  expect(workspace.closeBuffer(at('make.h'))).toEqual([at('use.cpp')]);
  expect(rulesIn('use.cpp')).toEqual(['memory-leak']);
  expect(workspace.setBuffer(at('other.h'), 'int a;')).toEqual([at('other.h')]);
});

test('a header that comes, changes and goes on disk updates its users', async () => {
  const { root, at, workspace, rulesIn } = await workspaceWith({ 'use.cpp': USER }, ['use.cpp']);
  function after(kind, name, text) {
    if (text === undefined) rmSync(at(name), { recursive: true });
    else writeFiles(root, { [name]: text });
    return [workspace.diskChanged([{ path: at(name), kind }]).length, rulesIn('use.cpp')];
  }
  expect(after('created', 'lib/make.h', ALLOCATES)).toEqual([1, ['memory-leak']]);
  expect(after('created', 'use.o', '')).toEqual([0, ['memory-leak']]);
  expect(after('changed', 'lib/make.h', BORROWS)).toEqual([1, []]);
  expect(after('created', 'lib/make.h', ALLOCATES)).toEqual([1, ['memory-leak']]);
  expect(after('created', '.ownlint.json', { rules: { 'memory-leak': 'off' } })).toEqual([1, []]);
  expect(after('deleted', '.ownlint.json', undefined)).toEqual([1, ['memory-leak']]);
  expect(after('deleted', 'lib', undefined)).toEqual([1, []]);
});

test('a header that exists only as a buffer is found while it is open', async () => {
  const { at, workspace, rulesIn } = await workspaceWith({ 'use.cpp': USER }, ['use.cpp']);
  expect([workspace.setBuffer(at('make.h'), ALLOCATES), rulesIn('use.cpp')]).toEqual([[at('make.h'), at('use.cpp')], ['memory-leak']]);
  expect([workspace.closeBuffer(at('make.h')), rulesIn('use.cpp')]).toEqual([[at('use.cpp')], []]);
});

test('an untitled buffer needs no root, and a finding with a configured severity keeps its fixes', async () => {
  const workspace = await openWorkspace({ roots: [], settings: { rules: { 'memory-leak': 'error' } } }, bundle);
  const path = untitledPath('Untitled-1');
  workspace.setBuffer(path, LEAK);
  const [finding] = workspace.check(path, { hints: false }).findings;
  expect([finding.severity, workspace.fixesFor(finding)[0].safety]).toEqual(['error', 'safe']);
});

test('fixAll gives edits of the current text, and leaves that as it is', async () => {
  const { at, workspace, rulesIn } = await workspaceWith({ 'a.cpp': '' });
  workspace.setBuffer(at('a.cpp'), LEAK);
  const [change] = workspace.fixAll(at('a.cpp'), { hints: false, review: false });
  expect(change).toMatchObject({ path: at('a.cpp'), before: LEAK, after: expect.stringContaining('make_unique<char[]>(8)') });
  expect([workspace.textOf(at('a.cpp')), rulesIn('a.cpp')]).toEqual([LEAK, ['memory-leak']]);
});

test('an analysis that throws costs that file only', () => {
  const root = folderWith({ 'bad.cpp': '', 'good.cpp': '' });
  const workspace = new Workspace(() => ({
    reset: () => undefined,
    weight: () => 0,
    *checkInSteps(path) {
      yield;
      if (path.endsWith('bad.cpp')) throw new Error('broken');
      return { findings: [], skipped: [], bodies: 1, missingIncludes: [] };
    },
  }), { roots: [] }, bundle);
  expect(workspace.report(`${root}/bad.cpp`, REPORT).failure).toEqual({ kind: 'internal', reason: expect.stringContaining('broken') });
  expect(workspace.report(`${root}/good.cpp`, REPORT).bodies).toBe(1);
});

test('caches are freed once they have grown, but not for what the first file needs, and the last headers stay', async () => {
  const padding = ' '.repeat(4_000_000);
  const { at, workspace } = await workspaceWith({ 'a.cpp': padding, 'b.cpp': USER, 'c.cpp': padding, 'make.h': ALLOCATES });
  const leakIn = (name) => workspace.check(at(name), REPORT).findings[0];
  const before = [leakIn('a.cpp'), workspace.trimCaches(), leakIn('b.cpp'), workspace.trimCaches(), leakIn('c.cpp'), workspace.trimCaches()];
  const after = leakIn('b.cpp');
  expect([before[1], before[3], before[5], workspace.trimCaches()]).toEqual([false, false, true, false]);
  expect(after.cause).not.toBe(before[2].cause);
  expect(after.cause.allocation.place.inner).toBe(before[2].cause.allocation.place.inner);
});

describe('checkMany', () => {
  test('workers see unsaved buffers, tell their progress, and agree with the calling thread', async () => {
    const { at, workspace } = await workspaceWith(largeProject());
    workspace.setBuffer(at('part0/make.h'), BORROWS);
    const { files } = workspace.discover();
    const progress = [];
    const results = await workspace.checkMany(files, { ...REPORT, jobs: 2, onResult: (_, done, total) => progress.push(`${done}/${total}`) });
    expect(results).toEqual(files.map((file) => workspace.report(file, REPORT)));
    expect([results.flatMap((result) => result.findings).length, progress.length, progress.at(-1)]).toEqual([79, 80, '80/80']);
  });

  test('can be cancelled', async () => {
    const { workspace } = await workspaceWith(largeProject());
    const controller = new AbortController();
    let seen = 0;
    const onResult = () => controller.abort(new Error(`cancelled after ${++seen}`));
    await expect(workspace.checkMany(workspace.discover().files, { ...REPORT, signal: controller.signal, onResult })).rejects.toThrow('cancelled');
    expect(seen).toBe(1);
  });

  test('a thread that dies costs only the file that it was on', async () => {
    const root = folderWith({
      'worker.js': `const { parentPort, workerData: { paths, claims, id } } = require('node:worker_threads');
        paths.forEach((path, index) => {
          if (Atomics.compareExchange(claims, index, 0, id) !== 0) return;
          if (path === '/b') throw new Error('out of memory');
          parentPort.postMessage({ path });
        });`,
    });
    const results = await new Workspace(() => ({}), { roots: [] }, { bundleFolder: root }).checkMany(['/a', '/b', '/c'], REPORT);
    expect(results.map((result) => result.failure?.kind)).toEqual([undefined, 'internal', undefined]);
  });

  test('a thread that cannot start is an error', async () => {
    const workspace = new Workspace(() => ({}), { roots: [] }, { bundleFolder: folderWith({}) });
    await expect(workspace.checkMany(['/a'], REPORT)).rejects.toThrow('a worker thread failed');
  });
});
