import type { Local } from '../program/bound';
import { describeType, isObjectType, pointerTo, UNKNOWN, withoutReference, type Type } from '../program/types';
import type { Condition, Expression, Span, Statement, Variable } from '../syntax/tree';
import { walk, withoutParentheses } from '../syntax/walk';
import { endOf, type Builder } from './builder';
import { abandonsTest, hasCleanupAttribute, isDebugFatalLog, isFatalLog, soundsFinal } from './conventions';
import { RESULT, type Block, type Cleanup, type Loop, type Register } from './graph';
import { branchOn, test } from './lower-condition';
import { construct, initialize, transfer } from './lower-construction';
import { address, converted, discard, loseSightOf, referenceTo, value } from './lower-expression';

type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

interface Target {
  block: Block;
  cleanup: Cleanup | undefined;
}

/** A reference to a member of a temporary keeps the whole temporary alive. */
function isPartOfTemporary(b: Builder, expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === 'member' && !inner.arrow && (b.typed(inner.object).category === 'value' || isPartOfTemporary(b, inner.object));
}

export class StatementLowering {
  private readonly labels = new Map<string, Target>();
  private readonly gotos: (Target & { statement: Of<'goto'> })[] = [];
  private readonly cases = new Map<Statement, Block>();
  private breakTo: Target | undefined;
  private continueTo: Target | undefined;

  constructor(private readonly builder: Builder) {}

  lowerAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.lower(statement);
  }

  resolveGotos(): void {
    const b = this.builder;
    for (const { block, cleanup, statement } of this.gotos) {
      const label = this.labels.get(statement.label);
      const kept = new Set<Cleanup>();
      for (let outer = label?.cleanup; outer; outer = outer.parent) kept.add(outer);
      let common = cleanup;
      while (common && !kept.has(common)) common = common.parent;
      b.current = block;
      b.cleanup = cleanup;
      block.exit = undefined;
      if (label) b.unwindTo(common, statement, 'goto');
      b.finish(statement, label ? { op: 'jump', to: label.block } : { op: 'stop' });
      if (label && label.block.order <= block.order) for (const slot of b.slots) slot.lastUse = Infinity;
    }
  }

  private lower(statement: Statement): void {
    const b = this.builder;
    if (statement.kind !== 'case' && statement.kind !== 'label') b.emit(statement, { op: 'statement' });
    switch (statement.kind) {
      case 'block': return b.inScope(statement, () => this.lowerAll(statement.statements));
      case 'variables': return statement.variables.forEach((variable) => this.fullExpression(variable, () => this.variable(variable)));
      case 'expression':
        this.fullExpression(statement.expression, () => discard(b, statement.expression));
        if (isDebugFatalLog(statement)) b.emit(statement, { op: 'doubt' });
        if (isFatalLog(statement)) b.leave(statement, { op: 'stop' });
        return;
      case 'if': return b.inScope(statement, () => this.conditional(statement));
      case 'while': return this.loop(statement, { condition: statement.condition, body: () => this.nested(statement.body) });
      case 'do': return this.doLoop(statement);
      case 'for': return b.inScope(statement, () => {
        const { init, condition, step } = statement;
        if (init) this.lower(init);
        this.loop(statement, { condition, body: () => this.nested(statement.body), step: step && (() => this.fullExpression(step, () => discard(b, step))) });
      });
      case 'range-for': return b.inScope(statement, () => this.rangeLoop(statement));
      case 'switch': return b.inScope(statement, () => this.select(statement));
      case 'case': return b.start(this.cases.get(statement) ?? b.newBlock(), statement);
      case 'label':
        b.start(b.newBlock(), statement);
        return void this.labels.set(statement.name, { block: b.current, cleanup: b.cleanup });
      case 'goto':
        this.gotos.push({ block: b.current, cleanup: b.cleanup, statement });
        return b.leave(statement, { op: 'stop' });
      case 'break': case 'continue': {
        const target = statement.kind === 'break' ? this.breakTo : this.continueTo;
        if (target) b.unwindTo(target.cleanup, statement, statement.kind);
        return b.leave(statement, target ? { op: 'jump', to: target.block } : { op: 'stop' });
      }
      case 'return': return this.leaveFunction(statement);
      case 'try': return this.attempt(statement);
      case 'unreadable':
        loseSightOf(b, statement);
        b.emit(statement, { op: 'doubt' });
        return b.endStatement(statement);
      case 'class': case 'alias': case 'using': case 'enum': case 'empty': return;
    }
  }

  private nested(statement: Statement): void {
    if (statement.kind === 'block') this.lower(statement);
    else this.builder.inScope(statement, () => this.lower(statement));
  }

  /** Paths that an expression split can merge again once its temporaries are gone. */
  private fullExpression(site: Span, work: () => void): void {
    const b = this.builder;
    const first = b.current;
    work();
    b.endStatement(site);
    if (b.current !== first) b.start(b.newBlock(), site);
  }

  private variable(variable: Variable): void {
    const b = this.builder;
    const local = b.bound.declared.get(variable);
    if (!local) return loseSightOf(b, variable);
    const { initializer } = variable;
    const { type } = local;
    const values = !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
    const [first] = values;
    if (local.role === 'static') {
      for (const item of values) converted(b, item, UNKNOWN);
      return;
    }
    if (type.kind === 'reference' && first && b.typed(first).category !== 'value' && !isPartOfTemporary(b, first)) {
      b.emit(variable, { op: 'alias', from: referenceTo(b, first, type.to), to: b.newSlot(local) });
    } else {
      // A reference to a temporary keeps it alive, like a variable of its own.
      const stored = withoutReference(type);
      const slot = b.declare(variable, stored, local, true);
      if (initializer?.style === 'equals') initialize(b, slot, stored, initializer.value, variable.nameSpan);
      else construct(b, slot, stored, values, { site: variable, target: variable.nameSpan, braced: initializer?.args.braced ?? false, zeroes: initializer !== undefined });
      b.destroyAtScopeEnd(slot, stored);
      if (stored.kind === 'pointer' && hasCleanupAttribute(variable)) b.emit(variable, { op: 'escape', value: slot, contents: false });
    }
    this.bindParts(variable, local);
  }

  private bindParts(variable: Variable, whole: Local): void {
    const b = this.builder;
    const base = variable.bindings && b.useSlot(whole, true);
    if (base === undefined) return;
    const type = withoutReference(whole.type);
    const names = type.kind === 'pair' ? ['first', 'second'] : type.kind === 'class' ? type.info.fields.map(({ name }) => name) : [];
    if (names.length === 0) b.emit(variable, { op: 'escape', value: base, contents: true });
    variable.bindings?.forEach(({ nameSpan }, index) => {
      const name = names[index];
      const from = name ? b.field(nameSpan, base, name) : b.unknown(nameSpan);
      b.emit(nameSpan, { op: 'alias', to: b.newSlot(b.bound.declared.get(nameSpan)), from });
    });
  }

  private decide(condition: Condition, whenTrue: Block, whenFalse: Block): void {
    const b = this.builder;
    if (condition.kind !== 'variables') return branchOn(b, condition, whenTrue, whenFalse);
    this.lower(condition);
    test(b, condition, this.declaredValue(condition), whenTrue, whenFalse);
  }

  private declaredValue(condition: Of<'variables'>): Register {
    const b = this.builder;
    const local = condition.variables[0] && b.bound.declared.get(condition.variables[0]);
    const slot = local && b.useSlot(local, false);
    return local && slot !== undefined ? b.load(condition, slot, withoutReference(local.type)) : b.unknown(condition);
  }

  private startAfter(condition: Span, block: Block): void {
    this.builder.start(block, condition);
    this.builder.endStatement(condition);
  }

  private conditional(statement: Of<'if'>): void {
    const b = this.builder;
    const end = b.newBlock();
    let arm: Statement | undefined = statement;
    for (; arm?.kind === 'if'; arm = arm.otherwise) {
      const [whenTrue, whenFalse] = [b.newBlock(), b.newBlock()];
      if (arm.init) this.lower(arm.init);
      this.decide(arm.condition, whenTrue, whenFalse);
      this.startAfter(arm.condition, whenTrue);
      this.branchBody(arm.then);
      b.finish(arm, { op: 'jump', to: end });
      this.startAfter(arm.condition, whenFalse);
    }
    if (arm) this.branchBody(arm);
    b.start(end, statement);
  }

  /** A branch that ends in a call like `fail(...)` or `die(...)` may never come back, whatever we can see of it. */
  private branchBody(body: Statement): void {
    this.nested(body);
    const last = body.kind === 'block' ? body.statements.at(-1) : body;
    if (last?.kind === 'expression' && soundsFinal(last.expression)) this.builder.emit(last, { op: 'doubt' });
  }

  private inLoop(site: Span, ends: boolean, work: (loop: Loop, head: Block, next: Block, exit: Block) => void): void {
    const b = this.builder;
    const [head, next, exit] = [b.newBlock(), b.newBlock(), b.newBlock()];
    const loop: Loop = { counters: [], exit: ends ? exit : undefined };
    const open = { loop, used: new Set<Register>(), firstSlot: b.slots.length };
    const outer = [this.breakTo, this.continueTo];
    b.emit(site, { op: 'loop', phase: 'enter', loop });
    b.start(head, site);
    b.emit(site, { op: 'loop', phase: 'head', loop });
    this.breakTo = { block: exit, cleanup: b.cleanup };
    this.continueTo = { block: next, cleanup: b.cleanup };
    b.openLoops.push(open);
    work(loop, head, next, exit);
    b.openLoops.pop();
    [this.breakTo, this.continueTo] = outer;
    b.start(exit, site);
    b.emit(site, { op: 'loop', phase: 'exit', loop });
    for (const register of open.used) {
      const slot = b.slots[register];
      if (slot) slot.lastUse = Math.max(slot.lastUse, exit.order);
    }
  }

  private loop(site: Span, parts: { condition?: Condition | ((whenTrue: Block, whenFalse: Block) => void); body: () => void; step?: () => void }): void {
    const b = this.builder;
    const { condition } = parts;
    const isEndless = !condition || typeof condition !== 'function' && condition.kind === 'literal' && Boolean(condition.value);
    this.inLoop(site, !isEndless, (loop, head, next, exit) => {
      const [body, done] = [b.newBlock(), b.newBlock()];
      const outer = b.cleanup;
      if (typeof condition === 'function') condition(body, done);
      else if (condition) this.decide(condition, body, done);
      else b.finish(site, { op: 'jump', to: body });
      this.startAfter(site, done);
      b.unwindTo(outer, endOf(site), 'scope');
      b.finish(site, { op: 'jump', to: exit });
      this.startAfter(site, body);
      b.emit(site, { op: 'loop', phase: 'body', loop });
      parts.body();
      b.unwindTo(outer, endOf(site), 'scope');
      b.cleanup = outer;
      b.start(next, site);
      parts.step?.();
      b.finish(site, { op: 'jump', to: head });
    });
  }

  private doLoop(statement: Of<'do'>): void {
    const b = this.builder;
    const { condition } = statement;
    if (condition.kind === 'literal' && condition.value === 0) {
      const outer = [this.breakTo, this.continueTo];
      const end = b.newBlock();
      this.breakTo = this.continueTo = { block: end, cleanup: b.cleanup };
      this.nested(statement.body);
      [this.breakTo, this.continueTo] = outer;
      return b.start(end, statement);
    }
    this.inLoop(statement, condition.kind !== 'literal', (loop, head, next, exit) => {
      const [again, done] = [b.newBlock(), b.newBlock()];
      this.nested(statement.body);
      b.start(next, statement);
      branchOn(b, condition, again, done);
      this.startAfter(condition, done);
      b.finish(statement, { op: 'jump', to: exit });
      this.startAfter(condition, again);
      b.emit(statement, { op: 'loop', phase: 'body', loop });
      b.finish(statement, { op: 'jump', to: head });
    });
  }

  private rangeLoop(statement: Of<'range-for'>): void {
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
    const anyElement = (): Register => (type.kind === 'array'
      ? b.produce(range, (to) => ({ op: 'offset', to, base: whole, by: b.unknown(range), sign: 1, isArray: true, accesses: false, subject: range }))
      : b.unknown(range));
    const ask = (role: 'begin' | 'more', container: Type & { kind: 'container' }): Register => b.produce(range, (to) => ({
      op: 'container', to, role, name: role, type: container, address: whole, subject: range,
      args: role === 'more' ? [{ register: current(), type: cursorType, span: range, passing: 'value' }] : [],
    }));
    if (type.kind === 'view') b.dereference(range, b.load(range, whole, type), range);
    else if (type.kind !== 'container' && type.kind !== 'array') b.emit(range, { op: 'escape', value: whole, contents: true });
    moveTo(type.kind === 'container' ? ask('begin', type) : anyElement());
    b.destroyAtScopeEnd(cursor, cursorType);
    b.endStatement(range);
    this.loop(statement, {
      condition: (whenTrue, whenFalse) => b.finish(range, {
        op: 'branch', operator: '==', left: type.kind === 'container' ? ask('more', type) : b.unknown(range),
        whenTrue: whenFalse, whenFalse: whenTrue, negated: true, isWritten: false,
      }),
      body: () => {
        const element = b.dereference(range, current(), range, true);
        const isQtMap = type.kind === 'container' && type.family === 'qt' && type.isMap;
        const elementType = type.kind === 'container' && !isQtMap ? type.element : type.kind === 'array' ? type.of : undefined;
        this.loopVariable(statement.variable, isQtMap ? b.field(range, element, 'second') : element, elementType);
        this.nested(statement.body);
      },
      step: () => {
        moveTo(type.kind === 'container' ? b.produce(range, (to) => ({ op: 'step-iterator', to, iterator: current(), subject: range })) : anyElement());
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
      if (isObjectType(type)) transfer(b, variable, { to: slot, from: element, type, fromType: elementType ?? type, subject: nameSpan, target: nameSpan });
      else b.emit(variable, { op: 'store', address: slot, value: b.load(variable, element, type), type, target: nameSpan });
      b.destroyAtScopeEnd(slot, type);
    }
    this.bindParts(variable, local);
    b.endStatement(variable);
  }

  private select(statement: Of<'switch'>): void {
    const b = this.builder;
    const { condition } = statement;
    if (statement.init) this.lower(statement.init);
    if (condition.kind === 'variables') this.lower(condition);
    const subject = b.newSlot();
    b.emit(condition, { op: 'alias', to: subject, from: condition.kind === 'variables' ? this.declaredValue(condition) : value(b, condition) });
    b.endStatement(condition);
    const end = b.newBlock();
    let fallback: Block | undefined;
    walk(statement.body, (node) => {
      if (node.kind !== 'case') return node.kind !== 'switch' && node.kind !== 'lambda' && node.kind !== 'expression';
      const [block, next] = [b.newBlock(), b.newBlock()];
      this.cases.set(node, block);
      if (!node.value) {
        fallback = block;
        return false;
      }
      b.finish(node, { op: 'branch', operator: '==', left: subject, right: value(b, node.value), whenTrue: block, whenFalse: next, negated: false, isWritten: false });
      this.startAfter(node, next);
      return false;
    });
    // With no default, the cases may well cover every value that can occur.
    if (!fallback) b.emit(statement, { op: 'doubt' });
    b.leave(statement, { op: 'jump', to: fallback ?? end });
    const outer = this.breakTo;
    this.breakTo = { block: end, cleanup: b.cleanup };
    this.nested(statement.body);
    this.breakTo = outer;
    b.start(end, statement);
    b.emit(statement, { op: 'null', to: subject });
    b.endStatement(statement);
    b.start(b.newBlock(), statement);
  }

  private leaveFunction(statement: Of<'return'>): void {
    const b = this.builder;
    if (abandonsTest(statement)) return b.leave(statement, { op: 'stop' });
    if (statement.value) this.result(statement.value);
    b.endStatement(statement);
    b.unwindTo(undefined, statement, 'return');
    b.leave(statement, { op: 'return' });
  }

  private result(returned: Expression): void {
    const b = this.builder;
    const type = b.returns;
    if (!isObjectType(type)) {
      const given = b.typed(returned).type;
      // An object out of view may convert to a reference to something else.
      const binds = type.kind === 'reference' && (given.kind !== 'unknown' || describeType(given) === describeType(type.to));
      const from = binds ? referenceTo(b, returned, type.to) : converted(b, returned, type.kind === 'reference' ? UNKNOWN : type);
      return b.emit(returned, { op: 'alias', to: RESULT, from });
    }
    const { meaning, type: fromType } = b.typed(withoutParentheses(returned));
    const isOwn = meaning?.kind === 'local' && meaning.local.role !== 'static' && meaning.local.type.kind === type.kind;
    if (!isOwn || type.kind === 'class' && fromType.kind === 'class' && type.info !== fromType.info) return initialize(b, RESULT, type, returned, returned);
    transfer(b, returned, { to: RESULT, from: address(b, returned), type, fromType, moves: true, elided: true, subject: returned, target: returned });
  }

  private attempt(statement: Of<'try'>): void {
    const b = this.builder;
    const outer = b.cleanup;
    const [body, end] = [b.newBlock(), b.newBlock()];
    const handlers = statement.handlers.map((handler) => {
      const local = handler.parameter && b.bound.declared.get(handler.parameter);
      return { handler, type: local && withoutReference(local.type), block: b.newBlock() };
    });
    // Code out of view may throw too, at a moment that we cannot know: enter each handler once with nothing assumed.
    for (const { handler, block } of handlers) {
      const [unseen, next] = [b.newBlock(), b.newBlock()];
      b.finish(handler, { op: 'branch', operator: '==', left: b.unknown(handler), whenTrue: unseen, whenFalse: next, negated: false, isWritten: false });
      this.startAfter(handler, unseen);
      b.emit(handler, { op: 'doubt', isUnseenThrow: true });
      b.finish(handler, { op: 'jump', to: block });
      this.startAfter(handler, next);
    }
    b.start(body, statement);
    b.cleanup = { kind: 'try', handlers, parent: outer };
    this.lower(statement.body);
    b.cleanup = outer;
    for (const { handler, block } of handlers) {
      b.finish(handler, { op: 'jump', to: end });
      b.start(block, handler);
      b.inScope(handler, () => {
        const local = handler.parameter && b.bound.declared.get(handler.parameter);
        if (local) b.destroyAtScopeEnd(b.declare(handler, UNKNOWN, local), UNKNOWN);
        if (local?.type.kind === 'reference') b.emit(handler, { op: 'alias', to: b.newSlot(local), from: b.unknown(handler) });
        this.lower(handler.body);
      });
    }
    b.start(end, statement);
  }
}
