/** The functions of the C++ library, and their namesakes in Boost, Abseil and Qt. */
import type { ArgumentUse, FunctionRow } from '../rows';
import { ENDS, inNamespaces, INSPECTS, reads, writes, type FunctionGroup } from './shapes';

const STRING = { value: 'std::string' };
const PATH = { value: 'std::filesystem::path' };
const MOVES: FunctionRow = { takes: ['value'], does: 'moves' };
const ADDS_CONST: FunctionRow = { takes: ['value'], does: 'adds-const' };
const SWAPS: FunctionRow = { takes: ['writes', 'writes'], returns: 'void', does: 'swaps' };
const EXCHANGES: FunctionRow = { takes: ['writes', 'keeps'], returns: 'first', does: 'exchanges' };
const CHOOSES: FunctionRow = { takes: ['value', 'value'], rest: 'value', returns: 'first-reference', gives: 'an-argument' };
const MAKES_TUPLE: FunctionRow = { rest: 'keeps', returns: 'tuple', does: 'makes-tuple' };
const CASTS_OWNER: FunctionRow = { takes: ['keeps'], returns: 'cast-owner', does: 'casts-owner' };
const TRIES_CAST: FunctionRow = { ...CASTS_OWNER, does: 'casts-owner-or-fails' };

function asMember(member: string, ...more: ArgumentUse[]): FunctionRow {
  return { takes: ['keeps', ...more], asMember: member };
}

const UTILITIES: FunctionGroup[] = [
  ...inNamespaces('std boost absl boost::movelib', [
    [MOVES, 'move forward move_if_noexcept'],
    [{ rest: 'keeps', does: 'makes-unique' }, 'make_unique make_unique_for_overwrite'],
  ]),
  ...inNamespaces<FunctionRow>('std boost', [
    [{ rest: 'keeps', does: 'makes-shared' }, 'make_shared make_shared_for_overwrite'],
    [SWAPS, 'swap'],
    [EXCHANGES, 'exchange'],
    [CASTS_OWNER, 'static_pointer_cast const_pointer_cast reinterpret_pointer_cast'],
    [TRIES_CAST, 'dynamic_pointer_cast'],
    [{ takes: ['value'], returns: 'first-pointer', gives: 'address-of-first' }, 'addressof'],
    [{ takes: ['value'], returns: 'wrapper', gives: 'address-of-first' }, 'ref cref'],
    [{ takes: ['keeps'], rest: 'keeps', returns: 'callable', does: 'binds' }, 'bind bind_front'],
    [{ takes: ['keeps'], returns: 'optional-of-first' }, 'make_optional'],
    [{ takes: ['keeps'], does: 'selects' }, 'get any_cast'],
    [ENDS, 'rethrow_exception throw_exception'],
  ]),
  ...inNamespaces<FunctionRow>('std', [
    [ADDS_CONST, 'as_const'],
    [MAKES_TUPLE, 'make_pair make_tuple'],
    [{ ...MAKES_TUPLE, returns: 'tuple-of-references' }, 'forward_as_tuple'],

    [{ rest: 'keeps', does: 'ties' }, 'tie'],
    [{ takes: ['keeps'], does: 'selects-if' }, 'get_if'],
    [{ takes: ['value'], returns: 'bool' }, 'holds_alternative'],
    [{ takes: ['value'], returns: 'first', gives: 'first' }, 'launder assume_aligned'],
    [CHOOSES, 'min max clamp ranges::min ranges::max ranges::clamp'],
    [{ takes: ['value', 'value'], returns: 'tuple-of-references', does: 'makes-tuple' }, 'minmax'],
    [{ takes: ['calls'], rest: 'keeps', does: 'invokes' }, 'invoke'],
    [{ takes: ['keeps'], rest: 'keeps', returns: { value: 'std::future' }, does: 'launches' }, 'async'],
    [ENDS, 'terminate unreachable throw_with_nested'],
    [INSPECTS, 'stoi stol stoll stoul stoull stof stod stold'],
    [{ rest: 'reads', returns: STRING, gives: 'repeatable' }, 'to_string'],
    [reads({ value: 'std::wstring' }), 'to_wstring'],
    [reads(STRING), 'format vformat'],
    [reads('void'), 'print println'],
    [writes(), 'to_chars from_chars'],
    [{ takes: ['writes', 'output'], rest: 'value' }, 'getline'],
    [{ rest: 'value' }, 'setw setfill setprecision this_thread::sleep_for this_thread::yield'],
  ]),
  ...inNamespaces('std::filesystem', [
    [reads(PATH), 'current_path temp_directory_path absolute canonical weakly_canonical relative proximate read_symlink u8path'],
    [
      writes('number'),
      'exists is_directory is_regular_file is_symlink is_empty file_size create_directory create_directories remove remove_all',
    ],
  ]),
  [reads(STRING), 'fmt::format absl::StrCat absl::StrFormat boost::str'],
  [{ takes: ['reads'], returns: 'type-argument' }, 'boost::lexical_cast'],
];

const ITERATORS: FunctionGroup[] = inNamespaces<FunctionRow>('std std::ranges', [
  ...'begin cbegin rbegin crbegin end cend rend crend size empty data'.split(' ').map((name): FunctionGroup => [asMember(name), name]),
  [asMember('size'), 'ssize'],
  [{ takes: ['range'], rest: 'value', returns: 'position', gives: 'into-first' }, 'next prev'],
  [{ takes: ['range', 'value'], returns: 'void', does: 'advances' }, 'advance'],
  [{ rest: 'range', returns: 'number' }, 'distance'],
  [{ takes: ['value'], rest: 'range', returns: 'inserter', gives: 'address-of-first' }, 'back_inserter front_inserter inserter'],
]);

/** An argument after the range is a value to compare with, or a function. `std::ranges` takes the range as one argument. */
function algorithms(namespace: string, range: (use: ArgumentUse) => ArgumentUse[]): FunctionGroup[] {
  const finds = (use: ArgumentUse): FunctionRow => ({ takes: range(use), rest: 'calls', returns: 'position', gives: 'into-first' });
  const removes: FunctionRow = namespace === 'std' ? finds('reorders') : { takes: range('reorders'), rest: 'calls' };
  return inNamespaces<FunctionRow>(namespace, [
    [{ ...finds('range'), rest: 'compares' }, 'find adjacent_find lower_bound upper_bound min_element max_element is_sorted_until'],
    [finds('range'), 'find_if find_if_not partition_point'],
    [removes, 'remove remove_if unique partition stable_partition rotate'],
    [
      { takes: range('range'), rest: 'calls' },
      `count count_if any_of all_of none_of binary_search equal_range minmax_element is_sorted is_partitioned is_heap is_permutation equal mismatch
      search search_n find_end find_first_of includes lexicographical_compare for_each`,
    ],
    [
      { takes: range('reorders'), rest: 'compares' },
      `sort stable_sort partial_sort nth_element reverse shuffle random_shuffle make_heap push_heap pop_heap sort_heap next_permutation
      prev_permutation inplace_merge`,
    ],
    [{ takes: range('output'), rest: 'calls' }, 'fill generate iota replace replace_if'],
    [
      { takes: [...range('range'), 'output'], rest: 'output' },
      `copy copy_if copy_n copy_backward move_backward transform reverse_copy unique_copy remove_copy remove_copy_if replace_copy rotate_copy merge
      set_union set_intersection set_difference set_symmetric_difference swap_ranges uninitialized_copy`,
    ],
  ]);
}

const ALGORITHMS: FunctionGroup[] = [
  ...algorithms('std', (use) => [use, 'value']),
  ...algorithms('std::ranges', (use) => [use]),
  ...inNamespaces<FunctionRow>('std', [
    [{ takes: ['range', 'value'], rest: 'calls' }, 'accumulate reduce inner_product transform_reduce'],
    [{ takes: ['range', 'value', 'output'], rest: 'calls' }, 'partial_sum adjacent_difference'],
    [{ takes: ['output', 'value', 'calls'] }, 'fill_n generate_n'],
    [{ takes: ['keeps', 'calls'], asMember: 'remove_if' }, 'erase_if'],
    [{ takes: ['keeps', 'value'], asMember: 'remove' }, 'erase'],
  ]),
  ...inNamespaces<FunctionRow>('std::views std::ranges::views', [
    [
      { rest: 'keeps', returns: 'range-view' },
      'all filter transform take take_while drop drop_while reverse keys values elements split join',
    ],
  ]),
];

const QT: FunctionGroup[] = [
  [MOVES, 'qMove'],
  [ADDS_CONST, 'qAsConst'],
  [SWAPS, 'qSwap'],
  [EXCHANGES, 'qExchange'],
  [CHOOSES, 'qMin qMax qBound'],
  [MAKES_TUPLE, 'qMakePair'],
  [CASTS_OWNER, 'qSharedPointerCast qSharedPointerConstCast'],
  [TRIES_CAST, 'qSharedPointerDynamicCast qSharedPointerObjectCast'],
  [{ rest: 'keeps', does: 'makes-shared' }, 'QSharedPointer::create'],
  [{ takes: ['keeps'], returns: 'type-argument' }, 'qobject_cast qgraphicsitem_cast'],
  [{ takes: ['keeps'], rest: 'value', returns: 'void', does: 'deletes-elements' }, 'qDeleteAll'],
  [{ rest: 'value', returns: { value: 'QDebug' } }, 'qDebug qInfo qWarning qCritical qCDebug qCInfo qCWarning qCCritical'],
  [ENDS, 'qFatal Q_UNREACHABLE'],
  [INSPECTS, 'qstrlen qstrcmp qstrncmp qstricmp'],
  [
    { takes: ['reads'], returns: 'text', gives: 'fresh', allocates: { allocator: 'new[]', deallocator: 'delete[]' }, content: 'text' },
    'qstrdup',
  ],
  [reads({ value: 'QByteArray' }), 'qgetenv QFile::encodeName QByteArray::number QByteArray::fromHex QByteArray::fromBase64'],
  [reads({ value: 'QString' }), 'QStringLiteral qEnvironmentVariable QObject::tr QFile::decodeName'],
  ...inNamespaces('QString', [
    [reads({ value: 'QString' }), 'number fromUtf8 fromLatin1 fromLocal8Bit fromStdString fromWCharArray fromUtf16'],
  ]),
];

export const CPP_FUNCTIONS: readonly FunctionGroup[] = [...UTILITIES, ...ITERATORS, ...ALGORITHMS, ...QT];
