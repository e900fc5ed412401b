import { expect, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node';
import { LEAK, MISMATCH } from '../editor/samples.mjs';
import { CAPABLE, eventually, servers } from './client';

const { spawned, started } = servers();
const MANY_FUNCTIONS = Array.from({ length: 600 }, (_, index) => LEAK.replace('echo', `echo${index}`).replace('#include <cstdio>', '')).join('');

test('announces incremental sync and UTF-16, whatever the client prefers', async () => {
  const { capabilities, serverInfo } = await spawned().initialize({ capabilities: { ...CAPABLE, general: { positionEncodings: ['utf-8', 'utf-16'] } } });
  expect(serverInfo.name).toBe('ownlint');
  expect(capabilities).toMatchObject({
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: 2 },
    codeActionProvider: { codeActionKinds: ['quickfix', 'refactor.rewrite', 'source.fixAll.ownlint'] },
  });
});

test('refuses requests and drops notifications before initialize, and refuses a second one', async () => {
  const client = spawned();
  await client.open('early.cpp', LEAK);
  await expect(client.hover('early.cpp', 'buf')).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  await client.initialize();
  expect(await client.hover('early.cpp', 'buf')).toBeNull();
  await expect(client.initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
});

test('loses nothing that is sent before initialize is answered', async () => {
  const client = spawned();
  void client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  await client.notify('initialized', {});
  await client.open('a.cpp', LEAK);
  await client.squiggles('a.cpp', 'memory-leak');
});

test('after shutdown refuses requests, and exits with 0', async () => {
  const client = await started();
  await client.open('a.cpp', LEAK);
  expect(await client.request('shutdown')).toBeNull();
  await expect(client.hover('a.cpp', 'buf')).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await client.notify('exit');
  expect(await client.exitCode).toBe(0);
});

test.each([
  ['on exit without shutdown', (client) => client.notify('exit')],
  ['when its input ends', (client) => client.process.stdin.end()],
])('exits with 1 %s', async (_when, leave) => {
  const client = await started();
  await leave(client);
  expect(await client.exitCode).toBe(1);
});

test('outlives unknown methods, bad parameters and files that are not open', async () => {
  const client = await started();
  await expect(client.request('textDocument/rename', {})).rejects.toMatchObject({ code: ErrorCodes.MethodNotFound });
  for (const method of ['textDocument/hover', 'textDocument/codeAction', 'textDocument/inlayHint', 'ownlint/graph', 'ownlint/status', 'ownlint/rulePage']) {
    await expect(client.request(method)).rejects.toMatchObject({ code: ErrorCodes.InvalidParams, message: expect.stringContaining('it is missing') });
  }
  await expect(spawned().request('initialize', {})).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  await client.notify('textDocument/didOpen', { textDocument: { uri: client.uri('none.cpp') } });
  await client.notify('$/unknown', {});
  await client.notify('textDocument/didChange', { textDocument: { uri: client.uri('none.cpp'), version: 2 }, contentChanges: [{ text: LEAK }] });
  await client.close('none.cpp');
  expect(await client.about('ownlint/status', 'none.cpp')).toBeNull();
  await client.open('a.cpp', MISMATCH);
  await client.squiggles('a.cpp', 'mismatched-free');
  expect(client.publications('none.cpp')).toEqual([]);
});

test('serves a client with no capability and no folder, and asks nothing of it', async () => {
  const client = spawned();
  const { capabilities } = await client.initialize({ capabilities: {}, rootUri: null });
  expect(capabilities.codeActionProvider).toBe(true);
  await client.open('a.cpp', LEAK);
  expect((await client.squiggles('a.cpp', 'memory-leak'))[0]).not.toHaveProperty('relatedInformation');
  const { contents } = await client.hover('a.cpp', 'return false');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/'buf'[^]*ownlint explain memory-leak/);
  const [command] = await client.actions('a.cpp', 'return false');
  expect(Object.keys(command)).toEqual(['title', 'command', 'arguments']);
  const edit = await client.request('workspace/executeCommand', command);
  expect(Object.keys(edit)).toEqual(['changes']);
  expect(client.edited('a.cpp', edit)).toContain('make_unique<char[]>');
  expect(client.sent('window/showMessage')[0].message).toContain('ownlint check --fix');
  expect(client.received.filter(({ isRequest }) => isRequest)).toEqual([]);
});

test('answers a hover ahead of a long check', async () => {
  const client = await started();
  await client.open('small.cpp', LEAK);
  await client.squiggles('small.cpp', 'memory-leak');
  await client.open('long.cpp', MANY_FUNCTIONS);
  for (let turn = 0; turn < 3; turn++) expect(await client.hover('small.cpp', 'buf')).not.toBeNull();
  expect(client.publications('long.cpp')).toEqual([]);
  await eventually(() => expect(client.publications('long.cpp')).toHaveLength(1));
});

test('gives up a stale check, and the requests that waited for it', async () => {
  const client = await started();
  await client.open('long.cpp', MANY_FUNCTIONS);
  const source = new CancellationTokenSource();
  const cancelled = client.actions('long.cpp', 'return false', {}, source.token);
  const overtaken = client.actions('long.cpp', 'return false').catch((error) => error);
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await client.change('long.cpp', [{ text: MISMATCH }]);
  expect(await overtaken).toMatchObject({ code: LSPErrorCodes.ContentModified });
  await client.squiggles('long.cpp', 'mismatched-free');
  expect(client.publications('long.cpp').map(({ version }) => version)).toEqual([2]);
});

test('keeps nothing of closed files: twice its heap in text passes through', async () => {
  const HEAP_MB = 96;
  const client = spawned({}, [`--max-old-space-size=${HEAP_MB}`]);
  await client.initialize();
  const quarterMegabyte = `/* ${'x'.repeat(2 ** 18)} */\n${LEAK}`;
  for (let index = 0; index < 2 * 4 * HEAP_MB; index++) {
    const name = index % 2 === 0 ? `file${index}.cpp` : `untitled:Untitled-${index}`;
    await client.open(name, quarterMegabyte);
    expect(await client.about('ownlint/status', name)).toMatchObject({ functions: 1, skipped: [] });
    await client.close(name);
  }
});
