import type { Rule } from './rule';
import { allocated, allocatorName, conditions, releasedWord, releaserName, within } from './wording';

export const mismatchedFree: Rule = {
  id: 'mismatched-free',
  group: 'Freeing wrongly',
  summary: 'Memory is freed in a way that does not match its allocation.',
  rationale:
    '`new` pairs with `delete`, `new[]` with `delete[]`, and the `malloc` family with `free`. Any other pairing is undefined: ' +
    'destructors are skipped, or the heap is corrupted.',
  wrong: `long last(int n) {
  long* sums = new long[n + 1]();
  long result = sums[n];
  delete sums;
  return result;
}
`,
  right: `long last(int n) {
  long* sums = new long[n + 1]();
  long result = sums[n];
  delete[] sums;
  return result;
}
`,
  fixNotes:
    'Uses the matching deallocator, or gives the smart pointer `free` as its deleter. There is no fix when different allocators ' +
    'reach one release.',
  limits: 'The allocation must be in view: in the function, in a callee, or in another method of the class.',
  clangTidy: ['clang-analyzer-unix.MismatchedDeallocator'],
  repairs: ['matching-release', 'own-local', 'own-member'],
  describe(fault) {
    if (
      fault.kind !== 'mismatch' ||
      (fault.releaser.smart && fault.allocation.allocator.startsWith('new') && fault.releaser.deallocator.startsWith('delete'))
    )
      return undefined;
    const { allocation, releaser, subject } = fault;
    const how = releaser.smart
      ? `${releaserName(releaser)} frees it with '${releaser.deallocator}'`
      : `is ${releasedWord(releaser.deallocator)} with ${releaserName(releaser)}`;
    return {
      message: `'${subject}' comes from ${allocatorName(allocation)} but ${how}; ${releaser.smart ? 'give that a deleter that calls' : 'use'} '${allocation.deallocator}'`,
      explanation:
        `${releasedWord(allocation.deallocator) === 'closed' ? 'A handle' : 'Memory'} from ${allocatorName(allocation)} must go back through '${allocation.deallocator}'. ` +
        `Freeing '${subject}' with '${releaser.deallocator}' is undefined, and may skip destructors or corrupt the heap.`,
      trace: [...allocated(allocation), ...conditions(fault.decisions), ...within(fault.place, 'freed here')],
    };
  },
};
