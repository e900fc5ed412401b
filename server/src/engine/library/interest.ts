/** Cheap signs that a function may hold a borrow, or end what one refers to, in the ways that this folder follows. */
import type { BoundFunction, Typed } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { Program } from '../../program/program';
import { isObjectType } from '../../program/types';
import { saysLifetimeBound } from '../../syntax/attributes';
import type { Expression } from '../../syntax/tree';

/** Whether the expression puts a borrow inside an object, a container or a result. */
export function carriesBorrow(program: Program, bound: BoundFunction, node: Expression, { type, call, meaning }: Typed): boolean {
  if (call?.kind === 'container') return call.args.length > 0 && holdsPointers(program, call.type.element);
  if (call?.kind === 'function' && call.fn.declaration.parameters.some(({ annotations }) => annotations?.some(saysLifetimeBound)))
    return true;
  if (node.kind === 'list') return isObjectType(bound.returns) && holdsPointers(program, bound.returns);
  const isMade = call !== undefined || (meaning?.kind === 'local' && meaning.local.role === 'variable');
  if (!isMade || (type.kind !== 'class' && type.kind !== 'pair' && type.kind !== 'container')) return false;
  return (
    holdsPointers(program, type) ||
    (type.kind === 'class' && (type.info.declaration.category === 'pointer' || type.info.members.has('promise_type')))
  );
}

/** Whether a library call changes a container, or gives an address that ends with one of its operands. */
export function endsInLibrary({ call, type }: Typed): boolean {
  if (call && type.kind === 'pair') return true;
  const row = call?.kind === 'external' ? call.row : undefined;
  if (call?.kind === 'external' && call.name === 'operator>>') return true;
  if (!row) return false;
  const refers = row.gives === 'an-argument' || row.gives === 'into-receiver' || row.gives === 'address-of-first';
  return (
    refers || row.does === 'swaps' || row.does === 'makes-tuple' || row.asMember !== undefined || row.does === 'selects' || row.takes?.includes('output') === true
  );
}
