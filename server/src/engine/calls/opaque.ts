/** Calls to code that we cannot or need not follow: what they are given escapes, and what they can reach may change. */
import type { Argument } from '../../flow/graph';
import { isObjectType, type Type } from '../../program/types';
import { isFieldStep } from '../heap/chains';
import type { CallSite, Machine } from '../heap/machine';
import { escape, forget, load, peek, setBacking } from '../heap/memory';
import { use } from '../heap/pointers';
import type { Region } from '../heap/region';
import { isConcrete, isConstant, isHeap, isInput, isOfStatic, isStack, RECEIVER, weightOf, WHOLE } from '../heap/terms';
import { isZero, ref, type Ref, type Value } from '../heap/values';
import { MAX_TERM_STEPS } from '../limits';

/** An argument's plain value, whichever way it was passed. */
export function valueOf(m: Machine, argument: Argument): Value {
  return argument.passing === 'value' ? m.value(argument.register) : load(m, m.address(argument.register), argument.type);
}

/** The callee may keep or free the argument. With `mayAssign`, it may also have taken it by reference. */
export function handOver(m: Machine, argument: Argument, to: string, mayAssign: boolean): void {
  const { type, passing } = argument;
  const address = m.address(argument.register);
  if (passing !== 'value' && isObjectType(type)) {
    const isWholeObject = type.kind === 'class' && address.path === WHOLE && (isHeap(address.region) || isInput(address.region));
    if (isWholeObject) return escape(m, address, to);
    // A smart pointer that is not moved stays with its owner, though a shared one may gain another.
    const held = type.kind === 'smart' && !mayAssign ? load(m, address, type) : undefined;
    return held ? escape(m, held, to) : forget(m, address);
  }
  const value = valueOf(m, argument);
  // The address of a number or a pointer inside an object is there to be written, and is no handle on the object.
  const isPlainMember =
    value.kind === 'ref' &&
    isFieldStep(value.path.step) &&
    type.kind === 'pointer' &&
    (type.to.kind === 'scalar' || type.to.kind === 'pointer');
  if (isPlainMember) forget(m, value);
  else if (type.kind !== 'scalar') escape(m, value, to);
  if (passing === 'value' || !mayAssign) return;
  if (type.kind === 'unknown' && isHeap(address.region) && address.path === WHOLE) return escape(m, address, to);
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
  state.staticEpoch = m.unknown().region.as('aged');
  state.lastCall = m.steps;
  for (const region of state.regions.all.filter(mayChangeUnseen)) {
    if (isStack(region.id)) {
      forget(m, ref(region.id));
      continue;
    }
    if (isOfStatic(region.id) && !region.death) {
      state.regions.delete(region.id);
      continue;
    }
    state.regions.get(region.id)?.cells.forEach((value, path) => {
      if (value.kind === 'int' || (value.kind === 'null' && !value.emptying && path !== WHOLE))
        state.edit(region.id).cells.set(path, m.unknown());
    });
  }
}

/** The result of a call that gives the same answer while its receiver and arguments stay the same. */
export function repeatableResult(m: Machine, name: string, receiver: Ref | undefined, args: readonly Argument[]): Ref {
  const term = m.computed(name, [...(receiver ? [peek(m.state, receiver)] : []), ...args.map((argument) => valueOf(m, argument))]);
  return weightOf(term) > MAX_TERM_STEPS ? m.unknown() : ref(term.plus(m.unknown().region.as('twin')));
}

export function deliver(m: Machine, call: { to: number; result?: number; returns: Type }, value: Ref): void {
  m.set(call.to, value);
  if (call.result !== undefined) setBacking(m, m.address(call.result), value);
}

/** A constructor out of view that is given an object may hand the new one to it. */
export function takesOwner(m: Machine, args: readonly Argument[]): boolean {
  return args.some(({ type, register, passing }) => {
    if (type.kind === 'pointer')
      return type.to.kind !== 'scalar' && !isZero(passing === 'value' ? m.value(register) : peek(m.state, m.address(register)));
    return (
      (type.kind === 'unknown' && !isConstant(m.nameOf(m.value(register)))) ||
      (type.kind === 'class' && passing === 'lvalue' && m.address(register).region === RECEIVER)
    );
  });
}

const GIVES_ITSELF_AWAY =
  /^(delete|destroy|dispose|release|autorelease|unref|deref|dec_?ref|drop|kill|free|set_?parent|wrap|attach|register|add_?to|insert_?into|detach|start|schedule|post|submit|queue|show|spawn|launch|ref$|add_?ref|retain|commit_?suicide)/i;

/** Methods out of view whose names say that the object frees itself or finds an owner. */
export function givesItselfAway(name: string): boolean {
  return GIVES_ITSELF_AWAY.test(name);
}

/** Whether the callee can tell its caller of a failure by other means than a null result. */
export function reportsOtherwise(m: Machine, site: CallSite): boolean {
  return m.program.signatureOf(site.fn).parameters.some((type) => (type.kind === 'pointer' || type.kind === 'reference') && !type.toConst);
}
