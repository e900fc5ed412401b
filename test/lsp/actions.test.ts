import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BASE_HEADER, CORRECT, CYCLE, deleterThrough, LEAK, MISMATCH } from '../editor/samples.mjs';
import { eventually, servers } from './client';

const { started } = servers();
const kindsOf = (actions) => [...new Set(actions.map(({ kind }) => kind))];

async function opened(text, params = {}) {
  const client = await started({}, params);
  await client.open('a.cpp', text);
  return client;
}

test('offers fixes, the first preferred, then suppressions, each against the present version', async () => {
  const client = await opened(CORRECT);
  await client.replace('a.cpp', 'size = 0;', 'return false;');
  const actions = await client.actions('a.cpp', 'return false', { only: ['quickfix'] });
  expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([actions[0]]);
  expect(client.edited('a.cpp', actions[0].edit)).toContain('auto buf = std::make_unique<char[]>(size);');
  expect(actions.slice(-2).map(({ title }) => title)).toEqual(['Suppress memory-leak for this line', 'Suppress memory-leak for this file']);
  const diagnostics = await client.squiggles('a.cpp', 'memory-leak');
  for (const action of actions) {
    expect(action).toMatchObject({ diagnostics, edit: { documentChanges: [{ textDocument: { uri: client.uri('a.cpp'), version: 2 } }] } });
    await client.change('a.cpp', [{ text: client.edited('a.cpp', action.edit) }]);
    await client.squiggles('a.cpp');
    await client.change('a.cpp', [{ text: LEAK }]);
  }
});

test.each([
  [undefined, ['quickfix', 'refactor.rewrite', 'source.fixAll.ownlint']],
  [['quickfix'], ['quickfix']],
  [['refactor'], ['refactor.rewrite']],
  [['source'], ['source.fixAll.ownlint']],
  [['source.fixAll', 'refactor.rewrite'], ['refactor.rewrite', 'source.fixAll.ownlint']],
  [['source.fixAll.eslint', 'source.fix', 'refactor.extract'], []],
])('honours only %j', async (only, kinds) => {
  const client = await opened(CORRECT + MISMATCH);
  expect(kindsOf(await client.actions('a.cpp', CORRECT + MISMATCH, { only }))).toEqual(kinds);
});

test('offers nothing away from a finding, and no fix-all to a light bulb', async () => {
  const client = await opened(LEAK);
  expect(await client.actions('a.cpp', '#include')).toEqual([]);
  expect(kindsOf(await client.actions('a.cpp', 'return false', { triggerKind: 2 }))).toEqual(['quickfix']);
});

test('fix-all leaves advice to Modernise File, and neither changes what the server holds', async () => {
  const client = await opened(CORRECT + MISMATCH);
  const [{ edit }] = await client.actions('a.cpp', '#include', { only: ['source.fixAll.ownlint'] });
  expect(client.edited('a.cpp', edit)).toContain('char* buf = new char[size];');
  expect(client.edited('a.cpp', edit)).not.toContain('delete cells');
  const modern = client.edited('a.cpp', await client.about('ownlint/moderniseFile', 'a.cpp'));
  expect(modern).not.toContain('delete');
  expect((await client.actions('a.cpp', 'delete cells'))[0].diagnostics).toEqual(await client.squiggles('a.cpp', 'mismatched-free'));
  await client.change('a.cpp', [{ text: modern }]);
  expect(await client.about('ownlint/moderniseFile', 'a.cpp')).toBeNull();
});

test('marks a fix that needs review, and keeps it out of fix-all', async () => {
  const client = await opened(CYCLE);
  const [fix] = await client.actions('a.cpp', CYCLE, { only: ['quickfix'] });
  expect(fix.title).toMatch(/weak_ptr.* \[needs review\]$/);
  expect(await client.actions('a.cpp', CYCLE, { only: ['source.fixAll'] })).toEqual([]);
});

test('edits a closed header with no version, at positions that leave out its byte-order mark', async () => {
  const header = BASE_HEADER.replaceAll('\n', ' ');
  const client = await started({ 'shape.h': `\uFEFF${header}` });
  await client.open('a.cpp', deleterThrough('shape.h'));
  const [{ edit: { documentChanges: [{ textDocument, edits }] } }] = await client.actions('a.cpp', 'delete shape');
  expect(textDocument).toEqual({ uri: client.uri('shape.h'), version: null });
  expect(TextDocument.applyEdits(TextDocument.create('', 'cpp', 0, header), edits)).toMatch(/[{;]\s+virtual ~Shape\(\) = default;\s/);
});

test('gives commands to a client that takes no action literals', async () => {
  const client = await opened(LEAK, { capabilities: { workspace: { applyEdit: true } } });
  client.answers['workspace/applyEdit'] = () => ({ applied: true });
  const [command] = await client.actions('a.cpp', 'return false');
  expect(Object.keys(command)).toEqual(['title', 'command', 'arguments']);
  await client.request('workspace/executeCommand', command);
  await eventually(() => expect(client.edited('a.cpp', client.sent('workspace/applyEdit')[0].edit)).toContain('make_unique<char[]>'));
});

test('gives advice as quick fixes to a request for those alone', async () => {
  const client = await opened(CORRECT);
  const [fix] = await client.actions('a.cpp', CORRECT, { only: ['quickfix'] });
  expect([fix.kind, client.edited('a.cpp', fix.edit)]).toEqual(['quickfix', expect.stringContaining('make_unique<char[]>')]);
});

test('marks no action as preferred for a client that does not ask', async () => {
  const client = await opened(LEAK, { capabilities: { textDocument: { codeAction: { codeActionLiteralSupport: {} } } } });
  expect(Object.keys((await client.actions('a.cpp', 'return false'))[0])).toEqual(['title', 'kind', 'diagnostics', 'edit']);
});

test('does not edit an excluded header, and says why', async () => {
  const client = await started({ 'vendor/shape.h': BASE_HEADER, '.ownlint.json': { exclude: ['vendor'] } });
  await client.open('a.cpp', deleterThrough('vendor/shape.h'));
  const actions = await client.actions('a.cpp', 'delete shape');
  expect(JSON.stringify(actions.map(({ edit }) => edit))).not.toContain('shape.h');
  expect(actions.at(-1).disabled).toEqual({ reason: 'No fix of shape.h: it is excluded' });
});
