/** Merging paths. States that own the same become one; past a bound, so do the others, and what they disagree on escapes. */
import type { FlowGraph } from '../flow/graph';
import { collect } from './collect';
import { isKnownZero } from './conditions';
import { fingerprint, isBlurred, isFlag, valueKey } from './fingerprint';
import { MAX_CANDIDATES, MAX_FLAG_VARIANTS, MAX_STATES } from './limits';
import type { Machine } from './machine';
import { BACKING, contentName, aged, escapeRegion, peek } from './memory';
import { isSuccess } from './outcomes';
import { joinFacts } from './ranges';
import type { State, Trail } from './state';
import { forEachRef, isConcrete, isHeap, isInput, isStack, NULL, ref, type Value } from './values';

/** Variables that nothing reads again need not keep paths apart. */
function dropDeadVariables(state: State, graph: FlowGraph, order: number): void {
  state.frame.slots.forEach((address, index) => {
    const slot = graph.slots[index];
    if (!slot || slot.exposed || slot.lastUse >= order || address?.kind !== 'ref' || !isStack(address.region)) return;
    const region = state.regions.get(address.region);
    if (
      !region ||
      region.local !== slot.local ||
      region.cells.size === 0 ||
      (region.type?.kind !== 'pointer' && region.type?.kind !== 'scalar')
    )
      return;
    const value = region.cells.get('');
    const target = value?.kind === 'ref' ? state.regions.get(value.region) : undefined;
    if ((target?.allocation && !target.escaped && !target.death) || (value?.kind === 'ref' && value.candidates)) return;
    state.edit(region.id).cells.clear();
    state.dirty ||= target !== undefined;
  });
}

/** An unknown object that was freed keeps paths apart until it is found to be out of reach. */
function hasLostRelease(state: State): boolean {
  for (const { id, death } of state.regions.values()) if (death && !isConcrete(id) && !isInput(id)) return true;
  return false;
}

export function merge(m: Machine, states: State[], order: number): State[] {
  if (states.length < 2) return states;
  const groups = new Map<number, Map<number, State>>();
  for (const state of states) {
    m.state = state;
    if (!m.story) dropDeadVariables(state, m.activation.graph, order);
    const isThorough = hasLostRelease(state);
    state.dirty ||= isThorough;
    collect(m, 'discard', isThorough);
    const { hard, soft } = fingerprint(state);
    const group = groups.get(hard) ?? new Map<number, State>();
    const twin = group.get(soft);
    groups.set(hard, group.set(soft, twin ? join(m, twin, state, 'equal') : state));
  }
  const fold = (folded: State[]): State => folded.reduce((a, b) => join(m, a, b, 'fold'));
  const isCrowded = [...groups.values()].reduce((count, group) => count + group.size, 0) > MAX_STATES;
  const merged = [...groups.values()].flatMap((group) =>
    group.size > MAX_FLAG_VARIANTS || isCrowded ? [fold([...group.values()])] : [...group.values()],
  );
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
  const before = a.fork();
  const moment = m.moment();
  const onlyIn = (own: State, other: State, value: Value): boolean =>
    value.kind === 'ref' && isHeap(value.region) && !other.regions.has(value.region) && own.regions.get(value.region)?.death === undefined;
  const joinValues = (first: Value, second: Value, key: string, kind?: 'counter' | 'passing'): Value => {
    if (isSame(first, second)) {
      if (first.kind !== 'ref' || second.kind !== 'ref' || first === second) return first;
      return {
        ...first,
        stale: second.stale && first.stale,
        candidates: first.candidates || second.candidates ? union(first.candidates ?? [], second.candidates ?? []) : undefined,
      };
    }
    const made = why !== 'call' ? undefined : onlyIn(before, b, first) ? first : onlyIn(b, before, second) ? second : undefined;
    const rest = made === first ? second : first;
    if (made?.kind === 'ref' && (rest.kind !== 'ref' || onlyIn(b, before, rest) || key.startsWith('$this'))) {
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

  m.state = a;
  for (const id of new Set([...before.regions.keys(), ...b.regions.keys()])) {
    const [first, second] = [before.regions.get(id), b.regions.get(id)];
    if (first === second) continue;
    if (isConcrete(id) && (!first || !second)) {
      if (second) a.regions.set(id, { ...second, stamp: 0 });
      if (why !== 'call' && isHeap(id) && !(first ?? second)?.death) lost.add(id);
      continue;
    }
    const region = a.edit(id);
    for (const path of new Set([...(first?.cells.keys() ?? []), ...(second?.cells.keys() ?? [])])) {
      const [one, other] = [first?.cells.get(path), second?.cells.get(path)];
      if (one && one === other) continue;
      if (!path.endsWith(BACKING)) {
        region.cells.set(
          path,
          joinValues(
            one ?? unwritten(before, id, path),
            other ?? unwritten(b, id, path),
            id + path,
            region.isCounter ? 'counter' : undefined,
          ),
        );
      } else if (!one || !other || !isSame(one, other)) {
        const [mine, theirs] = [one, other].map((backing) => (backing?.kind === 'ref' ? isSuccess(backing.region) : undefined));
        if (mine !== undefined && mine === theirs) continue;
        const blurred = [one, other].some((backing) => backing && isBlurred(backing));
        const name = contentName(before, ref(id, path.slice(0, -1)));
        region.cells.set(path, ref(aged(m, blurred && !name.includes('%') ? `${name}%` : name)));
      }
    }
    const agree = Boolean(first?.death) === Boolean(second?.death) || isKnownZero(first?.death ? b : before, ref(id));
    region.death = agree ? (first?.death ?? second?.death) : undefined;
    region.unsure = why === 'equal' ? second?.unsure && first?.unsure : (first?.unsure ?? second?.unsure);
    region.mayFail ||= second?.mayFail;
    if (Boolean(first?.adoption) !== Boolean(second?.adoption)) region.adoption = undefined;
    if (!agree || Boolean(first?.escaped) !== Boolean(second?.escaped) || Boolean(first?.adoption) !== Boolean(second?.adoption)) {
      region.escaped = undefined;
      lost.add(id);
    }
  }

  a.frames.forEach((frame, depth) => {
    const other = b.frames[depth];
    if (!other) return;
    for (const [mark, own, theirs] of [
      ['s', frame.slots, other.slots],
      ['v', frame.values, other.values],
    ] as const) {
      for (let index = 0; index < Math.max(own.length, theirs.length); index++) {
        const [one, two] = [own[index], theirs[index]];
        if (one !== two)
          own[index] =
            one && two
              ? joinValues(one, two, `${depth}${mark}${index}`, mark === 'v' && why !== 'call' ? 'passing' : undefined)
              : (one ?? two);
      }
    }
    const added = other.temporaries.filter(({ address }) => !frame.temporaries.some((known) => known.address.region === address.region));
    if (added.length > 0) frame.temporaries = [...frame.temporaries, ...added];
  });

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
