/** What the four leak rules share. */
import type { Fault } from '../engine/facts';
import { spell } from '../engine/spelling';
import type { Wording } from './rule';
import { allocated, conditions, lost, whenLost, within } from './wording';

export function isExceptional(fault: Fault<'leak'>): boolean {
  return fault.losses.every(({ cause }) => cause === 'throw');
}

/** `what` names the leaked thing at the start of a sentence. */
export function describeLeak(fault: Fault<'leak'>, what: string, explanation: string): Wording {
  const {
    allocation,
    neverFreed,
    losses: [loss, ...others],
  } = fault;
  const verb = what.startsWith('The elements') ? 'are' : 'is';
  const alike = (fault.others ?? []).flatMap(({ place }) => within(place, 'also allocated here'));
  // A closing brace is a poor place for a squiggle, and with no release anywhere the allocation is the thing to look at.
  const isAtAllocation = !loss || loss.cause === 'scope' || loss.cause === 'discard' || (loss.cause === 'return' && neverFreed);
  if (!isAtAllocation) {
    const trace = [
      ...allocated(allocation),
      ...alike,
      ...conditions(loss.decisions),
      ...within(loss.place, 'lost here'),
      ...others.flatMap(lost),
    ];
    return { message: `${what} ${verb} not freed ${whenLost(loss)}`, explanation, trace };
  }
  const trace = [
    ...within(allocation.place, 'allocated here'),
    ...alike,
    ...(neverFreed ? [] : conditions(loss?.decisions ?? [])),
    ...fault.losses.flatMap(lost),
  ];
  return {
    span: allocation.place.site,
    message: `${what} ${verb} ${neverFreed ? 'never freed' : 'not freed on every path'}`,
    explanation,
    trace,
  };
}

export function leakedThing({ subject, allocation }: Fault<'leak'>): string {
  return subject && !/\bnew\b/.test(subject) ? `'${subject}'` : `The result of '${spell(allocation.place.site)}'`;
}

export function properRelease({ allocation: { deallocator } }: Pick<Fault<'leak'>, 'allocation'>): string {
  return deallocator === 'any' ? 'free it' : `free it with '${deallocator}'`;
}
