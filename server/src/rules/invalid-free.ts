import type { Rule } from './rule';
import { at, conditions, releaserName, within } from './wording';

export const invalidFree: Rule = {
  id: 'invalid-free',
  group: 'Freeing wrongly',
  summary: 'Something that the heap did not hand out is freed.',
  rationale:
    'Only the very pointer that `new` or `malloc` returned may be freed, or given to a smart pointer. A local, a static, a ' +
    'literal, a member or an element lives and dies with something else.',
  wrong: `#include <memory>
int retries() {
  int count = 3;
  std::unique_ptr<int> owner(&count);
  return *owner;
}
`,
  right: `int retries() {
  int count = 3;
  int* observer = &count;
  return *observer;
}
`,
  fixNotes:
    'Removes the release, or guards it against a local buffer, or frees the pointer as it was before it advanced. A smart ' +
    'pointer becomes a plain one, or gets a deleter that does nothing.',
  limits: 'A pointer that has been moved both forwards and back by unknown amounts is taken to be where it began.',
  clangTidy: ['clang-analyzer-cplusplus.NewDelete', 'clang-analyzer-unix.Malloc'],
  repairs: ['remove-release', 'plain-pointer'],
  describe(fault) {
    if (fault.kind !== 'invalid-free') return undefined;
    const { subject, releaser, origin, what } = fault;
    const things = {
      local: 'points to a local variable',
      static: 'points to a static object',
      literal: 'points to a string literal',
      member: 'points to a member of another object',
      element: 'points to an element of a container',
      advanced: 'no longer points to the start of its allocation',
    };
    const removal = releaser.smart ? 'use a plain pointer' : `remove this '${releaser.deallocator}'`;
    const cure = what === 'advanced' ? 'free the pointer that the allocation gave' : removal;
    return {
      message: `'${subject}' ${things[what]}, so ${releaser.smart ? `${releaserName(releaser)} must not own it` : 'it must not be freed'}; ${cure}`,
      explanation:
        `'${releaser.deallocator}' accepts only the very pointer that an allocation returned, and '${subject}' ${things[what]}. ` +
        (what === 'advanced'
          ? 'Keep the first pointer, and move a copy of it.'
          : 'That object is destroyed by other means, so a plain pointer is all that it needs.'),
      trace: [
        ...(origin
          ? at(origin, what === 'local' ? 'declared here' : what === 'advanced' ? 'the allocation starts here' : 'it is part of this')
          : []),
        ...conditions(fault.decisions),
        ...within(fault.place, 'freed here'),
      ],
    };
  },
};
