/**
 * Format 1 hashed a finding's line together with the names that its message quoted. Messages have changed since, so the
 * names are found again by trying those that belong to the mistake.
 */
import type { PlainFinding } from '../workspace/types';
import { hashOf, withoutLineComment, type CommentCutter } from './baseline-fingerprints';

/** No message of version 0.1.0 quoted more. */
const MAX_NAMES = 4;

/** The combinations to try grow with the fourth power of this. */
const MAX_CANDIDATES = 16;

/** Version 0.1.0 took any `//` for a comment, one in a string too, and its baselines hold what came of that. */
export const COMMENT_CUTTERS: CommentCutter[] = [withoutLineComment, (text) => text.replace(/\/\/.*/, '')];

export function namesQuotedIn(text: string): string[] {
  return text.match(/(?<!\w)'[^']*'/g)?.map((name) => name.slice(1, -1)) ?? [];
}

export function firstFormatHash(line: string, names: readonly string[], cut: CommentCutter = withoutLineComment): string {
  return hashOf(line + [...new Set(names.map((name) => `'${cut(name)}'`))].sort().join());
}

function* combinationsOf(names: readonly string[], size: number): Generator<string[]> {
  if (size === 0) return yield [];
  for (const [index, name] of names.entries()) for (const rest of combinationsOf(names.slice(index + 1), size - 1)) yield [name, ...rest];
}

/** A member went by the object in which it was found: `queue.tail` for `tail`. */
function respellings(names: readonly string[], line: string): string[] {
  const objects = [...line.matchAll(/[\w.]+(?=\.|->)/g)].map(([object]) => object);
  return names.flatMap((name) => [
    name.replaceAll('->', '.'),
    name.replaceAll('.', '->'),
    ...objects.map((object) => `${object}.${name.replace(/\[\]$/, '')}`),
  ]);
}

/** Every hash that format 1 may hold for this mistake on this line, the likeliest first. */
export function* firstFormatHashes({ message, identity }: PlainFinding, line: string, cut: CommentCutter): Generator<string> {
  const known = [...namesQuotedIn(message), ...(identity ? [identity.subject, ...identity.names] : [])];
  const names = [...new Set(known)].slice(0, MAX_CANDIDATES);
  for (let size = 0; size <= MAX_NAMES; size++) for (const chosen of combinationsOf(names, size)) yield firstFormatHash(line, chosen, cut);
  for (const subject of new Set(respellings(names, line))) {
    yield firstFormatHash(line, [subject], cut);
    for (const other of names) yield firstFormatHash(line, [subject, other], cut);
  }
}
