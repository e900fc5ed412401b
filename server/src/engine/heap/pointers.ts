/** Making, using and moving along pointers, and the faults that show when one is used. */
import { isManaged } from '../../contracts/classes';
import { fieldKeeper } from '../../contracts/contract';
import { destinyAtHome } from '../../contracts/destiny';
import type { Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Allocation, Death } from '../facts';
import { MAX_TERM_STEPS } from '../limits';
import { spell } from '../spelling';
import { AGED, ELEMENT, exactElement, fieldAtEnd, isFieldStep, PAIR_SECOND, type Step } from './chains';
import type { InstructionOf, Machine } from './machine';
import {
  confirm,
  doubt,
  escape,
  escapeRegion,
  forgetUnset,
  load,
  part,
  setBacking,
  splitMemberAddress,
  unsettleElements,
  write,
} from './memory';
import type { Region } from './region';
import { isKnownZero, type State } from './state';
import {
  AT_START,
  innermostArray,
  isConcrete,
  isHeap,
  isInput,
  isMadeFrom,
  isOfReceiver,
  isStack,
  RECEIVER,
  weightOf,
  WHOLE,
  type Term,
} from './terms';
import { altered, int, isAtStart, NULL, numberOf, ref, unowned, type Ref, type Value } from './values';

export function allocate(
  m: Machine,
  allocation: Allocation,
  how: { isArray?: boolean; isBlank?: boolean; mayFail?: Region['mayFail'] } = {},
): Ref {
  const id = m.terms.at('heap', m.moment());
  m.state.regions.delete(id);
  const region = m.state.edit(id);
  region.allocation = allocation;
  region.type = allocation.type;
  region.isArray = how.isArray ?? allocation.allocator === 'new[]';
  region.mayFail = how.mayFail;
  region.born = m.state.trail;
  region.bornAt = m.steps;
  setBacking(m, ref(id), how.isBlank ? { kind: 'wild', declared: allocation.place } : m.unknown());
  m.state.dirty = true;
  m.story?.note(id, { kind: 'allocated' });
  return region.isArray ? altered(ref(id, AT_START), { index: 0 }) : ref(id);
}

type PointerUse = 'access' | 'pass' | 'return';

/** Checks that a pointer may be used, and gives the address to go on with; nothing when the path cannot go on. */
export function use(m: Machine, value: Value, subject: Span | string, how: PointerUse = 'access'): Ref | undefined {
  const { state } = m;
  const name = (): string => (typeof subject === 'string' ? subject : spell(subject));
  if (value.kind === 'wild') {
    if (how !== 'access') return m.unknown();
    m.report({ kind: 'wild', declared: value.declared, use: 'access' }, name());
    for (const region of state.regions.all.slice()) forgetUnset(m, region);
    return m.unknown();
  }
  if (value.kind === 'null' && value.emptying && how === 'access')
    m.report({ kind: 'empty-dereference', emptying: value.emptying }, name());
  if (value.kind !== 'ref') return how === 'access' && value.kind === 'null' ? undefined : m.unknown();
  if (value.stale) return useStale(m, value, value.stale, how, name(), subject === '');
  const region = state.regions.get(value.region);
  if (region?.death) useDead(m, region, region.death, how, name());
  else if (region && how === 'access') confirm(state, region.id);
  if (how === 'access' && isInput(value.region)) {
    m.inputs.dereferenced.add(value.region);
    if (!m.isFindingFaults && value.path === WHOLE && value.region !== RECEIVER && !region?.death) m.noteDeed(value.region, name());
  }
  return unowned(value);
}

function useStale(m: Machine, pointer: Ref, stale: NonNullable<Ref['stale']>, how: PointerUse, name: string, inLoopOver: boolean): Ref {
  if (stale.death) m.report({ kind: 'use-after-death', death: stale.death, use: how }, name || stale.container);
  else m.report({ kind: 'invalidated', ...stale, inLoopOver }, name || stale.container);
  m.state.replaceValues((other) => (other.kind === 'ref' && other.stale === stale ? altered(other, { stale: undefined }) : other));
  return altered(pointer, { stale: undefined });
}

function useDead(m: Machine, region: Region, death: Death, how: PointerUse, name: string): void {
  if (!region.unsure) m.report({ kind: 'use-after-death', death, use: how }, name);
  // What the object still pointed to was not meant to be lost with it.
  m.state.pending = m.state.pending.filter(({ fault }) => fault.kind !== 'leak' || fault.place.inner !== death.place.inner);
  if (!region.unsure) doubt(m);
}

export function elementAt(index: number | Term): Step {
  return typeof index === 'number' ? exactElement(index) : index.as('named');
}

export function indexOf(m: Machine, index: Value): number | Term {
  return numberOf(index) ?? m.nameOf(index);
}

function movedIndex(m: Machine, from: number | Term, sign: 1 | -1, step: number | Term): number | Term {
  if (typeof from === 'number' && typeof step === 'number') return from + step;
  if (from === 0 && sign === 1) return step;
  if (from === step && sign === -1) return 0;
  const term = m.computed(
    sign === 1 ? '+' : '-',
    [from, step].map((part) => (typeof part === 'number' ? int(part) : ref(part))),
  );
  return weightOf(term) > MAX_TERM_STEPS ? m.unknown().region : term;
}

export function offset(m: Machine, { base, by, sign, isArray, accesses, subject, inPlace }: InstructionOf<'offset'>): Value {
  const start = m.value(base);
  const amount = m.value(by);
  if (start.kind !== 'ref') return start.kind === 'wild' ? start : m.unknown();
  // `cursor -= (uintptr_t)block` leaves an offset, which points nowhere.
  if (sign === -1 && amount.kind === 'ref' && isHeap(start.region) && m.state.regions.get(start.region)?.escaped) return m.unknown();
  const distance = indexOf(m, amount);
  const step = typeof distance === 'number' ? sign * distance : distance;
  const region = m.state.regions.get(start.region);
  // After `realloc`, a cursor is moved into the new block by the distance between the two.
  if (inPlace && region?.death && typeof step !== 'number') return m.unknown();
  if (accesses && step !== 0 && !isKnownZero(m.state, amount)) noteIndexed(m, start, subject, typeof step === 'number');
  const isAlongArray = !isArray && start.index !== undefined;
  if (step === 0 && !isArray && (isAlongArray || (isConcrete(start.region) && !region?.isArray))) return start;
  return advance(m, start, isAlongArray, sign, step);
}

function advance(m: Machine, start: Ref, isAlongArray: boolean, sign: 1 | -1, step: number | Term): Ref {
  const from = isAlongArray ? (start.index ?? 0) : 0;
  const index = movedIndex(m, from, sign, step);
  const array = isAlongArray ? innermostArray(start.path) : start.path;
  const forward = sign === 1 && !(typeof step === 'number' && step < 0) && (from === 0 || start.forward === true);
  return altered(ref(start.region, array.plus(elementAt(index)), start.candidates), { index, forward, stale: start.stale });
}

/** A single object is being used as an array. `certainly` means that the use reaches past its first element. */
export function noteIndexed(m: Machine, pointer: Ref, subject: Span, certainly: boolean): void {
  if (pointer.path !== WHOLE) return;
  if (isInput(pointer.region) && !m.inputs.indexed.has(pointer.region.general)) {
    m.inputs.indexed.set(pointer.region.general, { place: m.place(), subject: spell(subject) });
  }
  const region = m.state.regions.get(pointer.region);
  const { allocation } = region ?? {};
  if (!region || allocation?.allocator !== 'new' || region.unsure || allocation.origin === 'release' || allocation.type.kind === 'unknown')
    return;
  if (!region.argument && !(certainly && m.activation.depth === 0)) return;
  m.report({ kind: 'scalar-indexed', allocation }, region.name ?? spell(subject));
  m.state.edit(region.id).unsure = 'doubted';
  escapeRegion(m, region.id);
}

/** An assignment of a plain value. */
export function store(m: Machine, address: Ref, given: Value, type: Type, target: Span | string): void {
  const { state } = m;
  const value = unowned(given);
  const isIndexed = address.path.has(ELEMENT);
  if (type.kind === 'scalar') {
    if (isIndexed) unsettleElements(m, address);
    if (!isIndexed || address.path.step === PAIR_SECOND) state.edit(address.region).cells.set(address.path, scalarFor(m, address, value));
    else state.edit(address.region).cells.delete(address.path);
    return;
  }
  const old = load(m, address, type);
  const isVariable = isStack(address.region) && address.path === WHOLE;
  const spelled = isHeapRef(old) || isHeapRef(value) || !isVariable ? (typeof target === 'string' ? target : spell(target)) : '';
  m.story?.stored(address, value, old, spelled);
  if (!isConcrete(address.region) && isFieldStep(address.path.prefix(1).step)) {
    const { link, holder } = splitMemberAddress(address);
    m.writtenThrough.set(link, (m.writtenThrough.get(link) ?? new Set<Term>()).add(holder));
  }
  if (isInput(address.region) && value.kind === 'ref') checkStoredAlive(m, address, value, spelled);
  if (isInput(address.region)) noteOverwrite(m, address, old, value, spelled);
  if (old.kind === 'ref') partByOverwrite(m, address, old, value, spelled);
  if (isIndexed) unsettleElements(m, address);
  const made = value.kind === 'ref' && isHeap(value.region) ? state.regions.get(value.region) : undefined;
  if (made) learnFromHolder(m, made, type, spelled);
  write(m, address, value);
}

function partByOverwrite(m: Machine, { region, path }: Ref, old: Ref, value: Value, spelled: string): void {
  const holder = m.state.regions.get(region);
  if (!holder?.cells.has(path)) return;
  part(m, old, holder, path, 'overwrite', spelled);
  const grown = value.kind === 'ref' ? m.state.regions.get(value.region) : undefined;
  if (grown?.replaces?.id === old.region)
    m.state.edit(grown.id).parting = { place: m.place(), cause: 'overwrite', depth: m.activation.depth, holder, path, spelled };
}

/** The place that a new object is stored in gives it a name, and may tell its type. */
function learnFromHolder(m: Machine, { id, allocation }: Region, type: Type, spelled: string): void {
  nameObject(m, id, spelled);
  if (!allocation || type.kind !== 'pointer') return;
  if (allocation.type.kind === 'unknown' && !allocation.type.row && isManaged(m.program, type.to, m.graph.fn)) escapeRegion(m, id);
  // Raw memory takes its type from the first pointer that holds it.
  if (allocation.type.kind === 'void') Object.assign(m.state.edit(id), { type: type.to, allocation: { ...allocation, type: type.to } });
}

/** An object is called by the first name that the outermost function gives it. */
export function nameObject(m: Machine, id: Term, spelled: string): void {
  if (m.activation.depth === 0 && !m.state.regions.get(id)?.name && !/\bnew\b/.test(spelled)) m.state.edit(id).name = spelled;
}

function isHeapRef(value: Value): boolean {
  return value.kind === 'ref' && isHeap(value.region);
}

function scalarFor(m: Machine, address: Ref, value: Value): Value {
  for (const other of address.candidates ?? []) if (m.state.regions.has(other)) m.state.edit(other).cells.set(address.path, m.unknown());
  if (value.kind === 'wild' || m.state.regions.get(address.region)?.escaped) return m.unknown();
  return value.kind === 'ref' && value.candidates ? ref(value.region, value.path) : value;
}

/** `if (!items) { items = new List; cursor = new Cursor; }`: members that are made together are empty together. */
function isFirstSetUp(state: State): boolean {
  const cells = [...(state.regions.get(RECEIVER)?.cells ?? [])];
  return cells.some(([path, value]) => isHeapRef(value) && isKnownZero(state, ref(RECEIVER.concat(path))));
}

function noteOverwrite(m: Machine, address: Ref, old: Value, replacement: Value, subject: string): void {
  const location = address.region.concat(address.path);
  m.inputs.written.add(location.general);
  if (old.kind !== 'ref' || old.region !== location || !isOfReceiver(location) || location.has(AGED) || isKnownZero(m.state, old)) return;
  if (isFirstSetUp(m.state)) return;
  let isGuarded = false;
  for (let fact = m.state.facts; fact && !isGuarded; fact = fact.older)
    isGuarded = fact.subject !== old.region && isMadeFrom(fact.subject, RECEIVER);
  m.state.drops = [...m.state.drops, { place: m.place(), location: location.general, old: old.region, replacement, subject, isGuarded }];
}

/** The allocation has given null after all. */
export function assumeFailed(m: Machine, pointer: Ref): void {
  const failed = m.state;
  const lastHolder = failed.regions.get(pointer.region)?.parting;
  const replaced = failed.regions.get(pointer.region)?.replaces;
  for (const value of failed.regions.get(pointer.region)?.cells.values() ?? []) if (!replaced) escape(m, value);
  failed.regions.delete(pointer.region);
  failed.replaceValues((value) => (value.kind === 'ref' && value.region === pointer.region ? NULL : value));
  if (replaced) {
    const parting = failed.regions.get(replaced.id)?.parting ?? lastHolder;
    failed.regions.set(failed.ownCopy(replaced.id, replaced));
    failed.edit(replaced.id).parting = parting;
  }
  failed.dirty = true;
}

/** A freed pointer in a member that owns will be freed again. */
function checkStoredAlive(m: Machine, { path }: Ref, pointer: Ref, subject: string): void {
  const { death, unsure } = m.state.regions.get(pointer.region) ?? {};
  const field = death?.cause === 'release' && !unsure && m.activation.depth === 0 && isAtStart(pointer) ? fieldAtEnd(path) : undefined;
  if (death && field && destinyAtHome(m.program, fieldKeeper(field)).releases.some(({ by }) => by.name.startsWith('~')))
    m.report({ kind: 'use-after-death', death, use: 'store' }, subject);
}
