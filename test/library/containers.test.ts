// ownlint's answer for each container operation, against libstdc++ in its debug mode and under AddressSanitizer.
import { expect, test } from 'vitest';
import { lineOf, project } from '../check';
import { BUILD_TIMEOUT, lacksCompiler, outputOf } from './compiler';
import { CASES, FUNCTIONS, PRELUDE, PROGRAM } from './container-cases';

/** Where the two differ, and why that is allowed. */
const DIFFERENCES = {};

test.skipIf(lacksCompiler)(`${CASES.length} cases agree with libstdc++`, async () => {
  const firstLine = PRELUDE.split('\n').length;
  const reported = new Set(project(PRELUDE + FUNCTIONS, { standard: 20 }).findings().map(({ span }) => lineOf(span) - firstLine));
  const verdicts = await outputOf(PROGRAM, ['-std=c++20', '-fsanitize=address', '-D_GLIBCXX_DEBUG']);
  expect(verdicts).toHaveLength(CASES.length);
  const differing = CASES.flatMap(({ name }, index) =>
    reported.has(index) === (verdicts[index] === 'invalid') ? [] : [`${reported.has(index) ? 'reported' : 'silent'}: ${name}`]);
  expect(differing.sort()).toEqual(Object.values(DIFFERENCES).flat().sort());
}, BUILD_TIMEOUT);
