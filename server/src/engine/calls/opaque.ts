/** Calls to code that we cannot or need not follow: what they are given escapes, and what they can reach may change. */
import { isLentTo } from '../../contracts/lending';
import { globalsChangedBy } from '../../contracts/reach';
import { targetsOf } from '../../contracts/users';
import type { Argument } from '../../flow/graph';
import { followsConvention } from '../../library/conventions';
import type { FunctionInfo } from '../../program/symbols';
import { isObjectType, type Type } from '../../program/types';
import { isFieldStep, SIZE } from '../heap/chains';
import type { CallSite, Machine } from '../heap/machine';
import { escape, forget, leadsToTracked, load, peek, setBacking } from '../heap/memory';
import { use } from '../heap/pointers';
import type { Region } from '../heap/region';
import {
  isBacking,
  isConcrete,
  isConstant,
  isHeap,
  isInput,
  isOfStatic,
  isStack,
  RECEIVER,
  weightOf,
  WHOLE,
  type Term,
} from '../heap/terms';
import { isZero, ref, wholeArrayOf, type Ref, type Value } from '../heap/values';
import { MAX_TERM_STEPS } from '../limits';

/** An argument's plain value, whichever way it was passed. */
export function valueOf(m: Machine, argument: Argument): Value {
  return argument.passing === 'value' ? m.value(argument.register) : load(m, m.address(argument.register), argument.type);
}

/** The callee may keep or free the argument. With `mayAssign`, it may also have taken it by reference. */
export function handOver(m: Machine, argument: Argument, to: string, mayAssign: boolean, index?: number): void {
  const { type, passing } = argument;
  if (index !== undefined && lendTo(m, argument, to, index)) return;
  const address = m.address(argument.register);
  if (passing !== 'value' && isObjectType(type)) return handOverObject(m, address, type, to, mayAssign);
  const value = valueOf(m, argument);
  // The address of a number or a pointer inside an object is there to be written, and is no handle on the object.
  const isPlainMember =
    value.kind === 'ref' &&
    isFieldStep(value.path.step) &&
    type.kind === 'pointer' &&
    (type.to.kind === 'scalar' || type.to.kind === 'pointer');
  if (isPlainMember) forget(m, value);
  else if (type.kind !== 'scalar') escape(m, value, to);
  if (passing !== 'value' && mayAssign) handOverVariable(m, address, value, type, to);
}

function handOverObject(m: Machine, address: Ref, type: Type, to: string, mayAssign: boolean): void {
  const isWholeObject = type.kind === 'class' && address.path === WHOLE && (isHeap(address.region) || isInput(address.region));
  if (isWholeObject) return escape(m, address, to);
  // A smart pointer that is not moved stays with its owner, though a shared one may gain another.
  const held = type.kind === 'smart' && !mayAssign ? load(m, address, type) : undefined;
  return held ? escape(m, held, to) : forget(m, address);
}

/** The callee may have a reference to the place that holds `value`, and assign it. */
function handOverVariable(m: Machine, address: Ref, value: Value, type: Type, to: string): void {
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

/** Any call may change static memory, and through it the flags of the objects that we were given. `targets` are the bodies that run. */
export function unsettleWorld(m: Machine, site?: CallSite, targets?: readonly FunctionInfo[]): void {
  const { state } = m;
  state.staticEpoch = m.now;
  state.lastCall = m.steps;
  const changeable = state.regions.all.filter(mayChangeUnseen);
  // What was forgotten cannot convict: the flag may have been what kept later code from a pointer that is gone.
  const isGuarding = changeable.some(
    ({ death, cells }) => death !== undefined || [...cells.values()].some((value) => value.kind === 'null' && value.emptying),
  );
  for (const region of changeable) {
    if (isStack(region.id)) forget(m, ref(region.id));
    else if (isOfStatic(region.id) && !region.death)
      unsettleStatic(m, region, targets ?? (site && !site.isVirtual ? targetsOf(m.program, site, m.graph.fn) : undefined));
    else unsettleFlags(m, region.id, isGuarding);
  }
}

function unsettleFlags(m: Machine, id: Term, isGuarding: boolean): void {
  m.state.regions.get(id)?.cells.forEach((value, path) => {
    const isFlag = value.kind === 'int' || (value.kind === 'null' && !value.emptying && path !== WHOLE);
    if (isFlag) m.state.edit(id).cells.set(path, m.unknown(isGuarding && value.kind === 'int' && path.step !== SIZE));
  });
}

function unsettleStatic(m: Machine, { id, cells }: Region, targets: readonly FunctionInfo[] | undefined): void {
  const isTracked = [...cells.values()].some((value) => leadsToTracked(m.state, value));
  const leaves = (target: FunctionInfo): boolean =>
    id.root.kind === 'static' && globalsChangedBy(m.program, target)?.includes(id.root.name) === false;
  if (isTracked && targets?.every(leaves)) return;
  m.state.regions.delete(id);
  for (const [path, value] of cells) if (!isBacking(path)) escape(m, value);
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

/** Methods out of view whose names say that the object frees itself or finds an owner. */
export function givesItselfAway(name: string): boolean {
  return followsConvention('givesItselfAway', name);
}

/** Whether the callee can tell its caller of a failure by other means than a null result. */
export function reportsOtherwise(m: Machine, site: CallSite): boolean {
  return m.program.signatureOf(site.fn).parameters.some((type) => (type.kind === 'pointer' || type.kind === 'reference') && !type.toConst);
}

/** Gives whether the function shows, by freeing a pointer afterwards, that this parameter out of view only borrows. */
function lendTo(m: Machine, argument: Argument, callee: string, index: number): boolean {
  const value = argument.type.kind === 'pointer' ? valueOf(m, argument) : undefined;
  if (value?.kind !== 'ref' || !isHeap(value.region) || !isLentTo(m.program, m.activation.graph.fn, callee, index)) return false;
  m.story?.note(value.region, { kind: 'lent', to: callee });
  forget(m, wholeArrayOf(value));
  return true;
}
