/** Calls of the methods of smart pointers, containers and views. */
import { SMART_MEMBERS, VIEW_MEMBERS } from '../../library/classes/containers';
import type { MemberRow, SmartRole } from '../../library/rows';
import type { Expression } from '../../syntax/tree';
import type { ContainerCall, Receiver, Typed } from '../bound';
import { libraryType } from '../library-types';
import {
  BOOL,
  INT,
  mappedType,
  partsOf,
  pointerTo,
  referenceTo,
  STRING,
  UNKNOWN,
  VOID,
  type ContainerType,
  type SmartType,
  type Type,
  type ViewType,
} from '../types';
import type { Binder } from './binder';
import { externalCall, typedAs, unknownCall } from './typed';

const UNLISTED: MemberRow = { role: 'other', returns: 'unknown' };

function smartResult(type: SmartType, role: SmartRole, name: string): Type {
  switch (role) {
    case 'get':
    case 'release':
      return pointerTo(type.to);
    case 'lock':
      return { ...type, family: 'shared', name: type.origin === 'qt' ? 'QSharedPointer' : 'shared_ptr' };
    case 'expired':
      return BOOL;
    case 'query':
      return name === 'get_deleter' ? UNKNOWN : INT;
    case 'reset':
    case 'swap':
      return VOID;
  }
}

export function bindSmartMember(binder: Binder, type: SmartType, name: string, receiver: Receiver, args: Expression[]): Typed {
  const role = SMART_MEMBERS.get(name);
  if (!role) return unknownCall(name, args, { receiver });
  return typedAs(binder, smartResult(type, role, name), { kind: 'smart', role, name, type, receiver, args });
}

/** `alternative` stands in for the element of a `variant`. */
export function memberResult(type: ContainerType, { returns }: MemberRow, alternative?: Type): Type {
  const iterator: Type = { kind: 'iterator', container: type };
  const element = alternative ?? mappedType(type);
  if (typeof returns !== 'string') return libraryType(returns.value) ?? UNKNOWN;
  switch (returns) {
    case 'void':
      return VOID;
    case 'number':
      return INT;
    case 'bool':
      return BOOL;
    case 'unknown':
      return UNKNOWN;
    case 'element':
      // The elements of a `vector<bool>` are bits, and have no address.
      return type.family === 'vector' && element.kind === 'scalar' && element.name === 'bool' ? UNKNOWN : referenceTo(element);
    case 'element-copy':
      return element;
    case 'iterator':
      return iterator;
    case 'inserted':
      return type.row.keys === 'unique' ? { kind: 'pair', first: iterator, second: BOOL } : iterator;
    case 'data':
    case 'const-data':
      return pointerTo(element, returns === 'const-data');
    case 'self':
      return referenceTo(type);
    case 'own-string':
      return referenceTo(STRING, true);
    case 'self-copy':
      return type;
  }
}

/** Some members give one thing for a position and another for a key. */
function forArguments(binder: Binder, type: ContainerType, member: MemberRow, args: readonly Expression[]): MemberRow {
  const [first] = args.map((arg) => binder.expression(arg).type.kind);
  if (!type.row.keys || first === undefined || type.family === 'qt') return member;
  if (member.role === 'erase' && first !== 'iterator') return { ...member, returns: first === 'unknown' ? 'unknown' : 'number' };
  if (member.returns !== 'inserted') return member;
  if (member.role === 'insert' && args.length === 1) return first === 'unknown' ? { ...member, returns: 'unknown' } : member;
  return first === 'iterator' ? { ...member, returns: 'unknown' } : member;
}

export function containerCall(
  binder: Binder,
  type: ContainerType,
  name: string,
  receiver: Receiver,
  args: Expression[],
): ContainerCall & { args: Expression[] } {
  const member = forArguments(binder, type, type.row.members.get(name) ?? UNLISTED, args);
  return { kind: 'container', role: member.role, member, name, type, receiver, args };
}

export function bindContainerMember(
  binder: Binder,
  type: ContainerType,
  name: string,
  receiver: Receiver,
  args: Expression[],
  typeArgs: Type[],
): Typed {
  const call = containerCall(binder, type, name, receiver, args);
  const [alternative] = type.row.element === 'any' ? typeArgs : [];
  return typedAs(binder, memberResult(type, call.member, alternative), { ...call, alternative });
}

export function bindViewMember(binder: Binder, type: ViewType, name: string, receiver: Receiver, args: Expression[]): Typed {
  const viewRole = VIEW_MEMBERS.get(name);
  const results = {
    part: type,
    position: pointerTo(type.element, type.of === 'text'),
    element: referenceTo(type.element),
    extent: INT,
    narrows: VOID,
    reads: INT,
  };
  return typedAs(binder, viewRole ? results[viewRole] : UNKNOWN, externalCall(name, args, { receiver, viewRole: viewRole ?? 'reads' }));
}

export function bindIteratorMember(binder: Binder, container: ContainerType, name: string, receiver: Receiver, args: Expression[]): Typed {
  const isQtMap = container.family === 'qt' && container.isMap;
  if (container.element.kind !== 'pair' || !isQtMap || (name !== 'key' && name !== 'value')) return unknownCall(name, args, { receiver });
  const part = partsOf(container.element)[name === 'key' ? 0 : 1];
  return typedAs(binder, referenceTo(part?.type ?? UNKNOWN), externalCall(name, args, { receiver, part }));
}
