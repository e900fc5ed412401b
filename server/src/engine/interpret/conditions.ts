/** Deciding branches, from what is known of the values on a path. */
import { mayDecideFate } from '../../flow/branches';
import type { Exit } from '../../flow/graph';
import { AGED, BLURRED, END_ELEMENT, FIRST_ELEMENT, TWIN } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { confirm, doubt, escape } from '../heap/memory';
import { assumeFailed } from '../heap/pointers';
import { ANYTHING, narrow, rangeOf, settle, type NumberRange, type Test } from '../heap/ranges';
import { ALIASED, type State } from '../heap/state';
import { isConcrete, isConstant, isHeap, isInput, isStatic, RECEIVER, SOME_SIZE, weightOf, WHOLE, type Term } from '../heap/terms';
import { int, isZero, NOT_ZERO, NULL, numberOf, ref, termOf, type Ref, type Value } from '../heap/values';
import { MAX_TERM_STEPS } from '../limits';

/** With `inverted`, the branch asks the opposite. */
interface Question extends Test {
  subject: Term;
  inverted?: boolean;
}

interface Branching {
  yes?: State;
  no?: State;
  forked: boolean;
}

/** Gives a path for each answer that is possible. */
export function branch(m: Machine, exit: Exit & { op: 'branch' }, left: Value, right: Value): Branching {
  const { state } = m;
  const { operator, onPointers, isAssumed } = exit;
  const failing =
    operator === '==' ? [left, right].find((value, index) => mayFail(state, value) && isZero(index === 0 ? right : left)) : undefined;
  if (failing?.kind === 'ref') return testAllocation(m, exit, failing);
  const question = ask(m, operator, left, right);
  if (typeof question === 'boolean') return question ? { yes: state, forked: false } : { no: state, forked: false };
  const by = `${m.activation.route}${m.at.id} ${question.bound}`;
  const key = question.subject.without(TWIN);
  const { range, answer, isShaky } = recall(m, key, question, by);
  if (answer !== undefined) return answer !== Boolean(question.inverted) ? { yes: state, forked: false } : { no: state, forked: false };
  if (isShaky && !isAssumed && mayDecideFate(exit)) guess(m, key);
  state.forks++;
  const other = state.fork();
  state.learn(key, narrow(range, question, true, by), key.without(AGED));
  other.learn(key, narrow(range, question, false, by), key.without(AGED));
  const [yes, no] = question.inverted ? [other, state] : [state, other];
  if (onPointers && operator === '==' && left.kind === 'ref' && right.kind === 'ref') {
    m.state = yes;
    identify(m, left, right);
  }
  return { yes, no, forked: true };
}

/**
 * The path takes a side that may be impossible. But the first flag from a fold that it tests did have either value, on paths that
 * all held the same objects: those are left alone.
 */
function guess(m: Machine, key: Term): void {
  const { state } = m;
  const foldedAt = m.foldedAt.get(key);
  const isFirst = foldedAt !== undefined && state.guessed.every(({ flag, at }) => flag === key || at < foldedAt);
  state.guessed = [...state.guessed.filter(({ flag }) => flag !== key).slice(-1), { flag: key, at: m.steps }];
  doubt(m, ({ bornAt, death }) => isFirst && !death && bornAt !== undefined && bornAt < foldedAt);
}

/** What the path has learnt of the subject. It is shaky when it is really settled, though we cannot tell how. */
function recall(
  m: Machine,
  key: Term,
  question: Question,
  by: string,
): { range: NumberRange; answer: boolean | undefined; isShaky: boolean } {
  const { facts } = m.state;
  const timeless = key.without(AGED);
  // A branch that meets its own earlier answer is in a loop, and what it tests has probably changed.
  const unlessOwn = (found: NumberRange | undefined): NumberRange | undefined => (found?.by === by ? undefined : found);
  const range = unlessOwn(rangeOf(facts, key)) ?? ANYTHING;
  const answer = settle(range, question);
  const earlier =
    answer === undefined && timeless !== key && !m.isRetestingLoop ? unlessOwn(rangeOf(facts, timeless, 'timeless')) : undefined;
  const earlierAnswer = earlier && settle(earlier, question);
  // What was set before a call tends to stay set. What was unset may well have been set by it.
  const staysSet = earlierAnswer === false && question.relation === '==' && question.bound === 0;
  return {
    range,
    answer: staysSet ? false : answer,
    isShaky: key.has(BLURRED) || (earlierAnswer !== undefined && m.activation.depth === 0),
  };
}

function testAllocation(m: Machine, { isValue, negated }: Exit & { op: 'branch' }, pointer: Ref): Branching {
  const { state } = m;
  // What a callee does when memory runs out is its own affair.
  const isCallees = (m.activation.depth > 0 || !m.isFindingFaults) && state.regions.get(pointer.region)?.mayFail === 'memory';
  // `EXPECT(!p)` is written by someone who expects no object, so its other outcome shows nothing.
  if (!isCallees) return splitOnFailure(m, pointer, !isValue || negated);
  state.edit(pointer.region).replaces = undefined;
  return { no: state, forked: false };
}

/** Two pointers that compare equal share a fate, which we follow under one name only. */
function identify(m: Machine, left: Ref, right: Ref): void {
  for (const [one, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (isHeap(one.region) && one.path === WHOLE && other.path === WHOLE) escape(m, one);
    if (one.candidates?.some(isHeap) && other.path === WHOLE && one.path === WHOLE)
      one.candidates.forEach((id) => isHeap(id) && escape(m, ref(id)));
  }
  if (isInput(left.region) && isInput(right.region) && left.path === WHOLE && right.path === WHOLE)
    m.state.learn(ALIASED, { min: 1, max: 1 });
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
  assumeFailed(m, pointer);
  return { yes: failed, no: made, forked: true };
}

function isAddress(value: Value): boolean {
  return (
    value.kind === 'closure' ||
    (value.kind === 'ref' && (isConcrete(value.region) || isStatic(value.region) || value.path !== WHOLE || value.region === RECEIVER))
  );
}

function ask(m: Machine, operator: '==' | '<', left: Value, right: Value): Question | boolean {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return operator === '==' ? a === b : a < b;
  if (a !== undefined) return askOfBound(m, operator === '==' ? '==' : '>', right, a);
  if (b !== undefined) return askOfBound(m, operator, left, b);
  if (left.kind !== 'ref' || right.kind !== 'ref') return { subject: m.unknown().region, relation: '==', bound: 0 };
  if (left.region === NOT_ZERO.region || right.region === NOT_ZERO.region) return { subject: m.unknown().region, relation: '==', bound: 0 };
  if (termOf(left) === termOf(right)) return operator === '==';
  if (operator === '==') return askIfEqual(m, left, right);
  if (isAhead(left, right) || isAhead(right, left)) return isAhead(right, left);
  return { subject: m.computed('<', [left, right]), relation: '==', bound: 0, inverted: true };
}

function askOfBound(m: Machine, relation: Test['relation'], value: Value, bound: number): Question | boolean {
  if (relation === '==' && value.kind === 'ref' && value.negates?.kind === 'ref') {
    return { subject: termOf(value.negates), relation, bound: 0, inverted: bound === 0 };
  }
  if (value.kind === 'ref' && value.region === NOT_ZERO.region) {
    return relation === '==' && bound === 0 ? false : { subject: m.unknown().region, bound, relation };
  }
  if (relation === '==' && isAddress(value)) return false;
  return { subject: value.kind === 'ref' ? termOf(value) : m.unknown().region, bound, relation };
}

function isAhead(one: Ref, other: Ref): boolean {
  return one.region === other.region && one.forward === true && one.index !== 0 && other.index === 0;
}

function askIfEqual(m: Machine, left: Ref, right: Ref): Question | boolean {
  const size = left.path.step === FIRST_ELEMENT && right.path.step === END_ELEMENT ? left.size : undefined;
  if (size) return ask(m, '==', size, NULL);
  if (areApart(left, right) || areApart(right, left)) return false;
  const [named, rest] = isConstant(left.region) ? [left, right] : [right, left];
  if (isConstant(named.region) && named.region !== SOME_SIZE) {
    return isConstant(rest.region) ? false : { subject: m.computed('=', [rest]), relation: '==', bound: m.numberFor(termOf(named)) };
  }
  const operands = termOf(left).hash < termOf(right).hash ? [left, right] : [right, left];
  return { subject: m.computed('==', operands), relation: '==', bound: 0, inverted: true };
}

/** An object made in this run is none that was there before. */
function areApart(made: Ref, other: Ref): boolean {
  if (!isConcrete(made.region) || made.region === other.region) return false;
  return isConcrete(other.region) || isStatic(other.region) || (isInput(other.region) && !other.region.has(AGED) && !other.candidates);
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
  const term = m.computed(operator, [left, right]);
  return weightOf(term) > MAX_TERM_STEPS ? m.unknown() : ref(term);
}
