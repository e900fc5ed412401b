/**
 * Follows a pointer forwards, through locals, calls and returns. Each question is a least fixed point over the flows of the
 * functions that it meets, and uses no other question's answer, so the order of asking changes nothing.
 */
import {
  inputHolder,
  type CallInstruction,
  type Flow,
  type FlowSource,
  type FunctionFlows,
  type Holder,
  type Sink,
} from '../flow/flows/flow';
import { flowsOf, mayBeFilled } from '../flow/flows/flows';
import { MAX_POINTER_DEPTH } from '../flow/flows/tracer';
import { followsConvention } from '../library/conventions';
import { cached, isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import { append, type FieldInfo, type FunctionInfo } from '../program/symbols';
import type { Span } from '../syntax/tree';
import { keeperOf, parameterOf, type Destiny, type Evidence, type Keeper, type Parameter } from './contract';
import { callersOf, callsTo, ownUsersOf, targetsOf, usersOf, type Users } from './users';

/** A pointer that passes through more functions than this is as good as out of sight. */
const MAX_FUNCTIONS = 160;

/** One way in which the pointer entered a function: as a parameter of some calls, or where the question began. */
interface Entry {
  /** The function that read the pointer from its keeper. */
  by: FunctionInfo;
  repeats: boolean;
  parent: Entry | undefined;
  fn: FunctionInfo;
  callers: { entry: Entry; call: CallInstruction }[] | undefined;
  /** What it gives back to those calls. */
  outcomes: { through: number | undefined; depth: number }[];
  followed: Map<Holder, Set<number>>;
}

class Pursuit {
  readonly destiny: Destiny = { releases: [], adoptions: [], keptIn: [], returns: [], unseen: undefined, lostBy: new Set() };
  private readonly entries = new Map<Parameter | FunctionInfo, Entry>();
  private readonly queue: { entry: Entry; holder: Holder; depth: number }[] = [];
  private readonly recursive = new Set<FunctionInfo>();

  /** What a keeper holds is followed out to every caller, and past the first code out of view. */
  constructor(
    private readonly program: Program,
    private readonly keeper?: Keeper,
    private readonly followsCallers = keeper !== undefined,
  ) {}

  start(fn: FunctionInfo, holder: Holder, depth: number): Entry {
    let entry = this.entries.get(fn);
    if (!entry)
      this.entries.set(
        fn,
        (entry = { by: fn, repeats: false, parent: undefined, fn, callers: undefined, outcomes: [], followed: new Map() }),
      );
    this.follow(entry, holder, depth);
    return entry;
  }

  run(): Destiny {
    const { destiny } = this;
    for (const { entry, holder, depth } of this.queue) {
      if (destiny.unseen && !this.keeper) break;
      const flows = flowsOf(this.program, entry.fn);
      if (!flows) this.lose({ fn: entry.fn, site: entry.fn.declaration.name });
      for (const flow of flows?.byHolder.get(holder) ?? []) {
        const { source } = flow;
        if (source.isInterior ? source.depth === depth : source.depth <= depth) this.take(entry, flow, depth - source.depth + flow.below);
      }
    }
    for (const release of destiny.releases) release.repeats ||= this.recursive.has(release.fn) || release.fn.name.startsWith('~');
    return destiny;
  }

  lose(evidence: Evidence, by?: FunctionInfo): void {
    this.destiny.unseen ??= evidence;
    this.destiny.lostBy.add(by);
  }

  private follow(entry: Entry, holder: Holder | undefined, depth: number): void {
    if (!holder || depth > MAX_POINTER_DEPTH || entry.followed.get(holder)?.has(depth)) return;
    entry.followed.set(holder, (entry.followed.get(holder) ?? new Set<number>()).add(depth));
    this.queue.push({ entry, holder, depth });
  }

  /** The pointer lies `below` levels under what the sink gets. */
  private take(entry: Entry, flow: Flow, below: number): void {
    const { sink, site, source } = flow;
    const { fn, by } = entry;
    const isItself = below === 0 && !source.isInterior;
    switch (sink.kind) {
      case 'released':
        if (!isItself) return;
        return void this.destiny.releases.push({
          fn,
          site,
          by,
          deallocator: sink.deallocator,
          type: sink.type,
          repeats: entry.repeats || flow.isInLoop,
          block: flow.block,
        });
      case 'adopted':
        return void (isItself && this.destiny.adoptions.push({ fn, site }));
      case 'stored':
        return this.store(entry, site, sink.into, below);
      case 'returned':
        // A reference to a member is no handle on the object that has it.
        if (source.isInterior && this.keeper && this.program.signatureOf(fn).returns.kind === 'reference') return;
        return this.giveBack(entry, site, undefined, below);
      case 'passed':
        return this.pass(entry, flow, sink, below);
      case 'unseen':
        // A method out of view may change the members of its object, but is not taken to free it.
        if (sink.index !== 'this' || below > 0 || (sink.name && followsConvention('givesItselfAway', sink.name)))
          this.lose({ fn, site }, by);
    }
  }

  private store(entry: Entry, site: Span, { holder, depth }: FlowSource, below: number): void {
    const { fn } = entry;
    if (holder.kind === 'field' || holder.kind === 'global') {
      const keeper = keeperOf(holder, Math.min(depth + below, MAX_POINTER_DEPTH), fn.scope.file);
      if (keeper !== this.keeper) this.destiny.keptIn.push({ fn, site, keeper });
    } else if (
      holder.kind === 'input' &&
      holder.index !== 'this' &&
      depth === 1 &&
      mayBeFilled(this.program.signatureOf(fn).parameters[holder.index])
    ) {
      this.giveBack(entry, site, holder.index, below);
    } else {
      this.lose({ fn, site });
    }
  }

  private giveBack(entry: Entry, site: Span, through: number | undefined, depth: number): void {
    const { fn, callers, outcomes } = entry;
    if (!callers) this.destiny.returns.push({ fn, site, through });
    if (outcomes.some((known) => known.through === through && known.depth === depth)) return;
    outcomes.push({ through, depth });
    for (const caller of callers ?? []) this.follow(caller.entry, this.outcomeOf(caller.entry.fn, caller.call, through), depth);
    if (callers || !this.followsCallers) return;
    for (const caller of callersOf(this.program, fn).functions) {
      for (const call of callsTo(this.program, fn, caller)) {
        const holder = this.outcomeOf(caller, call, through);
        if (holder && this.entries.size < MAX_FUNCTIONS) this.start(caller, holder, depth);
        else if (holder) this.lose({ fn, site });
      }
    }
  }

  private outcomeOf(fn: FunctionInfo, call: CallInstruction, index: number | undefined): Holder | undefined {
    const flows = flowsOf(this.program, fn);
    return (
      flows &&
      outcomesIn(flows)
        .get(call)
        ?.find((holder) => holder.index === index)
    );
  }

  private pass(entry: Entry, flow: Flow, { call, index }: Sink & { kind: 'passed' }, depth: number): void {
    const evidence = { fn: entry.fn, site: flow.site };
    const targets = targetsOf(this.program, call, entry.fn);
    if (!targets && (index !== 'this' || depth > 0 || followsConvention('givesItselfAway', call.fn.name))) this.lose(evidence, entry.by);
    for (const fn of targets ?? []) {
      if (this.entries.size >= MAX_FUNCTIONS || (index !== 'this' && index >= fn.declaration.parameters.length)) return this.lose(evidence);
      for (let outer: Entry | undefined = entry; outer; outer = outer.parent) if (outer.fn === fn) this.recursive.add(fn);
      const key = parameterOf(fn, index, depth);
      const repeats = entry.repeats || flow.isInLoop;
      const callee: Entry = this.entries.get(key) ?? {
        by: entry.by,
        repeats,
        parent: entry,
        fn,
        callers: [],
        outcomes: [],
        followed: new Map(),
      };
      this.entries.set(key, callee);
      callee.callers?.push({ entry, call });
      this.follow(callee, inputHolder(index), depth);
      for (const outcome of callee.outcomes) this.follow(entry, this.outcomeOf(entry.fn, call, outcome.through), outcome.depth);
    }
  }
}

const outcomesIn = cached((flows: FunctionFlows) => {
  const outcomes = new Map<CallInstruction, (Holder & { kind: 'outcome' })[]>();
  for (const holder of flows.byHolder.keys()) if (holder.kind === 'outcome') append(outcomes, holder.call, holder);
  return outcomes;
});

export const destinyOfParameter = remembered((program: Program, { fn, index, depth }: Parameter): Destiny => {
  const pursuit = new Pursuit(program);
  pursuit.start(fn, inputHolder(index), depth);
  return pursuit.run();
});

function isSameInGist(a: Destiny, b: Destiny): boolean {
  const gistOf = ({ releases, adoptions, keptIn, returns, unseen }: Destiny): unknown[] => [
    ...releases.flatMap(({ fn, deallocator }) => [fn, deallocator]),
    adoptions.length,
    ...keptIn.map(({ keeper }) => keeper),
    returns.length,
    ...returns.map(({ through }) => through),
    unseen === undefined,
  ];
  return isSameList(gistOf(a), gistOf(b));
}

/** For those who show no evidence: an edit that only moves it redoes nothing of theirs. */
export const gistOfParameter = remembered(
  (program: Program, parameter: Parameter): Destiny => destinyOfParameter(program, parameter),
  isSameInGist,
);

const destiniesOfHolders = cached((program: Program) =>
  program.dependencies.perObject({
    compute(holder: Holder, fn: FunctionInfo): Destiny {
      const pursuit = new Pursuit(program);
      pursuit.start(fn, holder, 0);
      return pursuit.run();
    },
  }),
);

/** What becomes of an allocation or of a call's result, from the function that gets it on. */
export function destinyOfHolder(program: Program, fn: FunctionInfo, holder: Holder): Destiny {
  return destiniesOfHolders(program)(holder, fn);
}

/** The same, followed on into every caller that it is returned to. */
export function wholeDestinyOf(program: Program, fn: FunctionInfo, holder: Holder): Destiny {
  const pursuit = new Pursuit(program, undefined, true);
  pursuit.start(fn, holder, 0);
  return pursuit.run();
}

function destinyAmong(program: Program, keeper: Keeper, { functions, isComplete }: Users): Destiny {
  const pursuit = new Pursuit(program, keeper);
  const { holder, depth } = keeper;
  for (const fn of functions) {
    pursuit.start(fn, holder, depth);
    const site = holder.kind === 'field' ? hiddenUseOf(program, fn, holder.field) : undefined;
    if (site || !isComplete) pursuit.lose({ fn, site: site ?? fn.declaration.name });
  }
  return pursuit.run();
}

/** A member of this name in an object whose class we cannot tell, as in a template, may be the field. */
export function hiddenUseOf(program: Program, fn: FunctionInfo, field: FieldInfo): Span | undefined {
  const bound = program.bind(fn);
  for (const [node, { meaning }] of 'failure' in bound ? [] : bound.typed) {
    if (meaning?.kind === 'field' && !meaning.field && meaning.name === field.name && node.kind === 'member') return node;
  }
  return undefined;
}

/** What the whole project does with what the keeper holds. */
export const destinyOfKeeper = remembered((program: Program, keeper: Keeper): Destiny =>
  destinyAmong(program, keeper, usersOf(program, keeper)),
);

/** The same as far as a field's own class shows it, which costs little and often settles the matter. */
export const destinyAtHome = remembered((program: Program, keeper: Keeper): Destiny => {
  const { holder } = keeper;
  if (holder.kind === 'global') return destinyOfKeeper(program, keeper);
  const functions = ownUsersOf(program, holder.field).filter(
    (fn) => !flowsOf(program, fn)?.returns.some(({ source }) => source.holder === holder),
  );
  return destinyAmong(program, keeper, { functions, isComplete: true });
});

/** Whether anything may free what the keeper holds, from there or from another keeper that it goes to. */
export const mayBeFreed = remembered((program: Program, start: Keeper): boolean => {
  const keepers = new Set([start]);
  const frees = ({ releases, adoptions, unseen }: Destiny): boolean => releases.length + adoptions.length > 0 || unseen !== undefined;
  for (const keeper of keepers) {
    if (frees(destinyAtHome(program, keeper)) || !usersOf(program, keeper).isComplete || frees(destinyOfKeeper(program, keeper)))
      return true;
    for (const kept of destinyOfKeeper(program, keeper).keptIn) keepers.add(kept.keeper);
  }
  return false;
});
