// ownlint's answer for each container operation, against libstdc++ in its debug mode and under AddressSanitizer.
import { expect, test } from 'vitest';
import { lineOf, project } from '../check';
import { BUILD_TIMEOUT, lacksCompiler, outputOf } from './compiler';
import { CASES, FUNCTIONS, PRELUDE, PROGRAM } from './container-cases';

const each = (verdict, containers, operations, holders) =>
  containers.flatMap((container) => operations.flatMap((operation) => holders.map((holder) => `${verdict}: ${container}, ${operation}, ${holder}`)));
const HASHED = ['unordered_set', 'unordered_multiset', 'unordered_map', 'unordered_multimap'];
const REPEATED = ['multiset', 'multimap', 'unordered_multiset', 'unordered_multimap'];
/** Where the two differ, and why. */
const DIFFERENCES = {
  'The standard lets a rehash spoil iterators, and libstdc++ did not notice': [
    ...each('reported', HASHED, ['rehash', 'reserve'], ['iterator']),
    ...each('reported', ['unordered_map'], ['try_emplace', 'insert_or_assign'], ['iterator']),
  ],
  'Missed: two searches for a repeated key need not find the same element':
    each('silent', REPEATED, ['erase it', 'erase its key'], ['pointer', 'reference', 'iterator']),
  'Missed: front() and begin() are not known to be one element': each('silent', ['deque', 'list'], ['erase it'], ['pointer', 'reference']),
  'Missed: merge spoils the iterators of a hash table, though not its pointers': each('silent', HASHED, ['merge'], ['iterator']),
};

test.skipIf(lacksCompiler)(`${CASES.length} cases agree with libstdc++`, async () => {
  const firstLine = PRELUDE.split('\n').length;
  const reported = new Set(project(PRELUDE + FUNCTIONS, { standard: 20 }).findings().map(({ span }) => lineOf(span) - firstLine));
  const verdicts = await outputOf(PROGRAM, ['-std=c++20', '-fsanitize=address', '-D_GLIBCXX_DEBUG']);
  expect(verdicts).toHaveLength(CASES.length);
  const differing = CASES.flatMap(({ name }, index) =>
    reported.has(index) === (verdicts[index] === 'invalid') ? [] : [`${reported.has(index) ? 'reported' : 'silent'}: ${name}`]);
  expect(differing.sort()).toEqual(Object.values(DIFFERENCES).flat().sort());
}, BUILD_TIMEOUT);
