import { handleClosedBy } from '../library/resources';
import type { Rule } from './rule';
import { conditions, died, within } from './wording';

export const useAfterFree: Rule = {
  id: 'use-after-free',
  group: 'Using what is gone',
  summary: 'An object is used after it has been freed.',
  rationale:
    'Freeing an object leaves every pointer to it unchanged. Using one often seems to work, until the memory is given to ' +
    'something else.',
  wrong: `struct Node { Node* next; };
void clear(Node* head) {
  for (Node* node = head; node; node = node->next) delete node;
}
`,
  right: `struct Node { Node* next; };
void clear(Node* head) {
  while (head) {
    Node* next = head->next;
    delete head;
    head = next;
  }
}
`,
  fixNotes:
    'Saves the next node first, or returns early on self-assignment. Moving the release after the last use, or reading a number before it, needs review.',
  limits:
    'Comparing a freed pointer, printing its address or erasing it from a container is not a use. A callee that frees only on ' +
    'some paths is taken to keep the pointer.',
  clangTidy: ['clang-analyzer-cplusplus.NewDelete', 'clang-analyzer-unix.Malloc', 'bugprone-unhandled-self-assignment', 'cert-oop54-cpp'],
  repairs: ['reorder-release', 'read-first'],
  describe(fault) {
    if (fault.kind !== 'use-after-death' || fault.death.cause !== 'release') return undefined;
    const { subject, death, use, selfAssignment } = fault;
    if (handleClosedBy(death.by)) {
      return {
        message: `'${subject}' is ${use === 'return' ? 'returned' : 'used'} after it was closed`,
        explanation: `After '${death.by}', '${subject}' names nothing, or something else that was opened since. Finish with it before closing it.`,
        trace: [...died(death), ...conditions(fault.decisions), ...within(fault.place, 'used here')],
      };
    }
    const verb = use === 'return' ? 'returned' : use === 'pass' ? 'passed on' : 'used';
    return {
      message: selfAssignment
        ? `'${subject}' is ${verb} after it was freed, when an object is assigned to itself; return early in that case`
        : death.by === 'realloc'
          ? `'${subject}' is ${verb} after 'realloc' may have moved its block; use the pointer that 'realloc' returns`
          : `'${subject}' is ${verb} after it was freed; ${use === 'return' ? 'do not free what is returned' : 'free it only after its last use'}`,
      explanation: selfAssignment
        ? `In 'x = x' both sides are one object, so freeing the old value also frees '${subject}'. Make the copy before freeing, or return early when both are the same.`
        : `'${subject}' still holds the address after '${death.by}', but the memory there may already belong to something else. Finish with the object before freeing it.`,
      trace: [...died(death), ...conditions(fault.decisions), ...within(fault.place, 'used here')],
    };
  },
};
