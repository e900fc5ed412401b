/** What a pointer variable may hold at each of its uses: the changes that reach it along the graph, whatever the engine's budgets. */
import type { Point, RunOrder } from '../../flow/uses/order';
import type { Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import type { Span } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { statementsIn, type Site } from '../advice/site';
import type { OwnerUse } from './uses';

/** `exposed` is held, but shown to code that may have taken it over; `given` was handed over. */
export type Tenure = 'empty' | 'held' | 'exposed' | 'deleted' | 'given';

export interface Tenures {
  before: ReadonlyMap<OwnerUse, ReadonlySet<Tenure>>;
  atExit: ReadonlySet<Tenure>;
  /** The reads that pass ownership on. */
  handovers: ReadonlySet<OwnerUse>;
}

/** The part of a graph in which a variable can be named. */
export interface Lifetime {
  order: RunOrder;
  start: Point;
  ends: readonly Point[];
}

/** The `throw`s that leave the block. */
function throwsOutOf(site: Site, order: RunOrder, block: Span): Point[] {
  const guarded = statementsIn(site, block).flatMap((statement) => (statement.kind === 'try' ? statement.body : []));
  return order
    .exits('throw')
    .filter(({ step }) => step && encloses(block, step.site) && !guarded.some((body) => encloses(body, step.site)));
}

/** Nothing where no path reaches its declaration. */
export function lifetimeOf(site: Site, local: Local): Lifetime | undefined {
  const order = site.uses.orderIn(local.lambda);
  const declared = site.uses.declarationOf(local);
  const start = declared && order.startOfStatement(declared.declaration);
  return start && { order, start, ends: [...order.endsOf(local), ...throwsOutOf(site, order, declared.scope)] };
}

export function wholeRunOf(site: Site): Lifetime {
  const order = site.uses.orderIn();
  return { order, start: order.entry, ends: [...order.exits('return'), ...throwsOutOf(site, order, site.bound.content.block)] };
}

export function mayKeep(use: OwnerUse): boolean {
  return use.kind === 'read' && use.fate !== 'borrowed' && use.fate !== 'aliased';
}

/** A read hands over when its taker may keep the pointer and the variable is dead afterwards. */
export function handoversAmong(uses: readonly OwnerUse[], { order, start }: Lifetime): Set<OwnerUse> {
  const mentions = uses.map(({ use }) => use);
  const isLast = (use: Use): boolean => {
    const point = order.pointOf(use);
    const isAlone = mentions.every((other) => other === use || other.root !== use.root);
    return point !== undefined && isAlone && !use.isConditional && !use.node.inMacro && !order.isLiveAfter(point, mentions, [start]);
  };
  if (mentions.some(({ lambda }) => lambda)) return new Set();
  return new Set(uses.filter((each) => each.kind === 'read' && mayKeep(each) && each.whole && isLast(each.use)));
}

function tenureAfter(use: OwnerUse, handovers: ReadonlySet<OwnerUse>): Tenure | undefined {
  if (use.kind === 'assign') return use.source.kind === 'null' ? 'empty' : 'held';
  if (use.kind === 'delete') return 'deleted';
  return handovers.has(use) ? 'given' : mayKeep(use) ? 'exposed' : undefined;
}

/** `uses` are those of one variable. */
export function traceTenures(
  { order, start, ends }: Lifetime,
  uses: readonly OwnerUse[],
  initial: readonly Tenure[],
  handovers: ReadonlySet<OwnerUse> = new Set(),
): Tenures {
  const points = new Map(uses.map((each) => [each, order.pointOf(each.use)]));
  const changes = new Map([[start, initial]]);
  for (const [each, point] of points) {
    const tenure = tenureAfter(each, handovers);
    const whenNull = each.use.kind === 'tested' ? order.nullEdgeOf(each.use) : undefined;
    if (tenure && point) changes.set(point, [tenure]);
    if (whenNull) changes.set(whenNull, ['empty']);
  }
  const barriers = new Set([...changes.keys(), ...ends]);
  const before = new Map(uses.map((each) => [each, new Set<Tenure>()]));
  const atExit = new Set<Tenure>();
  for (const [change, tenures] of changes) {
    const reached = order.after([change], barriers);
    for (const tenure of tenures) {
      for (const [each, point] of points) if (point && reached.has(point)) before.get(each)?.add(tenure);
      if (ends.some((end) => reached.has(end))) atExit.add(tenure);
    }
  }
  return { before, atExit, handovers };
}

export function mayHold(states: ReadonlySet<Tenure> | undefined): boolean {
  return states !== undefined && (states.has('held') || states.has('exposed'));
}

/** Whether some use looks at the value that `delete` left behind, which a `unique_ptr` would have made null. */
export function readsStaleValue({ before }: Tenures): boolean {
  return [...before].some(([use, states]) => (use.kind === 'test' || use.kind === 'read') && states.has('deleted'));
}

/** Whether every run of the function that ends at all gets to one of the uses. */
export function alwaysReaches(site: Site, uses: readonly Use[]): boolean {
  const { order, start, ends } = wholeRunOf(site);
  const bypassing = order.after([start], new Set(uses.flatMap((use) => (use.isConditional ? [] : (order.pointOf(use) ?? [])))));
  return !ends.some((end) => bypassing.has(end));
}
