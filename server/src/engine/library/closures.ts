/** Closures: what they capture, what calling one uses, and the threads that run them. */
import type { Argument, CapturedArgument } from '../../flow/graph';
import { isObjectType } from '../../program/types';
import { handOver, unsettleWorld, valueOf } from '../calls/opaque';
import type { InstructionOf, Machine } from '../heap/machine';
import { escape, forget, load, peek, write } from '../heap/memory';
import { emptied } from '../heap/objects';
import { use } from '../heap/pointers';
import { isStack, namedTerm, WHOLE } from '../heap/terms';
import { altered, forEachRef, ZERO, type CapturedValue, type Closure, type Value } from '../heap/values';
import { spell } from '../spelling';

type External = InstructionOf<'external'>;

/** Stands for the threads that run on by themselves. Any call that may wait for them erases it, as it does all static memory. */
export const DETACHED_THREADS = namedTerm('static', '(detached threads)');

function stamped(m: Machine, value: Value): Value {
  return value.kind === 'ref' ? altered(value, { stored: { place: m.place(), clock: m.steps } }) : value;
}

function capture(m: Machine, { argument, byReference, name, onlyReads, isAlwaysFollowed, growth }: CapturedArgument): CapturedValue {
  const { register, type, passing } = argument;
  const value = byReference || passing === 'value' ? m.value(register) : load(m, m.address(register), type);
  const captured = (held: Value): CapturedValue => ({ name, value: stamped(m, held), onlyReads, byReference, isAlwaysFollowed, growth });
  if (type.kind === 'smart' && !byReference) {
    if (passing === 'expiring') write(m, m.address(register), emptied(m, 'moved'));
    return captured(value);
  }
  if (isObjectType(type) && !byReference) forget(m, m.address(register));
  else if (!onlyReads && (byReference || type.kind !== 'scalar')) escape(m, value, 'a lambda');
  const refers = byReference || name === 'this' || type.kind === 'pointer' || type.kind === 'view' || type.kind === 'iterator';
  return captured(refers ? value : ZERO);
}

export function close(
  m: Machine,
  { address, captures, onlyLooks }: Pick<InstructionOf<'close'>, 'address' | 'captures' | 'onlyLooks'>,
): void {
  write(m, m.address(address), { kind: 'closure', onlyLooks, captures: captures.map((captured) => capture(m, captured)) });
}

function copied(argument: Argument): CapturedArgument {
  const { type, span } = argument;
  return { argument, byReference: false, name: spell(span), onlyReads: false, isAlwaysFollowed: type.kind === 'view' };
}

/** `std::bind`. Gives false for a call that makes no closure. */
export function bindArguments(m: Machine, { result, args }: External): boolean {
  const [callable, ...bound] = args;
  if (result === undefined || !callable || bound.length === 0 || callable.type.kind === 'scalar') return false;
  handOver(m, callable, 'bind', false);
  close(m, { address: result, captures: bound.map(copied), onlyLooks: false });
  return true;
}

/** Checks what a call of the closure uses. */
export function useCaptures(m: Machine, { captures }: Closure): void {
  for (const { name, value, onlyReads, byReference, isAlwaysFollowed } of captures) {
    forEachRef(value, (target) => {
      if (!target.holds && (onlyReads || isAlwaysFollowed || isStack(target.region))) use(m, target, name, 'pass');
      if (byReference && onlyReads && isAlwaysFollowed && isStack(target.region)) use(m, peek(m.state, target), name, 'pass');
    });
  }
}

/** A call through a `std::function`, a lambda or a function pointer. */
export function invoke(m: Machine, callee: Argument): void {
  const closure = valueOf(m, callee);
  if (closure.kind !== 'closure') return;
  useCaptures(m, closure);
  for (const { value, growth } of closure.captures)
    if (growth && value.kind === 'ref') m.services.library.reshape(m, value, { how: 'grown', ...growth });
  for (const { value, onlyReads } of closure.captures)
    forEachRef(value, (target) => !onlyReads && target.holds !== 'weak' && escape(m, target));
}

/** The thread or the future goes on referring to what its callable captures, and to what its other arguments point to. */
export function launch(m: Machine, call: External): void {
  const borrowed = call.args.flatMap((argument): readonly CapturedValue[] => {
    const { type, span } = argument;
    const value = valueOf(m, argument);
    if (value.kind === 'closure') return value.captures.filter((captured) => captured.value.kind === 'ref' && !captured.value.holds);
    if (type.kind !== 'pointer' && type.kind !== 'view') return [];
    return [{ name: spell(span), value: stamped(m, value), onlyReads: false, byReference: false, isAlwaysFollowed: false }];
  });
  for (const argument of call.args) handOver(m, argument, call.name, false);
  unsettleWorld(m);
  // Only the end of a variable is sure to be a mistake: a heap object may be the thread's own to free.
  const captures = borrowed
    .filter(({ value }) => value.kind === 'ref' && isStack(value.region))
    .map((captured) => ({ ...captured, onlyReads: false }));
  const running: Value = captures.length > 0 ? { kind: 'closure', onlyLooks: false, captures } : m.unknown();
  if (call.receiver) write(m, m.address(call.receiver.register), running);
  else m.set(call.to, running);
}

export function detach(m: Machine, thread: Argument): void {
  const address = m.address(thread.register);
  const running = peek(m.state, address);
  forget(m, address);
  if (running.kind !== 'closure') return;
  // A function that looks at a shared variable afterwards may be waiting for the thread.
  const mayWait = running.captures.some(
    ({ value }) => value.kind === 'ref' && m.state.regions.get(value.region)?.local?.uses.some(({ start }) => start > m.at.site.end),
  );
  if (mayWait || m.graph.fn.name === 'main') return;
  const captures = running.captures.map((captured) => ({ ...captured, value: stamped(m, captured.value) }));
  m.state.edit(DETACHED_THREADS).cells.set(WHOLE, { ...running, captures });
}
