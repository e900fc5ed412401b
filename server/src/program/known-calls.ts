/** The signatures of library methods and functions. What they do is in `library/`. */
import { smartType, wordSet, wordTable } from './known-types';
import {
  BOOL,
  CALLABLE,
  CHAR,
  decayed,
  INT,
  mappedType,
  pointerTo,
  referenceTo,
  STRING,
  UNKNOWN,
  VOID,
  type ContainerType,
  type SmartType,
  type Type,
} from './types';

export type SmartRole = 'get' | 'release' | 'reset' | 'swap' | 'lock' | 'expired' | 'query';

export type ContainerRole =
  | 'append'
  | 'insert'
  | 'emplace-append'
  | 'emplace'
  | 'at'
  | 'end-element'
  | 'begin'
  | 'end'
  | 'find'
  | 'data'
  | 'size'
  | 'empty'
  | 'erase'
  | 'pop'
  | 'take'
  | 'clear'
  | 'resize'
  | 'reserve'
  | 'swap'
  | 'query'
  | 'edit-text'
  | 'other';

const SMART_ROLES = wordTable<SmartRole>([
  ['get', 'get data'],
  ['release', 'release take'],
  ['reset', 'reset clear'],
  ['swap', 'swap'],
  ['lock', 'lock toStrongRef'],
  ['expired', 'expired isNull'],
  ['query', 'use_count unique owner_before get_deleter'],
]);

const CONTAINER_ROLES = wordTable<ContainerRole>([
  ['append', 'push_back push_front push append prepend enqueue'],
  ['insert', 'insert insert_or_assign'],
  ['emplace-append', 'emplace_back emplace_front'],
  ['emplace', 'emplace'],
  ['at', 'at operator[] value'],
  ['end-element', 'front back top first last head'],
  ['begin', 'begin cbegin rbegin crbegin constBegin'],
  ['end', 'end cend rend crend constEnd'],
  ['find', 'find lower_bound upper_bound constFind'],
  ['data', 'data c_str constData'],
  ['size', 'size length'],
  ['empty', 'empty isEmpty'],
  ['erase', 'erase'],
  ['pop', 'pop_back pop_front pop removeFirst removeLast removeAt'],
  ['take', 'takeFirst takeLast takeAt take dequeue'],
  ['clear', 'clear'],
  ['resize', 'resize shrink_to_fit'],
  ['reserve', 'reserve'],
  ['swap', 'swap'],
  ['query', 'count contains capacity max_size indexOf bucket_count sort reverse'],
]);

const TEXT_EDITS = wordSet('append push_back insert replace assign operator+= operator=');
const TEXT_ROLES = new Set<ContainerRole>(['at', 'end-element', 'begin', 'end', 'data', 'size', 'empty', 'resize', 'reserve', 'swap']);

const LOOKS = new Set<ContainerRole>(['at', 'end-element', 'begin', 'end', 'find', 'data', 'size', 'empty', 'query']);

/** Whether the container's elements stay where and what they are. */
export function leavesElements(role: ContainerRole): boolean {
  return LOOKS.has(role);
}

export function smartRole(name: string): SmartRole | undefined {
  return SMART_ROLES.get(name);
}

export function containerRole(type: ContainerType, name: string): ContainerRole {
  const role = CONTAINER_ROLES.get(name) ?? 'other';
  if (type.family === 'string') return TEXT_EDITS.has(name) ? 'edit-text' : TEXT_ROLES.has(role) ? role : 'query';
  if (type.family === 'adaptor' && role === 'emplace') return 'emplace-append';
  return type.name === 'QStack' && name === 'pop' ? 'take' : role;
}

export function smartResult(type: SmartType, role: SmartRole): Type {
  switch (role) {
    case 'get':
    case 'release':
      return pointerTo(type.to);
    case 'lock':
      return { ...type, family: 'shared', name: type.origin === 'qt' ? 'QSharedPointer' : 'shared_ptr' };
    case 'expired':
      return BOOL;
    case 'query':
      return INT;
    case 'reset':
    case 'swap':
      return VOID;
  }
}

export function containerResult(type: ContainerType, role: ContainerRole, name: string): Type {
  const iterator: Type = type.family === 'qt' && type.isMap ? UNKNOWN : { kind: 'iterator', container: type };
  switch (role) {
    case 'at':
    case 'end-element':
    case 'emplace-append':
      return referenceTo(mappedType(type));
    case 'take':
      return mappedType(type);
    case 'begin':
    case 'end':
    case 'find':
    case 'erase':
      return iterator;
    case 'insert':
    case 'emplace':
      return (type.family === 'tree' || type.family === 'hash') && !type.name.includes('multi')
        ? { kind: 'pair', first: iterator, second: BOOL }
        : iterator;
    case 'data':
      return pointerTo(type.element, name !== 'data');
    case 'size':
      return INT;
    case 'empty':
      return BOOL;
    case 'query':
      return name === 'substr' ? type : INT;
    case 'edit-text':
      return referenceTo(type);
    case 'other':
      return UNKNOWN;
    default:
      return VOID;
  }
}

/** The smart pointer that `make_unique<T>` or one of its kin returns. */
export function madeType(name: string, qualifier: string, typeArgs: readonly Type[]): SmartType | undefined {
  const family = /^make_unique(_for_overwrite)?$/.test(name)
    ? 'unique'
    : /^make_shared(_for_overwrite)?$/.test(name)
      ? 'shared'
      : undefined;
  if (!family || typeArgs.length === 0) return undefined;
  return smartType(family, `${family}_ptr`, qualifier.startsWith('boost') ? 'boost' : 'std', typeArgs.slice(0, 1));
}

const FIXED_RESULTS = wordTable<Type>([
  [pointerTo(VOID), 'malloc calloc realloc aligned_alloc memcpy memmove memset memchr alloca'],
  [pointerTo(CHAR), 'strdup _strdup strndup wcsdup strchr strrchr strstr strpbrk strtok strcpy strncpy strcat strncat getenv fgets'],
  [INT, 'strlen strcmp strncmp strcasecmp memcmp atoi atol strtol strtoul printf fprintf snprintf sprintf fread fwrite abs distance stoi'],
  [STRING, 'to_string'],
  [CALLABLE, 'bind'],
]);

const LIKE_FIRST_ARGUMENT = wordSet(
  'find find_if find_if_not lower_bound upper_bound min_element max_element next prev remove remove_if unique exchange',
);

export function libraryResult(name: string, typeArgs: readonly Type[], args: readonly Type[]): Type {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  if (name === 'make_pair' || name === 'qMakePair') return { kind: 'pair', first: decayed(first), second: decayed(second) };
  if (/^(static|dynamic|const|reinterpret)_pointer_cast$/.test(name) && first.kind === 'smart')
    return { ...first, to: typeArgs[0] ?? UNKNOWN };
  if ((name === 'begin' || name === 'end') && first.kind === 'container') return { kind: 'iterator', container: first };
  if (name === 'qobject_cast') return typeArgs[0] ?? UNKNOWN;
  if (LIKE_FIRST_ARGUMENT.has(name) && (first.kind === 'iterator' || (first.kind === 'pointer' && args.length > 1))) return first;
  return FIXED_RESULTS.get(name) ?? UNKNOWN;
}
