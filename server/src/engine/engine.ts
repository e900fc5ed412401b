/** The engine's caches, and the one place that decides which run reports a mistake that several runs see. */
import type { FlowGraph } from '../flow/graph';
import { lower } from '../flow/lower';
import type { BoundFunction, Lambda } from '../program/bound';
import { allFieldsOf, holdsPointers, overridersOf, roleOf, specialMemberOf } from '../program/classes';
import { failureOf, type Failure } from '../program/failure';
import { ownType } from '../program/names';
import type { Program } from '../program/program';
import type { ClassInfo, FunctionInfo } from '../program/symbols';
import type { ClassType } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { joinSummaries } from './calls/apply-summary';
import { call, callForEffect } from './calls/calls';
import { isInert } from './calls/inert';
import { createSummaries } from './calls/summaries';
import { createTraits, LETS_GO } from './calls/traits';
import { classFactsOf, copyingOf, teardownOf, type ClassServices } from './classes/class-facts';
import { classFaultsOf } from './classes/class-faults';
import { noMethodFacts, watchMembers, type MethodFacts } from './classes/holdings';
import type { Engine, Fault, FunctionFacts, Place, Story } from './facts';
import { Machine, MEMBERS, noInputUses, type Copy, type DetailedSummary, type Services } from './heap/machine';
import { hasWrittenDestructor } from './heap/release';
import { argumentTerm, RECEIVER, type Term } from './heap/terms';
import { run } from './interpret/run';
import { Storyteller } from './interpret/storyteller';
import { library } from './library/library';
import { SUMMARY_DEPTH } from './limits';

interface Entry extends FunctionFacts {
  copies: Copy[];
  method?: MethodFacts;
}

export function createEngine(program: Program): Engine {
  const { dependencies } = program;

  const readable = (fn: FunctionInfo): BoundFunction | undefined => {
    const bound = program.bind(fn);
    return 'failure' in bound ? undefined : bound;
  };
  const lowered = dependencies.memoize((fn: FunctionInfo): FlowGraph | { failure: Failure } => {
    const bound = program.bind(fn);
    try {
      return 'failure' in bound ? bound : lower(program, bound);
    } catch (error) {
      return { failure: failureOf(error) };
    }
  });
  const graphOf = (fn: FunctionInfo): FlowGraph | undefined => {
    const graph = lowered(fn);
    return 'failure' in graph ? undefined : graph;
  };
  const services: Services = {
    program,
    library,
    // A callee that is only partly read may do anything with what it is given.
    graphOf: (fn) => (readable(fn)?.content.damage ? undefined : graphOf(fn)),
    traits: createTraits(program),
    call,
    callForEffect,
    summaryOf: (fn, depth, followed) => summaries(fn, depth, followed),
  };
  const summaries = createSummaries(services);

  const analyse = (fn: FunctionInfo): Entry => {
    const bound = program.bind(fn);
    if ('failure' in bound) return { faults: [], copies: [], skipped: bound.failure };
    const graph = lowered(fn);
    if ('failure' in graph) return { faults: [], copies: [], skipped: graph.failure };
    const m = new Machine(services, graph, SUMMARY_DEPTH, new Set(fn.name.startsWith('~') ? [RECEIVER, MEMBERS] : []));
    const methodFacts = bound.owner && watchMembers(m);
    const { outcome, faults } = run(m, bound.parameters);
    const { damage, unbalanced } = bound.content;
    const entry: Entry = { faults, copies: m.copies, method: outcome && !unbalanced && !damage ? methodFacts?.(outcome) : undefined };
    if (!outcome) entry.skipped = { cause: 'budget', reason: `it has more paths than ${m.budget} steps can follow` };
    for (const [lambda, { parameters }] of bound.lambdas) {
      const inner = new Machine(services, lower(program, bound, lambda), SUMMARY_DEPTH, new Set());
      faults.push(...run(inner, parameters, { isLambda: true }).faults);
      entry.copies.push(...inner.copies);
    }
    if (
      bound.owner &&
      program.declarationOf(fn) === specialMemberOf(program, bound.owner, 'copy-assignment') &&
      bound.parameters[0]?.type.kind === 'reference'
    ) {
      for (const fault of run(new Machine(services, graph, SUMMARY_DEPTH, new Set()), bound.parameters, { selfAssigned: true }).faults) {
        if (fault.kind === 'use-after-death' && !faults.some(({ place }) => place.site === fault.place.site))
          faults.push({ ...fault, always: false, selfAssignment: true });
      }
    }
    // Where scopes end is a guess in broken code, and what the broken part does is unknown.
    if (unbalanced) return { faults: [], copies: [], skipped: { cause: 'parse', reason: 'its braces do not balance' } };
    if (damage) {
      // The unread part may have taken the pointer that a later `release()` leaves it with.
      entry.faults = faults
        .filter((fault) => fault.kind !== 'leak' || fault.allocation.origin !== 'release')
        .map((fault) => ({ ...fault, always: false }));
      entry.skipped ??= { cause: 'parse', reason: 'it was only partly read', span: damage };
    }
    return entry;
  };
  const entryOf = dependencies.memoize((fn: FunctionInfo): Entry => {
    try {
      return analyse(fn);
    } catch (error) {
      return { faults: [], copies: [], skipped: failureOf(error) };
    }
  });

  const isCopiedShallowly = ({ info }: ClassType): boolean => mayCopyShallowly(info);
  const mayCopyShallowly = dependencies.memoize(
    (info: ClassInfo): boolean =>
      holdsPointers(program, ownType(info)) &&
      hasWrittenDestructor(program, ownType(info)) &&
      Object.values(classes.copyingOf(info)).some((copying) => typeof copying === 'object'),
  );
  const inert = dependencies.memoize((fn: FunctionInfo): boolean => {
    const bound = readable(fn);
    return bound !== undefined && !bound.content.damage && !bound.content.unbalanced && isInert(services, bound, isCopiedShallowly);
  });
  /** An ordinary method that names no member that holds pointers has nothing to say about them. */
  const isIdle = dependencies.memoize((fn: FunctionInfo): boolean => {
    const [owner, words] = [program.ownerOf(fn), program.bodyOf(fn)?.words()];
    return (
      owner !== undefined &&
      roleOf(program, fn) === 'method' &&
      !fn.name.startsWith('operator') &&
      !services.traits.mentions(fn, LETS_GO) &&
      !allFieldsOf(program, owner).some((field) => words?.has(field.name) && holdsPointers(program, program.fieldType(field)))
    );
  });

  const copyingInProgress = new Set<ClassInfo>();
  const classes: ClassServices = {
    program,
    methodFactsOf: (fn) => {
      const definition = program.definitionOf(fn);
      if (!definition?.declaration.body) return undefined;
      return isIdle(definition) ? noMethodFacts(noInputUses()) : entryOf(definition).method;
    },
    teardownOf: dependencies.memoize((info: ClassInfo) => teardownOf(classes, info)),
    copyingOf: dependencies.memoize((info: ClassInfo) => {
      // Broken code may put a class inside itself.
      if (copyingInProgress.has(info)) return { construct: 'unknown', assign: 'unknown' };
      copyingInProgress.add(info);
      try {
        return copyingOf(classes, info);
      } finally {
        copyingInProgress.delete(info);
      }
    }),
  };
  const classFaults = dependencies.memoize((info: ClassInfo) => {
    const acts = (method: FunctionInfo): boolean => {
      const definition = program.definitionOf(method);
      return definition?.declaration.body !== undefined && !isIdle(definition) && !inert(definition);
    };
    return holdsPointers(program, ownType(info)) && info.methods.some(acts) ? classFaultsOf(classes, info) : [];
  });

  const shallowCopies = (fn: FunctionInfo, copies: readonly Copy[]): Fault[] => {
    const faults: Fault<'shallow-copy'>[] = [];
    for (const { type, moves, assigns, place, subject } of copies) {
      const copying = classes.copyingOf(type.info)[assigns ? 'assign' : 'construct'];
      const isMoved = moves && specialMemberOf(program, type.info, assigns ? 'move-assignment' : 'move-constructor');
      if (typeof copying !== 'object' || isMoved || faults.some(({ field }) => field === copying.field)) continue;
      faults.push({
        kind: 'shallow-copy',
        owner: copying.field.owner,
        ...copying,
        assigns,
        fn,
        place,
        subject,
        always: false,
        decisions: [],
      });
    }
    return faults;
  };

  /** A mistake inside a callee or a class is reported there, and not again by each caller that runs into it. */
  const isReportedElsewhere = (fault: Fault): boolean => {
    const places = placesOf(fault);
    const callees = new Set(places.flatMap((place) => place.callees));
    const owners = new Set([fault.fn, ...callees].flatMap((fn) => program.ownerOf(fn) ?? []));
    const isAbout = (other: Fault): boolean =>
      FAMILIES[other.kind] === FAMILIES[fault.kind] &&
      (placesOf(other).some((theirs) =>
        places.some((ours) => ours.inner === theirs.inner && (ours.callees.length > 0 || other.kind !== 'leak')),
      ) ||
        ('field' in other &&
          'field' in fault &&
          other.field !== undefined &&
          other.field === fault.field &&
          other.kind === 'unreleased-member') ||
        (other.kind === 'dropped' && callees.has(other.fn)) ||
        (other.kind === 'wild' && callees.has(other.fn) && other.subject === fault.subject) ||
        (other.kind === 'wild' && other.field !== undefined && fault.subject.endsWith(other.field.name)));
    return (
      [...callees].some((callee) => callee !== fault.fn && entryOf(callee).faults.some(isAbout)) ||
      ((callees.size > 0 || fault.kind !== 'leak') && [...owners].some((owner) => classFaults(owner).some(isAbout)))
    );
  };

  const storyOf = (fn: FunctionInfo, lambda?: Lambda): Story | undefined => {
    const bound = readable(fn);
    const graph = bound && (lambda ? lower(program, bound, lambda) : graphOf(fn));
    if (!bound || !graph) return undefined;
    const m = new Machine(services, graph, SUMMARY_DEPTH, new Set(allInputs(graph.parameters)));
    const assignments = new Map<Span, Expression>(
      [...bound.typed.keys()].filter(({ kind }) => kind === 'assign').map((node) => [node, node]),
    );
    const story = new Storyteller(m, assignments);
    m.story = story;
    const { outcome } = run(m, (lambda && bound.lambdas.get(lambda)?.parameters) ?? bound.parameters, { isLambda: lambda !== undefined });
    return story.finish(outcome !== undefined && !m.folded && !bound.content.damage && !bound.content.unbalanced);
  };
  const functionStories = dependencies.memoize((fn: FunctionInfo) => storyOf(fn));
  const summaryOf = (fn: FunctionInfo): DetailedSummary | undefined => {
    const definition = program.definitionOf(fn);
    return definition && services.summaryOf(definition, SUMMARY_DEPTH - 1, allInputs(definition.declaration.parameters));
  };

  return {
    factsOf: dependencies.memoize((fn: FunctionInfo): FunctionFacts => {
      if (inert(fn)) return { faults: [] };
      const { faults, copies, skipped } = entryOf(fn);
      return { faults: [...faults.filter((fault) => !isReportedElsewhere(fault)), ...shallowCopies(fn, copies)], skipped };
    }),
    classFaultsOf: classFaults,
    classFactsOf: dependencies.memoize((info: ClassInfo) => classFactsOf(classes, info)),
    copyingOf: classes.copyingOf,
    summaryOf: (fn, isVirtual) => (isVirtual ? joinSummaries(overridersOf(program, fn)?.map(summaryOf)) : summaryOf(fn)),
    storyOf: (fn, lambda) => (lambda ? storyOf(fn, lambda) : functionStories(fn)),
    externalEffect: (call, from) => library.effectOf(program, call, from),
  };
}

function allInputs(parameters: readonly unknown[]): Term[] {
  return [...parameters.map((_, index) => argumentTerm(index)), RECEIVER, MEMBERS];
}

/** Faults of one family at one place are one mistake. */
const FAMILIES: Record<Fault['kind'], string> = {
  leak: 'leak',
  dropped: 'leak',
  bypassed: 'leak',
  'unreleased-member': 'leak',
  cycle: 'cycle',
  mismatch: 'mismatch',
  'scalar-indexed': 'scalar',
  'double-free': 'gone',
  'use-after-death': 'gone',
  'double-owner': 'owner',
  'invalid-free': 'invalid',
  'shallow-copy': 'copy',
  'sliced-delete': 'sliced',
  invalidated: 'stale',
  'empty-dereference': 'empty',
  wild: 'wild',
  'unshared-this': 'this',
};

/** The places that make a fault what it is. */
function placesOf(fault: Fault): Place[] {
  switch (fault.kind) {
    case 'leak':
      return [...fault.losses.map(({ place }) => place), ...(fault.held === 'variable' ? [] : [fault.allocation.place])];
    case 'scalar-indexed':
      return [fault.place, fault.allocation.place];
    case 'use-after-death':
    case 'double-free':
      return [fault.place, ...(fault.death.cause === 'release' && fault.death.place.site !== fault.place.site ? [] : [fault.death.place])];
    case 'cycle':
      return fault.ring.map(({ place }) => place);
    default:
      return [fault.place];
  }
}
