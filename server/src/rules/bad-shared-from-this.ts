import type { Rule } from './rule';
import { at, within } from './wording';

export const badSharedFromThis: Rule = {
  id: 'bad-shared-from-this',
  group: 'Using what is gone',
  summary: '`shared_from_this()` is called on an object that no `shared_ptr` is known to own.',
  rationale:
    "`shared_from_this()` joins the object's existing owners. They are recorded when a `shared_ptr` takes the object and can " +
    'see its public `enable_shared_from_this` base. Before that, after the last owner has gone, or without one, it throws ' +
    '`bad_weak_ptr`.',
  wrong: `#include <memory>
struct Timer : std::enable_shared_from_this<Timer> {
  std::shared_ptr<Timer> handle() { return shared_from_this(); }
};
void schedule() {
  Timer timer;
  timer.handle();
}
`,
  right: `#include <memory>
struct Timer : std::enable_shared_from_this<Timer> {
  std::shared_ptr<Timer> handle() { return shared_from_this(); }
};
void schedule() {
  auto timer = std::make_shared<Timer>();
  timer->handle();
}
`,
  fixNotes:
    'Inherits publicly, or creates a local object with `make_shared`, which needs review. A call in a constructor or a ' +
    'destructor has no fix.',
  limits: "The object's creation must be in view, unless the call is in its constructor or destructor.",
  clangTidy: [],
  repairs: ['share-properly'],
  describe(fault) {
    if (fault.kind !== 'unshared-this') return undefined;
    const { why, owner, base, origin, subject } = fault;
    const name = owner?.name ?? 'the class';
    const reasons = {
      constructor: `the constructor of '${name}' runs before any 'shared_ptr' owns the object`,
      destructor: `the destructor of '${name}' runs after the last 'shared_ptr' has gone`,
      stack: `'${subject}' is a local variable, which no 'shared_ptr' owns`,
      unowned: `no 'shared_ptr' owns '${subject}'`,
      private: `'${name}' does not inherit 'enable_shared_from_this' publicly`,
      base: `its 'shared_ptr' was made from a base that lacks 'enable_shared_from_this'`,
    };
    const cures = {
      constructor: 'call it after construction',
      destructor: "use 'this' instead",
      stack: "create the object with 'make_shared'",
      unowned: "create the object with 'make_shared'",
      private: "make that base 'public'",
      base: "create the object with 'make_shared'",
    };
    return {
      message: `'shared_from_this()' fails here: ${reasons[why]}; ${cures[why]}`,
      explanation: `'shared_from_this()' can only join owners that already exist and know of it, and ${reasons[why]}. It throws 'bad_weak_ptr'.`,
      trace: [
        ...(origin ? at(origin, why === 'base' ? 'adopted here' : 'made here') : []),
        ...(base ? [{ span: base, message: 'this base is not public' }] : []),
        ...within(fault.place, 'called here'),
      ],
    };
  },
};
