/** Phrases and trace steps that rules share. */
import type { Allocation, Deallocator, Death, Decision, Loss, Place, Releaser } from '../engine/facts';
import { spell } from '../engine/spelling';
import { handleClosedBy } from '../library/resources';
import { describeType } from '../program/types';
import type { TraceStep } from './finding';

/** More conditions than this make a trace harder to follow, not easier. */
const MAX_DECISIONS = 3;

/** The steps to a place: the call in this function, if there is one, and then the place itself. */
export function at(place: Place, message: string): TraceStep[] {
  const [callee] = place.callees;
  if (place.site === place.inner) return [{ span: place.site, message }];
  return [
    { span: place.site, message: callee ? `in the call to '${callee.name}'` : 'by way of this' },
    { span: place.inner, message },
  ];
}

/** The part of a fault's own place that its squiggle does not show. */
export function within(place: Place, message: string): TraceStep[] {
  return place.site === place.inner ? [] : [{ span: place.inner, message }];
}

export function conditions(decisions: readonly Decision[]): TraceStep[] {
  return decisions
    .slice(-MAX_DECISIONS)
    .map(({ condition, holds }) => ({ span: condition, message: `when '${spell(condition)}' is ${holds}` }));
}

/** Memory is freed, and a handle is closed. */
export function releasedWord(deallocator: Deallocator): 'freed' | 'closed' {
  return handleClosedBy(deallocator) ? 'closed' : 'freed';
}

export function allocated({ place, origin, deallocator }: Allocation): TraceStep[] {
  if (handleClosedBy(deallocator)) return at(place, 'opened here');
  return at(
    place,
    origin === 'release' ? 'its smart pointer gives it up here' : origin === 'call' ? 'this returns a new allocation' : 'allocated here',
  );
}

export function allocatorName({ allocator, origin, place }: Allocation): string {
  const called = /^[\w:]+(?=\s*\()/.exec(spell(place.inner))?.[0];
  return `'${origin === 'make' ? 'make_unique' : allocator === 'malloc' ? (called ?? allocator) : allocator}'`;
}

export function releaserName({ smart, deallocator }: Releaser): string {
  return `'${smart ? describeType(smart) : deallocator}'`;
}

export function died({ place, cause, by }: Death): TraceStep[] {
  const messages: Record<Death['cause'], string> = {
    release: `${releasedWord(by)} here with '${by}'`,
    owner: by ? `freed here by its owner '${by}'` : 'freed here by its owner, a temporary',
    scope: `'${by}' ends here`,
    temporary: 'the temporary ends with this statement',
  };
  return at(place, messages[cause]);
}

export function whenLost({ cause, holder, place }: Loss, isPlural: boolean): string {
  const it = isPlural ? 'them' : 'it';
  const [callee] = place.callees;
  if (callee && cause !== 'throw' && cause !== 'scope') return `when '${callee.name}' lets go of ${it}`;
  switch (cause) {
    case 'return':
      return 'when this returns';
    case 'break':
    case 'continue':
    case 'goto':
      return `when this '${cause}' leaves its scope`;
    case 'scope':
      return 'before it goes out of scope';
    case 'throw':
      return 'when this throws';
    case 'overwrite':
      return isPlural ? 'before the pointer to them is overwritten' : 'before it is overwritten';
    case 'discard':
      return 'before the pointer to it is dropped';
    case 'free':
      return `before '${spell(place.site)}' destroys what holds ${it}`;
    case 'clear':
      return holder ? `before '${holder}' is cleared` : `before '${spell(place.site)}' drops ${it}`;
  }
}

const LOSS_STEPS: Record<Loss['cause'], string> = {
  return: 'returns without freeing it',
  break: 'leaves without freeing it',
  continue: 'goes on without freeing it',
  goto: 'jumps away without freeing it',
  scope: 'the last pointer to it goes out of scope here',
  throw: 'an exception leaves from here',
  overwrite: 'the last pointer to it is overwritten here',
  discard: 'the pointer is dropped here',
  free: 'what holds it is freed here',
  clear: 'cleared here',
};

export function lost(loss: Loss, deallocator: Deallocator): TraceStep[] {
  const step = LOSS_STEPS[loss.cause];
  return at(loss.place, handleClosedBy(deallocator) ? step.replace('freeing', 'closing').replace(/pointer( to it)?/, 'copy') : step);
}
