/** Calls that we have no body for. Those that only name or move addresses need no more than the plain operations. */
import { reads } from '../library/calls/shapes';
import type { FunctionRow } from '../library/rows';
import { partsOf, pointeeOf, UNKNOWN, type TuplePart, type Type } from '../program/types';
import type { Expression } from '../syntax/tree';
import { walk, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { isAssertion } from './conventions';
import type { Argument, Register } from './graph';
import { inWorstOrder, noteBorrowedUse, tieTask } from './lower-borrows';
import { passAsIs, receiverAddress, type CallOf, type CallUse } from './lower-call';
import { either } from './lower-condition';
import { construct } from './lower-construction';
import { containerMethod, containerOperation } from './lower-containers';
import { address, converted, referentAddress, throughReference, value } from './lower-expression';

type External = CallOf<'external'>;

export function lowerExternal(b: Builder, site: Expression, call: External, use: CallUse): Register {
  const { row, args, receiver } = call;
  const [first] = args;
  if (call.asMember) return containerMethod(b, site, call.asMember, use);
  if (call.part) return tuplePart(b, site, call, call.part);
  if (call.viewRole && receiver) return viewMethod(b, site, call, b.load(site, receiverAddress(b, site, receiver), UNKNOWN));
  if (first && isAssertion(call)) return assume(b, site, first);
  return row ? libraryCall(b, site, call, row, use) : opaqueCall(b, site, call, use);
}

function libraryCall(b: Builder, site: Expression, call: External, row: FunctionRow, use: CallUse): Register {
  const { args } = call;
  const { type } = b.typed(site);
  const [first] = args;
  if (first && row.gives === 'address-of-first') return addressTaken(b, site, first, args.slice(1), type);
  if (row.does === 'makes-tuple' && use.result !== undefined && type.kind === 'pair' && partsOf(type).length === args.length) {
    construct(b, use.result, type, args, { site, target: site, braced: false, zeroes: false });
    return use.result;
  }
  if (row.gives === 'an-argument' && type.kind !== 'unknown') return chosenArgument(b, site, call);
  const result = opaqueCall(b, site, call, use);
  const mayBeNull = row.gives === 'first-or-null' || row.gives === 'static' || (row.gives === 'into-first' && row.returns !== 'position');
  return mayBeNull
    ? orNull(b, site, result, first && row.gives !== 'static' && row.does !== 'resumes' ? isRootedInLocal(b, first) : use.isUsed)
    : result;
}

function isRootedInLocal(b: Builder, pointer: Expression): boolean {
  let found = false;
  walk(pointer, (node) => {
    const meaning = node.kind === 'name' ? b.typed(node).meaning : undefined;
    found ||= meaning?.kind === 'local' && meaning.local.role === 'variable';
  });
  return found;
}

/** An address is never null to the engine, so the call's failure is a path of its own, where the address is worth one. */
function orNull(b: Builder, site: Expression, pointer: Register, isWorthFollowing: boolean): Register {
  if (!isWorthFollowing) return b.unknown(site);
  const [failed, end] = [b.newBlock(), b.newBlock()];
  b.finish(site, {
    op: 'branch',
    operator: '==',
    left: b.unknown(site),
    whenTrue: failed,
    whenFalse: end,
    negated: false,
    isWritten: false,
  });
  b.start(failed, site);
  b.emit(site, { op: 'null', to: pointer });
  b.start(end, site);
  return pointer;
}

/** `std::max` and its kin take every argument by reference, so each value gets a temporary. */
function chosenArgument(b: Builder, site: Expression, { name, qualifier, row, args: given }: External): Register {
  const { type } = b.typed(site);
  const chosen = given.filter((arg) => b.typed(arg).type.kind === type.kind);
  for (const comparison of given.filter((arg) => !chosen.includes(arg))) converted(b, comparison, UNKNOWN);
  const args = chosen.map((span): Argument => ({ register: referentAddress(b, span, type), type, span, passing: 'lvalue' }));
  return b.produce(site, (to) => ({ op: 'external', to, name, qualifier, row, args, returns: type, constructs: false, isUsed: true }));
}

function assume(b: Builder, site: Expression, condition: Expression): Register {
  b.isAsserting = true;
  either(
    b,
    condition,
    () => undefined,
    () => b.leave(site, { op: 'stop' }),
  );
  b.isAsserting = false;
  return b.unknown(site);
}

/** `std::addressof`, `std::ref` and their kin. Where the result has no type that we follow, the object is let go. */
function addressTaken(b: Builder, site: Expression, object: Expression, others: readonly Expression[], result: Type): Register {
  const isAdapted = result.kind === 'view' && result.of === 'elements';
  const target = isAdapted && b.typed(object).type.kind === 'view' ? value(b, object) : referentAddress(b, object, b.typed(object).type);
  for (const other of others) converted(b, other, UNKNOWN);
  if (result.kind === 'unknown' || isAdapted) b.emit(site, { op: 'escape', value: target, contents: true });
  return result.kind === 'unknown' ? b.unknown(site) : target;
}

function tuplePart(b: Builder, site: Expression, { receiver, args: [tuple = site] }: External, part: TuplePart): Register {
  const iterator = receiver?.object;
  const whole = iterator ? b.dereference(site, b.load(site, receiverAddress(b, site, receiver), UNKNOWN), iterator) : address(b, tuple);
  return throughReference(b, site, b.part(site, whole, part), part.type);
}

/** `start` is the address that the view holds. */
function viewMethod(b: Builder, site: Expression, { viewRole, name, receiver, args: given }: External, start: Register): Register {
  const subject = receiver?.object ?? site;
  const args = given.map((arg) => passAsIs(b, arg));
  const result = b.produce(site, (to) => ({
    op: 'external',
    to,
    name,
    qualifier: '',
    row: reads(),
    args,
    returns: UNKNOWN,
    constructs: false,
    isUsed: true,
  }));
  if (viewRole === 'extent' || viewRole === 'narrows') return result;
  const there = b.dereference(site, start, subject);
  if (viewRole === 'reads') return result;
  if (name === 'get' || name === 'data') return there;
  return b.produce(site, (to) => ({ op: 'offset', to, base: there, by: result, sign: 1, isArray: false, accesses: false, subject }));
}

/** The container behind `std::back_inserter(container)`. */
function insertsInto(b: Builder, argument: Expression): Expression | undefined {
  const { call } = b.typed(argument);
  const [container] = call?.kind === 'external' && call.row?.returns === 'inserter' ? call.args : [];
  return container && b.typed(container).type.kind === 'container' ? container : undefined;
}

function receiverOf(b: Builder, site: Expression, { receiver }: External): Argument | undefined {
  if (!receiver) return undefined;
  const { object, arrow } = receiver;
  const given = object ? b.typed(object).type : UNKNOWN;
  const register = receiverAddress(b, site, receiver);
  if (given.kind === 'iterator' && !arrow) b.emit(site, { op: 'escape', value: register, contents: true });
  return { register, type: arrow ? (pointeeOf(given) ?? UNKNOWN) : given, span: object ?? site, passing: 'lvalue' };
}

function opaqueCall(b: Builder, site: Expression, call: External, use: CallUse): Register {
  const { name, qualifier, row, isInView } = call;
  const receiver = receiverOf(b, site, call);
  const callee = call.callee && passAsIs(b, call.callee);
  const args = inWorstOrder(b, call.args, site.kind === 'call' ? () => false : undefined, (arg) => {
    const container = row && insertsInto(b, arg);
    if (container) return { register: b.unknown(arg), type: b.typed(container).type, span: arg, passing: 'value' };
    const passed = passAsIs(b, arg, row !== undefined || name === 'operator<<');
    if (!row) noteBorrowedUse(b, arg, passed.register);
    return passed;
  });
  const { type: returns } = b.typed(site);
  const { result: object, isUsed } = use;
  const result = b.produce(site, (to) => ({
    op: 'external',
    to,
    name,
    qualifier,
    row,
    isInView,
    receiver,
    callee,
    args,
    result: object,
    returns,
    constructs: false,
    isUsed,
  }));
  for (const container of row ? call.args.flatMap((arg) => insertsInto(b, arg) ?? []) : []) {
    const { type } = b.typed(container);
    if (type.kind === 'container')
      containerOperation(b, site, { type, address: address(b, container), subject: container }, 'extend', [], { name, end: 'back' });
  }
  const lambda = call.callee && withoutParentheses(call.callee);
  if (callee && lambda?.kind === 'lambda') tieTask(b, site, lambda, callee.register, result);
  return result;
}
