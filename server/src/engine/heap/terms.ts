/**
 * The names of objects and of values that we know only by name. A value read from untouched memory is named after where it
 * was read (`this.head.next`), so paths agree on it without storing anything.
 */
import { AGED, BACKING, BLURRED, Chain, ELEMENT, exactElement, hashOfText, isElementStep, isFieldStep, mix, PASSING } from './chains';

export type TermOrigin =
  /** Objects that this run saw come into being. */
  | { kind: 'heap' | 'stack' }
  /** What the function was given: `this`, the place for a returned object, and its arguments. */
  | { kind: 'receiver' | 'result' }
  | { kind: 'argument'; index: number }
  /** A global or a `static` local, a string literal, a named constant, and an operator that its operands follow. */
  | { kind: 'static' | 'literal' | 'constant' | 'operator'; name: string }
  /** `succeeded` is set for a status object whose maker's name tells. */
  | { kind: 'unknown'; succeeded?: boolean }
  /** What paths that were merged disagree on. */
  | { kind: 'joined' };

export type Term = Chain<TermOrigin>;

/** A place inside an object. */
export type Path = Chain<'object'>;

export const WHOLE: Path = new Chain('object', 0, 0);
export const AT_START: Path = WHOLE.plus(exactElement(0));
export const RECEIVER: Term = new Chain<TermOrigin>({ kind: 'receiver' }, 1, 0);
export const RESULT_OBJECT: Term = new Chain<TermOrigin>({ kind: 'result' }, 2, 0);

const argumentTerms: Term[] = [];

export function argumentTerm(index: number): Term {
  return (argumentTerms[index] ??= new Chain<TermOrigin>({ kind: 'argument', index }, mix(3, index), 0));
}

const namedTerms = new Map<string, Term>();

export function namedTerm(kind: 'static' | 'constant', name: string): Term {
  const key = `${kind} ${name}`;
  let term = namedTerms.get(key);
  if (!term) namedTerms.set(key, (term = new Chain<TermOrigin>({ kind, name }, hashOfText(key), 0)));
  return term;
}

/** The value of any `sizeof`. */
export const SOME_SIZE = namedTerm('constant', 'sizeof');

/** A string literal in a callee. */
export const SOME_LITERAL: Term = new Chain<TermOrigin>({ kind: 'literal', name: '' }, 5, 0);

type Numbered = 'heap' | 'stack' | 'unknown' | 'blurred' | 'success' | 'failure';

const NUMBERED: Record<Numbered, { origin: TermOrigin; traits: number }> = {
  heap: { origin: { kind: 'heap' }, traits: 0 },
  stack: { origin: { kind: 'stack' }, traits: 0 },
  unknown: { origin: { kind: 'unknown' }, traits: 0 },
  blurred: { origin: { kind: 'unknown' }, traits: BLURRED },
  success: { origin: { kind: 'unknown', succeeded: true }, traits: BLURRED },
  failure: { origin: { kind: 'unknown', succeeded: false }, traits: BLURRED },
};

/** The terms that mean something in one run only. Their hashes count the order of making, so they do not depend on names. */
export class RunTerms {
  private readonly byMoment: Partial<Record<Numbered, Term[]>> = {};
  private readonly byName = new Map<string, Term>();
  private readonly joins = new Map<Term, Term>();
  private count = 0;

  /** The same term on every path that reaches this moment. */
  at(kind: Numbered, moment: number): Term {
    const { origin, traits } = NUMBERED[kind];
    return ((this.byMoment[kind] ??= [])[moment] ??= this.made(origin, traits));
  }

  named(kind: 'literal' | 'operator', name: string): Term {
    const key = kind === 'literal' ? `"${name}` : name;
    let term = this.byName.get(key);
    if (!term) this.byName.set(key, (term = this.made({ kind, name }, 0)));
    return term;
  }

  /** `place` tells the merge and the cell. */
  joined(place: Term, isBlurred: boolean): Term {
    const key = isBlurred ? place.plus(BACKING) : place;
    let term = this.joins.get(key);
    if (!term) this.joins.set(key, (term = this.made({ kind: 'joined' }, isBlurred ? BLURRED : 0)));
    return term;
  }

  private made(origin: TermOrigin, traits: number): Term {
    return new Chain(origin, mix(4, this.count++), traits | PASSING);
  }
}

export function isHeap(term: Term): boolean {
  return term.length === 0 && term.root.kind === 'heap';
}

export function isStack(term: Term): boolean {
  return term.length === 0 && term.root.kind === 'stack';
}

/** An object that this run saw come into being. */
export function isConcrete(term: Term): boolean {
  return term.length === 0 && (term.root.kind === 'heap' || term.root.kind === 'stack');
}

/** What the function was given, or anything read from it. */
export function isInput({ root: { kind } }: Term): boolean {
  return kind === 'receiver' || kind === 'argument' || kind === 'result';
}

/** The function's own object, or anything read from it. */
export function isOfReceiver(term: Term): boolean {
  return term.root.kind === 'receiver';
}

/** A static object, or anything read from one. */
export function isOfStatic({ root: { kind } }: Term): boolean {
  return kind === 'static' || kind === 'literal';
}

export function isStatic(term: Term): boolean {
  return term.length === 0 && isOfStatic(term);
}

export function isConstant(term: Term): boolean {
  return term.root.kind === 'constant';
}

/** The term without a mark of time at its end. */
export function ageless(term: Term): Term {
  return term.parent && term.step?.kind === 'aged' ? term.parent : term;
}

/** Whether the status object with this content is known to report success. */
export function isSuccess(content: Term): boolean | undefined {
  return content.root.kind === 'unknown' && !content.has(AGED) ? content.root.succeeded : undefined;
}

export function isBacking(path: Path): boolean {
  return path.step === BACKING;
}

/** The array or container of the last element on the path. */
export function innermostArray(path: Path): Path {
  return (path.has(ELEMENT) ? path.upToLast(isElementStep)?.parent : undefined) ?? path;
}

/** The array or container of the first element on the path. */
export function outermostArray(path: Path): Path {
  return (path.has(ELEMENT) ? path.upToFirst(isElementStep)?.parent : undefined) ?? path;
}

/** How many steps it has, with those of its operands. */
export function weightOf({ parent, step }: Chain<unknown>): number {
  return parent ? weightOf(parent) + 1 + (step?.kind === 'operand' ? weightOf(step.term) : 0) : 0;
}

/** Whether `part` is the term, or what it was computed or read from. */
export function isMadeFrom(term: Chain<unknown>, part: Term): boolean {
  const { parent, step } = term;
  return term === part || (parent !== undefined && (isMadeFrom(parent, part) || (step?.kind === 'operand' && isMadeFrom(step.term, part))));
}

/** Whether it was read from a member of `outer`, directly or not. */
export function isBehind(term: Term, outer: Term): boolean {
  return term.isWithin(outer) && term !== outer && isFieldStep(term.prefix(outer.length + 1).step);
}

export function isMadeFromInput(term: Chain<unknown>): boolean {
  const { parent, step } = term;
  if (!parent) return term === RECEIVER || argumentTerms.some((argument) => argument === term);
  return isMadeFromInput(parent) || (step?.kind === 'operand' && isMadeFromInput(step.term));
}
