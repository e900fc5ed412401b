/** Making containers and calling their members. */
import { leavesElements } from '../library/classes/members';
import type { ContainerRole, MemberRow } from '../library/rows';
import { holdsPointers } from '../program/classes';
import { describeType, isObjectType, mappedType, UNKNOWN, VOID, type ContainerType, type Type } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import type { Argument, Register } from './graph';
import { passAsIs, receiverAddress, type CallOf, type CallUse } from './lower-call';
import { construct, fillWith, giveUp, initialize, MAX_LISTED_ELEMENTS, type Construction } from './lower-construction';
import { address, bindsDirectly, converted } from './lower-expression';

export interface ContainerAt {
  type: ContainerType;
  address: Register;
  /** The container, as the code spells it. */
  subject: Span;
}

/** Does what no member is named for in the code. `name` is what a message calls it. */
export function containerOperation(
  b: Builder,
  site: Span,
  container: ContainerAt,
  role: ContainerRole | 'more',
  args: Argument[] = [],
  more: { name?: string; end?: MemberRow['end']; alternative?: Type } = {},
): Register {
  const { name = role, end, alternative } = more;
  const member: MemberRow = { role: role === 'more' ? 'query' : role, returns: 'unknown', end };
  return b.produce(site, (to) => ({ op: 'container', to, role, member, name, args, alternative, ...container }));
}

/** A Qt container that may share its elements with a copy, which then keeps them alive when this one goes. */
function mayShareElements(b: Builder, object: Expression, type: ContainerType): boolean {
  if (type.row.origin !== 'qt' || holdsPointers(b.program, type.element)) return false;
  const { meaning, category } = b.typed(withoutParentheses(object));
  const local = meaning?.kind === 'local' && meaning.local.type.kind !== 'reference' ? meaning.local : undefined;
  if (!local && category !== 'value') return false;
  const initializer = local?.variable?.initializer;
  const source = !local ? object : initializer?.style === 'equals' ? initializer.value : initializer?.args.items[0];
  if (!source) return local?.role === 'parameter';
  const { call, type: given } = b.typed(withoutParentheses(source));
  const isMadeAnew = call?.kind === 'construct' || call?.kind === 'container' || (call?.kind === 'external' && call.row !== undefined);
  return !isMadeAnew && (given.kind === 'container' || given.kind === 'unknown') && source.kind !== 'list';
}

export function viewOfContainer(b: Builder, object: Expression, type: ContainerType, at: Register): Register {
  return mayShareElements(b, object, type)
    ? b.unknown(object)
    : containerOperation(b, object, { type, address: at, subject: object }, 'data');
}

/** The address of the value in an `optional`. */
export function contentOf(b: Builder, object: Expression, type: ContainerType): Register {
  return containerOperation(b, object, { type, address: address(b, object), subject: object }, 'content');
}

/** Builds an element in a temporary, for a container to take over. */
function newElement(b: Builder, site: Span, type: ContainerType, build: (element: Register) => void): Argument {
  const register = b.temporary(site, type.element);
  build(register);
  return { register, type: type.element, span: site, passing: 'expiring' };
}

function copiedElement(b: Builder, type: ContainerType, item: Expression, target: Span): Argument {
  return newElement(b, item, type, (element) => initialize(b, element, type.element, item, target));
}

export function constructContainer(
  b: Builder,
  object: Register,
  type: ContainerType,
  args: readonly Expression[],
  how: Construction,
): void {
  const { site, target, braced } = how;
  const container = { type, address: object, subject: target };
  if (type.family === 'string') {
    containerOperation(
      b,
      site,
      container,
      'query',
      args.map((arg) => passAsIs(b, arg)),
    );
    return fillWith(b, site, object, 'unknown', type);
  }
  const kinds = args.map((arg) => b.typed(arg).type.kind);
  const isValue = type.family === 'optional' && !type.row.element && args.length === 1 && kinds[0] !== 'unknown' && kinds[0] !== 'null';
  const isListed = type.family === 'optional' ? isValue : braced && args.length <= MAX_LISTED_ELEMENTS && !kinds.includes('iterator');
  const isSized = !braced && type.family === 'vector' && kinds[0] === 'scalar';
  if (type.family === 'array' || (args.length > 0 && !isListed && !isSized)) return giveUp(b, object, type, args, site);
  fillWith(b, site, object, 'empty', type);
  if (isSized)
    return void containerOperation(
      b,
      site,
      container,
      'resize',
      args.map((arg) => passAsIs(b, arg)),
    );
  for (const item of args) containerOperation(b, site, container, 'append', [copiedElement(b, type, item, target)], { end: 'back' });
  if (args.length === 0 || type.family !== 'vector') return;
  containerOperation(b, site, container, 'resize', [
    { register: b.constant(site, args.length), type: UNKNOWN, span: site, passing: 'value' },
  ]);
}

/** The alternative of a `variant`, or the value of an `optional`, that an object of the type becomes. */
function alternativeFor(type: ContainerType, given: Type): Type | undefined {
  if (!type.row.element) return type.element;
  if (given.kind === 'unknown' || (given.kind === 'container' && given.row === type.row)) return undefined;
  const options = type.alternatives ?? [given];
  const [only, other] = options.filter(({ kind }) => kind === given.kind || kind === 'unknown');
  return options.find((option) => describeType(option) === describeType(given)) ?? (other || given.kind !== 'scalar' ? undefined : only);
}

/** `holder = value`, which assigns to what the holder has, if that is of the same type, and otherwise destroys it. */
export function assignToHolder(b: Builder, expression: Expression & { kind: 'assign' }, type: ContainerType): Register {
  const { target, value: source } = expression;
  const { type: given } = b.typed(source);
  const isEmptied =
    !type.row.element &&
    ((given.kind === 'null' && type.element.kind !== 'pointer') || (source.kind === 'list' && source.items.length === 0));
  const isCopy = given.kind === 'container' && bindsDirectly(b, given, type);
  if (!isEmptied) converted(b, source, UNKNOWN);
  const container = { type, address: address(b, target), subject: target };
  const alternative = isCopy ? undefined : alternativeFor(type, given);
  containerOperation(b, expression, container, isEmptied ? 'clear' : 'assign', [], { name: 'assignment', alternative });
  return container.address;
}

/** An insertion adds several elements, or none that we can build, where it is given a range, a list or a count. */
function addsUnknownElements(b: Builder, { type, role, args, name }: CallOf<'container'>): boolean {
  const last = args.at(-1);
  if ((role !== 'insert' && role !== 'append') || !last) return role === 'insert' || role === 'append';
  const { kind } = b.typed(last).type;
  if (type.family === 'qt')
    return (kind === 'container' && mappedType(type).kind !== 'container') || args.length > 2 || (type.isMap && args.length === 1);
  const isList = last.kind === 'list' && !isObjectType(type.element);
  const isRange =
    args.length > 1 &&
    name !== 'insert_or_assign' &&
    (kind === 'iterator' || (type.row.keys && kind === 'pointer' && type.element.kind !== 'pointer'));
  return args.length > 2 || isRange === true || (isList && role === 'insert');
}

/** An added element comes last, already built. */
function memberArguments(b: Builder, site: Expression, call: CallOf<'container'>, role: ContainerRole): Argument[] {
  const { type, name, args } = call;
  const last = args.at(-1);
  const passed = (some: readonly Expression[]): Argument[] => some.map((arg) => passAsIs(b, arg));
  const built = (parts: readonly Expression[]): Argument =>
    newElement(b, site, type, (element) => construct(b, element, type.element, parts, { site, target: site, braced: false, zeroes: true }));
  const takesKeyAndValue = role === 'insert' && type.isMap && (name !== 'insert' || type.family === 'qt');
  if (role === 'emplace-append' || takesKeyAndValue) return [built(args)];
  if (role === 'emplace') {
    const hasPosition = !type.row.keys || name === 'emplace_hint';
    return hasPosition ? [...passed(args.slice(0, 1)), built(args.slice(1))] : [built(args)];
  }
  if (last && (role === 'append' || role === 'insert')) return [...passed(args.slice(0, -1)), copiedElement(b, type, last, site)];
  return passed(args);
}

export function containerMethod(b: Builder, site: Expression, call: CallOf<'container'>, use: CallUse): Register {
  const { type, name, member, alternative, receiver } = call;
  const object = receiverAddress(b, site, receiver);
  const role = addsUnknownElements(b, call) ? 'extend' : call.role;
  const args = memberArguments(b, site, call, role);
  const subject = receiver.object ?? site;
  const result = b.produce(site, (to) => ({ op: 'container', to, role, member, alternative, name, type, address: object, args, subject }));
  if (use.result !== undefined) fillWith(b, site, use.result, 'unknown', VOID);
  if (member.returns === 'self' || member.returns === 'own-string') return object;
  const isAddress = leavesElements(role) && role !== 'size' && role !== 'empty' && role !== 'query';
  return isAddress && receiver.object && !receiver.arrow && mayShareElements(b, receiver.object, type) ? b.unknown(site) : result;
}
