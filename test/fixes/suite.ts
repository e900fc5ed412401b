// Turns small programs into tests of the fixes that one rule offers on them.
import { describe, expect, test } from 'vitest';
import { compileAndRun, lacksCompiler, QUEUED_TIMEOUT } from './compile';
import { expectSound, offersFor } from './offers';

const PRELUDE = ['cstdio', 'cstdlib', 'cstring', 'functional', 'list', 'map', 'memory', 'string', 'vector'].map((name) => `#include <${name}>\n`).join('');
const ADVICE = ['prefer-make', 'auto-ptr', 'smart-pointer-parameter', 'ineffective-reset', 'recursive-destructor'];

/**
 * Each case has a `name` and `code`, which is main.cpp or an object of files, and may have a `standard`.
 * With `gives`, some fix must yield those fragments. With `refuses`, the rule must report and no fix's title may match.
 * With `silent`, the rule must not report. Whatever is offered is compiled and run.
 */
export function fixesOf(rule, cases) {
  describe(rule, () => {
    test.concurrent.each(cases)('$name', async ({ code, standard = 17, gives, refuses, silent, hasBug = !ADVICE.includes(rule) }) => {
      const files = typeof code === 'string' ? { 'main.cpp': PRELUDE + code } : code;
      const offers = offersFor(files, standard).filter((offer) => offer.rule === rule);
      const fixes = offers.flatMap((offer) => offer.fixes);
      expect(offers.length > 0, 'reported').toBe(!silent);
      if (refuses) expect(fixes.map(({ title }) => title).filter((title) => refuses.test(title))).toEqual([]);
      const results = fixes.map((fix) => Object.values(fix.files).join('\n').replace(PRELUDE, '')).join('\n----\n');
      for (const fragment of [gives ?? []].flat()) expect(results).toContain(fragment);
      if (lacksCompiler || fixes.length === 0) return;
      const { compiled, clean, stderr } = await compileAndRun(files, standard);
      expect({ compiled, clean }, stderr).toEqual({ compiled: true, clean: !hasBug });
      await expectSound(files, offers, { hasBug, standard });
    }, QUEUED_TIMEOUT);
  });
}
