import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { looksBinary, SNIFFED_LENGTH } from '../syntax/binary';

export interface Encoding {
  name: string;
  hasByteOrderMark: boolean;
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
}

/** UTF-32LE comes before UTF-16LE, whose mark is its prefix. */
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const REPLACEMENT = '\ufffd';

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function decodeAs(bytes: Buffer, name: string): string {
  return name === 'utf-8' ? bytes.toString('utf8') : iconv.decode(bytes, name, { stripBOM: false });
}

/** Source text is mostly ASCII, so its UTF-16 has a zero in every other byte. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const text = (name: string): string => decodeAs(sample, name);
  const isMostlyAscii = (decoded: string): boolean => !decoded.includes('\0') && countOf(decoded, /[ -~\t\r\n]/g) * 2 > decoded.length;
  return ['utf-16le', 'utf-16be'].find((name) => isMostlyAscii(text(name)));
}

/** An accented letter and its neighbour also decode as one ideograph, but that then stands alone inside a Latin word. */
function readsAsEastAsian(text: string): boolean {
  const insideWords = countOf(text, /(?<=[A-Za-z])\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}(?=[A-Za-z])/gu);
  return !text.includes(REPLACEMENT) && insideWords * 2 < countOf(text, /\P{ASCII}/gu);
}

/** The second byte of a Shift-JIS or GBK character may be a backslash, which read alone would splice a line or escape a quote. */
function legacyEncoding(bytes: Buffer): string {
  const japanese = decodeAs(bytes, 'shift_jis');
  // Chinese text read as Shift-JIS is mostly half-width katakana, which Japanese text seldom is.
  const isJapanese = countOf(japanese, /[\uff61-\uff9f]/g) * 3 < countOf(japanese, /\P{ASCII}/gu);
  const candidates = isJapanese ? ['shift_jis', 'gbk'] : ['gbk', 'shift_jis'];
  return (
    candidates.find((name) => readsAsEastAsian(decodeAs(bytes, name))) ??
    (decodeAs(bytes, 'windows-1252').includes(REPLACEMENT) ? 'latin1' : 'windows-1252')
  );
}

/** `undefined` for a binary file. */
export function decode(bytes: Buffer): Decoded | undefined {
  for (const [name, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return { text: decodeAs(bytes.subarray(mark.length), name), encoding: { name, hasByteOrderMark: true } };
    }
  }
  const sample = bytes.subarray(0, SNIFFED_LENGTH);
  const name = looksBinary(sample.toString('latin1')) ? unmarkedUtf16(sample) : isUtf8(bytes) ? 'utf-8' : legacyEncoding(bytes);
  return name === undefined ? undefined : { text: decodeAs(bytes, name), encoding: { name, hasByteOrderMark: false } };
}

/** `undefined` when the encoding cannot hold the text. */
export function encode(text: string, encoding: Encoding): Buffer | undefined {
  const marked = encoding.hasByteOrderMark ? `\ufeff${text}` : text;
  const bytes = iconv.encode(marked, encoding.name, { addBOM: false });
  return decodeAs(bytes, encoding.name) === marked ? bytes : undefined;
}

/** Whether writing the text back gives the very bytes that it came from. */
export function roundTrips(bytes: Buffer, { text, encoding }: Decoded): boolean {
  return encode(text, encoding)?.equals(bytes) ?? false;
}
