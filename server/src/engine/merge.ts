/** Merging paths. States that own the same become one; past a bound, so do the others, and what they disagree on escapes. */
import { THIS } from '../flow/graph';
import { collect } from './collect';
import { isKnownZero } from './conditions';
import { fingerprint, isBlurred, isFlag, valueKey } from './fingerprint';
import { MAX_CANDIDATES, MAX_FLAG_VARIANTS, MAX_STATES } from './limits';
import type { Machine } from './machine';
import { BACKING, contentName, aged, escapeRegion, peek } from './memory';
import { isSuccess } from './outcomes';
import { joinFacts } from './ranges';
import type { Region, State, Trail } from './state';
import { altered, forEachRef, isConcrete, isHeap, isInput, isStack, NULL, ref, type Value } from './values';

/** Variables that nothing reads again need not keep paths apart, nor be carried along. */
function dropDeadVariables({ state, activation, story }: Machine, order: number): void {
  const { graph } = activation;
  const { slots } = state.frame;
  for (let index = slots.registers.length - 1; index >= 0; index--) {
    const register = slots.registers[index] ?? THIS;
    const slot = graph.slots[register];
    if (!slot || slot.exposed || slot.lastUse >= order) continue;
    const address = slots.values[index];
    const region = address?.kind === 'ref' && isStack(address.region) ? state.regions.get(address.region) : undefined;
    const mayGo = region?.type?.kind === 'scalar' || (region?.type?.kind === 'pointer' && !story?.notesStates);
    if (!mayGo || region.local !== slot.local) continue;
    const value = region.cells.get('');
    const target = value?.kind === 'ref' ? state.regions.get(value.region) : undefined;
    if ((target?.allocation && !target.escaped && !target.death) || (value?.kind === 'ref' && value.candidates)) continue;
    state.regions.delete(region.id);
    slots.set(register, undefined);
    state.dirty ||= target !== undefined;
  }
}

/** An unknown object that was freed keeps paths apart until it is found to be out of reach. */
function hasLostRelease(state: State): boolean {
  for (const { id, death } of state.regions.all) if (death && !isConcrete(id) && !isInput(id)) return true;
  return false;
}

/** States that own the same, and the soft fingerprint of each. */
interface Group {
  hard: number;
  softs: number[];
  states: State[];
}

export function merge(m: Machine, states: State[], order: number): State[] {
  if (states.length < 2) return states;
  const groups: Group[] = [];
  let variants = 0;
  for (const state of states) {
    m.state = state;
    dropDeadVariables(m, order);
    const isThorough = hasLostRelease(state);
    state.dirty ||= isThorough;
    collect(m, 'discard', isThorough);
    const { hard, soft } = fingerprint(state);
    let group = groups.find((known) => known.hard === hard);
    if (!group) groups.push((group = { hard, softs: [], states: [] }));
    const twin = group.states.find((_, index) => group.softs[index] === soft);
    if (twin) {
      join(m, twin, state, 'equal');
    } else {
      group.softs.push(soft);
      group.states.push(state);
      variants++;
    }
  }
  const fold = (folded: State[]): State => folded.reduce((a, b) => join(m, a, b, 'fold'));
  const merged: State[] = [];
  for (const group of groups) {
    if (group.states.length > MAX_FLAG_VARIANTS || variants > MAX_STATES) merged.push(fold(group.states));
    else merged.push(...group.states);
  }
  if (merged.length <= MAX_STATES) return merged;
  m.folded = true;
  // Leave room, so that the next few branches do not fold again.
  return [...merged.slice(0, MAX_STATES / 2), fold(merged.slice(MAX_STATES / 2))];
}

function commonTrail(a: Trail | undefined, b: Trail | undefined): Trail | undefined {
  while (a !== b && a && b) {
    if (a.length >= b.length) a = a.parent;
    else b = b.parent;
  }
  return a === b ? a : undefined;
}

function union<Item>(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  return a === b || b.length === 0 ? a : [...new Set([...a, ...b])];
}

function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'ref' && b.kind === 'ref') return a.region === b.region && a.path === b.path && a.holds === b.holds;
  return a.kind === b.kind && (a.kind === 'wild' || valueKey(a) === valueKey(b));
}

/**
 * One state that stands for both, built in `a`. After a `call`, an object that only some of the callee's paths made is kept
 * as tentative, since the caller will tell them apart by means that we cannot follow.
 */
export function join(m: Machine, a: State, b: State, why: 'equal' | 'fold' | 'call'): State {
  const lost = new Set<string>();
  const tentative = new Set<string>();
  const moment = m.moment();
  const onlyIn = (own: State, other: State, value: Value): boolean =>
    value.kind === 'ref' && isHeap(value.region) && !other.regions.has(value.region) && own.regions.get(value.region)?.death === undefined;
  const joinValues = (first: Value, second: Value, key: string, kind?: 'counter' | 'passing'): Value => {
    if (isSame(first, second)) {
      if (first.kind !== 'ref' || second.kind !== 'ref' || first === second) return first;
      return altered(first, {
        stale: second.stale && first.stale,
        candidates: first.candidates || second.candidates ? union(first.candidates ?? [], second.candidates ?? []) : undefined,
      });
    }
    const made = why !== 'call' ? undefined : onlyIn(a, b, first) ? first : onlyIn(b, a, second) ? second : undefined;
    const rest = made === first ? second : first;
    if (made?.kind === 'ref' && (rest.kind !== 'ref' || onlyIn(b, a, rest) || key.startsWith('$this'))) {
      if (rest.kind === 'ref' && isHeap(rest.region)) lost.add(rest.region);
      else tentative.add(made.region);
      return made;
    }
    const candidates = new Set<string>();
    for (const value of [first, second]) {
      forEachRef(value, (target) => {
        if (kind === 'passing' && isHeap(target.region) && target.path !== '') candidates.add(target.region);
        else if (isHeap(target.region) || (isStack(target.region) && why !== 'equal')) lost.add(target.region);
        else if (isInput(target.region)) candidates.add(target.region);
        for (const id of target.candidates ?? []) candidates.add(id);
      });
    }
    // A value that may be any of a great many is as good as lost.
    if (candidates.size > MAX_CANDIDATES) {
      for (const id of candidates) lost.add(id);
      candidates.clear();
    }
    const blurred =
      (kind !== 'counter' && why === 'fold' && (isFlag(first) || isFlag(second)) && kind !== 'passing') ||
      isBlurred(first) ||
      isBlurred(second);
    const name = `${blurred ? 'j%' : 'j'}${m.intern(`${moment}:${key}`)}`;
    return ref(name, '', candidates.size > 0 ? [...candidates] : undefined);
  };

  const joinCell = (region: Region, path: string, one: Value | undefined, other: Value | undefined): void => {
    const { id, cells } = region;
    if (!path.endsWith(BACKING)) {
      const kind = region.isCounter ? 'counter' : undefined;
      cells.set(path, joinValues(one ?? unwritten(a, id, path), other ?? unwritten(b, id, path), id + path, kind));
    } else if (!one || !other || !isSame(one, other)) {
      const mine = one?.kind === 'ref' ? isSuccess(one.region) : undefined;
      if (mine !== undefined && other?.kind === 'ref' && mine === isSuccess(other.region)) return;
      const blurred = (one !== undefined && isBlurred(one)) || (other !== undefined && isBlurred(other));
      const name = contentName(a, ref(id, path.slice(0, -1)));
      cells.set(path, ref(aged(m, blurred && !name.includes('%') ? `${name}%` : name)));
    }
  };
  // They are put in last: until then `a` answers for its own side.
  const joined: Region[] = [];
  const joinRegions = (id: string, first: Region | undefined, second: Region | undefined): void => {
    if (isConcrete(id) && (!first || !second)) {
      if (second) joined.push(second);
      if (why !== 'call' && isHeap(id) && !(first ?? second)?.death) lost.add(id);
      return;
    }
    const region = a.ownCopy(id, first);
    joined.push(region);
    first?.cells.forEach((one, path) => one === second?.cells.get(path) || joinCell(region, path, one, second?.cells.get(path)));
    second?.cells.forEach((other, path) => first?.cells.has(path) || joinCell(region, path, undefined, other));
    const agree = Boolean(first?.death) === Boolean(second?.death) || isKnownZero(first?.death ? b : a, ref(id));
    const agreeOnOwner = Boolean(first?.adoption) === Boolean(second?.adoption);
    region.death = agree ? (first?.death ?? second?.death) : undefined;
    region.unsure = why === 'equal' ? second?.unsure && first?.unsure : (first?.unsure ?? second?.unsure);
    region.mayFail ||= second?.mayFail;
    if (!agreeOnOwner) region.adoption = undefined;
    if (!agree || Boolean(first?.escaped) !== Boolean(second?.escaped) || !agreeOnOwner) {
      region.escaped = undefined;
      lost.add(id);
    }
  };

  m.state = a;
  // Paths mostly have the same regions in the same places, which spares looking them up.
  const [ours, theirs] = [a.regions.all, b.regions.all];
  ours.forEach((first, index) => {
    const second = theirs[index] === first ? first : b.regions.get(first.id);
    if (first !== second) joinRegions(first.id, first, second);
  });
  theirs.forEach((second, index) => ours[index] === second || a.regions.has(second.id) || joinRegions(second.id, undefined, second));

  a.frames.forEach((frame, depth) => {
    const other = b.frames[depth];
    if (!other) return;
    other.slots.registers.forEach((register, index) => {
      const one = frame.slots.registers[index] === register ? frame.slots.values[index] : frame.slots.get(register);
      const two = other.slots.values[index];
      if (two && one !== two) frame.slots.set(register, one ? joinValues(one, two, `${depth}s${register}`) : two);
    });
    other.values.forEach((two, index) => {
      const one = frame.values[index];
      if (two && one !== two)
        frame.values[index] = one ? joinValues(one, two, `${depth}v${index}`, why === 'call' ? undefined : 'passing') : two;
    });
    const added = other.temporaries.filter(({ address }) => !frame.temporaries.some((known) => known.address.region === address.region));
    if (added.length > 0) frame.temporaries = [...frame.temporaries, ...added];
  });
  for (const region of joined) a.regions.set(region);

  a.facts = joinFacts(a.facts, b.facts);
  a.trail = commonTrail(a.trail, b.trail);
  a.pending =
    why === 'call'
      ? a.pending.filter((item) => b.pending.some((other) => other.fault.place.inner === item.fault.place.inner))
      : union(a.pending, b.pending);
  a.drops = why === 'equal' ? union(a.drops, b.drops) : a.drops.filter((drop) => b.drops.includes(drop));
  if (a.staticEpoch !== b.staticEpoch) a.staticEpoch = `@${m.moment()}`;
  a.lastCall = Math.max(a.lastCall, b.lastCall);
  a.forks = Math.max(a.forks, b.forks);
  a.dirty ||= b.dirty;
  a.hasCaught ||= b.hasCaught;
  for (const id of tentative) Object.assign(a.edit(id), { unsure: 'tentative', mayFail: 'result' });
  for (const id of lost) escapeRegion(m, id);
  return a;
}

function unwritten(state: State, id: string, path: string): Value {
  const backing = state.regions.get(id)?.cells.get(BACKING);
  return backing?.kind === 'wild' ? backing : backing?.kind === 'int' ? NULL : peek(state, ref(id, path));
}
