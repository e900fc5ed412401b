import type { Rule } from './rule';
import { at, within } from './wording';

export const nonVirtualDestructor: Rule = {
  id: 'non-virtual-destructor',
  group: 'Freeing wrongly',
  summary: 'A derived object is deleted through a base class that has no virtual destructor.',
  rationale:
    "`delete` runs the destructor of the pointer's type unless that destructor is virtual. The derived part is then never " +
    'destroyed, and the behaviour is undefined. A `shared_ptr` that is made from the derived type remembers it, and is fine.',
  wrong: `struct Alarm { virtual int volume() const { return 1; } };
struct Siren : Alarm { double pitch = 880; };
void sound() {
  Alarm* alarm = new Siren;
  delete alarm;
}
`,
  right: `struct Alarm {
  virtual ~Alarm() = default;
  virtual int volume() const { return 1; }
};
struct Siren : Alarm { double pitch = 880; };
void sound() {
  Alarm* alarm = new Siren;
  delete alarm;
}
`,
  fixNotes:
    'Adds a virtual destructor to the base, in whichever file holds it. That needs review when it is the first virtual ' +
    'function, and is not offered when the base is filled from a list or would lose a move that is used.',
  limits: "The base and all its own bases must be in view, and so must the derived object's allocation.",
  clangTidy: ['cppcoreguidelines-virtual-class-destructor', 'clang-diagnostic-delete-non-virtual-dtor'],
  repairs: ['virtual-destructor'],
  describe(fault) {
    if (fault.kind !== 'sliced-delete') return undefined;
    const { base, derived, allocation, releaser } = fault;
    return {
      message: `A '${derived.name}' ${releaser.smart ? 'will be' : 'is'} deleted as a '${base.name}', whose destructor is not virtual; declare 'virtual ~${base.name}() = default;'`,
      explanation:
        `Only the destructor of '${base.name}' runs, so what '${derived.name}' adds is never destroyed, and the behaviour is undefined. ` +
        `Give '${base.name}' a virtual destructor.`,
      trace: [
        ...at(allocation.place, `a '${derived.name}' is made here`),
        ...within(fault.place, releaser.smart ? 'adopted here' : 'deleted here'),
        { span: base.declaration.name ?? base.declaration, message: `'${base.name}' has no virtual destructor` },
      ],
    };
  },
};
