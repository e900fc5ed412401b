/** Initialisation, construction and assignment of objects in memory. */
import type { Lambda } from '../program/bound';
import { constructorsOf, holdsPointers, isAggregate, specialMemberOf } from '../program/classes';
import { asMemberOf } from '../program/names';
import { chooseOverload } from '../program/overloads';
import type { FieldInfo } from '../program/symbols';
import {
  decayed,
  isObjectType,
  UNKNOWN,
  VOID,
  withoutReference,
  type ClassType,
  type ContainerType,
  type SmartType,
  type Type,
} from '../program/types';
import type { Expression, MemberInitializer, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { isFatalType } from './conventions';
import { THIS, type Argument, type Operation, type Register } from './graph';
import { onlyLooks, onlyReads } from './captures';
import { borrow, deallocatorOf, lowerCall, newElement, passArguments, passAsIs } from './lower-call';
import { either } from './lower-condition';
import { address, bindsDirectly, converted, discard, localAddress, referenceTo, value } from './lower-expression';

/** Longer lists are tables of data: their items are not followed one by one. */
const MAX_LISTED_ELEMENTS = 16;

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

function transferFrom(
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

function fill(b: Builder, site: Span, object: Register, content: 'unknown' | 'zero' | 'empty', type: Type): void {
  b.emit(site, { op: 'fill', address: object, with: content, type });
}

function giveUp(b: Builder, object: Register, type: Type, args: readonly Expression[], site: Span): void {
  for (const arg of args) converted(b, arg, UNKNOWN);
  fill(b, site, object, 'unknown', type);
}

/** `T object = source`. */
export function initialize(b: Builder, object: Register, type: Type, source: Expression, target: Span): void {
  const expression = withoutParentheses(source);
  const { type: given, category, call } = b.typed(expression);
  const how: Construction = { site: expression, target, braced: false, zeroes: true };
  if (!isObjectType(type)) {
    const stored = type.kind === 'reference' ? referenceTo(b, source, type.to) : converted(b, source, type);
    return b.emit(source, { op: 'store', address: object, value: stored, type, target });
  }
  if (expression.kind === 'list')
    return construct(b, object, type, expression.items, { ...how, braced: true, designators: expression.designators });
  if (type.kind === 'pair' && call?.kind === 'external' && given.kind === 'pair' && call.args.length === 2)
    return construct(b, object, type, call.args, how);
  const isSame = given.kind !== 'unknown' && bindsDirectly(b, given, type) && bindsDirectly(b, type, given);
  if (category !== 'value' || !isSame) return construct(b, object, type, [expression], how);
  if (call) return void lowerCall(b, expression, call, { isUsed: true, result: object });
  switch (expression.kind) {
    case 'lambda':
      return close(b, object, expression);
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
      return fill(b, expression, object, 'unknown', type);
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
      if (args.length !== 2) return giveUp(b, object, type, args, how.site);
      construct(b, b.field(how.site, object, { kind: 'first' }), type.first, args.slice(0, 1), { ...how, braced: false });
      return construct(b, b.field(how.site, object, { kind: 'second' }), type.second, args.slice(1), { ...how, braced: false });
    case 'callable':
      return giveUp(b, object, type, args, how.site);
    case 'array':
      if (args.length === 0 && !how.zeroes && type.of.kind === 'pointer') return;
      if (!how.braced || args.length > MAX_LISTED_ELEMENTS || !holdsPointers(b.program, type.of))
        return giveUp(b, object, type, args, how.site);
      fill(b, how.site, object, 'unknown', type);
      return args.forEach((item, index) => {
        const by = b.constant(item, index);
        initialize(
          b,
          b.produce(item, (to) => ({ op: 'offset', to, base: object, by, sign: 1, isArray: true, accesses: false, subject: item })),
          type.of,
          item,
          how.target,
        );
      });
    case 'unknown':
      return constructUnseen(b, object, type, args, how.site);
    default:
      if (only) return initialize(b, object, type, only, how.target);
      if (args.length > 0) return giveUp(b, object, type, args, how.site);
      if (how.zeroes) b.emit(how.site, { op: 'store', address: object, value: b.constant(how.site, 0), type, target: how.target });
  }
}

function constructUnseen(b: Builder, object: Register, type: Type, given: readonly Expression[], site: Span): void {
  const args = given.map((arg) => passAsIs(b, arg));
  const receiver: Argument = { register: object, type, span: site, passing: 'lvalue' };
  const name = type.kind === 'class' ? type.info.name : type.kind === 'unknown' ? (type.name ?? '') : '';
  b.produce(site, (to) => ({ op: 'external', to, name, qualifier: '', receiver, args, returns: VOID, constructs: true, isUsed: false }));
}

function constructSmart(b: Builder, object: Register, type: SmartType, args: readonly Expression[], how: Construction): void {
  const [first, second] = args;
  const given = first && decayed(b.typed(first).type);
  if (!first || given?.kind === 'null' || given?.kind === 'scalar') return fill(b, how.site, object, 'empty', type);
  if (given?.kind === 'smart' && !second) return transferFrom(b, object, type, first, how);
  if (given?.kind !== 'pointer' && given?.kind !== 'smart') return giveUp(b, object, type, args, how.site);
  const role = given.kind === 'smart' ? 'alias' : 'adopt';
  const deallocator = deallocatorOf(b, type, second);
  const passed: Argument[] =
    role === 'alias' ? args.map((arg) => passAsIs(b, arg)) : [{ register: value(b, first), type: given, span: first, passing: 'value' }];
  if (role === 'adopt' && second && !deallocator) converted(b, second, UNKNOWN);
  b.produce(how.site, (to) => ({ op: 'smart', to, role, type, address: object, args: passed, deallocator, subject: how.target }));
}

function constructContainer(
  b: Builder,
  object: Register,
  type: ContainerType,
  args: readonly Expression[],
  { site, target, braced }: Construction,
): void {
  const emit = (role: 'append' | 'query', passed: Argument[]): void =>
    void b.produce(site, (to) => ({ op: 'container', to, role, name: 'push_back', type, address: object, args: passed, subject: target }));
  if (type.family === 'string') {
    emit(
      'query',
      args.map((arg) => passAsIs(b, arg)),
    );
    return fill(b, site, object, 'unknown', type);
  }
  const isListed = braced && args.length <= MAX_LISTED_ELEMENTS && args.every((arg) => b.typed(arg).type.kind !== 'iterator');
  if (type.family === 'array' || (args.length > 0 && !isListed)) return giveUp(b, object, type, args, site);
  fill(b, site, object, 'empty', type);
  for (const item of args) emit('append', [newElement(b, item, type, (element) => initialize(b, element, type.element, item, target))]);
}

function constructClass(b: Builder, object: Register, type: ClassType, args: readonly Expression[], how: Construction): void {
  const { program } = b;
  const { info } = type;
  const { site } = how;
  if (isFatalType(info.name)) return b.leave(site, { op: 'stop' });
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
    const passed = passArguments(b, site, fn, args, type);
    b.converting.pop();
    return void b.produce(site, (to) => ({
      op: 'call',
      to,
      fn,
      receiver: object,
      args: passed,
      returns: VOID,
      isVirtual: false,
      cleanup: b.cleanup,
    }));
  }
  const isPlain =
    args.length === 0
      ? fn !== undefined || constructorsOf(info).length === 0
      : how.braced && isAggregate(info) && info.declaration.bases.length === 0;
  // An argument whose type is out of view may be another object of the class, to be copied.
  if (!isPlain || !info.declaration.definition || info.isPartial || info.overlaps) return constructUnseen(b, object, type, args, site);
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
  if (how.zeroes) fill(b, site, object, 'zero', type);
  for (const base of program.names.basesOf(info)) constructBase(b, object, base.type, [], site);
  for (const field of info.fields) {
    const item = listed.get(field);
    if (item) initialize(b, b.field(item, object, field), asMemberOf(program.fieldType(field), type), item, field.variable.nameSpan);
    else defaultField(b, object, type, field, site);
  }
}

function constructBase(b: Builder, object: Register, type: Type, args: readonly Expression[], site: Span): void {
  if (type.kind === 'class') construct(b, object, type, args, { site, target: site, braced: false, zeroes: false });
  else if (args.length > 0) constructUnseen(b, object, UNKNOWN, args, site);
}

function defaultField(b: Builder, object: Register, owner: ClassType, field: FieldInfo, site: Span): void {
  const { initializer, nameSpan } = field.variable;
  const type = asMemberOf(b.program.fieldType(field), owner);
  if (!initializer && !isObjectType(type)) return;
  const place = b.field(site, object, field);
  const values = !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
  const followed =
    (initializer !== undefined || type.kind === 'container' || holdsPointers(b.program, type)) &&
    borrow(b, site, values, field.owner.scope, object, () => {
      if (initializer?.style === 'equals') initialize(b, place, type, initializer.value, nameSpan);
      else
        construct(b, place, type, values, {
          site: field.variable,
          target: nameSpan,
          braced: initializer?.args.braced ?? false,
          zeroes: initializer !== undefined,
        });
    });
  if (!followed) fill(b, site, place, 'unknown', type);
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

function close(b: Builder, object: Register, lambda: Lambda): void {
  const bound = b.bound.lambdas.get(lambda);
  const captures = (bound?.captures ?? []).map(({ local, byReference, syntax }) => {
    const type = withoutReference(local.type);
    const argument: Argument = syntax?.value
      ? passAsIs(b, syntax.value)
      : { register: localAddress(b, lambda, local, true), type, span: syntax ?? lambda, passing: 'lvalue' };
    return { argument, byReference, name: local.name, onlyReads: onlyReads(b.bound, lambda, local) };
  });
  if (bound?.capturesThis && b.bound.owner) {
    captures.push({
      argument: { register: THIS, type: UNKNOWN, span: lambda, passing: 'value' },
      byReference: false,
      name: 'this',
      onlyReads: false,
    });
  }
  b.emit(lambda, { op: 'close', address: object, captures, onlyLooks: onlyLooks(lambda) });
}
