/** A name on disk is bytes. In one that is not UTF-8 we spell each byte outside ASCII as in a URL: `caf%E9.cpp`. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync } from 'node:fs';
import { childOf, folderOf, nameOf } from './paths';

const ESCAPED_BYTE = /%[89A-F][\dA-F]/;
/** What Node gives in place of such bytes. */
export const LOST_BYTES = '\ufffd';

const escaped = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;

/** Takes a name or a whole path. */
export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const parts = bytes.toString('latin1').split('/');
  return parts
    .map((part) => (isUtf8(Buffer.from(part, 'latin1')) ? Buffer.from(part, 'latin1').toString() : part.replace(/[\x80-\xff]/g, escaped)))
    .join('/');
}

/** The path to give the operating system. A name that really has such escapes keeps them. */
export function onDisk(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  return path.split('/').reduce<Buffer>((before, part, index) => {
    const joined = (name: Buffer): Buffer => Buffer.concat([before, Buffer.from(index === 0 ? '' : '/'), name]);
    const unescaped = Buffer.from(
      part.replace(new RegExp(ESCAPED_BYTE, 'g'), (escape) => String.fromCharCode(parseInt(escape.slice(1), 16))),
      'latin1',
    );
    const literal = joined(Buffer.from(part));
    return nameFromBytes(unescaped) === part && !existsSync(literal) ? joined(unescaped) : literal;
  }, Buffer.alloc(0));
}

/** The files that a path from the command line may mean, since Node has already lost the bytes that are not UTF-8. */
export function pathsSpelled(path: string): string[] {
  if (!path.includes(LOST_BYTES) || existsSync(path)) return [path];
  const found = pathsSpelled(folderOf(path)).flatMap((folder) => {
    try {
      const names = readdirSync(onDisk(folder), 'buffer').filter((name) => name.toString() === nameOf(path));
      return names.map((name) => childOf(folder, nameFromBytes(name)));
    } catch {
      return [];
    }
  });
  return found.length > 0 ? found : [path];
}
