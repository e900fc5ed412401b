import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ageless, generalName } from '../../server/src/engine/values';

const names = fc.array(fc.constantFrom('$this', '.next', '@', '!', '%', '12', '[', ']', '[k3]')).map((parts) => parts.join(''));

test('the quick ways to take marks out of a name do what the patterns do', () => {
  fc.assert(fc.property(names, (name) => {
    expect(generalName(name)).toBe(name.replace(/[@!]\d+|%/g, '').replace(/\[[^\]]*\]/g, '[]'));
    expect(ageless(name)).toBe(name.replace(/@\d+$/, ''));
  }), { seed: 1, numRuns: 2000 });
});
