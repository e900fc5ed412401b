import { allFieldsOf, destructorOf, lineageOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { Type } from '../../program/types';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { textOf } from '../../syntax/walk';
import { mayBePlainData, needsCopy } from '../code/class-uses';
import { faultOf } from '../code/site';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { addPublicMembers } from '../text/members';

function mayBeMoveOnly(program: Program, type: Type, seen = new Set<Type>()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  switch (type.kind) {
    case 'smart':
      return type.family === 'unique';
    case 'unknown':
      return true;
    case 'container':
      return mayBeMoveOnly(program, type.element, seen);
    case 'array':
      return mayBeMoveOnly(program, type.of, seen);
    case 'pair':
      return mayBeMoveOnly(program, type.second, seen);
    case 'class':
      return (
        type.info.methods.some(({ declaration }) => declaration.special === 'delete') ||
        allFieldsOf(program, type.info).some((field) => mayBeMoveOnly(program, program.fieldType(field), seen))
      );
    default:
      return false;
  }
}

export function virtualDestructor(finding: Finding, context: Context): Fix[] {
  const { program } = context;
  const fault = faultOf(finding, 'sliced-delete');
  // No virtual destructor makes it right to delete an array through its base.
  if (!fault || fault.allocation.allocator === 'new[]') return [];
  const { base, derived } = fault;
  const isPolymorphic = lineageOf(program, base).some(({ methods }) => methods.some(({ declaration }) => declaration.isVirtual));
  if (base.isPartial || (!isPolymorphic && mayBePlainData(context, base))) return [];
  // An override may not throw where the base's destructor does not.
  const family = [derived, ...(program.subclassesOf(base) ?? [])];
  if (
    family.some((info) =>
      [destructorOf(info)].some(
        (own) => own && /noexcept\s*\(\s*false|\bthrow\s*\(\s*\w|=\s*delete/.test(textOf(own.declaration).split('{')[0] ?? ''),
      ),
    )
  ) {
    return [];
  }
  const edits = new Edits();
  const destructor = destructorOf(base);
  if (destructor) {
    edits.prepend(destructor.declaration.name, 'virtual ');
  } else {
    // A declared destructor takes away the implicit move.
    if (base.fields.some((field) => mayBeMoveOnly(program, program.fieldType(field))) && needsCopy(context, base)) return [];
    addPublicMembers(edits, base, [`virtual ~${base.name}() = default;`]);
  }
  // A first virtual function changes the object's layout.
  return edits.toFixes(`Give '${base.name}' a virtual destructor`, isPolymorphic ? 'safe' : 'review');
}
