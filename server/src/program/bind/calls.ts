/** What a call expression calls. */
import { isCommonWord, isLibraryNamespace } from '../../library/lookup';
import type { FunctionRow } from '../../library/rows';
import type { Expression, Name } from '../../syntax/tree';
import { lastPart, nameText, withoutParentheses } from '../../syntax/walk';
import type { Receiver, Typed } from '../bound';
import { isFullyInView, isVirtual, roleOf } from '../classes';
import { ownType, type Resolution } from '../names';
import { possibleOverloads, resultOf } from '../overloads';
import type { FunctionInfo } from '../symbols';
import { describeType, pointeeOf, UNKNOWN, VOID, type Type } from '../types';
import type { Binder } from './binder';
import { bindLibraryCall, bindLibraryMethod, libraryFunction, libraryMethod } from './library-calls';
import { bindContainerMember, bindIteratorMember, bindSmartMember, bindViewMember } from './library-members';
import { madeBy } from './makers';
import { externalCall, typedAs, unknownCall } from './typed';

/** The parts of a call that every way of binding it needs. */
export interface Invocation {
  name: string;
  receiver: Receiver;
  args: Expression[];
  typeArgs: Type[];
}

const SELF: Receiver = { arrow: true };

/** A chain of `operator->` is rarely longer, and may be circular in broken code. */
const MAX_ARROWS = 3;

/** The type of the object that `object.` or `object->` reaches. */
export function receiverType(binder: Binder, object: Expression, arrow: boolean): Type {
  let { type } = binder.expression(object);
  if (!arrow) return type;
  const call: Invocation = { name: 'operator->', receiver: { object, arrow: false }, args: [], typeArgs: [] };
  for (let count = 0; count < MAX_ARROWS && (type.kind === 'class' || type.kind === 'container'); count++)
    type = bindMethod(binder, type, call).type;
  return binder.completed(pointeeOf(type) ?? UNKNOWN);
}

export function bindCall(binder: Binder, expression: Expression & { kind: 'call' }): Typed {
  const args = expression.args.items;
  const callee = withoutParentheses(expression.callee);
  if (callee.kind === 'member') binder.expression(callee.object);
  for (const arg of args) binder.expression(arg);
  const isLocal = callee.kind === 'name' && callee.name.parts.length === 1 && binder.useLocal(nameText(callee.name));
  const direct =
    callee.kind === 'member'
      ? bindMemberCall(binder, callee, args)
      : callee.kind === 'name' && !isLocal && bindNamedCall(binder, callee.name, args, expression.args.braced);
  if (direct) return direct;
  const { type } = binder.expression(expression.callee);
  if (type.kind !== 'class') return unknownCall('operator()', args, { callee: expression.callee });
  return bindMethod(binder, type, { name: 'operator()', receiver: { object: expression.callee, arrow: false }, args, typeArgs: [] });
}

function invocationOf(binder: Binder, name: Name, receiver: Receiver, args: Expression[]): Invocation {
  const part = lastPart(name);
  return { name: part.text, receiver, args, typeArgs: (part.args ?? []).map((arg) => binder.typeOf(arg)) };
}

/** Nothing where the member is data, which is then called as a value. */
function bindMemberCall(binder: Binder, { object, arrow, name }: Expression & { kind: 'member' }, args: Expression[]): Typed | undefined {
  const { names } = binder.program;
  const owner = receiverType(binder, object, arrow);
  const call = invocationOf(binder, name, { object, arrow }, args);
  if (name.parts.length > 1 && !call.name.startsWith('~'))
    return (
      bindDeclared(binder, names.resolve(name, binder.scope), call, false) ?? unknownCall(call.name, args, { receiver: call.receiver })
    );
  const isData =
    owner.kind === 'pair' ? call.name !== 'swap' : owner.kind === 'class' && names.member(owner, call.name).entities[0]?.kind === 'field';
  return isData ? undefined : bindMethod(binder, owner, call);
}

/** Inside a class that is not wholly in view, a name that we cannot settle may be one of its methods. */
function mayBeUnseenMethod({ program, bound }: Binder, name: Name, qualifier: string): boolean {
  if (name.global || isLibraryNamespace(qualifier) || roleOf(program, bound.fn) === 'function') return false;
  return !bound.owner || !isFullyInView(program, bound.owner);
}

/** A prototype of a C function, such as old code writes for itself, is still the library's. */
function onlyRepeatsPrototype({ program }: Binder, functions: readonly FunctionInfo[]): boolean {
  return functions.every((fn) => fn.scope.path === '' && !isCommonWord(fn.name) && !program.definitionOf(fn));
}

function bindNamedCall(binder: Binder, name: Name, args: Expression[], braced: boolean): Typed | undefined {
  const { program, scope, bound } = binder;
  const part = lastPart(name);
  const found = program.names.resolve(name, scope);
  if (found.entities.some(({ kind }) => kind === 'field' || kind === 'global')) return undefined;
  const functions = found.entities.filter((entity) => entity.kind === 'function');
  if (functions.length === 0) {
    const isType = braced || /^(un)?signed /.test(part.text);
    const type = program.names.asType(found, part, scope) ?? (isType ? program.names.namedType(name, scope) : undefined);
    if (type) return typedAs(binder, type, { kind: 'construct', type, braced, args });
  }
  if (part.text.startsWith('~') && bound.owner)
    return typedAs(binder, VOID, { kind: 'destructor', type: ownType(bound.owner), receiver: SELF, args });
  return bindFunctionCall(binder, name, found, functions, invocationOf(binder, name, SELF, args));
}

/** A method that the enclosing class has from a library's. */
function inheritedRow(binder: Binder, { name, args }: Invocation): FunctionRow | undefined {
  const { owner, fn } = binder.bound;
  return owner && roleOf(binder.program, fn) !== 'function' ? libraryMethod(binder, ownType(owner), name, args.length) : undefined;
}

function bindFunctionCall(binder: Binder, name: Name, found: Resolution, functions: readonly FunctionInfo[], call: Invocation): Typed {
  const { program, bound } = binder;
  const { args } = call;
  const qualifier = name.parts
    .slice(0, -1)
    .map(({ text }) => text)
    .join('::');
  const mayBeMethod = functions.length === 0 && mayBeUnseenMethod(binder, name, qualifier);
  const inherited = functions.length === 0 && !name.global ? inheritedRow(binder, call) : undefined;
  const known = found.through || inherited ? undefined : libraryFunction(binder, name, args, mayBeMethod && qualifier === '');
  const fromLibrary = (): Typed | undefined => known && bindLibraryCall(binder, known.row, known.qualified, name, args);
  // The tables also stand in for a copy of the library that the project carries.
  const isLibrarys = known && (isLibraryNamespace(qualifier) || onlyRepeatsPrototype(binder, functions));
  const made = isLibrarys ? undefined : madeBy(program, functions, call.typeArgs);
  if (made) return typedAs(binder, made, { kind: 'make', type: { ...made, to: binder.completed(made.to) }, args });
  const settled = (isLibrarys ? fromLibrary() : undefined) ?? bindDeclared(binder, found, call, qualifier === '');
  if (settled) return settled;
  // No overload in view fits, so the arguments may bring in the standard's.
  const byArguments = known?.qualified.startsWith('std::') && functions.length > 0 ? fromLibrary() : undefined;
  if (byArguments) return byArguments;
  const isMethod = mayBeMethod || Boolean(inherited) || (found.through !== undefined && roleOf(program, bound.fn) !== 'function');
  if (isMethod) binder.useThis();
  if (inherited && bound.owner) return bindLibraryMethod(binder, inherited, ownType(bound.owner), call.name, SELF, args);
  return unknownCall(call.name, args, { qualifier, receiver: isMethod ? SELF : undefined, isInView: functions.length > 0 });
}

/** A call of one of the functions in `found`; nothing when none of them fits. */
export function bindDeclared(binder: Binder, found: Resolution, call: Invocation, dispatches: boolean): Typed | undefined {
  const { program } = binder;
  const { name, receiver, args, typeArgs } = call;
  const typedArgs = args.map((arg) => binder.expression(arg));
  const overloads = found.entities.filter((entity) => entity.kind === 'function').filter((fn) => fn.name === name);
  const possible = possibleOverloads(program, overloads, typedArgs, found.through, typeArgs);
  const [fn] = possible;
  if (!fn) return undefined;
  const isMethod = possible.some(({ scope, declaration }) => scope.owner !== undefined && !declaration.isStatic);
  if (isMethod && !receiver.object) binder.useThis();
  const results = possible.map((overload) => resultOf(program, overload, typeArgs, typedArgs, found.through));
  const [returns = UNKNOWN] = results;
  if (possible.length === 1 && !program.isSpecialisedApart(fn, binder.scope.file)) {
    const dispatch = isMethod && dispatches && isVirtual(program, fn);
    return typedAs(binder, returns, {
      kind: 'function',
      fn,
      receiver: isMethod ? receiver : undefined,
      isVirtual: dispatch,
      returns,
      args,
    });
  }
  const agree = results.every((result) => describeType(result) === describeType(returns));
  return typedAs(
    binder,
    agree ? returns : UNKNOWN,
    externalCall(name, args, { receiver: isMethod ? receiver : undefined, isInView: true }),
  );
}

export function bindMethod(binder: Binder, owner: Type, call: Invocation): Typed {
  const { name, receiver, args, typeArgs } = call;
  if (name.startsWith('~')) return typedAs(binder, VOID, { kind: 'destructor', type: owner, receiver, args });
  if (owner.kind === 'smart') return bindSmartMember(binder, owner, name, receiver, args);
  if (owner.kind === 'container') return bindContainerMember(binder, owner, name, receiver, args, typeArgs);
  if (owner.kind === 'iterator') return bindIteratorMember(binder, owner.container, name, receiver, args);
  if (owner.kind === 'view') return bindViewMember(binder, owner, name, receiver, args);
  const found = owner.kind === 'class' ? binder.program.names.member(owner, name) : undefined;
  if (found && found.entities.length > 0)
    return bindDeclared(binder, found, call, true) ?? unknownCall(name, args, { receiver, isInView: true });
  const row = libraryMethod(binder, owner, name, args.length);
  return row ? bindLibraryMethod(binder, row, owner, name, receiver, args) : unknownCall(name, args, { receiver });
}
