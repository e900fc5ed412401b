/** Expressions become registers that hold a value, or the address of an object. */
import type { Local } from '../program/bound';
import { isFullyInView, lineageOf } from '../program/classes';
import type { ClassInfo } from '../program/symbols';
import { decayed, describeType, isObjectType, pointeeOf, UNKNOWN, type Type } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { THIS, type Register } from './graph';
import { lowerCall, lowerNew, pointerBehind } from './lower-call';
import { either, isCondition } from './lower-condition';
import { assignObject, initialize } from './lower-construction';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** A longer chain of operators is a stream or a sum, and is lowered without recursion. */
const LONG_CHAIN = 64;

export function self(b: Builder, site: Span): Register {
  return b.dereference(site, b.borrowed?.self ?? THIS, site, true);
}

/** The expression's plain value. For a smart pointer that is the pointer; for another object, a stand-in for its state. */
export function value(b: Builder, expression: Expression): Register {
  const { type, category, meaning, call } = b.typed(expression);
  if (type.kind === 'array') {
    const base = address(b, expression);
    return b.produce(expression, (to) => ({
      op: 'offset',
      to,
      base,
      by: b.constant(expression, 0),
      sign: 1,
      isArray: true,
      accesses: false,
      subject: expression,
    }));
  }
  if (category !== 'value' || isObjectType(type)) return b.load(expression, address(b, expression, false), type);
  if (expression.kind === 'binary' && isLongChain(expression)) return longChain(b, expression);
  if (call) return lowerCall(b, expression, call, { isUsed: true });
  if (meaning?.kind === 'constant')
    return meaning.value === undefined
      ? b.unknown(expression, { kind: 'constant', text: meaning.id })
      : b.constant(expression, meaning.value);
  if (meaning?.kind === 'function') return b.unknown(expression);
  if (isCondition(expression)) return truthOf(b, expression);
  switch (expression.kind) {
    case 'this':
      return b.borrowed?.self ?? THIS;
    case 'literal':
      if (expression.of === 'string')
        return b.produce(expression, (to) => ({ op: 'static', to, name: `"${expression.start}`, isLiteral: true }));
      if (expression.of === 'null') return b.produce(expression, (to) => ({ op: 'null', to }));
      return expression.value === undefined ? b.unknown(expression) : b.constant(expression, expression.value);
    case 'parenthesized':
      return value(b, expression.inner);
    case 'unary':
      if (expression.operator === '&') return addressOf(b, expression.operand);
      return compute(
        b,
        expression,
        expression.operator === '~' ? '^' : expression.operator,
        b.constant(expression, expression.operator === '~' ? -1 : 0),
        value(b, expression.operand),
      );
    case 'update':
      return update(b, expression, expression.operand, expression.operator.charAt(0), undefined, expression.prefix);
    case 'binary':
      return binary(b, expression);
    case 'conditional': {
      const to = b.register();
      const arm = (chosen: Expression) => (): void => b.emit(chosen, { op: 'alias', to, from: converted(b, chosen, type) });
      either(b, expression.condition, arm(expression.whenTrue), arm(expression.whenFalse));
      return to;
    }
    case 'cast':
      return cast(b, expression, type);
    case 'new':
      return lowerNew(b, expression);
    case 'delete': {
      const { operand } = expression;
      const pointee = pointeeOf(b.typed(operand).type) ?? UNKNOWN;
      const pointer = b.typed(operand).type.kind === 'class' ? converted(b, operand, UNKNOWN) : value(b, operand);
      const deallocator = expression.isArray ? 'delete[]' : 'delete';
      b.emit(expression, {
        op: 'release',
        pointer,
        deallocator,
        type: b.program.names.completed(pointee, b.bound.fn.scope.file),
        subject: operand,
      });
      break;
    }
    case 'list':
      for (const item of expression.items) converted(b, item, UNKNOWN);
      break;
    case 'throw':
      if (expression.operand) converted(b, expression.operand, UNKNOWN);
      b.leave(expression, { op: 'throw', type: expression.operand && thrownType(b, expression.operand), cleanup: b.cleanup });
      break;
    case 'unevaluated':
      return b.unknown(expression, { kind: 'constant', text: 'sizeof' });
    case 'opaque':
      loseSightOf(b, expression);
      break;
    default:
      break;
  }
  return b.unknown(expression);
}

function truthOf(b: Builder, condition: Expression): Register {
  const to = b.register();
  const first = b.current;
  either(
    b,
    condition,
    () => b.emit(condition, { op: 'constant', to, value: 1 }),
    () => b.emit(condition, { op: 'constant', to, value: 0 }),
  );
  if (first.exit?.op === 'branch') first.exit.isValue = true;
  return to;
}

function thrownType(b: Builder, operand: Expression): Type {
  const { type, call } = b.typed(operand);
  return type === UNKNOWN && call?.kind === 'external' ? { kind: 'unknown', name: call.name } : type;
}

/** The address of what the expression denotes; a plain value or a returned object is put in a temporary first. */
export function address(b: Builder, expression: Expression, exposes = true): Register {
  const { type, category, meaning, call } = b.typed(expression);
  if (category === 'value') return materialized(b, expression, type);
  if (call) return lowerCall(b, expression, call, { isUsed: true });
  switch (meaning?.kind) {
    case 'local':
      return localAddress(b, expression, meaning.local, exposes);
    case 'global':
      return b.produce(expression, (to) => ({ op: 'static', to, name: meaning.id, isLiteral: false }));
    case 'unresolved':
      return b.unknown(expression, { kind: 'variable', text: meaning.name });
    case 'field': {
      const base =
        expression.kind !== 'member'
          ? self(b, expression)
          : expression.arrow
            ? b.dereference(expression, pointerBehind(b, expression.object), expression.object)
            : address(b, expression.object);
      const owner = expression.kind === 'member' ? b.typed(expression.object).type : UNKNOWN;
      const isPair = (pointeeOf(owner) ?? owner).kind === 'pair';
      const { name } = meaning;
      const field = b.field(
        expression,
        base,
        meaning.field ?? (isPair && (name === 'first' || name === 'second') ? { kind: name } : { kind: 'opaque', name }),
      );
      const stored = meaning.field && b.program.fieldType(meaning.field);
      return stored?.kind === 'reference' ? b.dereference(expression, b.load(expression, field, stored), expression) : field;
    }
    default:
      break;
  }
  switch (expression.kind) {
    case 'parenthesized':
      return address(b, expression.inner, exposes);
    case 'unary':
      return b.dereference(expression, value(b, expression.operand), expression.operand);
    case 'index': {
      const { object } = expression;
      const isOpaque = pointeeOf(b.typed(object).type) === undefined && b.typed(object).type.kind !== 'view';
      const base = b.dereference(expression, value(b, object), object);
      const by = isOpaque ? converted(b, expression.index, UNKNOWN) : value(b, expression.index);
      return b.produce(expression, (to) => ({ op: 'offset', to, base, by, sign: 1, isArray: false, accesses: true, subject: object }));
    }
    case 'assign':
      return assign(b, expression);
    case 'conditional': {
      const to = b.register();
      const arm = (chosen: Expression) => (): void => b.emit(chosen, { op: 'alias', to, from: address(b, chosen, exposes) });
      either(b, expression.condition, arm(expression.whenTrue), arm(expression.whenFalse));
      return to;
    }
    case 'cast':
      return address(b, expression.operand);
    case 'binary':
      discard(b, expression.left);
      return address(b, expression.right, exposes);
    default:
      return b.unknown(expression);
  }
}

export function localAddress(b: Builder, site: Span, local: Local, exposes: boolean): Register {
  if (local.role === 'static')
    return b.produce(site, (to) => ({ op: 'static', to, name: `${b.bound.fn.name}::${local.name}`, isLiteral: false }));
  const slot = b.useSlot(local, exposes) ?? b.unknown(site, { kind: 'variable', text: local.name });
  return local.type.kind === 'reference' || local.role === 'binding' ? b.dereference(site, slot, site) : slot;
}

function materialized(b: Builder, expression: Expression, type: Type): Register {
  const temporary = b.temporary(expression, type);
  initialize(b, temporary, type, expression, expression);
  return temporary;
}

/** Whether an object of type `given` can be seen as a `wanted` in place, with no conversion. */
export function bindsDirectly(b: Builder, given: Type, wanted: Type): boolean {
  if (given.kind === 'unknown') return true;
  if (wanted.kind === 'class' && given.kind === 'class') return b.program.names.inherits(given.info, wanted.info);
  if (wanted.kind === 'smart' && given.kind === 'smart') {
    return wanted.family === given.family && (wanted.to.kind === 'unknown' || describeType(wanted.to) === describeType(given.to));
  }
  return wanted.kind === given.kind;
}

/** A temporary has no address, so what looks like one is a function, or a reference that we could not work out. */
function addressOf(b: Builder, operand: Expression): Register {
  if (b.typed(operand).category !== 'value') return address(b, operand);
  discard(b, operand);
  return b.unknown(operand);
}

/** What we cannot type may be a function, or a call that returns a reference: it has an address that outlives the statement. */
function mayBeReference(b: Builder, expression: Expression): boolean {
  const { type, category } = b.typed(expression);
  return category === 'value' && ((type.kind === 'unknown' && expression.kind !== 'list') || expression.kind === 'unevaluated');
}

/** Whether it has a conversion operator, or a base that we cannot see, and so may give a reference to something that lasts. */
function convertsItself(b: Builder, info: ClassInfo): boolean {
  return (
    !isFullyInView(b.program, info) ||
    lineageOf(b.program, info).some(({ methods }) => methods.some(({ name }) => /^operator (?!bool|new|delete)/.test(name)))
  );
}

/** The address that a reference to `wanted` binds to. */
export function referenceTo(b: Builder, expression: Expression, wanted: Type): Register {
  const { type } = b.typed(expression);
  if (mayBeReference(b, expression)) return value(b, expression);
  if (expression.kind !== 'list' && bindsDirectly(b, type, wanted)) return address(b, expression);
  if (type.kind === 'class' && convertsItself(b, type.info)) return converted(b, expression, UNKNOWN);
  if (wanted.kind !== 'unknown' || expression.kind === 'list') return materialized(b, expression, wanted);
  const hidden = address(b, expression);
  b.emit(expression, { op: 'escape', value: hidden, contents: true });
  return hidden;
}

/** The expression's value as a `wanted`, which is no object type. What turns into something we do not follow escapes. */
export function converted(b: Builder, expression: Expression, wanted: Type): Register {
  const { type, category } = b.typed(expression);
  const given = decayed(type);
  if (expression.kind === 'list' && wanted.kind !== 'unknown') {
    const [only] = expression.items;
    if (expression.items.length <= 1) return only ? converted(b, only, wanted) : b.constant(expression, 0);
  }
  if (isObjectType(given)) {
    const object = address(b, expression);
    if (wanted.kind === 'scalar' || wanted.kind === 'void') return b.load(expression, object, given);
    if (wanted.kind === 'view' && given.kind === 'container') {
      return b.produce(expression, (to) => ({
        op: 'container',
        to,
        role: 'data',
        name: 'data',
        type: given,
        address: object,
        args: [],
        subject: expression,
      }));
    }
    b.emit(expression, { op: 'escape', value: object, contents: true });
    if (category === 'expiring') b.emit(expression, { op: 'fill', address: object, with: 'unknown', type: given });
    return b.unknown(expression);
  }
  const result = value(b, expression);
  const hides = wanted.kind === 'unknown' || (wanted.kind === 'scalar' && wanted.name !== 'bool');
  if (
    !hides ||
    (given.kind !== 'pointer' &&
      given.kind !== 'iterator' &&
      given.kind !== 'view' &&
      (given.kind !== 'unknown' || wanted.kind === 'scalar'))
  )
    return result;
  b.emit(expression, { op: 'escape', value: result, contents: false });
  return given.kind === 'unknown' ? result : b.unknown(expression);
}

export function discard(b: Builder, expression: Expression): void {
  const inner = withoutParentheses(expression);
  const { type, category, call } = b.typed(inner);
  if (inner.kind === 'binary' && isLongChain(inner)) longChain(b, inner);
  else if (call && !(category === 'value' && isObjectType(type))) lowerCall(b, inner, call, { isUsed: false });
  else if (category === 'value' && !isObjectType(type)) value(b, inner);
  else address(b, inner, false);
}

/** Everything that unreadable text mentions may have been changed or kept by it. */
export function loseSightOf(b: Builder, place: Span): void {
  for (const local of b.bound.mentioned.get(place) ?? []) {
    const slot = b.useSlot(local, true);
    if (slot !== undefined) b.emit(place, { op: 'escape', value: slot, contents: false });
  }
  b.emit(place, { op: 'escape', value: THIS, contents: false });
}

function isLongChain(expression: Expression): boolean {
  let length = 0;
  for (let inner = expression; inner.kind === 'binary' && length <= LONG_CHAIN; inner = inner.left) length++;
  return length > LONG_CHAIN;
}

function longChain(b: Builder, expression: Expression): Register {
  let inner = expression;
  for (; inner.kind === 'binary'; inner = inner.left) converted(b, inner.right, UNKNOWN);
  converted(b, inner, UNKNOWN);
  return b.unknown(expression);
}

function compute(b: Builder, site: Span, operator: string, left: Register, right: Register): Register {
  return b.produce(site, (to) => ({ op: 'compute', to, operator, left, right }));
}

function arithmetic(b: Builder, site: Span, subject: Span, type: Type, operator: string, left: Register, right: Register): Register {
  if (type.kind === 'iterator') return b.produce(site, (to) => ({ op: 'step-iterator', to, iterator: left, subject }));
  if (type.kind !== 'pointer') return compute(b, site, operator, left, right);
  return b.produce(site, (to) => ({
    op: 'offset',
    to,
    base: left,
    by: right,
    sign: operator === '-' ? -1 : 1,
    isArray: false,
    accesses: false,
    subject,
  }));
}

function binary(b: Builder, expression: Of<'binary'>): Register {
  const { operator } = expression;
  if (operator === ',') {
    discard(b, expression.left);
    return value(b, expression.right);
  }
  const { type } = b.typed(expression);
  const flips = b.typed(expression.left).type.kind === 'scalar' && type.kind !== 'scalar';
  const [left, right] = flips ? [expression.right, expression.left] : [expression.left, expression.right];
  return arithmetic(b, expression, left, type, operator, value(b, left), value(b, right));
}

function update(
  b: Builder,
  site: Span,
  target: Expression,
  operator: string,
  operand: Expression | undefined,
  givesNew: boolean,
): Register {
  const { type, meaning } = b.typed(withoutParentheses(target));
  const amount = operand ? converted(b, operand, type.kind === 'unknown' ? UNKNOWN : b.typed(operand).type) : b.constant(site, 1);
  const place = address(b, target, false);
  const before = b.load(site, place, type);
  const after = arithmetic(b, site, target, type, operator, before, amount);
  b.emit(site, { op: 'store', address: place, value: after, type, target });
  if (meaning?.kind === 'local') countsWith(b, meaning.local);
  return givesNew ? after : before;
}

function countsWith(b: Builder, local: Local): void {
  const slot = b.useSlot(local, false);
  if (slot === undefined || (local.type.kind === 'scalar' && local.type.name === 'bool')) return;
  for (const { loop, firstSlot } of b.openLoops) if (slot < firstSlot && !loop.counters.includes(slot)) loop.counters.push(slot);
  const counter = b.slots[slot];
  if (counter && b.openLoops.length > 0 && local.type.kind === 'scalar') counter.isCounter = true;
}

function assign(b: Builder, expression: Of<'assign'>): Register {
  const { target, operator } = expression;
  const { type, meaning } = b.typed(target);
  if (isObjectType(type)) return assignObject(b, expression, type);
  if (operator !== '=') {
    const result = update(b, expression, target, operator.slice(0, -1), expression.value, true);
    const copy = b.temporary(expression, type);
    b.emit(expression, { op: 'store', address: copy, value: result, type, target });
    return copy;
  }
  const stored = converted(b, expression.value, type);
  const place = address(b, target, false);
  b.emit(expression, { op: 'store', address: place, value: stored, type, target });
  if (meaning?.kind === 'local' && expression.value.kind === 'binary' && !isCondition(expression.value)) countsWith(b, meaning.local);
  return place;
}

function cast(b: Builder, expression: Of<'cast'>, type: Type): Register {
  const { operand, style } = expression;
  const given = decayed(b.typed(operand).type);
  if (type.kind === 'void') {
    // Casting a result to void says that dropping it is meant.
    if (withoutParentheses(operand).kind === 'call') return converted(b, operand, UNKNOWN);
    return b.unknown(expression);
  }
  if (type.kind === 'scalar' && type.name === 'bool') return truthOf(b, operand);
  const pointer = converted(b, operand, type);
  if (type.kind !== 'pointer' || style === 'const') return pointer;
  const changesClass =
    given.kind === 'pointer' && type.to.kind !== 'void' && type.to.kind !== 'scalar' && describeType(given.to) !== describeType(type.to);
  return changesClass ? b.produce(expression, (to) => ({ op: 'reinterpret', to, pointer, mayFail: style === 'dynamic' })) : pointer;
}
