// Version 0.1.0 wrote first-release/: for each suite its baseline, and its findings as text.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, writeFiles } from '../workspace/fixture';
import { builtProduct } from './command';
import { copyCases, SUITES } from './first-release/cases.mjs';

const { ownlint } = builtProduct();
const stored = (name) => join(import.meta.dirname, 'first-release', name);
const parsed = (text) => [...text.matchAll(/^(.*?):(\d+):\d+: \w+: .* \[([\w-]+)\]$/gm)].map(([whole, file, line, rule]) => ({ whole, file, line, rule }));
const check = (root, ...args) => parsed(ownlint(root, ['check', '--format=concise', ...args]).stdout);
const caseOf = ({ file }) => file.split('/')[0];
const NEW_MISTAKE = '\nvoid added_later() { int* later = new int(1); *later = 2; }\n';

describe.each(SUITES)('%s', (suite) => {
  const old = parsed(readFileSync(stored(`${suite}.txt`), 'utf8'));
  const reported = new Set(old.map(caseOf));
  const changed = old.find(({ file, rule }) => !file.includes('/') && rule === 'memory-leak').file;

  /** In the cases that version 0.1.0 reported, all that shows is the mistake that was added since. */
  function expectOnlyTheNewMistake(root, ...args) {
    writeFileSync(join(root, changed), readFileSync(join(root, changed), 'utf8') + NEW_MISTAKE);
    const left = check(root, ...args).filter((finding) => reported.has(caseOf(finding)));
    expect(left.map(({ whole }) => whole)).toEqual([expect.stringContaining("'later' is never freed")]);
  }

  test('its baseline still silences every mistake', () => {
    const root = folderWith({});
    copyCases(suite, root);
    copyFileSync(stored(`${suite}.json`), join(root, 'baseline.json'));
    expectOnlyTheNewMistake(root, '--baseline', 'baseline.json');
  }, 300_000);

  test('so does a comment on each line where it reported', () => {
    const root = folderWith({});
    copyCases(suite, root);
    for (const { file, line, rule } of old) {
      const lines = readFileSync(join(root, file), 'utf8').split('\n');
      lines[line - 1] = lines[line - 1].replace(/\r?$/, ` // ownlint-disable-line ${rule}$&`);
      writeFileSync(join(root, file), lines.join('\n'));
    }
    expectOnlyTheNewMistake(root);
  }, 300_000);
});

describe('format 2', () => {
  const twoPointers = (freed) => `void f(bool early) {\n  int* a = new int;\n  int* b = new int;\n  if (early) { delete ${freed};\n    return; }\n  delete a;\n  delete b;\n}\n`;

  test('another pointer that leaks on the same line is new', () => {
    const root = folderWith({ 'a.cpp': twoPointers('a') });
    check(root, '--write-baseline', 'known.json');
    expect(check(root, '--baseline', 'known.json')).toEqual([]);
    writeFiles(root, { 'a.cpp': twoPointers('b').replace('a = new int', 'a = new int(1)') });
    expect(check(root, '--baseline', 'known.json').map(({ whole }) => whole)).toEqual([expect.stringContaining("'a' is not freed")]);
  });

  test('a finding whose words change stays known, and so does its hint on the class', () => {
    const box = (destructor) => `class Box {\n  int* cell;\n public:\n  Box() : cell(new int) {}\n\n\n  ${destructor}\n};\n`;
    const root = folderWith({ 'a.cpp': box('') });
    check(root, '--write-baseline', 'known.json');
    writeFiles(root, { 'a.cpp': box('~Box() {}') });
    const leaks = (...args) => check(root, '--hints', ...args).filter(({ rule }) => rule === 'member-leak');
    expect(leaks()).toHaveLength(2);
    expect(leaks('--baseline', 'known.json')).toEqual([]);
  });
});
