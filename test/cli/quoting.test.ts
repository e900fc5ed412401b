import { expect, test } from 'vitest';
import { folderWith, LEAK, writeFiles } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint } = builtProduct();
const leakWhen = (condition) => `void f(const char* url) {\n  char* buf = new char[8];\n  if (${condition}) return;\n  delete[] buf;\n}\n`;
const lastStep = (condition) => JSON.parse(ownlint(folderWith({ 'a.cpp': leakWhen(condition) }), ['check', '--format=json']).stdout)[0].trace.at(-1).message;

test('a message drops comments, and keeps what only looks like one', () => {
  expect(lastStep('is(url, /* why */"http://a/*b*/")')).toBe(`when 'is(url, "http://a/*b*/")' is true`);
});

test.each(['', 'x'])('long code is cut between characters, after %j', (padding) => {
  const condition = `is(url, "${padding}${'😀'.repeat(100)}")`;
  expect(lastStep(condition)).toMatch(/😀\.\.\.' is true$/u);
  expect(ownlint(folderWith({ 'a.cpp': leakWhen(condition) }), ['check']).stdout).not.toContain('\ufffd');
});

test('a baseline tells apart lines that differ after a // in a string, and passes over a real comment', () => {
  const root = folderWith({ 'a.cpp': leakWhen('is(url, "http://a")') });
  ownlint(root, ['check', '--write-baseline', 'b.json']);
  const statusWith = (text) => {
    writeFiles(root, { 'a.cpp': text });
    return ownlint(root, ['check', '--baseline', 'b.json']).status;
  };
  expect(statusWith(leakWhen('is(url, "http://a")').replace('return;', 'return; // known'))).toBe(0);
  expect(statusWith(leakWhen('is(url, "http://b")'))).toBe(1);
});

test('what version 0.1.0 recorded for such a line is still known', () => {
  const findings = [{ file: 'a.cpp', rule: 'memory-leak', code: '3e053576df681627', context: '6c421a76fa182f26' }];
  const root = folderWith({ 'a.cpp': leakWhen('is(url, "http://a")'), 'b.json': { version: 1, findings } });
  expect(ownlint(root, ['check', '--baseline', 'b.json']).stderr).toContain('no findings (1 more in the baseline)');
});

test('a version between quotes is named as such', () => {
  const root = folderWith({ 'a.cpp': LEAK, 'b.json': { version: '1', findings: [] } });
  expect(ownlint(root, ['check', '--baseline', 'b.json']).stderr).toContain('version: expected the number 1, without quotes');
});
