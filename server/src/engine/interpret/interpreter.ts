/** Runs all paths through one function's graph together, block by block in source order. */
import { catches, isOutOfMemory } from '../../contracts/exits';
import { THIS, type Block, type Cleanup, type Exit, type Instruction, type Located, type Loop } from '../../flow/graph';
import type { Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import { collect } from '../heap/collect';
import { OutOfSteps, type Machine, type Outcome } from '../heap/machine';
import { clear } from '../heap/memory';
import { endLife, endStatement } from '../heap/objects';
import { destroyClass } from '../heap/release';
import type { State } from '../heap/state';
import { ZERO } from '../heap/values';
import { MAX_REVISITS, MAX_STATES, MAX_THROW_DISTANCE } from '../limits';
import { branch } from './conditions';
import { admit, enterLoop, leaveLoop, startTurn, type LoopRun } from './loops';
import { merge } from './merge';
import { contradictsEarlierAnswer } from './repeated-questions';
import { step } from './step';

/** Joins that collect more paths than this merge them early, to bound memory. */
const MAX_WAITING = 4 * MAX_STATES;

/** `visits` counts the paths that reach each instruction, by its id. */
export function execute(m: Machine, start: State, visits?: Int32Array): Outcome {
  return new Interpreter(m, visits).run(start);
}

class Interpreter {
  /** The last is the earliest in the source. */
  private readonly waiting: { block: Block; states: State[] }[] = [];
  private readonly passes: number[] = [];
  private revisits: Map<Block, number> | undefined = undefined;
  private loops: Map<Loop, LoopRun> | undefined = undefined;
  private readonly outcome: Outcome = { returned: [], thrown: [] };

  constructor(
    private readonly m: Machine,
    private readonly visits: Int32Array | undefined,
  ) {}

  run(start: State): Outcome {
    this.runBlock(this.m.activation.graph.entry, [start]);
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) this.runBlock(next.block, next.states);
    return this.outcome;
  }

  private send(block: Block, state: State): void {
    const { waiting } = this;
    const index = waiting.findLastIndex((other) => other.block === block || other.block.order > block.order);
    const found = index < 0 ? undefined : waiting[index];
    if (found?.block === block) {
      if (found.states.push(state) > MAX_WAITING) found.states = merge(this.m, found.states, 0);
    } else if (index === waiting.length - 1) {
      waiting.push({ block, states: [state] });
    } else {
      waiting.splice(index + 1, 0, { block, states: [state] });
    }
  }

  private begin(at: Located, visit: number, state: State): void {
    const { m } = this;
    if (++m.steps > m.stepLimit) throw new OutOfSteps();
    m.at = at;
    m.visit = visit;
    m.sequence = 0;
    m.state = state;
  }

  private runBlock(block: Block, arrived: State[]): void {
    const { m, visits } = this;
    const visit = this.passes[block.order] ?? 0;
    let states = arrived;
    this.passes[block.order] = visit + 1;
    if (states.length > 1) {
      m.at = { id: -2 - block.order, site: (block.instructions[0] ?? block.exit ?? m.at).site };
      m.visit = visit;
      m.sequence = 0;
      m.steps += states.length;
      states = merge(m, states, block.order);
    }
    for (const instruction of block.instructions) {
      if (visits) visits[instruction.id] = (visits[instruction.id] ?? 0) + states.length;
      if (instruction.op === 'loop') {
        states = this.loopPhase(instruction, states, visit);
      } else if (instruction.op === 'call') {
        const returned: State[] = [];
        for (const state of states) this.call(instruction, visit, state, returned);
        states = returned;
        if (states.length > MAX_STATES) states = merge(m, states, 0);
      } else {
        let kept = 0;
        for (const state of states) {
          this.begin(instruction, visit, state);
          if (step(m, instruction)) states[kept++] = state;
        }
        if (kept < states.length) states.length = kept;
      }
      if (states.length === 0) return;
    }
    if (block.exit) this.leave(block, block.exit, states, visit);
  }

  private call(instruction: Instruction & { op: 'call' }, visit: number, state: State, goingOn: State[]): void {
    const { m } = this;
    this.begin(instruction, visit, state);
    const goesOn = m.services.library.configured(m, instruction);
    if (goesOn) goingOn.push(state);
    if (goesOn !== undefined) return;
    const { returned, thrown } = m.services.call(m, instruction);
    for (const path of thrown) {
      this.begin(instruction, visit, path.state);
      if (path.distance < MAX_THROW_DISTANCE) this.unwind(instruction.cleanup, path.type, path.distance + 1);
    }
    for (const path of returned) goingOn.push(path.state);
  }

  private loopPhase(instruction: Instruction & { op: 'loop' }, states: State[], visit: number): State[] {
    const { m } = this;
    const { loop, phase } = instruction;
    m.at = instruction;
    m.visit = visit;
    // A jump may enter a loop in the middle.
    this.loops ??= new Map();
    const run = phase === 'enter' ? enterLoop(m, states) : (this.loops.get(loop) ?? enterLoop(m, states));
    this.loops.set(loop, run);
    m.isRetestingLoop = phase === 'head' && run.turn >= 0 && loop.exit !== undefined;
    if (phase === 'head') return startTurn(m, loop, run, states);
    if (phase === 'exit') leaveLoop(m, run, states);
    if (phase !== 'body') return states;
    const { stay, leave } = admit(m, loop, run, states);
    for (const state of leave) if (loop.exit) this.send(loop.exit, state);
    return stay;
  }

  private leave(block: Block, exit: Exit & Located, states: readonly State[], visit: number): void {
    const { m } = this;
    if (exit.op === 'jump' && exit.to.order <= block.order && 'label' in exit.site) {
      this.revisits ??= new Map();
      const count = (this.revisits.get(block) ?? 0) + 1;
      this.revisits.set(block, count);
      m.hasDroppedPaths ||= count > MAX_REVISITS;
      if (count > MAX_REVISITS) return states.forEach((state) => m.commitPending(state));
    }
    for (const state of states) {
      this.begin(exit, visit, state);
      switch (exit.op) {
        case 'jump':
          this.send(exit.to, state);
          break;
        case 'branch':
          this.branch(exit);
          break;
        case 'return':
          this.outcome.returned.push({ state, site: exit.site });
          break;
        case 'throw':
          if (exit.type ? !isOutOfMemory(exit.type) : state.hasCaught) this.unwind(exit.cleanup, exit.type, 0);
          break;
        case 'stop':
          break;
      }
    }
  }

  private branch(exit: Exit & Located & { op: 'branch' }): void {
    const { m } = this;
    const [left, right] = [m.value(exit.left), exit.right === undefined ? ZERO : m.value(exit.right)];
    const { yes, no, forked } = branch(m, exit, left, right);
    if (!yes && exit.operator === '==' && exit.isWritten && left.kind === 'int' && right.kind === 'int' && right.value > left.value)
      m.missedNumbers++;
    const take = (state: State, block: Block, holds: boolean): void => {
      if (
        exit.isWritten &&
        !exit.isAssumed &&
        m.activation.depth === 0 &&
        !exit.inner &&
        (forked || ((yes === undefined) !== (no === undefined) && state.forks > 0 && isCall(exit.site)))
      ) {
        if (forked && contradictsEarlierAnswer(state.trail, exit.site, holds)) {
          m.hasDroppedPaths = true;
          return;
        }

        state.trail = { decision: { condition: exit.site, holds }, parent: state.trail, length: (state.trail?.length ?? 0) + 1 };
      }
      this.send(block, state);
    };
    if (yes) take(yes, exit.whenTrue, !exit.negated);
    if (no) take(no, exit.whenFalse, exit.negated);
  }

  private unwind(innermost: Cleanup | undefined, type: Type | undefined, distance: number): void {
    const { m } = this;
    endStatement(m, 'throw');
    m.state.dirty = true;
    for (let cleanup = innermost; cleanup; cleanup = cleanup.parent) {
      if (cleanup.kind === 'variable') {
        endLife(m, m.state.read(cleanup.slot), cleanup.type, 'throw', true);
        m.state.write(cleanup.slot, undefined);
      } else if (cleanup.kind === 'construction') {
        if (cleanup.type.kind === 'class') destroyClass(m, m.address(THIS), cleanup.type, 'throw', '', cleanup.whole);
        clear(m, m.address(THIS), 'throw');
      } else {
        // Where we cannot tell, the handler is taken to be there for this exception.
        const handler = cleanup.handlers.find((candidate) => catches(m.program, candidate.type, type) !== false);
        if (!handler) continue;
        collect(m, 'throw');
        m.state.hasCaught = true;
        return this.send(handler.block, m.state);
      }
    }
    collect(m, 'throw');
    this.outcome.thrown.push({ state: m.state, type, distance });
  }
}

/** A test of a call's result is worth a line in a trace even when the callee's path has already settled it. */
function isCall(condition: Span): boolean {
  return (
    'callee' in condition ||
    ('operand' in condition && typeof condition.operand === 'object' && condition.operand !== null && 'callee' in condition.operand)
  );
}
