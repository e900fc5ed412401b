/** Containers, strings, holders, views and smart pointers: the classes whose inside the analysis follows. */
import { inNamespaces } from '../calls/shapes';
import type { ClassRow, ContainerFamily, ContainerRow, MemberRow, Origin, SmartRole, Storage } from '../rows';
import { wordTable } from '../words';
import * as standard from './members';
import * as qt from './qt-members';

export type ClassGroup = readonly [ClassRow, string];

type RowMaker = (
  family: ContainerFamily,
  storage: Storage,
  members: ReadonlyMap<string, MemberRow>,
  more?: Partial<ContainerRow>,
) => ContainerRow;

function rowsOf(origin: Origin): RowMaker {
  return (family, storage, members, more = {}) => ({ kind: 'container', origin, family, storage, members, ...more });
}

function keyed(prefix: string, row: ContainerRow): ClassGroup[] {
  return [
    [{ ...row, keys: 'unique' }, `${prefix}set`],
    [{ ...row, keys: 'repeated' }, `${prefix}multiset`],
    [{ ...row, keys: 'unique', isMap: true }, `${prefix}map`],
    [{ ...row, keys: 'repeated', isMap: true }, `${prefix}multimap`],
  ];
}

/** The containers that Boost.Container has under the standard's names. */
function classic(origin: Origin): ClassGroup[] {
  const container = rowsOf(origin);
  return [
    [container('vector', 'contiguous', standard.VECTOR_MEMBERS), 'vector'],
    [container('deque', 'blocks', standard.DEQUE_MEMBERS), 'deque'],
    [container('list', 'nodes', standard.LIST_MEMBERS), 'list'],
    ...keyed('', container('tree', 'nodes', standard.TREE_MEMBERS)),
    ...keyed('flat_', container('tree', 'contiguous', standard.FLAT_MEMBERS)),
  ];
}

/** What both the standard and Boost have, directly in their namespaces. */
function shared(origin: Origin): ClassGroup[] {
  const container = rowsOf(origin);
  return [
    ...keyed('unordered_', container('hash', 'buckets', standard.HASH_MEMBERS)),
    [container('array', 'inline', standard.ARRAY_MEMBERS), 'array'],
    [container('optional', 'inline', origin === 'std' ? standard.OPTIONAL_MEMBERS : standard.BOOST_OPTIONAL_MEMBERS), 'optional'],
    [container('optional', 'inline', standard.VARIANT_MEMBERS, { element: 'any' }), 'variant'],
    [container('optional', 'inline', standard.ANY_MEMBERS, { element: 'any' }), 'any'],
    [{ kind: 'smart', origin, family: 'shared' }, 'shared_ptr'],
    [{ kind: 'smart', origin, family: 'weak' }, 'weak_ptr'],
    [{ kind: 'view', of: 'text' }, 'string_view wstring_view u8string_view u16string_view u32string_view basic_string_view'],
    [{ kind: 'view', of: 'elements' }, 'span'],
    [{ kind: 'view', of: 'object' }, 'reference_wrapper'],
    [{ kind: 'callable' }, 'function'],
  ];
}

const std = rowsOf('std');
const boost = rowsOf('boost');
const qtRow = rowsOf('qt');

export const STRING_ROW: ContainerRow = std('string', 'contiguous', standard.STRING_MEMBERS, { element: 'char' });

const STANDARD: ClassGroup[] = inNamespaces('std', [
  ...classic('std'),
  ...shared('std'),
  [std('list', 'nodes', standard.FORWARD_LIST_MEMBERS), 'forward_list'],
  [std('adaptor', 'blocks', standard.STACK_MEMBERS), 'stack'],
  [std('adaptor', 'blocks', standard.QUEUE_MEMBERS), 'queue'],
  [std('adaptor', 'contiguous', standard.HEAP_MEMBERS), 'priority_queue'],
  [STRING_ROW, 'string wstring u8string u16string u32string basic_string'],
  [std('string', 'contiguous', standard.PATH_MEMBERS, { element: 'char' }), 'filesystem::path'],
  [std('optional', 'inline', standard.OPTIONAL_MEMBERS), 'expected'],
  [{ kind: 'smart', origin: 'std', family: 'unique' }, 'unique_ptr'],
  [{ kind: 'smart', origin: 'std', family: 'auto' }, 'auto_ptr'],
  [{ kind: 'pair' }, 'pair'],
  [{ kind: 'tuple' }, 'tuple'],
  [{ kind: 'callable' }, 'move_only_function copyable_function'],
]);

const BOOST: ClassGroup[] = [
  ...inNamespaces('boost::container', [
    ...classic('boost'),
    [boost('vector', 'contiguous', standard.VECTOR_MEMBERS), 'small_vector'],
    [boost('vector', 'inline', standard.VECTOR_MEMBERS), 'static_vector'],
    [boost('list', 'nodes', standard.VECTOR_MEMBERS), 'stable_vector'],
  ]),
  ...inNamespaces('boost::unordered', keyed('unordered_', boost('hash', 'buckets', standard.HASH_MEMBERS))),
  ...inNamespaces('boost', [
    ...shared('boost'),
    [{ kind: 'smart', origin: 'boost', family: 'unique' }, 'scoped_ptr movelib::unique_ptr'],
    [{ kind: 'smart', origin: 'boost', family: 'unique', isArray: true }, 'scoped_array'],
    [{ kind: 'smart', origin: 'boost', family: 'shared', isArray: true }, 'shared_array'],
    [{ kind: 'view', of: 'text' }, 'string_ref core::string_view'],
  ]),
  [{ kind: 'view', of: 'text' }, 'absl::string_view'],
  [{ kind: 'view', of: 'elements' }, 'gsl::span absl::Span'],
  [{ kind: 'owner' }, 'gsl::owner'],
];

// Where Qt 5 and Qt 6 keep elements differently, the row has the one that invalidates less.
const QT: ClassGroup[] = [
  [qtRow('qt', 'contiguous', qt.QT_LIST_MEMBERS), 'QVector'],
  [qtRow('qt', 'contiguous', qt.QT_STACK_MEMBERS), 'QStack'],
  [qtRow('qt', 'blocks', qt.QT_LIST_MEMBERS), 'QList'],
  [qtRow('qt', 'blocks', qt.QT_LIST_MEMBERS, { element: 'QString' }), 'QStringList'],
  [qtRow('qt', 'blocks', qt.QT_QUEUE_MEMBERS), 'QQueue'],
  [qtRow('qt', 'nodes', qt.QT_LIST_MEMBERS), 'QLinkedList'],
  [qtRow('qt', 'nodes', qt.QT_SET_MEMBERS, { keys: 'unique' }), 'QSet'],
  [qtRow('qt', 'nodes', qt.QT_MAP_MEMBERS, { keys: 'unique', isMap: true }), 'QMap QHash'],
  [qtRow('qt', 'nodes', qt.QT_MAP_MEMBERS, { keys: 'repeated', isMap: true }), 'QMultiMap QMultiHash'],
  [qtRow('string', 'contiguous', qt.QT_BYTES_MEMBERS, { element: 'char' }), 'QByteArray'],
  [{ kind: 'view', of: 'text' }, 'QLatin1String QLatin1StringView QByteArrayView'],
  [{ kind: 'smart', origin: 'qt', family: 'unique' }, 'QScopedPointer'],
  [{ kind: 'smart', origin: 'qt', family: 'unique', isArray: true }, 'QScopedArrayPointer'],
  [{ kind: 'smart', origin: 'qt', family: 'shared' }, 'QSharedPointer'],
  [{ kind: 'smart', origin: 'qt', family: 'weak' }, 'QWeakPointer'],
  [{ kind: 'pair' }, 'QPair'],
];

export const FOLLOWED_CLASSES: readonly ClassGroup[] = [...STANDARD, ...BOOST, ...QT];

export const SMART_MEMBERS = wordTable<SmartRole>([
  ['get', 'get data operator->'],
  ['release', 'release take'],
  ['reset', 'reset clear'],
  ['swap', 'swap'],
  ['lock', 'lock toStrongRef'],
  ['expired', 'expired isNull'],
  ['query', 'use_count unique owner_before get_deleter'],
]);

/** What a view's method gives: a narrower view, a pointer or iterator, an element, or a number that it holds or must read for. */
export type ViewRole = 'part' | 'position' | 'element' | 'extent' | 'narrows' | 'reads';

export const VIEW_MEMBERS = wordTable<ViewRole>([
  ['part', 'substr subspan first last mid left right sliced chopped trimmed'],
  ['position', 'data begin cbegin end cend latin1 constData'],
  ['element', 'front back at get operator[]'],
  ['extent', 'size length empty isEmpty size_bytes max_size'],
  ['narrows', 'remove_prefix remove_suffix chop truncate'],
  ['reads', 'find rfind find_first_of find_first_not_of find_last_of find_last_not_of compare starts_with ends_with contains'],
]);
