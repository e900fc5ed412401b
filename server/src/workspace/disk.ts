import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { MAX_FILE_LENGTH } from '../syntax/limits';
import { decode, type Decoded } from './encoding';
import { LOST_BYTES, nameFromBytes, onDisk } from './file-names';
import { childOf, normalizePath } from './paths';
import { remember } from './remember';
import type { FileResult } from './types';

export type FileFailure = NonNullable<FileResult['failure']>;
export type Loaded = (Decoded & { bytes: Buffer; failure?: undefined }) | { text?: undefined; failure: FileFailure };

/** "permission denied", without the system call and the path. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ('errno' in error && typeof error.errno === 'number' ? getSystemErrorMap().get(error.errno)?.[1] : undefined) ?? error.message;
}

export function loadBytes(bytes: Buffer): Loaded {
  const decoded = decode(bytes);
  return decoded ? { ...decoded, bytes } : { failure: { kind: 'binary', reason: 'it is a binary file' } };
}

export function loadFile(path: string, maxBytes = MAX_FILE_LENGTH): Loaded {
  try {
    const stats = statSync(onDisk(path));
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) return { failure: { kind: 'unreadable', reason: 'it is not a regular file' } };
    if (stats.size > maxBytes) return { failure: { kind: 'too-large', reason: `it is larger than ${maxBytes / 2 ** 20} MB` } };
    return loadBytes(readFileSync(onDisk(path)));
  } catch (error) {
    return { failure: { kind: 'unreadable', reason: causeOf(error) } };
  }
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string {
  try {
    return normalizePath(nameFromBytes(realpathSync.native(onDisk(path), 'buffer')));
  } catch {
    return path;
  }
}

export interface FolderEntry {
  name: string;
  isFolder: boolean;
  isLink: boolean;
}

export interface Listing {
  /** Regular files, folders and links to them. */
  entries: Map<string, FolderEntry>;
  /** Why the folder could not be read. */
  failure?: string;
}

/** Reads each folder once. */
export class Folders {
  private readonly listings = new Map<string, Listing>();

  list(folder: string): Listing {
    return remember(this.listings, folder, () => readFolder(folder));
  }

  has(folder: string, name: string): boolean {
    return this.list(folder).entries.has(name);
  }

  /** The listing, if the folder has been read. */
  known(folder: string): Listing | undefined {
    return this.listings.get(folder);
  }
}

function namedEntriesOf(folder: string): [string, Dirent | Dirent<Buffer>][] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes(LOST_BYTES))) return entries.map((entry) => [entry.name, entry]);
  return readdirSync(onDisk(folder), { withFileTypes: true, encoding: 'buffer' }).map((entry) => [nameFromBytes(entry.name), entry]);
}

function readFolder(folder: string): Listing {
  const entries = new Map<string, FolderEntry>();
  try {
    for (const [name, entry] of namedEntriesOf(folder)) {
      const isLink = entry.isSymbolicLink();
      const target = isLink ? statsOf(childOf(folder, name)) : entry;
      if (target?.isFile() || target?.isDirectory()) entries.set(name, { name, isFolder: target.isDirectory(), isLink });
    }
    return { entries };
  } catch (error) {
    return { entries, failure: causeOf(error) };
  }
}
