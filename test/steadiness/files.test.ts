// The built command over files as they lie on disk.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { builtProduct } from '../cli/command';
import { folderWith, largeProject, LEAK } from '../workspace/fixture';
import { CASES_FOLDER } from './cases';

const { ownlint } = builtProduct();

const HEADER = '#pragma once\n// COMMENT\ninline char* make() { return new char[1000]; }\n';
const SOURCE = `#include "util/make.h"
void use(bool early) {
  const char* text = "text";
  // COMMENT
  char* buf = make();
  if (early) return;
  // COMMENT
  delete[] buf;
}
`;

const commented = (comment, encoding, options = {}) => (text) => iconv.encode(text.replaceAll('COMMENT', comment), encoding, options);

/** The last character of the Shift-JIS and GBK comments ends in the byte of a backslash, which would splice the next line. */
const SAVED = {
  'plain': (text) => text,
  'UTF-8 with a mark': commented('größe 😀', 'utf8', { addBOM: true }),
  'UTF-16LE': commented('größe', 'utf-16le', { addBOM: true }),
  'UTF-16BE': commented('größe', 'utf-16be', { addBOM: true }),
  'Windows-1252': commented('“größe” é', 'windows-1252'),
  'Shift-JIS': commented('結果の一覧表', 'shift_jis'),
  'GBK': commented('释放内存和字符串診', 'gbk'),
  'mixed line ends': (text) => text.split('\n').map((line, index) => line + ['\r\n', '\n', '\r'][index % 3]).join(''),
  'no final newline': (text) => text.trimEnd(),
  'line splices': (text) => text.replace('  // COMMENT\n  delete', 'del\\\nete').replace('new char', 'ne\\\r\nw char'),
  'raw strings': (text) => text.replace('"text";\n  // COMMENT', 'R"x(")" } /*\n#if 0 )x";'),
  'digit separators': (text) => text.replace('1000', "1'000").replace('(early)', "(early && 1'0)"),
  'names – größe 名': (text) => text.replaceAll('early', 'früh').replaceAll('make()', '作る()'),
  'include in other case and slashes': (text) => text.replace('util/make.h', 'Util\\Make.H'),
};

test('files give the same finding however they are saved', () => {
  const root = folderWith(Object.fromEntries(Object.entries(SAVED).flatMap(([name, save]) => [
    [`${name}/.ownlint.json`, {}], [`${name}/util/make.h`, save(HEADER)], [`${name}/my main.cpp`, save(SOURCE)],
  ])));
  const { stdout, stderr } = ownlint(root, ['check', '--format=json', '--verbose']);
  expect(JSON.parse(stdout).map(({ file, rule, range }) => `${file}:${range.start.line} ${rule}`).sort())
    .toEqual(Object.keys(SAVED).map((name) => `${name}/my main.cpp:6 memory-leak`).sort());
  expect(stderr).toMatch(/^ownlint: settings of .*\n {2}C\+\+17, by default\nownlint: 0 of \d+ function bodies not analysed in full\n/);
});

test('include cycles, link loops, and includes of binary or unreadable files do no harm', () => {
  const root = folderWith({
    'a.h': '#include "b.h"\n#include "a.h"\n',
    'b.h': '#include "a.h"\n',
    'blob.inc': Buffer.from(Array.from({ length: 4096 }, (_, index) => index % 251)),
    'main.cpp': `${['a.h', 'blob.inc', 'loop.h', 'again/again/b.h', 'dangling.h'].map((name) => `#include "${name}"\n`).join('')}${LEAK}`,
  });
  for (const [name, target] of [['loop.h', 'loop.h'], ['again', '.'], ['dangling.h', 'gone.h']]) symlinkSync(target, join(root, name));
  expect(ownlint(root, ['check', '--format=concise'])).toMatchObject({
    status: 1, stdout: expect.stringMatching(/^main\.cpp:8:.*memory-leak.*\n$/), stderr: 'Checked 3 files: 1 warning.\n',
  });
});

test('one job and many give the same output for all the cases', () => {
  // The cases alone are too small for a third thread.
  const root = folderWith(largeProject());
  cpSync(CASES_FOLDER, join(root, 'cases'), { recursive: true });
  const [one, many] = ['1', '3'].map((jobs) => ownlint(root, ['check', '--format=json', '--hints', '--verbose', '--jobs', jobs]));
  expect(new Set(JSON.parse(one.stdout).map(({ rule }) => rule)).size).toBeGreaterThan(20);
  expect(JSON.parse(many.stdout)).toEqual(JSON.parse(one.stdout));
  expect(many.stderr).toBe(one.stderr);
});
