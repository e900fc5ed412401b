/** One state that stands for two: what they disagree on is forgotten, and the objects concerned escape. */
import { AGED, BACKING, BLUR, BLURRED, exactElement, SIZE } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { aged, contentName, escapeRegion, peek } from '../heap/memory';
import { joinFacts, joinRanges, rangeOf, type NumberRange } from '../heap/ranges';
import type { Region, Trail } from '../heap/region';
import { isKnownZero, type Frame, type State } from '../heap/state';
import { isBacking, isConcrete, isHeap, isInput, isOfReceiver, isStack, isSuccess, WHOLE, type Path, type Term } from '../heap/terms';
import { altered, forEachRef, NULL, numberOf, ref, type Value } from '../heap/values';
import { MAX_CANDIDATES, MAX_REGIONS } from '../limits';
import { hashOfValue, isBlurred, isFlag } from './fingerprint';

/** After a `call`, the caller will tell the callee's paths apart by means that we cannot follow. */
type Reason = 'equal' | 'fold' | 'call';

/** Builds the result in `a`. */
export function join(m: Machine, a: State, b: State, why: Reason): State {
  m.state = a;
  new Join(m, a, b, why).run();
  return a;
}

/** Only the latest guesses can bear on a fold that is still to be tested. */
const MAX_GUESSES = 4;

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
  return a.kind === b.kind && hashOfValue(a) === hashOfValue(b);
}

function unwritten(state: State, id: Term, path: Path): Value {
  const backing = state.regions.get(id)?.cells.get(WHOLE.plus(BACKING));
  return backing?.kind === 'wild' ? backing : backing?.kind === 'int' ? NULL : peek(state, ref(id, path));
}

function rangeIn(state: State, value: Value): NumberRange | undefined {
  const number = numberOf(value);
  if (number !== undefined) return { min: number, max: number };
  return value.kind === 'ref' && value.path === WHOLE ? rangeOf(state.facts, value.region) : undefined;
}

function isOnlyIn(own: State, other: State, value: Value): boolean {
  return value.kind === 'ref' && isHeap(value.region) && !other.regions.has(value.region) && !own.regions.get(value.region)?.death;
}

/** Each call that may change an input renames what lies behind it, and the names that say only "changed" would pile up. */
function dropSpentNames(m: Machine): void {
  const { regions } = m.state;
  const isSpent = ({ id, cells, death, adoption }: Region): boolean =>
    isInput(id) && id.has(AGED) && !death && !adoption && [...cells.keys()].every(isBacking);
  for (const { id } of regions.all.filter(isSpent)) regions.delete(id);
  // What remains makes every later step slower, so it counts against the budget.
  m.stepLimit -= Math.floor(regions.all.length / MAX_REGIONS);
}

/** A loop's counter is no flag, and a value that is passing through a statement keeps its object in hand. */
type Cell = 'counter' | 'passing' | 'member' | 'plain';

class Join {
  private readonly lost = new Set<Term>();
  /** Objects that only some of a callee's paths made. */
  private readonly tentative = new Set<Term>();
  private readonly moment: Term;
  /** What is known on both paths of the numbers that they disagree on. */
  private readonly ranges: [Term, NumberRange][] = [];
  /** They are put in last: until then `a` answers for its own side. */
  private readonly joined: Region[] = [];

  constructor(
    private readonly m: Machine,
    private readonly a: State,
    private readonly b: State,
    private readonly why: Reason,
  ) {
    this.moment = m.unknown().region;
  }

  run(): void {
    const { m, a, b } = this;
    // Paths mostly have the same regions in the same places, which spares looking them up.
    const [ours, theirs] = [a.regions.all, b.regions.all];
    ours.forEach((first, index) => {
      const second = theirs[index] === first ? first : b.regions.get(first.id);
      if (first !== second) this.regions(first.id, first, second);
    });
    theirs.forEach((second, index) => ours[index] === second || a.regions.has(second.id) || this.regions(second.id, undefined, second));
    a.frames.forEach((frame, depth) => this.frames(frame, b.frames[depth] ?? frame, this.moment.plus(exactElement(depth))));
    for (const region of this.joined) a.regions.set(region);
    this.histories();
    for (const id of this.tentative) Object.assign(a.edit(id), { unsure: 'tentative', mayFail: 'result' });
    for (const id of this.lost) escapeRegion(m, id);
    if (a.regions.all.length > MAX_REGIONS) dropSpentNames(m);
  }

  private histories(): void {
    const { m, a, b, why } = this;
    a.facts = joinFacts(a.facts, b.facts);
    for (const [number, range] of this.ranges) a.learn(number, range);
    a.guessed = [...union(a.guessed, b.guessed)].sort((one, other) => one.at - other.at).slice(-MAX_GUESSES);
    a.trail = commonTrail(a.trail, b.trail);
    a.pending =
      why === 'call'
        ? a.pending.filter((item) => b.pending.some((other) => other.fault.place.inner === item.fault.place.inner))
        : union(a.pending, b.pending);
    a.drops = why === 'equal' ? union(a.drops, b.drops) : a.drops.filter((drop) => b.drops.includes(drop));
    if (a.deeds !== b.deeds)
      a.deeds = a.deeds.filter((deed) => b.deeds.some(({ term, change }) => term === deed.term && change?.how === deed.change?.how));
    if (a.staticEpoch !== b.staticEpoch) a.staticEpoch = m.now;
    a.lastCall = Math.max(a.lastCall, b.lastCall);
    a.forks = Math.max(a.forks, b.forks);
    a.dirty ||= b.dirty;
    a.hasCaught ||= b.hasCaught;
  }

  private frames(frame: Frame, other: Frame, place: Term): void {
    other.slots.registers.forEach((register, index) => {
      const one = frame.slots.registers[index] === register ? frame.slots.values[index] : frame.slots.get(register);
      const two = other.slots.values[index];
      if (two && one !== two)
        frame.slots.set(register, one ? this.values(one, two, () => place.plus(exactElement(register)), 'plain') : two);
    });
    other.values.forEach((two, index) => {
      const one = frame.values[index];
      const cell = this.why === 'call' ? 'plain' : 'passing';
      if (two && one !== two) frame.values[index] = one ? this.values(one, two, () => place.plus(exactElement(-1 - index)), cell) : two;
    });
    const added = other.temporaries.filter(({ address }) => !frame.temporaries.some((known) => known.address.region === address.region));
    if (added.length > 0) frame.temporaries = [...frame.temporaries, ...added];
  }

  private regions(id: Term, first: Region | undefined, second: Region | undefined): void {
    if (isConcrete(id) && (!first || !second)) {
      if (second) this.joined.push(second);
      if (this.why !== 'call' && isHeap(id) && !(first ?? second)?.death) this.lost.add(id);
      return;
    }
    const region = this.a.ownCopy(id, first);
    this.joined.push(region);
    first?.cells.forEach((one, path) => one === second?.cells.get(path) || this.cells(region, path, one, second?.cells.get(path)));
    second?.cells.forEach((other, path) => first?.cells.has(path) || this.cells(region, path, undefined, other));
    this.fates(region, first ?? {}, second ?? {});
  }

  private fates(region: Region, first: Partial<Region>, second: Partial<Region>): void {
    const agree = Boolean(first.death) === Boolean(second.death) || isKnownZero(first.death ? this.b : this.a, ref(region.id));
    const agreeOnOwner = Boolean(first.adoption) === Boolean(second.adoption);
    region.death = agree ? (first.death ?? second.death) : undefined;
    region.unsure = this.why === 'equal' ? second.unsure && first.unsure : (first.unsure ?? second.unsure);
    region.mayFail ||= second.mayFail;
    region.destroyed &&= second.destroyed;
    if (!agreeOnOwner) region.adoption = undefined;
    if (agree && Boolean(first.escaped) === Boolean(second.escaped) && agreeOnOwner) return;
    region.escaped = undefined;
    this.lost.add(region.id);
  }

  private cells({ id, cells, isCounter }: Region, path: Path, one: Value | undefined, other: Value | undefined): void {
    const { m, a, b } = this;
    if (!isBacking(path)) {
      const place = (): Term => this.moment.plus(id.as('operand')).concat(path);
      const cell = isCounter ? 'counter' : isOfReceiver(id) ? 'member' : 'plain';
      const [first, second] = [one ?? unwritten(a, id, path), other ?? unwritten(b, id, path)];
      const joined = this.values(first, second, place, cell);
      if (joined.kind === 'ref' && joined !== first && joined.region.root.kind === 'joined' && !isCounter)
        this.noteRange(joined.region, first, second, path);
      cells.set(path, joined);
    } else if (!one || !other || !isSame(one, other)) {
      const mine = one?.kind === 'ref' ? isSuccess(one.region) : undefined;
      if (mine !== undefined && other?.kind === 'ref' && mine === isSuccess(other.region)) return;
      const blurred = (one !== undefined && isBlurred(one)) || (other !== undefined && isBlurred(other));
      const name = contentName(a, ref(id, path.parent));
      cells.set(path, ref(aged(m, blurred && !name.has(BLURRED) ? name.plus(BLUR) : name)));
    }
  }

  private noteRange(joined: Term, first: Value, second: Value, path: Path): void {
    const { m } = this;
    const blurredSides = [first, second].flatMap((value) =>
      value.kind === 'ref' && isBlurred(value) ? [m.foldedAt.get(value.region) ?? -1] : [],
    );
    if (joined.has(BLURRED)) m.foldedAt.set(joined, Math.min(m.steps, ...blurredSides));
    const ours = path.step === SIZE || joined.has(BLURRED) ? rangeIn(this.a, first) : undefined;
    const theirs = ours && rangeIn(this.b, second);
    const both = ours && theirs && joinRanges(ours, theirs);
    if (both) this.ranges.push([joined, { ...both, by: undefined }]);
  }

  private values(first: Value, second: Value, place: () => Term, cell: Cell): Value {
    if (isSame(first, second)) {
      if (first.kind !== 'ref' || second.kind !== 'ref' || first === second) return first;
      return altered(first, {
        stale: second.stale && first.stale,
        candidates:
          first.candidates || second.candidates ? this.bounded(union(first.candidates ?? [], second.candidates ?? [])) : undefined,
      });
    }
    const made = this.why === 'call' ? this.madeOnOneSide(first, second, cell) : undefined;
    if (made) return made;
    const isFolded = this.why === 'fold' && cell !== 'counter' && cell !== 'passing' && (isFlag(first) || isFlag(second));
    const name = this.m.terms.joined(place(), isFolded || isBlurred(first) || isBlurred(second));
    return ref(name, WHOLE, this.candidates([first, second], cell));
  }

  private madeOnOneSide(first: Value, second: Value, cell: Cell): Value | undefined {
    const { a, b } = this;
    const made = isOnlyIn(a, b, first) ? first : isOnlyIn(b, a, second) ? second : undefined;
    const rest = made === first ? second : first;
    if (made?.kind !== 'ref' || (rest.kind === 'ref' && !isOnlyIn(b, a, rest) && cell !== 'member')) return undefined;
    if (rest.kind === 'ref' && isHeap(rest.region)) this.lost.add(rest.region);
    else this.tentative.add(made.region);
    return made;
  }

  private candidates(values: readonly Value[], cell: Cell): readonly Term[] | undefined {
    const candidates = new Set<Term>();
    for (const value of values) {
      forEachRef(value, (target) => {
        if (cell === 'passing' && isHeap(target.region) && target.path !== WHOLE) candidates.add(target.region);
        else if (isHeap(target.region) || (isStack(target.region) && this.why !== 'equal')) this.lost.add(target.region);
        else if (isInput(target.region)) candidates.add(target.region);
        for (const id of target.candidates ?? []) candidates.add(id);
      });
    }
    return this.bounded([...candidates]);
  }

  /** A value that may be any of a great many is as good as lost. */
  private bounded(candidates: readonly Term[]): readonly Term[] | undefined {
    if (candidates.length <= MAX_CANDIDATES) return candidates.length > 0 ? candidates : undefined;
    for (const id of candidates) this.lost.add(id);
    return undefined;
  }
}
