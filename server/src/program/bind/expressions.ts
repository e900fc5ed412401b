import { followsConvention } from '../../library/conventions';
import { valueRowOf } from '../../library/lookup';
import type { Expression, Name } from '../../syntax/tree';
import { lastPart, nameText } from '../../syntax/walk';
import type { Typed } from '../bound';
import { libraryType } from '../library-types';
import { asMemberOf, ownType, type Resolution } from '../names';
import { joinPath } from '../symbols';
import { BOOL, CALLABLE, CHAR, decayed, INT, pointerTo, UNKNOWN, VOID, withoutReference, type Type } from '../types';
import type { Binder } from './binder';
import { bindCall, receiverType } from './calls';
import { bindAssignment, bindBinary, bindConditional, bindIndex, bindUnary, bindUpdate } from './operators';
import { prvalue, typedAs } from './typed';

const LITERAL_TYPES: Record<(Expression & { kind: 'literal' })['of'], Type> = {
  null: { kind: 'null' },
  number: INT,
  boolean: BOOL,
  character: CHAR,
  string: pointerTo(CHAR, true),
};

export function bindExpression(binder: Binder, expression: Expression): Typed {
  switch (expression.kind) {
    case 'name':
      return bindName(binder, expression, expression.name);
    case 'this':
      binder.useThis();
      return prvalue(pointerTo(binder.bound.owner ? ownType(binder.bound.owner) : UNKNOWN));
    case 'literal':
      return prvalue(LITERAL_TYPES[expression.of]);
    case 'parenthesized': {
      const { type, category } = binder.expression(expression.inner);
      return { type, category };
    }
    case 'member':
      return bindMember(binder, expression);
    case 'index':
      return bindIndex(binder, expression);
    case 'call':
      return bindCall(binder, expression);
    case 'unary':
      return bindUnary(binder, expression);
    case 'update':
      return bindUpdate(binder, expression);
    case 'binary':
      return bindBinary(binder, expression);
    case 'assign':
      return bindAssignment(binder, expression);
    case 'conditional':
      return bindConditional(binder, expression);
    case 'cast':
      binder.expression(expression.operand);
      return typedAs(binder, binder.typeOf(expression.type));
    case 'new':
      return bindNew(binder, expression);
    case 'delete':
      binder.expression(expression.operand);
      return prvalue(VOID);
    case 'list':
      for (const item of expression.items) binder.expression(item);
      return prvalue(UNKNOWN);
    case 'lambda':
      binder.lambda(expression);
      return prvalue(CALLABLE);
    case 'throw':
      if (expression.operand) binder.expression(expression.operand);
      return prvalue(VOID);
    case 'unevaluated':
      if (expression.operand) binder.unevaluated(expression.operand);
      return prvalue(INT);
    case 'opaque':
      binder.mention(expression, expression.mentions);
      return prvalue(UNKNOWN);
  }
}

function bindNew(binder: Binder, { placement, size, args, type, isArray }: Expression & { kind: 'new' }): Typed {
  for (const part of [...placement, ...(size ? [size] : []), ...(args?.items ?? [])]) binder.expression(part);
  const made = binder.typeOf(type);
  // `new Row` gives a pointer to the first element when `Row` is an array type.
  const isNamedArray = !isArray && made.kind === 'array';
  return isNamedArray ? { ...prvalue(decayed(made)), isNamedArray } : prvalue(pointerTo(made));
}

function bindName(binder: Binder, expression: Expression, name: Name): Typed {
  const local = name.parts.length === 1 && !name.global ? binder.useLocal(lastPart(name).text) : undefined;
  if (local) {
    local.uses.push(expression);
    return { type: binder.completed(withoutReference(local.type)), category: 'lvalue', meaning: { kind: 'local', local } };
  }
  const typed = bindEntity(binder, binder.program.names.resolve(name, binder.scope)) ?? bindLibraryValue(binder, name);
  if (!typed || typed.meaning?.kind === 'field') binder.useThis();
  if (typed) return typed;
  const { text } = lastPart(name);
  // `Qt::AlignLeft` and its like are enumerators.
  const isScopedConstant = name.parts.length > 1 && /^[A-Z]/.test(text);
  if (isScopedConstant || followsConvention('constant', text)) return { ...prvalue(UNKNOWN), meaning: { kind: 'constant', id: text } };
  return { type: UNKNOWN, category: 'lvalue', meaning: { kind: 'unresolved', name: nameText(name) } };
}

function bindLibraryValue(binder: Binder, name: Name): Typed | undefined {
  const row = binder.program.names.outOfViewNames(name, binder.scope).map(valueRowOf).find(Boolean);
  const id = lastPart(name).text;
  if (row === 'no-value') return { ...prvalue(LITERAL_TYPES.null), meaning: { kind: 'constant', id, value: 0 } };
  if (row === 'no-handle') return { ...prvalue(INT), meaning: { kind: 'constant', id, value: -1 } };
  return row && { type: libraryType(row.object) ?? UNKNOWN, category: 'lvalue', meaning: { kind: 'unresolved', name: nameText(name) } };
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
      return { ...prvalue(type), meaning: { kind: 'constant', id, value: initial?.kind === 'literal' ? initial.value : undefined } };
    }
    case 'enumerator':
      return { ...prvalue(INT), meaning: { kind: 'constant', id: entity.name, value: entity.value } };
    case 'function':
      return { ...prvalue(UNKNOWN), meaning: { kind: 'function', overloads: entities.filter((other) => other.kind === 'function') } };
    default:
      return undefined;
  }
}

function bindMember(binder: Binder, { object, arrow, name }: Expression & { kind: 'member' }): Typed {
  const owner = receiverType(binder, object, arrow);
  const { text } = lastPart(name);
  const found = owner.kind === 'class' ? bindEntity(binder, binder.program.names.member(owner, text)) : undefined;
  const type = owner.kind !== 'pair' ? UNKNOWN : text === 'first' ? owner.first : owner.second;
  return found ?? { type: binder.completed(withoutReference(type)), category: 'lvalue', meaning: { kind: 'field', name: text } };
}
