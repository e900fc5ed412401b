/** Turns the exits of a finished run into outcomes that mean something to any caller. */
import type { Throwing } from '../../contracts/exits';
import { RESULT } from '../../flow/graph';
import { describeType, isObjectType, UNKNOWN } from '../../program/types';
import type { Place } from '../facts';
import { ADDRESS, AGED, ANY_ELEMENT, BLURRED, ELEMENT, fieldAtEnd, fieldStep, OPAQUE, PASSING, TWIN, type Chain } from '../heap/chains';
import type { Machine, Outcome } from '../heap/machine';
import { peek } from '../heap/memory';
import type { Region } from '../heap/region';
import { flagOf, type State } from '../heap/state';
import {
  UNSET,
  type InnerPlace,
  type MadeObject,
  type OuterCell,
  type OuterValue,
  type PathSummary,
  type Pointing,
  type SummaryOutcome,
  type Touch,
} from '../heap/summary';
import {
  AT_START,
  isBacking,
  isConcrete,
  isConstant,
  isHeap,
  isInput,
  isMadeFromInput,
  RECEIVER,
  RESULT_OBJECT,
  SOME_LITERAL,
  WHOLE,
  type Term,
} from '../heap/terms';
import { altered, forEachRef, ref, type Value } from '../heap/values';
import { isBlurred } from '../interpret/fingerprint';
import { join } from '../interpret/join';
import { outcomeKindOf, type OutcomeKind } from './reconcile';
import { makesOwnClass, statusFieldOf } from './statuses';

/** Exits that only their conditions tell apart are joined when there are more than this. */
const MAX_OUTCOMES = 5;
/** The new objects behind one outcome. The rest count as out of sight. */
const MAX_MADE = 16;

export function summarize(m: Machine, { returned, thrown }: Outcome): PathSummary {
  const exits = joinedExits(
    m,
    returned.map(({ state }) => state),
  );
  const throws = new Map<string, Outcome['thrown'][number]>();
  for (const exit of thrown) {
    const key = exit.type ? describeType(exit.type) : '';
    const known = throws.get(key);
    throws.set(
      key,
      known ? { ...known, state: join(m, known.state, exit.state, 'call'), distance: Math.min(known.distance, exit.distance) } : exit,
    );
  }
  const isArgument = (term: Term): boolean => term.length === 0 && term.root.kind === 'argument';
  return {
    outcomes: [
      ...exits.map((state) => new Export(m, state).outcome(undefined)),
      ...[...throws.values()].map(({ state, type, distance }) => new Export(m, state).outcome({ type, distance })),
    ],
    dereferenced: [...m.inputs.dereferenced].filter(isArgument),
    indexed: [...m.inputs.indexed.keys()].filter(isArgument),
    relinked: [...m.writtenThrough].flatMap(([link, holders]) =>
      link.has(PASSING) || [...holders].every((holder) => holder === RECEIVER) ? [] : [link],
    ),
    isPartial: m.hasDroppedPaths,
  };
}

function joinedExits(m: Machine, exits: State[]): State[] {
  if (exits.length <= MAX_OUTCOMES) return exits;
  const { returns } = m.graph;
  const kinds = exits.map((state) => outcomeKindOf(m, state, state.read(RESULT), returns, () => true));
  const distinct = new Set(kinds).size;
  const groups = new Map<OutcomeKind, State>();
  exits.forEach((state, index) => {
    const kind = distinct <= MAX_OUTCOMES ? kinds[index] : undefined;
    const other = groups.get(kind);
    groups.set(kind, other ? join(m, other, state, 'call') : state);
  });
  return [...groups.values()];
}

/** A name that the caller can look up: nothing in it has changed since the call began. */
function isOuter(term: Term): boolean {
  return (isInput(term) || term.root.kind === 'static') && !term.has(AGED | TWIN | BLURRED | OPAQUE) && !term.steps.includes(ADDRESS);
}

function isExactly(term: Term): boolean {
  return isOuter(term) && !term.has(ELEMENT);
}

/** With any element for one that only the callee can name. */
function outerForm<Root>(chain: Chain<Root>): Chain<Root> {
  const { parent, step } = chain;
  if (!parent || !step || !chain.has(ELEMENT)) return chain;
  return outerForm(parent).plus(step.kind === 'element' && (step.at === 'named' || step.at === 'loose') ? ANY_ELEMENT : step);
}

class Export {
  private readonly made: MadeObject[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly touches: Touch[] = [];

  constructor(
    private readonly m: Machine,
    private readonly state: State,
  ) {}

  outcome(thrown: Throwing | undefined): SummaryOutcome {
    const { m, state } = this;
    m.state = state;
    const returned = thrown || isObjectType(m.graph.returns) ? undefined : state.read(RESULT);
    const result = returned && this.value(returned);
    const writes = state.regions.all.flatMap((region) => this.writesTo(region));
    const status = thrown ? undefined : this.status();
    this.noteTouches();
    return {
      requires: this.requirements(),
      isConditional: m.hasDroppedPaths || this.hasHiddenConditions(),
      deeds: state.deeds.filter(({ term }) => isExactly(term)).map((deed) => ({ ...deed, place: this.inner(deed.place) })),
      touches: this.touches,
      made: this.made,
      writes: status ? [...writes, status] : writes,
      releases: this.releases(),
      result,
      callsOut: state.staticEpoch !== undefined,
      thrown,
    };
  }

  private inner({ inner, callees }: Place): InnerPlace {
    return { inner, callees: [this.m.graph.fn, ...callees] };
  }

  private requirements(): SummaryOutcome['requires'] {
    const requires: SummaryOutcome['requires'] = [];
    for (let fact = this.state.facts; fact; fact = fact.older) {
      const { subject: term, range } = fact;
      if (!isExactly(term) || requires.some((known) => known.term === term)) continue;
      requires.push({ term, range: { min: range.min, max: range.max, not: range.not } });
    }
    return requires;
  }

  private hasHiddenConditions(): boolean {
    for (let fact = this.state.facts; fact; fact = fact.older) if (!isExactly(fact.subject) && isMadeFromInput(fact.subject)) return true;
    return false;
  }

  /** What the path has learnt of a returned status, which the caller will test. */
  private status(): SummaryOutcome['writes'][number] | undefined {
    const { m, state } = this;
    const field = statusFieldOf(m.program, m.graph.returns);
    const path = field && WHOLE.plus(fieldStep(field));
    const held = path && peek(state, ref(RESULT_OBJECT, path));
    const value = held?.kind === 'ref' && !isConcrete(held.region) && !isOuter(held.region) ? flagOf(state, held) : undefined;
    return path && value && { term: RESULT_OBJECT, cells: [{ path, value: { kind: 'plain', value }, place: undefined }] };
  }

  private writesTo({ id, cells, death }: Region): SummaryOutcome['writes'] {
    if (isConcrete(id) || death || cells.size === 0) return [];
    if (isOuter(id)) return [{ term: outerForm(id), cells: this.cells(cells, id) }];
    for (const [path, value] of cells) if (!isBacking(path)) this.loseSightOf(value);
    if (isInput(id)) this.touch(id.general, 'contents');
    return [];
  }

  private cells(cells: Region['cells'], holder: Term): OuterCell[] {
    const isStatus = holder === RESULT_OBJECT && makesOwnClass(this.m.program, this.m.graph.fn);
    const status = isStatus ? statusFieldOf(this.m.program, this.m.graph.returns) : undefined;
    return [...cells].flatMap(([path, value]): OuterCell[] => {
      if (path.has(OPAQUE) || (value.kind === 'wild' && !isBacking(path))) return (this.loseSightOf(value), []);
      // The text of an error is the status's own affair.
      const flag = status && fieldAtEnd(path) === status ? flagOf(this.state, value) : undefined;
      const place = value.kind === 'ref' && value.stored ? this.inner(value.stored.place) : undefined;
      return [
        {
          path: outerForm(path),
          value: flag ? { kind: 'plain', value: flag } : isBacking(path) ? this.backing(value, holder) : this.value(value),
          place,
        },
      ];
    });
  }

  private backing(value: Value, holder: Term): OuterValue {
    if (value.kind === 'int' || (value.kind === 'wild' && isHeap(holder)))
      return { kind: 'plain', value: value.kind === 'int' ? value : UNSET };
    if (value.kind === 'ref' && isInput(value.region) && value.region.root !== holder.root) this.touch(value.region.general, 'contents');
    return { kind: 'unknown', candidates: [], isBlurred: isBlurred(value) };
  }

  private value(value: Value): OuterValue {
    if (value.kind === 'null' && value.emptying)
      return { kind: 'empty', cause: value.emptying.cause, place: this.inner(value.emptying.place) };
    if (value.kind === 'int' || value.kind === 'null') return { kind: 'plain', value };
    if (value.kind !== 'ref' || value.stale || value.keeps) return this.loseSightOf(value);
    const { region, holds } = value;
    const pointing: Pointing = { path: outerForm(value.path), holds, index: typeof value.index === 'object' ? 'some' : value.index };
    if (isConstant(region) || (region.length === 0 && region.root.kind === 'static' && !value.path.has(PASSING)))
      return { kind: 'plain', value: ref(region, value.path) };
    if (region.root.kind === 'literal') return { kind: 'plain', value: altered(ref(SOME_LITERAL, AT_START), { index: 0 }) };
    if (isOuter(region)) {
      const adoption = holds && this.state.regions.get(region)?.adoption;
      return {
        kind: 'input',
        term: outerForm(region),
        isLent: value.lentBy !== undefined,
        adoption: adoption && { ...adoption, place: this.inner(adoption.place) },
        ...pointing,
      };
    }
    const object = isHeap(region) ? this.objectAt(region) : undefined;
    if (object !== undefined) return { kind: 'made', object, ...pointing };
    const flag = flagOf(this.state, value);
    if (flag && !value.candidates && !holds) return { kind: 'plain', value: flag };
    return { kind: 'unknown', candidates: [...new Set(value.candidates?.filter(isOuter).map(outerForm))], isBlurred: isBlurred(value) };
  }

  private loseSightOf(value: Value): OuterValue {
    forEachRef(value, ({ region, candidates }) => {
      for (const id of [region, ...(candidates ?? [])]) if (isInput(id)) this.touch(id.general, 'escaped');
    });
    return { kind: 'unknown', candidates: [], isBlurred: false };
  }

  private objectAt(id: Term): number | undefined {
    const { allocation, adoption, death, escaped, isArray, mayFail, unsure, argument, cells } = this.state.regions.get(id) ?? {};
    if (this.numbers.has(id) || !allocation || !cells || death || escaped) return this.numbers.get(id);
    if (this.made.length >= MAX_MADE) return void cells.forEach((value) => this.loseSightOf(value));
    const object: MadeObject = {
      allocation: { ...allocation, place: this.inner(allocation.place) },
      adoption: adoption && { ...adoption, place: this.inner(adoption.place) },
      hasArgument: argument !== undefined,
      isArray,
      mayFail,
      unsure,
      cells: [],
    };
    this.numbers.set(id, this.made.push(object) - 1);
    object.cells = this.cells(cells, id);
    return this.numbers.get(id);
  }

  private releases(): SummaryOutcome['releases'] {
    const releases: SummaryOutcome['releases'] = [];
    for (const { id, death, type } of this.state.regions.all) {
      if (!death || isConcrete(id) || (!isInput(id) && id.root.kind !== 'static')) continue;
      const deallocator = death.cause === 'release' ? death.by : 'any';
      if (isExactly(id)) releases.push({ term: outerForm(id), deallocator, type: type ?? UNKNOWN, place: this.inner(death.place) });
      else this.touch(id.general, 'kept');
    }
    return releases;
  }

  private touch(term: Term, how: Touch['how']): void {
    if (term.root !== RESULT_OBJECT.root && !this.touches.some((known) => known.term === term && known.how === how))
      this.touches.push({ term, how });
  }

  /** What some path did to an input counts for this one if the input was disturbed here at all. */
  private noteTouches(): void {
    const { m, state } = this;
    const disturbed = new Set(
      state.regions.all.flatMap(({ id, cells, death, adoption }) => (cells.size > 0 || death || adoption ? [id.root] : [])),
    );
    const counts = (term: Term): boolean => m.hasDroppedPaths || disturbed.has(term.root);
    const isAdopted = (term: Term): boolean =>
      this.state.regions.get(term)?.adoption !== undefined || this.state.regions.get(term)?.death !== undefined;
    for (const [term, isUnsure] of m.inputs.escaped) {
      if (counts(term) && (isUnsure || !isAdopted(term))) this.touch(term, isUnsure ? 'escaped' : 'kept');
    }
    for (const term of m.inputs.contentsEscaped)
      if (disturbed.has(term.root) || m.copiedInputs.has(term) || m.hasDroppedPaths) this.touch(term, 'contents');
    for (const term of m.inputs.exposed) if (counts(term)) this.touch(term, 'exposed');
    for (const term of m.hasDroppedPaths ? m.inputs.released.keys() : [])
      this.touch(term, term.has(ELEMENT) || term.length > 1 ? 'kept' : 'contents');
  }
}
