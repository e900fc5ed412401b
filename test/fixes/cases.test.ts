// Every fix on every labelled case is compiled and run.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacksCompiler, QUEUED_TIMEOUT } from './compile';
import { expectSound, offersFor } from './offers';

const ROOT = join(import.meta.dirname, '../cases');
/** Raise it as repairs are added; it stops a change from quietly withdrawing fixes. */
const MIN_BUGS_WITH_FIX = 80;

function filesOf(path) {
  if (!statSync(path).isDirectory()) return { 'main.cpp': readFileSync(path, 'utf8') };
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => statSync(join(path, name)).isFile());
  return Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(path, name), 'utf8')]));
}

const cases = ['bug', 'ok', 'modernise'].flatMap((kind) => readdirSync(join(ROOT, kind)).map((entry) => {
  const files = filesOf(join(ROOT, kind, entry));
  return { kind, name: `${kind}/${entry}`, files, offers: offersFor(files) };
}));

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
