/** Cheap signs that a function may hold a borrow, or end what one refers to, in the ways that this folder follows. */
import type { BoundFunction, Typed } from '../../program/bound';
import { allFieldsOf, holdsPointers, writtenDestructorOf } from '../../program/classes';
import type { Program } from '../../program/program';
import { isObjectType, type Type } from '../../program/types';
import { saysLifetimeBound } from '../../syntax/attributes';

/** Whether a value of the type, or a direct part of it, is a closure or refers to something that it does not own. */
export function showsBorrows(program: Program, type: Type): boolean {
  const refers = ({ kind }: Type): boolean =>
    kind === 'callable' || kind === 'view' || kind === 'reference' || kind === 'pointer' || kind === 'iterator';
  switch (type.kind) {
    case 'container':
      return showsBorrows(program, type.element);
    case 'pair':
      return showsBorrows(program, type.first) || showsBorrows(program, type.second);
    case 'class':
      return !writtenDestructorOf(program, type.info) && allFieldsOf(program, type.info).some((field) => refers(program.fieldType(field)));
    default:
      return refers(type);
  }
}

/** Whether the expression puts a borrow inside an object, a container or a result. */
export function carriesBorrow(program: Program, bound: BoundFunction, { type, call, meaning }: Typed): boolean {
  if (call?.kind === 'container') return call.args.length > 0 && holdsPointers(program, call.type.element);
  if (call?.kind === 'function' && call.fn.declaration.parameters.some(({ annotations }) => annotations?.some(saysLifetimeBound)))
    return true;
  if (isObjectType(bound.returns) && showsBorrows(program, bound.returns)) return true;
  const isMade = call !== undefined || (meaning?.kind === 'local' && meaning.local.role === 'variable');
  if (!isMade || (type.kind !== 'class' && type.kind !== 'pair' && type.kind !== 'container')) return false;
  return (
    holdsPointers(program, type) ||
    (type.kind === 'class' && (type.info.declaration.category === 'pointer' || type.info.members.has('promise_type')))
  );
}

/** Whether a library call changes a container, or gives an address that ends with one of its operands. */
export function endsInLibrary({ call, type }: Typed): boolean {
  if (call && (type.kind === 'pair' || type.kind === 'callable')) return true;
  const row = call?.kind === 'external' ? call.row : undefined;
  if (call?.kind === 'external' && call.name === 'operator>>') return true;
  if (!row) return false;
  const refers = row.gives === 'an-argument' || row.gives === 'into-receiver' || row.gives === 'address-of-first';
  return (
    refers ||
    row.does === 'swaps' ||
    row.does === 'makes-tuple' ||
    row.asMember !== undefined ||
    row.does === 'selects' ||
    row.takes?.includes('output') === true
  );
}
