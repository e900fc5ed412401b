/**
 * What a pointer variable may hold at each of its uses, on every path that the statements allow.
 * It knows no conditions but null tests, so what it rules out is ruled out, whatever the engine's budgets.
 */
import type { Node } from '../../syntax/parents';
import type { Expression, Statement } from '../../syntax/tree';
import { append } from '../../program/symbols';
import { withoutParentheses } from '../../syntax/walk';
import { fullExpression, isInLambda, type Scene } from './scene';
import type { Use } from './uses';

/** `exposed` is held, but shown to code that may have taken it over; `given` was handed over. */
export type Holding = 'empty' | 'held' | 'exposed' | 'deleted' | 'given';

type States<State> = ReadonlySet<State>;

function union<State>(...sets: (States<State> | undefined)[]): States<State> {
  return new Set(sets.flatMap((set) => [...(set ?? [])]));
}

class Flow<State> {
  readonly before = new Map<Use, States<State>>();
  atExit: States<State> = new Set();
  private readonly nowhere: States<State> = new Set();
  private readonly usesIn = new Map<Node, Use[]>();
  /** What arrives by a jump: at a label by its name, at a loop's head, after a loop or a switch, or at a `try`'s handlers. */
  private readonly arrivals = new Map<string | object, States<State>>();
  private readonly keys = new Map<Statement, Record<'head' | 'break' | 'continue', object>>();
  private readonly labels = new Set<string>();
  private readonly jumps: { breaks: Statement[]; continues: Statement[]; tries: Statement[]; switches: States<State>[] } = {
    breaks: [],
    continues: [],
    tries: [],
    switches: [],
  };
  private changed = false;

  constructor(
    scene: Scene,
    uses: readonly Use[],
    private readonly step: (use: Use, states: States<State>) => States<State>,
    private readonly empty: State,
  ) {
    // The target of an assignment is written after its value is read.
    for (const use of uses.toSorted((a, b) => Number(a.kind === 'assign') - Number(b.kind === 'assign'))) {
      for (const node of [use.node, ...scene.parents.ancestors(use.node)]) append(this.usesIn, node, use);
    }
  }

  run(statements: readonly Statement[], initial: States<State>): this {
    do {
      this.changed = false;
      this.atExit = union(this.sequence(statements, initial), this.atExit);
    } while (this.changed);
    for (const [key, states] of this.arrivals)
      if (typeof key === 'string' && !this.labels.has(key)) this.atExit = union(this.atExit, states);
    return this;
  }

  private jump(target: string | object | undefined, states: States<State>): States<State> {
    if (target === undefined) {
      this.atExit = union(this.atExit, states);
    } else if ([...states].some((state) => !this.arrivals.get(target)?.has(state))) {
      this.arrivals.set(target, union(this.arrivals.get(target), states));
      this.changed = true;
    }
    return this.nowhere;
  }

  private evaluate(node: Node | undefined, states: States<State>): States<State> {
    let current = states;
    for (const use of (node && this.usesIn.get(node)) ?? []) {
      this.before.set(use, union(this.before.get(use), current));
      if (current.size > 0) current = this.step(use, current);
      for (const attempt of this.jumps.tries) this.jump(attempt, current);
    }
    return current;
  }

  /** The states when the condition holds, and when it does not. */
  private branch(written: Node | undefined, states: States<State>): [States<State>, States<State>] {
    if (!written) return [states, this.nowhere];
    if (written.kind === 'parenthesized') return this.branch(written.inner, states);
    if (written.kind === 'literal' && written.value !== undefined) return written.value ? [states, this.nowhere] : [this.nowhere, states];
    const [use, ...others] = this.usesIn.get(written) ?? [];
    if (!use) return [states, states];
    if (written.kind === 'unary' && written.operator === '!') {
      const [holds, fails] = this.branch(written.operand, states);
      return [fails, holds];
    }
    if (written.kind === 'binary' && (written.operator === '&&' || written.operator === '||')) {
      const [holds, fails] = this.branch(written.left, states);
      const [bothHold, bothFail] = this.branch(written.right, written.operator === '&&' ? holds : fails);
      return written.operator === '&&' ? [bothHold, union(fails, bothFail)] : [union(holds, bothHold), bothFail];
    }
    const after = this.evaluate(written, states);
    const compared = written.kind === 'binary' && [written.left, written.right].map(withoutParentheses).includes(use.node);
    if (use.kind !== 'test' || others.length > 0 || after.size === 0 || (written !== use.node && !compared)) return [after, after];
    const isNull = new Set([this.empty]);
    return compared && written.operator === '==' ? [isNull, after] : [after, isNull];
  }

  private sequence(statements: readonly Statement[], states: States<State>): States<State> {
    return statements.reduce((current, statement) => this.statement(statement, current), states);
  }

  private loopBody(loop: Statement & { body: Statement }, states: States<State>): States<State> {
    this.jumps.breaks.push(loop);
    this.jumps.continues.push(loop);
    const end = this.statement(loop.body, states);
    this.jumps.breaks.pop();
    this.jumps.continues.pop();
    return union(end, this.arrivals.get(this.keyOf(loop, 'continue')));
  }

  private keyOf(statement: Statement, place: 'head' | 'break' | 'continue'): object {
    const keys = this.keys.get(statement) ?? { head: {}, break: {}, continue: {} };
    this.keys.set(statement, keys);
    return keys[place];
  }

  private loop(loop: Statement & { kind: 'while' | 'for' | 'do' | 'range-for' }, states: States<State>): States<State> {
    const entry =
      loop.kind === 'range-for' ? this.evaluate(loop.range, states) : loop.kind === 'for' ? this.evaluate(loop.init, states) : states;
    const head = union(entry, this.arrivals.get(this.keyOf(loop, 'head')));
    const [goesOn, ends] =
      loop.kind === 'range-for' ? [head, head] : this.branch(loop.condition, loop.kind === 'do' ? this.loopBody(loop, head) : head);
    const again = loop.kind === 'do' ? goesOn : this.evaluate(loop.kind === 'for' ? loop.step : undefined, this.loopBody(loop, goesOn));
    this.jump(this.keyOf(loop, 'head'), again);
    return union(ends, this.arrivals.get(this.keyOf(loop, 'break')));
  }

  private statement(statement: Statement, states: States<State>): States<State> {
    const { breaks, continues, tries, switches } = this.jumps;
    switch (statement.kind) {
      case 'block':
        return this.sequence(statement.statements, states);
      case 'if': {
        const ends = [];
        let [rest, arm]: [States<State>, Statement | undefined] = [states, statement];
        for (; arm?.kind === 'if'; arm = arm.otherwise) {
          const [holds, fails]: [States<State>, States<State>] = this.branch(arm.condition, this.evaluate(arm.init, rest));
          ends.push(this.statement(arm.then, holds));
          rest = fails;
        }
        return union(...ends, arm ? this.statement(arm, rest) : rest);
      }
      case 'while':
      case 'for':
      case 'do':
      case 'range-for':
        return this.loop(statement, states);
      case 'switch': {
        const entry = this.evaluate(statement.condition, this.evaluate(statement.init, states));
        switches.push(entry);
        breaks.push(statement);
        const end = this.statement(statement.body, this.nowhere);
        breaks.pop();
        switches.pop();
        const hasDefault =
          statement.body.kind === 'block' && statement.body.statements.some((inner) => inner.kind === 'case' && !inner.value);
        return union(end, this.arrivals.get(this.keyOf(statement, 'break')), hasDefault ? undefined : entry);
      }
      case 'case':
        return union(states, switches.at(-1));
      case 'label':
        this.labels.add(statement.name);
        return union(states, this.arrivals.get(statement.name));
      case 'goto':
        return this.jump(statement.label, states);
      case 'break':
      case 'continue': {
        const target = (statement.kind === 'break' ? breaks : continues).at(-1);
        return this.jump(target && this.keyOf(target, statement.kind), states);
      }
      case 'return':
        return this.jump(undefined, this.evaluate(statement, states));
      case 'try': {
        this.jump(statement, states);
        tries.push(statement);
        const end = this.statement(statement.body, states);
        tries.pop();
        return union(end, ...statement.handlers.map(({ body }) => this.statement(body, union(this.arrivals.get(statement)))));
      }
      default: {
        const after = this.evaluate(statement, states);
        return statement.kind === 'expression' && statement.expression.kind === 'throw' ? this.jump(tries.at(-1), after) : after;
      }
    }
  }
}

export interface Holdings {
  before: ReadonlyMap<Use, States<Holding>>;
  atExit: States<Holding>;
  /** The reads that pass ownership on. */
  handovers: ReadonlySet<Use>;
}

export function mayKeep(use: Use): boolean {
  return use.kind === 'read' && use.fate !== 'borrowed' && use.fate !== 'aliased';
}

function runsOnce(scene: Scene, node: Expression): boolean {
  const top = fullExpression(scene, node);
  const above = scene.parents.ancestors(node);
  return (
    !isInLambda(scene, node) &&
    above
      .slice(0, above.indexOf(top) + 1)
      .every(
        (outer) =>
          outer.kind !== 'conditional' &&
          outer.kind !== 'unevaluated' &&
          !(outer.kind === 'binary' && /^(&&|\|\|)$/.test(outer.operator) && outer.right.start <= node.start),
      )
  );
}

/** A read hands over when its taker may keep the pointer and nothing looks at the variable again. */
function findHandovers(scene: Scene, statements: readonly Statement[], uses: readonly Use[]): Set<Use> {
  const isAlone = (use: Use): boolean =>
    uses.every((other) => other === use || fullExpression(scene, other.node) !== fullExpression(scene, use.node));
  const candidates = new Set(
    uses.filter(
      (use) => use.kind === 'read' && mayKeep(use) && use.whole && !use.node.inMacro && runsOnce(scene, use.node) && isAlone(use),
    ),
  );
  if (candidates.size === 0 || uses.some((use) => isInLambda(scene, use.node))) return new Set();
  const step = (use: Use, seen: States<Use | undefined>): States<Use | undefined> =>
    use.kind === 'assign' ? new Set([undefined]) : candidates.has(use) ? new Set([...seen, use]) : seen;
  const { before } = new Flow(scene, uses, step, undefined).run(statements, new Set([undefined]));
  const followed = union(...[...before].map(([use, seen]) => (use.kind === 'assign' ? undefined : seen)));
  return new Set([...candidates].filter((use) => !followed.has(use)));
}

/** `uses` are those of one variable within the statements. Only a local `handsOver`: a member's later uses are in other functions. */
export function traceHoldings(
  scene: Scene,
  statements: readonly Statement[],
  uses: readonly Use[],
  initial: readonly Holding[],
  handsOver: boolean,
): Holdings {
  const handovers = handsOver ? findHandovers(scene, statements, uses) : new Set<Use>();
  const step = (use: Use, states: States<Holding>): States<Holding> => {
    if (use.kind === 'assign') return new Set([use.source.kind === 'null' ? 'empty' : 'held']);
    const next = use.kind === 'delete' ? 'deleted' : handovers.has(use) ? 'given' : mayKeep(use) ? 'exposed' : undefined;
    return next ? new Set([...states].map((state) => (state === 'held' || state === 'exposed' ? next : state))) : states;
  };
  const { before, atExit } = new Flow<Holding>(scene, uses, step, 'empty').run(statements, new Set(initial));
  return { before, atExit, handovers };
}

export function mayHold(states: States<Holding> | undefined): boolean {
  return states !== undefined && (states.has('held') || states.has('exposed'));
}

/** Whether some use looks at the value that `delete` left behind, which a `unique_ptr` would have made null. */
export function readsStaleValue({ before }: Holdings): boolean {
  return [...before].some(([use, states]) => (use.kind === 'test' || use.kind === 'read') && states.has('deleted'));
}
