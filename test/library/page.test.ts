// The table of conventions in docs/libraries.md comes from the source. `npm run docs` rewrites it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CONVENTIONS, followsConvention, phrasesOf } from '../../server/src/library/conventions';

const PAGE = join(import.meta.dirname, '../../docs/libraries.md');
const HEAD = '| Name of a | Fits | Then |\n|---|---|---|\n';

function namesOf(convention) {
  return [
    ...phrasesOf(convention).map((words) => `\`${words.join(' ')}\``),
    ...(convention.prefixes?.split(' ') ?? []).map((prefix) => `\`${prefix}\` before a capital`),
    ...(convention.inCapitals ? ['any name in capitals'] : []),
  ].join(', ');
}

test('the page lists every convention', async () => {
  const rows = Object.values(CONVENTIONS).map((convention) => `| ${convention.of} | ${namesOf(convention)} | ${convention.means} |\n`);
  const [prose] = readFileSync(PAGE, 'utf8').split(HEAD);
  await expect(prose + HEAD + rows.join('')).toMatchFileSnapshot(PAGE);
});

test.each([
  ['mayNotReturn', 'logError', true], ['mayNotReturn', 'FATAL_IF', true], ['mayNotReturn', 'mirror', false], ['mayNotReturn', 'diet', false],
  ['assertion', 'Q_ASSERT', true], ['assertion', 'CHECK', true], ['assertion', 'check', false],
  ['ownedElsewhere', 'QLCDNumber', true], ['ownedElsewhere', 'Queue', false],
])('%s: %s', (convention, name, fits) => expect(followsConvention(convention, name)).toBe(fits));
