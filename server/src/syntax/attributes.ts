/** What attributes say about lifetimes, in any spelling and through macros that are out of view. */

import { isMacroLike } from './conventions';
import { afterAttribute } from './outline';
import type { Phrase } from './phrase';
import type { ClassDeclaration } from './tree';

export function saysLifetimeBound(word: string): boolean {
  return /(?:^|_)lifetime_?bound_*$/i.test(word);
}

/** The identifiers in the attributes of the range, and the macros outside them. */
export function annotationsIn(phrase: Phrase, from: number, to: number): string[] {
  const words: string[] = [];
  for (let at = from; at < to;) {
    const end = afterAttribute(phrase, at);
    if (end === at && isMacroLike(phrase.token(at))) words.push(phrase.text(at));
    for (let inner = at; inner < end; inner++) if (phrase.isIdentifier(inner)) words.push(phrase.text(inner));
    at = Math.max(end, at + 1);
  }
  return words;
}

export function categoryIn(phrase: Phrase, from: number, to: number): ClassDeclaration['category'] {
  const words = annotationsIn(phrase, from, to);
  if (!words.includes('gsl')) return undefined;
  return words.includes('Pointer') ? 'pointer' : words.includes('Owner') ? 'owner' : undefined;
}
