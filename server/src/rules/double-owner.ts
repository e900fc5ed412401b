import type { Rule } from './rule';
import { at, conditions, within } from './wording';

export const doubleOwner: Rule = {
  id: 'double-owner',
  group: 'Freeing wrongly',
  summary: 'An object has two owners that do not know of each other.',
  rationale:
    'A smart pointer that is made from a raw pointer believes that it is the only owner. If the object already has one, both ' +
    'will free it. Ownership is shared by copying a `shared_ptr`, and passed on by moving.',
  wrong: `#include <memory>
int both() {
  int* value = new int(1);
  std::shared_ptr<int> first(value);
  std::shared_ptr<int> second(value);
  return *first + *second;
}
`,
  right: `#include <memory>
int both() {
  auto first = std::make_shared<int>(1);
  std::shared_ptr<int> second = first;
  return *first + *second;
}
`,
  fixNotes:
    'Copies or moves the first owner, or uses `static_pointer_cast`, `shared_from_this()` or `reset()`. A `delete` after ' +
    'adoption is removed, or the pointer is set to null.',
  limits: 'The aliasing constructor, a deleter of your own, and a later `release()` of the first owner all make it correct.',
  clangTidy: ['clang-analyzer-cplusplus.NewDelete', 'clang-analyzer-unix.Malloc'],
  repairs: ['single-owner', 'remove-release'],
  describe(fault) {
    if (fault.kind !== 'double-owner') return undefined;
    const { subject, how, first } = fault;
    const messages = {
      adopted: `'${subject}' already has an owner, and will be freed twice; copy or move the first owner instead`,
      released: `'${subject}' is freed by hand, but a smart pointer owns it; leave that to the smart pointer`,
      this: "A new smart pointer to 'this' is a second owner of the object; use 'shared_from_this()'",
      parent: `'${subject}' is deleted here by its parent, but a smart pointer owns it too; give it only one of the two`,
    };
    const explanations = {
      adopted: `A smart pointer made from the raw pointer '${subject}' knows nothing of the first owner, and each will free the object. Copy or move the first owner instead.`,
      released: `The smart pointer frees '${subject}' by itself, so it is freed twice. To free it early, call 'reset()' on the owner.`,
      this: "The object already belongs to whoever made it, and the new smart pointer will free it too. 'shared_from_this()' joins the existing owners instead.",
      parent: `A Qt object deletes its children when it goes, and the smart pointer will delete '${subject}' again. Give it a parent or a smart pointer, but not both.`,
    };
    return {
      message: messages[how],
      explanation: explanations[how],
      trace: [
        ...(first ? at(first, 'the first owner has it here') : []),
        ...conditions(fault.decisions),
        ...within(fault.place, how === 'released' || how === 'parent' ? 'freed here' : 'adopted again here'),
      ],
    };
  },
};
