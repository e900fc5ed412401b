import type { Local } from '../program/bound';
import { describeType, isObjectType, UNKNOWN, withoutReference } from '../program/types';
import type { Condition, Expression, Span, Statement, Variable } from '../syntax/tree';
import { walk, withoutParentheses } from '../syntax/walk';
import type { Builder, Target } from './builder';
import { abandonsTest, hasCleanupAttribute, isDebugFatalLog, isFatalLog, soundsFinal } from './conventions';
import { RESULT, type Block, type Cleanup, type Part, type Register } from './graph';
import { branchOn, test } from './lower-condition';
import { construct, initialize, transfer } from './lower-construction';
import { address, converted, discard, loseSightOf, referenceTo, value } from './lower-expression';
import { LoopLowering } from './lower-loop';

export type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** A reference to a member of a temporary keeps the whole temporary alive. */
function isPartOfTemporary(b: Builder, expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === 'member' && !inner.arrow && (b.typed(inner.object).category === 'value' || isPartOfTemporary(b, inner.object));
}

export class StatementLowering {
  private readonly labels = new Map<string, Target>();
  private readonly gotos: (Target & { statement: Of<'goto'> })[] = [];
  private readonly cases = new Map<Statement, Block>();
  private readonly loops: LoopLowering;

  constructor(private readonly builder: Builder) {
    this.loops = new LoopLowering(builder, this);
  }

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
      case 'block':
        return b.inScope(statement, () => this.lowerAll(statement.statements));
      case 'variables':
        return statement.variables.forEach((variable) => this.fullExpression(variable, () => this.variable(variable)));
      case 'expression':
        this.fullExpression(statement.expression, () => discard(b, statement.expression));
        if (isDebugFatalLog(statement)) b.emit(statement, { op: 'doubt' });
        if (isFatalLog(statement)) b.leave(statement, { op: 'stop' });
        return;
      case 'if':
        return b.inScope(statement, () => this.conditional(statement));
      case 'while':
        return this.loops.loop(statement, { condition: statement.condition, body: () => this.nested(statement.body) });
      case 'do':
        return this.loops.doLoop(statement);
      case 'for':
        return b.inScope(statement, () => {
          const { init, condition, step } = statement;
          if (init) this.lower(init);
          this.loops.loop(statement, {
            condition,
            body: () => this.nested(statement.body),
            step: step && (() => this.fullExpression(step, () => discard(b, step))),
          });
        });
      case 'range-for':
        return b.inScope(statement, () => this.loops.rangeLoop(statement));
      case 'switch':
        return b.inScope(statement, () => this.select(statement));
      case 'case':
        return b.start(this.cases.get(statement) ?? b.newBlock(), statement);
      case 'label':
        b.start(b.newBlock(), statement);
        return void this.labels.set(statement.name, { block: b.current, cleanup: b.cleanup });
      case 'goto':
        this.gotos.push({ block: b.current, cleanup: b.cleanup, statement });
        return b.leave(statement, { op: 'stop' });
      case 'break':
      case 'continue': {
        const target = statement.kind === 'break' ? b.breakTo : b.continueTo;
        if (target) b.unwindTo(target.cleanup, statement, statement.kind);
        return b.leave(statement, target ? { op: 'jump', to: target.block } : { op: 'stop' });
      }
      case 'return':
        return this.leaveFunction(statement);
      case 'try':
        return this.attempt(statement);
      case 'unreadable':
        loseSightOf(b, statement);
        b.emit(statement, { op: 'doubt' });
        return b.endStatement(statement);
      case 'class':
      case 'alias':
      case 'using':
      case 'enum':
      case 'empty':
        return;
    }
  }

  nested(statement: Statement): void {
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
      else
        construct(b, slot, stored, values, {
          site: variable,
          target: variable.nameSpan,
          braced: initializer?.args.braced ?? false,
          zeroes: initializer !== undefined,
        });
      b.destroyAtScopeEnd(slot, stored);
      if (stored.kind === 'pointer' && hasCleanupAttribute(variable)) b.emit(variable, { op: 'escape', value: slot, contents: false });
    }
    this.bindParts(variable, local);
  }

  bindParts(variable: Variable, whole: Local): void {
    const b = this.builder;
    const base = variable.bindings && b.useSlot(whole, true);
    if (base === undefined) return;
    const type = withoutReference(whole.type);
    const parts: Part[] = type.kind === 'pair' ? [{ kind: 'first' }, { kind: 'second' }] : type.kind === 'class' ? type.info.fields : [];
    if (parts.length === 0) b.emit(variable, { op: 'escape', value: base, contents: true });
    variable.bindings?.forEach(({ nameSpan }, index) => {
      const part = parts[index];
      const from = part ? b.field(nameSpan, base, part) : b.unknown(nameSpan);
      b.emit(nameSpan, { op: 'alias', to: b.newSlot(b.bound.declared.get(nameSpan)), from });
    });
  }

  decide(condition: Condition, whenTrue: Block, whenFalse: Block): void {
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

  private conditional(statement: Of<'if'>): void {
    const b = this.builder;
    const end = b.newBlock();
    let arm: Statement | undefined = statement;
    for (; arm?.kind === 'if'; arm = arm.otherwise) {
      const [whenTrue, whenFalse] = [b.newBlock(), b.newBlock()];
      if (arm.init) this.lower(arm.init);
      this.decide(arm.condition, whenTrue, whenFalse);
      b.startAfter(arm.condition, whenTrue);
      this.branchBody(arm.then);
      b.finish(arm, { op: 'jump', to: end });
      b.startAfter(arm.condition, whenFalse);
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

  private select(statement: Of<'switch'>): void {
    const b = this.builder;
    const { condition } = statement;
    if (statement.init) this.lower(statement.init);
    if (condition.kind === 'variables') this.lower(condition);
    const subject = b.newSlot();
    b.emit(condition, {
      op: 'alias',
      to: subject,
      from: condition.kind === 'variables' ? this.declaredValue(condition) : value(b, condition),
    });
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
      b.finish(node, {
        op: 'branch',
        operator: '==',
        left: subject,
        right: value(b, node.value),
        whenTrue: block,
        whenFalse: next,
        negated: false,
        isWritten: false,
      });
      b.startAfter(node, next);
      return false;
    });
    // With no default, the cases may well cover every value that can occur.
    if (!fallback) b.emit(statement, { op: 'doubt' });
    b.leave(statement, { op: 'jump', to: fallback ?? end });
    const outer = b.breakTo;
    b.breakTo = { block: end, cleanup: b.cleanup };
    this.nested(statement.body);
    b.breakTo = outer;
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
    if (!isOwn || (type.kind === 'class' && fromType.kind === 'class' && type.info !== fromType.info))
      return initialize(b, RESULT, type, returned, returned);
    transfer(b, returned, {
      to: RESULT,
      from: address(b, returned),
      type,
      fromType,
      moves: true,
      elided: true,
      subject: returned,
      target: returned,
    });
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
      b.finish(handler, {
        op: 'branch',
        operator: '==',
        left: b.unknown(handler),
        whenTrue: unseen,
        whenFalse: next,
        negated: false,
        isWritten: false,
      });
      b.startAfter(handler, unseen);
      b.emit(handler, { op: 'doubt', isUnseenThrow: true });
      b.finish(handler, { op: 'jump', to: block });
      b.startAfter(handler, next);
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
