import type { Rule } from './rule';
import { conditions, died, within } from './wording';

export const danglingPointer: Rule = {
  id: 'dangling-pointer',
  group: 'Using what is gone',
  summary: 'A pointer, reference, view or capture outlives what it refers to.',
  rationale:
    'A local ends with its scope, a temporary with its statement, and an owned object with its smart pointer. An observer does ' +
    'not keep any of them alive.',
  wrong: `#include <memory>
int* total(int hours) {
  auto sum = std::make_unique<int>(hours * 45);
  return sum.get();
}
`,
  right: `#include <memory>
std::unique_ptr<int> total(int hours) {
  return std::make_unique<int>(hours * 45);
}
`,
  fixNotes:
    'Gives a temporary a name, returns the smart pointer itself, captures by value, or declares the local in the outer block. ' +
    'A returned buffer can become `static`, and a pointer can be set again after its owner is. Each needs review.',
  limits:
    "A local's address that is stored in a member is not reported when calls follow the store, as it is then usually meant for " +
    'them alone.',
  clangTidy: ['clang-analyzer-core.StackAddressEscape', 'clang-analyzer-cplusplus.InnerPointer', 'bugprone-dangling-handle'],
  repairs: ['keep-owner', 'fetch-again', 'read-first'],
  describe(fault) {
    if (fault.kind !== 'use-after-death' || fault.death.cause === 'release') return undefined;
    const {
      subject,
      death: { cause, by },
      use,
    } = fault;
    const target = cause === 'temporary' || by === '' ? 'a temporary' : cause === 'owner' ? `what '${by}' owns` : `the local '${by}'`;
    const messages = {
      return:
        subject === by
          ? `This returns a reference to ${target}, which ends with the function`
          : `'${subject}' refers to ${target}, which ends with the function`,
      store: `This keeps a pointer to ${target}, which ends with the function`,
      detach: `The detached thread refers to ${target}, which ends with the function`,
      access: `'${subject}' refers to ${target}, which is gone`,
      pass: `'${subject}' refers to ${target}, which is gone`,
    };
    const outlive = target === 'a temporary' ? 'keep that in a variable, or take a copy' : `make '${by}' live longer, or take a copy`;
    const cures = { return: 'return it by value', store: 'keep a copy', detach: 'give the thread a copy', access: outlive, pass: outlive };
    return {
      message: `${messages[use]}; ${cures[use]}`,
      explanation:
        `A pointer or reference to ${target} does not keep it alive. By the time it is used, the memory may hold something else: ` +
        'keep the owner for as long as it is needed, or take a copy.',
      trace: [
        ...died(fault.death).filter(({ span }) => span.start > fault.place.site.start || span.end < fault.place.site.end),
        ...conditions(fault.decisions),
        ...within(fault.place, 'used here'),
      ],
    };
  },
};
