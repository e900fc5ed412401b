import type { Finding } from './finding';
import type { Rule } from './rule';
import { at } from './wording';

export const shallowCopy: Rule = {
  id: 'shallow-copy',
  group: 'Freeing wrongly',
  summary: 'Copying an object copies a pointer that its destructor frees.',
  rationale:
    "The compiler's copy operations copy a pointer, not what it points to. If the destructor frees that pointer, the original " +
    'and the copy both will. A class that frees a member must copy it properly or forbid copying. Where no copy is seen, this ' +
    'is a hint on the class.',
  wrong: `class Curve {
public:
  explicit Curve(int n) : points_(new double[n]()) {}
  ~Curve() { delete[] points_; }
  double* points_;
};
double first(const Curve& curve) {
  Curve copy = curve;
  return copy.points_[0];
}
`,
  right: `#include <vector>
class Curve {
public:
  explicit Curve(int n) : points_(n) {}
  std::vector<double> points_;
};
double first(const Curve& curve) {
  Curve copy = curve;
  return copy.points_[0];
}
`,
  fixNotes:
    'Deletes the copy operations, or makes the member a `unique_ptr`, where nothing in view copies the class. It also ' +
    'offers a deep copy of an object, a text, a list, a tree or an array of known size, and to pass an argument by reference. All need review.',
  limits:
    'The destructor must free the member whenever it is not null; a flag or a count that guards the release makes it correct. ' +
    'Returning a local is not counted as a copy.',
  clangTidy: ['cppcoreguidelines-special-member-functions', 'hicpp-special-member-functions'],
  repairs: ['delete-copies', 'own-member'],
  describe(fault) {
    if (fault.kind !== 'shallow-copy') return undefined;
    const { subject, owner, field, copier, assigns } = fault;
    const operation = assigns ? 'copy assignment' : 'copy constructor';
    const named = assigns ? "'operator='" : operation;
    const cure = copier
      ? `the ${named} of '${owner.name}' should copy what it points to`
      : `give '${owner.name}' ${assigns ? 'an' : 'a'} ${named} that copies what it points to`;
    return {
      message: `Copying '${subject}' shares the pointer '${field.name}', which both copies will free; ${cure}`,
      explanation:
        `The destructor of '${owner.name}' frees '${field.name}', but ${copier ? 'its' : "the compiler's"} ${operation} copies only the pointer. ` +
        'The two objects then own the same memory, and it is freed twice.',
      trace: [
        {
          span: copier?.declaration.name ?? owner.declaration.name ?? field.variable,
          message: copier ? 'this copies the pointer' : `'${owner.name}' has no ${operation} of its own`,
        },
        ...at(fault.release, `each copy frees '${field.name}' here`),
      ],
    };
  },
  advise(file, { program, engine }, alarms) {
    return program.symbolsOf(file).classes.flatMap((owner): Finding[] => {
      const span = owner.declaration.name;
      const hasDestructor = owner.methods.some(({ name }) => name.startsWith('~'));
      if (!span || !hasDestructor) return [];
      const { construct, assign } = engine.copyingOf(owner);
      const shallow = [construct, assign].find((copying) => typeof copying === 'object');
      if (shallow?.field.owner !== owner) return [];
      const { field } = shallow;
      const seen = alarms.find(({ cause }) => cause.kind === 'shallow-copy' && cause.owner === owner);
      const faulty = [typeof construct === 'object' ? 'a copy constructor' : [], typeof assign === 'object' ? "an 'operator='" : []].flat();
      return [
        {
          rule: 'shallow-copy',
          severity: 'hint',
          span,
          cause: seen?.cause ?? { kind: 'copyable-owner', owner, field },
          identity: seen?.identity && { ...seen.identity, places: [seen.span], isEcho: true },
          message: `A copy of '${owner.name}' would free '${field.name}' twice; it needs ${faulty.join(' and ')} to copy what that points to`,
          explanation: `The destructor of '${owner.name}' frees '${field.name}', but copying the object copies only the pointer. ${seen ? 'Copy what it points to instead.' : 'No such copy is in view; forbidding it keeps it that way.'}`,
          trace: at(shallow.release, `'${field.name}' is freed here`),
        },
      ];
    });
  },
};
