import type { Rule } from './rule';
import { at, conditions, within } from './wording';

export const emptySmartPointer: Rule = {
  id: 'empty-smart-pointer',
  group: 'Using what is gone',
  summary: 'An empty smart pointer is dereferenced.',
  rationale:
    'A smart pointer is null until it is given a value, and again after it is moved from, released or reset. Copying an ' +
    '`auto_ptr` moves from it.',
  wrong: `#include <memory>
#include <vector>
int admit(std::vector<std::unique_ptr<int>>& ward) {
  auto patient = std::make_unique<int>(12);
  ward.push_back(std::move(patient));
  return *patient;
}
`,
  right: `#include <memory>
#include <vector>
int admit(std::vector<std::unique_ptr<int>>& ward) {
  ward.push_back(std::make_unique<int>(12));
  return *ward.back();
}
`,
  fixNotes: 'Where only a number is read from the object, the fix reads it before the pointer is emptied. It needs review.',
  limits:
    'The emptying must be seen. A null result, a raw null pointer, and a `std::move` into code out of view, which may decline ' +
    'it, are not reported.',
  clangTidy: ['bugprone-use-after-move', 'hicpp-invalid-access-moved', 'clang-analyzer-cplusplus.Move'],
  repairs: ['read-first'],
  describe(fault) {
    if (fault.kind !== 'empty-dereference') return undefined;
    const {
      subject,
      emptying: { cause, place },
    } = fault;
    const reasons = {
      moved: ['it was moved from', 'moved from here'],
      copied: ["copying an 'auto_ptr' took its object", 'copied from here'],
      released: ["'release()' gave its object up", 'released here'],
      reset: ['it was reset', 'reset here'],
      'never-set': ['it was never given a value', 'it starts empty here'],
      expired: ['the last owner of its object is gone', 'the last owner lets go here'],
    } as const;
    const [reason, step] = reasons[cause];
    const cure = cause === 'never-set' ? 'give it an object first' : cause === 'expired' ? 'test it first' : 'use it before that';
    return {
      message: `'${subject}' is empty here: ${reason}; ${cure}`,
      explanation: `'${subject}' holds null, because ${reason}. Dereferencing it is undefined, and usually crashes.`,
      trace: [...at(place, step), ...conditions(fault.decisions), ...within(fault.place, 'dereferenced here')],
    };
  },
};
