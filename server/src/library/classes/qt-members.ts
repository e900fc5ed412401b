/** The members of Qt's containers and of `QByteArray`. */
import { wordTable } from '../words';
import { BACK, FRONT, ITERABLE, member, SEQUENCE, TEXT, type MemberGroup } from './members';

const COMMON: MemberGroup[] = [
  [member('begin', 'iterator', FRONT), 'constBegin cbegin'],
  [member('end', 'iterator', BACK), 'constEnd cend'],
  [member('empty', 'bool'), 'isEmpty'],
  [member('size', 'number'), 'length'],
  [member('query', 'number'), 'count contains capacity indexOf lastIndexOf startsWith endsWith'],
  [member('reserve'), 'reserve'],
  [member('shrink'), 'squeeze shrink_to_fit'],
  [member('clear'), 'clear'],
];

const ENDS: MemberGroup[] = [
  [member('end-element', 'element', FRONT), 'first'],
  [member('end-element', 'element', BACK), 'last'],
];

const LIST: MemberGroup[] = [
  ...SEQUENCE,
  ...COMMON,
  ...ENDS,
  [member('at', 'element'), 'operator[]'],
  [member('at', 'element'), 'at'],
  [member('at', 'element-copy'), 'value'],
  [member('end-element', 'element', FRONT), 'constFirst'],
  [member('end-element', 'element', BACK), 'constLast'],
  [member('data', 'data'), 'data'],
  [member('data', 'const-data'), 'constData'],
  [member('append', 'void', BACK), 'append'],
  [member('append', 'self', BACK), 'operator<< operator+='],
  [member('append', 'void', FRONT), 'prepend push_front'],
  [member('emplace-append', 'element', BACK), 'emplaceBack'],
  [member('insert', 'unknown'), 'insert'],
  [member('pop', 'void', FRONT), 'removeFirst pop_front'],
  [member('pop', 'void', BACK), 'removeLast'],
  [member('pop'), 'removeAt'],
  [member('remove', 'number'), 'removeOne removeAll removeIf'],
  [member('take', 'element-copy', FRONT), 'takeFirst'],
  [member('take', 'element-copy', BACK), 'takeLast'],
  [member('take', 'element-copy'), 'takeAt'],
  [member('reorder'), 'move swapItemsAt sort'],
  [member('other', 'self-copy'), 'mid sliced'],
  [member('query', { value: 'QString' }), 'join'],
];

export const QT_LIST_MEMBERS = wordTable(LIST);

export const QT_QUEUE_MEMBERS = wordTable([
  ...LIST,
  [member('append', 'void', BACK), 'enqueue'],
  [member('take', 'element-copy', FRONT), 'dequeue'],
  [member('end-element', 'element', FRONT), 'head'],
]);

export const QT_STACK_MEMBERS = wordTable([
  ...LIST,
  [member('append', 'void', BACK), 'push'],
  [member('take', 'element-copy', BACK), 'pop'],
  [member('end-element', 'element', BACK), 'top'],
]);

const KEYED: MemberGroup[] = [
  ...ITERABLE,
  ...COMMON,
  [member('insert', 'iterator'), 'insert'],
  [member('find', 'iterator'), 'find lowerBound upperBound'],
  [member('find', 'iterator'), 'constFind'],
  [member('erase', 'iterator'), 'erase'],
  [member('erase', 'number'), 'remove'],
];

export const QT_SET_MEMBERS = wordTable([...KEYED, [member('insert', 'self'), 'operator<<']]);

export const QT_MAP_MEMBERS = wordTable([
  ...KEYED,
  ...ENDS,
  [member('at', 'element'), 'operator[]'],
  [member('at', 'element-copy'), 'value'],
  [member('insert', 'iterator'), 'insertMulti'],
  [member('take', 'element-copy'), 'take'],
]);

export const QT_BYTES_MEMBERS = wordTable([
  ...TEXT,
  ...COMMON,
  [member('data', 'const-data'), 'constData'],
  [member('query', 'number'), 'at isNull toInt toUInt toLong toLongLong toULongLong toFloat toDouble'],
  // Qt 5 gives a proxy for a byte, and Qt 6 a reference.
  [member('query', 'unknown'), 'front back operator[]'],
  [member('edit-text', 'self'), 'prepend insert fill setNum'],
  [member('trim-text', 'self'), 'remove'],
  [member('trim-text'), 'chop truncate'],
  [member('query', 'self-copy'), 'left right mid chopped trimmed simplified toLower toUpper toHex toBase64 toPercentEncoding repeated'],
  [member('query', { value: 'std::string' }), 'toStdString'],
]);
