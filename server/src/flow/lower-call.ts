import { bindDetached } from '../program/bind';
import type { Call, Receiver } from '../program/bound';
import { hasOwnOperatorNew, isOwnedElsewhere, lineageOf } from '../program/classes';
import { asMemberOf } from '../program/names';
import { chooseOverload } from '../program/overloads';
import type { FunctionInfo, Scope } from '../program/symbols';
import {
  decayed,
  isObjectType,
  mappedType,
  pointeeOf,
  pointerTo,
  UNKNOWN,
  VOID,
  type ClassType,
  type ContainerType,
  type SmartType,
  type Type,
} from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { lastPart, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { isAssertion } from './conventions';
import type { Argument, Register } from './graph';
import { either } from './lower-condition';
import { construct, initialize, transfer } from './lower-construction';
import { address, converted, referenceTo, self, value } from './lower-expression';

type Of<Kind extends Call['kind']> = Extract<Call, { kind: Kind }>;

/** A default argument or member initialiser may construct another object that has one, without end. */
const MAX_BORROWED_DEPTH = 3;

export interface CallUse {
  isUsed: boolean;
  /** Where an object that is returned by value goes. */
  result?: Register;
}

/** Gives the returned value, or the address that a returned reference holds. */
export function lowerCall(b: Builder, site: Expression, call: Call, use: CallUse): Register {
  const { type } = b.typed(site);
  switch (call.kind) {
    case 'function': {
      const receiver = call.receiver && receiverAddress(b, site, call.receiver);
      const owner = call.receiver?.object && b.typed(call.receiver.object).type;
      const instance = owner && call.receiver?.arrow ? pointeeOf(owner) : owner;
      const args = passArguments(b, site, call.fn, call.args, instance?.kind === 'class' ? instance : undefined);
      const { fn, isVirtual, returns } = call;
      return b.produce(site, (to) => ({ op: 'call', to, fn, receiver, args, result: use.result, returns, isVirtual, cleanup: b.cleanup }));
    }
    case 'construct': {
      const [only] = call.args;
      if (use.result === undefined && call.args.length <= 1)
        return only ? converted(b, only, type) : type.kind === 'unknown' ? b.unknown(site) : b.constant(site, 0);
      const target = use.result ?? b.temporary(site, type);
      construct(b, target, type, call.args, { site, target: site, braced: call.braced, zeroes: true });
      return use.result ?? b.load(site, target, type);
    }
    case 'make':
      return make(b, site, call, use.result ?? b.temporary(site, type));
    case 'move': {
      const [moved = site] = call.args;
      if (use.result !== undefined) initialize(b, use.result, type, moved, site);
      return use.result ?? (b.typed(moved).category === 'value' ? value(b, moved) : address(b, moved));
    }
    case 'smart':
      return smartMethod(b, site, call, use);
    case 'container':
      return containerMethod(b, site, call, use);
    case 'destructor':
      b.emit(site, { op: 'destroy', address: receiverAddress(b, site, call.receiver), type: call.type });
      return b.unknown(site);
    case 'external':
      return external(b, site, call, use);
  }
}

/** The raw pointer behind `object->`. */
export function pointerBehind(b: Builder, object: Expression): Register {
  const { type } = b.typed(object);
  if (type.kind !== 'class') return value(b, object);
  const overloads = b.program.names.member(type, 'operator->').entities.filter((entity) => entity.kind === 'function');
  const fn = chooseOverload(b.program, overloads, []);
  if (!fn) return converted(b, object, UNKNOWN);
  const receiver = address(b, object);
  const { returns } = b.program.signatureOf(fn);
  return b.produce(object, (to) => ({ op: 'call', to, fn, receiver, args: [], returns, isVirtual: false, cleanup: b.cleanup }));
}

function receiverAddress(b: Builder, site: Span, { object, arrow }: Receiver): Register {
  if (!object) return self(b, site);
  return arrow ? b.dereference(site, pointerBehind(b, object), object) : address(b, object);
}

/** Lowers, in place, an expression that another declaration holds. Gives false where that nests too deep. */
export function borrow(
  b: Builder,
  site: Span,
  expressions: readonly Expression[],
  scope: Scope,
  object: Register | undefined,
  work: () => void,
): boolean {
  const outer = b.borrowed;
  const depth = (outer?.depth ?? 0) + 1;
  if (depth > MAX_BORROWED_DEPTH) return false;
  for (const expression of expressions) {
    if (!b.detached.has(expression)) bindDetached(b.program, b.bound, expression, scope);
    b.detached.add(expression);
  }
  b.borrowed = { site: outer?.site ?? site, depth, self: object };
  work();
  b.borrowed = outer;
  return true;
}

export function passArguments(b: Builder, site: Span, fn: FunctionInfo, given: readonly Expression[], owner?: ClassType): Argument[] {
  const { parameters } = b.program.signatureOf(fn);
  const args = given.map((arg, index) => {
    const declared = parameters[index] ?? UNKNOWN;
    const passed = pass(b, arg, declared);
    // The body sees a bare template parameter, and cannot follow what is really there.
    if (declared.kind === 'reference' && declared.to.kind === 'unknown' && asMemberOf(declared.to, owner).kind !== 'scalar') {
      b.emit(arg, { op: 'escape', value: passed.register, contents: true });
    }
    return passed;
  });
  parameters.slice(given.length).forEach((type, offset) => {
    const initializer = fn.declaration.parameters[given.length + offset]?.initializer;
    const fallback = initializer?.style === 'equals' ? initializer.value : undefined;
    const lowered =
      fallback &&
      borrow(b, site, [fallback], b.program.scopeOf(fn), undefined, () => args.push({ ...pass(b, fallback, type), span: site }));
    if (!lowered) args.push({ register: b.unknown(site), type, span: site, passing: 'value' });
  });
  return args;
}

function pass(b: Builder, span: Expression, parameter: Type): Argument {
  if (parameter.kind === 'reference')
    return { register: referenceTo(b, span, parameter.to), type: parameter.to, span, passing: parameter.rvalue ? 'expiring' : 'lvalue' };
  if (!isObjectType(parameter)) return { register: converted(b, span, parameter), type: parameter, span, passing: 'value' };
  const register = b.temporary(span, parameter);
  initialize(b, register, parameter, span, span);
  return { register, type: parameter, span, passing: 'expiring' };
}

/** An argument for a callee whose parameters we cannot see. */
export function passAsIs(b: Builder, span: Expression): Argument {
  const { type, category } = b.typed(span);
  if (type.kind === 'array' || (category === 'value' && !isObjectType(type)))
    return { register: value(b, span), type: decayed(type), span, passing: 'value' };
  return { register: address(b, span), type, span, passing: category === 'lvalue' ? 'lvalue' : 'expiring' };
}

function external(b: Builder, site: Expression, call: Of<'external'>, use: CallUse): Register {
  const [first] = call.args;
  if (first && isAssertion(call.name) && !call.receiver?.object) {
    b.isAsserting = true;
    either(
      b,
      first,
      () => undefined,
      () => b.leave(site, { op: 'stop' }),
    );
    b.isAsserting = false;
    return b.unknown(site);
  }
  const { type: returns } = b.typed(site);
  if (use.result !== undefined && returns.kind === 'pair' && call.args.length === 2) {
    construct(b, use.result, returns, call.args, { site, target: site, braced: false, zeroes: false });
    return use.result;
  }
  const object = call.receiver?.object;
  const given = object ? b.typed(object).type : UNKNOWN;
  const receiver: Argument | undefined = call.receiver && {
    register: receiverAddress(b, site, call.receiver),
    type: call.receiver.arrow ? (pointeeOf(given) ?? UNKNOWN) : given,
    span: object ?? site,
    passing: 'lvalue',
  };
  const callee = call.callee && passAsIs(b, call.callee);
  const args = call.args.map((arg) => passAsIs(b, arg));
  const { name, qualifier } = call;
  return b.produce(site, (to) => ({
    op: 'external',
    to,
    name,
    qualifier,
    receiver,
    callee,
    args,
    result: use.result,
    returns,
    constructs: false,
    isUsed: use.isUsed,
  }));
}

function allocate(
  b: Builder,
  site: Expression,
  type: Type,
  args: readonly Expression[],
  how: { origin: 'new' | 'make'; isArray: boolean; braced: boolean; zeroes: boolean; mayFail: boolean },
): Register {
  const { origin, isArray, mayFail } = how;
  const [only] = args;
  const argument = type.kind === 'scalar' && !isArray && only && args.length === 1 ? value(b, only) : undefined;
  const pointer = b.produce(site, (to) => ({ op: 'allocate', to, type, isArray, origin, mayFail, argument }));
  const hasArena =
    type.kind === 'class' &&
    hasOwnOperatorNew(b.program, type.info) &&
    !lineageOf(b.program, type.info).some((part) => part.members.has('operator delete'));
  if (isArray) {
    for (const item of args) converted(b, item, UNKNOWN);
    if (how.zeroes || type.kind !== 'pointer')
      b.emit(site, { op: 'fill', address: pointer, with: 'unknown', type: { kind: 'array', of: type } });
  } else if (argument === undefined) {
    construct(b, pointer, type, args, { site, target: site, braced: how.braced, zeroes: how.zeroes });
  } else {
    b.emit(site, { op: 'store', address: pointer, value: argument, type, target: site });
  }
  if (hasArena || isOwnedElsewhere(b.program, type, b.bound.fn)) b.emit(site, { op: 'escape', value: pointer, contents: false });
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
    return allocate(b, expression, type, args, {
      origin: 'new',
      isArray,
      braced: expression.args?.braced ?? false,
      zeroes: expression.args !== undefined,
      mayFail,
    });
  }
  for (const part of [...expression.placement, ...args]) converted(b, part, UNKNOWN);
  return b.unknown(expression);
}

function make(b: Builder, site: Expression, { type, args }: Of<'make'>, result: Register): Register {
  if (type.isArray) for (const size of args) value(b, size);
  const pointer = allocate(b, site, type.to, type.isArray ? [] : args, {
    origin: 'make',
    isArray: type.isArray,
    braced: false,
    zeroes: true,
    mayFail: false,
  });
  const raw: Argument = { register: pointer, type: pointerTo(type.to), span: site, passing: 'value' };
  b.produce(site, (to) => ({
    op: 'smart',
    to,
    role: 'adopt',
    type,
    address: result,
    args: [raw],
    deallocator: type.isArray ? 'delete[]' : 'delete',
    subject: site,
  }));
  return result;
}

/** How a smart pointer frees, where we can tell. */
export function deallocatorOf(b: Builder, type: SmartType, deleter: Expression | undefined): string | undefined {
  const named = deleter && withoutParentheses(deleter);
  const target = named?.kind === 'unary' ? named.operand : named?.kind === 'call' ? named.callee : named;
  if (target) {
    if (target.kind !== 'name' || b.typed(target).meaning?.kind === 'function') return undefined;
    const { text, args } = lastPart(target.name);
    if (text === 'default_delete') return args?.[0]?.kind === 'array' ? 'delete[]' : 'delete';
    return text === 'free' ? 'free' : undefined;
  }
  const isComputedType = type.to.kind === 'unknown' && type.to.args !== undefined && /_t$|^type$|::type$/.test(type.to.name ?? '');
  const mayBeSpecialised = type.to.kind !== 'scalar' && b.program.viewOf(b.bound.fn.scope.file).named('default_delete').length > 0;
  if (type.deleter || type.origin === 'project' || isComputedType || mayBeSpecialised) return undefined;
  return type.isArray ? 'delete[]' : 'delete';
}

function smartMethod(b: Builder, site: Expression, call: Of<'smart'>, use: CallUse): Register {
  const { type, role } = call;
  const subject = call.receiver.object ?? site;
  if (role === 'reset' && call.args.length > 0) {
    const from = b.temporary(site, type);
    construct(b, from, type, call.args, { site, target: subject, braced: false, zeroes: true });
    transfer(b, site, {
      to: receiverAddress(b, site, call.receiver),
      from,
      type,
      fromType: type,
      moves: true,
      assigns: true,
      subject: site,
      target: subject,
    });
    return b.unknown(site);
  }
  const object = receiverAddress(b, site, call.receiver);
  const args = call.args.map((arg) => passAsIs(b, arg));
  return b.produce(site, (to) => ({ op: 'smart', to, role, type, address: object, args, result: use.result, subject }));
}

/** Builds an element in a temporary, for a container to take over. */
export function newElement(b: Builder, site: Span, type: ContainerType, build: (element: Register) => void): Argument {
  const register = b.temporary(site, type.element);
  build(register);
  return { register, type: type.element, span: site, passing: 'expiring' };
}

function containerMethod(b: Builder, site: Expression, call: Of<'container'>, use: CallUse): Register {
  const { type, name } = call;
  const object = receiverAddress(b, site, call.receiver);
  const last = call.args.at(-1);
  const isKeyed = type.family === 'tree' || type.family === 'hash' || type.isMap || type.name === 'QSet';
  const isRange = call.args.length > 1 && last !== undefined && (call.args.length > 2 || b.typed(last).type.kind === 'iterator');
  const spreads =
    type.family === 'qt' && last !== undefined && b.typed(last).type.kind === 'container' && mappedType(type).kind !== 'container';
  const role = (call.role === 'insert' || call.role === 'append') && (isRange || spreads || !last) ? 'other' : call.role;
  const built = (parts: readonly Expression[]): Argument =>
    newElement(b, site, type, (element) => construct(b, element, type.element, parts, { site, target: site, braced: false, zeroes: true }));
  let args: Argument[];
  if (
    role === 'emplace-append' ||
    (role === 'emplace' && isKeyed) ||
    (role === 'insert' && type.isMap && call.args.length === 2 && name !== 'insert') ||
    (role === 'insert' && type.isMap && type.family === 'qt')
  ) {
    args = [built(call.args)];
  } else if (role === 'emplace') {
    args = [...call.args.slice(0, 1).map((arg) => passAsIs(b, arg)), built(call.args.slice(1))];
  } else if (last && (role === 'append' || role === 'insert')) {
    args = [
      ...call.args.slice(0, -1).map((arg) => passAsIs(b, arg)),
      newElement(b, last, type, (element) => initialize(b, element, type.element, last, site)),
    ];
  } else {
    args = call.args.map((arg) => passAsIs(b, arg));
  }
  const subject = call.receiver.object ?? site;
  const result = b.produce(site, (to) => ({ op: 'container', to, role, name, type, address: object, args, subject }));
  if (use.result !== undefined) b.emit(site, { op: 'fill', address: use.result, with: 'unknown', type: VOID });
  return name === 'operator<<' ? object : result;
}
