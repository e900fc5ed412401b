import type { Argument } from '../../flow/graph';
import { isObjectType, pointeeOf } from '../../program/types';
import { handOver, valueOf } from '../calls/opaque';
import { isElementStep } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { confirm, contentsLeadToTracked, forget, leadsToTracked } from '../heap/memory';
import { use } from '../heap/pointers';
import { ref, type Ref } from '../heap/values';

/** The array that a pointer or an iterator moves along. */
export function wholeOf(pointer: Ref): Ref {
  return isElementStep(pointer.path.step) ? ref(pointer.region, pointer.path.parent, pointer.candidates) : pointer;
}

export function borrow(m: Machine, argument: Argument, callee: string, writes: boolean, check: 'text' | 'all' | 'none' = 'all'): void {
  const { type, passing, span } = argument;
  if (isObjectType(type) || type.kind === 'unknown') {
    const address = m.address(argument.register);
    if (type.kind === 'callable') handOver(m, argument, callee, false);
    else if (writes && passing === 'lvalue' && (type.kind === 'container' || type.kind === 'unknown') && !leadsToTracked(m.state, address))
      forget(m, address);
    return;
  }
  const value = valueOf(m, argument);
  if (value.kind !== 'ref' || type.kind === 'scalar') return;
  const pointee = pointeeOf(type);
  if (check === 'all' || (check === 'text' && (type.kind === 'view' || (pointee?.kind === 'scalar' && pointee.name.includes('char')))))
    use(m, value, span, 'pass');
  if (check !== 'none') confirm(m.state, value.region);
  m.story?.note(value.region, { kind: 'lent', to: callee });
  // Bytes that are copied or sent may be a pointer's.
  const copiesPointers = /cpy|move|write|send/.test(callee) && contentsLeadToTracked(m.state, wholeOf(value));
  if (copiesPointers || (writes && type.kind === 'pointer' && !type.toConst)) forget(m, wholeOf(value));
}
