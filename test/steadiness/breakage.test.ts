// Code is broken for most of the time that it is being typed. That must not crash the analysis, nor make up a leak.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, project } from '../check';
import { lacksCompiler } from '../fixes/compile';
import { folderWith } from '../workspace/fixture';
import { CASES, tokensOf } from './cases';

/** For each kind of breakage. Set OWNLINT_MUTANTS for a wider sweep. */
const MUTANTS = Number(process.env.OWNLINT_MUTANTS ?? 600);

/** Fails on an internal failure. */
const leaksIn = (files) => project(files).findings(true).filter(({ rule, severity }) => rule.endsWith('-leak') && severity !== 'hint');

/** The compiler's first complaint is about grammar, and not about names or types. */
function hasSyntaxError(files) {
  const sources = Object.keys(files).filter((name) => /\.(cpp|cc)$/.test(name));
  const { stderr } = spawnSync('g++', ['-std=c++17', '-fsyntax-only', '-w', '-Wfatal-errors', '-I.', ...sources], {
    cwd: folderWith(files), encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' },
  });
  return /error: (expected|unterminated|missing terminating|template argument \d is invalid)/.test(stderr);
}

function mutants(breakAt) {
  const choices = fc.noBias(fc.tuple(fc.constantFrom(...CASES), fc.nat(), fc.nat()));
  return fc.sample(choices, { seed: 1, numRuns: MUTANTS }).map(([{ name, files }, fileChoice, tokenChoice]) => {
    const entries = Object.entries(files);
    const [file, text] = entries[fileChoice % entries.length];
    const tokens = tokensOf(text);
    const token = tokens[tokenChoice % tokens.length];
    const place = `${name} ${file}:${text.slice(0, token.start).split('\n').length} at '${token.text}'`;
    return { place, files, broken: { ...files, [file]: breakAt(text, token) } };
  });
}

/**
 * A leak is caused by the breakage if the case had fewer and now has a syntax error.
 * Taking `delete` from `delete p;` leaves valid code that does leak. Taking `p` from `keep(p);` leaves code that only types show to be wrong.
 */
test.skipIf(lacksCompiler).each([
  ['truncation', (text, { start }) => text.slice(0, start)],
  ['the deletion of a token', (text, { start, end }) => `${text.slice(0, start)} ${text.slice(end)}`],
])('%s gives no crash, and no leak caused by the breakage', (_, breakAt) => {
  const madeUp = mutants(breakAt).flatMap(({ place, files, broken }) => {
    const leaks = leaksIn(broken);
    const isMadeUp = leaks.length > 0 && leaks.length > leaksIn(files).length && hasSyntaxError(broken);
    return isMadeUp ? [`${place}: ${leaks.map(({ message }) => message).join('; ')}`] : [];
  });
  expect(madeUp).toEqual([]);
});

test.each([
  ['a callee', 'void drop(int* p) {\n  int n = ;\n  for (int* q = p; q; q = q next) delete q;\n}\nvoid f() {\n  int* p = new int;\n  drop(p);\n}\n'],
  ['a method', 'struct Toast {\n  void dismiss( {\n    delete this;\n  }\n};\nvoid f() {\n  Toast* toast = new Toast;\n  toast->dismiss();\n}\n'],
  ['an initialiser', 'struct A {\n  A() {}\n  A(int) : A ) {\n    p = new int;\n    throw 1;\n  }\n  ~A() { delete p; }\n  int* p = nullptr;\n};\n'],
  ['an alias', 'int* f(std::unique_ptr<int> owner) {\n  int* raw = .get();\n  owner.release();\n  return raw;\n}\n'],
])('broken text in %s makes no leak elsewhere', (_, source) => check(source));
