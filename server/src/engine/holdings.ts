/** What a finished run of a method says about its object's members. Paths are general names that start with `$this`. */
import { RESULT } from '../flow/graph';
import { allFieldsOf, isOwnedElsewhere, roleOf } from '../program/classes';
import type { FieldInfo } from '../program/symbols';
import { reachableFrom } from './collect';
import { isKnownZero } from './conditions';
import type { Allocation, Place } from './facts';
import type { Outcome } from './interpreter';
import type { InputUses, Machine } from './machine';
import { BACKING, load } from './memory';
import { rangeOf } from './ranges';
import type { Drop, State } from './state';
import { generalName, isConcrete, isHeap, isWithin, ref, type Ref } from './values';

/** A new object that the method leaves in its members' hands. */
export interface Holding {
  allocation: Allocation;
  paths: string[];
  /** The caller or unknown code has it too, and may be its owner. */
  isShared: boolean;
  hasSizeLikeArgument: boolean;
}

export interface MethodFacts {
  holdings: Holding[];
  /** The object that was at `from` is now held only at `to`, inside a new one. */
  carried: { from: string; to: string; allocation: Allocation; place: Place }[];
  drops: Drop[];
  /** The members that every path frees, or finds null. */
  alwaysReleased: Set<string>;
  /** For a constructor, the pointer members that no path sets. */
  leftUnset: FieldInfo[];
  /** The members that end up holding the same pointer as the first argument's. */
  sharedWithArgument: string[];
  inputs: InputUses;
}

export function covers(inputs: InputUses, path: string): boolean {
  for (const name of inputs.escaped.keys()) if (isWithin(path, name)) return true;
  for (const name of inputs.contentsEscaped) if (name !== path && isWithin(path, name)) return true;
  return false;
}

export function noMethodFacts(inputs: InputUses): MethodFacts {
  return { holdings: [], carried: [], drops: [], alwaysReleased: new Set(), leftUnset: [], sharedWithArgument: [], inputs };
}

/** Starts watching a run; the function that it gives takes the run's outcome. */
export function watchMembers(m: Machine): (outcome: Outcome) => MethodFacts {
  const facts = noMethodFacts(m.inputs);
  // A call that hides the members from this run does not hide them from the class, all of whose methods are run in turn.
  m.beforeForgettingThis = () => findHoldings(m, m.state, facts);
  return (outcome) => addExits(m, outcome, facts);
}

function addExits(m: Machine, { returned }: Outcome, facts: MethodFacts): MethodFacts {
  const exits = returned.map(({ state }) => state);
  for (const state of exits) {
    findHoldings(m, state, facts);
    for (const drop of state.drops)
      if (!facts.drops.some((known) => known.place.inner === drop.place.inner) && isLost(m, state, drop)) facts.drops.push(drop);
  }
  for (const name of m.inputs.released.keys()) {
    const isGone = (state: State): boolean =>
      isKnownZero(state, ref(name)) || state.regions.all.some(({ id, death }) => death && generalName(id) === name);
    if (exits.every(isGone)) facts.alwaysReleased.add(name);
  }
  const owner = m.program.ownerOf(m.graph.fn);
  for (const field of owner && exits.length > 0 ? allFieldsOf(m.program, owner) : []) {
    const type = m.program.fieldType(field);
    if (type.kind !== 'pointer') continue;
    const path = `.${field.name}`;
    const values = exits.map((state) => {
      m.state = state;
      return { own: load(m, ref('$this', path), type), isTaken: state.regions.get('$0')?.cells.size };
    });
    if (roleOf(m.program, m.graph.fn) === 'constructor' && values.every(({ own }) => own.kind === 'wild')) facts.leftUnset.push(field);
    const shared = values.filter(({ own }) => own.kind === 'ref' && own.region === `$0${path}`);
    if (shared.length > 0 && values.every(({ isTaken }) => !isTaken)) facts.sharedWithArgument.push(field.name);
  }
  return facts;
}

function holdsNewObject(state: State): boolean {
  for (const { id, cells } of state.regions.all) {
    if (id.startsWith('$this')) for (const value of cells.values()) if (value.kind === 'ref' && isHeap(value.region)) return true;
  }
  return false;
}

function findHoldings(m: Machine, state: State, facts: MethodFacts): void {
  if (!holdsNewObject(state)) return;
  const found = new Map<string, Holding>();
  const outside = reachableFrom(state, (visit) => {
    if (m.graph.returns.kind !== 'reference') visit(state.frames[0]?.slots.get(RESULT));
    for (const region of state.regions.all)
      if (!isConcrete(region.id) && !region.id.startsWith('$this')) region.cells.forEach((value) => visit(value));
  });
  const inputsHeldAt = new Map<string, { path: string; pointer: Ref; inside?: Allocation }[]>();
  const visit = (id: string, prefix: string, within: readonly string[]): void => {
    for (const [step, value] of state.regions.get(id)?.cells ?? []) {
      if (value.kind !== 'ref' || step.endsWith(BACKING) || value.holds === 'weak' || within.includes(value.region)) continue;
      const path = generalName(prefix + step);
      if (value.region.startsWith('$this.') && !value.holds) {
        inputsHeldAt.set(value.region, [
          ...(inputsHeldAt.get(value.region) ?? []),
          { path, pointer: value, inside: state.regions.get(id)?.allocation },
        ]);
      }
      const region = isHeap(value.region) ? state.regions.get(value.region) : undefined;
      if (!region?.allocation || region.death || region.unsure === 'doubted' || (value.path !== '' && value.index === undefined)) continue;
      if (!region.adoption && !isOwnedElsewhere(m.program, region.allocation.type, m.graph.fn)) {
        const holding = found.get(region.id) ?? {
          allocation: region.allocation,
          paths: [],
          isShared: Boolean(region.escaped) || outside.has(region.id),
          hasSizeLikeArgument: region.argument?.kind === 'ref' || (region.argument?.kind === 'int' && region.argument.value > 1),
        };
        if (!holding.paths.includes(path)) holding.paths.push(path);
        found.set(region.id, holding);
      }
      if (within.length < MAX_NESTING) visit(region.id, path, [...within, region.id]);
    }
  };
  for (const region of state.regions.all) if (region.id.startsWith('$this') && !region.death) visit(region.id, region.id, []);
  for (const holding of found.values()) {
    const isKnown = facts.holdings.some(
      (other) =>
        other.allocation.place.inner === holding.allocation.place.inner &&
        other.paths.join() === holding.paths.join() &&
        other.isShared === holding.isShared,
    );
    if (!isKnown) facts.holdings.push(holding);
  }
  for (const [id, [only, ...others]] of inputsHeldAt) {
    const wasReplaced = state.drops.some((drop) => drop.old === id);
    if (only?.inside && others.length === 0 && wasReplaced)
      facts.carried.push({
        from: generalName(id),
        to: only.path,
        allocation: only.inside,
        place: only.pointer.stored?.place ?? only.inside.place,
      });
  }
}

/** Members of members of members: deeper holdings repeat what the shallower ones say. */
const MAX_NESTING = 3;

function isLost(m: Machine, state: State, drop: Drop): boolean {
  if (covers(m.inputs, drop.location) || rangeOf(state.facts, 'aliased')) return false;
  const reached = reachableFrom(state, (visit) => {
    visit(state.read(RESULT));
    for (const region of state.regions.all)
      if (!isConcrete(region.id) && region.id !== drop.old) region.cells.forEach((value) => visit(value));
  });
  if (drop.old === undefined) {
    const isElement = (name: string): boolean => isWithin(generalName(name), drop.location);
    return ![...m.inputs.released.keys(), ...m.inputs.escaped.keys(), ...reached].some(
      (name) => (isElement(name) && name.endsWith(']')) || (isElement(name) && name.endsWith('.second')),
    );
  }
  const { replacement } = drop;
  const isUnlinked = replacement?.kind === 'ref' && replacement.region.startsWith(`${drop.old}.`);
  // A node that a method was called on may have freed itself.
  if (isUnlinked && m.inputs.contentsEscaped.has(generalName(drop.old))) return false;
  const freedAnother = state.regions.all.some(
    ({ id, death }) => death && !isConcrete(id) && (isUnlinked || generalName(id) === drop.location),
  );
  const freedInLoop = !isUnlinked && drop.location.includes('[') && m.inputs.released.has(drop.location);
  return (
    !reached.has(drop.old) && !state.regions.get(drop.old)?.death && !freedAnother && !freedInLoop && !isKnownZero(state, ref(drop.old))
  );
}
