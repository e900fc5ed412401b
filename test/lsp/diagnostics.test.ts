import fc from 'fast-check';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BORROWING_HEADER, CORRECT, FREEING_HEADER, includer, LEAK, MISMATCH } from '../editor/samples.mjs';
import { writeFiles } from '../workspace/fixture';
import { CAPABLE, eventually, servers } from './client';

const { started } = servers();

test('pushes a versioned diagnostic with its trace, and clears it on an edit and on closing', async () => {
  const client = await started();
  await client.open('a.cpp', LEAK);
  const [leak] = await client.squiggles('a.cpp', 'memory-leak');
  expect(leak).toMatchObject({ source: 'ownlint', severity: 2, range: client.rangeOf('a.cpp', 'return false;') });
  expect(leak.relatedInformation[0].location).toEqual({ uri: client.uri('a.cpp'), range: client.rangeOf('a.cpp', 'new char[size]') });
  await client.replace('a.cpp', 'return false;', 'size = 0;');
  await client.squiggles('a.cpp');
  await client.replace('a.cpp', 'size = 0;', 'return false;');
  await client.squiggles('a.cpp', 'memory-leak');
  await client.close('a.cpp');
  await client.squiggles('a.cpp');
});

test.each([['LF', '\n'], ['CRLF', '\r\n'], ['CR', '\r']])('counts UTF-16 units, with %s', async (_name, lineEnd) => {
  const client = await started();
  await client.open('a.cpp', `// 日本語\n${CORRECT}`.replace('size = 0;', '/* 😀é */ size = 0;').replaceAll('\n', lineEnd));
  await client.replace('a.cpp', 'size = 0;', 'return false;');
  const [{ range }] = await client.squiggles('a.cpp', 'memory-leak');
  expect(range).toEqual({ start: { line: 5, character: 58 }, end: { line: 5, character: 71 } });
});

test('after any run of edits shows what a fresh open shows', async () => {
  const client = await started();
  const edit = fc.record({ at: fc.nat(), length: fc.nat(12), text: fc.constantFrom('', '\n', '\r\n', '😀', 'return true;', 'delete[] buf;', '}') });
  const placed = async (name) => {
    await client.about('ownlint/status', name);
    return client.publications(name).at(-1).diagnostics.map(({ range, code, message }) => ({ range, code, message }));
  };
  await fc.assert(fc.asyncProperty(fc.array(edit, { maxLength: 5 }), async (edits) => {
    await client.open('edited.cpp', LEAK + MISMATCH);
    const document = client.documents.get('edited.cpp');
    for (const { at, length, text } of edits) {
      const characters = [...document.getText()];
      const position = (index) => document.positionAt(characters.slice(0, index).join('').length);
      await placed('edited.cpp');
      await client.change('edited.cpp', [{ range: { start: position(at % characters.length), end: position(at % characters.length + length) }, text }]);
    }
    await client.open('fresh.cpp', document.getText());
    expect(await placed('edited.cpp')).toEqual(await placed('fresh.cpp'));
    await client.close('edited.cpp');
    await client.close('fresh.cpp');
  }), { seed: 1, numRuns: 40 });
});

test.each([
  'untitled:Untitled-1', 'file://', 'file:///c%3A/My%20Code/a.cpp', 'file:///C:/code/a.cpp', 'git:/repo/a.cpp?%7B%22ref%22%3A%22HEAD%22%7D',
])('answers under the spelling %s', async (uri) => {
  const client = await started({}, { rootUri: null });
  await client.open(uri, LEAK);
  const [{ relatedInformation }] = await client.squiggles(uri, 'memory-leak');
  expect(relatedInformation[0].location.uri).toBe(uri);
  const [{ edit }] = await client.actions(uri, 'return false');
  expect(edit.documentChanges[0].textDocument).toEqual({ uri, version: 1 });
});

test('follows the buffer of a header, and the disk again once it is closed', async () => {
  const client = await started({ 'größe #1/sink.h': BORROWING_HEADER });
  await client.open('größe #1/a.cpp', includer('sink.h'));
  await client.squiggles('größe #1/a.cpp', 'memory-leak');
  await client.open('größe #1/sink.h', FREEING_HEADER);
  await client.squiggles('größe #1/a.cpp');
  await client.close('größe #1/sink.h');
  await client.squiggles('größe #1/a.cpp', 'memory-leak');
});

test('watches headers itself for a client that cannot: changed, deleted with their folder, and back', async () => {
  const client = await started({ 'include/sink.h': BORROWING_HEADER, 'src/a.cpp': '' }, { capabilities: {} });
  await client.open('src/a.cpp', includer('sink.h'));
  await client.squiggles('src/a.cpp', 'memory-leak');
  for (let round = 0; round < 2; round++) {
    writeFiles(client.root, { 'include/sink.h': FREEING_HEADER });
    await client.squiggles('src/a.cpp');
    writeFiles(client.root, { 'include/sink.h': BORROWING_HEADER });
    await client.squiggles('src/a.cpp', 'memory-leak');
    rmSync(join(client.root, 'include'), { recursive: true });
    await client.squiggles('src/a.cpp');
    mkdirSync(join(client.root, 'include'));
    writeFiles(client.root, { 'include/sink.h': BORROWING_HEADER });
    await client.squiggles('src/a.cpp', 'memory-leak');
  }
});

const WATCHING = { ...CAPABLE, workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

test('takes the events of a client that watches', async () => {
  const client = await started({ 'sink.h': BORROWING_HEADER }, { capabilities: WATCHING });
  await eventually(() => expect(client.sent('client/registerCapability')[0].registrations[0].method).toBe('workspace/didChangeWatchedFiles'));
  await client.open('a.cpp', includer('sink.h'));
  await client.squiggles('a.cpp', 'memory-leak');
  rmSync(join(client.root, 'sink.h'));
  await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri('sink.h'), type: 3 }] });
  await client.squiggles('a.cpp');
  expect(await client.about('ownlint/status', 'a.cpp')).toMatchObject({ state: 'checked', functions: 1, missingIncludes: [{ name: 'sink.h' }] });
});

test("watches a lone file's header, which lies outside what the client watches", async () => {
  const client = await started({ 'sink.h': BORROWING_HEADER }, { capabilities: WATCHING, rootUri: null });
  await client.open('a.cpp', includer('sink.h'));
  await client.squiggles('a.cpp', 'memory-leak');
  writeFiles(client.root, { 'sink.h': FREEING_HEADER });
  await client.squiggles('a.cpp');
});
