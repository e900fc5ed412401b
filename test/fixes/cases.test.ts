// Every fix on every labelled case is compiled and run.
import { describe, expect, test } from 'vitest';
import { CASES } from '../steadiness/cases';
import { lacksCompiler, QUEUED_TIMEOUT } from './compile';
import { expectSound, offersFor } from './offers';

/** Raise it as repairs are added; it stops a change from quietly withdrawing fixes. */
const MIN_BUGS_WITH_FIX = 80;

const cases = CASES.map((each) => ({ ...each, offers: offersFor(each.files) }));

test('most bugs have a fix', () => {
  const fixed = cases.filter(({ kind, offers }) => kind === 'bug' && offers.some(({ isAlarm, fixes }) => isAlarm && fixes.length > 0));
  expect(fixed.length).toBeGreaterThanOrEqual(MIN_BUGS_WITH_FIX);
});

test.each(cases.filter(({ kind, files }) => kind === 'modernise' && Object.values(files).join().includes('// expect:')))('$name is offered a marked rewrite', ({ files, offers }) => {
  const marked = [...Object.values(files).join('\n').matchAll(/\/\/ expect: ([\w-]+)/g)].map(([, rule]) => rule);
  expect(offers.filter(({ fixes }) => fixes.length > 0).map(({ rule }) => rule)).toEqual(expect.arrayContaining([...new Set(marked)]));
});

describe.skipIf(lacksCompiler)('each fix compiles and does no harm', () => {
  const offered = cases.filter(({ offers }) => offers.some(({ fixes }) => fixes.length > 0));
  test.concurrent.each(offered)('$name', ({ kind, files, offers }) => expectSound(files, offers, { hasBug: kind === 'bug' }), QUEUED_TIMEOUT);
});
