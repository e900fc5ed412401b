import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { CORRECT, CYCLE, LEAK, MISMATCH, UNIQUE } from '../editor/samples.mjs';
import { largeProject, writeFiles } from '../workspace/fixture';
import { CAPABLE, eventually, servers } from './client';

const { spawned, started } = servers();
const configure = (client, ownlint) => client.notify('workspace/didChangeConfiguration', { settings: { ownlint } });

test('takes settings at the start and as they are pushed', async () => {
  const client = await started({}, { initializationOptions: { settings: { rules: { 'memory-leak': 'off' } } } });
  await client.open('a.cpp', LEAK + MISMATCH);
  await client.squiggles('a.cpp', 'mismatched-free');
  await configure(client, { enable: false });
  await client.squiggles('a.cpp');
  expect(await client.hover('a.cpp', 'buf')).toBeNull();
  expect(await client.about('ownlint/status', 'a.cpp')).toMatchObject({ state: 'disabled' });
  await configure(client, {});
  await client.squiggles('a.cpp', 'memory-leak', 'mismatched-free');
});

test('asks for the settings of each folder before it publishes anything, and again when one is added', async () => {
  const client = spawned({ 'on/a.cpp': '', 'off/a.cpp': '', 'later/a.cpp': '' });
  const folder = (name) => ({ name, uri: client.uri(name) });
  client.answers['workspace/configuration'] = ({ items }) => items.map(({ scopeUri }) => ({ enable: !/(off|later)$/.test(scopeUri), standard: null }));
  const capabilities = { ...CAPABLE, workspace: { configuration: true, workspaceFolders: true } };
  await client.initialize({ capabilities, workspaceFolders: [folder('on'), folder('off')] });
  for (const name of ['on', 'off', 'later']) void client.open(`${name}/a.cpp`, LEAK);
  await client.squiggles('on/a.cpp', 'memory-leak');
  await client.squiggles('off/a.cpp');
  expect(client.publications('off/a.cpp').flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  await client.squiggles('later/a.cpp', 'memory-leak');
  await client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [folder('later')], removed: [] } });
  await client.squiggles('later/a.cpp');
  expect(client.sent('window/showMessage')).toEqual([]);
});

test('shows a broken configuration once, goes on with defaults, and takes the mended one', async () => {
  const client = await started({ '.ownlint.json': '{\n  "rules": { "memory-leek": "off" }\n}', 'src/a.cpp': '' });
  for (const name of ['src/a.cpp', 'src/b.cpp']) {
    await client.open(name, LEAK);
    await client.replace(name, 'echo', 'copy');
    await client.squiggles(name, 'memory-leak');
  }
  await configure(client, { inlayHints: 'yes' });
  await eventually(() => expect(client.sent('window/showMessage').map(({ message }) => message)).toEqual([
    expect.stringMatching(/\.ownlint\.json:2:14: .*memory-leek.*memory-leak/),
    "ownlint: settings: 'inlayHints' must be true or false",
  ]));
  writeFiles(client.root, { '.ownlint.json': { rules: { 'memory-leak': 'off' } } });
  await client.squiggles('src/a.cpp');
  expect(client.sent('window/showMessage')).toHaveLength(2);
});

test("keeps a configuration's text from becoming a link in a message", async () => {
  const client = await started({ '.ownlint.json': { '[here](command:run)': 1 } });
  await client.open('a.cpp', LEAK);
  await eventually(() => expect(client.sent('window/showMessage')[0].message).toContain('[here] (command:run)'));
});

test('gives inlay hints only behind the setting, and asks for a refresh when it changes', async () => {
  const client = await started({}, { capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
  await client.open('a.cpp', UNIQUE);
  const hints = () => client.about('textDocument/inlayHint', 'a.cpp', { range: client.rangeOf('a.cpp', UNIQUE) });
  expect(await hints()).toEqual([]);
  await configure(client, { inlayHints: true });
  expect(await hints()).toMatchObject([{ label: 'frees value', position: { line: 5 } }]);
  await eventually(() => expect(client.sent('workspace/inlayHint/refresh')).toHaveLength(1));
});

test('gives a graph whose nodes have locations, and none outside a function or class', async () => {
  const client = await started();
  await client.open('a.cpp', CYCLE);
  const graphAt = (text) => client.about('ownlint/graph', 'a.cpp', { position: client.rangeOf('a.cpp', text).start });
  const { nodes, edges } = await graphAt('mother->child');
  expect(nodes.find(({ label }) => label === 'mother').location).toEqual({ uri: client.uri('a.cpp'), range: client.rangeOf('a.cpp', 'mother') });
  expect(edges.filter(({ inCycle }) => inCycle)).toHaveLength(2);
  expect(await graphAt('#include')).toBeNull();
});

test('Check Workspace reports progress, prefers buffers, and keeps its findings while files open and close', async () => {
  const client = await started({ 'a.cpp': LEAK, 'b.cpp': LEAK, 'c.cpp': CORRECT, 'vendor/d.cpp': LEAK, '.ownlint.json': { exclude: ['vendor'] } });
  await client.open('b.cpp', MISMATCH);
  expect(await client.request('ownlint/checkWorkspace', { workDoneToken: 'run' })).toEqual({ files: 3, findings: 2 });
  expect(client.sent('$/progress').map(({ value }) => value.percentage ?? value.kind)).toEqual([0, 33, 66, 100, 'end']);
  const closed = await client.squiggles('a.cpp', 'memory-leak');
  await client.squiggles('b.cpp', 'mismatched-free');
  expect([...client.publications('c.cpp'), ...client.publications('vendor/d.cpp')]).toEqual([]);

  await client.open('a.cpp', LEAK);
  expect(await client.squiggles('a.cpp', 'memory-leak')).toEqual(closed);
  await client.close('b.cpp');
  await client.squiggles('b.cpp', 'memory-leak');
  writeFiles(client.root, { '.ownlint.json': { exclude: ['b.cpp'] } });
  await client.squiggles('b.cpp');
});

test('Check Workspace lets a hover through, and can be cancelled and run again', async () => {
  const client = await started(largeProject());
  await client.open('a.cpp', LEAK);
  const source = new CancellationTokenSource();
  const run = client.request('ownlint/checkWorkspace', { workDoneToken: 1 }, source.token);
  expect(await client.hover('a.cpp', 'buf')).not.toBeNull();
  source.cancel();
  await expect(run).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await client.request('ownlint/checkWorkspace', {})).toEqual({ files: 80, findings: 80 });
});

test.each([[{}], [{ inlayHints: true }]])('an answer of %j keeps the settings given at the start', async (answer) => {
  const client = spawned();
  client.answers['workspace/configuration'] = ({ items }) => items.map(() => answer);
  await client.initialize({ capabilities: { workspace: { configuration: true } }, initializationOptions: { settings: { rules: { 'memory-leak': 'off' } } } });
  await client.open('a.cpp', LEAK + MISMATCH);
  await client.squiggles('a.cpp', 'mismatched-free');
});

test('another revision of a file is a document of its own', async () => {
  const client = await started();
  const revision = `${client.uri('a.cpp')}?rev=1`;
  await client.open('a.cpp', LEAK);
  await client.open(revision, MISMATCH);
  await client.squiggles(revision, 'mismatched-free');
  await client.close(revision);
  expect(await client.hover('a.cpp', 'buf')).not.toBeNull();
  await client.squiggles('a.cpp', 'memory-leak');
});

test('the status names the settings in use, and follows a build that is configured later, with no message meanwhile', async () => {
  const client = await started({ 'meson.build': "project('a', default_options: ['cpp_std=c++14'])", 'src/a.cpp': '' });
  await client.open('src/a.cpp', LEAK);
  const settings = async () => (await client.about('ownlint/status', 'src/a.cpp')).settings;
  expect(await settings()).toEqual({ standard: 'C++14', standardFrom: { kind: 'file', file: `${client.root}/meson.build` }, flags: [] });
  writeFiles(client.root, { 'builddir/compile_commands.json': '[{' });
  await eventually(() => expect(JSON.stringify(client.sent('window/logMessage'))).toContain('builddir/compile_commands.json'));
  writeFiles(client.root, { 'builddir/compile_commands.json': [{ directory: '.', file: '../src/a.cpp', command: 'c++ -std=c++11 -DA' }] });
  await eventually(async () => expect(await settings()).toMatchObject({ standard: 'C++11', flags: [{ defines: ['A=1'] }] }));
  expect(client.sent('window/showMessage')).toEqual([]);
});
