/** Builds the sentences of hovers. */
import { describeType, type Type } from '../program/types';
import type { Span } from '../syntax/tree';
import { textOf } from '../syntax/walk';
import type { Inline } from './explanation';

export type Prose = Inline[];

/** A hover, before it is given its place. */
export interface Explanation {
  headline: Prose;
  notes?: Prose[];
  story?: Prose[];
}

/** A longer piece of the user's code would push the point of a sentence out of sight. */
const MAX_EXCERPT_LENGTH = 48;

/** More steps than this no longer fit a hover without scrolling. */
const MAX_STEPS = 14;

/** A template whose holes take words, code, line links or other prose. */
export function say(texts: TemplateStringsArray, ...holes: (Inline | Prose)[]): Prose {
  return texts.flatMap((text, index) => [text, holes[index] ?? ''].flat()).filter((part) => part !== '');
}

export function code(text: string): Inline {
  return { code: text };
}

/** What the hover is about. */
export function subject(name: string): Inline {
  return { code: name, strong: true };
}

export function strong(text: string): Inline {
  return { strong: text };
}

export function line(span: Span): Inline {
  return { lineOf: span };
}

export function typeName(type: Type): Inline {
  return code(describeType(type));
}

/** "a `unique_ptr`", "an `auto_ptr`". */
export function withArticle(name: string): Prose {
  return [/^([aeio]|un(?!i))/i.test(name) ? 'an ' : 'a ', code(name)];
}

export function shortText(span: Span): string {
  const characters = [...textOf(span).replace(/\s+/g, ' ').trim()];
  return characters.length > MAX_EXCERPT_LENGTH ? `${characters.slice(0, MAX_EXCERPT_LENGTH - 1).join('')}…` : characters.join('');
}

export function excerpt(span: Span): Inline {
  return code(shortText(span));
}

/** "a, b and c". */
export function listOf(items: readonly (Inline | Prose)[], conjunction = 'and'): Prose {
  return items.flatMap((item, index) => [index === 0 ? [] : index === items.length - 1 ? ` ${conjunction} ` : ', ', item].flat());
}

/** For clauses that hold lists of their own. */
export function clausesOf(clauses: readonly Prose[]): Prose {
  return clauses.flatMap((clause, index) => (index > 0 ? ['; ', ...clause] : clause));
}

/** Equal for prose that reads the same. */
export function keyOf(prose: Prose): string {
  return prose
    .map((part) => {
      if (typeof part === 'string') return part;
      return 'lineOf' in part ? lineKey(part.lineOf) : 'code' in part ? part.code : part.strong;
    })
    .join('');
}

function lineKey({ file, start }: Span): string {
  let lineStart = start;
  while (lineStart > 0 && !'\r\n'.includes(file.text.charAt(lineStart - 1))) lineStart--;
  return `${file.path}:${lineStart}`;
}

export function distinct(all: readonly Prose[]): Prose[] {
  return [...new Map(all.map((prose) => [keyOf(prose), prose])).values()];
}

export interface StoryStep {
  at: Span;
  words: Prose;
  /** It changes nobody's duties, so it is the first to go from a long story. */
  minor?: boolean;
}

/** The steps as a list, in the order given, each with its line. */
export function storyFrom(all: readonly StoryStep[]): Prose[] {
  const lined = ({ at, words }: StoryStep): Prose => say`${line(at)}: ${words}`;
  const seen = new Set<string>();
  const steps = all.filter((step) => seen.size < seen.add(keyOf(lined(step))).size);
  if (steps.length <= MAX_STEPS) return steps.map(lined);
  const shown = new Set([...steps.filter((step) => !step.minor), ...steps.filter((step) => step.minor)].slice(0, MAX_STEPS - 1));
  return [...steps.filter((step) => shown.has(step)).map(lined), [`${steps.length - shown.size} more steps are not shown`]];
}
