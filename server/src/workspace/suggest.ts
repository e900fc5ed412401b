import { closest, distance } from 'fastest-levenshtein';

/** "unknown rule 'memory-leek'; did you mean 'memory-leak'?" */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const nearest = closest(name.toLowerCase(), known);
  const isTypo = distance(plain(name), plain(nearest)) <= Math.max(2, nearest.length / 3);
  const suggestion = isTypo ? nearest : known.find((candidate) => name !== '' && plain(candidate).includes(plain(name)));
  return `unknown ${kind} '${name}'; ${suggestion ? `did you mean '${suggestion}'?` : `expected one of ${known.join(', ')}`}`;
}
