/** Records what happens to each object during a run, for hovers and rewrites. */
import { THIS } from '../../flow/graph';
import type { Local } from '../../program/bound';
import { allFieldsOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { withoutReference, type Type } from '../../program/types';
import type { Expression, Span } from '../../syntax/tree';
import type { Life, Link, Place, PointerState, Story } from '../facts';
import { fieldStep, spellSteps } from '../heap/chains';
import type { CallSite, Happening, Listener, Machine } from '../heap/machine';
import { load } from '../heap/memory';
import { decisionsSince, type State } from '../heap/state';
import { isBacking, isInput, isStack, isStatic, RECEIVER, WHOLE, type Path, type Term } from '../heap/terms';
import { forEachRef, inside, ref, type Ref, type Value } from '../heap/values';
import { MAX_STORY_SIZE } from '../limits';

function isPointer(type: Type): boolean {
  return type.kind === 'pointer' || type.kind === 'smart';
}

/** What tells two states of one kind apart. */
function marksOf(state: PointerState): unknown[] {
  switch (state.kind) {
    case 'live':
      return [state.life];
    case 'dead':
      return [state.life, state.death.place.site];
    case 'null':
      return [state.emptying?.cause, state.emptying?.place.site];
    default:
      return [];
  }
}

function addState<Key>(lists: Map<Key, PointerState[]>, key: Key, state: PointerState): void {
  const known = lists.get(key) ?? [];
  const marks = marksOf(state);
  const same = known.find((other) => other.kind === state.kind && marksOf(other).every((mark, index) => mark === marks[index]));
  if (!same) lists.set(key, [...known, state]);
  else if (same.kind === 'live' && state.kind === 'live') same.unsure ||= state.unsure;
  else if (same.kind === 'dead' && state.kind === 'dead') same.unsure &&= state.unsure;
}

/** One call may make several objects, so both ends of the place count. */
function allocationKey({ site, inner }: Place): string {
  return [site.start, site.end, inner.file.path, inner.start].join(' ');
}

export class Storyteller implements Listener {
  /** Whether it notes every pointer's state before every statement, which takes their number times the function's length. */
  readonly notesStates: boolean;
  private readonly lives = new Map<Span | Term | string, Life>();
  private readonly targets: Story['targets'] = new Map();
  private readonly before: Story['before'] = new Map();
  private readonly membersBefore: Story['membersBefore'] = new Map();
  private readonly namedMembers: FieldInfo[];
  private readonly overwritten: Story['overwritten'] = new Map();
  private readonly links: Link[] = [];
  private isQuiet = false;

  /** `assignments` finds the expression behind an instruction's site. */
  constructor(
    private readonly m: Machine,
    private readonly assignments: ReadonlyMap<Span, Expression>,
  ) {
    const { program, graph } = m;
    const pointers = graph.slots.filter(({ local }) => local && isPointer(withoutReference(local.type)));
    this.notesStates = pointers.length * graph.instructionCount <= MAX_STORY_SIZE;
    const owner = program.ownerOf(graph.fn);
    const words = program.bodyOf(graph.fn)?.words();
    this.namedMembers = (owner ? allFieldsOf(program, owner) : []).filter(
      (field) => words?.has(field.name) && isPointer(program.fieldType(field)),
    );
  }

  finish(complete: boolean): Story {
    const lives = [...new Set(this.lives.values())];
    for (const { events } of lives) events.sort((a, b) => a.place.site.start - b.place.site.start);
    const { targets, before, membersBefore, overwritten, links } = this;
    return { complete: complete && this.notesStates, lives, targets, before, membersBefore, overwritten, links };
  }

  quietly(work: () => void): void {
    const { isQuiet } = this;
    this.isQuiet = true;
    work();
    this.isQuiet = isQuiet;
  }

  note(id: Term, happening: Happening, place: Place = this.m.place()): void {
    if (this.isQuiet || isStack(id)) return;
    const { events } = this.lifeOf(id);
    // From the end: a repeat comes from another path at the same place.
    if (events.findLast((event) => event.kind === happening.kind && event.place.site === place.site)) return;
    events.push({ ...happening, place, decisions: decisionsSince(this.m.state.trail, this.m.state.regions.get(id)?.born) });
  }

  stored(address: Ref, value: Value, old: Value | undefined, spelled: string): void {
    const { m } = this;
    const local = address.path === WHOLE ? m.state.regions.get(address.region)?.local : undefined;
    if (local && this.isOwn(local)) {
      this.pointsAt(local, value);
      const assignment = m.activation.depth === 0 ? this.assignments.get(m.at.site) : undefined;
      if (assignment && old) addState(this.overwritten, assignment, this.stateOf(old));
    } else if (
      value.kind === 'ref' &&
      (!isStack(address.region) || (address.path !== WHOLE && this.isOwn(m.state.regions.get(address.region)?.local)))
    ) {
      const callee = m.activation.callees[0];
      for (const id of value.candidates ?? [value.region])
        this.note(id, callee ? { kind: 'kept', to: callee.name } : { kind: 'stored', to: spelled });
      this.noteLink(address.region, address.path, value);
    }
  }

  reached(statement: Span): void {
    const { m } = this;
    if (m.activation.depth > 0 || !this.notesStates) return;
    const states = this.before.get(statement) ?? new Map<Local, PointerState[]>();
    this.before.set(statement, states);
    const { registers, values } = m.state.frame.slots;
    values.forEach((address, index) => {
      const local = m.graph.slots[registers[index] ?? THIS]?.local;
      if (!local || !isPointer(withoutReference(local.type)) || address.kind !== 'ref') return;
      const value = load(m, address, withoutReference(local.type));
      this.pointsAt(local, value);
      addState(states, local, this.stateOf(value));
    });
    const members = this.membersBefore.get(statement) ?? new Map<FieldInfo, PointerState[]>();
    for (const field of this.namedMembers)
      addState(members, field, this.stateOf(load(m, inside(ref(RECEIVER), fieldStep(field)), m.program.fieldType(field))));
    if (members.size > 0) this.membersBefore.set(statement, members);
    this.noteLinks(m.state);
  }

  called(state: State, before: State, site: CallSite): void {
    const { m } = this;
    if (m.activation.depth > 0) return;
    m.state = state;
    for (const { register, type } of site.args) {
      const value = before.read(register);
      if (value?.kind !== 'ref' || type.kind === 'scalar' || (!before.regions.has(value.region) && !isInput(value.region))) continue;
      if (!this.lifeOf(value.region).events.some(({ place }) => place.site === m.at.site))
        this.note(value.region, { kind: 'lent', to: site.fn.name });
    }
  }

  noteLinks(state: State): void {
    this.m.state = state;
    for (const region of state.regions.all) {
      for (const [path, value] of region.cells) {
        if ((path === WHOLE && isStack(region.id)) || isBacking(path) || (isStack(region.id) && !region.local)) continue;
        this.noteLink(region.id, path, value);
      }
    }
  }

  private noteLink(holder: Term, path: Path, value: Value): void {
    forEachRef(value, (target) => {
      if (!this.m.state.regions.get(target.region)?.allocation && !target.holds) return;
      const member = spellSteps(path);
      const link: Link = { from: this.lifeOf(holder), member, to: this.lifeOf(target.region), holds: target.holds ?? 'raw' };
      if (!this.links.some((other) => other.from === link.from && other.to === link.to && other.member === member)) this.links.push(link);
    });
  }

  /** What a callee puts in its own variables goes with them. */
  private isOwn(local: Local | undefined): boolean {
    return local !== undefined && this.m.graph.slots.some((slot) => slot.local === local);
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
    const { death, escaped, unsure } = this.m.state.regions.get(value.region) ?? {};
    if (death) return { kind: 'dead', life, death, unsure: unsure !== undefined };
    return life.origin.kind === 'unknown'
      ? { kind: 'unknown' }
      : { kind: 'live', life, unsure: escaped && life.origin.kind === 'allocation' };
  }

  private lifeOf(id: Term): Life {
    const { allocation, local, declared } = this.m.state.regions.get(id) ?? {};
    const key = allocation ? allocationKey(allocation.place) : (declared?.inner ?? id.general);
    const known = this.lives.get(id) ?? this.lives.get(key);
    const { root } = id;
    const start = root.kind === 'argument' ? (this.m.parameterNames[root.index] ?? '') : root.kind === 'receiver' ? 'this' : 'result';
    const steps = spellSteps(id);
    const origin: Life['origin'] = allocation
      ? { kind: 'allocation', allocation }
      : declared
        ? { kind: 'local', name: local?.name ?? '', site: declared.site }
        : isInput(id)
          ? { kind: 'input', path: /^\w/.test(steps) ? `${start}.${steps}` : start + steps }
          : isStatic(id)
            ? { kind: 'static', name: root.kind === 'static' ? root.name.replace(/.*:/, '') : '', site: this.m.place().site }
            : { kind: 'unknown' };
    const life = known ?? { origin, events: [] };
    this.lives.set(key, life).set(id, life);
    return life;
  }
}
