import { handleClosedBy } from '../library/resources';
import type { Rule } from './rule';
import { conditions, died, within } from './wording';

export const doubleFree: Rule = {
  id: 'double-free',
  group: 'Freeing wrongly',
  summary: 'An object is freed twice.',
  rationale:
    'After the first release the memory may already belong to another object. Freeing it again corrupts the heap, and the crash ' +
    'tends to come much later. Two pointers to one object share one fate.',
  wrong: `void submit(int bytes, int quota) {
  int* upload = new int(bytes);
  if (bytes > quota) delete upload;
  delete upload;
}
`,
  right: `void submit(int bytes, int quota) {
  int* upload = new int(bytes);
  if (bytes > quota) *upload = quota;
  delete upload;
}
`,
  fixNotes: 'Removes the release that is one too many, or sets the pointer to null after the first.',
  limits: 'Elements of a container are told apart only when they are reached in the same way.',
  clangTidy: ['clang-analyzer-cplusplus.NewDelete', 'clang-analyzer-unix.Malloc'],
  repairs: ['remove-release', 'own-local', 'own-member'],
  describe(fault) {
    if (fault.kind !== 'double-free') return undefined;
    const { subject, death } = fault;
    if (death.by === 'destructor') {
      return {
        message: `'${subject}' is destroyed here, and again at the end of its scope; remove this call`,
        explanation: `The destructor of '${subject}' runs by itself when the variable goes out of scope. Calling it by hand as well frees what it owns twice.`,
        trace: [],
      };
    }
    if (fault.viaDestructor) {
      return {
        message: `'${subject}' is deleted while its own destructor is running; remove this 'delete'`,
        explanation: `'${subject}' is the object that is already being destroyed. Deleting it runs the destructor again and frees its memory twice.`,
        trace: within(fault.place, 'deleted here'),
      };
    }
    if (handleClosedBy(death.by)) {
      return {
        message: `'${subject}' is closed twice`,
        explanation: `'${subject}' has already been closed, and may by now name something else that was opened since. Close it once.`,
        trace: [...died(death), ...conditions(fault.decisions), ...within(fault.place, 'closed again here')],
      };
    }
    return {
      message: `'${subject}' is freed twice; free it in one place only`,
      explanation: `What '${subject}' points to has already been freed, and its memory may be in use again. Exactly one owner should free it, once.`,
      trace: [...died(death), ...conditions(fault.decisions), ...within(fault.place, 'freed again here')],
    };
  },
};
