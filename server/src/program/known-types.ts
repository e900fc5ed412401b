/** The library types that stand in for system headers. */
import type { Vocabulary } from './host';
import { CALLABLE, CHAR, STRING, UNKNOWN, VOID, type ContainerFamily, type SmartFamily, type SmartType, type Type } from './types';

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Builds a look-up table from lists of space-separated names. */
export function wordTable<Value>(groups: [Value, string][]): ReadonlyMap<string, Value> {
  return new Map(groups.flatMap(([value, words]) => [...wordSet(words)].map((word): [string, Value] => [word, value])));
}

const LIBRARY_NAMESPACE = /^(std|boost|absl|tr1|__gnu_cxx|gsl)(::|$)/;

export function isLibraryNamespace(qualifier: string): boolean {
  return LIBRARY_NAMESPACE.test(qualifier);
}

const SCALAR =
  /^((un)?signed|short|long|int|char|bool|float|double|wchar_t|char(8|16|32)_t)( |$)|^(u?int(_fast|_least)?\d+_t|s?size_t|ptrdiff_t|u?intptr_t|off_t|time_t|byte|qu?int\d+|qreal|uchar|uint|ulong|ushort)$/;

const SMART_POINTERS = wordTable<SmartFamily>([
  ['unique', 'unique_ptr scoped_ptr scoped_array QScopedPointer QScopedArrayPointer'],
  ['shared', 'shared_ptr shared_array QSharedPointer'],
  ['weak', 'weak_ptr QWeakPointer'],
  ['auto', 'auto_ptr'],
]);

const CONTAINERS = wordTable<ContainerFamily>([
  ['vector', 'vector'],
  ['deque', 'deque'],
  ['list', 'list forward_list'],
  ['tree', 'map multimap set multiset'],
  ['hash', 'unordered_map unordered_multimap unordered_set unordered_multiset'],
  ['array', 'array'],
  ['adaptor', 'stack queue priority_queue'],
  ['qt', 'QList QVector QLinkedList QQueue QStack QSet QMap QMultiMap QHash QMultiHash'],
]);

const STRINGS = wordSet('string wstring u16string u32string basic_string');
const VIEWS = wordSet('string_view wstring_view basic_string_view span');

export function builtinType(name: string): Type | undefined {
  if (name === 'void') return VOID;
  if (name === 'nullptr_t') return { kind: 'null' };
  return SCALAR.test(name) ? { kind: 'scalar', name } : undefined;
}

export function smartType(family: SmartFamily, name: string, origin: SmartType['origin'], args: readonly Type[]): SmartType {
  const [target = UNKNOWN, deleter] = args;
  const isArray = target.kind === 'array' || /array/i.test(name);
  return { kind: 'smart', family, name, origin, to: target.kind === 'array' ? target.of : target, isArray, deleter };
}

/** `args` is absent where the name is written without template arguments. */
export function libraryType(qualifier: string, name: string, args: Type[] | undefined): Type | undefined {
  if (qualifier !== '' && !isLibraryNamespace(qualifier)) return undefined;
  const builtin = builtinType(name);
  if (builtin) return builtin;
  if (STRINGS.has(name)) return name === 'string' ? STRING : { ...STRING, name, element: args?.[0] ?? CHAR };
  if (VIEWS.has(name) && (name !== 'span' || args)) return { kind: 'view', name };
  if (!args) return undefined;
  const [first = UNKNOWN, second = UNKNOWN] = args;
  const smart = SMART_POINTERS.get(name);
  if (smart) {
    const origin = name.startsWith('Q') ? 'qt' : qualifier === 'std' || (qualifier === '' && !/scoped|array/.test(name)) ? 'std' : 'boost';
    return smartType(smart, name, origin, args);
  }
  const family = CONTAINERS.get(name);
  if (family) {
    const isMap = /map|hash/i.test(name);
    return { kind: 'container', family, name, isMap, element: isMap ? { kind: 'pair', first, second } : first };
  }
  if (name === 'pair' || name === 'QPair') return { kind: 'pair', first, second };
  if (name === 'function') return CALLABLE;
  if (name === 'owner' && first.kind === 'pointer') return { ...first, isOwner: true };
  return undefined;
}

/** Whether a configured name, qualified or not, denotes this qualified one. */
export function namesMatch(configured: string, qualified: string): boolean {
  return qualified === configured || qualified.endsWith(`::${configured}`) || configured.endsWith(`::${qualified}`);
}

export function projectSmartType(vocabulary: Vocabulary, qualified: string, args: Type[] | undefined): Type | undefined {
  const { uniquePointers, sharedPointers } = vocabulary.types;
  const family = uniquePointers.some((name) => namesMatch(name, qualified))
    ? 'unique'
    : sharedPointers.some((name) => namesMatch(name, qualified))
      ? 'shared'
      : undefined;
  return family && args && smartType(family, qualified.replace(/.*::/, ''), 'project', args);
}

/** `vector<T>::iterator` and its like. */
export function memberType(type: Type, name: string): Type {
  if (type.kind === 'smart' && name === 'element_type') return type.to;
  if (type.kind !== 'container') return UNKNOWN;
  if (/iterator$|Iterator$/.test(name)) return { kind: 'iterator', container: type };
  if (name === 'value_type') return type.element;
  return name === 'size_type' || name === 'difference_type' ? { kind: 'scalar', name: 'size_t' } : UNKNOWN;
}

const QT_VALUE_TYPES =
  wordSet(`QString QStringList QByteArray QChar QImage QPixmap QBitmap QIcon QColor QFont QPen QBrush QPoint QPointF QRect
  QRectF QSize QSizeF QLine QLineF QPolygon QPolygonF QPainter QPainterPath QRegion QTransform QMatrix4x4 QVector2D QVector3D QVector4D
  QVariant QUrl QDate QTime QDateTime QDir QFileInfo QRegExp QRegularExpression QTextStream QDataStream QMutex QJsonObject QJsonArray`);

const SELF_OWNING_FAMILY =
  /^(Q[A-Z]|K[A-Z][a-z]|wx[A-Z]|Fl_|vtk[A-Z]|T(H[123]|Canvas|Tree|Graph)|G4[A-Z])|ObjectWrap$|AsyncWorker$|^(CWnd|CFrameWnd|CView|Referenced|RefCounted\w*|IUnknown)$/;

/** Classes out of view whose objects have a parent, a count or a framework that frees them. */
export function isSelfOwningFamily(name: string, vocabulary: Vocabulary): boolean {
  return (
    (SELF_OWNING_FAMILY.test(name) && !QT_VALUE_TYPES.has(name)) || vocabulary.types.ownedElsewhere.some((base) => namesMatch(base, name))
  );
}
