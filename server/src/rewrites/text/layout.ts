/** Lines, indentation and line ends, as the file has them. */
import type { SourceFile, Span } from '../../syntax/tree';

/** How much of a file is sampled to learn its indentation. */
const SAMPLE_LENGTH = 20_000;

export function lineStart({ text }: SourceFile, offset: number): number {
  let at = offset;
  while (at > 0 && text[at - 1] !== '\n' && text[at - 1] !== '\r') at--;
  return at;
}

/** The offset of the line break, or of the end of the text. */
export function lineEnd({ text }: SourceFile, offset: number): number {
  let at = offset;
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
  return at;
}

export function nextLineStart(file: SourceFile, offset: number): number {
  const end = lineEnd(file, offset);
  return Math.min(file.text.length, end + (file.text.startsWith('\r\n', end) ? 2 : 1));
}

/** The line break in use at this offset. */
export function lineBreakAt(file: SourceFile, offset: number): string {
  return file.text.slice(lineEnd(file, offset), nextLineStart(file, offset)) || (/\r\n?|\n/.exec(file.text)?.[0] ?? '\n');
}

export function indentAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.text.slice(lineStart(file, offset), lineEnd(file, offset)))?.[0] ?? '';
}

export function startsLine({ file, start }: Span): boolean {
  return file.text.slice(lineStart(file, start), start).trim() === '';
}

/** Whether nothing but a comment follows the span on its last line. */
export function endsLine({ file, end }: Span): boolean {
  return /^\s*(\/\*((?!\*\/).)*\*\/\s*)*(\/\/.*)?$/.test(file.text.slice(end, lineEnd(file, end)));
}

/** One level of indentation: the commonest step after an opening brace. */
export function indentUnit(file: SourceFile): string {
  const counts = new Map<string, number>();
  const openings = /^([ \t]*)(?:\S.*)?\{[ \t]*\r?\n\1([ \t]+)(?!public|protected|private)\S/gm;
  for (const [, , step = ''] of file.text.slice(0, SAMPLE_LENGTH).matchAll(openings)) counts.set(step, (counts.get(step) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '    ';
}

/** Lays out lines of new code, in which each leading tab stands for one level. Every line starts with a line break. */
export function laidOut(file: SourceFile, offset: number, indent: string, lines: readonly string[]): string {
  const [lineBreak, unit] = [lineBreakAt(file, offset), indentUnit(file)];
  return lines.map((line) => lineBreak + (line === '' ? '' : indent + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)))).join('');
}

export function onOneLine(lines: readonly string[]): string {
  return lines.map((line) => line.trim()).join(' ');
}

/** Whether the end of the range lies outside an `#if` branch that its start lies in. With `entering`, the other way round counts too. */
export function crossesBranch({ file, start, end }: Span, entering = false): boolean {
  let depth = 0;
  for (const [, word] of file.text.slice(start, end).matchAll(/[\r\n][ \t]*#[ \t]*(if|el|endif)/g)) {
    if (word === 'if') depth++;
    else if (depth === 0) return true;
    else if (word === 'endif') depth--;
  }
  return entering && depth > 0;
}

export function holdsDirective({ file, start, end }: Span): boolean {
  return /[\r\n][ \t]*#/.test(file.text.slice(start, end));
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `\t${line}`);
}
