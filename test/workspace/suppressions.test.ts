import { expect, test } from 'vitest';
import { RULES } from '../../server/src/rules/catalogue';
import { suppressionEdit, withoutSuppressed } from '../../server/src/workspace/config/suppressions';

function findingIn(text) {
  const start = text.indexOf('return;');
  return { rule: 'memory-leak', span: { file: { path: '/a.cpp', text }, start, end: start + 'return;'.length } };
}

const isSilenced = (text) => withoutSuppressed([findingIn(text)]).length === 0;

test.each([
  'return; // ownlint-disable-line memory-leak',
  'return; // ownlint-disable-line',
  'return; // ownlint-disable-line -- on purpose',
  'return; /* ownlint-disable-line double-free, memory-leak */',
  '// ownlint-disable-next-line memory-leak -- freed at exit\r\nreturn;',
  '/* ownlint-disable-next-line memory-leak\n   since it is small */\nreturn;',
  'return;\n\n// ownlint-disable-file memory-leak',
  'return; // NOLINT',
  'return; // NOLINT: on purpose',
  'return; // NOLINT(memory-leak)',
  'return; // NOLINT(*)',
  'return; // NOLINT(misc-other, clang-analyzer-*)',
  `return; // NOLINT(${RULES['memory-leak'].clangTidy[0]})`,
  '// NOLINTNEXTLINE\nreturn;',
  '// NOLINTBEGIN\n\nreturn;\n// NOLINTEND',
])('silenced: %j', (text) => expect(isSilenced(text)).toBe(true));

test.each([
  'return; // ownlint-disable-line double-free -- not memory-leak',
  'return; // ownlint-disable-lines',
  'return; // ownlint-disable-next-line memory-leak',
  '// ownlint-disable-next-line memory-leak\n\nreturn;',
  'puts("// NOLINT"); return;',
  'return; // NOLINT(runtime/int)',
  'return; // NOLINT(readability-*)',
  'return; // NOLINTNEXTLINE',
  '// NOLINTBEGIN\n// NOLINTEND\nreturn;',
])('not silenced: %j', (text) => expect(isSilenced(text)).toBe(false));

test.each([
  ['line', '{\r\n\treturn;\r\n', '{\r\n\t// ownlint-disable-next-line memory-leak\r\n\treturn;\r\n'],
  ['line', '// ownlint-disable-next-line auto-ptr -- why\nreturn;', '// ownlint-disable-next-line auto-ptr, memory-leak -- why\nreturn;'],
  ['line', 'f(); \\\n  return;', 'f(); \\\n  /* ownlint-disable-line memory-leak */ return;'],
  ['line', '/* a\n b */ return;', '/* a\n b */ /* ownlint-disable-line memory-leak */ return;'],
  ['line', '// NOLINTNEXTLINE(misc-x)\nreturn;', '// NOLINTNEXTLINE(misc-x)\n/* ownlint-disable-line memory-leak */ return;'],
  ['file', 'int a;\r\nreturn;', '// ownlint-disable-file memory-leak\r\nint a;\r\nreturn;'],
  ['file', '/* ownlint-disable-file auto-ptr */\nreturn;', '/* ownlint-disable-file auto-ptr, memory-leak */\nreturn;'],
])('the edit for the %s of %j', (scope, text, expected) => {
  const { start, end, newText } = suppressionEdit(findingIn(text), scope);
  expect(text.slice(0, start) + newText + text.slice(end)).toBe(expected);
  expect(isSilenced(expected)).toBe(true);
});
