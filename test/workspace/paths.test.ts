import { expect, test } from 'vitest';
import { foldersUpFrom, isWithin, normalizePath, relativePath, resolveFrom } from '../../server/src/workspace/paths';

test.each([
  ['c:\\Users\\me\\..\\you\\a b.cpp', 'C:/Users/you/a b.cpp'],
  ['c:/src/', 'C:/src'],
  ['C:\\', 'C:/'],
  ['\\\\server\\share\\src\\.\\a.cpp', '//server/share/src/a.cpp'],
  ['/a//b/../c/', '/a/c'],
  ['/a/back\\slash.cpp', '/a/back\\slash.cpp'],
  ['/..', '/'],
])('%s is spelled %s', (path, normal) => expect(normalizePath(path)).toBe(normal));

test('walking up ends at the root, the drive or the share', () => {
  expect(foldersUpFrom('/a/b')).toEqual(['/a/b', '/a', '/']);
  expect(foldersUpFrom('C:/a')).toEqual(['C:/a', 'C:/']);
  expect(foldersUpFrom('//server/share/a')).toEqual(['//server/share/a', '//server/share/']);
});

test('written paths resolve with either slash', () => {
  expect(resolveFrom('C:/p/build', '..\\include')).toBe('C:/p/include');
  expect(resolveFrom('C:/p', 'd:\\sdk')).toBe('D:/sdk');
});

test('a path on another drive stays absolute', () => {
  expect(relativePath('C:/p/src', 'C:/p/a.h')).toBe('../a.h');
  expect(relativePath('C:/p', 'D:/a.h')).toBe('D:/a.h');
});

test('a folder does not hold its longer namesake', () => {
  expect([isWithin('/p/src', '/p/src/a'), isWithin('/p/src', '/p/src2/a'), isWithin('/', '/p')]).toEqual([true, false, true]);
});
