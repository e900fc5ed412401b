import { symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { crawl } from '../../server/src/workspace/project/discovery';
import { Folders } from '../../server/src/workspace/disk';
import { absolutePath, folderOf } from '../../server/src/workspace/paths';
import { Layout } from '../../server/src/workspace/project/project-root';
import { hostWith } from './fixture';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

function discovered(files, folder = '') {
  const { host, root, short } = hostWith(files);
  return host.discover([root + folder]).files.map(short);
}

test('finds C++ sources and headers, and not C or what tools keep', () => {
  expect(discovered(empty('a.cpp', 'b c/d e.hpp', 'X.CPP', 'old.C', 'plain.c', 'notes.txt', '.hidden/x.cpp', 'node_modules/y.cc')))
    .toEqual(['X.CPP', 'a.cpp', 'b c/d e.hpp', 'old.C']);
});

test('finds sketches, CUDA and modules', () => {
  const names = ['a.ccm', 'a.cu', 'a.cuh', 'a.cxxm', 'a.ino'];
  expect(discovered(empty(...names))).toEqual(names);
});

test('honours nested ignore files, with negation and CRLF', () => {
  expect(discovered({
    '.gitignore': 'build/\r\n*.gen.cpp\r\n/top.cpp\r\n',
    'src/.gitignore': '!keep.gen.cpp\n',
    ...empty('build/a.cpp', 'top.cpp', 'src/top.cpp', 'src/x.gen.cpp', 'src/keep.gen.cpp'),
  })).toEqual(['src/keep.gen.cpp', 'src/top.cpp']);
});

test('a subfolder obeys the ignore files above it, unless it is ignored itself', () => {
  const files = { '.gitignore': '*.gen.cpp\nvendor\n', ...empty('src/a.cpp', 'src/a.gen.cpp', 'vendor/lib/b.cpp') };
  expect(discovered(files, '/src')).toEqual(['src/a.cpp']);
  expect(discovered(files, '/vendor/lib')).toEqual(['vendor/lib/b.cpp']);
});

test.each([
  [['third_party'], ['a.pb.cc', 'src/a.cpp', 'src/b.pb.cc']],
  [['*.pb.{cc,h}', './third_party/'], ['src/a.cpp', 'src/third_party/y.cpp']],
  [['src\\third_party', '/a.pb.cc'], ['src/a.cpp', 'src/b.pb.cc', 'third_party/x.cpp']],
  [['src/**', '!src/a.cpp'], ['a.pb.cc', 'src/a.cpp', 'third_party/x.cpp']],
])('exclude %j', (exclude, left) => {
  const files = empty('a.pb.cc', 'src/a.cpp', 'src/b.pb.cc', 'src/third_party/y.cpp', 'third_party/x.cpp');
  expect(discovered({ '.ownlint.json': { exclude }, ...files })).toEqual(left);
});

test('accents match whether they are composed or not', () => {
  const files = empty('caf\u00e9/a.cpp', 'ne\u0301e/b.cpp', 'c.cpp');
  expect(discovered({ '.ownlint.json': { exclude: ['cafe\u0301'] }, '.gitignore': 'n\u00e9e', ...files })).toEqual(['c.cpp']);
});

test('links give no loop and no file twice', () => {
  const { host, at, short } = hostWith(empty('p/src/a.cpp', 'outside.cpp'));
  symlinkSync(at('p'), at('p/src/loop'));
  symlinkSync(at('p/src/a.cpp'), at('p/alias.cpp'));
  symlinkSync(at('outside.cpp'), at('p/linked.cpp'));
  symlinkSync(at('p/self.cpp'), at('p/self.cpp'));
  symlinkSync(at('gone.cpp'), at('p/dangling.cpp'));
  expect(host.discover([at('p')]).files.map(short)).toEqual(['p/linked.cpp', 'p/src/a.cpp']);
});

test('a folder that cannot be read is named with the cause', () => {
  const { host, at } = hostWith({});
  expect([...host.discover([at('gone')]).unreadable]).toEqual([[at('gone'), 'no such file or directory']]);
});

test('a crawl that meets its limit says so', () => {
  const { root, short } = hostWith(empty('a.cpp', 'b.cpp', 'sub/c.cpp'));
  const { files, complete } = crawl(new Layout(new Folders()), root, 2);
  expect([files.map(short), complete]).toEqual([['a.cpp', 'b.cpp'], false]);
});

test('a folder as broad as the temporary one is not descended into', () => {
  hostWith(empty('a.cpp'));
  const broad = absolutePath(tmpdir());
  const { files, complete } = crawl(new Layout(new Folders()), broad);
  expect([files.filter((file) => folderOf(file) !== broad), complete]).toEqual([[], false]);
});
