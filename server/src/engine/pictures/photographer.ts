/** Takes a snapshot of each path before each statement. */
import { loweredOf } from '../../flow/graphs';
import { lower } from '../../flow/lower';
import type { Lambda, Local } from '../../program/bound';
import type { FunctionInfo } from '../../program/symbols';
import type { Span } from '../../syntax/tree';
import { Machine, type Listener, type Services } from '../heap/machine';
import type { Region } from '../heap/region';
import { decisionsSince, type State } from '../heap/state';
import type { Term } from '../heap/terms';
import { run } from '../interpret/run';
import { SUMMARY_DEPTH } from '../limits';
import { MemoryReader } from './reader';
import type { Snapshot, Snapshots } from './snapshot';

/** Paths times turns. Nobody steps through more, and the rest of the function should get its share. */
const MAX_SNAPSHOTS_PER_STATEMENT = 40;

class Photographer implements Listener {
  readonly notesStates = true;
  private readonly taken: Snapshot[] = [];
  private readonly counts = new Map<Span, number>();
  private readonly ids = new Map<Term | Local | 'this', number>();

  constructor(
    private readonly m: Machine,
    private readonly isWanted: (statement: Span) => boolean,
  ) {}

  finish(isComplete: boolean): Snapshots {
    return { all: this.taken, isComplete: isComplete && [...this.counts.values()].every((count) => count <= MAX_SNAPSHOTS_PER_STATEMENT) };
  }

  reached(statement: Span): void {
    if (this.m.activation.depth === 0) this.take(statement, false);
  }

  /** The run calls this as each path ends. */
  noteLinks(state: State): void {
    this.m.state = state;
    this.take(this.m.at.site, true);
  }

  lost(regions: readonly Region[]): void {
    const { state } = this.m;
    const known = state.history?.lost ?? [];
    // A copy, since the state may go on to change the ones that a weak pointer still watches.
    const added = regions.filter(({ id, unsure }) => !unsure && !known.some((other) => other.id === id)).map((region) => ({ ...region }));
    state.history = { latest: state.history?.latest, lost: [...known, ...added] };
  }

  quietly(work: () => void): void {
    work();
  }

  private take(at: Span, isExit: boolean): void {
    if (!this.isWanted(at)) return;
    const { m } = this;
    const { state, sequence } = m;
    const count = (this.counts.get(at) ?? 0) + 1;
    this.counts.set(at, count);
    if (count > MAX_SNAPSHOTS_PER_STATEMENT) return;
    const { latest, lost = [] } = state.history ?? {};
    const objects = new MemoryReader(m, lost, (key) => this.idOf(key)).read();
    m.sequence = sequence;
    state.history = { latest: this.taken.length, lost };
    const previous = latest === undefined ? undefined : this.taken[latest];
    this.taken.push({ at, isExit, previous, decisions: decisionsSince(state.trail), objects });
  }

  private idOf(key: Term | Local | 'this'): number {
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) ?? 0;
  }

  // A snapshot shows what came of an event, and needs no word of the event itself.
  note(): void {}
  stored(): void {}
  called(): void {}
}

export function takeSnapshots(
  services: Services,
  fn: FunctionInfo,
  lambda: Lambda | undefined,
  isWanted: (statement: Span) => boolean,
): Snapshots | undefined {
  const { program } = services;
  const bound = program.bind(fn);
  if ('failure' in bound || 'failure' in loweredOf(program, fn)) return undefined;
  const m = new Machine(services, lower(program, bound, lambda), SUMMARY_DEPTH, new Set());
  const photographer = new Photographer(m, isWanted);
  m.story = photographer;
  m.isThorough = true;
  const { parameters } = (lambda && bound.lambdas.get(lambda)) ?? bound;
  const { outcome } = run(m, parameters, { isLambda: lambda !== undefined });
  return photographer.finish(outcome !== undefined && !m.folded && !m.hasDroppedPaths && !bound.content.damage);
}
