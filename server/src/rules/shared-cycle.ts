import type { Rule } from './rule';
import { at, conditions } from './wording';

export const sharedCycle: Rule = {
  id: 'shared-cycle',
  group: 'Leaks',
  summary: '`shared_ptr`s keep each other alive in a ring.',
  rationale:
    'A `shared_ptr` frees its object when the last owner goes. Objects that own each other, directly or through a stored ' +
    'callback, always have an owner left, so none of them is ever freed. One edge of the ring should only observe.',
  wrong: `#include <memory>
struct Node {
  std::shared_ptr<Node> child;
  std::shared_ptr<Node> parent;
};
void link() {
  auto root = std::make_shared<Node>();
  root->child = std::make_shared<Node>();
  root->child->parent = root;
}
`,
  right: `#include <memory>
struct Node {
  std::shared_ptr<Node> child;
  std::weak_ptr<Node> parent;
};
void link() {
  auto root = std::make_shared<Node>();
  root->child = std::make_shared<Node>();
  root->child->parent = root;
}
`,
  fixNotes:
    'Makes the back edge, a member or a capture, a `weak_ptr` and locks it at its uses. It needs review, and is not offered ' +
    "when that edge is seen to be an object's only owner.",
  limits:
    'The ring must be seen to close. One that outlives the function is reported only when no code in view ever empties one of ' +
    'its members.',
  clangTidy: [],
  repairs: ['weak-back-edge'],
  describe(fault) {
    if (fault.kind !== 'cycle') return undefined;
    const { ring } = fault;
    const edges = ring.map(({ className, memberName, viaCapture }) => `${className}::${memberName}${viaCapture ? ' (capture)' : ''}`);
    const drawn = [...edges, ring[0]?.className].join(' → ');
    return {
      message: `'${fault.subject}' closes a cycle of shared pointers, which is never freed: ${drawn}; make one of them a 'weak_ptr'`,
      explanation:
        `Each object in the ring ${drawn} is owned by the one before it, so no count ever falls to zero. ` +
        `If '${fault.subject}' only needs to look back, a 'weak_ptr' would not keep its object alive.`,
      trace: [
        ...ring
          .flatMap(({ place, memberName }) => at(place, `'${memberName}' becomes an owner here`))
          .filter(({ span }) => span !== fault.place.site),
        ...conditions(fault.decisions),
        ...[...new Set(ring.flatMap(({ field }) => field ?? []))].map(({ name, variable }) => ({
          span: variable.nameSpan,
          message: `'${name}' is declared here`,
        })),
      ],
    };
  },
};
