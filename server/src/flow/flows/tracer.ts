/** Keeps the sources that registers and locals may hold while a graph is read, and notes where they go. */
import { append } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Argument, Register } from '../graph';
import type { Change, FlowSource, FunctionFlows, Happened, Holder, InputIndex, Sink } from './flow';

export type Sources = readonly FlowSource[];

export const NO_SOURCES: Sources = [];
const UNKNOWN_HOLDER: Holder = { kind: 'unknown' };

/** Pointers to pointers to pointers are as far as code goes, and a bound makes `p = *p` end. */
export const MAX_POINTER_DEPTH = 3;

function unionOf(known: Sources, added: Sources): Sources {
  const fresh = added.filter((source, index) => !known.includes(source) && added.indexOf(source) === index);
  return fresh.length === 0 ? known : known.concat(fresh);
}

/** What only this function can reach, unless it hands it on. */
function isOwn({ kind }: Holder): boolean {
  return kind === 'local' || kind === 'fresh';
}

export class Tracer {
  /** Flows are noted in the last pass only, when the locals have settled. */
  isNoting = false;
  hasGrown = false;
  at: Happened;
  slots: Sources[] = [];
  values: Sources[] = [];
  private readonly sources = new Map<Holder, FlowSource[]>();
  private readonly contents = new Map<Holder, Sources[]>();
  private readonly holders = new Map<object, Holder[]>();

  constructor(readonly flows: FunctionFlows) {
    const { entry, fn } = flows.graph;
    this.at = { site: fn.declaration.name, block: entry, isInLoop: false };
  }

  get unknown(): Sources {
    return [this.source(UNKNOWN_HOLDER, 0)];
  }

  source(holder: Holder, depth: number, via?: InputIndex, isInterior = false): FlowSource {
    const known = this.sources.get(holder)?.find((other) => other.depth === depth && other.via === via && other.isInterior === isInterior);
    if (known) return known;
    const source = { holder, depth, via, isInterior };
    append(this.sources, holder, source);
    return source;
  }

  /** The same holder in every pass, for the `nth` one that `key` makes. */
  holderFor(key: object, make: () => Holder, nth = 0): Holder {
    let made = this.holders.get(key);
    if (!made) this.holders.set(key, (made = []));
    return (made[nth] ??= make());
  }

  get(register: Register): Sources {
    return (register >= 0 ? this.slots[register] : this.values[-1 - register]) ?? NO_SOURCES;
  }

  /** Both arms of a `?:` write one register. */
  add(register: Register, sources: Sources): void {
    const known = this.get(register);
    const all = known.length === 0 ? sources : unionOf(known, sources);
    if (register >= 0) this.slots[register] = all;
    else this.values[-1 - register] = all;
  }

  /** What is at these addresses. A container counts as a pointer to its elements. */
  load(addresses: Sources): Sources {
    let found = NO_SOURCES;
    for (const { holder, depth, via, isInterior } of addresses) {
      if (isInterior || holder.kind === 'literal') continue;
      const next = holder.kind === 'unknown' ? 0 : Math.min(depth + 1, MAX_POINTER_DEPTH);
      if (isOwn(holder)) found = unionOf(found, this.contents.get(holder)?.[next] ?? NO_SOURCES);
      else found = unionOf(found, [this.source(holder, next, via)]);
    }
    return found;
  }

  /** The addresses of the elements of the containers or arrays at these addresses. */
  elements(addresses: Sources): Sources {
    const own = addresses.filter(({ holder, depth, isInterior }) => isOwn(holder) && !isInterior && depth < MAX_POINTER_DEPTH);
    return unionOf(
      this.load(addresses),
      own.map(({ holder, depth }) => this.source(holder, depth + 1)),
    );
  }

  valueOf({ register, passing }: Argument): Sources {
    return passing === 'value' ? this.get(register) : this.load(this.get(register));
  }

  store(addresses: Sources, values: Sources): void {
    for (const { holder, depth, via, isInterior } of addresses) {
      if (isInterior || holder.kind === 'literal') continue;
      const next = Math.min(depth + 1, MAX_POINTER_DEPTH);
      if (isOwn(holder)) this.keep(holder, next, values);
      else if (holder.kind === 'unknown' || holder.kind === 'outcome') this.lose(values);
      else this.flow(values, { kind: 'stored', into: this.source(holder, next, via) });
    }
  }

  /** Copies the elements at some addresses to others. */
  copy(to: Sources, from: Sources, type: Type): void {
    if (type.kind === 'container' || type.kind === 'array') {
      this.copy(this.elements(to), this.elements(from), type.kind === 'array' ? type.of : type.element);
    } else if (type.kind === 'class') {
      // The members of the copy are the same fields, but no longer reached through the input.
      this.flow(
        from.filter(({ holder }) => holder.kind === 'input'),
        { kind: 'unseen', name: undefined, index: 'this' },
      );
    } else if (type.kind !== 'scalar') {
      this.store(to, this.load(from));
    }
  }

  lose(values: Sources, name?: string, index?: InputIndex): void {
    this.flow(values, { kind: 'unseen', name, index });
  }

  flow(values: Sources, sink: Sink, below = 0): void {
    if (!this.isNoting) return;
    for (const source of values) {
      const { holder, depth, isInterior } = source;
      const flow = { ...this.at, source, sink, below };
      append(this.flows.byHolder, holder, flow);
      if (sink.kind === 'stored') this.flows.stores.push(flow);
      if (sink.kind === 'returned') this.flows.returns.push(flow);
      if (isInterior || sink.kind === 'released' || sink.kind === 'adopted' || !isOwn(holder)) continue;
      for (let deeper = 1; below + deeper <= MAX_POINTER_DEPTH; deeper++) {
        this.flow(this.contents.get(holder)?.[depth + deeper] ?? NO_SOURCES, sink, below + deeper);
      }
    }
  }

  change(addresses: Sources, how: Change['how']): void {
    if (!this.isNoting) return;
    for (const target of addresses) {
      if (!target.isInterior && !isOwn(target.holder)) this.flows.changes.push({ ...this.at, target, how });
    }
  }

  private keep(holder: Holder, depth: number, values: Sources): void {
    let levels = this.contents.get(holder);
    if (!levels) this.contents.set(holder, (levels = []));
    const known = levels[depth] ?? NO_SOURCES;
    levels[depth] = unionOf(known, values);
    this.hasGrown ||= levels[depth] !== known;
  }
}
