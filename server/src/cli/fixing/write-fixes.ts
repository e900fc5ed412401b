import { accessSync, constants } from 'node:fs';
import { causeOf, loadFile, realPathOf, statsOf } from '../../workspace/disk';
import { type Decoded, encode, roundTrips } from '../../workspace/encoding';
import { onDisk } from '../../workspace/file-names';
import { folderOf } from '../../workspace/paths';
import type { FileChange } from '../../workspace/types';
import { ChangedOnDisk, replaceFiles } from '../replace-files';
import { shownPath } from '../terminal';

const WRITE_BITS = 0o222;

export interface Original extends Decoded {
  bytes: Buffer;
}

export interface EncodedChange {
  change: FileChange;
  original: Original;
  bytes: Buffer;
}

function mayWrite(path: string): boolean {
  try {
    accessSync(onDisk(path), constants.W_OK);
    // Root may write anything, but the mode still says what was meant.
    return ((statsOf(path)?.mode ?? 0) & WRITE_BITS) !== 0;
  } catch {
    return false;
  }
}

export function whyNotWritable(path: string): string | undefined {
  if (!mayWrite(path)) return 'it is read-only';
  return mayWrite(folderOf(realPathOf(path))) ? undefined : 'its folder is read-only';
}

export function whyNotEncodable(original: Original): string | undefined {
  return roundTrips(original.bytes, original) ? undefined : `it has bytes that would not survive being saved as ${original.encoding.name}`;
}

export function originalOnDisk(path: string): Original | undefined {
  const loaded = loadFile(path);
  return loaded.failure ? undefined : loaded;
}

/** The changed files in their own encodings, or why one of them cannot be had. */
export function encodeGroup(group: readonly FileChange[], originalOf: (path: string) => Original | undefined): EncodedChange[] | string {
  const encoded: EncodedChange[] = [];
  for (const change of group) {
    const original = originalOf(change.path);
    if (original?.text !== change.before) return `${shownPath(change.path)} has changed since it was read`;
    const bytes = roundTrips(original.bytes, original) ? encode(change.after, original.encoding) : undefined;
    if (!bytes) return `${shownPath(change.path)} cannot be saved as ${original.encoding.name} without loss`;
    encoded.push({ change, original, bytes });
  }
  return encoded;
}

/** Writes the whole group, or none of it and tells why. */
export function writeGroup(group: readonly FileChange[]): string | undefined {
  const encoded = encodeGroup(group, originalOnDisk);
  if (typeof encoded === 'string') return encoded;
  const locked = group.find(({ path }) => whyNotWritable(path) !== undefined);
  if (locked) return `${shownPath(locked.path)} is read-only`;
  try {
    replaceFiles(encoded.map(({ change, original, bytes }) => ({ path: change.path, bytes, expected: original.bytes })));
    return undefined;
  } catch (error) {
    return error instanceof ChangedOnDisk ? `${shownPath(error.path)} has changed since it was read` : causeOf(error);
  }
}
