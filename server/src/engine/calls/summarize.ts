/** What a finished run says about the function for its callers. */
import { RESULT } from '../../flow/graph';
import { isAggregate } from '../../program/classes';
import type { Allocation, Summary } from '../facts';
import { Chain, CONTENT, isFieldStep } from '../heap/chains';
import { reachableFrom } from '../heap/collect';
import type { DetailedSummary, Effect, Machine, Outcome } from '../heap/machine';
import { hasWrittenDestructor } from '../heap/release';
import { isKnownZero, type State } from '../heap/state';
import {
  argumentTerm,
  isBacking,
  isConcrete,
  isInput,
  isOfStatic,
  isStatic,
  RECEIVER,
  RESULT_OBJECT,
  WHOLE,
  type Path,
  type Term,
} from '../heap/terms';
import { forEachRef, isZero, ref, termOf, type Value } from '../heap/values';

/** Visits what the caller can reach after the call, leaving out one cell or the result. */
function outlasting(state: State, except?: Value): (visit: (value: Value | undefined) => void) => void {
  return (visit) => {
    if (state.read(RESULT) !== except) visit(state.read(RESULT));
    for (const region of state.regions.all) {
      if (!isConcrete(region.id)) for (const [path, value] of region.cells) if (value !== except && !isBacking(path)) visit(value);
    }
  };
}

/** The allocation behind a value, when that value is the only way to it. */
function soleAllocation(state: State, value: Value | undefined): Allocation | undefined {
  const region = value?.kind === 'ref' && (value.path === WHOLE || value.index === 0) ? state.regions.get(value.region) : undefined;
  if (!region?.allocation || region.death || region.escaped || region.adoption) return undefined;
  return reachableFrom(state, outlasting(state, value)).has(region.id) ? undefined : region.allocation;
}

function commonAllocation(allocations: readonly (Allocation | undefined)[]): Allocation | undefined {
  const [first] = allocations;
  if (!first || !allocations.every((other) => other?.deallocator === first.deallocator)) return undefined;
  return allocations.every((other) => other?.place.inner === first.place.inner) ? first : { ...first, type: { kind: 'unknown' } };
}

/** What a function passes on from a call to itself is whatever its other paths return. */
function isOwnResult(value: Value): boolean {
  return value.kind === 'ref' && value.region.root.kind === 'recursive' && termOf(value).general.length === 0;
}

export function summarize(m: Machine, { returned, thrown }: Outcome): DetailedSummary {
  const exits = returned.map(({ state }) => state);
  const { inputs } = m;
  const kept = new Set<Term>();
  for (const state of [...exits, ...thrown.map((exit) => exit.state)]) {
    const reached = reachableFrom(state, outlasting(state));
    for (const id of reached) if (isInput(id)) kept.add(id.general);
  }
  // A reference to the object itself, as from `operator=`, keeps nothing.
  const returnsItself =
    m.graph.returns.kind === 'reference' &&
    !exits.some((state) => reachableFrom(state, outlasting(state, state.read(RESULT))).has(RECEIVER));
  if (returnsItself) kept.delete(RECEIVER);

  const effectOn = (name: Term): Effect => {
    const release = inputs.released.get(name);
    const frees = release && exits.length > 0 && exits.every((state) => state.regions.get(name)?.death || isKnownZero(state, ref(name)));
    const touched = new Set<Path>(inputs.contentsEscaped.has(name) || inputs.written.has(name) ? [WHOLE] : []);
    const touchedBehind = new Set<Path>();
    for (const [names, isItself] of [
      [[...inputs.released.keys(), ...inputs.escaped.keys(), ...inputs.written, ...kept], true],
      [inputs.contentsEscaped, false],
    ] as const) {
      for (const other of names) {
        if (other === name || !other.isWithin(name)) continue;
        const { step } = other.prefix(name.length + 1);
        const member = step && isFieldStep(step) ? WHOLE.plus(step) : WHOLE;
        (member !== WHOLE && (!isItself || other.length > name.length + 1) ? touchedBehind : touched).add(member);
      }
    }
    const stored = exits.flatMap((state) => {
      const value = state.regions.get(name)?.cells.get(WHOLE);
      // Paths that were folded together say nothing either way.
      return value && !isZero(value) && !(value.kind === 'ref' && value.region.root.kind === 'joined' && !value.candidates)
        ? [soleAllocation(state, value)]
        : [];
    });
    const keeps = release !== undefined || kept.has(name) || inputs.escaped.has(name) || inputs.exposed.has(name);
    return {
      fate: frees ? 'frees' : keeps ? 'keeps' : 'borrows',
      unsure: !release && !kept.has(name) && inputs.escaped.get(name) !== false && keeps,
      deallocator: release?.deallocator,
      dereferences: inputs.dereferenced.has(name),
      touched,
      touchedBehind,
      touchesContents: touched.size + touchedBehind.size > 0,
      shownTo: release || inputs.escaped.has(name) || inputs.exposed.has(name) || !keeps ? undefined : observersOf(m, exits, name),
      yields: commonAllocation(stored),
      overwrites: !keeps && ![inputs.released, inputs.escaped, kept].some((names) => names.has(name.plus(CONTENT))),
    };
  };

  const results = exits
    .map((state) => ({ state, value: state.read(RESULT) }))
    .filter(({ value }) => !value || (!isZero(value) && !isOwnResult(value)));
  return {
    parameters: m.graph.parameters.map((_, index) => effectOn(argumentTerm(index))),
    receiver: effectOn(RECEIVER),
    result: resultOf(results),
    throws: thrown.length > 0,
    throwDistance: Math.min(...thrown.map(({ distance }) => distance)),
    returns: exits.length > 0,
    mayReturnNull:
      results.length < exits.length ||
      results.some(({ state, value }) => value?.kind === 'ref' && state.regions.get(value.region)?.mayFail),
  };
}

/** The arguments that end up pointing at this input, when nothing else does and none of them can free it: views and slices. */
function observersOf(m: Machine, exits: readonly State[], name: Term): number[] | undefined {
  const observers = m.program.signatureOf(m.graph.fn).parameters.flatMap((type, index) => {
    const target = type.kind === 'pointer' || type.kind === 'reference' ? type.to : undefined;
    return target?.kind === 'view' || (target?.kind === 'class' && !hasWrittenDestructor(m.program, target) && !isAggregate(target.info))
      ? [index]
      : [];
  });
  const isHeldElsewhere = exits.some((state) =>
    reachableFrom(state, (visit) => {
      visit(state.read(RESULT));
      for (const { id, cells } of state.regions.all) {
        if (!isConcrete(id) && !observers.some((index) => id === argumentTerm(index)))
          for (const [path, value] of cells) if (!isBacking(path)) visit(value);
      }
    }).has(name),
  );
  return isHeldElsewhere || observers.length === 0 ? undefined : observers;
}

function resultOf(results: readonly { state: State; value: Value | undefined }[]): Summary['result'] {
  const allocation = commonAllocation(results.map(({ state, value }) => soleAllocation(state, value)));
  if (allocation) return { kind: 'fresh', allocation };
  const sources: Term[] = [];
  for (const { value } of results) forEachRef(value, (target) => sources.push(target.region));
  if (sources.length === 0 || sources.length < results.length) return { kind: 'unknown' };
  if (sources.every(isStatic)) return { kind: 'static' };
  const isHeldElsewhere = results.some(
    ({ state, value }) => value?.kind === 'ref' && state.regions.get(value.region)?.allocation && !soleAllocation(state, value),
  );
  return {
    kind: isHeldElsewhere || sources.some((id) => (isInput(id) && id !== RESULT_OBJECT) || isOfStatic(id)) ? 'borrowed' : 'unknown',
  };
}

/** Whether a caller would do the same with either. It takes no places from a summary. */
export function isSameSummary(a: DetailedSummary | undefined, b: DetailedSummary | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const classes: unknown[] = [];
  const spell = (summary: DetailedSummary): string =>
    JSON.stringify(summary, (key, value: unknown) => {
      if (key === 'place') return undefined;
      if (value instanceof Set) return [...value];
      return key === 'info' || value instanceof Chain
        ? classes.includes(value)
          ? classes.indexOf(value)
          : classes.push(value) - 1
        : value;
    });
  return spell(a) === spell(b);
}
