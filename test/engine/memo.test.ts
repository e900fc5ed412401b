import { expect, test } from 'vitest';
import { Dependencies } from '../../server/src/program/memo';

/** Functions by name, whose bodies are numbers. */
function programOf(bodies) {
  const dependencies = new Dependencies(true);
  const bodyOf = dependencies.perName({ input: 'text', functionName: (name) => name, compute: (name) => bodies[name] });
  const edit = (name, body) => {
    bodies[name] = body;
    dependencies.editedInside([name]);
  };
  return { dependencies, bodyOf, edit };
}

test('a result stands while what it read comes out the same', () => {
  const { dependencies, bodyOf, edit } = programOf({ f: 1, g: 1 });
  const isOdd = dependencies.perName({ compute: (name) => bodyOf(name) % 2 === 1 });
  const verdict = dependencies.perName({ compute: (name) => ({ isOdd: isOdd(name) }) });
  const first = verdict('f');
  const afterEach = [['g', 2], ['f', 3], ['f', 4]].map(([name, body]) => (edit(name, body), verdict('f')));
  expect(afterEach.map((each) => each === first)).toEqual([true, true, false]);
  expect(afterEach[2]).toEqual({ isOdd: false });
});

test('a result that met a failure is computed again when the cause is edited', () => {
  const { dependencies, bodyOf, edit } = programOf({ f: 0 });
  const inverse = dependencies.perName({ compute: (name) => 10n / BigInt(bodyOf(name)) });
  const told = dependencies.perName({
    compute(name) {
      try {
        return inverse(name);
      } catch {
        return 'failed';
      }
    },
  });
  expect(told('f')).toBe('failed');
  edit('f', 5);
  expect(told('f')).toBe(2n);
});
