/** Expressions become registers that hold a value, or the address of an object. */
import type { Local, Meaning } from '../program/bound';
import { isFullyInView, lineageOf } from '../program/classes';
import type { ClassInfo } from '../program/symbols';
import { decayed, describeType, INT, isHandle, isObjectType, partsOf, pointeeOf, UNKNOWN, type Type } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { THIS, type Part, type Register } from './graph';
import { lowerCall, pointerBehind, pointerOf } from './lower-call';
import { either, isCondition } from './lower-condition';
import { assignObject, construct, initialize } from './lower-construction';
import { viewOfContainer } from './lower-containers';
import { isNoHandle } from './lower-handles';
import { lowerDelete, lowerNew } from './lower-owners';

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
  // What `std::max` refers to is of no interest to one who only reads it.
  if (call?.kind === 'external' && call.row?.gives === 'an-argument' && type.kind === 'scalar')
    return chosenNumber(b, expression, call.args);
  if (category !== 'value' || isObjectType(type)) return b.load(expression, address(b, expression, false), type);
  if (expression.kind === 'binary' && isLongChain(expression)) return longChain(b, expression);
  if (call) return lowerCall(b, expression, call, { isUsed: true });
  if (meaning?.kind === 'constant')
    return meaning.value === undefined
      ? b.unknown(expression, { kind: 'constant', text: meaning.id })
      : b.constant(expression, meaning.value);
  if (meaning?.kind === 'function') return b.unknown(expression);
  return isCondition(expression) ? truthOf(b, expression) : builtinValue(b, expression, type);
}

function chosenNumber(b: Builder, site: Span, args: readonly Expression[]): Register {
  for (const arg of args) value(b, arg);
  return b.unknown(site);
}

function literalValue(b: Builder, literal: Of<'literal'>): Register {
  if (literal.of === 'string') return b.produce(literal, (to) => ({ op: 'static', to, name: `"${literal.start}`, isLiteral: true }));
  if (literal.of === 'null') return b.produce(literal, (to) => ({ op: 'null', to }));
  return literal.value === undefined ? b.unknown(literal) : b.constant(literal, literal.value);
}

function builtinValue(b: Builder, expression: Expression, type: Type): Register {
  switch (expression.kind) {
    case 'this':
      return b.borrowed?.self ?? THIS;
    case 'literal':
      return literalValue(b, expression);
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
      return update(b, expression, expression.operand, expression.operator.charAt(0)).before;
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
    case 'delete':
      lowerDelete(b, expression);
      break;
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
    case 'field':
      return fieldAddress(b, expression, meaning);
    default:
      return builtinAddress(b, expression, exposes);
  }
}

function fieldAddress(b: Builder, expression: Expression, { field, name }: Meaning & { kind: 'field' }): Register {
  let base: Register;
  let owner: Type = UNKNOWN;
  if (expression.kind === 'member') {
    const { object, arrow } = expression;
    const { type } = b.typed(object);
    owner = (type.kind === 'container' && arrow ? type.element : pointeeOf(type)) ?? type;
    base = arrow
      ? b.dereference(expression, pointerBehind(b, object), object)
      : mayBeReference(b, object)
        ? value(b, object)
        : address(b, object);
  } else {
    base = self(b, expression);
  }
  const pairPart = owner.kind === 'pair' && (name === 'first' || name === 'second') ? name : undefined;
  const part: Part = field ?? (pairPart ? { kind: pairPart } : { kind: 'opaque', name });
  const stored = field ? b.program.fieldType(field) : pairPart && owner.kind === 'pair' ? owner[pairPart] : UNKNOWN;
  return throughReference(b, expression, b.field(expression, base, part), stored);
}

/** The address of what a member denotes: its own, or the one that it holds if it is a reference. */
export function throughReference(b: Builder, site: Span, member: Register, declared: Type): Register {
  return declared.kind === 'reference' ? b.dereference(site, b.load(site, member, declared), site) : member;
}

function builtinAddress(b: Builder, expression: Expression, exposes: boolean): Register {
  switch (expression.kind) {
    case 'parenthesized':
      return address(b, expression.inner, exposes);
    case 'unary':
      return b.dereference(expression, pointerOf(b, expression.operand), expression.operand);
    case 'update':
      return update(b, expression, expression.operand, expression.operator.charAt(0), undefined, exposes).place;
    case 'index': {
      const { object } = expression;
      const isOpaque = pointeeOf(b.typed(object).type) === undefined && b.typed(object).type.kind !== 'view';
      const base = b.dereference(expression, value(b, object), object);
      const by =
        isOpaque || isHandle(b.typed(expression.index).type) ? converted(b, expression.index, UNKNOWN) : value(b, expression.index);
      return b.produce(expression, (to) => ({ op: 'offset', to, base, by, sign: 1, isArray: false, accesses: true, subject: object }));
    }
    case 'assign': {
      const place = assign(b, expression, exposes);
      // In `table[key] = value` with a table out of view, the target is no temporary.
      return mayBeReference(b, expression.target) ? b.unknown(expression) : place;
    }
    case 'conditional': {
      const to = b.register();
      const arm = (chosen: Expression) => (): void => b.emit(chosen, { op: 'alias', to, from: address(b, chosen, exposes) });
      either(b, expression.condition, arm(expression.whenTrue), arm(expression.whenFalse));
      return to;
    }
    case 'cast':
      return referenceCast(b, expression);
    case 'binary':
      discard(b, expression.left);
      return address(b, expression.right, exposes);
    default:
      return b.unknown(expression);
  }
}

/** A cast to a reference gives the same object, unless it converts: to a temporary, or through an operator to something else. */
function referenceCast(b: Builder, cast: Of<'cast'>): Register {
  const [given, wanted] = [b.typed(cast.operand).type, b.typed(cast).type];
  const isSameObject = cast.style === 'reinterpret' || cast.style === 'c' || given.kind === wanted.kind || wanted.kind === 'unknown';
  return isSameObject && !mayBeReference(b, cast.operand) ? address(b, cast.operand) : referentAddress(b, cast.operand, wanted);
}

export function localAddress(b: Builder, site: Span, local: Local, exposes: boolean): Register {
  if (local.role === 'static')
    return b.produce(site, (to) => ({ op: 'static', to, name: `${b.bound.fn.name}::${local.name}`, isLiteral: false }));
  const slot = b.useSlot(local, exposes) ?? b.unknown(site, { kind: 'variable', text: local.name });
  if (local.mayBeReference && exposes) {
    b.emit(site, { op: 'escape', value: slot, contents: true });
    return b.unknown(site, { kind: 'variable', text: local.name });
  }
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
  if (wanted.kind === 'container' && given.kind === 'container') {
    if (wanted.family === 'qt' || given.family === 'qt') return wanted.family === given.family;
    return wanted.row === given.row && (wanted.family !== 'optional' || isAlike(b, given.element, wanted.element));
  }
  if (wanted.kind === 'pair' && given.kind === 'pair') {
    const parts = partsOf(given);
    return partsOf(wanted).every(({ type }, index) => isAlike(b, parts[index]?.type ?? UNKNOWN, type));
  }
  if (wanted.kind === 'view' && given.kind === 'view') return wanted.of === given.of;
  return wanted.kind === given.kind;
}

function isAlike(b: Builder, given: Type, wanted: Type): boolean {
  return wanted.kind === 'unknown' || bindsDirectly(b, given, wanted);
}

/** A temporary has no address, so what looks like one is a function, or a reference that we could not work out. */
function addressOf(b: Builder, operand: Expression): Register {
  if (b.typed(operand).category !== 'value') return address(b, operand);
  discard(b, operand);
  return b.unknown(operand);
}

/** What we cannot type may be a function, or a call that returns a reference: it has an address that outlives the statement. */
export function mayBeReference(b: Builder, expression: Expression): boolean {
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
export function referentAddress(b: Builder, expression: Expression, wanted: Type): Register {
  const { type } = b.typed(expression);
  if (mayBeReference(b, expression)) return value(b, expression);
  if (expression.kind !== 'list' && bindsDirectly(b, type, wanted)) return address(b, expression);
  if (type.kind === 'view' && type.of === 'object') return b.dereference(expression, value(b, expression), expression);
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
    if (wanted.kind === 'view') return listedView(b, expression, wanted);
  }
  if (wanted.kind === 'view' && wanted.of === 'object' && given.kind !== 'view' && category === 'lvalue') return address(b, expression);
  if (isHandle(wanted) && isNoHandle(b, expression)) return b.produce(expression, (to) => ({ op: 'null', to }));
  if (isObjectType(given)) return convertedObject(b, expression, given, wanted);
  const result = value(b, expression);
  if (!hides(given, wanted)) return result;
  b.emit(expression, { op: 'escape', value: result, contents: false });
  return given.kind === 'unknown' ? result : b.unknown(expression);
}

function listedView(b: Builder, list: Of<'list'>, type: Type): Register {
  const view = b.temporary(list, type);
  construct(b, view, type, list.items, { site: list, target: list, braced: true, zeroes: true });
  return b.load(list, view, type);
}

/** Whether the conversion turns an address into something that we do not follow. */
function hides(given: Type, wanted: Type): boolean {
  if (given.kind === 'view' && given.of === 'object') return wanted.kind !== 'view';
  if (given.kind === 'unknown') return wanted.kind === 'unknown';
  const isAddress = given.kind === 'pointer' || given.kind === 'iterator' || given.kind === 'view';
  return isAddress && (wanted.kind === 'unknown' || (wanted.kind === 'scalar' && wanted.name !== 'bool'));
}

function convertedObject(b: Builder, expression: Expression, given: Type, wanted: Type): Register {
  const object = address(b, expression);
  if (wanted.kind === 'scalar' || wanted.kind === 'void') return b.load(expression, object, given);
  // A `QByteArray` also converts to a pointer to its bytes.
  const isViewed = given.kind === 'container' && (wanted.kind === 'view' || (wanted.kind === 'pointer' && given.family === 'string'));
  if (isViewed && given.family !== 'optional') return viewOfContainer(b, expression, given, object);
  if (wanted.kind === 'view' && given.kind === 'class' && given.info.declaration.category === 'owner')
    return b.field(expression, object, { kind: 'opaque', name: 'owned' });
  b.emit(expression, { op: 'escape', value: object, contents: true });
  if (b.typed(expression).category === 'expiring') b.emit(expression, { op: 'fill', address: object, with: 'unknown', type: given });
  return b.unknown(expression);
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

function arithmetic(b: Builder, site: Expression, subject: Span, type: Type, operator: string, left: Register, right: Register): Register {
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
    inPlace: site.kind === 'assign',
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

/** Gives the place that is changed, and its old value. */
function update(
  b: Builder,
  site: Expression,
  target: Expression,
  operator: string,
  operand?: Expression,
  exposes = false,
): { place: Register; before: Register } {
  const { type, meaning } = b.typed(withoutParentheses(target));
  const given = operand && b.typed(operand).type;
  const wanted = type.kind === 'unknown' || !given ? UNKNOWN : isHandle(given) ? INT : given;
  const amount = operand ? converted(b, operand, wanted) : b.constant(site, 1);
  const place = address(b, target, exposes);
  const before = b.load(site, place, type);
  const after = arithmetic(b, site, target, type, operator, before, amount);
  b.emit(site, { op: 'store', address: place, value: after, type, target });
  if (meaning?.kind === 'local') countsWith(b, meaning.local);
  return { place, before };
}

function countsWith(b: Builder, local: Local): void {
  const slot = b.useSlot(local, false);
  if (slot === undefined || (local.type.kind === 'scalar' && local.type.name === 'bool')) return;
  for (const { loop, firstSlot } of b.openLoops) if (slot < firstSlot && !loop.counters.includes(slot)) loop.counters.push(slot);
  const counter = b.slots[slot];
  if (counter && b.openLoops.length > 0 && local.type.kind === 'scalar') counter.isCounter = true;
}

function assign(b: Builder, expression: Of<'assign'>, exposes: boolean): Register {
  const { target, operator } = expression;
  const { type, meaning, call } = b.typed(target);
  if (call?.kind === 'external' && call.row?.does === 'ties') return assignToEach(b, expression, call.args);
  if (isObjectType(type)) return assignObject(b, expression, type);
  if (operator !== '=') return update(b, expression, target, operator.slice(0, -1), expression.value, exposes).place;
  const stored = converted(b, expression.value, type);
  const place = address(b, target, exposes && !isHandle(type));
  b.emit(expression, { op: 'store', address: place, value: stored, type, target });
  if (meaning?.kind === 'local' && expression.value.kind === 'binary' && !isCondition(expression.value)) countsWith(b, meaning.local);
  return place;
}

/** `std::tie(at, isNew) = counts.emplace(word, 0)`. What the targets held is not read. */
function assignToEach(b: Builder, expression: Of<'assign'>, targets: readonly Expression[]): Register {
  converted(b, expression.value, UNKNOWN);
  for (const target of targets) b.emit(target, { op: 'escape', value: address(b, target), contents: true });
  return b.unknown(expression);
}

function cast(b: Builder, expression: Of<'cast'>, type: Type): Register {
  const { operand, style } = expression;
  const given = decayed(b.typed(operand).type);
  if (type.kind === 'void') {
    // Casting a result to void says that dropping it is meant.
    if (withoutParentheses(operand).kind === 'call' || isHandle(given)) return converted(b, operand, UNKNOWN);
    return b.unknown(expression);
  }
  if (type.kind === 'scalar' && type.name === 'bool') return truthOf(b, operand);
  const pointer = converted(b, operand, type);
  if (type.kind !== 'pointer' || style === 'const') return pointer;
  const changesClass =
    given.kind === 'pointer' && type.to.kind !== 'void' && type.to.kind !== 'scalar' && describeType(given.to) !== describeType(type.to);
  return changesClass ? b.produce(expression, (to) => ({ op: 'reinterpret', to, pointer, mayFail: style === 'dynamic' })) : pointer;
}

/** A reference to a member of a temporary keeps the whole temporary alive. */
export function isPartOfTemporary(b: Builder, expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  const { meaning } = b.typed(inner);
  if (inner.kind === 'conditional') return isPartOfTemporary(b, inner.whenTrue) || isPartOfTemporary(b, inner.whenFalse);
  if (inner.kind !== 'member' || inner.arrow || meaning?.kind !== 'field' || mayBeReference(b, inner.object)) return false;
  if (meaning.field && b.program.fieldType(meaning.field).kind === 'reference') return false;
  return b.typed(inner.object).category === 'value' || isPartOfTemporary(b, inner.object);
}
