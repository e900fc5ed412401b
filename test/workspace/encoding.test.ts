import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode, encode, roundTrips } from '../../server/src/workspace/encoding';

const program = (comment) => `int a; // ${comment}\r\nint b;\n`;

test.each([
  ['utf-8', false, 'größe 表 😀'],
  ['utf-8', true, 'größe'],
  ['utf-8', false, 'a stray \0 in a comment'],
  ['utf-16le', true, '表 😀'],
  ['utf-16be', true, '表'],
  ['utf-16le', false, 'größe'],
  ['utf-16be', false, 'größe'],
  ['utf-32le', true, '😀'],
  ['windows-1252', false, 'Müller’s café costs 3 €'],
  ['windows-1252', false, 'Größe'],
  ['windows-1252', false, 'say("café\\"")'],
  // In each of these the last character ends in the byte of a backslash.
  ['shift_jis', false, '結果を一覧表'],
  ['shift_jis', false, '表'],
  ['shift_jis', false, 'メモリ解放機能'],
  ['gbk', false, '释放内存空间錦'],
  ['gbk', false, '释放内存'],
])('%s (mark: %s) with "%s" is read and written back exactly', (name, addBOM, comment) => {
  const bytes = iconv.encode(program(comment), name, { addBOM });
  const decoded = decode(bytes);
  expect(decoded).toEqual({ text: program(comment), encoding: { name, hasByteOrderMark: addBOM } });
  expect(encode(decoded.text, decoded.encoding)).toEqual(bytes);
});

test('a binary file is not text', () => {
  expect(decode(Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]))).toBeUndefined();
});

test('text that the encoding cannot hold is refused', () => {
  expect(encode('表', { name: 'windows-1252', hasByteOrderMark: false })).toBeUndefined();
});

test('broken UTF-8 after a byte-order mark is read, but known not to round-trip', () => {
  const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0x2f, 0x2f, 0xe9, 0x0a]);
  expect(decode(bytes).text).toBe('//\ufffd\n');
  expect(roundTrips(bytes, decode(bytes))).toBe(false);
});

test('whatever bytes a comment holds, the code after it is untouched', () => {
  const noise = fc.array(fc.integer({ min: 0x20, max: 0xff }), { maxLength: 12 });
  fc.assert(fc.property(noise, (comment) => {
    const { text } = decode(Buffer.concat([Buffer.from('// '), Buffer.from(comment), Buffer.from('\nint b;\n')]));
    expect(text.split('\n').slice(1)).toEqual(['int b;', '']);
  }), { seed: 1, numRuns: 500 });
});
