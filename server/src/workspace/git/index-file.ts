/** Reads the names in git's index, as gitformat-index(5) lays it out. */
import { readFileSync } from 'node:fs';
import { nameFromBytes, onDisk } from '../file-names';
import { childOf } from '../paths';

const HEADER_BYTES = 12;
/** Times, device, inode, mode, owner and size. */
const STAT_BYTES = 40;
const EXTENDED_FLAG = 0x4000;
const EXTENSION_HEADER_BYTES = 8;

/** Git's numbers of variable length, with the offset after one. */
function readVarint(index: Buffer, from: number): [value: number, end: number] {
  let value = -1;
  for (let at = from; ; at++) {
    const byte = index.readUInt8(at);
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}

function namesIn(gitFolder: string, fileName: string, hashBytes: number): string[] {
  const index = readFileSync(onDisk(childOf(gitFolder, fileName)));
  const isCompressed = index.readUInt32BE(4) === 4;
  const names: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  let at = HEADER_BYTES;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flags = at + STAT_BYTES + hashBytes;
    const afterFlags = flags + (index.readUInt16BE(flags) & EXTENDED_FLAG ? 4 : 2);
    // Version 4 spells a name as how much to drop from the one before it, and what to add.
    const [dropped, start] = isCompressed ? readVarint(index, afterFlags) : [0, afterFlags];
    const end = index.indexOf(0, start);
    if (end < 0) break;
    name = isCompressed ? Buffer.concat([name.subarray(0, name.length - dropped), index.subarray(start, end)]) : index.subarray(start, end);
    names.push(nameFromBytes(name));
    at = isCompressed ? end + 1 : at + ((end - at + 8) & ~7);
  }
  // A split index keeps most names in the file that its first extension links to.
  if (fileName !== 'index' || index.toString('latin1', at, at + 4) !== 'link') return names;
  const hash = index.toString('hex', at + EXTENSION_HEADER_BYTES, at + EXTENSION_HEADER_BYTES + hashBytes);
  return /^0*$/.test(hash) ? names : names.concat(namesIn(gitFolder, `sharedindex.${hash}`, hashBytes));
}

/** The tracked files, relative to the work tree. None when there is no index yet, or it cannot be read. */
export function trackedNames(gitFolder: string, objectFormat: string | undefined): string[] {
  try {
    return namesIn(gitFolder, 'index', objectFormat === 'sha256' ? 32 : 20);
  } catch {
    return [];
  }
}
