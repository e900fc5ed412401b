// Programs that each keep the mechanism of a mistake that ownlint once made on someone's code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { casesIn } from '../steadiness/cases';
import { inView, shortfallOf } from './labelled';

const folder = join(import.meta.dirname, '../field-cases');
const pinned = readFileSync(join(folder, 'pinned.txt'), 'utf8').split(/\r?\n/);

test.each(casesIn(folder, ['bug', 'ok']))('$name', ({ name, files }) => {
  const shortfall = shortfallOf(inView(files));
  if (pinned.includes(name)) expect(shortfall).toBeDefined();
  else expect(shortfall).toBeUndefined();
});
