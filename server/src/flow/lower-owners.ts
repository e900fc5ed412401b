/** `new`, `delete`, and smart pointers. */
import { TAKES_PARENT } from '../library/classes/opaque';
import { functionRowOf } from '../library/lookup';
import { constructorsOf, hasOwnOperatorNew, hiddenBasesOf, isOwnedElsewhere, lineageOf } from '../program/classes';
import { chooseOverload } from '../program/overloads';
import { decayed, describeType, pointeeOf, pointerTo, UNKNOWN, type ClassType, type SmartType, type Type } from '../program/types';
import type { Expression } from '../syntax/tree';
import { lastPart, nameText, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import type { Argument, Register } from './graph';
import { passAsIs, receiverAddress, type CallOf, type CallUse } from './lower-call';
import { onlyReads } from './lower-closure';
import { construct, fillWith, giveUp, transfer, transferFrom, type Construction } from './lower-construction';
import { converted, value } from './lower-expression';

interface Allocating {
  origin: 'new' | 'make';
  isArray: boolean;
  braced: boolean;
  zeroes: boolean;
  mayFail: boolean;
}

/** Whether something other than its maker frees a new object. Of a library class, its constructor's arguments tell that. */
function findsOwner({ program, bound }: Builder, type: Type): boolean {
  const hasArena =
    type.kind === 'class' &&
    hasOwnOperatorNew(program, type.info) &&
    !lineageOf(program, type.info).some((part) => part.members.has('operator delete'));
  return hasArena || (!(type.kind === 'unknown' && type.row?.freedBy === 'parent') && isOwnedElsewhere(program, type, bound.fn));
}

function canHaveParent({ program }: Builder, type: Type): boolean {
  const roots = type.kind === 'class' ? hiddenBasesOf(program, type.info) : [type];
  return roots.some((root) => root.kind === 'unknown' && root.row?.freedBy === 'parent' && root.row.methods.has('setParent'));
}

/** Whether the constructor that runs hands its last argument to the library's, as its parent. */
function forwardsParent(b: Builder, type: ClassType, args: readonly Expression[]): boolean {
  const fn = chooseOverload(
    b.program,
    constructorsOf(type.info),
    args.map((arg) => b.typed(arg)),
    type,
  );
  const definition = fn && b.program.definitionOf(fn);
  const bound = definition?.declaration.body && b.program.bind(definition);
  if (!bound || 'failure' in bound) return false;
  const uses = bound.parameters[args.length - 1]?.uses ?? [];
  return [...bound.initialized].some(
    ([{ args: given }, target]) => 'type' in target && target.type.kind === 'unknown' && uses.some((use) => use === given.items.at(-1)),
  );
}

/** The parent that a new Qt object is given, where that is a local object or pointer, which can be evaluated again. */
function parentAmong(b: Builder, type: Type, args: readonly Expression[]): Expression | undefined {
  const last = args.at(-1);
  if (!last || !canHaveParent(b, type) || !canHaveParent(b, pointeeOf(b.typed(last).type) ?? UNKNOWN)) return undefined;
  const { call } = b.typed(last);
  const named = last.kind === 'unary' ? last.operand : call?.kind === 'smart' && call.role === 'get' ? call.receiver.object : last;
  const meaning = named && b.typed(named).meaning;
  const isLocal = meaning?.kind === 'local' && meaning.local.role === 'variable';
  return isLocal && (type.kind !== 'class' || forwardsParent(b, type, args)) ? last : undefined;
}

function allocate(b: Builder, site: Expression, type: Type, args: readonly Expression[], how: Allocating): Register {
  const { origin, isArray, mayFail } = how;
  const [only] = args;
  const argument = type.kind === 'scalar' && !isArray && only && args.length === 1 ? converted(b, only, type) : undefined;
  const pointer = b.produce(site, (to) => ({ op: 'allocate', to, type, isArray, origin, mayFail, argument }));
  if (isArray) {
    for (const item of args) converted(b, item, UNKNOWN);
    if (how.zeroes || type.kind !== 'pointer') fillWith(b, site, pointer, 'unknown', { kind: 'array', of: type });
  } else if (argument === undefined) {
    construct(b, pointer, type, args, { site, target: site, braced: how.braced, zeroes: how.zeroes });
  } else {
    b.emit(site, { op: 'store', address: pointer, value: argument, type, target: site });
  }
  if (findsOwner(b, type)) b.emit(site, { op: 'escape', value: pointer, contents: false });
  const parent = isArray ? undefined : parentAmong(b, type, args);
  if (parent) {
    const pair = [pointer, value(b, parent)].map((register): Argument => ({
      register,
      type: pointerTo(UNKNOWN),
      span: parent,
      passing: 'value',
    }));
    b.produce(site, (to) => ({
      op: 'external',
      to,
      name: 'setParent',
      qualifier: '',
      row: TAKES_PARENT,
      args: pair,
      returns: UNKNOWN,
      constructs: false,
      isUsed: false,
    }));
  }
  return pointer;
}

export function lowerNew(b: Builder, expression: Expression & { kind: 'new' }): Register {
  const type = b.program.names.completed(pointeeOf(b.typed(expression).type) ?? UNKNOWN, b.bound.fn.scope.file);
  const args = expression.args?.items ?? [];
  const isArray = expression.isArray || b.typed(expression).isNamedArray === true;
  const [place] = expression.placement;
  const mayFail = place?.kind === 'name' && lastPart(place.name).text === 'nothrow';
  if (expression.size) value(b, expression.size);
  if (!place || mayFail) {
    const braced = expression.args?.braced ?? false;
    return allocate(b, expression, type, args, { origin: 'new', isArray, braced, zeroes: expression.args !== undefined, mayFail });
  }
  for (const part of [...expression.placement, ...args]) converted(b, part, UNKNOWN);
  return b.unknown(expression);
}

export function lowerDelete(b: Builder, expression: Expression & { kind: 'delete' }): void {
  const { operand } = expression;
  const { type } = b.typed(operand);
  // An object that converts to a pointer, such as a `QPointer`, may notice the deletion.
  if (type.kind === 'unknown' && type.args) return void converted(b, operand, UNKNOWN);
  const pointer = type.kind === 'class' ? converted(b, operand, UNKNOWN) : value(b, operand);
  const pointee = b.program.names.completed(pointeeOf(type) ?? UNKNOWN, b.bound.fn.scope.file);
  b.emit(expression, { op: 'release', pointer, deallocator: expression.isArray ? 'delete[]' : 'delete', type: pointee, subject: operand });
}

export function lowerMake(b: Builder, site: Expression, { type, args }: CallOf<'make'>, result: Register): Register {
  const { isArray } = type;
  if (isArray) for (const size of args) value(b, size);
  const pointer = allocate(b, site, type.to, isArray ? [] : args, { origin: 'make', isArray, braced: false, zeroes: true, mayFail: false });
  const raw: Argument = { register: pointer, type: pointerTo(type.to), span: site, passing: 'value' };
  const deallocator = isArray ? 'delete[]' : 'delete';
  b.produce(site, (to) => ({ op: 'smart', to, role: 'adopt', type, address: result, args: [raw], deallocator, subject: site }));
  return result;
}

function deallocatorNamed(b: Builder, deleter: Expression): string | undefined {
  const named = withoutParentheses(deleter);
  const target = named.kind === 'unary' ? named.operand : named.kind === 'call' ? named.callee : named;
  if (target.kind !== 'name' || b.typed(target).meaning?.kind === 'function' || b.typed(target).meaning?.kind === 'local') return undefined;
  const { text, args } = lastPart(target.name);
  if (text === 'default_delete') return args?.[0]?.kind === 'array' ? 'delete[]' : 'delete';
  return named.kind === 'call' ? undefined : functionRowOf(nameText(target.name), 1)?.deallocator;
}

/** How a smart pointer with no deleter argument frees a `given` pointer, where we can tell. */
function defaultDeallocator(b: Builder, type: SmartType, given: Type): string | undefined {
  const { to } = type;
  const isComputed = to.kind === 'unknown' && to.args !== undefined && /_t$|^type$|::type$/.test(to.name ?? '');
  // A template parameter may stand for `U[]`, unless the pointer is to that very parameter.
  const mayBeArray = to.kind === 'unknown' && to.isParameter && !type.isArray && describeType(pointeeOf(given) ?? to) !== describeType(to);
  const mayBeSpecialised = to.kind !== 'scalar' && b.program.viewOf(b.bound.fn.scope.file).named('default_delete').length > 0;
  if (type.deleter || type.origin === 'project' || isComputed || mayBeArray || mayBeSpecialised) return undefined;
  return type.isArray ? 'delete[]' : 'delete';
}

function neverFrees(b: Builder, deleter: Expression): boolean {
  const [parameter] = deleter.kind === 'lambda' ? (b.bound.lambdas.get(deleter)?.parameters ?? []) : [];
  return deleter.kind === 'lambda' && parameter !== undefined && onlyReads(b, deleter, parameter);
}

export function constructSmart(b: Builder, object: Register, type: SmartType, args: readonly Expression[], how: Construction): void {
  const [first, second] = args;
  const given = first && decayed(b.typed(first).type);
  if (!first || !given || given.kind === 'null' || given.kind === 'scalar') return fillWith(b, how.site, object, 'empty', type);
  if (given.kind === 'smart' && !second) return transferFrom(b, object, type, first, how);
  if (given.kind !== 'pointer' && given.kind !== 'smart') return giveUp(b, object, type, args, how.site);
  if (given.kind === 'smart') {
    const passed = args.map((arg) => passAsIs(b, arg));
    return void b.produce(how.site, (to) => ({ op: 'smart', to, role: 'alias', type, address: object, args: passed, subject: how.target }));
  }
  const pointer = value(b, first);
  // With a deleter that frees nothing, it is no more than a plain pointer to the new object.
  if (second && first.kind === 'new' && neverFrees(b, second))
    return b.emit(how.site, { op: 'store', address: object, value: pointer, type: given, target: how.target });
  const deallocator = second ? deallocatorNamed(b, second) : defaultDeallocator(b, type, given);
  if (second && !deallocator) converted(b, second, UNKNOWN);
  const passed: Argument[] = [{ register: pointer, type: given, span: first, passing: 'value' }];
  b.produce(how.site, (to) => ({ op: 'smart', to, role: 'adopt', type, address: object, args: passed, deallocator, subject: how.target }));
}

export function smartMethod(b: Builder, site: Expression, call: CallOf<'smart'>, use: CallUse): Register {
  const { type, role } = call;
  const subject = call.receiver.object ?? site;
  if (role === 'reset' && call.args.length > 0) {
    const from = b.temporary(site, type);
    construct(b, from, type, call.args, { site, target: subject, braced: false, zeroes: true });
    const to = receiverAddress(b, site, call.receiver);
    transfer(b, site, { to, from, type, fromType: type, moves: true, assigns: true, subject: site, target: subject });
    return b.unknown(site);
  }
  const object = receiverAddress(b, site, call.receiver);
  const args = call.args.map((arg) => passAsIs(b, arg));
  return b.produce(site, (to) => ({ op: 'smart', to, role, type, address: object, args, result: use.result, subject }));
}
