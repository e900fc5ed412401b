/** Calls to functions and methods that we have no body for. */
import type { Argument } from '../../flow/graph';
import { followsConvention } from '../../library/conventions';
import { isHandle, pointeeOf } from '../../program/types';
import { checkPassed, deliver, givesItselfAway, handOver, repeatableResult, takesOwner, unsettleWorld, valueOf } from '../calls/opaque';
import { asksForSuccess, madeStatus, namesStatus } from '../calls/statuses';
import type { Machine } from '../heap/machine';
import { escape, forget, setBacking, write } from '../heap/memory';
import { isHeap, isStack, isSuccess, RECEIVER, WHOLE } from '../heap/terms';
import { int, objectOf, type Ref } from '../heap/values';
import { isText, lend, type External } from './arguments';
import { useBorrowed } from './borrows';
import { invoke } from './closures';
import { applyConfigured } from './configured';
import { rewriteText } from './containers';
import { knownCall } from './known-calls';

/** Gives false when the call never returns. */
export function external(m: Machine, call: External): boolean {
  const { name, qualifier, row } = call;
  const configured = applyConfigured(m, qualifier ? `${qualifier}::${name}` : name, call);
  if (configured !== undefined) return configured;
  if (row?.does === 'ends') return false;
  m.set(call.to, m.unknown());
  if (call.result !== undefined) setBacking(m, m.address(call.result), m.unknown());
  const isDone = row ? knownCall(m, call, row) : (name === 'operator<<' || name === 'operator>>') && streamed(m, call);
  if (!isDone) unknownCall(m, call);
  return true;
}

/** `<<` and `>>`. Anything may take numbers and text this way, but only a stream is known to keep no pointer or object. */
function streamed(m: Machine, call: External): boolean {
  const [sink, item] = call.receiver ? [call.receiver, call.args[0]] : call.args;
  if (!sink || !item) return false;
  const { type, passing } = item;
  const isStream = sink.type.kind === 'unknown' && sink.type.row?.isStream === true;
  const isRead = call.name === 'operator>>';
  if (type.kind === 'pointer' && pointeeOf(type)?.kind !== 'scalar' && (isRead || !isStream)) return isHandle(type) && keepHandle(m, item);
  if (isRead && isStream && type.kind === 'container' && type.family === 'string') rewriteText(m, item, type, '>>');
  else if (isRead && passing === 'lvalue' && type.kind !== 'pointer') forget(m, m.address(item.register));
  else if (isStream || (type.kind !== 'smart' && type.kind !== 'class')) lend(m, item, 'a stream', isText(type) ? 'reads' : 'value');
  else handOver(m, item, call.name, false);
  return true;
}

function keepHandle(m: Machine, handle: Argument): boolean {
  escape(m, valueOf(m, handle));
  return true;
}

/** A call whose result is used and that takes only numbers is taken to change nothing. */
function isQuery({ isUsed, constructs, callee, args, receiver, site }: External): boolean {
  const asksSomething = (receiver !== undefined && receiver.span !== site) || args.length > 0;
  return isUsed && !constructs && !callee && asksSomething && args.every(({ type }) => type.kind === 'scalar');
}

function unknownResult(m: Machine, call: External, self: Ref | undefined): Ref {
  // `Result::failure(...)` makes a fixed value, which later tests will read.
  if (!self && /(^|::)[A-Z]\w*$/.test(call.qualifier) && namesStatus(call.name)) return madeStatus(m, call.name);
  return isQuery(call) ? repeatableResult(m, call.name, self, call.args) : m.unknown();
}

/** What `status.ok()` gives, where the status is known. */
function verdictOf(m: Machine, { receiver, args, name }: External): boolean | undefined {
  const held = receiver && args.length === 0 && asksForSuccess(name) ? valueOf(m, receiver) : undefined;
  return held?.kind === 'ref' ? isSuccess(held.region) : undefined;
}

function unknownCall(m: Machine, call: External): void {
  const { name, receiver, callee, args, constructs } = call;
  const self = receiver && m.address(receiver.register);
  const result = unknownResult(m, call, self);
  const verdict = verdictOf(m, call);
  if (verdict !== undefined) return m.set(call.to, int(Number(verdict)));
  if (callee) invoke(m, callee);
  if (self && receiver && !constructs && receiver.type.kind === 'unknown') useBorrowed(m, self, receiver.span);
  const isNew = self !== undefined && ((isHeap(self.region) && self.path === WHOLE) || self.region === RECEIVER);
  if (self && constructs && isNew && takesOwner(m, args.filter(mayBeOwner))) escape(m, self, name);
  const onlyCompares = followsConvention('onlyCompares', name);
  args.forEach((argument, index) => {
    if (!onlyCompares) checkPassed(m, argument);
    handOver(m, argument, name, true, index);
  });
  // The constructor of a base out of view leaves the rest of the object alone.
  if (constructs && receiver?.type.kind === 'unknown' && receiver.type.name === undefined) return;
  if (self && receiver) changeReceiver(m, call, receiver, self);
  if (!isQuery(call)) unsettleWorld(m);
  deliver(m, call, result);
}

/** A string or another value of a library is nobody's parent. */
function mayBeOwner({ type }: Argument): boolean {
  return type.kind !== 'unknown' || type.row?.freedBy !== 'maker';
}

function changeReceiver(m: Machine, call: External, { type }: Argument, self: Ref): void {
  const { name, constructs, isInView } = call;
  // A method that we could not read, or could not tell from its overloads, may have a `delete this` in it.
  const mayBeUnread = type.kind === 'class' && (type.info.isPartial || isInView === true) && isHeap(self.region);
  const isGivenAway = mayBeUnread || (!isInView && givesItselfAway(name));
  if (!constructs && isGivenAway && !isStack(self.region)) escape(m, objectOf(self), name);
  else if (!isQuery(call) || type.kind === 'class') forget(m, self);
  if (constructs && !isInView && followsConvention('statusClass', name)) write(m, self, m.unknown(true));
}
