/** What runs before what on a function's graph. It knows no conditions but literals, so what it rules out is ruled out. */
import type { Local } from '../../program/bound';
import { append } from '../../program/symbols';
import type { Span, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Block, Exit, FlowGraph, Instruction, Located } from '../graph';
import type { Use } from './use';

/** An instruction, the end of a block, or one edge of a branch. */
export interface Point {
  block: Block;
  step?: Instruction | (Exit & Located);
  successors: Point[];
}

/** What the order needs of the use table. */
interface Body {
  statements: readonly Statement[];
  at(span: Span): Use | undefined;
}

/** These borrow the site of a node whose work is done elsewhere. */
const BOOKKEEPING: ReadonlySet<string> = new Set(['jump', 'end-statement', 'constant', 'doubt']);

export class RunOrder {
  readonly entry: Point;
  private readonly starts = new Map<Block, Point>();
  /** The points that stand for some text. */
  private readonly sited: { site: Span; point: Point }[] = [];
  private readonly bySite = new Map<Span, Point[]>();
  /** For each branch, the edge on which its operands are equal, or its one operand is null. */
  private readonly equalEdges = new Map<Span, Point>();
  private readonly scopeEnds = new Map<Local, Point[]>();

  constructor(
    private readonly graph: FlowGraph,
    private readonly body: Body,
  ) {
    this.entry = this.startOf(graph.entry);
    for (const [block, start] of this.starts) this.link(block, start);
    for (const statement of body.statements) {
      if (statement.kind !== 'try') continue;
      // Anything in a `try` block may throw.
      const handlers = statement.handlers.flatMap((handler) => this.startOfStatement(handler.body) ?? []);
      if (handlers.length > 0) for (const point of this.pointsIn(statement.body)) point.successors.push(...handlers);
    }
  }

  /** Where the use takes effect: an assignment stores after its value is read. A use in a lambda counts where the lambda is made. */
  pointOf(use: Use): Point | undefined {
    const acts = use.kind === 'assigned' || use.kind === 'deleted' || use.kind === 'stepped';
    const node = acts ? use.by : use.node;
    const own = this.bySite.get(node)?.filter(({ step }) => step?.op !== 'branch');
    if (use.kind === 'iterated') return this.startOfStatement(use.by);
    return own?.at(-1) ?? this.pointAround(node);
  }

  startOfStatement(statement: Statement): Point | undefined {
    return this.bySite.get(statement)?.find(({ step }) => step?.op === 'statement');
  }

  /** The edge that is taken when the tested pointer is null. */
  nullEdgeOf(use: Use<'tested'>): Point | undefined {
    return this.equalEdges.get(use.by ?? use.node);
  }

  /** Where the local goes out of scope, other than by an exception. */
  endsOf(local: Local): readonly Point[] {
    return this.scopeEnds.get(local) ?? [];
  }

  /** The `return`s, the closing brace among them, or the `throw`s. */
  exits(kind: 'return' | 'throw'): Point[] {
    return this.sited.flatMap(({ point }) => (point.step?.op === kind ? point : []));
  }

  /** The points of the code in a span; where it has none of its own, that of the code around it. */
  pointsIn(span: Span): Point[] {
    const points = this.sited.filter(({ site }) => encloses(span, site)).map(({ point }) => point);
    const around = points.length > 0 ? undefined : this.pointAround(span);
    return around ? [around] : points;
  }

  /** The points that can run after one of these. A barrier is reached, but not passed. */
  after(points: Iterable<Point>, barriers: ReadonlySet<Point> = new Set()): Set<Point> {
    const reached = new Set([...points].flatMap(({ successors }) => successors));
    for (const point of reached) if (!barriers.has(point)) for (const next of point.successors) reached.add(next);
    return reached;
  }

  /** Whether every path to each of the targets passes the point first. */
  dominates(point: Point, targets: readonly Point[]): boolean {
    const bypassing = this.after([this.entry], new Set([point]));
    return targets.length > 0 && targets.every((target) => target !== point && !bypassing.has(target));
  }

  /** Whether one of a variable's `uses` may read the value that it has at this point. */
  isLiveAfter(point: Point, uses: readonly Use[], ends: readonly Point[] = []): boolean {
    const pointsOf = (some: readonly Use[]): Point[] => some.flatMap((use) => this.pointOf(use) ?? []);
    const reached = this.after([point], new Set([...ends, ...pointsOf(uses.filter(({ kind }) => kind === 'assigned'))]));
    return pointsOf(uses.filter(({ kind }) => kind !== 'assigned')).some((read) => reached.has(read));
  }

  private pointAround(span: Span): Point | undefined {
    let best: { site: Span; point: Point } | undefined;
    for (const each of this.sited) {
      if (encloses(each.site, span) && (!best || each.site.end - each.site.start < best.site.end - best.site.start)) best = each;
    }
    return best?.point;
  }

  private startOf(block: Block): Point {
    let start = this.starts.get(block);
    if (!start) this.starts.set(block, (start = { block, successors: [] }));
    return start;
  }

  private link(block: Block, start: Point): void {
    let last = start;
    for (const step of block.exit ? [...block.instructions, block.exit] : block.instructions) {
      if (BOOKKEEPING.has(step.op)) continue;
      const point: Point = { block, step, successors: [] };
      last.successors.push(point);
      last = point;
      this.sited.push({ site: step.site, point });
      append(this.bySite, step.site, point);
      const local = step.op === 'end-life' ? this.graph.slots[step.slot]?.local : undefined;
      if (local) append(this.scopeEnds, local, point);
    }
    const { exit } = block;
    if (exit?.op === 'jump') last.successors.push(this.startOf(exit.to));
    if (exit?.op !== 'branch') return;
    const condition = this.body.at(exit.site)?.node;
    const isZero = condition?.kind === 'literal' && condition.value !== undefined ? condition.value === 0 : undefined;
    if (isZero !== true) last.successors.push(this.startOf(exit.whenFalse));
    if (isZero === false) return;
    const edge: Point = { block, successors: [this.startOf(exit.whenTrue)] };
    last.successors.push(edge);
    if (exit.operator === '==') this.equalEdges.set(exit.site, edge);
  }
}
