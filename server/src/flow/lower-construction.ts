/** Initialisation, construction and assignment of objects in memory. */
import { allFieldsOf, constructorsOf, holdsPointers, isAggregate, lineageOf, specialMemberOf } from '../program/classes';
import { asMemberOf } from '../program/names';
import { chooseOverload } from '../program/overloads';
import type { FieldInfo } from '../program/symbols';
import { isObjectType, partsOf, UNKNOWN, VOID, type ClassType, type PairType, type Type } from '../program/types';
import type { Expression, MemberInitializer, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { endsWhenDestroyed } from './conventions';
import { type Argument, type Operation, type Register } from './graph';
import { tieResult } from './lower-borrows';
import { lowerCall, lowerDetached, passArguments, passAsIs } from './lower-call';
import { lowerClosure } from './lower-closure';
import { either } from './lower-condition';
import { assignToHolder, constructContainer } from './lower-containers';
import { address, bindsDirectly, converted, discard, referentAddress } from './lower-expression';
import { constructSmart } from './lower-owners';

/** Longer lists are tables of data: their items are not followed one by one. */
export const MAX_LISTED_ELEMENTS = 16;

export interface Construction {
  site: Span;
  /** What is being initialised, as the code spells it. */
  target: Span;
  braced: boolean;
  /** With no arguments, plain values become zero where they would be left unset. */
  zeroes: boolean;
  designators?: (string | undefined)[];
}

type Transfer = Omit<Operation & { op: 'transfer' }, 'op' | 'moves' | 'assigns' | 'elided'> & {
  moves?: boolean;
  assigns?: boolean;
  elided?: boolean;
};

export function transfer(b: Builder, site: Span, details: Transfer): void {
  b.emit(site, { op: 'transfer', moves: false, assigns: false, elided: false, ...details });
}

export function transferFrom(
  b: Builder,
  to: Register,
  type: Type,
  source: Expression,
  how: Pick<Construction, 'site' | 'target'>,
  assigns = false,
): void {
  const { type: fromType, category, call } = b.typed(source);
  const subject = call?.kind === 'move' ? (call.args[0] ?? source) : source;
  transfer(b, how.site, {
    to,
    from: address(b, source),
    type,
    fromType,
    moves: category !== 'lvalue',
    assigns,
    subject,
    target: how.target,
  });
}

export function fillWith(b: Builder, site: Span, object: Register, content: 'unknown' | 'zero' | 'empty', type: Type): void {
  b.emit(site, { op: 'fill', address: object, with: content, type });
}

export function giveUp(b: Builder, object: Register, type: Type, args: readonly Expression[], site: Span): void {
  for (const arg of args) converted(b, arg, UNKNOWN);
  fillWith(b, site, object, 'unknown', type);
}

/** `T object = source`. */
export function initialize(b: Builder, object: Register, type: Type, source: Expression, target: Span): void {
  const expression = withoutParentheses(source);
  const { type: given, category, call } = b.typed(expression);
  const how: Construction = { site: expression, target, braced: false, zeroes: true };
  if (!isObjectType(type)) {
    const stored = type.kind === 'reference' ? referentAddress(b, source, type.to) : converted(b, source, type);
    return b.emit(source, { op: 'store', address: object, value: stored, type, target });
  }
  if (expression.kind === 'list')
    return construct(b, object, type, expression.items, { ...how, braced: true, designators: expression.designators });
  if (type.kind === 'pair' && call?.kind === 'external' && call.row?.does === 'makes-tuple' && call.args.length === partsOf(type).length)
    return construct(b, object, type, call.args, how);
  const isSame = given.kind !== 'unknown' && bindsDirectly(b, given, type) && bindsDirectly(b, type, given);
  if (category !== 'value' || !isSame) return construct(b, object, type, [expression], how);
  if (call) return void lowerCall(b, expression, call, { isUsed: true, result: object });
  switch (expression.kind) {
    case 'lambda':
      return lowerClosure(b, object, expression);
    case 'cast':
      return construct(b, object, type, [expression.operand], how);
    case 'conditional':
      return either(
        b,
        expression.condition,
        () => initialize(b, object, type, expression.whenTrue, target),
        () => initialize(b, object, type, expression.whenFalse, target),
      );
    case 'binary':
      discard(b, expression.left);
      return initialize(b, object, type, expression.right, target);
    default:
      return fillWith(b, expression, object, 'unknown', type);
  }
}

/** `T object(args)` or `T object{args}`. */
export function construct(b: Builder, object: Register, type: Type, args: readonly Expression[], how: Construction): void {
  const only = args.length === 1 ? args[0] : undefined;
  const given = only && b.typed(only);
  if (only && given && isObjectType(type) && type.kind !== 'array' && given.type.kind !== 'unknown' && bindsDirectly(b, given.type, type)) {
    const inPlace = given.category === 'value' && bindsDirectly(b, type, given.type);
    return inPlace ? initialize(b, object, type, only, how.target) : transferFrom(b, object, type, only, how);
  }
  switch (type.kind) {
    case 'class':
      return constructClass(b, object, type, args, how);
    case 'smart':
      return constructSmart(b, object, type, args, how);
    case 'container':
      return constructContainer(b, object, type, args, how);
    case 'pair':
      return constructTuple(b, object, type, args, how);
    case 'callable':
      return giveUp(b, object, type, args, how.site);
    case 'array':
      return constructArray(b, object, type, args, how);
    case 'unknown':
      return constructUnseen(b, object, type, args, how.site);
    default:
      return constructPlain(b, object, type, args, how);
  }
}

function constructPlain(b: Builder, object: Register, type: Type, args: readonly Expression[], how: Construction): void {
  const [first, ...others] = args;
  if (!first) {
    if (how.zeroes) b.emit(how.site, { op: 'store', address: object, value: b.constant(how.site, 0), type, target: how.target });
    return;
  }
  // A view is also made from where its elements start, and where they end or how many they are.
  const start = b.typed(first).type.kind;
  const isBounded = type.kind === 'view' && others.length === 1 && (start === 'pointer' || start === 'iterator' || start === 'array');
  if (others.length > 0 && !isBounded) return giveUp(b, object, type, args, how.site);
  for (const bound of others) discard(b, bound);
  initialize(b, object, type, first, how.target);
}

function constructTuple(b: Builder, object: Register, type: PairType, args: readonly Expression[], how: Construction): void {
  const parts = partsOf(type);
  if (args.length !== parts.length) return giveUp(b, object, type, args, how.site);
  parts.forEach((part, index) =>
    construct(b, b.part(how.site, object, part), part.type, args.slice(index, index + 1), { ...how, braced: false }),
  );
}

function constructArray(
  b: Builder,
  object: Register,
  type: Type & { kind: 'array' },
  args: readonly Expression[],
  how: Construction,
): void {
  if (args.length === 0 && !how.zeroes && type.of.kind === 'pointer') return;
  if (!how.braced || args.length > MAX_LISTED_ELEMENTS || !holdsPointers(b.program, type.of))
    return giveUp(b, object, type, args, how.site);
  fillWith(b, how.site, object, 'unknown', type);
  args.forEach((item, index) => {
    const by = b.constant(item, index);
    const element = b.produce(item, (to) => ({
      op: 'offset',
      to,
      base: object,
      by,
      sign: 1,
      isArray: true,
      accesses: false,
      subject: item,
    }));
    initialize(b, element, type.of, item, how.target);
  });
}

function constructUnseen(b: Builder, object: Register, type: Type, given: readonly Expression[], site: Span): void {
  const args = given.map((arg) => passAsIs(b, arg));
  const receiver: Argument = { register: object, type, span: site, passing: 'lvalue' };
  const name = type.kind === 'class' ? type.info.name : type.kind === 'unknown' ? (type.name ?? '') : '';
  const row = type.kind === 'unknown' ? type.row?.constructs : undefined;
  const isInView = type.kind === 'class' && type.info.declaration.definition !== undefined;
  b.produce(site, (to) => ({
    op: 'external',
    to,
    name,
    qualifier: '',
    row,
    isInView,
    receiver,
    args,
    returns: VOID,
    constructs: true,
    isUsed: false,
  }));
}

function constructClass(b: Builder, object: Register, type: ClassType, args: readonly Expression[], how: Construction): void {
  const { program } = b;
  const { info } = type;
  const { site } = how;
  if (endsWhenDestroyed(program, info)) return b.leave(site, { op: 'stop' });
  // Copies and moves are not made here, and an argument is converted through at most one more constructor.
  const copiers = [specialMemberOf(program, info, 'copy-constructor'), specialMemberOf(program, info, 'move-constructor')];
  const [only] = args;
  if (only && b.converting.filter((other) => other === only).length > 1) return giveUp(b, object, type, args, site);
  const fn = chooseOverload(
    program,
    constructorsOf(info).filter((other) => !copiers.includes(other)),
    args.map((arg) => b.typed(arg)),
    type,
  );
  if (fn && fn.declaration.special !== 'default') {
    b.converting.push(only);
    const passed = passArguments(b, site, fn, args, type, how.braced);
    b.converting.pop();
    b.produce(site, (to) => ({ op: 'call', to, fn, receiver: object, args: passed, returns: VOID, isVirtual: false, cleanup: b.cleanup }));
    return tieResult(b, site, fn, { holder: object, type, args: passed });
  }
  const isPlain =
    args.length === 0
      ? fn !== undefined || constructorsOf(info).length === 0
      : how.braced && isAggregate(info) && info.declaration.bases.length === 0;
  // An argument whose type is out of view may be another object of the class, to be copied.
  if (!isPlain || !info.declaration.definition || info.isPartial || info.overlaps) return constructUnseen(b, object, type, args, site);
  constructMemberwise(b, object, type, args, how);
}

/** An aggregate from a braced list, or any class by the constructor that the compiler writes. */
function constructMemberwise(b: Builder, object: Register, type: ClassType, args: readonly Expression[], how: Construction): void {
  const { program } = b;
  const { info } = type;
  const { site } = how;
  if (args.length > info.fields.length) return giveUp(b, object, type, args, site);
  const listed = new Map<FieldInfo, Expression>();
  for (const [index, arg] of args.entries()) {
    const name = how.designators?.[index];
    const field = name ? info.fields.find((other) => other.name === name) : info.fields[index];
    // Braces may be left out around an inner array, and then the items no longer line up with the fields.
    if (!field || (program.fieldType(field).kind === 'array' && arg.kind !== 'list' && arg.kind !== 'literal'))
      return giveUp(b, object, type, args, site);
    listed.set(field, arg);
  }
  if (how.zeroes) fillWith(b, site, object, 'zero', type);
  for (const base of program.names.basesOf(info)) constructBase(b, object, base.type, [], site);
  for (const field of info.fields) {
    const item = listed.get(field);
    const stored = asMemberOf(program.fieldType(field), type);
    // A temporary that an aggregate's reference binds to lives as long as the aggregate.
    const extendsLife =
      item && stored.kind === 'reference' && (b.typed(item).category === 'value' || !bindsDirectly(b, b.typed(item).type, stored.to));
    if (extendsLife) giveUp(b, b.field(item, object, field), stored, [item], item);
    else if (item) initialize(b, b.field(item, object, field), stored, item, field.variable.nameSpan);
    else defaultField(b, object, type, field, site);
  }
}

function constructBase(b: Builder, object: Register, type: Type, args: readonly Expression[], site: Span): void {
  const [only, other] = args;
  const given = only && !other ? b.typed(only) : undefined;
  const isCopy = type.kind === 'class' && given?.type.kind === 'class' && given.category !== 'value' && bindsDirectly(b, given.type, type);
  if (only && isCopy) copyBase(b, object, type, only, site);
  else if (type.kind === 'class') construct(b, object, type, args, { site, target: site, braced: false, zeroes: false });
  else if (args.length > 0) constructUnseen(b, object, UNKNOWN, args, site);
}

/** A base has its derived object's address, so it is copied member by member, which leaves the other bases as they are. */
function copyBase(b: Builder, object: Register, type: ClassType, source: Expression, site: Span): void {
  const { program } = b;
  const moves = b.typed(source).category === 'expiring';
  const from = address(b, source);
  const isWritten = lineageOf(program, type.info).some((part) =>
    [specialMemberOf(program, part, 'copy-constructor'), specialMemberOf(program, part, 'move-constructor')].some(
      (fn) => fn && !fn.declaration.special,
    ),
  );
  for (const field of allFieldsOf(program, type.info)) {
    const [to, original, stored] = [b.field(site, object, field), b.field(site, from, field), program.fieldType(field)];
    if (isWritten && moves) b.emit(site, { op: 'escape', value: original, contents: true });
    if (isWritten || stored.kind === 'array') fillWith(b, site, to, 'unknown', VOID);
    else if (isObjectType(stored))
      transfer(b, site, { to, from: original, type: stored, fromType: stored, moves, subject: source, target: site });
    else b.emit(site, { op: 'store', address: to, value: b.load(site, original, stored), type: stored, target: field.variable.nameSpan });
  }
}

function defaultField(b: Builder, object: Register, owner: ClassType, field: FieldInfo, site: Span): void {
  const { initializer, nameSpan } = field.variable;
  const type = asMemberOf(b.program.fieldType(field), owner);
  if (!initializer && !isObjectType(type)) return;
  const place = b.field(site, object, field);
  const values = !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
  const followed =
    (initializer !== undefined || type.kind === 'container' || holdsPointers(b.program, type)) &&
    lowerDetached(b, site, values, field.owner.scope, object, () => {
      if (initializer?.style === 'equals') initialize(b, place, type, initializer.value, nameSpan);
      else
        construct(b, place, type, values, {
          site: field.variable,
          target: nameSpan,
          braced: initializer?.args.braced ?? false,
          zeroes: initializer !== undefined,
        });
    });
  if (!followed) fillWith(b, site, place, 'unknown', type);
}

/** A constructor's bases and members, in order. Gives true when it delegates to another constructor instead. */
export function constructParts(
  b: Builder,
  object: Register,
  type: ClassType,
  site: Span,
  initializers: readonly MemberInitializer[],
): boolean {
  const { info } = type;
  const named = initializers.map((syntax) => ({ syntax, target: b.bound.initialized.get(syntax) }));
  const constructed = new Set<string>();
  for (const { syntax, target } of named) {
    if (!target || 'field' in target) continue;
    constructBase(b, object, target.type, syntax.args.items, syntax);
    b.endStatement(syntax);
    if (target.type.kind !== 'class') continue;
    if (target.type.info === info) return true;
    constructed.add(target.type.info.scope.path);
  }
  for (const base of b.program.names.basesOf(info)) {
    if (base.type.kind === 'class' && !constructed.has(base.type.info.scope.path)) constructBase(b, object, base.type, [], site);
  }
  for (const field of info.fields) {
    const syntax = named.find(({ target }) => target && 'field' in target && target.field === field)?.syntax;
    if (syntax) {
      const place = b.field(syntax, object, field);
      const fieldType = b.program.fieldType(field);
      const [only] = syntax.args.items;
      if (only && fieldType.kind === 'unknown' && syntax.args.items.length === 1 && b.typed(only).type.kind !== 'pointer')
        initialize(b, place, fieldType, only, syntax.name);
      else
        construct(b, place, fieldType, syntax.args.items, { site: syntax, target: syntax.name, braced: syntax.args.braced, zeroes: true });
    } else {
      defaultField(b, object, type, field, site);
    }
    b.endStatement(syntax ?? site);
  }
  return false;
}

/** `target = value` for an object; gives the target's address. */
export function assignObject(b: Builder, expression: Expression & { kind: 'assign' }, type: Type): Register {
  const { target, value: source } = expression;
  const { type: given, category, call } = b.typed(source);
  if (type.kind === 'smart' && (given.kind === 'null' || given.kind === 'scalar')) {
    const object = address(b, target);
    b.produce(expression, (to) => ({ op: 'smart', to, role: 'reset', type, address: object, args: [], subject: target }));
    return object;
  }
  if (type.kind === 'pair' && partsOf(type).some((part) => part.type.kind === 'reference')) {
    // Assigning to a tuple of references changes what they refer to.
    converted(b, source, UNKNOWN);
    converted(b, target, UNKNOWN);
    return b.unknown(expression);
  }
  if (type.kind === 'container' && type.family === 'optional') return assignToHolder(b, expression, type);
  const isDirect = given.kind !== 'unknown' && (bindsDirectly(b, given, type) || (given.kind === 'smart' && type.kind === 'smart'));
  const from = isDirect ? address(b, source) : b.temporary(source, type);
  if (!isDirect) initialize(b, from, type, source, target);
  const to = address(b, target);
  const subject = call?.kind === 'move' ? (call.args[0] ?? source) : source;
  transfer(b, expression, {
    to,
    from,
    type,
    fromType: isDirect ? given : type,
    moves: !isDirect || category !== 'lvalue',
    assigns: true,
    subject,
    target,
  });
  return to;
}
