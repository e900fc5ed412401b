/** Finds the objects that nothing points to any more: leaks, and rings of shared pointers. */
import { isAggregate, lineageOf, writtenDestructorOf } from '../../program/classes';
import { describeType } from '../../program/types';
import type { Allocation, Fault, FaultDetail, Loss, RingEdge } from '../facts';
import { fieldsIn, isElementStep, OPAQUE, PAIR_FIRST, PAIR_SECOND, spellSteps } from './chains';
import type { Machine } from './machine';
import type { Parting, Region } from './region';
import { decisionsSince, type State } from './state';
import { isBacking, isConcrete, isHeap, isInput, isOfStatic, WHOLE, type Path, type Term } from './terms';
import { forEachRef, type Ref, type Value } from './values';

export function reachableFrom(state: State, roots: (visit: (value: Value | undefined) => void) => void, watched?: Set<Term>): Set<Term> {
  const reached = new Set<Term>();
  const follow = (target: Ref): void => {
    if (target.holds === 'weak') return void watched?.add(target.region);
    reached.add(target.region);
    if (target.keeps) reached.add(target.keeps);
    if (target.candidates) for (const id of target.candidates) reached.add(id);
  };
  const visit = (value: Value | undefined): void => forEachRef(value, follow);
  roots(visit);
  for (const id of reached) state.regions.get(id)?.cells.forEach(visit);
  return reached;
}

/** With nothing that can leak, dead objects are left until there are enough to slow a fork down. */
const MAX_DEAD_REGIONS = 6;

function isWorthCollecting(state: State): boolean {
  let dead = 0;
  for (const region of state.regions.all) {
    if (region.death ? ++dead > MAX_DEAD_REGIONS : region.allocation && !region.escaped) return true;
  }
  return false;
}

export function collect(m: Machine, cause: Loss['cause'] = 'discard', isThorough = false): void {
  const { state } = m;
  if (!state.dirty) return;
  state.dirty = false;
  if (!isThorough && !isWorthCollecting(state)) return;
  const watched = new Set<Term>();
  const reached = reachableFrom(
    state,
    (visit) => {
      state.forEachRegister(visit);
      for (const region of state.regions.all) {
        if (!isConcrete(region.id)) for (const value of region.cells.values()) visit(value);
        if (region.replaces) for (const value of region.replaces.cells.values()) visit(value);
      }
    },
    watched,
  );
  const lost: Region[] = [];
  const unused: Term[] = [];
  for (const region of state.regions.all) {
    const { id } = region;
    if (reached.has(id) || isInput(id) || isOfStatic(id)) continue;
    if (isHeap(id) && !region.death && !region.escaped) lost.push(region);
    else if (region.allocation) m.disposed.add(region.allocation.place.site);
    if (!watched.has(id) && (isConcrete(id) || (region.death && !mayBeReadAgain(id, reached)))) unused.push(id);
  }
  if (lost.length > 0) m.story?.lost?.(lost);
  if (lost.length > 0) reportLost(m, lost, cause);
  for (const id of unused) state.regions.delete(id);
  for (const { id } of lost) if (watched.has(id)) state.edit(id).escaped = true;
}

function mayBeReadAgain(id: Term, reached: ReadonlySet<Term>): boolean {
  for (const other of reached) if (id.prefix(other.length) === other) return true;
  return false;
}

function reportLost(m: Machine, lost: readonly Region[], cause: Loss['cause']): void {
  const { state } = m;
  if (lost.some((region) => region.adoption)) {
    const found = findRing(
      m,
      lost.filter((region) => !region.unsure),
    );
    if (found) m.reportLater({ kind: 'cycle', ring: found }, found.at(-1)?.memberName ?? '', undefined, found.at(-1)?.place);
  }
  // What another lost object leads to is part of the same mistake.
  const covered = new Set<Term>();
  const behind = (region: Region): Set<Term> => reachableFrom(state, (visit) => region.cells.forEach((value) => visit(value)));
  const reach = new Map(lost.map((region) => [region, behind(region)]));
  for (const region of [...lost].sort((a, b) => Number(Boolean(b.adoption)) - Number(Boolean(a.adoption)))) {
    const isLedTo = lost.some((other) => other !== region && reach.get(other)?.has(region.id) && !reach.get(region)?.has(other.id));
    if (covered.has(region.id) || isLedTo) continue;
    for (const id of reach.get(region) ?? []) covered.add(id);
    // What `make_shared` or `make_unique` made has an owner, whether or not we kept sight of it.
    const isOwned = region.adoption !== undefined || (region.allocation?.origin === 'make' && !m.disowned.has(region.id));
    if (!region.unsure && !isOwned)
      reportLeak(
        m,
        region,
        cause,
        lost.some((other) => other !== region && reach.get(region)?.has(other.id)),
      );
  }
}

function reportLeak(m: Machine, region: Region, fallback: Loss['cause'], leadsOn: boolean): void {
  const { allocation } = region;
  // A callee's own variable is no more than the road by which the pointer passed through.
  const isPassing =
    region.parting && region.parting.depth > m.activation.depth && region.parting.path === WHOLE && !region.parting.holder.isArray;
  const parting = isPassing ? undefined : region.parting;
  if (!allocation || (!parting && fallback === 'throw')) return;
  const cause = parting && fallback !== 'throw' ? parting.cause : fallback;
  const loss: Loss = {
    place: parting?.place ?? m.place(),
    cause,
    ...lastHolder(m, parting),
    decisions: decisionsSince(m.state.trail, region.born),
  };
  const { held, field } = howHeld(m, allocation, parting?.path ?? WHOLE, cause);
  const detail: FaultDetail = { kind: 'leak', allocation, losses: [loss], held, field, neverFreed: false, leadsOn };
  m.story?.note(region.id, { kind: 'leaked', loss }, loss.place);
  m.reportLater(detail, (held === 'variable' ? loss.holder : undefined) ?? region.name ?? loss.holder ?? '', undefined, loss.place);
}

function lastHolder(m: Machine, parting: Parting | undefined): Pick<Loss, 'local' | 'holder'> {
  if (!parting) return { local: undefined, holder: undefined };
  const { local } = parting.holder;
  const spelled = parting.spelled ?? [local?.name, ...fieldsIn(parting.path).map(({ name }) => name)].filter(Boolean).join('.');
  return { local: local && m.graph.slots.some((slot) => slot.local === local) ? local : undefined, holder: spelled || undefined };
}

/** What kind of place, at this path of its last holder, a leaked object was kept in. */
function howHeld(m: Machine, allocation: Allocation, path: Path, cause: Loss['cause']): Pick<Fault<'leak'>, 'held' | 'field'> {
  const field = fieldsIn(path).at(-1);
  const makers = [m.graph.fn, ...allocation.place.callees].map((fn) => m.program.ownerOf(fn));
  const isMember =
    field !== undefined &&
    ((writtenDestructorOf(m.program, field.owner) !== undefined && !isAggregate(field.owner)) ||
      makers.some((maker) => maker && lineageOf(m.program, maker).includes(field.owner)));
  const isElement = isElementStep(path.upToLast((step) => step !== PAIR_FIRST && step !== PAIR_SECOND)?.step);
  if (isElement && (!isMember || cause === 'clear' || cause === 'overwrite')) return { held: 'element', field };
  return { held: isMember ? 'member' : field ? 'struct' : 'variable', field };
}

/** A ring of shared pointers among these objects, ending with the edge that was stored last. */
export function findRing(m: Machine, regions: readonly Region[]): RingEdge[] | undefined {
  const byId = new Map(regions.map((region) => [region.id, region]));
  const done = new Set<Term>();
  const route: { from: Region; path: Path; value: Value; target: Ref }[] = [];
  const search = (region: Region): typeof route | undefined => {
    const start = route.findIndex(({ from }) => from === region);
    if (start >= 0) return route.slice(start);
    if (done.has(region.id)) return undefined;
    done.add(region.id);
    for (const [path, value] of region.cells) {
      const targets: Ref[] = [];
      if (!isBacking(path)) forEachRef(value, (target) => target.holds === 'shared' && targets.push(target));
      for (const target of targets) {
        const next = byId.get(target.keeps ?? target.region);
        route.push({ from: region, path, value, target });
        const ring = next && search(next);
        if (ring) return ring;
        route.pop();
      }
    }
    return undefined;
  };
  for (const region of regions) {
    const ring = search(region);
    if (!ring) continue;
    const clock = (index: number): number => ring[index]?.target.stored?.clock ?? 0;
    const last = ring.reduce((best, _, index) => (clock(index) > clock(best) ? index : best), 0);
    return [...ring.slice(last + 1), ...ring.slice(0, last + 1)].map(({ from, path, value, target }) => {
      const field = path.has(OPAQUE) ? undefined : fieldsIn(from.id.concat(path)).at(-1);
      return {
        place: target.stored?.place ?? m.place(),
        field,
        viaCapture: value.kind === 'closure',
        className: field?.owner.name ?? (from.type ? describeType(from.type) : 'object'),
        memberName: field?.name ?? (spellSteps(path).replace(/[.[].*/, '') || 'element'),
      };
    });
  }
  return undefined;
}
