import { expect, test } from 'vitest';
import { compileAndRun, lacksCompiler, QUEUED_TIMEOUT } from './compile';
import { fixedAll } from './fix-all';
import { offersFor } from './offers';
import { STRUCTURES } from './structure-cases';

const PRELUDE = ['cstdio', 'cstdlib', 'cstring', 'map', 'string'].map((name) => `#include <${name}>\n`).join('');

/** The program leaked; now it runs clean, and prints the same. */
async function expectCured(before, after) {
  if (lacksCompiler) return;
  const [old, fixed] = await Promise.all([before, after].map((files) => compileAndRun(files)));
  expect(old.stderr).toContain('LeakSanitizer');
  expect(fixed.clean, `${after['main.cpp']}\n${fixed.stderr.slice(0, 1500)}`).toBe(true);
  expect(fixed.stdout.startsWith(old.stdout)).toBe(true);
}

test.concurrent.each(STRUCTURES)('fixing all cures $name', async ({ code, gives }) => {
  const before = { 'main.cpp': PRELUDE + code };
  const { files, left } = fixedAll(before, { hints: false });
  for (const fragment of [gives].flat()) expect(files['main.cpp']).toContain(fragment);
  expect(left).toEqual([]);
  await expectCured(before, files);
}, QUEUED_TIMEOUT);

test.concurrent.each(STRUCTURES.filter(({ owns }) => owns))('unique_ptr can own $name', async ({ code, owns }) => {
  const before = { 'main.cpp': PRELUDE + code };
  const fix = offersFor(before).flatMap(({ fixes }) => fixes).find(({ title }) => title.startsWith('Own the nodes'));
  for (const fragment of owns) expect(fix?.files['main.cpp']).toContain(fragment);
  await expectCured(before, fix.files);
}, QUEUED_TIMEOUT);
