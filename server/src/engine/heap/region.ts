/** What a path knows of one object. */
import type { Local } from '../../program/bound';
import type { SmartType, Type } from '../../program/types';
import type { Allocation, Deallocator, Death, Decision, Loss, Place } from '../facts';
import type { Path, Term } from './terms';
import type { Value } from './values';

export interface SmartOwner {
  place: Place;
  smart: SmartType;
  deallocator: Deallocator;
  /** The type that it will be deleted as. */
  as: Type;
}

/** The last place that held a pointer to an object, and how it let go. */
export interface Parting {
  place: Place;
  cause: Loss['cause'];
  depth: number;
  holder: Pick<Region, 'id' | 'type' | 'local' | 'isArray'>;
  path: Path;
  spelled?: string;
}

/** An object. One that the function was given has no entry until something is done to it. */
export interface Region {
  id: Term;
  /** By path. A container's size and where unwritten cells come from have steps of their own. */
  cells: Map<Path, Value>;
  type?: Type;
  local?: Local;
  declared?: Place;
  allocation?: Allocation;
  isArray?: boolean;
  isCounter?: boolean;
  /** The `n` of `new int(n)`. */
  argument?: Value;
  adoption?: SmartOwner;
  /** The Qt object that will delete it. */
  parent?: Term;
  death?: Death;
  isDying?: boolean;
  /** Where a variable's destructor was called by hand. */
  destroyed?: Place;
  escaped?: boolean;
  /** `tentative`: a callee may have made it, and a use will show that it did. `doubted`: the path may be impossible. */
  unsure?: 'tentative' | 'doubted';
  /** The pointer to it may be null after all, for want of memory or as a callee's choice; `replaces` is the block that a failed `realloc` leaves alive. */
  mayFail?: 'memory' | 'result';
  replaces?: Region;
  /** The name that it was first stored under. */
  name?: string;
  parting?: Parting;
  born?: Trail;
  /** The step at which it was allocated. */
  bornAt?: number;
  /** Whose copy this is; other states copy it before writing. */
  stamp: number;
  print?: RegionPrint;
}

export interface Trail {
  decision: Decision;
  parent: Trail | undefined;
  length: number;
}

/** `hard` covers what is owned, freed or unset; `soft` covers flags and cursors. */
export interface Fingerprint {
  hard: number;
  soft: number;
}

/** A region's share. Its pointers count only while their targets matter, which depends on the state. */
export interface RegionPrint extends Fingerprint {
  pointers: { target: Term; hash: number }[];
}
