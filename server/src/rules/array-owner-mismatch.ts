import type { Rule } from './rule';
import { allocated, conditions, releaserName, within } from './wording';

export const arrayOwnerMismatch: Rule = {
  id: 'array-owner-mismatch',
  group: 'Freeing wrongly',
  summary: 'A smart pointer for one object takes an array, or the reverse.',
  rationale:
    '`unique_ptr<T>` and `shared_ptr<T>` free with `delete`, and their `T[]` forms with `delete[]`. The compiler cannot tell ' +
    'which kind of allocation a raw pointer holds, so it accepts the wrong one.',
  wrong: `#include <memory>
void rule(int width) {
  std::unique_ptr<char> line(new char[width]);
}
`,
  right: `#include <memory>
void rule(int width) {
  auto line = std::make_unique<char[]>(width);
}
`,
  fixNotes:
    'Changes the smart pointer to its other form, with `make_unique<T[]>(n)` where that fits, or gives a `shared_ptr` ' +
    '`default_delete<T[]>`, which also works before C++17. A change to a member needs review.',
  limits: 'A smart pointer with a deleter of its own is not checked.',
  clangTidy: ['clang-analyzer-unix.MismatchedDeallocator', 'bugprone-shared-ptr-array-mismatch', 'bugprone-unique-ptr-array-mismatch'],
  repairs: ['array-owner'],
  describe(fault) {
    if (
      fault.kind !== 'mismatch' ||
      !fault.releaser.smart ||
      !fault.allocation.allocator.startsWith('new') ||
      !fault.releaser.deallocator.startsWith('delete')
    )
      return undefined;
    const { allocation, releaser } = fault;
    const isArray = allocation.allocator === 'new[]';
    return {
      message: `${releaserName(releaser)} takes ${isArray ? 'an array' : 'a single object'}, and will free it with '${releaser.deallocator}'; ${isArray ? 'add' : 'remove'} the '[]' after the type that it owns`,
      explanation:
        `'${fault.subject}' comes from '${allocation.allocator}' and needs '${allocation.deallocator}'. ` +
        `${releaserName(releaser)} owns ${isArray ? 'a single object' : 'an array'}, so what it does when it frees this is undefined.`,
      trace: [...allocated(allocation), ...conditions(fault.decisions), ...within(fault.place, 'adopted here')],
    };
  },
};
