/** Calls to code that we cannot or need not follow: what they are given escapes, and what they can reach may change. */
import type { Argument } from '../flow/graph';
import { isObjectType, type Type } from '../program/types';
import { MAX_TERM_LENGTH } from './limits';
import type { Machine } from './machine';
import { escape, forget, load, peek, setBacking } from './memory';
import { use } from './pointers';
import type { Region } from './state';
import { isConcrete, isHeap, isInput, isStack, ref, termOf, type Ref, type Value } from './values';

/** An argument's plain value, whichever way it was passed. */
export function valueOf(m: Machine, argument: Argument): Value {
  return argument.passing === 'value' ? m.value(argument.register) : load(m, m.address(argument.register), argument.type);
}

/** The callee may keep or free the argument. With `mayAssign`, it may also have taken it by reference. */
export function handOver(m: Machine, argument: Argument, to: string, mayAssign: boolean): void {
  const { type, passing } = argument;
  const address = m.address(argument.register);
  if (passing !== 'value' && isObjectType(type)) {
    const isWholeObject = type.kind === 'class' && address.path === '' && (isHeap(address.region) || isInput(address.region));
    if (isWholeObject) return escape(m, address, to);
    // A smart pointer that is not moved stays with its owner, though a shared one may gain another.
    const held = type.kind === 'smart' && !mayAssign ? load(m, address, type) : undefined;
    return held ? escape(m, held, to) : forget(m, address);
  }
  const value = valueOf(m, argument);
  // The address of a number or a pointer inside an object is there to be written, and is no handle on the object.
  const isPlainMember =
    value.kind === 'ref' &&
    /\.[^.[]+$/.test(value.path) &&
    type.kind === 'pointer' &&
    (type.to.kind === 'scalar' || type.to.kind === 'pointer');
  if (isPlainMember) forget(m, value);
  else if (type.kind !== 'scalar') escape(m, value, to);
  if (passing === 'value' || !mayAssign) return;
  if (type.kind === 'unknown' && isHeap(address.region) && address.path === '') return escape(m, address, to);
  const isSettled = value.kind !== 'ref' || type.kind === 'unknown' || m.state.regions.get(value.region)?.death !== undefined;
  if (!isSettled) return;
  forget(m, address);
  if (type.kind === 'scalar' && type.name === 'bool' && value.kind === 'int')
    m.state.edit(address.region).cells.set(address.path, m.unknown(true));
}

/** Passing a pointer to what is gone is a fault even when we cannot see it read. */
export function checkPassed(m: Machine, argument: Argument): void {
  if (argument.type.kind === 'pointer' || argument.type.kind === 'view' || argument.type.kind === 'iterator')
    use(m, valueOf(m, argument), argument.span, 'pass');
}

function mayChangeUnseen({ id, escaped, type, death }: Region): boolean {
  return !isConcrete(id) || (escaped === true && type?.kind === 'pointer' && !death && isStack(id));
}

/** Any call may change static memory, and through it the flags of the objects that we were given. */
export function unsettleWorld(m: Machine): void {
  const { state } = m;
  state.staticEpoch = `@${m.moment()}`;
  state.lastCall = m.steps;
  for (const region of state.regions.all.filter(mayChangeUnseen)) {
    if (isStack(region.id)) {
      forget(m, ref(region.id));
      continue;
    }
    if (region.id.startsWith(':') && !region.death) {
      state.regions.delete(region.id);
      continue;
    }
    state.regions.get(region.id)?.cells.forEach((value, path) => {
      if (value.kind === 'int' || (value.kind === 'null' && !value.emptying && path !== ''))
        state.edit(region.id).cells.set(path, m.unknown());
    });
  }
}

/** The result of a call that gives the same answer while its receiver and arguments stay the same. */
export function repeatableResult(m: Machine, name: string, receiver: Ref | undefined, args: readonly Argument[]): Ref {
  const terms = [...(receiver ? [peek(m.state, receiver)] : []), ...args.map((argument) => valueOf(m, argument))].map(termOf);
  const term = `(${name} ${terms.join()})`;
  return term.length > MAX_TERM_LENGTH ? m.unknown() : ref(`${term}!${m.moment()}`);
}

export function deliver(m: Machine, call: { to: number; result?: number; returns: Type }, value: Ref): void {
  m.set(call.to, value);
  if (call.result !== undefined) setBacking(m, m.address(call.result), value);
}
