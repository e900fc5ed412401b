import type { Rule } from './rule';
import { at, conditions, within } from './wording';

export const wildPointer: Rule = {
  id: 'wild-pointer',
  group: 'Using what is gone',
  summary: 'A pointer is used or freed before it is given a value.',
  rationale:
    'A pointer variable, a member of `new T` and an element of `new T*[n]` start with whatever was in that memory, not with ' + 'null.',
  wrong: `void pad(int length) {
  char* padding;
  if (length % 8 != 0) padding = new char[8];
  delete[] padding;
}
`,
  right: `void pad(int length) {
  char* padding = nullptr;
  if (length % 8 != 0) padding = new char[8];
  delete[] padding;
}
`,
  fixNotes: 'Starts a pointer that is freed or tested as null. A local that is never set and only dereferenced becomes an object.',
  limits:
    'A pointer that a loop or a `switch` with no `default` may set is taken as set, and so is one that code out of view could ' +
    'have written.',
  clangTidy: [
    'clang-analyzer-core.CallAndMessage',
    'clang-analyzer-core.NullDereference',
    'cppcoreguidelines-init-variables',
    'cppcoreguidelines-pro-type-member-init',
  ],
  repairs: ['initialise'],
  describe(fault) {
    if (fault.kind !== 'wild') return undefined;
    const { subject, use, field, declared } = fault;
    const explanation = `'${subject}' does not start as null: it holds whatever was in its memory. ${use === 'release' ? 'Freeing' : 'Following'} it reaches a random address.`;
    if (field) {
      return {
        span: declared.site,
        message: `This constructor leaves '${subject}' unset, and the destructor frees it; set it to 'nullptr' here`,
        explanation,
        trace: at(fault.place, 'freed here'),
      };
    }
    return {
      message: `'${subject}' is ${use === 'release' ? 'freed' : 'used'} before it is given a value; ${use === 'release' ? "start it as 'nullptr'" : 'point it at an object first'}`,
      explanation,
      trace: [
        ...at(declared, 'it starts with no value here'),
        ...conditions(fault.decisions),
        ...within(fault.place, use === 'release' ? 'freed here' : 'used here'),
      ],
    };
  },
};
