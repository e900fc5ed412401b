import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ChangedOnDisk, replaceFiles } from '../../server/src/cli/replace-files';
import { writeGroup } from '../../server/src/cli/fixing/write-fixes';
import { folderWith } from '../workspace/fixture';

const change = (path, before, after) => ({ path, before, after, edits: [] });
const contents = (root) => Object.fromEntries(readdirSync(root).map((name) => [name, readFileSync(`${root}/${name}`, 'latin1')]));

test('a file is replaced through its link, and keeps its mode', () => {
  const root = folderWith({ 'real.cpp': 'old' });
  chmodSync(`${root}/real.cpp`, 0o750);
  symlinkSync('real.cpp', `${root}/link.cpp`);
  expect(writeGroup([change(`${root}/link.cpp`, 'old', 'new')])).toBeUndefined();
  expect(contents(root)).toEqual({ 'link.cpp': 'new', 'real.cpp': 'new' });
  expect([lstatSync(`${root}/link.cpp`).isSymbolicLink(), statSync(`${root}/real.cpp`).mode & 0o777]).toEqual([true, 0o750]);
});

test.each([
  ['has changed since it was read', 'edited', 0o644, 'new'],
  ['is read-only', 'café', 0o444, 'new'],
  ['cannot be saved as windows-1252 without loss', 'café', 0o644, '表'],
])('a group is left whole when one file %s', (reason, onDisk, mode, after) => {
  const root = folderWith({ 'a.cpp': 'old', 'b.h': Buffer.from(onDisk, 'latin1') });
  chmodSync(`${root}/b.h`, mode);
  expect(writeGroup([change(`${root}/a.cpp`, 'old', 'new'), change(`${root}/b.h`, 'café', after)])).toContain(`b.h ${reason}`);
  expect(contents(root)).toEqual({ 'a.cpp': 'old', 'b.h': onDisk });
});

test('a change that comes at the last moment takes back the files already replaced', () => {
  const root = folderWith({ 'a.cpp': 'old', 'b.h': 'edited' });
  const replacements = ['a.cpp', 'b.h'].map((name) => ({ path: `${root}/${name}`, expected: Buffer.from('old'), bytes: Buffer.from('new') }));
  expect(() => replaceFiles(replacements)).toThrow(ChangedOnDisk);
  expect(contents(root)).toEqual({ 'a.cpp': 'old', 'b.h': 'edited' });
});
