import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Draft } from '../../server/src/workspace/draft';
import { fixUntilStable } from '../../server/src/workspace/fix-all';

const applied = (text, edits) => edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.newText + result.slice(edit.end), text);

/** Runs the fixer over a toy analysis: each word that has a rule is a finding, and `!` does not parse. */
function fixed(texts, rules, { review = false, mayEdit = () => true, severity = 'warning' } = {}) {
  const drafts = new Map();
  const textOf = (path) => drafts.get(path) ?? texts[path];
  const replace = (path, word, newText) => {
    const start = textOf(path).indexOf(word);
    return { file: { path }, start, end: start + word.length, newText };
  };
  let passes = 0;
  const outcome = fixUntilStable(Object.keys(texts), { hints: false, review }, {
    textOf,
    mayEdit,
    onFile: () => undefined,
    setDraft: (path, text) => {
      if (text !== undefined) passes++;
      drafts.set(path, text);
    },
    syntaxErrorsIn: (path) => Number(textOf(path).includes('!')),
    check: (path) => ({
      findings: Object.keys(rules).filter((word) => textOf(path).includes(word)).map((word) => ({ word, rule: word, message: word, severity, cause: {}, span: replace(path, word, '') })),
    }),
    fixesFor: ({ word, span }) => rules[word]((old, newText, path = span.file.path) => replace(path, old, newText), textOf(span.file.path)),
  });
  expect([...drafts.values()].filter((text) => text !== undefined)).toEqual([]);
  for (const change of outcome.groups.flat()) expect(applied(texts[change.path], change.edits)).toBe(change.after);
  return { ...outcome, passes, after: outcome.groups.map((group) => group.map((change) => change.after)) };
}

const safe = (...edits) => ({ title: 'fix', safety: 'safe', edits });

test('fixes that lie apart take one pass and share their include', () => {
  const rule = (word) => (edit) => [safe(edit('', '#include <memory>\n'), edit(word, word.toUpperCase()))];
  expect(fixed({ f: '\naa bb cc' }, { aa: (edit) => [safe(edit('aa', 'AA'))], bb: rule('bb'), cc: rule('cc') }))
    .toMatchObject({ after: [['#include <memory>\n\nAA BB CC']], passes: 1, fixCounts: [3] });
});

test('fixes that interleave take a pass each', () => {
  const rules = { a1: (edit) => [safe(edit('a1', 'A'), edit('a2', 'A'))], b1: (edit) => [safe(edit('b1', 'B'), edit('b2', 'B'))] };
  expect(fixed({ f: 'b1 a1 a2 b2' }, rules)).toMatchObject({ after: [['B A A B']], passes: 2 });
});

test('only the first eligible fix is applied', () => {
  const rules = { x: (edit) => [{ ...safe(edit('x', 'R')), safety: 'review' }, safe(edit('x', 'S')), safe(edit('x', 'T'))] };
  expect([fixed({ f: 'x' }, rules).after, fixed({ f: 'x' }, rules, { review: true }).after]).toEqual([[['S']], [['R']]]);
});

test('a fix that breaks the syntax is taken back, and the others stay', () => {
  expect(fixed({ f: 'x y' }, { x: (edit) => [safe(edit('x', '!'))], y: (edit) => [safe(edit('y', 'Y'))] }).after).toEqual([['x Y']]);
});

test('files that share a fix form a group, and one that may not be edited stops the whole fix', () => {
  const texts = { a: 'x', b: 'y', c: 'z' };
  const rules = { x: (edit) => [safe(edit('x', 'X'), edit('z', 'Z', 'c'))], y: (edit) => [safe(edit('y', 'Y'))] };
  expect(fixed(texts, rules).after).toEqual([['X', 'Z'], ['Y']]);
  expect(fixed(texts, rules, { mayEdit: (path) => path !== 'c' }).after).toEqual([['Y']]);
});

test('what a later file makes fixable in an earlier one is fixed too', () => {
  const rules = { y: (edit) => [safe(edit('y', 'Y'), edit('w', 'W', 'a'))], x: (edit, text) => (text.includes('W') ? [safe(edit('x', 'X'))] : []) };
  expect(fixed({ a: 'w x', b: 'y' }, rules).after).toEqual([['W X', 'Y']]);
});

test('a fix that leaves its finding is taken back, and the next one is tried', () => {
  const stays = (edit) => safe(edit('x', 'x.'));
  expect(fixed({ f: 'x y' }, { x: (edit) => [stays(edit)], y: (edit) => [safe(edit('y', 'Y'))] })).toMatchObject({ after: [['x Y']], unsettled: [] });
  expect(fixed({ f: 'x' }, { x: (edit) => [stays(edit), safe(edit('x', 'X'))] }).after).toEqual([['X']]);
});

test('a fix that brings a new finding is taken back, in whichever file that is', () => {
  const rules = { x: (edit) => [safe(edit('x', 'X'), edit('w', 'z', 'b'))], y: (edit) => [safe(edit('y', 'Y'))], z: () => [] };
  expect(fixed({ a: 'x y', b: 'w' }, rules).after).toEqual([['x Y']]);
});

test('fixes that never settle come to an end, and are told', () => {
  const rules = { x: (edit) => [safe(edit('x', 'y'))], y: (edit) => [safe(edit('y', 'x'))] };
  expect(fixed({ f: 'x' }, rules, { severity: 'hint' }).unsettled).toEqual(['f']);
});

test('any rounds of edits equal one round against the original', () => {
  const round = fc.array(fc.tuple(fc.nat(4), fc.nat(3), fc.string({ maxLength: 3 })), { maxLength: 4 });
  fc.assert(fc.property(fc.string({ maxLength: 20 }), fc.array(round, { maxLength: 5 }), (original, rounds) => {
    let draft = new Draft(original);
    for (const steps of rounds) {
      let offset = -1;
      const edits = steps.map(([gap, length, newText]) => ({ start: offset += gap + 1, end: offset += length, newText }))
        .filter((edit) => edit.end <= draft.text.length);
      const expected = applied(draft.text, edits);
      draft = draft.edited(edits);
      expect(draft.text).toBe(expected);
    }
    const edits = draft.editsOfOriginal();
    expect(applied(original, edits)).toBe(draft.text);
    expect(edits.filter((edit, index) => index > 0 && edit.start <= edits[index - 1].end)).toEqual([]);
  }), { seed: 3, numRuns: 300 });
});
