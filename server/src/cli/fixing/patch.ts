import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from 'diff';
import picocolors from 'picocolors';
import { realPathOf } from '../../workspace/disk';
import { onDisk } from '../../workspace/file-names';
import { repositoriesAround } from '../../workspace/git/repository';
import { absolutePath, foldersUpFrom, isWithin, relativePath } from '../../workspace/paths';
import { inert, notice, shownPath, usesColour } from '../terminal';
import type { EncodedChange } from './write-fixes';

const CONTEXT_LINES = 3;

/**
 * The folder that a patch of these files is to be applied in. Neither git nor `patch` goes up from there, nor through a link,
 * so it is the working directory only if that holds the real files.
 */
export function patchBaseFor(paths: readonly string[]): string {
  const here = realPathOf(absolutePath('.'));
  const realPaths = paths.map(realPathOf);
  const folders = [here, ...repositoriesAround(here).map(({ root }) => root), ...foldersUpFrom(here)];
  const base = folders.find((folder) => realPaths.every((path) => isWithin(folder, path))) ?? here;
  if (base !== here) notice(`the patch reaches outside this folder, so apply it with: git -C ${shownPath(base)} apply`);
  return base;
}

/** Git's spelling of any bytes. */
function quotedBytes(bytes: Buffer): string {
  return `"${bytes.toString('latin1').replace(/[^ !#-[\]-~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}

function unifiedDiff(path: string, base: string, before: string, after: string): string {
  const real = realPathOf(path);
  const name = relativePath(base, real);
  const patch = formatPatch(
    structuredPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, { context: CONTEXT_LINES }),
    FILE_HEADERS_ONLY,
  );
  const headers = /^(--- .*)\n(\+\+\+ .*)\n/;
  // `patch` takes a name to end at its first space unless a tab follows it.
  if (onDisk(real) === real) return patch.replace(headers, name.includes(' ') ? '$1\t\n$2\t\n' : '$&');
  const bytes = Buffer.from(onDisk(real)).subarray(Buffer.from(onDisk(real.slice(0, -name.length))).length);
  const [from, to] = ['a/', 'b/'].map((side) => quotedBytes(Buffer.concat([Buffer.from(side), bytes])));
  return patch.replace(headers, () => `--- ${from}\n+++ ${to}\n`);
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
export function patchOf({ change, original, bytes }: EncodedChange, base: string, forTerminal: boolean): Buffer {
  if (forTerminal) return Buffer.from(forReading(unifiedDiff(change.path, base, change.before, change.after)));
  // No tool applies a patch to UTF-16 or UTF-32, so that one may as well be readable.
  if (/^utf-(16|32)/.test(original.encoding.name)) return Buffer.from(unifiedDiff(change.path, base, change.before, change.after));
  return Buffer.from(unifiedDiff(change.path, base, original.bytes.toString('latin1'), bytes.toString('latin1')), 'latin1');
}
