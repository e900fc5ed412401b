import { isObjectType, pointerTo, UNKNOWN, yieldedBy, type ContainerType, type Type } from '../program/types';
import type { Condition, Expression, Span, Variable } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { endOf, type Builder } from './builder';
import type { Argument, Block, Loop, Register } from './graph';
import { branchOn } from './lower-condition';
import { giveUp, initialize, transfer } from './lower-construction';
import { containerOperation } from './lower-containers';
import { address, isPartOfTemporary } from './lower-expression';
import type { Of, StatementLowering } from './lower-statement';

function hasTemporaryOwner(b: Builder, range: Expression): boolean {
  let found = false;
  walk(range, (node) => {
    found ||= node !== range && node.kind === 'call' && b.typed(node).category === 'value' && isObjectType(b.typed(node).type);
  });
  return found;
}

export class LoopLowering {
  constructor(
    private readonly builder: Builder,
    private readonly statements: StatementLowering,
  ) {}

  private inLoop(site: Span, ends: boolean, work: (loop: Loop, head: Block, next: Block, exit: Block) => void): void {
    const b = this.builder;
    const [head, next, exit] = [b.newBlock(), b.newBlock(), b.newBlock()];
    const loop: Loop = { counters: [], exit: ends ? exit : undefined };
    const open = { loop, used: new Set<Register>(), firstSlot: b.slots.length };
    const outer = [b.breakTo, b.continueTo];
    b.emit(site, { op: 'loop', phase: 'enter', loop });
    b.start(head, site);
    b.emit(site, { op: 'loop', phase: 'head', loop });
    b.breakTo = { block: exit, cleanup: b.cleanup };
    b.continueTo = { block: next, cleanup: b.cleanup };
    b.openLoops.push(open);
    work(loop, head, next, exit);
    b.openLoops.pop();
    [b.breakTo, b.continueTo] = outer;
    b.start(exit, site);
    b.emit(site, { op: 'loop', phase: 'exit', loop });
    for (const register of open.used) {
      const slot = b.slots[register];
      if (slot) slot.lastUse = Math.max(slot.lastUse, exit.order);
    }
  }

  loop(
    site: Span,
    parts: { condition?: Condition | ((whenTrue: Block, whenFalse: Block) => void); body: () => void; step?: () => void },
  ): void {
    const b = this.builder;
    const { condition } = parts;
    const isEndless = !condition || (typeof condition !== 'function' && condition.kind === 'literal' && Boolean(condition.value));
    this.inLoop(site, !isEndless, (loop, head, next, exit) => {
      const [body, done] = [b.newBlock(), b.newBlock()];
      const outer = b.cleanup;
      if (typeof condition === 'function') condition(body, done);
      else if (condition) this.statements.decide(condition, body, done);
      else b.finish(site, { op: 'jump', to: body });
      b.startAfter(site, done);
      b.unwindTo(outer, endOf(site), 'scope');
      b.finish(site, { op: 'jump', to: exit });
      b.startAfter(site, body);
      b.emit(site, { op: 'loop', phase: 'body', loop });
      parts.body();
      b.unwindTo(outer, endOf(site), 'scope');
      b.cleanup = outer;
      b.start(next, site);
      parts.step?.();
      b.finish(site, { op: 'jump', to: head });
    });
  }

  doLoop(statement: Of<'do'>): void {
    const b = this.builder;
    const { condition } = statement;
    if (condition.kind === 'literal' && condition.value === 0) {
      const outer = [b.breakTo, b.continueTo];
      const end = b.newBlock();
      b.breakTo = b.continueTo = { block: end, cleanup: b.cleanup };
      this.statements.nested(statement.body);
      [b.breakTo, b.continueTo] = outer;
      return b.start(end, statement);
    }
    this.inLoop(statement, condition.kind !== 'literal', (loop, head, next, exit) => {
      const [again, done] = [b.newBlock(), b.newBlock()];
      this.statements.nested(statement.body);
      b.start(next, statement);
      branchOn(b, condition, again, done);
      b.startAfter(condition, done);
      b.finish(statement, { op: 'jump', to: exit });
      b.startAfter(condition, again);
      b.emit(statement, { op: 'loop', phase: 'body', loop });
      b.finish(statement, { op: 'jump', to: head });
    });
  }

  /** The address of what a range-for walks over. A temporary lives as long as the loop. */
  private walkedRange(range: Expression, isCopied: boolean): Register {
    const b = this.builder;
    const { type, category } = b.typed(range);
    // Since C++23 the temporaries that it refers into live as long too, and a copy needs none of them.
    const keepsAll = (isCopied || b.program.host.standardFor(range.file.path) >= 23) && hasTemporaryOwner(b, range);
    if (category !== 'value' && !isPartOfTemporary(b, range) && !keepsAll) {
      const whole = b.newSlot();
      b.emit(range, { op: 'alias', to: whole, from: address(b, range) });
      return whole;
    }
    const whole = b.declare(range, type);
    if (keepsAll) giveUp(b, whole, type, [range], range);
    else initialize(b, whole, type, range, range);
    b.destroyAtScopeEnd(whole, type);
    return whole;
  }

  rangeLoop(statement: Of<'range-for'>): void {
    const b = this.builder;
    const { range, copiesRange } = statement;
    const { type } = b.typed(range);
    const whole = this.walkedRange(range, copiesRange === true);
    const container = type.kind === 'container' ? type : undefined;
    const cursorType: Type = container ? { kind: 'iterator', container } : pointerTo(UNKNOWN);
    const cursor = b.declare(range, cursorType);
    const current = (): Register => b.load(range, cursor, cursorType);
    const moveTo = (next: Register): void => b.emit(range, { op: 'store', address: cursor, value: next, type: cursorType, target: range });
    const ask = (of: ContainerType, role: 'begin' | 'find' | 'more'): Register => {
      const args: Argument[] = role === 'more' ? [{ register: current(), type: cursorType, span: range, passing: 'value' }] : [];
      return containerOperation(b, range, { type: of, address: whole, subject: range }, role, args);
    };
    const anyElement = (): Register => {
      if (container) return ask(container, 'find');
      if (type.kind !== 'array' && type.kind !== 'view') return b.unknown(range);
      const [base, by] = [type.kind === 'view' ? b.load(range, whole, type) : whole, b.unknown(range)];
      // What an adapted range yields need not be its elements.
      if (type.kind === 'view' && type.element.kind === 'unknown') return b.field(range, base, { kind: 'opaque', name: 'yielded' });
      return b.produce(range, (to) => ({
        op: 'offset',
        to,
        base,
        by,
        sign: 1,
        isArray: type.kind === 'array',
        accesses: false,
        subject: range,
      }));
    };
    if (type.kind === 'view') b.dereference(range, b.load(range, whole, type), range);
    else if (!container && type.kind !== 'array') b.emit(range, { op: 'escape', value: whole, contents: true });
    moveTo(container ? ask(container, 'begin') : anyElement());
    b.destroyAtScopeEnd(cursor, cursorType);
    b.endStatement(range);
    this.loop(statement, {
      condition: (whenTrue, whenFalse) => {
        const left = container ? ask(container, 'more') : b.unknown(range);
        b.finish(range, { op: 'branch', operator: '==', left, whenTrue: whenFalse, whenFalse: whenTrue, negated: true, isWritten: false });
      },
      body: () => {
        const entry = b.dereference(range, current(), range, true);
        const element = container?.family === 'qt' && container.isMap ? b.field(range, entry, { kind: 'second' }) : entry;
        const elementType = container ? yieldedBy(container) : type.kind === 'array' ? type.of : undefined;
        this.loopVariable(statement.variable, copiesRange ? this.copyOf(range, element, elementType) : element, elementType);
        this.statements.nested(statement.body);
      },
      step: () => {
        const steps = container && !copiesRange;
        moveTo(steps ? b.produce(range, (to) => ({ op: 'step-iterator', to, iterator: current(), subject: range })) : anyElement());
        b.endStatement(range);
      },
    });
  }

  /** Qt's `foreach` walks a copy, whose elements no change to the original can reach. */
  private copyOf(range: Span, element: Register, type: Type = UNKNOWN): Register {
    const b = this.builder;
    if (isObjectType(type)) {
      b.emit(range, { op: 'escape', value: element, contents: true });
      return b.unknown(range);
    }
    const copy = b.declare(range, type);
    b.emit(range, { op: 'store', address: copy, value: b.load(range, element, type), type, target: range });
    b.destroyAtScopeEnd(copy, type);
    return copy;
  }

  private loopVariable(variable: Variable, element: Register, elementType: Type | undefined): void {
    const b = this.builder;
    const local = b.bound.declared.get(variable);
    if (!local) return;
    const { type, nameSpan } = local;
    if (type.kind === 'reference') {
      b.emit(variable, { op: 'alias', to: b.newSlot(local), from: element });
    } else {
      const slot = b.declare(variable, type, local);
      if (isObjectType(type))
        transfer(b, variable, { to: slot, from: element, type, fromType: elementType ?? type, subject: nameSpan, target: nameSpan });
      else b.emit(variable, { op: 'store', address: slot, value: b.load(variable, element, type), type, target: nameSpan });
      b.destroyAtScopeEnd(slot, type);
    }
    this.statements.bindParts(variable, local);
    b.endStatement(variable);
  }
}
