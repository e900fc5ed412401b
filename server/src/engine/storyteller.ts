/** Records what happens to each object during a run, for hovers and rewrites. */
import type { Local } from '../program/bound';
import { withoutReference } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import type { Call } from './calls';
import type { Life, LifeEvent, Link, Place, PointerState, Story } from './facts';
import type { Machine } from './machine';
import { BACKING, load } from './memory';
import { decisionsSince, type State } from './state';
import { forEachRef, generalName, isInput, isStack, isStatic, type Ref, type Value } from './values';

type Happening<Event = LifeEvent> = Event extends LifeEvent ? Omit<Event, 'place' | 'decisions'> : never;

function isPointerVariable(local: Local): boolean {
  const { kind } = withoutReference(local.type);
  return kind === 'pointer' || kind === 'smart';
}

function isSameState(a: PointerState, b: PointerState): boolean {
  return a.kind === b.kind && ('life' in a && 'life' in b ? a.life === b.life : a.kind !== 'null' || b.kind !== 'null' || a.emptying?.cause === b.emptying?.cause);
}

function addState<Key>(lists: Map<Key, PointerState[]>, key: Key, state: PointerState): void {
  const known = lists.get(key) ?? [];
  if (!known.some((other) => isSameState(other, state))) lists.set(key, [...known, state]);
}

export class Storyteller {
  private readonly lives = new Map<Span | string, Life>();
  private readonly targets: Story['targets'] = new Map();
  private readonly before: Story['before'] = new Map();
  private readonly overwritten: Story['overwritten'] = new Map();
  private readonly links: Link[] = [];
  private isQuiet = false;

  /** `assignments` finds the expression behind an instruction's site. */
  constructor(private readonly m: Machine, private readonly assignments: ReadonlyMap<Span, Expression>) {}

  finish(complete: boolean): Story {
    const lives = [...new Set(this.lives.values())];
    for (const { events } of lives) events.sort((a, b) => a.place.site.start - b.place.site.start);
    return { complete, lives, targets: this.targets, before: this.before, overwritten: this.overwritten, links: this.links };
  }

  /** Runs bookkeeping that is no event in the object's life. */
  quietly(work: () => void): void {
    const { isQuiet } = this;
    this.isQuiet = true;
    work();
    this.isQuiet = isQuiet;
  }

  note(id: string, happening: Happening, place: Place = this.m.place()): void {
    if (this.isQuiet || isStack(id)) return;
    const { events } = this.lifeOf(id);
    if (events.some((event) => event.kind === happening.kind && event.place.site === place.site)) return;
    events.push({ ...happening, place, decisions: decisionsSince(this.m.state.trail, this.m.state.regions.get(id)?.born) });
  }

  stored(address: Ref, value: Value, old: Value | undefined, spelled: string): void {
    const { m } = this;
    const local = address.path === '' ? m.state.regions.get(address.region)?.local : undefined;
    if (local && m.graph.slots.some((slot) => slot.local === local)) {
      this.pointsAt(local, value);
      const assignment = m.activation.depth === 0 ? this.assignments.get(m.at.site) : undefined;
      if (assignment && old) addState(this.overwritten, assignment, this.stateOf(old));
    } else if (value.kind === 'ref' && !(isStack(address.region) && (address.path === '' || !m.state.regions.get(address.region)?.local))) {
      const callee = m.activation.callees[0];
      for (const id of value.candidates ?? [value.region]) this.note(id, callee ? { kind: 'kept', to: callee.name } : { kind: 'stored', to: spelled });
    }
  }

  reached(statement: Span): void {
    const { m } = this;
    if (m.activation.depth > 0) return;
    const states = this.before.get(statement) ?? new Map<Local, PointerState[]>();
    this.before.set(statement, states);
    m.graph.slots.forEach(({ local }, slot) => {
      const address = m.state.read(slot);
      if (!local || !isPointerVariable(local) || address?.kind !== 'ref') return;
      const value = load(m, address, withoutReference(local.type));
      this.pointsAt(local, value);
      addState(states, local, this.stateOf(value));
    });
    this.noteLinks(m.state);
  }

  /** After a callee has run in place: what it was given and left alone, it borrowed. */
  called(state: State, before: State, site: Call, passed: readonly (Value | undefined)[]): void {
    const { m } = this;
    if (m.activation.depth > 0) return;
    m.state = state;
    const receiver = site.receiver === undefined ? undefined : passed[0];
    for (const value of passed) {
      if (value?.kind !== 'ref' || value === receiver || !before.regions.has(value.region) && !isInput(value.region)) continue;
      if (!this.lifeOf(value.region).events.some(({ place }) => place.site === m.at.site)) this.note(value.region, { kind: 'lent', to: site.fn.name });
    }
  }

  noteLinks(state: State): void {
    this.m.state = state;
    for (const region of state.regions.values()) {
      for (const [path, value] of region.cells) {
        if (path === '' && isStack(region.id) || path.endsWith(BACKING) || isStack(region.id) && !region.local) continue;
        forEachRef(value, (target) => {
          if (!state.regions.get(target.region)?.allocation && !target.holds) return;
          const link: Link = { from: this.lifeOf(region.id), member: generalName(path).replace(/^\./, ''), to: this.lifeOf(target.region), holds: target.holds ?? 'raw' };
          if (!this.links.some((other) => other.from === link.from && other.to === link.to && other.member === link.member)) this.links.push(link);
        });
      }
    }
  }

  private pointsAt(local: Local, value: Value): void {
    const lives = this.targets.get(local) ?? new Set<Life>();
    this.targets.set(local, lives);
    if (value.kind === 'ref') for (const id of value.candidates ?? [value.region]) lives.add(this.lifeOf(id));
  }

  private stateOf(value: Value): PointerState {
    if (value.kind === 'null') return { kind: 'null', emptying: value.emptying };
    if (value.kind === 'int' && value.value === 0) return { kind: 'null' };
    if (value.kind !== 'ref') return { kind: value.kind === 'wild' ? 'wild' : 'unknown' };
    if (value.stale) return { kind: 'invalidated', by: value.stale.by };
    const life = this.lifeOf(value.region);
    const death = this.m.state.regions.get(value.region)?.death;
    return death ? { kind: 'dead', life, death } : life.origin.kind === 'unknown' ? { kind: 'unknown' } : { kind: 'live', life };
  }

  private lifeOf(id: string): Life {
    const { allocation, local, declared } = this.m.state.regions.get(id) ?? {};
    const key = allocation?.place.site ?? declared?.inner ?? generalName(id);
    const known = this.lives.get(id) ?? this.lives.get(key);
    const nameOf = (_: string, index: string): string => (index === 'this' ? index : this.m.parameterNames[Number(index)] ?? '');
    const origin: Life['origin'] = allocation ? { kind: 'allocation', allocation }
      : declared ? { kind: 'local', name: local?.name ?? '', site: declared.site }
        : isInput(id) ? { kind: 'input', path: generalName(id).replace(/^\$(this|\d+)\*?/, nameOf) }
          : isStatic(id) ? { kind: 'static', name: id.startsWith(':"') ? '' : id.replace(/.*:/, ''), site: this.m.place().site } : { kind: 'unknown' };
    const life = known ?? { origin, events: [] };
    this.lives.set(key, life).set(id, life);
    return life;
  }
}
