// Whether each row's result is an object or a reference, as the real headers declare it.
// Qt and Boost are checked where Debian's qtbase5-dev and libboost-dev are installed.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIBRARY_CLASSES, LIBRARY_FUNCTIONS } from '../../server/src/library/lookup';
import { BUILD_TIMEOUT, lacksCompiler, outputOf } from './compiler';

const QT = existsSync('/usr/include') && readdirSync('/usr/include').map((name) => `/usr/include/${name}/qt5`).find((path) => existsSync(path));
const REFERENCES = ['element', 'self', 'own-string', 'receiver', 'first-reference'];
const OBJECTS = ['element-copy', 'self-copy'];

function claimOf({ returns }) {
  return REFERENCES.includes(returns) ? 'reference' : OBJECTS.includes(returns) || returns?.value ? 'object' : undefined;
}

function instanceOf(name, { kind, element, isMap }) {
  if (kind === 'opaque' || (element && !name.endsWith('basic_string'))) return name.endsWith('bitset') ? `${name}<8>` : name;
  if (element) return `${name}<char>`;
  return `${name}<${isMap ? 'int, ' : ''}std::string${/array|small_vector|static_vector/.test(name) ? ', 2' : ''}>`;
}

function probesOf(belongs) {
  const methods = [...LIBRARY_CLASSES].filter(([name, row]) => belongs(name) && row.element !== 'any').flatMap(([name, row]) =>
    [...(row.members ?? row.methods ?? [])].map(([member, result]) =>
      ({ name: `${name}::${member}`, claim: claimOf(result), call: `std::declval<Dependent<${instanceOf(name, row)}, A...>&>().${member}` })));
  const functions = [...LIBRARY_FUNCTIONS].filter(([name]) => belongs(name) && !name.includes('ranges')).map(([name, row]) =>
    ({ name, claim: claimOf(row), call: name }));
  return [...methods, ...functions].filter(({ claim }) => claim);
}

/** Each probe takes the first of some argument lists that compiles. */
function programOf(headers, probes, moreArguments) {
  const lists = ['', 'int', 'const char*', 'int, int', 'char*, int', 'int, const char*', 'int, int, const char*', 'std::string&', ...moreArguments];
  return `${['cstdio', 'string', 'type_traits', ...headers].map((name) => `#include <${name}>\n`).join('')}
template <class T, class...> struct Same { using type = T; };
template <class T, class... A> using Dependent = typename Same<T, A...>::type;
template <class...> struct List {};
template <class P> constexpr const char* result() { return "absent"; }
template <class P, class... A, class... Rest> constexpr const char* result(List<A...>, Rest... rest) {
  if constexpr (requires { P::template call<A...>(); }) {
    using R = decltype(P::template call<A...>());
    return std::is_reference_v<R> ? "reference" : std::is_void_v<R> ? "absent" : "object";
  } else return result<P>(rest...);
}
template <class P> constexpr const char* answer = result<P>(${lists.map((list) => `List<${list}>()`).join(', ')});
${probes.map(({ call }, index) => `struct P${index} { template <class... A> static auto call() -> decltype(${call}(std::declval<A>()...)); };\n`).join('')}
int main() { for (const char* line : {${probes.map((_, index) => `answer<P${index}>`).join(', ')}}) std::puts(line); }
`;
}

/** `absent` names what this version of the library lacks, returns nothing from, or takes other arguments for. */
async function confirm({ belongs, headers, flags = [], moreArguments = [], absent }) {
  const probes = probesOf(belongs);
  const answers = await outputOf(programOf(headers, probes, moreArguments), ['-std=c++20', ...flags]);
  const wrong = probes.filter(({ claim }, index) => answers[index] !== 'absent' && answers[index] !== claim).map(({ name }) => name);
  const unconfirmed = probes.filter(({ name }, index) => answers[index] === 'absent' && !absent.test(name)).map(({ name }) => name);
  console.info(`${answers.filter((answer) => answer !== 'absent').length} of ${probes.length} results compared`);
  expect({ wrong, unconfirmed }).toEqual({ wrong: [], unconfirmed: [] });
}

test.skipIf(lacksCompiler)('the standard library', () => confirm({
  belongs: (name) => name.startsWith('std::') && !/flat_|expected|format|basic_[io]stream|async/.test(name),
  headers: 'algorithm array bitset deque filesystem forward_list fstream list map optional queue regex set sstream stack unordered_map unordered_set vector'.split(' '),
  moreArguments: ['int, int, int'],
  absent: /(set|multimap)::(at|operator\[\])$|forward_list::(emplace_)?back|priority_queue::emplace|string::replace|(stream|buf)::(read|write|getline)/,
}), BUILD_TIMEOUT);

test.skipIf(lacksCompiler || !existsSync('/usr/include/boost/container'))('Boost', () => confirm({
  belongs: (name) => name.startsWith('boost::') && name !== 'boost::str',
  headers: [
    ...'vector small_vector static_vector stable_vector deque list map set flat_map flat_set'.split(' ').map((name) => `boost/container/${name}.hpp`),
    ...'array optional format unordered_map unordered_set'.split(' ').map((name) => `boost/${name}.hpp`),
  ],
  absent: /(set|multimap)::(at|operator\[\])$|optional::emplace/,
}), BUILD_TIMEOUT);

test.skipIf(lacksCompiler || !QT)('Qt', () => {
  const modules = ['QtCore', 'QtGui', 'QtWidgets', 'QtNetwork'].map((name) => `${QT}/${name}`);
  // The classes that a parent owns share a few rows, so one class stands for each.
  const firstWith = (row) => [...LIBRARY_CLASSES].find(([, other]) => other === row)[0];
  const isRepeat = (name, row = LIBRARY_CLASSES.get(name)) => row?.freedBy === 'parent' && firstWith(row) !== name;
  const belongs = (name) => /^(Q|q[A-Zg])/.test(name) && !isRepeat(name) && !/^q(C?Debug|C?Info|C?Warning|C?Critical)$|^QStringLiteral$/.test(name);
  const classes = new Set(probesOf(belongs).map(({ name }) => name.replace(/::.*/, '')).filter((name) => name.startsWith('Q')));
  return confirm({
    belongs,
    headers: [...classes],
    flags: ['-fPIC', '-DQT_NO_VERSION_TAGGING', ...[QT, ...modules].map((path) => `-I${path}`)],
    moreArguments: ['QString', 'QString, QString', 'QString, int', 'int, QString', 'int, int, int', 'const wchar_t*', 'const ushort*'],
    absent: /::(emplace_back|emplaceBack|sliced|join)$|^QLinkedList::|Hash::(first|last)$|^QMulti\w+::operator|Array::(assign|substr)$|toAscii|Device::fileName/,
  });
}, BUILD_TIMEOUT);
