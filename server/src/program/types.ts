import type { ClassInfo } from './symbols';

export type SmartFamily = 'unique' | 'shared' | 'weak' | 'auto';

/** Containers are grouped by what invalidates their elements. */
export type ContainerFamily = 'vector' | 'string' | 'deque' | 'list' | 'tree' | 'hash' | 'array' | 'adaptor' | 'qt';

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
  /** Out of view. `isParameter` marks a template parameter. */
  | { kind: 'unknown'; name?: string; args?: Type[]; isParameter?: boolean }
  | { kind: 'void' }
  | { kind: 'scalar'; name: string }
  | { kind: 'null' }
  | { kind: 'pointer'; to: Type; toConst: boolean; isOwner?: boolean }
  | { kind: 'reference'; to: Type; toConst: boolean; rvalue: boolean }
  | { kind: 'array'; of: Type }
  | { kind: 'iterator'; container: ContainerType }
  | { kind: 'pair'; first: Type; second: Type }
  | { kind: 'view'; name: string }
  | { kind: 'callable' };

export const UNKNOWN: Type = { kind: 'unknown' };
export const VOID: Type = { kind: 'void' };
export const INT: Type = { kind: 'scalar', name: 'int' };
export const BOOL: Type = { kind: 'scalar', name: 'bool' };
export const CHAR: Type = { kind: 'scalar', name: 'char' };
export const CALLABLE: Type = { kind: 'callable' };
export const STRING: ContainerType = { kind: 'container', family: 'string', name: 'string', element: CHAR, isMap: false };

export function pointerTo(to: Type, toConst = false): Type {
  return { kind: 'pointer', to, toConst };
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
      return type.container.element;
    default:
      return undefined;
  }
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
    case 'reference':
      return { ...type, to: inner(type.to) };
    case 'smart': {
      const to = inner(type.to);
      return to.kind === 'array' ? { ...type, to: to.of, isArray: true } : { ...type, to };
    }
    case 'array':
      return { ...type, of: inner(type.of) };
    case 'container':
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
      return `${describeType(type.to)}*`;
    case 'reference':
      return `${describeType(type.to)}${type.rvalue ? '&&' : '&'}`;
    case 'array':
      return `${describeType(type.of)}[]`;
    case 'class':
      return applied(type.info.name, type.args);
    case 'smart':
      return `${type.name}<${describeType(type.to)}${type.isArray && type.origin === 'std' ? '[]' : ''}>`;
    case 'container':
      if (type.family === 'string') return type.name;
      return applied(type.name, type.isMap && type.element.kind === 'pair' ? [type.element.first, type.element.second] : [type.element]);
    case 'iterator':
      return `${describeType(type.container)}::iterator`;
    case 'pair':
      return applied('pair', [type.first, type.second]);
    case 'callable':
      return 'function';
  }
}
