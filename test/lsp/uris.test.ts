import { expect, test } from 'vitest';
import { fileUri, pathOf } from '../../server/src/lsp/uris';
import { isUntitled } from '../../server/src/workspace/paths';

test.each([
  ['file:///c%3A/My%20Code/a.cpp', 'C:/My Code/a.cpp'],
  ['file:///C:/My%20Code/a.cpp', 'C:/My Code/a.cpp'],
  ['file://server/share/a.cpp', '//server/share/a.cpp'],
  ['file://localhost/src/a.cpp', '/src/a.cpp'],
  ['file:/src/./lib/../a.cpp', '/src/a.cpp'],
  ['file:///src/gr%C3%B6%c3%9Fe%23%3F%25.c++', '/src/größe#?%.c++'],
  ['file:///src/100%.cpp', '/src/100%.cpp'],
])('%s is %s, and comes back as that', (uri, path) => {
  expect(pathOf(uri)).toBe(path);
  expect(pathOf(fileUri(path))).toBe(path);
});

test('buffers that are no files get paths of their own', () => {
  const paths = ['untitled:a/b', 'untitled:a_b', 'git:/a.cpp?1', 'git:/a.cpp?2', 'file://'].map(pathOf);
  expect(new Set(paths.filter(isUntitled)).size).toBe(5);
});
