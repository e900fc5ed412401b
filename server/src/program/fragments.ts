/** A fragment, such as an `.inl`, is written to be included at the end of a header, and sees all that the header does. */
import type { SyntaxStore } from '../syntax/store';
import type { ProgramHost } from './host';

const FRAGMENT = /^(.*?)(?:[-_.](?:inl|impl)\.h\w*|\.(?:inl|ipp|tpp|tcc|txx|inc))$/i;
const HEADER_EXTENSIONS = ['h', 'hpp', 'hh', 'hxx'];

/** With more files that mention it, a fragment is a table that each of them reads in its own way. */
const MAX_INCLUDERS = 8;

/** The file that a fragment is read through. */
export function includerOf(host: ProgramHost, store: SyntaxStore, path: string): string | undefined {
  const stem = FRAGMENT.exec(path.slice(path.lastIndexOf('/') + 1))?.[1];
  if (!stem) return undefined;
  const includes = (other: string): boolean => other !== path && store.closure(other).has(path);
  const namesake = HEADER_EXTENSIONS.flatMap((extension) => host.resolveInclude(path, `${stem}.${extension}`, false) ?? []).find(includes);
  if (namesake) return namesake;
  const mentioning = /^\w+$/.test(stem) ? (host.filesMentioning(stem, path) ?? []) : [];
  return mentioning.length <= MAX_INCLUDERS ? mentioning.find(includes) : undefined;
}
