import { STRING_ROW } from '../library/classes/containers';
import type { ContainerFamily, ContainerRow, OpaqueRow, SmartFamily } from '../library/rows';
import type { ClassInfo } from './symbols';

export interface SmartType {
  kind: 'smart';
  family: SmartFamily;
  /** As the library spells it: `unique_ptr`, `scoped_array`, `QSharedPointer`. */
  name: string;
  origin: 'std' | 'boost' | 'qt' | 'project';
  to: Type;
  isArray: boolean;
  deleter?: Type;
}

export interface ContainerType {
  kind: 'container';
  family: ContainerFamily;
  name: string;
  /** A map's element is a pair. */
  element: Type;
  isMap: boolean;
  row: ContainerRow;
  /** What a `variant` may hold. */
  alternatives?: Type[];
}

/** It refers to characters, to the elements of a range, or to one object, and owns none of them. */
export interface ViewType {
  kind: 'view';
  name: string;
  of: 'text' | 'elements' | 'object';
  element: Type;
}

/** A tuple of more than two parts has its `size`, and the rest of them as its `second`. */
export interface PairType {
  kind: 'pair';
  first: Type;
  second: Type;
  size?: number;
}

export interface ClassType {
  kind: 'class';
  info: ClassInfo;
  args: Type[];
}

export type Type =
  | SmartType
  | ContainerType
  | ClassType
  | ViewType
  | PairType
  /** Out of view. `isParameter` marks a template parameter, and `row` a class that the library tables know. */
  | { kind: 'unknown'; name?: string; args?: Type[]; isParameter?: boolean; row?: OpaqueRow }
  | { kind: 'void' }
  | { kind: 'scalar'; enumerators?: ReadonlyMap<string, unknown>; name: string }
  | { kind: 'null' }
  /** A descriptor or a `HANDLE` is followed as a pointer to what it names; `handle` is how its type is spelled. */
  | { kind: 'pointer'; to: Type; toConst: boolean; isOwner?: boolean; handle?: string }
  | { kind: 'reference'; to: Type; toConst: boolean; rvalue: boolean }
  | { kind: 'array'; of: Type }
  | { kind: 'iterator'; container: ContainerType }
  | { kind: 'callable' };

export const UNKNOWN: Type = { kind: 'unknown' };
export const VOID: Type = { kind: 'void' };
export const INT: Type = { kind: 'scalar', name: 'int' };
export const BOOL: Type = { kind: 'scalar', name: 'bool' };
export const CHAR: Type = { kind: 'scalar', name: 'char' };
export const CALLABLE: Type = { kind: 'callable' };
export const STRING: ContainerType = { kind: 'container', family: 'string', name: 'string', element: CHAR, isMap: false, row: STRING_ROW };

export function pointerTo(to: Type, toConst = false): Type {
  return { kind: 'pointer', to, toConst };
}

export function handleType(spelling: string): Type {
  return { kind: 'pointer', to: UNKNOWN, toConst: false, handle: spelling };
}

export function isHandle(type: Type): boolean {
  return type.kind === 'pointer' && type.handle !== undefined;
}

export function tupleOf(parts: readonly Type[]): Type {
  const [first, second, ...rest] = parts;
  if (!first || !second) return UNKNOWN;
  return rest.length === 0
    ? { kind: 'pair', first, second }
    : { kind: 'pair', first, second: tupleOf([second, ...rest]), size: parts.length };
}

export interface TuplePart {
  type: Type;
  /** The fields that lead to it. */
  path: ('first' | 'second')[];
}

export function partsOf({ first, second, size }: PairType): TuplePart[] {
  const rest: TuplePart[] = size && second.kind === 'pair' ? partsOf(second) : [{ type: second, path: [] }];
  return [{ type: first, path: ['first'] }, ...rest.map(({ type, path }): TuplePart => ({ type, path: ['second', ...path] }))];
}

export function referenceTo(to: Type, toConst = false): Type {
  return { kind: 'reference', to, toConst, rvalue: false };
}

export function withoutReference(type: Type): Type {
  return type.kind === 'reference' ? type.to : type;
}

export function decayed(type: Type): Type {
  return type.kind === 'array' ? pointerTo(type.of) : type;
}

/** What `*value` gives for the pointer-like types. */
export function pointeeOf(type: Type): Type | undefined {
  switch (type.kind) {
    case 'pointer':
    case 'smart':
      return type.to;
    case 'array':
      return type.of;
    case 'iterator':
      return yieldedBy(type.container);
    default:
      return undefined;
  }
}

/** What an iterator of the container points to. In a Qt map that is the value alone. */
export function yieldedBy(container: ContainerType): Type {
  return container.family === 'qt' ? mappedType(container) : container.element;
}

/** What `container[key]` gives. */
export function mappedType(container: ContainerType): Type {
  return container.isMap && container.element.kind === 'pair' ? container.element.second : container.element;
}

/** Whether values of the type are constructed, copied and destroyed in memory, where the others are plain values. */
export function isObjectType(type: Type): boolean {
  switch (type.kind) {
    case 'class':
    case 'smart':
    case 'container':
    case 'pair':
    case 'callable':
    case 'array':
      return true;
    default:
      return false;
  }
}

export function substitute(type: Type, names: readonly string[], args: readonly Type[]): Type {
  if (names.length === 0) return type;
  const inner = (part: Type): Type => substitute(part, names, args);
  switch (type.kind) {
    case 'unknown':
      return type.isParameter && type.name ? (args[names.indexOf(type.name)] ?? type) : type;
    case 'pointer':
      return { ...type, to: inner(type.to) };
    case 'reference': {
      const to = inner(type.to);
      return to.kind === 'reference' ? { ...to, rvalue: to.rvalue && type.rvalue } : { ...type, to };
    }
    case 'smart': {
      const to = inner(type.to);
      return to.kind === 'array' ? { ...type, to: to.of, isArray: true } : { ...type, to };
    }
    case 'array':
      return { ...type, of: inner(type.of) };
    case 'container':
      return { ...type, element: inner(type.element), alternatives: type.alternatives?.map(inner) };
    case 'view':
      return { ...type, element: inner(type.element) };
    case 'iterator':
      return { ...type, container: { ...type.container, element: inner(type.container.element) } };
    case 'pair':
      return { ...type, first: inner(type.first), second: inner(type.second) };
    case 'class':
      return type.args.length === 0 ? type : { ...type, args: type.args.map(inner) };
    default:
      return type;
  }
}

function templateArgumentsOf({ row, element, alternatives, isMap }: ContainerType): readonly Type[] {
  if (row.element) return alternatives ?? [];
  return isMap && element.kind === 'pair' ? [element.first, element.second] : [element];
}

/** A short spelling for people and for comparing signatures. It drops `const` and namespaces, so no fix may paste it. */
export function describeType(type: Type): string {
  const applied = (name: string, args: readonly Type[] = []): string =>
    args.length > 0 ? `${name}<${args.map(describeType).join(', ')}>` : name;
  switch (type.kind) {
    case 'unknown':
      return applied(type.name ?? 'auto', type.args);
    case 'void':
      return 'void';
    case 'null':
      return 'nullptr_t';
    case 'scalar':
    case 'view':
      return type.name;
    case 'pointer':
      return type.handle ?? `${describeType(type.to)}*`;
    case 'reference':
      return `${describeType(type.to)}${type.rvalue ? '&&' : '&'}`;
    case 'array':
      return `${describeType(type.of)}[]`;
    case 'class':
      return applied(type.info.name, type.args);
    case 'smart':
      return `${type.name}<${describeType(type.to)}${type.isArray && type.origin === 'std' ? '[]' : ''}>`;
    case 'container':
      return applied(type.name, templateArgumentsOf(type));
    case 'iterator':
      return `${describeType(type.container)}::iterator`;
    case 'pair':
      return applied(
        type.size ? 'tuple' : 'pair',
        partsOf(type).map((part) => part.type),
      );
    case 'callable':
      return 'function';
  }
}
