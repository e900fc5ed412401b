import { spell } from '../engine/spelling';
import type { Rule } from './rule';
import { at, within } from './wording';

export const scalarAsArray: Rule = {
  id: 'scalar-as-array',
  group: 'Freeing wrongly',
  summary: 'A single object is used as an array.',
  rationale:
    '`new int(n)` and `make_unique<int>(n)` make one `int` whose value is `n`. An array of `n` needs square brackets. Indexing ' +
    'the single object reads or writes memory that belongs to something else.',
  wrong: `int last(int n) {
  int* terms = new int(n);
  for (int i = 0; i < n; ++i) terms[i] = i;
  int result = terms[n - 1];
  delete terms;
  return result;
}
`,
  right: `int last(int n) {
  int* terms = new int[n];
  for (int i = 0; i < n; ++i) terms[i] = i;
  int result = terms[n - 1];
  delete[] terms;
  return result;
}
`,
  fixNotes:
    'Allocates an array, and changes its releases and its owner to match. It needs review, since it takes the argument to be a ' + 'size.',
  limits: 'The bounds of real arrays are not checked.',
  clangTidy: [],
  repairs: ['array-allocation'],
  describe(fault) {
    if (fault.kind !== 'scalar-indexed') return undefined;
    const { allocation, subject } = fault;
    return {
      message: `'${subject}' points to a single object but is used as an array; allocate it with square brackets`,
      explanation:
        `'${spell(allocation.place.inner)}' makes one object: what is in round brackets is its value, not a count. ` +
        `Anything past the first element of '${subject}' is someone else's memory.`,
      trace: [...at(allocation.place, 'one object is allocated here'), ...within(fault.place, 'used as an array here')],
    };
  },
};
