// Running a callee in place only sharpens the answer: findings must stand on contracts and summaries without it.
import { expect, test } from 'vitest';
import { CASES } from '../steadiness/cases';
import { findingsOf, shortfallOf } from './labelled';

const wrongAmong = (cases) => cases.filter(({ files }) => shortfallOf(files, { inPlace: false })).map(({ name }) => name);

test('with no callee run in place, these are the only bugs missed', () => {
  expect(wrongAmong(CASES.filter(({ kind }) => kind === 'bug'))).toEqual([
    'bug/bad-shared-from-this--adopted-through-plain-base',
    'bug/bad-shared-from-this--object-on-the-stack.cpp',
    'bug/bad-shared-from-this--reached-from-destructor.cpp',
  ]);
});

test('with no callee run in place, correct programs stay silent', () => {
  // The marks in these programs are for advice, which is not asked for.
  const alarming = CASES.filter(({ kind, files }) => kind !== 'bug' && findingsOf(files, { inPlace: false }).length > 0);
  expect(alarming.map(({ name }) => name)).toEqual([]);
});
