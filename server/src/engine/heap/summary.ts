/**
 * What one run of a function, with unknown arguments, tells its callers. Its outcomes are kept apart, and are stated in terms
 * that a caller can look up in its own state.
 */
import type { Throwing } from '../../contracts/exits';
import type { Type } from '../../program/types';
import type { Allocation, Deallocator, Emptying, Place } from '../facts';
import { Chain } from './chains';
import type { NumberRange } from './ranges';
import type { Region, SmartOwner } from './region';
import type { Deed } from './state';
import { namedTerm, type Path, type Term } from './terms';
import { ref, type Ref, type Value } from './values';

/** Where something is written in the callee, or in what that calls. */
export type InnerPlace = Pick<Place, 'inner' | 'callees'>;

export type OuterValue =
  /** A number, null, or the address of something static. */
  | { kind: 'plain'; value: Value }
  | { kind: 'empty'; cause: Emptying['cause']; place: InnerPlace }
  /** What the caller had at `term` before the call, or with `object`, one of the outcome's new objects. */
  | ({ kind: 'input'; term: Term; isLent: boolean; adoption: OuterAdoption | undefined } & Pointing)
  | ({ kind: 'made'; object: number } & Pointing)
  | { kind: 'unknown'; candidates: Term[]; isBlurred: boolean };

/** As where a new object's cells come from: they have no value yet. */
export const UNSET: Value = ref(namedTerm('constant', 'unset'));

export type Pointing = Pick<Ref, 'path' | 'holds'> & { index: number | 'some' | undefined };

export type OuterAdoption = Omit<SmartOwner, 'place'> & { place: InnerPlace };

export interface OuterCell {
  path: Path;
  value: OuterValue;
  place: InnerPlace | undefined;
}

export interface MadeObject extends Pick<Region, 'isArray' | 'mayFail' | 'unsure'> {
  allocation: Omit<Allocation, 'place'> & { place: InnerPlace };
  adoption: OuterAdoption | undefined;
  hasArgument: boolean;
  cells: OuterCell[];
}

/** What some path did that the caller cannot follow: the object `escaped`, or what it holds did, or a member's address did. */
export interface Touch {
  term: Term;
  how: 'escaped' | 'kept' | 'contents' | 'exposed';
}

export interface SummaryOutcome {
  /** It happens only when the inputs are in these ranges. */
  requires: { term: Term; range: NumberRange }[];
  /** It also rests on conditions that a caller cannot check, so it cannot convict one. */
  isConditional: boolean;
  deeds: (Omit<Deed, 'place'> & { place: InnerPlace })[];
  touches: Touch[];
  made: MadeObject[];
  /** By the object written to, which may be the returned one. A cell that says where others come from stands for a change to them all. */
  writes: { term: Term; cells: OuterCell[] }[];
  releases: { term: Term; deallocator: Deallocator; type: Type; place: InnerPlace }[];
  result: OuterValue | undefined;
  /** It made a call that may have changed static memory. */
  callsOut: boolean;
  thrown: Throwing | undefined;
}

export interface PathSummary {
  outcomes: SummaryOutcome[];
  /** The parameters that some path reads through, and those that it indexes. */
  dereferenced: Term[];
  indexed: Term[];
  /** The links that some path assigns, in whichever object. */
  relinked: Path[];
  /** Some turns of a loop were not followed, so there are outcomes beyond these. */
  isPartial: boolean;
}

function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  // Terms, syntax and symbols are the same only when they are one object.
  if (a instanceof Chain || 'inMacro' in a || 'scope' in a || 'variable' in a) return false;
  const [ours, theirs] = [Object.entries(a), Object.entries(b)];
  return (
    ours.length === theirs.length && ours.every(([key, value], index) => key === theirs[index]?.[0] && isSameData(value, theirs[index][1]))
  );
}

export function isSameSummary(a: PathSummary | undefined, b: PathSummary | undefined): boolean {
  return isSameData(a, b);
}
