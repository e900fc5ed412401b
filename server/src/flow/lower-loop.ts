import { isObjectType, pointerTo, UNKNOWN, type Type } from '../program/types';
import type { Condition, Span, Variable } from '../syntax/tree';
import { endOf, type Builder } from './builder';
import type { Block, Loop, Register } from './graph';
import { branchOn } from './lower-condition';
import { initialize, transfer } from './lower-construction';
import { address } from './lower-expression';
import type { Of, StatementLowering } from './lower-statement';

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

  rangeLoop(statement: Of<'range-for'>): void {
    const b = this.builder;
    const { range } = statement;
    const { type, category } = b.typed(range);
    const whole = category === 'value' ? b.declare(range, type) : b.newSlot();
    if (category === 'value') {
      initialize(b, whole, type, range, range);
      b.destroyAtScopeEnd(whole, type);
    } else {
      b.emit(range, { op: 'alias', to: whole, from: address(b, range) });
    }
    const cursorType = pointerTo(UNKNOWN);
    const cursor = b.declare(range, cursorType);
    const current = (): Register => b.load(range, cursor, cursorType);
    const moveTo = (next: Register): void => b.emit(range, { op: 'store', address: cursor, value: next, type: cursorType, target: range });
    const anyElement = (): Register =>
      type.kind === 'array'
        ? b.produce(range, (to) => ({
            op: 'offset',
            to,
            base: whole,
            by: b.unknown(range),
            sign: 1,
            isArray: true,
            accesses: false,
            subject: range,
          }))
        : b.unknown(range);
    const ask = (role: 'begin' | 'more', container: Type & { kind: 'container' }): Register =>
      b.produce(range, (to) => ({
        op: 'container',
        to,
        role,
        name: role,
        type: container,
        address: whole,
        subject: range,
        args: role === 'more' ? [{ register: current(), type: cursorType, span: range, passing: 'value' }] : [],
      }));
    if (type.kind === 'view') b.dereference(range, b.load(range, whole, type), range);
    else if (type.kind !== 'container' && type.kind !== 'array') b.emit(range, { op: 'escape', value: whole, contents: true });
    moveTo(type.kind === 'container' ? ask('begin', type) : anyElement());
    b.destroyAtScopeEnd(cursor, cursorType);
    b.endStatement(range);
    this.loop(statement, {
      condition: (whenTrue, whenFalse) =>
        b.finish(range, {
          op: 'branch',
          operator: '==',
          left: type.kind === 'container' ? ask('more', type) : b.unknown(range),
          whenTrue: whenFalse,
          whenFalse: whenTrue,
          negated: true,
          isWritten: false,
        }),
      body: () => {
        const element = b.dereference(range, current(), range, true);
        const isQtMap = type.kind === 'container' && type.family === 'qt' && type.isMap;
        const elementType = type.kind === 'container' && !isQtMap ? type.element : type.kind === 'array' ? type.of : undefined;
        this.loopVariable(statement.variable, isQtMap ? b.field(range, element, { kind: 'second' }) : element, elementType);
        this.statements.nested(statement.body);
      },
      step: () => {
        moveTo(
          type.kind === 'container'
            ? b.produce(range, (to) => ({ op: 'step-iterator', to, iterator: current(), subject: range }))
            : anyElement(),
        );
        b.endStatement(range);
      },
    });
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
