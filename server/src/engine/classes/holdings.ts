/** What a finished run of a method says about its object's members. Paths are general names that start with `$this`. */
import { isManaged } from '../../contracts/classes';
import { RESULT } from '../../flow/graph';
import { allFieldsOf, roleOf } from '../../program/classes';
import { isSameList } from '../../program/memo';
import type { FieldInfo } from '../../program/symbols';
import type { Allocation, Place } from '../facts';
import { ELEMENT, fieldStep, isElementStep, PAIR_SECOND } from '../heap/chains';
import { reachableFrom } from '../heap/collect';
import { covers, type InputUses, type Machine, type Outcome } from '../heap/machine';
import { load } from '../heap/memory';
import { rangeOf } from '../heap/ranges';
import type { Region } from '../heap/region';
import { ALIASED, isKnownZero, type Drop, type State } from '../heap/state';
import { argumentTerm, isBacking, isBehind, isConcrete, isHeap, isOfReceiver, RECEIVER, WHOLE, type Term } from '../heap/terms';
import { ref, type Ref } from '../heap/values';

/** A new object that the method leaves in its members' hands. */
export interface HeldAllocation {
  allocation: Allocation;
  paths: Term[];
  /** The caller or unknown code has it too, and may be its owner. */
  isShared: boolean;
  hasSizeLikeArgument: boolean;
}

export interface MethodFacts {
  holdings: HeldAllocation[];
  /** The object that was at `from` is now held only at `to`, inside a new one. */
  carried: { from: Term; to: Term; allocation: Allocation; place: Place }[];
  drops: Drop[];
  /** The members that every path frees, or finds null. */
  alwaysReleased: Set<Term>;

  /** For a constructor, the pointer members that no path sets. */
  leftUnset: FieldInfo[];
  /** The members that end up holding the same pointer as the first argument's. */
  sharedWithArgument: string[];
  inputs: InputUses;
}

export function noMethodFacts(inputs: InputUses): MethodFacts {
  return {
    holdings: [],
    carried: [],
    drops: [],
    alwaysReleased: new Set(),

    leftUnset: [],
    sharedWithArgument: [],
    inputs,
  };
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
    for (const drop of state.drops) {
      if (facts.drops.some((known) => known.place.inner === drop.place.inner)) continue;
      if (isLost(m, state, drop)) facts.drops.push(drop);
      else if (!drop.old) facts.drops.push({ ...drop, isUnproved: true });
    }
  }
  for (const name of m.inputs.released.keys()) {
    const isGone = (state: State): boolean =>
      isKnownZero(state, ref(name)) || state.regions.all.some(({ id, death }) => death && id.general === name);
    if (exits.every(isGone)) facts.alwaysReleased.add(name);
  }
  const owner = m.program.ownerOf(m.graph.fn);
  for (const field of owner && exits.length > 0 ? allFieldsOf(m.program, owner) : []) {
    const type = m.program.fieldType(field);
    if (type.kind !== 'pointer') continue;
    const path = WHOLE.plus(fieldStep(field));
    const values = exits.map((state) => {
      m.state = state;
      return { own: load(m, ref(RECEIVER, path), type), isTaken: state.regions.get(argumentTerm(0))?.cells.size };
    });
    if (roleOf(m.program, m.graph.fn) === 'constructor' && values.every(({ own }) => own.kind === 'wild')) facts.leftUnset.push(field);
    const shared = values.filter(({ own }) => own.kind === 'ref' && own.region === argumentTerm(0).concat(path));
    if (shared.length > 0 && values.every(({ isTaken }) => !isTaken)) facts.sharedWithArgument.push(field.name);
  }
  return facts;
}

function holdsNewObject(state: State): boolean {
  for (const { id, cells } of state.regions.all) {
    if (isOfReceiver(id)) for (const value of cells.values()) if (value.kind === 'ref' && isHeap(value.region)) return true;
  }
  return false;
}

function findHoldings(m: Machine, state: State, facts: MethodFacts): void {
  if (!holdsNewObject(state)) return;
  const found = new Map<Term, HeldAllocation>();
  const outside = reachableFrom(state, (visit) => {
    if (m.graph.returns.kind !== 'reference') visit(state.frames[0]?.slots.get(RESULT));
    for (const region of state.regions.all)
      if (!isConcrete(region.id) && !isOfReceiver(region.id)) region.cells.forEach((value) => visit(value));
  });
  const inputsHeldAt = new Map<Term, { path: Term; pointer: Ref; inside?: Allocation }[]>();
  const visit = (id: Term, prefix: Term, within: readonly Term[]): void => {
    for (const [step, value] of state.regions.get(id)?.cells ?? []) {
      if (value.kind !== 'ref' || isBacking(step) || value.holds === 'weak' || within.includes(value.region)) continue;
      const path = prefix.concat(step).general;
      if (isBehind(value.region, RECEIVER) && !value.holds) {
        inputsHeldAt.set(value.region, [
          ...(inputsHeldAt.get(value.region) ?? []),
          { path, pointer: value, inside: state.regions.get(id)?.allocation },
        ]);
      }
      const region = isHeap(value.region) ? state.regions.get(value.region) : undefined;
      if (!region?.allocation || region.death || region.unsure === 'doubted' || (value.path !== WHOLE && value.index === undefined))
        continue;
      if (!region.adoption && !isManaged(m.program, region.allocation.type, m.graph.fn)) {
        const holding = found.get(region.id) ?? newHolding(region, region.allocation, outside);
        if (!holding.paths.includes(path)) holding.paths.push(path);
        found.set(region.id, holding);
      }
      if (within.length < MAX_NESTING) visit(region.id, path, [...within, region.id]);
    }
  };
  for (const region of state.regions.all) if (isOfReceiver(region.id) && !region.death) visit(region.id, region.id, []);
  for (const holding of found.values()) {
    const isKnown = facts.holdings.some(
      (other) =>
        other.allocation.place.inner === holding.allocation.place.inner &&
        isSameList(other.paths, holding.paths) &&
        other.isShared === holding.isShared,
    );
    if (!isKnown) facts.holdings.push(holding);
  }
  for (const [id, [only, ...others]] of inputsHeldAt) {
    const wasReplaced = state.drops.some((drop) => drop.old === id);
    if (only?.inside && others.length === 0 && wasReplaced)
      facts.carried.push({
        from: id.general,
        to: only.path,
        allocation: only.inside,
        place: only.pointer.stored?.place ?? only.inside.place,
      });
  }
}

function newHolding({ id, escaped, argument }: Region, allocation: Allocation, outside: ReadonlySet<Term>): HeldAllocation {
  const hasSizeLikeArgument = argument?.kind === 'ref' || (argument?.kind === 'int' && argument.value > 1);
  return { allocation, paths: [], isShared: Boolean(escaped) || outside.has(id), hasSizeLikeArgument };
}

/** Members of members of members: deeper holdings repeat what the shallower ones say. */
const MAX_NESTING = 3;

function isLost(m: Machine, state: State, drop: Drop): boolean {
  if (covers(m.inputs, drop.location) || rangeOf(state.facts, ALIASED)) return false;
  const reached = reachableFrom(state, (visit) => {
    visit(state.read(RESULT));
    for (const region of state.regions.all)
      if (!isConcrete(region.id) && region.id !== drop.old) region.cells.forEach((value) => visit(value));
  });
  if (drop.old === undefined) {
    const isElement = (name: Term): boolean => name.general.isWithin(drop.location);
    return ![...m.inputs.released.keys(), ...m.inputs.escaped.keys(), ...reached].some(
      (name) => isElement(name) && (isElementStep(name.step) || name.step === PAIR_SECOND),
    );
  }
  const { replacement } = drop;
  const isUnlinked = replacement?.kind === 'ref' && isBehind(replacement.region, drop.old);
  // A node that a method was called on may have freed itself.
  if (isUnlinked && m.inputs.contentsEscaped.has(drop.old.general)) return false;
  const freedAnother = state.regions.all.some(({ id, death }) => death && !isConcrete(id) && (isUnlinked || id.general === drop.location));
  const freedInLoop = !isUnlinked && drop.location.has(ELEMENT) && m.inputs.released.has(drop.location);
  return (
    !reached.has(drop.old) && !state.regions.get(drop.old)?.death && !freedAnother && !freedInLoop && !isKnownZero(state, ref(drop.old))
  );
}
