/** Merging paths. States that own the same become one; past a bound, so do the others, and what they disagree on escapes. */
import type { FlowGraph } from '../flow/graph';
import { collect } from './collect';
import { isKnownZero, joinRanges } from './conditions';
import { MAX_FLAG_VARIANTS, MAX_STATES } from './limits';
import type { Machine } from './machine';
import { BACKING, contentName, aged, escapeRegion, peek } from './memory';
import type { Range, Region, State, Trail } from './state';
import { forEachRef, isConcrete, isHeap, isInput, isStack, NULL, ref, termOf, type Value } from './values';

function hardKey(value: Value | undefined): string {
  switch (value?.kind) {
    case 'wild': return 'w';
    case 'null': return value.emptying ? value.emptying.cause : '';
    case 'closure': return `{${value.captures.map((capture) => hardKey(capture.value)).join()}}`;
    case 'ref': return (isConcrete(value.region) ? value.region + value.path + (value.holds ?? '') : '') + (value.stale ? 'stale' : '');
    default: return '';
  }
}

function softKey(value: Value | undefined, isCursor: boolean): string {
  switch (value?.kind) {
    case 'int': return String(value.value);
    case 'null': return '0';
    case 'ref': return value.region.startsWith('=') || isCursor && isInput(value.region) ? value.region : value.region.includes('%') ? '%' : '';
    default: return '';
  }
}

function keysOf(region: Region): { hard: string; soft: string } {
  if (region.keys) return region.keys;
  const hard: string[] = [];
  const soft: string[] = [];
  const isCursor = region.type?.kind === 'pointer';
  for (const [path, value] of region.cells) {
    const key = hardKey(value);
    if (key !== '') hard.push(`${path}=${key}`);
    const flag = key === '' && (isConcrete(region.id) || !path.endsWith(BACKING)) ? softKey(value, isCursor) : '';
    if (flag !== '') soft.push(`${path}=${flag}`);
  }
  const status = (region.allocation ? 'a' : '') + (region.death ? 'd' : '') + (region.escaped && region.allocation ? 'e' : '') + (region.adoption ? 'o' : '');
  return region.keys = {
    hard: status === '' && hard.length === 0 ? '' : `${region.id}${status}(${hard.sort().join()})`,
    soft: soft.length === 0 ? '' : `${region.id}(${soft.sort().join()})`,
  };
}

function stateKeys(state: State): { hard: string; soft: string } {
  const hard: string[] = [];
  const soft: string[] = [];
  for (const region of state.regions.values()) {
    const keys = keysOf(region);
    if (keys.hard !== '') hard.push(keys.hard);
    if (keys.soft !== '') soft.push(keys.soft);
  }
  const { slots, values } = state.frame;
  for (const [mark, registers] of [['s', slots], ['v', values]] as const) {
    registers.forEach((value, index) => {
      const key = hardKey(value);
      const flag = key === '' ? softKey(value, false) : '';
      if (key !== '') hard.push(`${mark}${index}=${key}`);
      else if (flag !== '') soft.push(`${mark}${index}=${flag}`);
    });
  }
  return { hard: hard.sort().join(), soft: soft.sort().join() };
}

/** Variables that nothing reads again need not keep paths apart. */
function dropDeadVariables(state: State, graph: FlowGraph, order: number): void {
  state.frame.slots.forEach((address, index) => {
    const slot = graph.slots[index];
    if (!slot || slot.exposed || slot.lastUse >= order || address?.kind !== 'ref' || !isStack(address.region)) return;
    const region = state.regions.get(address.region);
    if (!region || region.local !== slot.local || region.cells.size === 0 || region.type?.kind !== 'pointer' && region.type?.kind !== 'scalar') return;
    const value = region.cells.get('');
    const target = value?.kind === 'ref' ? state.regions.get(value.region) : undefined;
    if (target?.allocation && !target.escaped && !target.death || value?.kind === 'ref' && value.candidates) return;
    state.edit(region.id).cells.clear();
    state.dirty ||= target !== undefined;
  });
}

export function merge(m: Machine, states: State[], order: number): State[] {
  if (states.length < 2) return states;
  const groups = new Map<string, Map<string, State>>();
  for (const state of states) {
    m.state = state;
    if (!m.story) dropDeadVariables(state, m.activation.graph, order);
    collect(m);
    const { hard, soft } = stateKeys(state);
    const group = groups.get(hard) ?? new Map<string, State>();
    const twin = group.get(soft);
    groups.set(hard, group.set(soft, twin ? join(m, twin, state, 'equal') : state));
  }
  const fold = (folded: State[]): State => folded.reduce((a, b) => join(m, a, b, 'fold'));
  const isCrowded = [...groups.values()].reduce((count, group) => count + group.size, 0) > MAX_STATES;
  const merged = [...groups.values()].flatMap((group) => (group.size > MAX_FLAG_VARIANTS || isCrowded ? [fold([...group.values()])] : [...group.values()]));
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
  return a.kind === b.kind && (a.kind === 'wild' || hardKey(a) === hardKey(b) && termOf(a) === termOf(b));
}

/**
 * One state that stands for both, built in `a`. After a `call`, an object that only some of the callee's paths made is kept
 * as tentative, since the caller will tell them apart by means that we cannot follow.
 */
export function join(m: Machine, a: State, b: State, why: 'equal' | 'fold' | 'call'): State {
  const lost = new Set<string>();
  const tentative = new Set<string>();
  const before = a.fork();
  const onlyIn = (own: State, other: State, value: Value): boolean => value.kind === 'ref' && isHeap(value.region)
    && !other.regions.has(value.region) && own.regions.get(value.region)?.death === undefined;
  const joinValues = (first: Value, second: Value, key: string): Value => {
    if (isSame(first, second)) {
      if (first.kind !== 'ref' || second.kind !== 'ref' || first === second) return first;
      return { ...first, stale: second.stale && first.stale, candidates: first.candidates || second.candidates ? union(first.candidates ?? [], second.candidates ?? []) : undefined };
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
        if (isHeap(target.region) || isStack(target.region) && why !== 'equal') lost.add(target.region);
        else if (isInput(target.region)) candidates.add(target.region);
        for (const id of target.candidates ?? []) candidates.add(id);
      });
    }
    const isFlag = (value: Value): boolean => softKey(value, false) !== '';
    const blurred = why === 'fold' && (isFlag(first) || isFlag(second)) || softKey(first, false) === '%';
    const name = `${blurred ? 'j%' : 'j'}${m.intern(`${m.activation.id}/${m.at.id}.${m.visit}:${key}`)}`;
    return ref(name, '', candidates.size > 0 ? [...candidates] : undefined);
  };

  m.state = a;
  for (const id of new Set([...before.regions.keys(), ...b.regions.keys()])) {
    const [first, second] = [before.regions.get(id), b.regions.get(id)];
    if (first === second) continue;
    if (isConcrete(id) && (!first || !second)) {
      if (second) a.regions.set(id, { ...second, stamp: 0 });
      if (why === 'fold' && isHeap(id)) lost.add(id);
      continue;
    }
    const region = a.edit(id);
    for (const path of new Set([...first?.cells.keys() ?? [], ...second?.cells.keys() ?? []])) {
      const [one, other] = [first?.cells.get(path), second?.cells.get(path)];
      if (one && one === other) continue;
      if (!path.endsWith(BACKING)) {
        region.cells.set(path, joinValues(one ?? unwritten(before, id, path), other ?? unwritten(b, id, path), id + path));
      } else if (!one || !other || !isSame(one, other)) {
        const blurred = [one, other].some((backing) => backing && softKey(backing, false) === '%');
        const name = contentName(before, ref(id, path.slice(0, -1)));
        region.cells.set(path, ref(aged(m, blurred && !name.includes('%') ? `${name}%` : name)));
      }
    }
    const agree = Boolean(first?.death) === Boolean(second?.death) || isKnownZero(first?.death ? b : before, ref(id));
    region.death = agree ? first?.death ?? second?.death : undefined;
    region.unsure = why === 'equal' ? second?.unsure && first?.unsure : first?.unsure ?? second?.unsure;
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
    for (const [mark, own, theirs] of [['s', frame.slots, other.slots], ['v', frame.values, other.values]] as const) {
      for (let index = 0; index < Math.max(own.length, theirs.length); index++) {
        const [one, two] = [own[index], theirs[index]];
        if (one !== two) own[index] = one && two ? joinValues(one, two, `${depth}${mark}${index}`) : one ?? two;
      }
    }
    const added = other.temporaries.filter(({ address }) => !frame.temporaries.some((known) => known.address.region === address.region));
    if (added.length > 0) frame.temporaries = [...frame.temporaries, ...added];
  });

  if (a.facts !== b.facts) {
    const facts = new Map<string, Range>();
    for (const [key, range] of a.facts) {
      const other = b.facts.get(key);
      const joined = other && joinRanges(range, other);
      if (joined) facts.set(key, joined);
    }
    a.facts = facts;
  }
  a.trail = commonTrail(a.trail, b.trail);
  a.pending = why === 'call' ? a.pending.filter((item) => item.fault.kind === 'leak' || b.pending.includes(item)) : union(a.pending, b.pending);
  a.drops = why === 'equal' ? union(a.drops, b.drops) : a.drops.filter((drop) => b.drops.includes(drop));
  if (a.staticEpoch !== b.staticEpoch) a.staticEpoch = `@${m.moment()}`;
  a.lastCall = Math.max(a.lastCall, b.lastCall);
  a.forks = Math.max(a.forks, b.forks);
  a.dirty ||= b.dirty;
  for (const id of tentative) Object.assign(a.edit(id), { unsure: 'tentative', mayFail: true });
  for (const id of lost) escapeRegion(m, id);
  return a;
}

function unwritten(state: State, id: string, path: string): Value {
  const backing = state.regions.get(id)?.cells.get(BACKING);
  return backing?.kind === 'wild' ? backing : backing?.kind === 'int' ? NULL : peek(state, ref(id, path));
}
