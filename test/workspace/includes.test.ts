import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostWith } from './fixture';

function resolved(include, names, { extra = {}, setup = undefined, from = 'src/main.cpp' } = {}) {
  const { host, at, short } = hostWith({ [from]: '', ...Object.fromEntries(names.map((name) => [name, ''])), ...extra }, setup);
  return short(host.resolveInclude(at(from), include.slice(1, -1), include.startsWith('<')));
}

test.each([
  ['"a.h"', ['src/a.h', 'a.h'], 'src/a.h'],
  ['"../a.h"', ['src/a.h', 'a.h'], 'a.h'],
  ['"db/a.h"', ['include/db/a.h', 'include/xdb/a.h', 'src/a.h'], 'include/db/a.h'],
  ['"a.h"', ['other/a.h', 'src/detail/a.h'], 'src/detail/a.h'],
  ['"a.h"', ['one/a.h', 'two/a.h'], undefined],
  ['"Util\\\\Pool.H"', ['src/util/pool.h'], 'src/util/pool.h'],
  ['"Util\\Pool.h"', ['lib/util/pool.h'], 'lib/util/pool.h'],
  ['"caf\u00e9.h"', ['lib/cafe\u0301.h'], 'lib/cafe\u0301.h'],
  ['"table.inc"', ['src/table.inc'], 'src/table.inc'],
  ['<db/a.h>', ['include/db/a.h'], 'include/db/a.h'],
  ['<string.h>', ['src/string.h'], undefined],
  ['<memory>', ['src/memory'], undefined],
  ['<sys/types.h>', ['compat/sys/types.h'], undefined],
  ['<Windows.h>', ['ui/windows.h'], undefined],
  ['"time.h"', ['util/time.h'], undefined],
  ['"string.h"', ['src/String.h'], undefined],
  ['"string.h"', ['src/string.h'], 'src/string.h'],
  ['"String.h"', ['include/String.h'], 'include/String.h'],
  ['<boost/shared_ptr.hpp>', ['vendor/boost/shared_ptr.hpp'], undefined],
  ['"folder.h"', ['src/folder.h/x'], undefined],
])('%s among %j is %s', (include, names, expected) => expect(resolved(include, names)).toBe(expected));

test('configured paths go before the search, and after the file\'s own folder', () => {
  const extra = { '.ownlint.json': { includePaths: ['two'] } };
  expect(resolved('"a.h"', ['src/detail/a.h', 'two/a.h'], { extra })).toBe('two/a.h');
  expect(resolved('"a.h"', ['src/a.h', 'two/a.h'], { extra })).toBe('src/a.h');
});

test('an excluded header is still found', () => {
  expect(resolved('"a.h"', ['vendor/a.h'], { extra: { '.ownlint.json': { exclude: ['vendor'] } } })).toBe('vendor/a.h');
});

test.each([
  ['a build file', ['CMakeLists.txt', 'src/Makefile', 'api/a.h'], 'api/a.h'],
  ['a repository', ['.git/HEAD', 'api/a.h'], 'api/a.h'],
  ['a folder of headers', ['include/a.h'], 'include/a.h'],
  ['nothing', ['api/a.h'], undefined],
  ['a repository of its own', ['Makefile', 'src/.git/HEAD', 'api/a.h'], undefined],
])('a lone file whose project is marked by %s', (_, names, expected) => {
  expect(resolved('"a.h"', names, { setup: () => ({ roots: [] }), from: 'src/net/main.cpp' })).toBe(expected);
});

test('a header behind a linked folder has its real path', () => {
  const { host, at } = hostWith({ 'main.cpp': '', 'src/a.h': '' });
  symlinkSync(at('src'), at('lib'));
  expect(host.resolveInclude(at('main.cpp'), 'lib/a.h', false)).toBe(at('src/a.h'));
});

test('implementations are the sources with the stem, nearest first', () => {
  const { host, at, short } = hostWith({ 'lib/a.h': '', 'app/a.cpp': '', 'lib/A.cc': '', 'lib/a.hpp': '', 'lib/ab.cc': '' });
  expect(host.implementationsOf(at('lib/a.h')).map(short)).toEqual(['lib/A.cc', 'app/a.cpp']);
});
