// Every fix on every labelled case is compiled and run, alone and with all the others.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CASES, casesIn } from '../steadiness/cases';
import { compileAndRun, lacksCompiler, QUEUED_TIMEOUT } from './compile';
import { fixedAll } from './fix-all';
import { expectSound, offersFor } from './offers';

/** Raise it as repairs are added; it stops a change from quietly withdrawing fixes. */
const MIN_BUGS_WITH_FIX = 95;
/** Marked rewrites that are not offered yet. */
const BEYOND_REACH = ['modernise/sweep-with-saved-end.cpp'];
/** It is compiled with its case, and stands for code out of view. */
const OUT_OF_VIEW = 'outside.cc';

function prepared({ files: { [OUT_OF_VIEW]: outside, ...files }, ...rest }) {
  const hidden = outside ? { [OUT_OF_VIEW]: outside } : {};
  const offers = offersFor(files).map((offer) => ({ ...offer, fixes: offer.fixes.map((fix) => ({ ...fix, files: { ...fix.files, ...hidden } })) }));
  return { ...rest, files, hidden, offers, isOffered: offers.some(({ fixes }) => fixes.length > 0) };
}

const labelled = CASES.map(prepared);
const cases = [...labelled, ...casesIn(join(import.meta.dirname, '../field-cases'), ['modernise']).map(prepared)];

test('most bugs have a fix', () => {
  const fixed = labelled.filter(({ kind, offers }) => kind === 'bug' && offers.some(({ isAlarm, fixes }) => isAlarm && fixes.length > 0));
  expect(fixed.length).toBeGreaterThanOrEqual(MIN_BUGS_WITH_FIX);
});

test.each(cases.filter(({ kind, files }) => kind === 'modernise' && Object.values(files).join().includes('// expect:')))('$name is offered a marked rewrite', ({ name, files, offers }) => {
  const marked = [...Object.values(files).join('\n').matchAll(/\/\/ expect: ([\w-]+)/g)].map(([, rule]) => rule);
  const offered = offers.filter(({ fixes }) => fixes.length > 0).map(({ rule }) => rule);
  expect(marked.every((rule) => offered.includes(rule))).toBe(!BEYOND_REACH.includes(name));
});

describe.skipIf(lacksCompiler)('each fix compiles and does no harm', () => {
  test.concurrent.each(cases.filter(({ isOffered }) => isOffered))('$name', ({ kind, files, hidden, offers }) =>
    expectSound({ ...files, ...hidden }, offers, { hasBug: kind === 'bug' }), QUEUED_TIMEOUT);
});

describe('fixing all comes to rest, and leaves no bug unreported', () => {
  test.concurrent.each(cases.filter(({ isOffered }) => isOffered))('$name', async ({ kind, files, hidden }) => {
    const { files: after, left } = fixedAll(files);
    expect(fixedAll(after).files).toEqual(after);
    if (lacksCompiler) return;
    const { compiled, clean, stderr } = await compileAndRun({ ...after, ...hidden });
    expect(compiled && (clean || (kind === 'bug' && left.length > 0)), `${Object.values(after).join('\n')}\n${stderr.slice(0, 2000)}`).toBe(true);
  }, QUEUED_TIMEOUT);
});
