import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner } from '../../server/src/syntax/scanner';

const PIECES = ['a', 'R', 'u8', '1', ' ', '\n', '\r\n', '\\', ';', '(', ')', ',', '{', '}', '#', '"', "'", 'R"x(', ')x"', '/', '*', '//'];

function bracesAndHashes(text, skips) {
  const found = [];
  let tokens = 0;
  for (const scanner = new Scanner(text); scanner.advance(); tokens++) {
    if (scanner.lexeme === 'punctuator' && /^[{}#]/.test(scanner.spelling())) found.push([scanner.start, scanner.indent]);
    if (skips) scanner.skipPlainCode();
  }
  return { found, tokens };
}

test('skipping plain code misses no brace or directive, and invents none', () => {
  let skipped = 0;
  fc.assert(fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }), (pieces) => {
    const [slow, quick] = [false, true].map((skips) => bracesAndHashes(pieces.join(''), skips));
    expect(quick.found).toEqual(slow.found);
    skipped += slow.tokens - quick.tokens;
  }), { seed: 1, numRuns: 5000 });
  expect(skipped).toBeGreaterThan(1000);
});
