import { bindDetached } from '../program/bind/binder';
import type { Call, Receiver } from '../program/bound';
import { asMemberOf } from '../program/names';
import { chooseOverload } from '../program/overloads';
import type { FunctionInfo, Scope } from '../program/symbols';
import { decayed, INT, isHandle, isObjectType, pointeeOf, UNKNOWN, type ClassType, type Type } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import type { Builder } from './builder';
import type { Argument, Register } from './graph';
import { inWorstOrder, noteBorrowedUse, tieResult } from './lower-borrows';
import { construct, initialize } from './lower-construction';
import { containerMethod, contentOf } from './lower-containers';
import { address, converted, referentAddress, self, value } from './lower-expression';
import { lowerExternal } from './lower-external';
import { onlyUsesDescriptor } from './lower-handles';
import { lowerMake, smartMethod } from './lower-owners';

export type CallOf<Kind extends Call['kind']> = Extract<Call, { kind: Kind }>;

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
    case 'function':
      return functionCall(b, site, call, use);
    case 'construct': {
      const [only] = call.args;
      const hasRow = type.kind === 'unknown' && type.row?.constructs !== undefined;
      if (use.result === undefined && call.args.length <= 1 && !hasRow)
        return only ? converted(b, only, type) : type.kind === 'unknown' ? b.unknown(site) : b.constant(site, 0);
      const target = use.result ?? b.temporary(site, type);
      construct(b, target, type, call.args, { site, target: site, braced: call.braced, zeroes: true });
      return use.result ?? b.load(site, target, type);
    }
    case 'make':
      return lowerMake(b, site, call, use.result ?? b.temporary(site, type));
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
      return lowerExternal(b, site, call, use);
  }
}

function functionCall(b: Builder, site: Expression, call: CallOf<'function'>, use: CallUse): Register {
  const { fn, isVirtual, returns } = call;
  const receiver = call.receiver && receiverAddress(b, site, call.receiver);
  const object = call.receiver?.object;
  const owner = object && b.typed(object).type;
  const instance = owner && call.receiver?.arrow ? pointeeOf(owner) : owner;
  if (object && receiver !== undefined && fn.name !== 'operator=') noteBorrowedUse(b, object, receiver, fn);
  const args = passArguments(b, site, fn, call.args, instance?.kind === 'class' ? instance : undefined);
  const result = b.produce(site, (to) => ({
    op: 'call',
    to,
    fn,
    receiver,
    args,
    result: use.result,
    returns,
    isVirtual,
    isDiscarded: !use.isUsed,
    cleanup: b.cleanup,
  }));
  tieResult(b, site, fn, { holder: use.result ?? result, type: returns, receiver, args });
  return result;
}

/** The raw pointer behind `object->`. */
export function pointerBehind(b: Builder, object: Expression): Register {
  const { type } = b.typed(object);
  if (type.kind === 'container' && type.family === 'optional') return contentOf(b, object, type);
  if (type.kind !== 'class') return pointerOf(b, object);
  const { entities, through } = b.program.names.member(type, 'operator->');
  const fn = chooseOverload(
    b.program,
    entities.filter((entity) => entity.kind === 'function'),
    [],
  );
  const returns = fn && asMemberOf(b.program.signatureOf(fn).returns, through);
  if (!fn || returns?.kind !== 'pointer') return converted(b, object, UNKNOWN);
  const receiver = address(b, object);
  return b.produce(object, (to) => ({ op: 'call', to, fn, receiver, args: [], returns, isVirtual: false, cleanup: b.cleanup }));
}

/** What a pointer or an iterator points at. A Qt map's iterator stands on an entry, and points at its value. */
export function pointerOf(b: Builder, pointer: Expression): Register {
  const { type } = b.typed(pointer);
  const isAtEntry = type.kind === 'iterator' && type.container.family === 'qt' && type.container.isMap;
  return isAtEntry ? b.field(pointer, value(b, pointer), { kind: 'second' }) : value(b, pointer);
}

export function receiverAddress(b: Builder, site: Span, { object, arrow }: Receiver): Register {
  if (!object) return self(b, site);
  return arrow ? b.dereference(site, pointerBehind(b, object), object) : address(b, object);
}

/** Lowers, in place, an expression that another declaration holds. Gives false where that nests too deep. */
export function lowerDetached(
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

export function passArguments(
  b: Builder,
  site: Span,
  fn: FunctionInfo,
  given: readonly Expression[],
  owner?: ClassType,
  isOrdered = false,
): Argument[] {
  const { parameters } = b.program.signatureOf(fn);
  const takesByValue = (index: number): boolean => parameters[index]?.kind === 'smart';
  const args = inWorstOrder(b, given, isOrdered ? undefined : takesByValue, (arg, index) => {
    const declared = parameters[index] ?? UNKNOWN;
    if (isHandle(b.typed(arg).type) && declared.kind === 'scalar' && onlyUsesDescriptor(b.program, fn, index)) {
      value(b, arg);
      return { register: b.unknown(arg), type: declared, span: arg, passing: 'value' };
    }
    const passed = pass(b, arg, declared, owner);
    noteBorrowedUse(b, arg, passed.register);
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
      lowerDetached(b, site, [fallback], b.program.scopeOf(fn), undefined, () => args.push({ ...pass(b, fallback, type), span: site }));
    if (!lowered) args.push({ register: b.unknown(site), type, span: site, passing: 'value' });
  });
  return args;
}

function pass(b: Builder, span: Expression, parameter: Type, owner?: ClassType): Argument {
  // The body of a class template does not know what it is given, but the caller still makes the copy.
  const actual = parameter.kind === 'unknown' ? asMemberOf(parameter, owner) : parameter;
  if (actual !== parameter && actual.kind === 'class') {
    const copy = pass(b, span, actual);
    b.emit(span, { op: 'escape', value: copy.register, contents: true });
    return { register: b.unknown(span), type: parameter, span, passing: 'value' };
  }
  if (parameter.kind === 'reference')
    return {
      register: referentAddress(b, span, parameter.to),
      type: parameter.to,
      span,
      passing: parameter.rvalue ? 'expiring' : 'lvalue',
    };
  if (!isObjectType(parameter)) return { register: converted(b, span, parameter), type: parameter, span, passing: 'value' };
  const register = b.temporary(span, parameter);
  initialize(b, register, parameter, span, span);
  return { register, type: parameter, span, passing: 'expiring' };
}

/** An argument for a callee whose parameters we cannot see. Only the library's own calls take a descriptor for more than a number. */
export function passAsIs(b: Builder, span: Expression, knowsHandles = false): Argument {
  const { type, category } = b.typed(span);
  if (isHandle(type) && !knowsHandles) return { register: converted(b, span, INT), type: INT, span, passing: 'value' };
  if (type.kind === 'array' || (category === 'value' && !isObjectType(type)))
    return { register: value(b, span), type: decayed(type), span, passing: 'value' };
  return { register: address(b, span), type, span, passing: category === 'lvalue' ? 'lvalue' : 'expiring' };
}
