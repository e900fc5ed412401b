/** Deciding branches, from what is known of the values on a path. */
import type { Exit } from '../flow/graph';
import { MAX_TERM_LENGTH } from './limits';
import type { Machine } from './machine';
import { doubt, escape } from './memory';
import { ANYTHING, narrow, rangeOf, settle, type Range, type Test } from './ranges';
import type { State } from './state';
import { int, isConcrete, isHeap, isInput, isStatic, isZero, NULL, ref, termOf, type Ref, type Value } from './values';

/** With `inverted`, the branch asks the opposite. */
interface Question extends Test {
  subject: string;
  inverted?: boolean;
}

/** Gives a path for each answer that is possible. */
export function branch(
  m: Machine,
  { operator, onPointers, isAssumed, isValue, negated }: Exit & { op: 'branch' },
  left: Value,
  right: Value,
): { yes?: State; no?: State; forked: boolean } {
  const { state } = m;
  const failing =
    operator === '==' ? [left, right].find((value, index) => mayFail(state, value) && isZero(index === 0 ? right : left)) : undefined;
  if (failing?.kind === 'ref') {
    // What a callee does when memory runs out is its own affair.
    const isCallees = (m.activation.depth > 0 || !m.isFindingFaults) && state.regions.get(failing.region)?.mayFail === 'memory';
    // `EXPECT(!p)` is written by someone who expects no object, so its other outcome shows nothing.
    if (!isCallees) return splitOnFailure(m, failing, !isValue || negated);
    state.edit(failing.region).replaces = undefined;
    return { no: state, forked: false };
  }
  const question = ask(m, operator, left, right);
  if (typeof question === 'boolean') return question ? { yes: state, forked: false } : { no: state, forked: false };

  const by = m.activation.route + m.at.id;
  const key = question.subject.includes('!') ? question.subject.replace(/!\d+/g, '') : question.subject;
  const timeless = key.includes('@') ? key.replace(/@\d+/g, '') : key;
  // A branch that meets its own earlier answer is in a loop, and what it tests has probably changed.
  const unlessOwn = (found: Range | undefined): Range | undefined => (found?.by === by ? undefined : found);
  const range = unlessOwn(rangeOf(state.facts, key)) ?? ANYTHING;
  let answer = settle(range, question);
  let isShaky = key.includes('%');
  const earlier =
    answer === undefined && timeless !== key && !m.isRetestingLoop ? unlessOwn(rangeOf(state.facts, timeless, 'timeless')) : undefined;
  const earlierAnswer = earlier && settle(earlier, question);
  // What was set before a call tends to stay set. What was unset may well have been set by it.
  if (earlierAnswer === false && question.relation === '==' && question.bound === 0) answer = false;
  else if (earlierAnswer !== undefined) isShaky = true;
  if (answer !== undefined) return answer !== Boolean(question.inverted) ? { yes: state, forked: false } : { no: state, forked: false };

  if (isShaky && !isAssumed) doubt(m);
  state.forks++;
  const other = state.fork();
  state.learn(key, narrow(range, question, true, by), timeless);
  other.learn(key, narrow(range, question, false, by), timeless);
  const [yes, no] = question.inverted ? [other, state] : [state, other];
  if (onPointers && operator === '==' && left.kind === 'ref' && right.kind === 'ref') {
    m.state = yes;
    identify(m, left, right);
  }
  return { yes, no, forked: true };
}

/** Two pointers that compare equal share a fate, which we follow under one name only. */
function identify(m: Machine, left: Ref, right: Ref): void {
  for (const [one, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (isHeap(one.region) && one.path === '' && other.path === '') escape(m, one);
    if (one.candidates?.some(isHeap) && other.path === '' && one.path === '')
      one.candidates.forEach((id) => isHeap(id) && escape(m, ref(id)));
  }
  if (isInput(left.region) && isInput(right.region) && left.path === '' && right.path === '') m.state.learn('aliased', { min: 1, max: 1 });
}

function mayFail(state: State, value: Value): boolean {
  return value.kind === 'ref' && state.regions.get(value.region)?.mayFail !== undefined;
}

function splitOnFailure(m: Machine, pointer: Ref, confirms: boolean): { yes: State; no: State; forked: true } {
  const failed = m.state;
  failed.forks++;
  const made = failed.fork();
  if (confirms) confirm(made, pointer.region);
  else made.edit(pointer.region).mayFail = undefined;
  const replaced = failed.regions.get(pointer.region)?.replaces;
  for (const value of failed.regions.get(pointer.region)?.cells.values() ?? []) if (!replaced) escape(m, value);
  failed.regions.delete(pointer.region);
  failed.replaceValues((value) => (value.kind === 'ref' && value.region === pointer.region ? NULL : value));
  if (replaced) {
    const parting = failed.regions.get(replaced.id)?.parting ?? made.regions.get(pointer.region)?.parting;
    failed.regions.set(failed.ownCopy(replaced.id, replaced));
    failed.edit(replaced.id).parting = parting;
  }
  failed.dirty = true;
  return { yes: failed, no: made, forked: true };
}

/** The program has shown that the object is there. */
export function confirm(state: State, id: string): void {
  const found = state.regions.get(id);
  if (!found?.mayFail && found?.unsure !== 'tentative') return;
  const region = state.edit(id);
  region.mayFail = undefined;
  region.replaces = undefined;
  if (region.unsure === 'tentative') region.unsure = undefined;
}

function numberOf(value: Value): number | undefined {
  return value.kind === 'int' ? value.value : value.kind === 'null' ? 0 : undefined;
}

function isAddress(value: Value): boolean {
  return (
    value.kind === 'closure' ||
    (value.kind === 'ref' && (isConcrete(value.region) || isStatic(value.region) || value.path !== '' || value.region === '$this'))
  );
}

function ask(m: Machine, operator: '==' | '<', left: Value, right: Value): Question | boolean {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return operator === '==' ? a === b : a < b;
  const bound = a ?? b;
  const other = a === undefined ? left : right;
  if (bound !== undefined) {
    if (operator === '==' && other.kind === 'ref' && other.negates?.kind === 'ref') {
      return { subject: termOf(other.negates), relation: '==', bound: 0, inverted: bound === 0 };
    }
    if (operator === '==' && isAddress(other)) return false;
    const subject = other.kind === 'ref' ? termOf(other) : m.unknown().region;
    return { subject, bound, relation: operator === '==' ? '==' : a === undefined ? '<' : '>' };
  }
  if (left.kind !== 'ref' || right.kind !== 'ref') return { subject: m.unknown().region, relation: '==', bound: 0 };
  const [first, second] = [termOf(left), termOf(right)];
  if (first === second) return operator === '==';
  const isAhead = (one: Ref, other: Ref): boolean =>
    one.region === other.region && one.forward === true && one.index !== 0 && other.index === 0;
  if (operator === '<' && (isAhead(left, right) || isAhead(right, left))) return isAhead(right, left);
  if (operator === '<') return { subject: `(${first}<${second})`, relation: '==', bound: 0, inverted: true };
  const size = left.path.endsWith('[^]') && right.path.endsWith('[$]') ? left.size : undefined;
  if (size) return ask(m, '==', size, NULL);
  if (areApart(left, right) || areApart(right, left)) return false;
  const [named, rest] = first.startsWith('=') ? [first, second] : [second, first];
  if (named.startsWith('=') && named !== '=sizeof') {
    return rest.startsWith('=') ? false : { subject: `${rest}=`, relation: '==', bound: m.intern(named) + 1 };
  }
  return { subject: first < second ? `(${first}==${second})` : `(${second}==${first})`, relation: '==', bound: 0, inverted: true };
}

/** An object made in this run is none that was there before. */
function areApart(made: Ref, other: Ref): boolean {
  if (!isConcrete(made.region) || made.region === other.region) return false;
  return isConcrete(other.region) || isStatic(other.region) || (isInput(other.region) && !other.region.includes('@') && !other.candidates);
}

export function isKnownZero(state: State, value: Value): boolean {
  if (value.kind !== 'ref') return isZero(value);
  const range = rangeOf(state.facts, termOf(value));
  return range?.min === 0 && range.max === 0;
}

const ARITHMETIC: Record<string, ((a: number, b: number) => number) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a * 2 ** b,
};

export function compute(m: Machine, operator: string, left: Value, right: Value): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  const exact = a !== undefined && b !== undefined ? ARITHMETIC[operator]?.(a, b) : undefined;
  if (exact !== undefined && Number.isSafeInteger(exact)) return int(exact);
  if ((b === 0 && (operator === '+' || operator === '-')) || (a === 0 && operator === '+')) return b === 0 ? left : right;
  for (const operand of [left, right]) if (operand.kind === 'ref' && isHeap(operand.region) && operator !== '-') escape(m, operand);
  // The remainder's own sign would read as the mark of a value that we cannot work out.
  const term = `(${termOf(left)}${operator === '%' ? ' mod ' : operator}${termOf(right)})`;
  return term.length > MAX_TERM_LENGTH ? m.unknown() : ref(term);
}
