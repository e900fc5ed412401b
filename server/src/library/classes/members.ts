/** The members of the standard containers, adaptors, strings and holders, class by class. */
import type { ContainerRole, MemberResult, MemberRow } from '../rows';
import { wordTable } from '../words';

export type MemberGroup = readonly [MemberRow, string];

export function member(role: ContainerRole, returns: MemberResult = 'void', more: Partial<MemberRow> = {}): MemberRow {
  return { role, returns, ...more };
}

export const FRONT = { end: 'front' } satisfies Partial<MemberRow>;
export const BACK = { end: 'back' } satisfies Partial<MemberRow>;

export const SIZED: MemberGroup[] = [
  [member('size', 'number'), 'size'],
  [member('empty', 'bool'), 'empty'],
  [member('swap'), 'swap'],
];

export const ITERABLE: MemberGroup[] = [
  ...SIZED,
  [member('begin', 'iterator', FRONT), 'begin cbegin'],
  [member('begin', 'iterator', BACK), 'rbegin crbegin'],
  [member('end', 'iterator', BACK), 'end cend'],
  [member('end', 'iterator', FRONT), 'rend crend'],
  [member('query', 'number'), 'max_size'],
  [member('query', 'unknown'), 'get_allocator'],
];

const ENDS: MemberGroup[] = [
  [member('end-element', 'element', FRONT), 'front'],
  [member('end-element', 'element', BACK), 'back'],
];

const INDEXED: MemberGroup[] = [[member('at', 'element'), 'at operator[]']];

const AT_BACK: MemberGroup[] = [
  [member('append', 'void', BACK), 'push_back'],
  [member('emplace-append', 'element', BACK), 'emplace_back'],
  [member('extend', 'void', BACK), 'append_range'],
  [member('pop', 'void', BACK), 'pop_back'],
];

const AT_FRONT: MemberGroup[] = [
  [member('append', 'void', FRONT), 'push_front'],
  [member('emplace-append', 'element', FRONT), 'emplace_front'],
  [member('extend', 'void', FRONT), 'prepend_range'],
  [member('pop', 'void', FRONT), 'pop_front'],
];

export const SEQUENCE: MemberGroup[] = [
  ...ITERABLE,
  ...ENDS,
  ...AT_BACK,
  [member('insert', 'iterator'), 'insert'],
  [member('emplace', 'iterator'), 'emplace'],
  [member('extend', 'iterator'), 'insert_range'],
  [member('erase', 'iterator'), 'erase'],
  [member('assign'), 'assign assign_range'],
  [member('clear'), 'clear'],
  [member('resize'), 'resize'],
];

const CAPACITY: MemberGroup[] = [
  [member('data', 'data'), 'data'],
  [member('reserve'), 'reserve'],
  [member('shrink'), 'shrink_to_fit'],
  [member('query', 'number'), 'capacity'],
];

const LINKED: MemberGroup[] = [
  [member('splice'), 'splice splice_after merge'],
  [member('remove', 'number'), 'remove remove_if unique'],
  [member('reorder'), 'sort reverse'],
];

const KEYED: MemberGroup[] = [
  ...ITERABLE,
  ...INDEXED,
  [member('insert', 'inserted'), 'insert insert_or_assign'],
  [member('emplace', 'inserted'), 'emplace try_emplace'],
  [member('emplace', 'iterator'), 'emplace_hint'],
  [member('extend'), 'insert_range'],
  [member('erase', 'iterator'), 'erase'],
  [member('splice', 'unknown'), 'merge extract'],
  [member('clear'), 'clear'],
  [member('find', 'iterator'), 'find lower_bound upper_bound'],
  [member('query', 'number'), 'count contains'],
  [member('query', 'unknown'), 'key_comp value_comp key_eq hash_function'],
  [member('other', 'unknown'), 'equal_range'],
];

export const VECTOR_MEMBERS = wordTable([...SEQUENCE, ...INDEXED, ...CAPACITY]);
export const DEQUE_MEMBERS = wordTable([...SEQUENCE, ...INDEXED, ...AT_FRONT, [member('shrink'), 'shrink_to_fit']]);
export const LIST_MEMBERS = wordTable([...SEQUENCE, ...AT_FRONT, ...LINKED]);

export const FORWARD_LIST_MEMBERS = wordTable([
  ...SEQUENCE,
  ...AT_FRONT,
  ...LINKED,
  [member('end', 'iterator', FRONT), 'before_begin cbefore_begin'],
  [member('insert', 'iterator', { isAfter: true }), 'insert_after'],
  [member('emplace', 'iterator', { isAfter: true }), 'emplace_after'],
  [member('erase', 'iterator', { isAfter: true }), 'erase_after'],
]);

export const ARRAY_MEMBERS = wordTable([
  ...ITERABLE,
  ...ENDS,
  ...INDEXED,
  [member('data', 'data'), 'data'],
  [member('other'), 'fill swap'],
]);
export const TREE_MEMBERS = wordTable(KEYED);
export const FLAT_MEMBERS = wordTable([...KEYED, [member('reserve'), 'reserve'], [member('other', 'unknown'), 'merge extract']]);

export const HASH_MEMBERS = wordTable([
  ...KEYED,
  [member('reserve'), 'reserve rehash'],
  [member('query', 'number'), 'bucket bucket_count bucket_size max_bucket_count load_factor max_load_factor'],
]);

function adaptor(removesAt: Partial<MemberRow>, ends: MemberGroup[]): ReadonlyMap<string, MemberRow> {
  return wordTable([
    ...SIZED,
    ...ends,
    [member('append', 'void', BACK), 'push'],
    [member('emplace-append', 'element', BACK), 'emplace'],
    [member('extend', 'void', BACK), 'push_range'],
    [member('pop', 'void', removesAt), 'pop'],
  ]);
}

export const STACK_MEMBERS = adaptor(BACK, [[member('end-element', 'element', BACK), 'top']]);
export const QUEUE_MEMBERS = adaptor(FRONT, ENDS);
export const HEAP_MEMBERS = adaptor(FRONT, [[member('end-element', 'element', FRONT), 'top']]);

export const TEXT: MemberGroup[] = [
  ...ITERABLE,
  ...ENDS,
  ...INDEXED,
  ...CAPACITY,
  [member('size', 'number'), 'length'],
  [member('data', 'const-data'), 'c_str'],
  [member('resize'), 'resize'],
  [member('edit-text', 'self'), 'append assign replace operator+= operator='],
  [member('edit-text'), 'push_back'],
  // With an iterator these give an iterator, and with an index the string.
  [member('edit-text', 'unknown'), 'insert'],
  [member('trim-text', 'unknown'), 'erase'],
  [member('trim-text'), 'pop_back clear'],
  [member('query', 'self-copy'), 'substr'],
  [
    member('query', 'number'),
    'find rfind find_first_of find_first_not_of find_last_of find_last_not_of compare starts_with ends_with contains',
  ],
];

export const STRING_MEMBERS = wordTable([...TEXT, [member('trim-text', 'number'), 'copy']]);

export const PATH_MEMBERS = wordTable([
  [member('query', 'own-string'), 'native'],
  [member('data', 'const-data'), 'c_str'],
  [member('empty', 'bool'), 'empty'],
  [member('swap'), 'swap'],
  [member('query', { value: 'std::string' }), 'string generic_string u8string generic_u8string'],
  [member('query', { value: 'std::wstring' }), 'wstring generic_wstring'],
  [
    member('query', 'self-copy'),
    'filename stem extension parent_path root_path root_name root_directory relative_path lexically_normal lexically_relative',
  ],
  [
    member('query', 'number'),
    'compare is_absolute is_relative has_filename has_stem has_extension has_parent_path has_root_path has_root_name has_relative_path',
  ],
  [member('edit-text', 'self'), 'append concat assign replace_filename replace_extension operator/= operator+= operator='],
  [member('trim-text', 'self'), 'remove_filename make_preferred'],
  [member('trim-text'), 'clear'],
]);

const HOLDER: MemberGroup[] = [
  [member('emplace-append', 'element'), 'emplace'],
  [member('other'), 'swap'],
];

const OPTIONAL: MemberGroup[] = [
  ...HOLDER,
  [member('content', 'element'), 'value operator*'],
  [member('content', 'data'), 'operator->'],
  [member('query', 'bool'), 'has_value'],
  [member('other', 'element-copy'), 'value_or'],
  [member('clear'), 'reset'],
];

export const OPTIONAL_MEMBERS = wordTable(OPTIONAL);
export const BOOST_OPTIONAL_MEMBERS = wordTable([
  ...OPTIONAL,
  [member('content', 'element'), 'get'],
  [member('content', 'data'), 'get_ptr'],
  [member('query', 'bool'), 'is_initialized'],
]);
export const VARIANT_MEMBERS = wordTable([...HOLDER, [member('query', 'number'), 'index which valueless_by_exception']]);
export const ANY_MEMBERS = wordTable([...HOLDER, [member('query', 'bool'), 'has_value empty'], [member('clear'), 'reset clear']]);

const LOOKS: ReadonlySet<ContainerRole> = new Set<ContainerRole>([
  'at',
  'end-element',
  'content',
  'begin',
  'end',
  'find',
  'data',
  'size',
  'empty',
  'query',
]);

/** Whether the container's elements stay where and what they are. */
export function leavesElements(role: ContainerRole): boolean {
  return LOOKS.has(role);
}
