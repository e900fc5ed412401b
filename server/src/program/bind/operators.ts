/** The types of operators, built in and overloaded. */
import { INSPECTS } from '../../library/calls/shapes';
import { functionRowOf } from '../../library/lookup';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { Typed } from '../bound';
import { isVirtual } from '../classes';
import { resultOf } from '../overloads';
import { BOOL, decayed, describeType, INT, pointeeOf, pointerTo, UNKNOWN, type ClassType, type Type } from '../types';
import type { Binder } from './binder';
import { bindDeclared, bindMethod } from './calls';
import { externalCall, prvalue, typedAs, unknownCall } from './typed';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

/** Of the arms of a conditional, the one that comes later here gives its type to the other; any other kind comes last. */
const CONVERSION_ORDER = ['void', 'null', 'scalar', 'array', 'pointer', 'unknown'];

function lvalue(binder: Binder, type: Type): Typed {
  return { type: binder.completed(type), category: 'lvalue' };
}

/** An operator that a class or a container overloads; nothing for the built-in ones. */
function bindOverloaded(binder: Binder, operator: string, object: Expression, args: Expression[]): Typed | undefined {
  const { type } = binder.expression(object);
  const name = `operator${operator}`;
  const overloads = type.kind === 'class' || (type.kind === 'container' && (type.row.members.has(name) || args.length > 0));
  return overloads ? bindMethod(binder, type, { name, receiver: { object, arrow: false }, args, typeArgs: [] }) : undefined;
}

/** A binary operator that is no member, found by an operand of exactly its parameter's class. */
function bindFreeOperator(binder: Binder, operator: string, left: Expression, right: Expression): Typed | undefined {
  const { program, scope } = binder;
  const name = `operator${operator}`;
  const types = [binder.expression(left).type, binder.expression(right).type];
  const [first] = types;
  if (!types.some(({ kind }) => kind === 'class')) return undefined;
  if (first?.kind === 'class' && program.names.member(first, name).entities.length > 0) return undefined;
  const takesOperand = (parameter: Type, index: number): boolean =>
    parameter.kind === 'class' && describeType(parameter) === describeType(types[index] ?? UNKNOWN);
  const entities = program
    .viewOf(scope.file)
    .named(name)
    .map(({ entity }) => entity)
    .filter((entity) => entity.kind === 'function' && program.signatureOf(entity).parameters.some(takesOperand));
  return bindDeclared(binder, { entities }, { name, receiver: { arrow: false }, args: [left, right], typeArgs: [] }, false);
}

export function bindIndex(binder: Binder, { object, index }: Of<'index'>): Typed {
  const { type } = binder.expression(object);
  binder.expression(index);
  const element = type.kind === 'view' ? type.element : pointeeOf(type);
  return element ? lvalue(binder, element) : (bindOverloaded(binder, '[]', object, [index]) ?? lvalue(binder, UNKNOWN));
}

export function bindUnary(binder: Binder, { operator, operand }: Of<'unary'>): Typed {
  const { type } = binder.expression(operand);
  const isDeclared =
    type.kind === 'class' &&
    binder.program.names
      .member(type, `operator${operator}`)
      .entities.some((entity) => entity.kind === 'function' && entity.declaration.parameters.length === 0);
  if (operator === '!') return prvalue(BOOL);
  if (operator === '*') return bindOverloaded(binder, '*', operand, []) ?? lvalue(binder, pointeeOf(type) ?? UNKNOWN);
  const overloaded = isDeclared ? bindOverloaded(binder, operator, operand, []) : undefined;
  return overloaded ?? prvalue(operator === '&' ? pointerTo(type) : type.kind === 'scalar' ? type : UNKNOWN);
}

export function bindUpdate(binder: Binder, { operator, operand, prefix }: Of<'update'>): Typed {
  const { type } = binder.expression(operand);
  if (type.kind !== 'class') return { type, category: prefix ? 'lvalue' : 'value' };
  return (prefix ? bindOverloaded(binder, operator, operand, []) : undefined) ?? bindPostfix(binder, `operator${operator}`, type, operand);
}

/** The postfix form is the overload with a parameter, for which the call has no argument. */
function bindPostfix(binder: Binder, name: string, type: ClassType, object: Expression): Typed {
  const { program } = binder;
  const { entities, through } = program.names.member(type, name);
  const receiver = { object, arrow: false };
  const fn = entities.filter((entity) => entity.kind === 'function').find(({ declaration }) => declaration.parameters.length === 1);
  if (!fn) return unknownCall(name, [], { receiver });
  const returns = resultOf(program, fn, [], [], through);
  return typedAs(binder, returns, { kind: 'function', fn, receiver, isVirtual: isVirtual(program, fn), returns, args: [] });
}

export function bindAssignment(binder: Binder, { operator, target, value }: Of<'assign'>): Typed {
  const { type } = binder.expression(target);
  const source = binder.expression(value).type;
  const copies =
    operator === '=' &&
    (type.kind !== 'class' ||
      value.kind === 'list' ||
      (source.kind === 'class' && binder.program.names.inherits(source.info, type.info)) ||
      !type.info.members.has('operator='));
  return (copies ? undefined : bindOverloaded(binder, operator, target, [value])) ?? { type, category: 'lvalue' };
}

export function bindConditional(binder: Binder, { condition, whenTrue, whenFalse }: Of<'conditional'>): Typed {
  binder.expression(condition);
  const [first, second] = [binder.expression(whenTrue), binder.expression(whenFalse)];
  const other = withoutParentheses(whenTrue).kind === 'throw' ? second : withoutParentheses(whenFalse).kind === 'throw' ? first : undefined;
  if (other && other.type.kind !== 'array') return { type: other.type, category: other.category };
  const isSameObjectKind = first.type.kind === second.type.kind && first.type.kind !== 'array';
  if (isSameObjectKind && first.category !== 'value' && first.category === second.category) {
    const isDerived =
      first.type.kind === 'class' && second.type.kind === 'class' && binder.program.names.inherits(first.type.info, second.type.info);
    return { type: isDerived ? second.type : first.type, category: first.category };
  }
  // An arm of unknown type may be an lvalue like the other, and then no temporary is made.
  if (first.type.kind === 'unknown' || second.type.kind === 'unknown') return prvalue(UNKNOWN);
  const rank = ({ kind }: Type): number => (kind === 'view' ? Infinity : CONVERSION_ORDER.indexOf(kind) >>> 0);
  return prvalue(decayed(rank(first.type) >= rank(second.type) ? first.type : second.type));
}

/** `a + b` of strings and `a / b` of paths make a new one, and only read their operands. */
function bindJoin(operator: string, a: Type, b: Type, args: Expression[]): Typed | undefined {
  const joined = [a, b].find(
    (type) => type.kind === 'container' && type.row.origin === 'std' && type.row.members.has(`operator${operator}=`),
  );
  const isForeign = [a, b].some((type) => type.kind === 'class' || (type.kind === 'unknown' && type.name !== undefined));
  if (!joined || (operator === '+' && joined.kind === 'container' && joined.name === 'path')) return undefined;
  const call = externalCall(`operator${operator}`, args, { qualifier: 'std', row: INSPECTS });
  return { ...prvalue(isForeign ? UNKNOWN : joined), call };
}

/** `range | std::views::filter(...)` is a view of the range, unless the range is a temporary, which it then owns. */
function bindPipe(binder: Binder, left: Expression, right: Expression): Typed | undefined {
  const { type, category } = binder.expression(left);
  const adaptor = right.kind === 'call' ? right.callee : right;
  const isViewed = (type.kind === 'container' && category === 'lvalue') || (type.kind === 'view' && type.name === 'ranges::view');
  if (!isViewed || adaptor.kind !== 'name') return undefined;
  const names = binder.program.names.outOfViewNames(adaptor.name, binder.scope);
  const row = names.map((name) => functionRowOf(name, 0)).find((found) => found?.returns === 'range-view');
  const view: Type = { kind: 'view', name: 'ranges::view', of: 'elements', element: UNKNOWN };
  return (
    row && {
      ...prvalue(view),
      call: externalCall('operator|', [left, right], { row: { ...row, takes: ['value'], gives: 'address-of-first' } }),
    }
  );
}

function arithmeticType(operator: string, a: Type, b: Type): Type | undefined {
  const steps = (type: Type): boolean => type.kind === 'pointer' || type.kind === 'iterator';
  if (operator === '+' || operator === '-') {
    // Text may be added to a string object.
    if (steps(a)) return steps(b) ? INT : b.kind === 'class' || b.kind === 'container' ? undefined : a;
    if (steps(b) && a.kind === 'scalar') return b;
  }
  if (b.kind !== 'scalar' && b.kind !== 'unknown') return undefined;
  if (a.kind === 'scalar') return a;
  return a.kind === 'unknown' && operator !== '<<' && operator !== '>>' ? UNKNOWN : undefined;
}

export function bindBinary(binder: Binder, { operator, left, right }: Of<'binary'>): Typed {
  const [first, second] = [binder.expression(left), binder.expression(right)];
  if (operator === ',') return { type: second.type, category: second.category };
  if (operator === '&&' || operator === '||' || COMPARISONS.has(operator)) return prvalue(BOOL);
  const [a, b] = [decayed(first.type), decayed(second.type)];
  const arithmetic = arithmeticType(operator, a, b);
  if (arithmetic) return prvalue(arithmetic);
  const overloaded =
    bindFreeOperator(binder, operator, left, right) ??
    (a.kind === 'class' ? undefined : bindJoin(operator, a, b, [left, right])) ??
    (operator === '|' ? bindPipe(binder, left, right) : undefined);
  const isMember = a.kind === 'class' || (a.kind === 'container' && a.row.members.has(`operator${operator}`));
  const isStream = a.kind === 'unknown' && a.row?.isStream === true;
  return (
    overloaded ??
    (isMember ? bindOverloaded(binder, operator, left, [right]) : undefined) ?? {
      ...prvalue(isStream ? a : UNKNOWN),
      call: externalCall(`operator${operator}`, [left, right]),
    }
  );
}
