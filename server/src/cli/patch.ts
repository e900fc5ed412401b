import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from 'diff';
import picocolors from 'picocolors';
import { inert, shownPath, usesColour } from './terminal';
import type { EncodedChange } from './write-fixes';

const CONTEXT_LINES = 3;

function unifiedDiff(path: string, before: string, after: string): string {
  const name = shownPath(path);
  const patch = structuredPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, { context: CONTEXT_LINES });
  // `patch` takes a name to end at its first space unless a tab follows it.
  return formatPatch(patch, FILE_HEADERS_ONLY).replace(/^(--- .*)\n(\+\+\+ .*)\n/, name.includes(' ') ? '$1\t\n$2\t\n' : '$&');
}

function forReading(patch: string): string {
  const { bold, cyan, green, red } = picocolors.createColors(usesColour(process.stdout));
  const styles: Record<string, (text: string) => string> = { '@': cyan, '+': green, '-': red };
  return patch
    .split(/\r?\n/)
    .map((line, index) => (index < 2 ? bold : (styles[line.charAt(0)] ?? String))(inert(line)))
    .join('\n');
}

/** For a terminal it is text to read. Otherwise it keeps the file's own bytes, so that `git apply` and `patch -p1` take it. */
export function patchOf({ change, original, bytes }: EncodedChange, forTerminal: boolean): Buffer {
  if (forTerminal) return Buffer.from(forReading(unifiedDiff(change.path, change.before, change.after)));
  // No tool applies a patch to UTF-16 or UTF-32, so that one may as well be readable.
  if (/^utf-(16|32)/.test(original.encoding.name)) return Buffer.from(unifiedDiff(change.path, change.before, change.after));
  return Buffer.from(unifiedDiff(change.path, original.bytes.toString('latin1'), bytes.toString('latin1')), 'latin1');
}
