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

test.each([['clears', 'if (first) first->back = nullptr;', true], ['leaves', '', false]])('an unlinked node goes only if nothing points back: it %s the link', (_, clearing, isOffered) => {
  const offers = offersFor({ 'main.cpp': `struct Cell { Cell* on; Cell* back; };
class Chain {
public:
    Chain() = default;
    Chain(const Chain&) = delete;
    ~Chain() { while (first) { Cell* rest = first->on; delete first; first = rest; } }
    void push() { Cell* cell = new Cell{first, nullptr}; if (first) first->back = cell; first = cell; }
    void pop() {
        first = first->on;
        ${clearing}
    }
private:
    Cell* first = nullptr;
};` }).filter(({ isAlarm }) => isAlarm);
  expect(offers.map(({ fixes }) => fixes.map(({ title }) => title))).toEqual([isOffered ? ['Free the unlinked node'] : []]);
});

test('a grid whose rows cannot be counted stays reported', () => {
  const { left } = fixedAll({ 'main.cpp': `#include <vector>
void mark(int** cells, unsigned count) { if (count > 0) { cells[count - 1][0] = 1; mark(cells, count - 1); } }
void fill(std::vector<int>& widths) {
    int** cells = new int*[widths.size()];
    for (unsigned i = 0; i < widths.size(); i++) cells[i] = new int[widths[i]];
    mark(cells, widths.size());
    widths.clear();
}` }, { hints: false });
  expect(left).not.toEqual([]);
});
