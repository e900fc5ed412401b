// A fix is offered only if analysing its result shows the finding gone, and nothing new.
import { expect, test } from 'vitest';
import { Trial } from '../../server/src/workspace/trial';
import { project } from '../check';

function titlesIn(code) {
  const { analysis, findings } = project(code);
  return findings(true).flatMap((finding) => analysis.fixesFor(finding).map(({ title }) => title));
}

test('a fix that cures is offered, and trying it out leaves the findings as they were', () => {
  const code = 'int first(int n) { int* cells = new int[n](); int value = cells[0]; delete cells; return value; }';
  const { analysis, findings } = project(code);
  const [finding] = findings();
  expect(analysis.fixesFor(finding).map(({ title }) => title)).toContain("Free it with 'delete[]'");
  expect(findings().map(({ span }) => span.file.text.slice(span.start, span.end))).toEqual(['delete cells']);
});

test('a fix is not proved if its finding stays, or if it brings a new one', () => {
  const code = 'int twice(int n) { int* cell = new int(n); int value = *cell * 2; return value; }';
  const { analysis, findings, pathOf } = project(code);
  const [leak] = findings();
  const trial = new Trial(analysis, (drafts) => ({
    check: (path, options) => project(drafts.get(pathOf('main.cpp'))).analysis.check(path, options),
    textChanged: () => undefined,
  }));
  const proves = (before, newText) =>
    trial.proves({ edits: [{ file: leak.span.file, start: code.indexOf(before), end: code.indexOf(before), newText }] }, leak);
  expect([proves('return', 'delete cell; '), proves('return', '++value; '), proves('int value', 'delete cell; ')]).toEqual([true, false, false]);
});

test('of two leaks at one return, the first can be fixed alone', () => {
  expect(titlesIn('void f(bool early) { int* a = new int; int* b = new int; if (early) return; delete a; delete b; }')).toContainEqual(expect.stringMatching(/^Own '[ab]'/));
});

test('no fix frees only the first node of a tree', () => {
  const offered = titlesIn(`struct Fork { Fork* left = nullptr; };
    int main() { Fork* top = new Fork; top->left = new Fork; return 0; }`);
  expect(offered.filter((title) => /^(Own|Make) 'top'|^Free 'top' before/.test(title))).toEqual([]);
});
