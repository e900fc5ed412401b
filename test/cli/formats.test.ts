import { resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { formatFull } from '../../server/src/cli/formats/full';
import { lineHashesOf } from '../../server/src/cli/formats/line-hash';
import { formatConcise, formatGithub, formatJson } from '../../server/src/cli/formats/plain';
import { Progress } from '../../server/src/cli/progress';
import { usesColour } from '../../server/src/cli/terminal';
import { Lines } from '../../server/src/workspace/lines';

const place = (name, line, column, length) => ({ file: resolve(name), range: { start: { line, column }, end: { line, column: column + length } } });
const finding = {
  ...place('a.cpp', 2, 13, 7),
  rule: 'memory-leak',
  severity: 'warning',
  message: "'p' is not freed when this returns",
  trace: [{ ...place('a.h', 1, 8, 7), message: 'allocated here' }, { ...place('a.cpp', 2, 6, 5), message: 'when this is true' }],
  fixes: [{ title: "Free 'p'", safety: 'safe', edits: [] }, { title: "Own 'p'", safety: 'review', edits: [] }],
};
const linesOf = (path) => new Lines(path.endsWith('.h') ? 'return new int;' : '{\r\n\tif (表 + 1) return;\r\n');

afterEach(() => vi.unstubAllEnvs());

test('full marks each step under its code, past tabs and wide characters', () => {
  expect(formatFull([finding], linesOf, false)).toBe(`a.cpp:2:13: warning: 'p' is not freed when this returns [memory-leak]
    > a.h:1
  1 | return new int;
    |        ------- allocated here
    > a.cpp:2
  2 |     if (表 + 1) return;
    |         ------ when this is true
    |                 ^^^^^^^
    = fix: Free 'p'
    = fix, to review: Own 'p'

`);
});

test('full shows only the part of a long line around the mark', () => {
  const far = { ...finding, ...place('a.cpp', 1, 5001, 7), trace: [], fixes: [] };
  const [, code, marks] = formatFull([far], () => new Lines(`${'x'.repeat(5000)}return;${'y'.repeat(5000)}`), false).split('\n');
  expect(code.length).toBeLessThan(200);
  expect(marks.indexOf('^')).toBe(code.indexOf('return;'));
});

test('github gives one annotation, with its separators escaped', () => {
  expect(formatGithub([{ ...finding, ...place('a,b:\n%.cpp', 2, 13, 7), severity: 'hint', trace: finding.trace.slice(0, 1) }])).toBe(
    '::notice title=ownlint (memory-leak),file=a%2Cb%3A%0A%25.cpp,line=2,endLine=2,col=13,endColumn=19'
    + "::'p' is not freed when this returns%0Aa.h:1:8: allocated here\n");
});

test.each([formatFull, formatConcise, formatJson, formatGithub])('%o prints no control character from the user', (format) => {
  const odd = '\x1b[2J\x9b\u202e\r\n::error::x';
  const output = format([{ ...finding, ...place(`${odd}.cpp`, 1, 1, 1), message: odd }], () => new Lines(odd), false);
  expect(['\x1b', '\x9b', '\u202e', '\r', '\n::error'].filter((text) => output.includes(text))).toEqual([]);
  if (format === formatJson) expect(JSON.parse(output)[0].message).toBe(odd);
});

test.each([
  [true, '', '', true], [false, '', '', false], [true, '1', '', false], [false, '', '1', true], [true, '1', '1', false],
])('colour with terminal %s, NO_COLOR=%s and FORCE_COLOR=%s is %s', (isTTY, no, force, expected) => {
  vi.stubEnv('NO_COLOR', no).stubEnv('FORCE_COLOR', force).stubEnv('TERM', 'xterm');
  expect(usesColour({ isTTY })).toBe(expected);
});

test.each([
  [true, ['\r\x1b[KChecking [############------------] 2/4', '\r\x1b[K']], [false, []],
])('progress on a terminal (%s) shows once a run is long', (isTTY, expected) => {
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  let time = 0;
  const progress = new Progress('Checking', { isTTY, write: (text) => written.push(text) }, () => time);
  progress.update(1, 4);
  time = 1000;
  progress.update(2, 4);
  progress.clear();
  expect(written).toEqual(expected);
});

// The hashes are those that github/codeql-action gives for these texts.
test.each([
  ['', 1, 'c129715d7a2bc9a3:1'],
  [' a\r\nb\r  \t\tc\n d', 2, '54703d4cd895b18:1'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 6, 'a7f2ff13bc495cf2:6'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 7, 'a7f2ff1481e87703:1'],
])("the line hash of %j at %i is GitHub's", (text, line, hash) => expect(lineHashesOf(text)(line)).toBe(hash));
