/** The memory and the handles that library calls hand out. */
import type { Argument } from '../../flow/graph';
import { usesOf } from '../../library/lookup';
import { handleClosedBy } from '../../library/resources';
import type { FunctionRow, Resource } from '../../library/rows';
import { CHAR, pointeeOf, UNKNOWN, VOID, type Type } from '../../program/types';
import { valueOf } from '../calls/opaque';
import type { Allocation } from '../facts';
import type { Machine } from '../heap/machine';
import { forget, load, setBacking } from '../heap/memory';
import { allocate, store } from '../heap/pointers';
import { release } from '../heap/release';
import { SOME_SIZE } from '../heap/terms';
import { isZero, numberOf, ref, ZERO, type Ref } from '../heap/values';
import { spell } from '../spelling';
import { traversedArrayOf, type External } from './arguments';

function allocationOf(m: Machine, { allocator, deallocator }: Resource, type: Type): Allocation {
  return { place: m.place(), allocator, deallocator, type, origin: 'new' };
}

/** `type` is that of the pointer which receives it. */
export function allocateFor(m: Machine, { args }: External, { content }: FunctionRow, resource: Resource, type: Type): Ref {
  const pointee = pointeeOf(type) ?? UNKNOWN;
  // Opening fails for reasons that every caller must expect, unlike running out of memory.
  if (handleClosedBy(resource.deallocator) || pointee.kind === 'unknown')
    return allocate(m, allocationOf(m, resource, pointee), { isArray: false, mayFail: 'result' });
  const sizes = args.map((argument) => valueOf(m, argument));
  const isArray = content === 'text' || !sizes.every((size) => m.nameOf(size) === SOME_SIZE || numberOf(size) === 1);
  const mayFail = resource.allocator.startsWith('operator') ? undefined : 'memory';
  const pointer = allocate(m, allocationOf(m, resource, content === 'text' ? CHAR : VOID), {
    isArray,
    isBlank: content === 'unset',
    mayFail,
  });
  if (content === 'zero') setBacking(m, ref(pointer.region), ZERO);
  return pointer;
}

/** Stores a new allocation through the argument that the row says receives one. */
export function allocateInto(m: Machine, call: External, row: FunctionRow, resource: Resource): void {
  const argument = call.args[usesOf(row, call.args.length).indexOf('receives')];
  const target = argument && valueOf(m, argument);
  if (!argument || target?.kind !== 'ref') return;
  const type = pointeeOf(argument.type) ?? UNKNOWN;
  const onlyForNull = row.does === 'allocates-for-null';
  if (type.kind !== 'pointer') return forget(m, target);
  const old = load(m, target, type);
  if (onlyForNull && !isZero(old)) return old.kind === 'ref' ? forget(m, traversedArrayOf(old)) : forget(m, target);
  const pointer = allocateFor(m, call, row, resource, type.to.kind === 'unknown' ? type : { ...type, to: VOID });
  // The call tells of failure by its result, so only a use of the pointer shows that it succeeded.
  if (!onlyForNull) Object.assign(m.state.edit(pointer.region), { unsure: 'tentative', mayFail: 'result' });
  store(m, target, pointer, type, argument.span);
}

export function reallocate(m: Machine, argument: Argument, resource: Resource): Ref {
  const old = valueOf(m, argument);
  const before = old.kind === 'ref' ? m.state.regions.get(old.region) : undefined;
  if (old.kind === 'ref') forget(m, traversedArrayOf(old));
  const kept = old.kind === 'ref' ? m.state.fork().regions.get(old.region) : undefined;
  release(m, old, { deallocator: resource.deallocator }, UNKNOWN, spell(argument.span));
  const pointer = allocate(m, allocationOf(m, resource, before?.allocation?.type ?? VOID), { isArray: true, mayFail: 'memory' });
  const made = m.state.edit(pointer.region);
  made.replaces = kept;
  // Whoever else knew the old block may be told of the new one in ways that we do not follow.
  made.unsure = before?.unsure;
  return pointer;
}
