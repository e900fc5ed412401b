import { LimitExceeded } from '../syntax/limits';

/** Why a piece of work was given up. */
export interface Failure {
  cause: 'limit' | 'internal';
  reason: string;
}

/** The stated limits keep most code within the stack. Code that overflows it all the same is too deep, and no fault of ours. */
export function failureOf(error: unknown): Failure {
  if (error instanceof LimitExceeded) return { cause: 'limit', reason: error.message };
  if (error instanceof RangeError && error.message.includes('call stack')) return { cause: 'limit', reason: 'it is nested too deeply' };
  return { cause: 'internal', reason: error instanceof Error ? (error.stack ?? error.message) : String(error) };
}
