/** Turns the library's class rows, and the classes that a configuration names, into types. */
import { classRowOf, isScalarName } from '../library/lookup';
import type { ClassRow, ContainerRow, SmartFamily } from '../library/rows';
import type { Vocabulary } from './host';
import { CALLABLE, CHAR, handleType, STRING, tupleOf, UNKNOWN, VOID, type SmartType, type Type } from './types';

function unqualified(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

export function builtinType(name: string): Type | undefined {
  if (name === 'void') return VOID;
  if (name === 'nullptr_t') return { kind: 'null' };
  return isScalarName(name) ? { kind: 'scalar', name } : undefined;
}

export function smartType(family: SmartFamily, name: string, origin: SmartType['origin'], args: readonly Type[]): SmartType {
  const [target = UNKNOWN, deleter] = args;
  return {
    kind: 'smart',
    family,
    name,
    origin,
    to: target.kind === 'array' ? target.of : target,
    isArray: target.kind === 'array',
    deleter,
  };
}

function containerType(row: ContainerRow, name: string, args: readonly Type[] | undefined): Type | undefined {
  if (name === STRING.name) return STRING;
  const [first = UNKNOWN, second = UNKNOWN] = args ?? [];
  const base = { name, row, family: row.family, isMap: row.isMap === true };
  if (row.element === 'any') return { kind: 'container', ...base, element: UNKNOWN, alternatives: args?.slice() };
  if (row.element) return { kind: 'container', ...base, element: args?.[0] ?? libraryType(row.element) ?? CHAR };
  return args && { kind: 'container', ...base, element: row.isMap ? { kind: 'pair', first, second } : first };
}

/** `args` is absent where the name is written without template arguments. */
export function libraryType(qualified: string, args?: readonly Type[]): Type | undefined {
  const row = classRowOf(qualified);
  const name = unqualified(qualified);
  if (!row) return undefined;
  switch (row.kind) {
    case 'container':
      return containerType(row, name, args);
    case 'opaque':
      return { kind: 'unknown', name: qualified, args: args?.slice(), row };
    case 'view':
      return row.of === 'text' || args ? { kind: 'view', name, of: row.of, element: args?.[0] ?? CHAR } : undefined;
    case 'number':
      return { kind: 'scalar', name };
    case 'handle':
      return handleType(name);
    default:
      return args && instanceOf(row, name, args);
  }
}

/** For the rows that mean nothing without their template arguments. */
function instanceOf(row: ClassRow, name: string, args: readonly Type[]): Type | undefined {
  const [first = UNKNOWN] = args;
  switch (row.kind) {
    case 'smart': {
      const type = smartType(row.family, name, row.origin, args);
      return row.isArray ? { ...type, isArray: true } : type;
    }
    case 'pair':
      return args.length === 2 ? tupleOf(args) : undefined;
    case 'tuple':
      // A template parameter may be a pack.
      return args.length > 1 && !args.some((arg) => arg.kind === 'unknown' && arg.isParameter) ? tupleOf(args) : undefined;
    case 'owner':
      return first.kind === 'pointer' ? { ...first, isOwner: true } : undefined;
    default:
      return CALLABLE;
  }
}

/** Whether a configured name, qualified or not, denotes this qualified one. */
export function namesMatch(configured: string, qualified: string): boolean {
  return qualified === configured || qualified.endsWith(`::${configured}`) || configured.endsWith(`::${qualified}`);
}

export function projectSmartType(vocabulary: Vocabulary, qualified: string, args: Type[] | undefined): Type | undefined {
  const { uniquePointers, sharedPointers } = vocabulary.types;
  const isAmong = (names: readonly string[]): boolean => names.some((name) => namesMatch(name, qualified));
  const family = isAmong(uniquePointers) ? 'unique' : isAmong(sharedPointers) ? 'shared' : undefined;
  return family && args && smartType(family, unqualified(qualified), 'project', args);
}

/** `vector<T>::iterator` and its like. */
export function memberType(type: Type, name: string): Type {
  if (type.kind === 'smart' && name === 'element_type') return type.to;
  if (type.kind !== 'container') return UNKNOWN;
  switch (name) {
    case 'iterator':
    case 'const_iterator':
    case 'reverse_iterator':
    case 'const_reverse_iterator':
    case 'Iterator':
    case 'ConstIterator':
      return { kind: 'iterator', container: type };
    case 'value_type':
      return type.element;
    case 'reference':
    case 'const_reference':
      return { kind: 'reference', to: type.element, toConst: name !== 'reference', rvalue: false };
    case 'size_type':
    case 'difference_type':
      return { kind: 'scalar', name: 'size_t' };
    default:
      return UNKNOWN;
  }
}
