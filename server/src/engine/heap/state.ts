import type { Register } from '../../flow/graph';
import type { ContainerType, Type } from '../../program/types';
import type { Decision, Fault, Place } from '../facts';
import { TWIN, type Step } from './chains';
import { rangeOf, settle, withFact, type Learnt, type NumberRange } from './ranges';
import type { Region, Trail } from './region';
import { RegionTable } from './region-table';
import type { Slots } from './slots';
import { isConcrete, isStatic, namedTerm, RECEIVER, WHOLE, type Path, type Term } from './terms';
import { isZero, NOT_ZERO, NULL, termOf, type Ref, type Value } from './values';

export interface Frame {
  slots: Slots;
  values: (Value | undefined)[];
  temporaries: readonly { address: Ref; type: Type }[];
}

/** A fault that counts only if the path goes on to return, and if `release()` of `region` does not put it right. */
export interface Pending {
  fault: Fault;
  region?: Term;
}

/** A pointer that was in the function's object when it began, and has been let go. */
export interface Drop {
  place: Place;
  location: Term;
  /** Absent for erased elements. */
  old?: Term;
  replacement?: Value;
  /** The path has tested another member, which may have shown this one to be empty. */
  isGuarded?: boolean;
  /** The run lost sight of the elements, so only the contracts can tell whether they were freed or handed on. */
  isUnproved?: boolean;
  subject: string;
}

export interface Reshaping {
  how: 'grown' | 'cleared';
  type: ContainerType;
  /** The operation, as a message names it. */
  name: string;
}

/** A read through an input, or with `change`, what was done to an input that is a container. */
export interface Deed {
  term: Term;
  subject: string;
  change: Reshaping | undefined;
  place: Place;
}

/** What pictures need of a path's past: the number of its latest snapshot, and the objects that it has lost. */
export interface PathHistory {
  latest: number | undefined;
  lost: readonly Region[];
}

const NONE: readonly never[] = [];

let stamps = 0;

export class State {
  facts: Learnt | undefined;
  trail: Trail | undefined;
  history: PathHistory | undefined = undefined;
  pending: readonly Pending[] = NONE;
  drops: readonly Drop[] = NONE;
  deeds: readonly Deed[] = NONE;
  /** Marks the last call that may have changed static memory, and orders it against stores. */
  staticEpoch: Step | undefined = undefined;
  lastCall = 0;
  /** How many undecided branches lie behind it. */
  forks = 0;
  /** It has caught an exception that we saw thrown, so a bare `throw` has something to throw. */
  hasCaught = false;
  /** The flags, merged away in a fold, that this path has branched on. */
  guessed: readonly { flag: Term; at: number }[] = NONE;
  /** Something may have become unreachable. */
  dirty = false;
  private stamp = ++stamps;

  constructor(
    public regions = new RegionTable(),
    public frames: Frame[] = [],
  ) {}

  fork(): State {
    const copy = new State(this.regions, this.frames);
    copy.become(this);
    return copy;
  }

  become(other: State): void {
    this.regions = other.regions.copy();
    this.frames = other.frames.map(({ slots, values, temporaries }) => ({ slots: slots.copy(), values: values.slice(), temporaries }));
    this.facts = other.facts;
    this.trail = other.trail;
    this.history = other.history;
    this.pending = other.pending;
    this.drops = other.drops;
    this.deeds = other.deeds;
    this.guessed = other.guessed;
    this.staticEpoch = other.staticEpoch;
    this.lastCall = other.lastCall;
    this.forks = other.forks;
    this.dirty = other.dirty;
    this.hasCaught = other.hasCaught;
    other.stamp = ++stamps;
    this.stamp = ++stamps;
  }

  get frame(): Frame {
    const frame = this.frames[this.frames.length - 1];
    if (!frame) throw new Error('no function is running');
    return frame;
  }

  read(register: Register): Value | undefined {
    return register >= 0 ? this.frame.slots.get(register) : this.frame.values[-1 - register];
  }

  write(register: Register, value: Value | undefined): void {
    if (register >= 0) this.frame.slots.set(register, value);
    else this.frame.values[-1 - register] = value;
  }

  /** The region, safe to change. */
  edit(id: Term): Region {
    const found = this.regions.get(id);
    if (found?.stamp === this.stamp) {
      found.print = undefined;
      return found;
    }
    const region = this.ownCopy(id, found);
    this.regions.set(region);
    return region;
  }

  /** A copy for this state to change. It is not among its regions yet. */
  ownCopy(id: Term, found: Region | undefined): Region {
    const cells = new Map<Path, Value>();
    found?.cells.forEach((value, path) => cells.set(path, value));
    return {
      id,
      cells,
      type: found?.type,
      local: found?.local,
      declared: found?.declared,
      allocation: found?.allocation,
      isArray: found?.isArray,
      isCounter: found?.isCounter,
      argument: found?.argument,
      adoption: found?.adoption,
      parent: found?.parent,
      death: found?.death,
      isDying: found?.isDying,
      destroyed: found?.destroyed,
      escaped: found?.escaped,
      unsure: found?.unsure,
      mayFail: found?.mayFail,
      replaces: found?.replaces,
      name: found?.name,
      parting: found?.parting,
      born: found?.born,
      bornAt: found?.bornAt,
      stamp: this.stamp,
      print: undefined,
    };
  }

  learn(subject: Term, range: NumberRange, timeless = subject): void {
    this.facts = withFact(this.facts, subject, range, timeless);
  }

  forEachRegister(visit: (value: Value | undefined) => void): void {
    for (const { slots, values, temporaries } of this.frames) {
      for (const value of slots.values) visit(value);
      for (const value of values) visit(value);
      for (const { address } of temporaries) visit(address);
    }
  }

  /** Rewrites every value in registers and memory; `change` gives back the same object to leave one alone. */
  replaceValues(change: (value: Value) => Value): void {
    for (const { slots, values } of this.frames) {
      for (const registers of [slots.values, values])
        registers.forEach((value, index) => {
          registers[index] = value && change(value);
        });
    }
    for (const region of this.regions.all) {
      for (const [path, value] of region.cells) {
        const changed = change(value);
        if (changed !== value) this.edit(region.id).cells.set(path, changed);
      }
    }
  }
}

export function decisionsSince(trail: Trail | undefined, start?: Trail): Decision[] {
  const decisions: Decision[] = [];
  for (let step = trail; step && step.length > (start?.length ?? 0); step = step.parent) decisions.push(step.decision);
  return decisions.reverse();
}

export function isKnownZero(state: State, value: Value): boolean {
  if (value.kind !== 'ref') return isZero(value);
  const range = rangeOf(state.facts, termOf(value));
  return range?.min === 0 && range.max === 0;
}

/** Learnt once two inputs have compared equal. */
export const ALIASED = namedTerm('constant', 'aliased inputs');

/** The value as a flag: a number, null, or known to be neither zero nor null. */
export function flagOf(state: State, value: Value): Value | undefined {
  if (value.kind !== 'ref') return value.kind === 'closure' ? NOT_ZERO : value.kind === 'wild' ? undefined : value;
  const isAddress = isConcrete(value.region) || isStatic(value.region) || value.path !== WHOLE || value.region === RECEIVER;
  if (value.region === NOT_ZERO.region || (isAddress && !state.regions.get(value.region)?.mayFail)) return NOT_ZERO;
  const range = rangeOf(state.facts, termOf(value).without(TWIN));
  const isNull = range && settle(range, { relation: '==', bound: 0 });
  return isNull === undefined ? undefined : isNull ? NULL : NOT_ZERO;
}
