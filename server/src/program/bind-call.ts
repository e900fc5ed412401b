import type { Expression, Name } from '../syntax/tree';
import { lastPart, nameText, withoutParentheses } from '../syntax/walk';
import type { Binder } from './bind';
import type { Call, Receiver, Typed } from './bound';
import { isVirtual, roleOf } from './classes';
import { containerResult, containerRole, libraryResult, madeType, smartResult, smartRole } from './known-calls';
import { isLibraryNamespace, smartType } from './known-types';
import { ownType, type Resolution } from './names';
import { chooseOverload, resultOf } from './overloads';
import { CHAR, describeType, pointeeOf, pointerTo, UNKNOWN, VOID, withoutReference, type Type } from './types';

/** The result of a call or a cast whose declared type may be a reference. */
export function typedAs(binder: Binder, declared: Type, call?: Call): Typed {
  const category = declared.kind !== 'reference' ? 'value' : declared.rvalue ? 'expiring' : 'lvalue';
  return { type: binder.completed(withoutReference(declared)), category, call };
}

/** The type of the object that `object.` or `object->` reaches. */
export function receiverType(binder: Binder, object: Expression, arrow: boolean): Type {
  const { type } = binder.expression(object);
  if (!arrow) return type;
  const forwarded = type.kind === 'class' ? bindOperator(binder, '->', object, [])?.type : undefined;
  return binder.completed(pointeeOf(forwarded ?? type) ?? UNKNOWN);
}

/** An operator that a class or a container overloads; nothing for the built-in ones. */
export function bindOperator(binder: Binder, operator: string, object: Expression, args: Expression[]): Typed | undefined {
  const { type } = binder.expression(object);
  const name = `operator${operator}`;
  const receiver = { object, arrow: false };
  if (type.kind === 'class' || (type.kind === 'container' && operator !== '<<')) return bindMethod(binder, type, name, receiver, args, []);
  if (type.kind !== 'container') return undefined;
  return { type, category: 'lvalue', call: { kind: 'container', role: 'append', name, type, receiver, args } };
}

/** A binary operator that is no member, found by an operand of exactly its parameter's class. */
export function bindFreeOperator(binder: Binder, operator: string, left: Expression, right: Expression): Typed | undefined {
  const { program, scope } = binder;
  const name = `operator${operator}`;
  const types = [binder.expression(left).type, binder.expression(right).type];
  if (
    !types.some(({ kind }) => kind === 'class') ||
    (types[0]?.kind === 'class' && program.names.member(types[0], name).entities.length > 0)
  )
    return undefined;
  const entities = program
    .viewOf(scope.file)
    .named(name)
    .map(({ entity }) => entity)
    .filter(
      (entity) =>
        entity.kind === 'function' &&
        program
          .signatureOf(entity)
          .parameters.some(
            (parameter, index) => parameter.kind === 'class' && describeType(parameter) === describeType(types[index] ?? UNKNOWN),
          ),
    );
  return bindFunction(binder, { entities }, name, { arrow: false }, [left, right], [], false);
}

export function bindCall(binder: Binder, expression: Expression & { kind: 'call' }): Typed {
  const args = expression.args.items;
  const callee = withoutParentheses(expression.callee);
  if (callee.kind === 'member') binder.expression(callee.object);
  for (const arg of args) binder.expression(arg);
  const typeArgs =
    callee.kind === 'name' || callee.kind === 'member' ? (lastPart(callee.name).args ?? []).map((arg) => binder.typeOf(arg)) : [];
  if (callee.kind === 'member') {
    const owner = receiverType(binder, callee.object, callee.arrow);
    const name = lastPart(callee.name).text;
    const isData =
      owner.kind === 'pair' || (owner.kind === 'class' && binder.program.names.member(owner, name).entities[0]?.kind === 'field');
    const base = callee.name.parts.length > 1 && !name.startsWith('~');
    const receiver = { object: callee.object, arrow: callee.arrow };
    if (base)
      return (
        bindFunction(binder, binder.program.names.resolve(callee.name, binder.scope), name, receiver, args, typeArgs, false) ??
        external(name, args, receiver)
      );
    if (!isData) return bindMethod(binder, owner, name, receiver, args, typeArgs);
  } else if (callee.kind === 'name' && !(callee.name.parts.length === 1 && binder.useLocal(nameText(callee.name)))) {
    const named = bindNamedCall(binder, callee.name, args, typeArgs, expression.args.braced);
    if (named) return named;
  }
  if (binder.expression(expression.callee).type.kind === 'class')
    return bindOperator(binder, '()', expression.callee, args) ?? external('operator()', args);
  return {
    type: UNKNOWN,
    category: 'value',
    call: { kind: 'external', name: 'operator()', qualifier: '', callee: expression.callee, args },
  };
}

function external(name: string, args: Expression[], receiver?: Receiver): Typed {
  return { type: UNKNOWN, category: 'value', call: { kind: 'external', name, qualifier: '', receiver, args } };
}

function bindNamedCall(binder: Binder, name: Name, args: Expression[], typeArgs: Type[], braced: boolean): Typed | undefined {
  const { program, scope, bound } = binder;
  const part = lastPart(name);
  const qualifier = name.parts
    .slice(0, -1)
    .map(({ text }) => text)
    .join('::');
  const found = program.names.resolve(name, scope);
  const made = madeType(part.text, qualifier, typeArgs);
  if (made) return typedAs(binder, made, { kind: 'make', type: { ...made, to: binder.completed(made.to) }, args });
  if (found.entities.some(({ kind }) => kind === 'field' || kind === 'global')) return undefined;
  const isFunction = found.entities.some(({ kind }) => kind === 'function');
  const type = isFunction
    ? undefined
    : (program.names.asType(found, part, scope) ??
      (braced || /^(un)?signed /.test(part.text) ? program.names.namedType(name, scope) : undefined));
  if (type) return typedAs(binder, type, { kind: 'construct', type, braced, args });
  if (part.text.startsWith('~') && bound.owner)
    return typedAs(binder, VOID, { kind: 'destructor', type: ownType(bound.owner), receiver: { arrow: true }, args });

  const [first] = args;
  const fromLibrary = (!isFunction && qualifier === '') || isLibraryNamespace(qualifier);
  if (fromLibrary && first && args.length === 1 && /^(move|forward|qMove|qAsConst|as_const)$/.test(part.text)) {
    const moved = binder.expression(first);
    const keeps = /const/i.test(part.text) || moved.category === 'value';
    return { type: moved.type, category: keeps ? moved.category : 'expiring', call: { kind: 'move', args } };
  }
  const self: Receiver = { arrow: true };
  const visible = bindFunction(binder, found, part.text, self, args, typeArgs, qualifier === '');
  if (visible) return visible;
  const qtShared = name.parts.at(-2);
  if (qtShared?.text === 'QSharedPointer' && part.text === 'create') {
    const type = smartType(
      'shared',
      'QSharedPointer',
      'qt',
      (qtShared.args ?? []).map((arg) => binder.typeOf(arg)),
    );
    return typedAs(binder, type, { kind: 'make', type, args });
  }
  if (bound.owner && /^(shared|weak)_from_this$/.test(part.text))
    return bindMethod(binder, ownType(bound.owner), part.text, self, args, []);
  const result = fromLibrary
    ? libraryResult(
        part.text,
        typeArgs,
        args.map((arg) => binder.expression(arg).type),
      )
    : UNKNOWN;
  // Inside a class, a name that we cannot settle may be one of its methods.
  const mayBeMethod =
    !isLibraryNamespace(qualifier) &&
    !name.global &&
    roleOf(program, bound.fn) !== 'function' &&
    (found.through !== undefined || (!isFunction && (!bound.owner || bound.owner.isPartial || bound.owner.declaration.bases.length > 0)));
  if (mayBeMethod) binder.useThis();
  return typedAs(binder, result, {
    kind: 'external',
    name: part.text,
    qualifier: isFunction && qualifier === '' ? scope.path || '::' : qualifier,
    receiver: mayBeMethod ? self : undefined,
    args,
  });
}

function bindFunction(
  binder: Binder,
  found: Resolution,
  name: string,
  receiver: Receiver,
  args: Expression[],
  typeArgs: Type[],
  dispatches: boolean,
): Typed | undefined {
  const { program } = binder;
  const typedArgs = args.map((arg) => binder.expression(arg));
  const fn = chooseOverload(
    program,
    found.entities.filter((entity) => entity.kind === 'function'),
    typedArgs,
    found.through,
  );
  if (!fn || fn.name !== name) return undefined;
  const isMethod = fn.scope.owner !== undefined && !fn.declaration.isStatic;
  if (isMethod && !receiver.object) binder.useThis();
  const returns = resultOf(program, fn, typeArgs, typedArgs, found.through);
  return typedAs(binder, returns, {
    kind: 'function',
    fn,
    receiver: isMethod ? receiver : undefined,
    isVirtual: isMethod && dispatches && isVirtual(program, fn),
    returns,
    args,
  });
}

function bindMethod(binder: Binder, owner: Type, name: string, receiver: Receiver, args: Expression[], typeArgs: Type[]): Typed {
  if (name.startsWith('~')) return typedAs(binder, VOID, { kind: 'destructor', type: owner, receiver, args });
  if (owner.kind === 'smart') {
    const role = smartRole(name);
    if (role) return typedAs(binder, smartResult(owner, role), { kind: 'smart', role, name, type: owner, receiver, args });
  } else if (owner.kind === 'container') {
    const role = containerRole(owner, name);
    return typedAs(binder, containerResult(owner, role, name), { kind: 'container', role, name, type: owner, receiver, args });
  } else if (owner.kind === 'view' && /^(substr|subspan|first|last|data)$/.test(name)) {
    return { ...external(name, args, receiver), type: name === 'data' ? pointerTo(CHAR, true) : owner };
  } else if (owner.kind === 'class') {
    const found = binder.program.names.member(owner, name);
    const visible = bindFunction(binder, found, name, receiver, args, typeArgs, true);
    if (visible) return visible;
    const family = name === 'shared_from_this' ? 'shared' : name === 'weak_from_this' ? 'weak' : undefined;
    if (family) return { ...external(name, args, receiver), type: smartType(family, `${family}_ptr`, 'std', [owner]) };
  }
  return external(name, args, receiver);
}
