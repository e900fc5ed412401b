/** What a path has learnt about unknown numbers and pointers. */
import type { Term } from './terms';

/** `by` is the branch that learnt it. */
export interface NumberRange {
  min: number;
  max: number;
  not?: readonly number[];
  by?: string;
}

/** Newest first. Paths share what they learnt before they parted, so a fork copies nothing. */
export interface Learnt {
  subject: Term;
  /** The subject's name at any time, whatever calls came between. */
  timeless: Term;
  range: NumberRange;
  older: Learnt | undefined;
  count: number;
}

export interface Test {
  relation: '<' | '==' | '>';
  bound: number;
}

export const ANYTHING: NumberRange = { min: -Infinity, max: Infinity };

/** A long `switch` need not remember every value that it has ruled out. */
const MAX_EXCLUDED = 24;

export function withFact(older: Learnt | undefined, subject: Term, range: NumberRange, timeless: Term): Learnt {
  return { subject, timeless, range, older, count: (older?.count ?? 0) + 1 };
}

export function rangeOf(facts: Learnt | undefined, name: Term, key: 'subject' | 'timeless' = 'subject'): NumberRange | undefined {
  for (let fact = facts; fact; fact = fact.older) if ((key === 'subject' ? fact.subject : fact.timeless) === name) return fact.range;
  return undefined;
}

export function joinFacts(a: Learnt | undefined, b: Learnt | undefined): Learnt | undefined {
  if (a === b) return a;
  const own = new Map<Term, Learnt>();
  const theirs = new Map<Term, Learnt>();
  while (a !== b) {
    const isOwn = (a?.count ?? 0) >= (b?.count ?? 0);
    const fact = isOwn ? a : b;
    const seen = isOwn ? own : theirs;
    if (fact && !seen.has(fact.subject)) seen.set(fact.subject, fact);
    if (isOwn) a = a?.older;
    else b = b?.older;
  }
  let joined = a;
  for (const [subject, { range, timeless }] of own) {
    const other = theirs.get(subject)?.range;
    const both = other && joinRanges(range, other);
    if (both) joined = withFact(joined, subject, both, timeless);
  }
  return joined;
}

export function settle({ min, max, not }: NumberRange, { relation, bound }: Test): boolean | undefined {
  if (relation === '<') return max < bound ? true : min >= bound ? false : undefined;
  if (relation === '>') return min > bound ? true : max <= bound ? false : undefined;
  if (bound < min || bound > max || not?.includes(bound)) return false;
  return min === max ? true : undefined;
}

export function narrow(range: NumberRange, { relation, bound }: Test, holds: boolean, by: string): NumberRange {
  let { min, max, not } = range;
  if (relation === '==' && holds) return { min: bound, max: bound, not: undefined, by };
  if (relation === '==') not = [...(not?.slice(-MAX_EXCLUDED) ?? []), bound];
  else if (relation === '<') [min, max] = holds ? [min, Math.min(max, bound - 1)] : [Math.max(min, bound), max];
  else [min, max] = holds ? [Math.max(min, bound + 1), max] : [min, Math.min(max, bound)];
  while (not?.includes(min)) min++;
  while (not?.includes(max)) max--;
  return { min, max, not, by };
}

export function joinRanges(a: NumberRange, b: NumberRange): NumberRange | undefined {
  if (a === b) return a;
  const excludes = (range: NumberRange, bound: number): boolean => settle(range, { relation: '==', bound }) === false;
  const not = [...new Set([0, ...(a.not ?? []), ...(b.not ?? [])])].filter((bound) => excludes(a, bound) && excludes(b, bound));
  const [min, max] = [Math.min(a.min, b.min), Math.max(a.max, b.max)];
  return min === -Infinity && max === Infinity && not.length === 0 ? undefined : { min, max, not, by: a.by ?? b.by };
}
