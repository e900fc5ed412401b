import { describe, expect, test } from 'vitest';
import { lacksCompiler } from './compile';
import { FACTORIES, LOCALS, MEMBERS, REFUSED } from './ownership-cases';
import { hintsOn, modernised, outputsOf } from './ownership-suite';

const REWRITTEN = [...LOCALS, ...FACTORIES, ...MEMBERS];
const COMPILE_TIMEOUT = 180_000;

describe('is rewritten', () => {
  test.for(REWRITTEN)('%s', ([, code, ...fragments]) => {
    const result = modernised(code);
    for (const fragment of fragments) expect(result).toContain(fragment);
  });
});

describe('is left alone when', () => {
  test.for(REFUSED)('%s', ([, code]) => {
    expect(hintsOn(code).flat().map((fix) => fix.code)).toEqual([]);
  });
});

describe('line ends are kept', () => {
  test.for(REWRITTEN.filter(([, code]) => code.includes('\n    ')))('%s', ([, code]) => {
    expect(modernised(code.replaceAll('\n', '\r\n'))).toBe(modernised(code).replaceAll('\n', '\r\n'));
  });
});

describe.skipIf(lacksCompiler)('compiled', () => {
  test.for([11, 17])('the modernised programs print the same in C++%i', { timeout: COMPILE_TIMEOUT }, async (standard) => {
    // Before C++14 a class with a default member initialiser is no aggregate.
    const programs = REWRITTEN.map(([, code]) => code).filter((code) => standard > 11 || !code.includes('Plain{'));
    const [before, after] = await Promise.all([programs, programs.map((code) => modernised(code, standard))].map((each) => outputsOf(each, standard)));
    expect(after).toEqual(before);
  });

  test('each fix alone runs clean in C++20, and a safe one prints the same', { timeout: COMPILE_TIMEOUT }, async () => {
    const programs = REWRITTEN.map(([, code]) => code);
    const fixes = programs.flatMap((code, index) => hintsOn(code, 20).flat().map((fix) => ({ ...fix, index })));
    const [before, after] = await Promise.all([programs, fixes.map(({ code }) => code)].map((each) => outputsOf(each, 20)));
    fixes.forEach(({ safety, index, code }, position) => {
      if (safety === 'safe') expect(after[position], code).toBe(before[index]);
    });
  });
});
