import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeOf, project } from '../check';
import { CASES } from './cases';

/** All that an editor shows: findings with their traces and fixes, and what was left out. */
function shown({ analysis, texts }) {
  const plain = (key, value) => key === 'span' ? `${placeOf(value)} ${value.start}-${value.end}` : value;
  return [...texts.keys()].map((path) => {
    const { findings, skipped } = analysis.check(path, { hints: true });
    expect(skipped.filter(({ cause }) => cause === 'internal').map(({ reason }) => reason)).toEqual([]);
    const told = findings.map(({ rule, severity, message, explanation, span, trace }) => (
      { rule, severity, message, explanation, span, trace: trace.map(({ span, message }) => ({ span, message })) }
    ));
    const fixes = findings.flatMap((finding) => analysis.fixesFor(finding)).map(({ title, edits }) => [title, edits.map(({ start, newText }) => [start, newText])]);
    return JSON.stringify([told, fixes, skipped], plain, 1);
  }).join('\n');
}

const EDITS = {
  remove: () => '',
  repeat: (line) => `${line}\n${line}`,
  remark: (line) => `${line} // note`,
  'move down': (line) => `\n\n${line}`,
  'return before': (line) => `  if (unknown()) return;\n${line}`,
  'throw before': (line) => `  throw 1;\n${line}`,
  'break off': (line) => line.slice(0, line.length / 2),
  'hide by a macro': (line) => `#define free(p) keep(p)\n#define reset swap\n${line}`,
  'drop a star': (line) => line.replace('*', ' '),
  'drop a brace': (line) => line.replace(/[{}]/, ''),
  'rename the first name': (line) => line.replace(/\b(?!struct|class|void|int|std|public|private)[A-Za-z]\w+/, '$&2'),
  'declare before': (line) => `typedef int Node; void free(void*); namespace std { struct vector; }\n${line}`,
  'open a namespace': (line) => `namespace inner {\n${line}`,
  undo: (line) => line,
};

const LINES = {
  anything: /^/,
  ownership: /\b(new|delete|free|malloc|reset|release|move|virtual|\w+_ptr)\b/,
  declarations: /^\w|^ {1,4}(virtual|~|\w+\s*\*\s*\w+;)/,
};

const step = fc.record({
  file: fc.nat(9),
  line: fc.nat(999),
  /** Most lines have no bearing on a finding. */
  about: fc.constantFrom(...Object.keys(LINES)),
  edit: fc.constantFrom('remove', ...Object.keys(EDITS)),
  isLookedAt: fc.boolean(),
});

function edited(text, { line, about, edit }) {
  const lines = text.split('\n');
  const all = [...lines.keys()];
  const bearing = all.filter((index) => LINES[about].test(lines[index]));
  const choices = bearing.length > 0 ? bearing : all;
  const index = choices[line % choices.length];
  return lines.with(index, EDITS[edit](lines[index])).join('\n');
}

test.each([
  ['one file', CASES.filter(({ files }) => Object.keys(files).length === 1)],
  ['sources and headers', CASES.filter(({ files }) => Object.keys(files).length > 1)],
])('after any run of edits to %s the findings equal fresh ones', (_, cases) => {
  let changes = 0;
  fc.assert(fc.property(fc.noBias(fc.constantFrom(...cases)), fc.noBias(fc.array(step, { minLength: 1, maxLength: 6 })), ({ files }, steps) => {
    const current = { ...files };
    const live = project(files);
    const original = shown(live);
    const names = Object.keys(files);
    steps.forEach((each, index) => {
      const name = names[each.file % names.length];
      live.edit(name, current[name] = each.edit === 'undo' ? files[name] : edited(current[name], each));
      if (!each.isLookedAt && index < steps.length - 1) return;
      const now = shown(live);
      expect(now).toBe(shown(project(current)));
      if (now !== original) changes++;
    });
  }), { seed: 1, numRuns: 200 });
  expect(changes).toBeGreaterThan(60);
});
