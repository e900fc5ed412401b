import { describeLeak, isExceptional, leakedThing } from './leaks';
import type { Rule } from './rule';

export const containerLeak: Rule = {
  id: 'container-leak',
  group: 'Leaks',
  summary: 'A container or array lets go of the only pointers to its allocations.',
  rationale:
    'A container of raw pointers frees its own storage and never what the pointers point to. When it is destroyed, cleared, ' +
    'erased from or overwritten, each allocation that only it knew is lost.',
  wrong: `#include <vector>
int first(int count) {
  std::vector<int*> laps;
  for (int i = 0; i < count; ++i) laps.push_back(new int(i));
  return laps.empty() ? 0 : *laps[0];
}
`,
  right: `#include <memory>
#include <vector>
int first(int count) {
  std::vector<std::unique_ptr<int>> laps;
  for (int i = 0; i < count; ++i) laps.push_back(std::make_unique<int>(i));
  return laps.empty() ? 0 : *laps[0];
}
`,
  fixNotes:
    'Makes the elements `unique_ptr`s, or frees them before they are lost. Freeing them needs review, and is not offered when ' +
    'the container may also hold pointers that it does not own.',
  limits: 'Elements are not told apart by index: code that frees any element of a container counts as freeing them all.',
  clangTidy: ['clang-analyzer-cplusplus.NewDeleteLeaks', 'clang-analyzer-unix.Malloc'],
  repairs: ['free-structure', 'free-grid', 'own-elements', 'delete-elements'],
  describe(fault, program) {
    if (fault.kind === 'dropped' && fault.how === 'erased') {
      return {
        message: `What is removed from '${fault.subject}' here is not freed; free it with '${fault.deallocator}' first`,
        explanation:
          `'${fault.field.name}' owns its elements: the destructor frees them. Removing a raw pointer from a container does not free what it points to, ` +
          'so free it first.',
        trace: [],
      };
    }
    if (fault.kind !== 'leak' || isExceptional(fault) || fault.held !== 'element') return undefined;
    const [loss] = fault.losses;
    const name = loss?.holder ?? fault.subject;
    const isElement = name.endsWith(']');
    const named = leakedThing(program, fault, name);
    const isPlain = named.words === `'${name}'`;
    return describeLeak(
      program,
      fault,
      !isPlain || loss?.cause === 'overwrite'
        ? named
        : { words: isElement ? `The allocations in '${name}'` : `The elements of '${name}'`, count: 'elements' },
      'A container or an array of raw pointers does not free what they point to when it lets go of them. ' +
        'Free the elements first, or hold them in smart pointers.',
    );
  },
};
