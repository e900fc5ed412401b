/** Follows a pointer backwards, to the allocation, the keeper or the argument that it came from. */
import {
  inputHolder,
  type CallInstruction,
  type Flow,
  type FlowSource,
  type FunctionFlows,
  type Holder,
  type InputIndex,
} from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { MAX_POINTER_DEPTH } from '../flow/flows/tracer';
import { blocksFrom } from '../flow/graphs';
import type { Local } from '../program/bound';
import { cached, isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import { append, type FunctionInfo } from '../program/symbols';
import { isObjectType } from '../program/types';
import { keeperOf, parameterOf, type Destiny, type FreshSource, type Keeper, type Parameter, type Provenance } from './contract';
import { destinyOfHolder } from './destiny';
import { callersOf, callsTo, targetsOf, usersOf } from './users';

/** More functions than this behind one pointer, and it counts as unknown. */
const MAX_FUNCTIONS = 80;
const UNKNOWN_SOURCE: Provenance = { kind: 'unknown' };

function isSameSource(a: Provenance, b: Provenance): boolean {
  if (a.kind === 'fresh' && b.kind === 'fresh')
    return a.site === b.site && a.isHandedOn === b.isHandedOn && a.isFreed === b.isFreed && isSameList(a.keptIn, b.keptIn);
  if (a.kind === 'keeper' && b.kind === 'keeper') return a.keeper === b.keeper && a.via === b.via;
  if (a.kind === 'input' && b.kind === 'input') return a.index === b.index && a.depth === b.depth;
  return a.kind === 'local' && b.kind === 'local' ? a.local === b.local : a.kind === b.kind;
}

/** A pointer with more sources than this is known by the first of them, and may be anything else. */
const MAX_SOURCES = 24;

function distinct(sources: readonly Provenance[]): Provenance[] {
  const found: Provenance[] = [];
  for (const source of sources) {
    if (found.length >= MAX_SOURCES) return found.includes(UNKNOWN_SOURCE) ? found : [...found, UNKNOWN_SOURCE];
    if (!found.some((other) => isSameSource(source, other))) found.push(source);
  }
  return found;
}

/** The key of what a function returns, or leaves in an argument. */
export function outcomeKey(fn: FunctionInfo, through?: number): Parameter {
  return parameterOf(fn, through ?? -1, 1);
}

/** A recursive function's answer grows from nothing until a round adds no more. */
class Inquiry {
  private readonly answers = new Map<object, Provenance[]>();

  private asked = new Set<object>();
  private hasGrown = false;
  private isCircular = false;

  /** Unless `followsFresh`, nothing is found out about where else a new object goes, which costs far less. */
  constructor(
    private readonly program: Program,
    private readonly followsFresh = true,
  ) {}

  settle(ask: () => Provenance[]): Provenance[] {
    for (;;) {
      this.asked = new Set();
      this.hasGrown = this.isCircular = false;
      const answer = distinct(ask());
      if (!this.hasGrown || !this.isCircular) return answer;
    }
  }

  outcome(key: Parameter): Provenance[] {
    return this.once(key, () => {
      const { fn, index } = key;
      const flows = flowsOf(this.program, fn);
      const isGiven = ({ sink }: Flow): boolean =>
        sink.kind === 'stored' && sink.into.holder === inputHolder(index) && sink.into.depth === 1;
      const given = index === -1 ? flows?.returns : flows?.stores.filter(isGiven);
      const depth = index === -1 && isObjectType(this.program.signatureOf(fn).returns) ? 1 : 0;
      return given?.flatMap(({ source, below }) => (below === depth ? this.of(fn, source) : [])) ?? [UNKNOWN_SOURCE];
    });
  }

  /** With the inputs replaced by what the callers in the project pass. */
  fromCallers(fn: FunctionInfo, source: Provenance): Provenance[] {
    if (source.kind !== 'input' || source.index === 'this') return [source];
    return this.once(parameterOf(fn, source.index, -1 - source.depth), () => {
      const { functions, isComplete } = callersOf(this.program, fn);
      const passed = functions.flatMap((caller) =>
        callsTo(this.program, fn, caller).flatMap((call) =>
          this.passedTo(caller, call, source).flatMap((given) => this.fromCallers(caller, given)),
        ),
      );
      return isComplete && functions.length > 0 ? passed : [...passed, UNKNOWN_SOURCE];
    });
  }

  of(fn: FunctionInfo, { holder, depth, via, isInterior }: FlowSource): Provenance[] {
    if (isInterior) return holder.kind === 'input' ? [{ kind: 'input', index: holder.index, depth }] : [];
    switch (holder.kind) {
      case 'field':
      case 'global':
        return [{ kind: 'keeper', keeper: keeperOf(holder, depth, fn.scope.file), via }];
      case 'input':
        return [{ kind: 'input', index: holder.index, depth }];
      case 'local':
        return [{ kind: 'local', local: holder.local }];
      case 'fresh': {
        const { site, allocator, deallocator, type } = holder;
        return [
          this.onItsWay(fn, holder, {
            kind: 'fresh',
            fn,
            site,
            allocator,
            deallocator,
            type,
            keptIn: [],
            isHandedOn: false,
            isFreed: false,
          }),
        ];
      }
      case 'outcome':
        return this.ofCall(fn, holder, depth, via);
      default:
        return [{ kind: holder.kind }];
    }
  }

  private ofCall(fn: FunctionInfo, holder: Holder & { kind: 'outcome' }, depth: number, via: InputIndex | undefined): Provenance[] {
    const { call, index } = holder;
    const sources = targetsOf(this.program, call, fn)?.flatMap((target) => this.outcome(outcomeKey(target, index))) ?? [UNKNOWN_SOURCE];
    return sources.flatMap((source): Provenance[] => {
      switch (source.kind) {
        case 'input':
          return this.passedTo(fn, call, { ...source, depth: source.depth + depth });
        case 'keeper':
          return [
            {
              kind: 'keeper',
              keeper: keeperOf(source.keeper.holder, Math.min(source.keeper.depth + depth, MAX_POINTER_DEPTH), source.keeper.near),
              via,
            },
          ];
        case 'fresh':
          return [depth === 0 ? this.onItsWay(fn, holder, source) : UNKNOWN_SOURCE];
        default:
          return [depth === 0 && source.kind === 'literal' ? source : UNKNOWN_SOURCE];
      }
    });
  }

  private passedTo(fn: FunctionInfo, call: CallInstruction, { index, depth }: Provenance & { kind: 'input' }): Provenance[] {
    const flows = flowsOf(this.program, fn);
    return this.once(parameterKey(call, index, depth), () =>
      (flows ? (passesIn(flows).get(call) ?? []) : []).flatMap((flow) =>
        flow.sink.kind === 'passed' && flow.sink.index === index ? this.under(fn, flow, depth) : [],
      ),
    );
  }

  /** The sources that lie `depth` levels under what the flow's sink gets. */
  under(fn: FunctionInfo, { source, below }: Flow, depth: number): Provenance[] {
    if (below === depth) return this.of(fn, source);
    const isOwn = source.holder.kind === 'local' || source.holder.kind === 'fresh';
    return below > depth || isOwn || source.isInterior
      ? []
      : this.of(fn, { ...source, depth: Math.min(source.depth + depth - below, MAX_POINTER_DEPTH) });
  }

  private onItsWay(fn: FunctionInfo, holder: Holder, source: FreshSource): FreshSource {
    if (!this.followsFresh) return source;
    const destiny = destinyOfHolder(this.program, fn, holder);
    const isHandedOn = source.isHandedOn || destiny.unseen !== undefined || destiny.adoptions.length > 0;
    return {
      ...source,
      isHandedOn,
      isFreed: source.isFreed || isFreedAfterwards(this.program, fn, holder, destiny),
      keptIn: [...new Set([...source.keptIn, ...destiny.keptIn.map(({ keeper }) => keeper)])],
    };
  }

  private once(key: object, find: () => Provenance[]): Provenance[] {
    const known = this.answers.get(key) ?? [];
    if (this.asked.has(key)) {
      this.isCircular = true;
      return known;
    }
    if (this.asked.size >= MAX_FUNCTIONS) return [UNKNOWN_SOURCE];
    this.asked.add(key);
    const found = distinct([...known, ...find()]);
    this.hasGrown ||= found.length > known.length;
    this.answers.set(key, found);
    return found;
  }
}

const parameterKeys = cached<CallInstruction, Map<string, object>>(() => new Map());

function parameterKey(call: CallInstruction, index: InputIndex, depth: number): object {
  const [keys, name] = [parameterKeys(call), `${index} ${Math.min(depth, MAX_POINTER_DEPTH)}`];
  const key = keys.get(name) ?? {};
  keys.set(name, key);
  return key;
}

const passesIn = cached((flows: FunctionFlows) => {
  const passes = new Map<CallInstruction, Flow[]>();
  for (const flow of [...flows.byHolder.values()].flat()) if (flow.sink.kind === 'passed') append(passes, flow.sink.call, flow);
  return passes;
});

/** Takes an `outcomeKey`. */
export const provenanceOfOutcome = remembered((program: Program, key: Parameter): Provenance[] => {
  const inquiry = new Inquiry(program);
  return inquiry.settle(() => inquiry.outcome(key));
});

/** What a local may point to, in terms of its own function. */
export function provenanceOfLocal(program: Program, fn: FunctionInfo, local: Local): Provenance[] {
  const inquiry = new Inquiry(program);
  const held = flowsOf(program, fn)?.held.get(local);
  return inquiry.settle(() => held?.flatMap((source) => inquiry.of(fn, source)) ?? [UNKNOWN_SOURCE]);
}

/** What the project's callers pass for an input. */
export function provenanceThroughCallers(program: Program, fn: FunctionInfo, input: Provenance): Provenance[] {
  const inquiry = new Inquiry(program);
  return inquiry.settle(() => inquiry.fromCallers(fn, input));
}

function storedIn(program: Program, keeper: Keeper, inquiry: Inquiry): Provenance[] {
  const { functions, isComplete } = usersOf(program, keeper);
  const storedBy = (fn: FunctionInfo): Provenance[] =>
    flowsOf(program, fn)?.stores.flatMap((flow) => {
      const into = flow.sink.kind === 'stored' ? flow.sink.into : undefined;
      const sources =
        into?.holder === keeper.holder && into.depth <= keeper.depth ? inquiry.under(fn, flow, keeper.depth - into.depth) : [];
      return sources.flatMap((source) => inquiry.fromCallers(fn, source));
    }) ?? [UNKNOWN_SOURCE];
  return inquiry.settle(() => [...functions.flatMap(storedBy), ...(isComplete ? [] : [UNKNOWN_SOURCE])]);
}

/** What the whole project stores in a keeper. */
export const provenanceOfKeeper = remembered((program: Program, keeper: Keeper) => storedIn(program, keeper, new Inquiry(program)));

/** The same, without where else each new object goes. */
export const bareProvenanceOfKeeper = remembered((program: Program, keeper: Keeper) =>
  storedIn(program, keeper, new Inquiry(program, false)),
);

/** The kinds of source that an `outcomeKey` may have. */
export const outcomeKindsOf = remembered((program: Program, key: Parameter): string[] => {
  const inquiry = new Inquiry(program, false);
  return [...new Set(inquiry.settle(() => inquiry.outcome(key)).map((source) => (isStaticSource(source) ? 'static' : source.kind)))];
}, isSameList);

export function isStaticSource(source: Provenance): boolean {
  return source.kind === 'literal' || (source.kind === 'keeper' && source.keeper.holder.kind === 'global' && source.keeper.depth < 0);
}

/** Whether it may be freed after it has been stored or passed on. A release on a path that gave it to no one is only a clean-up. */
function isFreedAfterwards(program: Program, fn: FunctionInfo, holder: Holder, { releases }: Destiny): boolean {
  const flows = releases.length > 0 ? (flowsOf(program, fn)?.byHolder.get(holder) ?? []) : [];
  const givings = flows.filter(({ sink }) => sink.kind === 'stored' || (sink.kind === 'passed' && sink.index !== 'this'));
  const later = new Set(givings.flatMap(({ block }) => [...blocksFrom(block)]));
  return releases.some((release) => release.fn !== fn || later.has(release.block));
}
