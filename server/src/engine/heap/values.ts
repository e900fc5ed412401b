import type { CapturedArgument } from '../../flow/graph';
import type { Death, Emptying, Place } from '../facts';
import { ADDRESS, type Step } from './chains';
import { innermostArray, namedTerm, WHOLE, type Path, type Term } from './terms';

export interface Invalidation {
  by: Place;
  operation: string;
  container: string;
  /** Set where the element was destroyed by its holder, and not moved or erased. */
  death?: Death;
}

/** An address, or any value that we know only by name. */
export interface Ref {
  kind: 'ref';
  region: Term;
  path: Path;
  /** The last step's index, when pointer arithmetic made it; `forward` while it has only been added to. */
  index?: number | Term;
  forward?: boolean;
  /** The objects that it may really be: read from a container, or merged from several paths. */
  candidates?: readonly Term[];
  /** Set while a smart pointer holds it. `keeps` is the owned object, where that is not `region`. */
  holds?: 'unique' | 'shared' | 'weak';
  keeps?: Term;
  /** It came from `get()` of a smart pointer whose object we did not see made. */
  lentBy?: Place;
  stale?: Invalidation;
  /** When it was last stored in a member. */
  stored?: { place: Place; clock: number };
  /** For a container's `begin()`: its size at that time. */
  size?: Value;
  /** It is true exactly when this value is zero. */
  negates?: Value;
}

export interface CapturedValue {
  name: string;
  /** The variable's address, if it is captured by reference. */
  value: Value;
  byReference: boolean;
  onlyReads: boolean;
  isAlwaysFollowed: boolean;
  growth?: CapturedArgument['growth'];
}

export interface Closure {
  kind: 'closure';
  captures: readonly CapturedValue[];
  /** Its body frees nothing and passes nothing on. */
  onlyLooks: boolean;
}

export type Value =
  Ref | Closure | { kind: 'int'; value: number } | { kind: 'null'; emptying?: Emptying } | { kind: 'wild'; declared: Place };

export const NULL: Value = { kind: 'null', emptying: undefined };
export const ZERO: Value = { kind: 'int', value: 0 };
/** A number or a pointer of which we know only that. */
export const NOT_ZERO = ref(namedTerm('constant', 'not zero'));

export function int(value: number): Value {
  return { kind: 'int', value };
}

export function ref(region: Term, path = WHOLE, candidates?: readonly Term[]): Ref {
  return { kind: 'ref', region, path, candidates };
}

/** Spreading would give references ever new hidden classes, which slows down every use of any of them. */
export function altered(original: Ref, changes: Partial<Ref>): Ref {
  const { region, path, index, forward, candidates, holds, keeps, lentBy, stale, stored, size, negates } = original;
  const copy: Ref = { kind: 'ref', region, path, candidates, index, forward, holds, keeps, lentBy, stale, stored, size, negates };
  return Object.assign(copy, changes);
}

export function inside({ region, path, candidates, stale }: Ref, step: Step): Ref {
  const address = ref(region, path.plus(step), candidates);
  return stale ? altered(address, { stale }) : address;
}

/** The object that an address lies in. */
export function objectOf({ region, candidates }: Ref): Ref {
  return ref(region, WHOLE, candidates);
}

/** It points at the start of its object, as a pointer must that is to be freed. */
export function isAtStart({ path, index }: Ref): boolean {
  return path === WHOLE || index === 0;
}

export function isZero(value: Value): boolean {
  return value.kind === 'null' || (value.kind === 'int' && value.value === 0);
}

export function numberOf(value: Value): number | undefined {
  return value.kind === 'int' ? value.value : value.kind === 'null' ? 0 : undefined;
}

/** The name by which conditions know it. */
export function termOf({ region, path }: Ref): Term {
  return path === WHOLE ? region : region.plus(ADDRESS).concat(path);
}

/** The value as a plain pointer, no longer the smart pointer's own. */
export function unowned<Given extends Value>(value: Given): Given | Ref {
  return value.kind === 'ref' && value.holds ? altered(value, { holds: undefined, keeps: undefined }) : value;
}

export function forEachRef(value: Value | undefined, visit: (target: Ref) => void): void {
  if (value?.kind === 'ref') visit(value);
  else if (value?.kind === 'closure') for (const capture of value.captures) forEachRef(capture.value, visit);
}

/** The array that a pointer moves along, or the single object that it points at. */
export function wholeArrayOf(pointer: Ref): Ref {
  return pointer.index === undefined ? pointer : ref(pointer.region, innermostArray(pointer.path), pointer.candidates);
}
