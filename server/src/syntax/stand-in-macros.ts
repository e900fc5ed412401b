/** Stand-ins for well-known macros of headers that are never read. A definition in view wins over them. */

import { Macro } from './macros';
import { setOf } from './token';

const DELETED_COPIES = '(T) T(const T&) = delete; T& operator=(const T&) = delete;';

const REPLACEMENTS: Record<string, string> = {
  [`Q_OBJECT Q_GADGET Q_NAMESPACE Q_INVOKABLE Q_SCRIPTABLE Q_SIGNAL Q_SLOT Q_EMIT Q_REQUIRED_RESULT Q_DECL_UNUSED Q_DECL_DEPRECATED
    QML_ELEMENT QML_ANONYMOUS QML_SINGLETON __extension__ _Nullable _Nonnull _Null_unspecified __cdecl __stdcall __fastcall`]: '',
  [`Q_PROPERTY Q_PRIVATE_PROPERTY Q_PRIVATE_SLOT Q_ENUM Q_ENUMS Q_ENUM_NS Q_FLAG Q_FLAGS Q_FLAG_NS Q_INTERFACES Q_CLASSINFO Q_REVISION
    Q_PLUGIN_METADATA Q_DECLARE_METATYPE Q_DECLARE_TYPEINFO Q_DECLARE_INTERFACE Q_DECLARE_TR_FUNCTIONS Q_DECLARE_PRIVATE Q_DECLARE_PUBLIC
    Q_DECLARE_OPERATORS_FOR_FLAGS Q_DECLARE_LOGGING_CATEGORY QT_REQUIRE_CONFIG Q_FALLTHROUGH _Pragma __pragma`]: '(...)',
  'SIGNAL SLOT': '(...) ""',
  'Q_DISABLE_COPY Q_DISABLE_COPY_MOVE DISALLOW_COPY_AND_ASSIGN': DELETED_COPIES,
  Q_DECLARE_FLAGS: '(Flags, Enum) typedef QFlags<Enum> Flags;',
  QT_FORWARD_DECLARE_CLASS: '(T) class T;',
  Q_D: '(T) T##Private* const d = d_func()',
  Q_Q: '(T) T* const q = q_func()',
  'qPrintable qUtf8Printable': '(text) QString(text).toUtf8().constData()',
  Q_UNUSED: '(x) (void)x;',
  'Q_LIKELY Q_UNLIKELY': '(x) (x)',
  Q_DECL_OVERRIDE: ' override',
  Q_DECL_FINAL: ' final',
  'Q_DECL_NOEXCEPT Q_DECL_NOTHROW': ' noexcept',
  'Q_DECL_CONSTEXPR Q_DECL_RELAXED_CONSTEXPR': ' constexpr',
  Q_DECL_EQ_DELETE: ' = delete',
  Q_DECL_EQ_DEFAULT: ' = default',
  'Q_NORETURN _Noreturn': ' [[noreturn]]',
};

export const STAND_IN_MACROS: ReadonlyMap<string, Macro> = new Map(
  Object.entries(REPLACEMENTS).flatMap(([names, rest]) => [...setOf(names)].map((name) => [name, new Macro(name + rest)] as const)),
);

/** These mean more to the later layers than their definitions do. */
export const NEVER_EXPANDED = setOf('NULL Q_NULLPTR nullptr new delete foreach Q_FOREACH BOOST_FOREACH');
