// Runs the ownership rewrite on small programs that share one prelude, so that a whole table compiles as one program.
import { expect } from 'vitest';
import { editedText } from '../../server/src/rewrites/text/edits';
import { project } from '../check';
import { compileAndRun } from './compile';

export const PRELUDE = `#pragma once
#include <cstdio>
inline void say(int n) { std::printf("%d\\n", n); }
struct Probe {
    explicit Probe(int n = 0) : id(n) { std::printf("made %d\\n", id); }
    ~Probe() { std::printf("gone %d\\n", id); }
    int id;
};
inline void show(const Probe* p) { say(p ? p->id : -1); }
struct Plain { int x = 1; };
struct Shape { virtual ~Shape() { say(0); } virtual int area() const = 0; };
struct Square : Shape { explicit Square(int s) : side(s) {} int area() const override { return side * side; } int side; };
`;
const HEAD = '#include <memory>\n#include <vector>\n#include "prelude.h"\n';
/** More than any case has owners. */
const MAX_FIXES = 10;

/** The fixes of the raw-owner hints in the code, each with the code that it gives. */
export function hintsOn(code, standard = 17) {
  const { analysis, findings } = project({ 'prelude.h': PRELUDE, 'main.cpp': HEAD + code }, { standard });
  const all = findings(true);
  expect(all.filter(({ severity }) => severity !== 'hint').map(({ message }) => message)).toEqual([]);
  return all.filter(({ rule }) => rule === 'raw-owner').map((finding) => analysis.fixesFor(finding, (_, error) => { throw error; })
    .map(({ title, safety, isByChoiceOnly, edits }) => ({ title, safety, isByChoiceOnly, code: editedText(edits[0].file, edits).slice(HEAD.length) })));
}

/** Applies the first safe fix again and again, until there is none. */
export function modernised(code, standard = 17) {
  let current = code;
  for (let count = 0; count < MAX_FIXES; count++) {
    const fix = hintsOn(current, standard).flat().find(({ safety, isByChoiceOnly }) => safety === 'safe' && !isByChoiceOnly);
    if (!fix) return current;
    current = fix.code;
  }
  throw new Error(`the fixes do not come to rest:\n${current}`);
}

/** Runs each program's `run()` under the sanitizers, and gives what each printed. */
export async function outputsOf(programs, standard = 17) {
  const spaces = programs.map((code, index) => `namespace case${index} {\n${code}\n}\n`).join('');
  const calls = programs.map((_, index) => `std::puts("--"); case${index}::run();\n`).join('');
  const result = await compileAndRun({ 'prelude.h': PRELUDE, 'main.cpp': `${HEAD}${spaces}int main() {\n${calls}}\n` }, standard);
  expect(result.clean, result.stderr.slice(0, 3000)).toBe(true);
  return result.stdout.split('--\n').slice(1);
}
