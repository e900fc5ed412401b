import { describeLeak, isExceptional, leakedThing, properRelease } from './leaks';
import type { Rule } from './rule';
import { within } from './wording';

export const memberLeak: Rule = {
  id: 'member-leak',
  group: 'Leaks',
  summary: 'A class allocates into a member and never frees it, or overwrites a member that it owns.',
  rationale:
    "A raw pointer member has no destructor. What a class allocates into it must be freed by the class's own destructor, and " +
    'before the member is given another value.',
  wrong: `class Histogram {
public:
  explicit Histogram(int bins) : counts_(new int[bins]()) {}
  int at(int bin) const { return counts_[bin]; }
private:
  int* counts_;
};
`,
  right: `#include <memory>
class Histogram {
public:
  explicit Histogram(int bins) : counts_(std::make_unique<int[]>(bins)) {}
  int at(int bin) const { return counts_[bin]; }
private:
  std::unique_ptr<int[]> counts_;
};
`,
  fixNotes:
    'Makes the member a `unique_ptr`, or frees it in the destructor or before it is overwritten. Freeing needs review, and is ' +
    'not offered when the member may also borrow. A list or a tree is freed node by node, or gets `unique_ptr` links. A class that ' +
    'is copied also gets deep copies.',
  limits:
    "The bodies of all the class's methods must be in view. A member that another method, such as `close()`, or outside code " +
    'frees is left alone, and so is a singleton.',
  clangTidy: ['clang-analyzer-cplusplus.NewDeleteLeaks', 'clang-analyzer-unix.Malloc'],
  repairs: [
    'free-nodes-in-destructor',
    'own-links',
    'own-member',
    'own-elements',
    'free-structure',
    'free-in-destructor',
    'free-before-overwrite',
    'delete-elements',
  ],
  describe(fault) {
    if (fault.kind === 'unreleased-member') {
      const { field, destructor, path } = fault;
      const owner = field.owner.name;
      return {
        message: fault.maker
          ? `'${destructor?.name}' never frees '${path}', which '${fault.maker.name}' allocates`
          : destructor
            ? `'${path}' is allocated here, but '${destructor.name}' never frees it`
            : `'${path}' is allocated here, but '${owner}' has no destructor to free it`,
        explanation:
          `When a '${owner}' is destroyed, the pointer '${path}' goes and the memory behind it stays. ` +
          `The destructor must ${properRelease(fault)}, unless a smart pointer owns it.`,
        trace: [
          ...within(fault.maker ? fault.allocation.place : fault.place, 'allocated here'),
          { span: field.variable.nameSpan, message: `'${field.name}' holds it` },
          ...(destructor ? [{ span: destructor.declaration.name, message: 'not freed here' }] : []),

          ...(fault.partDestructor ? [{ span: fault.partDestructor.declaration.name, message: 'nor here' }] : []),
        ],
      };
    }
    if (fault.kind === 'dropped' && fault.how === 'overwritten') {
      return {
        message: `'${fault.subject}' is overwritten without freeing what it owned`,
        explanation:
          `'${fault.field.name}' owns what it points to: the destructor frees it with '${fault.deallocator}'. ` +
          'This gives it a new value while it may still hold the old one, which nothing can free afterwards.',
        trace: [
          ...within(fault.place, 'overwritten here'),
          { span: fault.field.variable.nameSpan, message: `'${fault.field.name}' is declared here` },
        ],
      };
    }
    if (fault.kind !== 'leak' || isExceptional(fault) || fault.held !== 'member') return undefined;
    const what = fault.losses[0]?.holder ? `'${fault.losses[0].holder}'` : leakedThing(fault);
    const wording = describeLeak(
      fault,
      what,
      `${what} is the last pointer to this allocation, and its class does not free it here. ` +
        `The class should ${properRelease(fault)} before the member is overwritten or destroyed.`,
    );
    return {
      ...wording,
      trace: [
        ...wording.trace,
        ...(fault.field ? [{ span: fault.field.variable.nameSpan, message: `'${fault.field.name}' holds it` }] : []),
      ],
    };
  },
};
