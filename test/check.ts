// The analysis over files in memory: the one door through which tests reach the core.
import { posix } from 'node:path';
import { expect } from 'vitest';
import { createAnalysis } from '../server/src/workspace/analysis';
import { testGrammar } from './syntax/grammar';

const ROOT = '/project';
const grammar = await testGrammar();

/** `source` is the text of main.cpp, or an object from file names to texts. */
export function project(source, { standard = 17, defines = {}, functions = {}, types = {}, inPlace = true } = {}) {
  const pathOf = (name) => `${ROOT}/${name}`;
  const texts = new Map(Object.entries(typeof source === 'string' ? { 'main.cpp': source } : source).map(([name, text]) => [pathOf(name), text]));
  const mentioning = (word) => [...texts.keys()].filter((path) => texts.get(path).includes(word)).sort();
  const stem = (path) => posix.basename(path).replace(/\.\w+$/, '');
  const vocabulary = {
    functions: { allocators: [], takeOwnership: [], borrow: [], noReturn: [], ...functions },
    types: { uniquePointers: [], sharedPointers: [], ownedElsewhere: [], ...types },
  };
  const defined = new Map(Object.entries(defines));
  const analysis = createAnalysis({
    read: (path) => texts.get(path),
    resolveInclude: (from, target, angled) => {
      const beside = posix.join(posix.dirname(from), target);
      return angled ? undefined : texts.has(beside) ? beside : [...texts.keys()].find((path) => path.endsWith(`/${target}`));
    },
    definesFor: () => defined,
    standardFor: () => standard,
    vocabularyFor: () => vocabulary,
    implementationsOf: (header) => [...texts.keys()].filter((path) => /\.(cpp|cc)$/.test(path) && stem(path) === stem(header)),
    filesDerivingFrom: mentioning,
    filesDefining: mentioning,
    filesMentioning: mentioning,
  }, grammar, true, undefined, inPlace);
  return {
    analysis, texts, pathOf,
    edit(name, text) {
      texts.set(pathOf(name), text);
      analysis.textChanged(pathOf(name));
    },
    /** Of every file, in order. An internal failure fails the test. */
    findings: (hints = false) => [...texts.keys()].sort().flatMap((path) => {
      const report = analysis.check(path, { hints });
      expect(report.skipped.filter(({ cause }) => cause === 'internal').map(({ reason }) => reason)).toEqual([]);
      return report.findings;
    }),
  };
}

export function lineOf(span) {
  return span.file.text.slice(0, span.start).split('\n').length;
}

export function placeOf(span) {
  return `${span.file.path.slice(ROOT.length + 1)}:${lineOf(span)}`;
}

/** Expects exactly the errors and warnings that `// expect: RULE` comments mark, each on its line. */
export function check(source, options) {
  const { texts, findings } = project(source, options);
  const expected = [...texts].flatMap(([path, text]) => text.split('\n').flatMap((line, index) =>
    [...line.matchAll(/expect: ([a-z-]+)/g)].map(([, rule]) => `${path.slice(ROOT.length + 1)}:${index + 1} ${rule}`)));
  expect(findings().map(({ span, rule }) => `${placeOf(span)} ${rule}`).sort()).toEqual(expected.sort());
}
