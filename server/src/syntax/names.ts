import { MAX_SPELLINGS } from './limits';
import { nameNode } from './nodes';
import { afterNamePart, afterOperatorName, itemsOf } from './outline';
import type { Phrase } from './phrase';
import { isWord } from './token';
import type { Name, NamePart, TypeSyntax } from './tree';
import { readType } from './types';

/** Tokens as one text, with spaces only between words. */
export function spelled(phrase: Phrase, from: number, to: number): string {
  let text = phrase.text(from);
  for (let i = from + 1; i < to; i++) text += (isWord(phrase.token(i - 1)) && isWord(phrase.token(i)) ? ' ' : '') + phrase.text(i);
  return text;
}

function readTemplateArguments(phrase: Phrase, from: number, to: number): TypeSyntax[] {
  phrase.context.enter();
  const args = itemsOf(phrase, [from, to], 'type').map((item) => readType(phrase, ...item) ?? phrase.place({ kind: 'unknown' }, ...item));
  phrase.context.leave();
  return args;
}

function readPart(phrase: Phrase, from: number, to: number): NamePart {
  const text = phrase.text(from);
  if (to === from + 1 || text === 'decltype') return { text };
  const textEnd = text === 'operator' ? afterOperatorName(phrase, from, to) : text === '~' ? from + 2 : from + 1;
  const part = { text: spelled(phrase, from, textEnd) };
  return textEnd < to ? { text: part.text, args: readTemplateArguments(phrase, textEnd + 1, to - 1) } : part;
}

/** The name in a range that `afterName` found. */
export function readName(phrase: Phrase, from: number, to: number): Name {
  if (to === from + 1) return plainName(phrase, phrase.text(from), from, to);
  const global = phrase.text(from) === '::';
  const parts = [];
  for (let at = global ? from + 1 : from; at < to;) {
    if (phrase.text(at) === 'template') at++;
    const end = Math.max(afterNamePart(phrase, at, to, 'type'), at + 1);
    parts.push(readPart(phrase, at, end));
    at = end + 1;
  }
  return nameNode(phrase, from, to, global, parts.slice());
}

/** Most names are one word. They share their parts, which nothing changes. */
const sharedParts = new Map<string, NamePart[]>();

export function plainName(phrase: Phrase, text: string, from: number, to: number): Name {
  let parts = sharedParts.get(text);
  if (!parts) {
    if (sharedParts.size > MAX_SPELLINGS) sharedParts.clear();
    sharedParts.set(text, (parts = [{ text }]));
  }
  return nameNode(phrase, from, to, false, parts);
}
