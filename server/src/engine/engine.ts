/** The engine's caches, and the one place that decides which run reports a mistake that several runs see. */
import { calleesWithin } from '../contracts/users';
import { loweredOf } from '../flow/graphs';
import { lower } from '../flow/lower';
import type { BoundFunction, Lambda } from '../program/bound';
import { allFieldsOf, holdsPointers, roleOf, specialMemberOf, writtenDestructorOf } from '../program/classes';
import { failureOf } from '../program/failure';
import { ownType } from '../program/names';
import type { Program } from '../program/program';
import type { ClassInfo, FunctionInfo } from '../program/symbols';
import type { ClassType } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import { call, callForEffect } from './calls/calls';
import { isInert } from './calls/inert';
import { overviewOf } from './calls/overview';
import { createSummaries } from './calls/summaries';
import { classFactsOf, copyingOf, teardownOf, type ClassServices } from './classes/class-facts';
import { classFaultsOf } from './classes/class-faults';
import { noMethodFacts, watchMembers, type MethodFacts } from './classes/holdings';
import { abandonedMembers, foreignMismatches, shallowCopies } from './classes/outside-faults';
import type { Engine, Fault, FunctionFacts, Story } from './facts';
import { Machine, MEMBERS, noInputUses, type Copy, type Services } from './heap/machine';
import { hasWrittenDestructor } from './heap/release';
import { argumentTerm, RECEIVER, type Term } from './heap/terms';
import { run } from './interpret/run';
import { Storyteller } from './interpret/storyteller';
import { library } from './library/library';
import { SUMMARY_DEPTH } from './limits';
import { takeSnapshots } from './pictures/photographer';
import { isCalleesAffair, isSameMistake, placesOf } from './same-mistake';
import { neverFreedStructures } from './whole-program';

interface Entry extends FunctionFacts {
  copies: Copy[];
  method?: MethodFacts;
}

export function createEngine(program: Program, interpretsInPlace = true): Engine {
  const { dependencies } = program;

  const readable = (fn: FunctionInfo): BoundFunction | undefined => {
    const bound = program.bind(fn);
    return 'failure' in bound ? undefined : bound;
  };
  const lowered = (fn: FunctionInfo): ReturnType<typeof loweredOf> => loweredOf(program, fn);
  const services: Services = {
    program,
    library,
    interpretsInPlace,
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
      !words?.has('delete') &&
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
  const ownFaults = dependencies.memoize((info: ClassInfo) => {
    const acts = (method: FunctionInfo): boolean => {
      const definition = program.definitionOf(method);
      return definition?.declaration.body !== undefined && !isIdle(definition) && !inert(definition);
    };
    return holdsPointers(program, ownType(info)) && (info.methods.some(acts) || writtenDestructorOf(program, info))
      ? classFaultsOf(classes, info)
      : [];
  });

  /** What a private part leaves unfreed is reported once, by the class whose method allocates it. */
  const classFaults = dependencies.memoize((info: ClassInfo) =>
    ownFaults(info).filter((fault) => {
      const maker = fault.kind === 'unreleased-member' && fault.maker && program.ownerOf(fault.maker);
      const isAlike = (other: Fault): boolean =>
        other.kind === 'unreleased-member' && 'allocation' in fault && other.allocation.place.inner === fault.allocation.place.inner;
      return !maker || maker === info || !ownFaults(maker).some(isAlike);
    }),
  );

  /** A mistake inside a callee or a class is reported there, and not again by each caller that runs into it. */
  const isReportedElsewhere = (fault: Fault): boolean => {
    const places = placesOf(fault);
    // In `root = remove(root, key)`, what `root` held is lost by the callee.
    const overwrites = fault.kind === 'leak' ? fault.losses.filter(({ cause }) => cause === 'overwrite') : [];
    const calledThere = overwrites.flatMap(({ place }) => calleesWithin(program, fault.fn, place.site));
    const callees = new Set([...places.flatMap((place) => place.callees), ...calledThere]);
    const owners = new Set([fault.fn, ...callees].flatMap((fn) => program.ownerOf(fn) ?? []));
    const isAbout = (other: Fault): boolean => isSameMistake(fault, other, callees);
    const isOfMember =
      fault.kind === 'leak' && fault.losses.every(({ cause }) => cause === 'throw') && roleOf(program, fault.fn) === 'constructor';
    return (
      [...callees].some((callee) => callee !== fault.fn && entryOf(callee).faults.some(isAbout)) ||
      ((callees.size > 0 || fault.kind !== 'leak' || isOfMember) && [...owners].some((owner) => classFaults(owner).some(isAbout)))
    );
  };

  const pathFaultsIn = (fn: FunctionInfo): Fault[] => {
    const owner = program.ownerOf(fn);
    return [...(inert(fn) ? [] : entryOf(fn).faults), ...(owner ? classFaults(owner) : [])];
  };

  const storyOf = (fn: FunctionInfo, lambda?: Lambda): Story | undefined => {
    const bound = readable(fn);
    const graph = bound && (lambda ? lower(program, bound, lambda) : lowered(fn));
    if (!bound || !graph || 'failure' in graph) return undefined;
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

  return {
    factsOf: dependencies.memoize((fn: FunctionInfo): FunctionFacts => {
      const neverFreed = neverFreedStructures(program, fn, pathFaultsIn);
      if (inert(fn)) return { faults: neverFreed };
      const { faults, copies, skipped } = entryOf(fn);
      return {
        faults: [
          ...faults.filter((fault) => !isCalleesAffair(fault) && !isReportedElsewhere(fault)),
          ...shallowCopies(classes, fn, copies),
          ...foreignMismatches(program, fn, faults),
          ...abandonedMembers(program, fn, faults),

          ...neverFreed,
        ],
        skipped,
      };
    }),
    classFaultsOf: classFaults,
    classFactsOf: dependencies.memoize((info: ClassInfo) => classFactsOf(classes, info)),
    copyingOf: classes.copyingOf,
    summaryOf: (fn, isVirtual = false) => overviewOf(services, fn, isVirtual),
    storyOf: (fn, lambda) => (lambda ? storyOf(fn, lambda) : functionStories(fn)),
    snapshotsOf: (fn, lambda, isWanted) => takeSnapshots(services, fn, lambda, isWanted),
    externalEffect: (call, from) => library.effectOf(program, call, from),
  };
}

function allInputs(parameters: readonly unknown[]): Term[] {
  return [...parameters.map((_, index) => argumentTerm(index)), RECEIVER, MEMBERS];
}
