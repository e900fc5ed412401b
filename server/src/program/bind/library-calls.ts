/** Calls that a row of the library's function tables answers. */
import { acceptsCount, functionRowOf, isCommonWord } from '../../library/lookup';
import type { FunctionRow, MemberRow, ResultType } from '../../library/rows';
import type { Expression, Name, TypeSyntax } from '../../syntax/tree';
import { lastPart, textOf } from '../../syntax/walk';
import type { ContainerCall, ExternalCall, Receiver, Typed } from '../bound';
import { libraryType, smartType } from '../library-types';
import {
  BOOL,
  CALLABLE,
  CHAR,
  decayed,
  describeType,
  INT,
  partsOf,
  pointerTo,
  referenceTo,
  tupleOf,
  UNKNOWN,
  VOID,
  withoutReference,
  type ContainerType,
  type Type,
} from '../types';
import type { Binder } from './binder';
import { containerCall, memberResult } from './library-members';
import { externalCall, typedAs } from './typed';

const FIXED_RESULTS: Partial<Record<ResultType & string, Type>> = {
  void: VOID,
  number: INT,
  descriptor: INT,
  bool: BOOL,
  text: pointerTo(CHAR),
  'const-text': pointerTo(CHAR, true),
  bytes: pointerTo(VOID),
  callable: CALLABLE,
};

interface Given {
  args: readonly Type[];
  typeArgs: readonly Type[];
  receiver?: Type;
}

function positionIn(range: Type): Type {
  if (range.kind === 'container') return { kind: 'iterator', container: range };
  return range.kind === 'iterator' || range.kind === 'pointer' || range.kind === 'array' ? decayed(range) : UNKNOWN;
}

/** `std::min` takes and gives references only where its arguments have one type, as they stand. */
function sharedReference({ args: [first = UNKNOWN, second = UNKNOWN], typeArgs }: Given): Type {
  const isAlike = first.kind === second.kind && (first.kind === 'scalar' || describeType(first) === describeType(second));
  if (!isAlike || first.kind === 'unknown' || first.kind === 'array') return UNKNOWN;
  return typeArgs.every(({ kind }) => kind === first.kind) ? referenceTo(first, true) : UNKNOWN;
}

function resultType(returns: ResultType | undefined, given: Given): Type {
  if (returns === undefined) return UNKNOWN;
  if (typeof returns === 'string') return FIXED_RESULTS[returns] ?? dependentResult(returns, given);
  return 'value' in returns ? (libraryType(returns.value) ?? UNKNOWN) : pointerTo({ kind: 'unknown', name: returns.pointer });
}

function dependentResult(returns: ResultType & string, given: Given): Type {
  const [first = UNKNOWN] = given.args;
  const [typeArgument = UNKNOWN] = given.typeArgs;
  switch (returns) {
    case 'receiver':
      return given.receiver?.kind === 'unknown' ? given.receiver : UNKNOWN;
    case 'first':
      return decayed(first);
    case 'first-reference':
      return sharedReference(given);
    case 'first-pointer':
      return pointerTo(first);
    case 'position':
      return positionIn(first);
    case 'type-argument':
      return typeArgument;
    case 'cast-owner':
      return first.kind === 'smart' ? { ...first, to: typeArgument } : UNKNOWN;
    case 'tuple':
      return tupleOf(given.args.map(decayed));
    case 'tuple-of-references':
      return tupleOf(given.args.map((arg) => referenceTo(arg, true)));
    case 'optional-of-first':
      return libraryType('std::optional', [given.typeArgs[0] ?? decayed(first)]) ?? UNKNOWN;
    case 'wrapper':
      return first.kind === 'view' && first.of === 'object' ? UNKNOWN : (libraryType('std::reference_wrapper', [first]) ?? UNKNOWN);
    default:
      return UNKNOWN;
  }
}

/** The row of a function that is named where nothing in view answers to the name. */
export function libraryFunction(
  binder: Binder,
  name: Name,
  args: readonly Expression[],
  mayBeMethod: boolean,
): { row: FunctionRow; qualified: string } | undefined {
  const types = args.map((arg) => binder.expression(arg).type);
  const rows = binder.program.names.outOfViewNames(name, binder.scope).flatMap((qualified) => {
    const row = functionRowOf(qualified, args.length);
    return row ? [{ row, qualified }] : [];
  });
  // `bind` and `getline` are both C's and the standard's, and C's take a number or a plain pointer first.
  const [first = UNKNOWN] = types;
  const looksLikeC = first.kind === 'scalar' || (first.kind === 'pointer' && first.to.kind !== 'unknown');
  const found = looksLikeC ? rows[0] : rows.at(-1);
  if (!found || !mayBeMethod || !isCommonWord(lastPart(name).text)) return found;
  const takesLibraryType = first.kind === 'iterator' || (found.row.does !== undefined && first.kind === 'smart');
  return found.qualified.includes('::') && (takesLibraryType || (found.row.does === 'moves' && first.kind === 'container'))
    ? found
    : undefined;
}

/** A method that an object has from a library class: its own, or a base of its class. */
export function libraryMethod(binder: Binder, owner: Type, name: string, count: number): FunctionRow | undefined {
  for (const type of owner.kind === 'class' ? binder.program.names.unseenBasesOf(owner.info) : [owner]) {
    const row = type.kind === 'unknown' ? type.row?.methods.get(name) : undefined;
    if (row && acceptsCount(row, count)) return row;
  }
  return undefined;
}

export function bindLibraryMethod(
  binder: Binder,
  row: FunctionRow,
  owner: Type,
  name: string,
  receiver: Receiver,
  args: Expression[],
): Typed {
  const family = row.does === 'shares-this' ? 'shared' : row.does === 'observes-this' ? 'weak' : undefined;
  const returns = family
    ? smartType(family, `${family}_ptr`, 'std', [owner])
    : resultType(row.returns, { args: args.map((arg) => binder.expression(arg).type), typeArgs: [], receiver: owner });
  return typedAs(binder, returns, externalCall(name, args, { receiver, row }));
}

/** Nothing where the arguments show that the row is not about this call. */
export function bindLibraryCall(binder: Binder, row: FunctionRow, qualified: string, name: Name, args: Expression[]): Typed | undefined {
  const { text, args: written = [] } = lastPart(name);
  const typeArgs = written.map((arg) => binder.typeOf(arg));
  const call: Partial<ExternalCall> = { qualifier: qualified.slice(0, Math.max(0, qualified.lastIndexOf('::'))), row };
  const [first] = args;
  switch (row.does) {
    case 'moves':
    case 'adds-const':
      return first && bindMove(binder.expression(first), row, typeArgs, args);
    case 'makes-unique':
    case 'makes-shared':
      return bindMake(binder, row, qualified, name, args);
    case 'selects':
    case 'selects-if':
      return first && written[0] && bindSelection(binder, externalCall(text, args, call), first, written[0]);
    default:
  }
  if (row.asMember) return first && bindAsMember(binder, row.asMember, text, args, call);
  const given = { args: args.map((arg) => binder.expression(arg).type), typeArgs };
  return typedAs(binder, resultType(row.returns, given), externalCall(text, args, call));
}

function bindMove(moved: Typed, row: FunctionRow, [written]: readonly Type[], args: Expression[]): Typed {
  // `std::forward<T&>` forwards an lvalue.
  const keeps = row.does === 'adds-const' || moved.category === 'value' || (written?.kind === 'reference' && !written.rvalue);
  return { type: moved.type, category: keeps ? moved.category : 'expiring', call: { kind: 'move', args } };
}

function bindMake(binder: Binder, row: FunctionRow, qualified: string, name: Name, args: Expression[]): Typed | undefined {
  const origin = qualified.startsWith('Q') ? 'qt' : qualified.startsWith('boost') ? 'boost' : 'std';
  const [made] = (origin === 'qt' ? name.parts.at(-2) : lastPart(name))?.args ?? [];
  if (!made) return undefined;
  const family = row.does === 'makes-unique' ? 'unique' : 'shared';
  const type = smartType(family, origin === 'qt' ? 'QSharedPointer' : `${family}_ptr`, origin, [binder.typeOf(made)]);
  return typedAs(binder, type, { kind: 'make', type: { ...type, to: binder.completed(type.to) }, args });
}

function bindAsMember(binder: Binder, member: string, name: string, args: Expression[], call: Partial<ExternalCall>): Typed | undefined {
  const [object, ...rest] = args;
  const type = object && binder.expression(object).type;
  if (type?.kind !== 'container') return undefined;
  const receiver = { object, arrow: false };
  const asMember = member.startsWith('remove')
    ? withMember(type, name, receiver, { role: type.family === 'string' ? 'trim-text' : 'remove', returns: 'number' }, rest)
    : containerCall(binder, type, member, receiver, rest);
  return typedAs(binder, memberResult(type, asMember.member), externalCall(name, args, { ...call, asMember }));
}

function withMember(
  type: ContainerType,
  name: string,
  receiver: Receiver,
  member: MemberRow,
  args: Expression[] = [],
): ContainerCall & { args: Expression[] } {
  return { kind: 'container', role: member.role, member, name, type, receiver, args };
}

/** Among `options`, the position that a template argument gives by number or by type. */
function positionOf(binder: Binder, which: TypeSyntax, options: readonly Type[]): number {
  const text = textOf(which);
  if (/^\d+$/.test(text)) return Number(text);
  const wanted = binder.typeOf(which);
  return wanted === UNKNOWN ? -1 : options.findIndex((option) => describeType(option) === describeType(wanted));
}

/** `std::get`, `std::get_if` and `any_cast`. */
function bindSelection(binder: Binder, call: Typed['call'], holder: Expression, which: TypeSyntax): Typed | undefined {
  if (call?.kind !== 'external') return undefined;
  const { type: given } = binder.expression(holder);
  if (given.kind === 'pair') {
    const parts = partsOf(given);
    const part =
      parts[
        positionOf(
          binder,
          which,
          parts.map(({ type }) => type),
        )
      ];
    return part && typedAs(binder, referenceTo(withoutReference(part.type)), { ...call, part });
  }
  const arrow = given.kind === 'pointer';
  const type = arrow ? given.to : given;
  if (type.kind !== 'container' || type.row.element !== 'any') return undefined;
  const asked = type.alternatives ? type.alternatives[positionOf(binder, which, type.alternatives)] : binder.typeOf(which);
  if (!asked) return undefined;
  // `any_cast<T>` of an object copies.
  const copies = !type.alternatives && !arrow && asked.kind !== 'reference';
  const member: MemberRow = { role: 'content', returns: arrow ? 'data' : copies ? 'element-copy' : 'element' };
  const alternative = withoutReference(asked);
  const asMember = { ...withMember(type, call.name, { object: holder, arrow }, member), alternative };
  return typedAs(binder, memberResult(type, member, alternative), { ...call, asMember });
}
