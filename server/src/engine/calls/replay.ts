/** Answers a call from the callee's summary: each outcome that the caller's state allows is carried out on a copy of it. */
import { roleOf } from '../../program/classes';
import type { SmartType, Type } from '../../program/types';
import { AGED, ELEMENT, SIZE, spellSteps, TWIN } from '../heap/chains';
import type { CallSite, Machine, Outcome } from '../heap/machine';
import {
  aged,
  boundedCandidates,
  cellsUnder,
  contentName,
  doubt,
  escape,
  forget,
  keep,
  load,
  setBacking,
  shuffleElements,
  write,
} from '../heap/memory';
import { emptied, noteWritten } from '../heap/objects';
import { allocate, assumeFailed, noteIndexed, store, use } from '../heap/pointers';
import { ANYTHING, rangeOf, settle, type NumberRange } from '../heap/ranges';
import { dropOwner, release } from '../heap/release';
import { flagOf, type Deed, type State } from '../heap/state';
import {
  UNSET,
  type MadeObject,
  type OuterCell,
  type OuterValue,
  type PathSummary,
  type Pointing,
  type SummaryOutcome,
  type Touch,
} from '../heap/summary';
import { innermostArray, isBacking, isConcrete, isHeap, isInput, RECEIVER, RESULT_OBJECT, WHOLE, type Term } from '../heap/terms';
import { altered, NOT_ZERO, NULL, numberOf, ref, termOf, unowned, wholeArrayOf, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { Lookup } from './lookup';
import { unsettleWorld } from './opaque';
import { afterCallee } from './reconcile';

/** Nothing when the summary has no outcome for this state, though the callee may. */
export function replay(
  m: Machine,
  site: CallSite,
  summary: PathSummary,
  receiver: Ref | undefined,
  keepsReceiver: boolean,
): Outcome | undefined {
  const { state: start } = m;
  const lookup = new Lookup(m, site, receiver);
  const possible = summary.outcomes.filter(({ requires }) =>
    requires.every(({ term, range }) => mayLieIn(start, lookup.value(term), range)),
  );
  if (summary.isPartial && !possible.some(({ thrown }) => !thrown)) return undefined;
  const isCountSmall = site.args.some(({ register }) => (numberOf(m.value(register)) ?? 2) <= 1);
  for (const term of summary.dereferenced) checkArgument(m, site, term, summary.indexed.includes(term) && !isCountSmall);
  for (const link of summary.relinked) m.writtenThrough.set(link, (m.writtenThrough.get(link) ?? new Set<Term>()).add(RESULT_OBJECT));
  const before = { regions: start.regions.copy(), forks: start.forks };
  const outcome: Outcome = { returned: [], thrown: [] };
  const { sequence } = m;
  for (const each of possible) {
    m.state = each === possible.at(-1) && !m.story ? start : start.fork();
    m.sequence = sequence;
    const [faults, { pending }] = [m.faults.length, m.state];
    const goesOn = new Replay(m, site, each, new Lookup(m, site, receiver), keepsReceiver).run();
    const isFaulty = m.faults.length > faults || m.state.pending.length > pending.length;
    if (isFaulty && each.isConditional && possible.length > 1) {
      m.faults.length = faults;
      m.state.pending = pending;
      doubt(m);
    }
    if (goesOn && each.thrown) outcome.thrown.push({ state: m.state, ...each.thrown });
    else if (goesOn) outcome.returned.push({ state: m.state });
  }
  return afterCallee(m, site, outcome, { ...before, state: start }, receiver);
}

function mayLieIn(state: State, value: Value | undefined, range: NumberRange): boolean {
  if (!value || value.kind === 'wild') return true;
  const known = value.kind === 'ref' && !value.negates ? rangeOf(state.facts, termOf(value).without(TWIN)) : undefined;
  const number = numberOf(value) ?? (known && known.min === known.max ? known.min : undefined);
  if (number !== undefined) return settle(range, { relation: '==', bound: number }) !== false;
  if (range.min === 0 && range.max === 0 && flagOf(state, value) === NOT_ZERO) return false;
  return !known || (known.min <= range.max && range.min <= known.max);
}

function checkArgument(m: Machine, { args }: CallSite, { root }: Term, isIndexed: boolean): void {
  const argument = root.kind === 'argument' ? args[root.index] : undefined;
  const value = argument && m.value(argument.register);
  if (!argument || value?.kind !== 'ref') return;
  use(m, value, argument.span, 'pass');
  if (isIndexed) noteIndexed(m, value, argument.span, false);
}

class Replay {
  private readonly objects: Ref[] = [];
  /** The inputs that the callee has put somewhere, so that their old owner does not free them. */
  private readonly moved = new Set<Term>();

  constructor(
    private readonly m: Machine,
    private readonly site: CallSite,
    private readonly outcome: SummaryOutcome,
    private readonly lookup: Lookup,
    private readonly keepsReceiver: boolean,
  ) {}

  /** Gives false when the path cannot go on. */
  run(): boolean {
    const { m, outcome } = this;
    this.lookUpAll();
    for (const { term, range } of outcome.requires) this.assume(term, range);
    if (!outcome.deeds.every((deed) => m.inCallee(deed.place, () => this.do(deed)))) return false;
    if (outcome.callsOut) unsettleWorld(m, this.site);
    for (const touch of outcome.touches) this.touch(touch);
    for (const object of outcome.made) this.objects.push(this.make(object));
    outcome.made.forEach(({ cells }, index) => this.fill(this.objects[index], cells));
    const result = outcome.result && this.distinct(this.value(outcome.result));
    const replaced = outcome.writes.flatMap(({ term, cells }) => this.write(term, cells));
    for (const each of outcome.releases) m.inCallee(each.place, () => this.release(each));
    for (const { old, type, name } of replaced) if (!this.moved.has(old.region)) dropOwner(m, old, name, type.to);
    m.set(this.site.to, result ?? NULL);
    return true;
  }

  private lookUpAll(): void {
    const { outcome, lookup } = this;
    const cells = [...outcome.made, ...outcome.writes].flatMap((each) => each.cells.map(({ value }) => value));
    for (const value of outcome.result ? [outcome.result, ...cells] : cells) {
      for (const term of value.kind === 'input' ? [value.term] : value.kind === 'unknown' ? value.candidates : []) lookup.value(term);
    }
    for (const { term } of [...outcome.requires, ...outcome.deeds, ...outcome.touches, ...outcome.writes, ...outcome.releases])
      lookup.value(term);
  }

  private assume(term: Term, range: NumberRange): void {
    const { state } = this.m;
    const value = this.lookup.value(term);
    if (value?.kind !== 'ref' || value.negates) return;
    const isNull = range.min === 0 && range.max === 0;
    if (isHeap(value.region) && isNull && state.regions.get(value.region)?.mayFail) return assumeFailed(this.m, value);
    const subject = termOf(value).without(TWIN);
    if (!isConcrete(value.region) && !rangeOf(state.facts, subject)) state.learn(subject, range, subject.without(AGED));
  }

  private do({ term, subject, change }: Omit<Deed, 'place'>): boolean {
    const value = this.lookup.value(term);
    if (change && value?.kind === 'ref') this.m.services.library.reshape(this.m, value, change);
    return !value || change !== undefined || use(this.m, value, subject) !== undefined;
  }

  private touch({ term, how }: Touch): void {
    const { m, lookup, site } = this;
    const [value, address] = [lookup.value(term), lookup.address(term)];
    if (!value) return;
    if (how === 'contents' || (term === RECEIVER && !this.keepsReceiver)) {
      if (value.kind === 'ref' && (how !== 'exposed' || term !== RECEIVER)) forget(m, wholeArrayOf(unowned(value)));
      return;
    }
    if (value.kind === 'ref') this.moved.add(value.region);
    if (address) forget(m, term.has(ELEMENT) ? ref(address.region, innermostArray(address.path), address.candidates) : address);
    // A member that is an object is no handle on the object that has it.
    if (value === address || (how === 'exposed' && value.kind === 'ref' && !isHeap(value.region))) return;
    const argument = term.length === 0 && term.root.kind === 'argument' ? site.args[term.root.index] : undefined;
    if (argument && argument.passing !== 'value' && value.kind === 'ref' && (!isHeap(value.region) || value.path !== WHOLE))
      forget(m, value);
    else if (how === 'kept') keep(m, value, site.fn.name);
    else escape(m, value, site.fn.name);
  }

  private make({ allocation, adoption, hasArgument, isArray, mayFail, unsure }: MadeObject): Ref {
    const { m } = this;
    const place = m.inCallee(allocation.place, () => m.place());
    const origin = allocation.origin === 'new' && !adoption ? 'call' : allocation.origin;
    const pointer = m.inCallee(allocation.place, () =>
      allocate(m, { ...allocation, place, origin, isExact: allocation.isExact ?? allocation.origin !== 'call' }, { isArray, mayFail }),
    );
    const region = m.state.edit(pointer.region);
    region.unsure = unsure;
    region.adoption = adoption && { ...adoption, place: m.inCallee(adoption.place, () => m.place()) };
    if (hasArgument) region.argument = m.unknown();
    return ref(pointer.region);
  }

  private fill(object: Ref | undefined, cells: readonly OuterCell[]): void {
    const { m } = this;
    for (const { path, value, place } of object ? cells : []) {
      const address = this.lookup.within(object ?? m.unknown(), path, 'loose');
      const declared = m.state.regions.get(address.region)?.allocation?.place ?? m.place();
      if (isBacking(path))
        m.state
          .edit(address.region)
          .cells.set(address.path, value.kind === 'plain' && value.value === UNSET ? { kind: 'wild', declared } : this.value(value));
      else m.inCallee(place, () => write(m, address, this.distinct(this.value(value))));
    }
  }

  /** Gives the owners that were replaced, which let go only once all is in its new place. */
  private write(term: Term, cells: readonly OuterCell[]): { old: Ref; type: SmartType; name: string }[] {
    const { m, lookup } = this;
    const object = lookup.value(term);
    if (object?.kind !== 'ref') return (cells.forEach(({ value }) => escape(m, this.value(value))), []);
    const isNew = term === RESULT_OBJECT || (term === RECEIVER && roleOf(m.program, this.site.fn) === 'constructor');
    for (const { path, value } of cells)
      if (isBacking(path) && path.parent)
        this.change(lookup.within(unowned(object), path.parent, 'named'), value, isNew && path.length === 1);
    return cells.flatMap(({ path, value, place }) => {
      if (isBacking(path)) return [];
      const [address, type] = [lookup.within(unowned(object), path, 'loose'), lookup.typeAt(term, path)];
      const name = spellSteps(address.path) || (m.state.regions.get(address.region)?.local?.name ?? '');
      const old = type.kind === 'smart' && !isNew ? load(m, address, type) : undefined;
      m.inCallee(place, () =>
        this.store(address, term === RESULT_OBJECT ? this.value(value) : this.distinct(this.value(value)), type, name),
      );
      return old?.kind === 'ref' && type.kind === 'smart' && !path.has(ELEMENT) ? [{ old, type, name }] : [];
    });
  }

  private store(address: Ref, value: Value, type: Type, name: string): void {
    const { m } = this;
    if (address.path.step === SIZE) return void m.state.edit(address.region).cells.set(address.path, value);
    if (type.kind !== 'smart' && (value.kind !== 'ref' || !value.holds)) return store(m, address, value, type, name);
    m.story?.stored(address, value, undefined, name);
    noteWritten(m, address);
    write(m, address, value);
  }

  /** The callee has changed numbers or elements under the address. What it let out of sight is among the touches. */
  private change(address: Ref, backing: OuterValue, isNew: boolean): void {
    const { m } = this;
    const object = wholeArrayOf(address);
    if (
      isNew &&
      this.site.result === undefined &&
      backing.kind === 'unknown' &&
      !this.outcome.touches.some(({ term }) => term === RECEIVER)
    )
      return;
    noteWritten(m, object);
    const owners: Value[] = [];
    for (const [path, value] of cellsUnder(m.state, object)) {
      if (value.kind !== 'ref' && value.kind !== 'closure') m.state.edit(object.region).cells.delete(path);
      else if (!isBacking(path) && path.has(ELEMENT) && (value.kind === 'closure' || value.holds)) owners.push(value);
    }
    // Smart pointers among the elements may have been erased.
    if (!isNew && !this.outcome.deeds.some(({ change }) => change?.how === 'grown')) for (const owner of owners) escape(m, owner);
    for (const other of object.candidates ?? []) forget(m, ref(other, object.path.has(ELEMENT) ? WHOLE : object.path));
    shuffleElements(m, object);
    setBacking(m, object, isNew || backing.kind === 'plain' ? this.value(backing) : ref(aged(m, contentName(m.state, object))));
  }

  private release({ term, deallocator, type }: SummaryOutcome['releases'][number]): void {
    const { m, site } = this;
    const value = this.lookup.value(term);
    // A smart pointer's object goes when its cell is written.
    if (!value || (deallocator === 'any' && value.kind === 'ref' && value.holds)) return;
    const argument = term.length === 0 && term.root.kind === 'argument' ? site.args[term.root.index] : undefined;
    release(m, value, { deallocator }, type, argument ? spell(argument.span) : spellSteps(term, '->') || 'this');
  }

  /** Two pointers that are known only not to be null are not the same pointer. */
  private distinct(value: Value): Value {
    if (value !== NOT_ZERO) return value;
    const unknown = this.m.unknown();
    this.m.state.learn(unknown.region, { ...ANYTHING, not: [0] });
    return unknown;
  }

  private value(outer: OuterValue): Value {
    const { m, lookup } = this;
    switch (outer.kind) {
      case 'plain':
        return outer.value === UNSET ? m.unknown() : outer.value;
      case 'empty':
        return m.inCallee(outer.place, () => emptied(m, outer.cause));
      case 'made':
        return this.pointInto(this.objects[outer.object] ?? m.unknown(), outer);
      case 'input':
        return this.input(outer);
      case 'unknown': {
        const candidates = outer.candidates.flatMap((term) => {
          const value = lookup.value(term);
          return value?.kind === 'ref' ? [value.region, ...(value.candidates ?? [])].filter((id) => isHeap(id) || isInput(id)) : [];
        });
        return ref(m.unknown(outer.isBlurred).region, WHOLE, boundedCandidates(m, candidates));
      }
    }
  }

  private input(outer: OuterValue & { kind: 'input' }): Value {
    const { m } = this;
    const value = this.lookup.value(outer.term);
    if (value?.kind !== 'ref') return value && outer.path === WHOLE ? value : m.unknown();
    if (outer.holds) this.moved.add(value.region);
    if (outer.isLent) m.lent.add(value.region);
    const { adoption } = outer;
    if (adoption && !value.holds)
      return m.inCallee(adoption.place, () => m.services.library.adopt(m, value, adoption, spellSteps(outer.term)));
    const pointer = this.pointInto(unowned(value), { ...outer, holds: value.holds && outer.holds });
    return outer.isLent ? altered(pointer, { lentBy: m.place() }) : pointer;
  }

  private pointInto(object: Ref, { path, holds, index }: Pointing): Ref {
    const address = this.lookup.within(object, path, 'named');
    if (path === WHOLE || address === object) return holds ? altered(object, { holds }) : object;
    const { step } = address.path;
    const exact = step?.kind === 'element' && typeof step.at === 'number' ? step.at : undefined;
    return altered(address, { holds, index: index === undefined ? undefined : (exact ?? this.m.unknown().region) });
  }
}
