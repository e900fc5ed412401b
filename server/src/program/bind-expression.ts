import type { Expression, Name } from '../syntax/tree';
import { lastPart, nameText } from '../syntax/walk';
import type { Binder } from './bind';
import { bindCall, bindFreeOperator, bindOperator, receiverType, typedAs } from './bind-call';
import type { Typed } from './bound';
import { asMemberOf, ownType, type Resolution } from './names';
import { joinPath } from './symbols';
import { BOOL, CALLABLE, CHAR, decayed, INT, pointeeOf, pointerTo, STRING, UNKNOWN, VOID, withoutReference, type Type } from './types';

export const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

/** By convention `LIMIT`, `kLimit` and `Qt::AlignLeft` do not change. */
const LOOKS_CONSTANT = /^[A-Z][A-Z0-9_]+$|^k[A-Z]|::(npos|[A-Z]\w*)$/;

const LITERAL_TYPES: Record<(Expression & { kind: 'literal' })['of'], Type> = {
  null: { kind: 'null' },
  number: INT,
  boolean: BOOL,
  character: CHAR,
  string: pointerTo(CHAR, true),
};

function value(type: Type): Typed {
  return { type, category: 'value' };
}

export function bindExpression(binder: Binder, expression: Expression): Typed {
  switch (expression.kind) {
    case 'name':
      return bindName(binder, expression, expression.name);
    case 'this':
      binder.useThis();
      return value(pointerTo(binder.bound.owner ? ownType(binder.bound.owner) : UNKNOWN));
    case 'literal':
      return value(LITERAL_TYPES[expression.of]);
    case 'parenthesized': {
      const { type, category } = binder.expression(expression.inner);
      return { type, category };
    }
    case 'member':
      return bindMember(binder, expression);
    case 'index': {
      const object = binder.expression(expression.object);
      binder.expression(expression.index);
      const element = pointeeOf(object.type);
      if (element) return { type: binder.completed(element), category: 'lvalue' };
      return (
        bindOperator(binder, '[]', expression.object, [expression.index]) ?? {
          type: object.type.kind === 'view' ? CHAR : UNKNOWN,
          category: 'lvalue',
        }
      );
    }
    case 'call':
      return bindCall(binder, expression);
    case 'unary': {
      const operand = binder.expression(expression.operand);
      if (expression.operator === '&') return value(pointerTo(operand.type));
      if (expression.operator === '!') return value(BOOL);
      if (expression.operator !== '*') return value(operand.type.kind === 'scalar' ? operand.type : UNKNOWN);
      return (
        bindOperator(binder, '*', expression.operand, []) ?? {
          type: binder.completed(pointeeOf(operand.type) ?? UNKNOWN),
          category: 'lvalue',
        }
      );
    }
    case 'update': {
      const { type } = binder.expression(expression.operand);
      return bindOperator(binder, expression.operator, expression.operand, []) ?? value(type);
    }
    case 'binary':
      return bindBinary(binder, expression);
    case 'assign': {
      const { type } = binder.expression(expression.target);
      const source = binder.expression(expression.value).type;
      const copies =
        expression.operator === '=' &&
        (type.kind !== 'class' ||
          expression.value.kind === 'list' ||
          (source.kind === 'class' && binder.program.names.inherits(source.info, type.info)) ||
          !type.info.members.has('operator='));
      return (
        (copies ? undefined : bindOperator(binder, expression.operator, expression.target, [expression.value])) ?? {
          type,
          category: 'lvalue',
        }
      );
    }
    case 'conditional': {
      binder.expression(expression.condition);
      const [first, second] = [binder.expression(expression.whenTrue), binder.expression(expression.whenFalse)];
      if (
        first.category === 'lvalue' &&
        second.category === 'lvalue' &&
        first.type.kind === second.type.kind &&
        first.type.kind !== 'array'
      ) {
        return { type: first.type, category: 'lvalue' };
      }
      const rank = (type: Type): number =>
        type.kind === 'view' ? Infinity : ['void', 'null', 'scalar', 'array', 'pointer', 'unknown'].indexOf(type.kind) >>> 0;
      return value(decayed(rank(first.type) >= rank(second.type) ? first.type : second.type));
    }
    case 'cast':
      binder.expression(expression.operand);
      return typedAs(binder, binder.typeOf(expression.type));
    case 'new': {
      for (const part of [...expression.placement, ...(expression.size ? [expression.size] : []), ...(expression.args?.items ?? [])])
        binder.expression(part);
      const made = binder.typeOf(expression.type);
      // `new Row` gives a pointer to the first element when `Row` is an array type.
      const isNamedArray = !expression.isArray && made.kind === 'array';
      return isNamedArray ? { ...value(decayed(made)), isNamedArray } : value(pointerTo(made));
    }
    case 'delete':
      binder.expression(expression.operand);
      return value(VOID);
    case 'list':
      for (const item of expression.items) binder.expression(item);
      return value(UNKNOWN);
    case 'lambda':
      binder.lambda(expression);
      return value(CALLABLE);
    case 'throw':
    case 'unevaluated':
      if (expression.operand) binder.expression(expression.operand);
      return value(expression.kind === 'throw' ? VOID : INT);
    case 'opaque':
      binder.mention(expression, expression.mentions);
      return value(UNKNOWN);
  }
}

function bindBinary(binder: Binder, { operator, left, right }: Expression & { kind: 'binary' }): Typed {
  const [first, second] = [binder.expression(left), binder.expression(right)];
  if (operator === ',') return { type: second.type, category: second.category };
  if (operator === '&&' || operator === '||' || COMPARISONS.has(operator)) return value(BOOL);
  const [a, b] = [decayed(first.type), decayed(second.type)];
  const isText = (type: Type): boolean => type.kind === 'container' && type.family === 'string';
  if (operator === '+' && (isText(a) || isText(b)))
    return { ...value(STRING), call: { kind: 'external', name: 'operator+', qualifier: 'std', args: [left, right] } };
  const steps = (type: Type): boolean => type.kind === 'pointer' || type.kind === 'iterator';
  if (operator === '+' || operator === '-') {
    if (steps(a)) return value(steps(b) ? INT : a);
    if (steps(b) && a.kind === 'scalar') return value(b);
  }
  if (a.kind === 'scalar' && (b.kind === 'scalar' || b.kind === 'unknown')) return value(a);
  const isArithmetic = a.kind === 'unknown' && (b.kind === 'scalar' || b.kind === 'unknown') && operator !== '<<' && operator !== '>>';
  if (isArithmetic) return value(UNKNOWN);
  return (
    bindFreeOperator(binder, operator, left, right) ??
    bindOperator(binder, operator, left, [right]) ?? {
      ...value(UNKNOWN),
      call: { kind: 'external', name: `operator${operator}`, qualifier: '', args: [left, right] },
    }
  );
}

function bindName(binder: Binder, expression: Expression, name: Name): Typed {
  const local = name.parts.length === 1 && !name.global ? binder.useLocal(lastPart(name).text) : undefined;
  if (local) {
    local.uses.push(expression);
    return { type: binder.completed(withoutReference(local.type)), category: 'lvalue', meaning: { kind: 'local', local } };
  }
  const typed = bindEntity(binder, binder.program.names.resolve(name, binder.scope));
  if (!typed || typed.meaning?.kind === 'field') binder.useThis();
  if (typed) return typed;
  const text = nameText(name);
  if (LOOKS_CONSTANT.test(text)) return { ...value(UNKNOWN), meaning: { kind: 'constant', id: lastPart(name).text } };
  return { type: UNKNOWN, category: 'lvalue', meaning: { kind: 'unresolved', name: text } };
}

function bindEntity(binder: Binder, { entities, through }: Resolution): Typed | undefined {
  const { program } = binder;
  const entity = entities.find(({ kind }) => kind !== 'class' && kind !== 'using');
  switch (entity?.kind) {
    case 'field': {
      const type = binder.completed(withoutReference(asMemberOf(program.fieldType(entity), through)));
      return { type, category: 'lvalue', meaning: { kind: 'field', name: entity.name, field: entity } };
    }
    case 'global': {
      const { variable, scope } = entity;
      const type = binder.completed(withoutReference(program.names.typeOf(variable.type, scope)));
      const id = joinPath(scope.path, variable.name);
      if (type.kind !== 'scalar' || variable.type.kind !== 'named' || !variable.type.isConst)
        return { type, category: 'lvalue', meaning: { kind: 'global', id } };
      const initial = variable.initializer?.style === 'equals' ? variable.initializer.value : undefined;
      return { ...value(type), meaning: { kind: 'constant', id, value: initial?.kind === 'literal' ? initial.value : undefined } };
    }
    case 'enumerator':
      return { ...value(INT), meaning: { kind: 'constant', id: entity.name, value: entity.value } };
    case 'function':
      return { ...value(UNKNOWN), meaning: { kind: 'function', overloads: entities.filter((other) => other.kind === 'function') } };
    default:
      return undefined;
  }
}

function bindMember(binder: Binder, { object, arrow, name }: Expression & { kind: 'member' }): Typed {
  const owner = receiverType(binder, object, arrow);
  const { text } = lastPart(name);
  const found = owner.kind === 'class' ? bindEntity(binder, binder.program.names.member(owner, text)) : undefined;
  const type = owner.kind !== 'pair' ? UNKNOWN : text === 'first' ? owner.first : owner.second;
  return found ?? { type: binder.completed(type), category: 'lvalue', meaning: { kind: 'field', name: text } };
}
