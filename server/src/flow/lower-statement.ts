import type { Local } from '../program/bound';
import { describeType, isObjectType, partsOf, UNKNOWN, withoutReference, type Type } from '../program/types';
import type { Condition, Expression, Handler, Span, Statement, Variable } from '../syntax/tree';
import { lastPart, walk, withoutParentheses } from '../syntax/walk';
import type { Builder, JumpTarget } from './builder';
import { abandonsTest, freesItself, logSeverityOf, mayNotReturn } from './conventions';
import { RESULT, type Block, type Cleanup, type Register } from './graph';
import { branchOn, test } from './lower-condition';
import { construct, initialize, transfer } from './lower-construction';
import {
  address,
  bindsDirectly,
  converted,
  discard,
  isPartOfTemporary,
  loseSightOf,
  mayBeReference,
  referentAddress,
  value,
} from './lower-expression';
import { LoopLowering } from './lower-loop';

export type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** Whether a reference with this initialiser binds to a temporary, which then lives as long as it does. */
function extendsTemporary(b: Builder, initial: Expression, referent: Type): boolean {
  if (mayBeReference(b, initial)) return false;
  const { type, category } = b.typed(initial);
  const converts = type.kind !== 'class' && type.kind !== 'view' && referent.kind !== 'unknown' && !bindsDirectly(b, type, referent);
  return category === 'value' || converts || isPartOfTemporary(b, initial);
}

/** What the names of a structured binding denote. */
function partAddresses(b: Builder, site: Span, base: Register, type: Type): Register[] {
  const denoted = (member: Register, declared: Type): Register => (declared.kind === 'reference' ? b.load(site, member, declared) : member);
  if (type.kind === 'pair') return partsOf(type).map((part) => denoted(b.part(site, base, part), part.type));
  const fields = type.kind === 'class' && !type.info.members.has('get') ? type.info.fields : [];
  return fields.map((field) => denoted(b.field(site, base, field), b.program.fieldType(field)));
}

/** A rethrown exception, and one that an `exception_ptr` holds, outlive their handler. */
function keepsException({ body }: Handler, attempted: Statement): boolean {
  let keeps = false;
  // What a bare `throw` brings here is still held by the handler that is running further out.
  walk(attempted, (node) => {
    keeps ||= (node.kind === 'throw' && !node.operand) || (node.kind === 'name' && lastPart(node.name).text === 'rethrow_exception');
  });
  walk(body, (node) => {
    keeps ||= node.kind === 'throw' || (node.kind === 'name' && lastPart(node.name).text === 'current_exception');
  });
  return keeps;
}

/** No value of the enumeration is left for `default`. */
function coversEnumeration(b: Builder, condition: Condition, labels: readonly Expression[]): boolean {
  const type = condition.kind === 'variables' ? undefined : b.typed(condition).type;
  const named = new Set(labels.map((label) => (label.kind === 'name' ? lastPart(label.name).text : '')));
  return type?.kind === 'scalar' && type.enumerators !== undefined && [...type.enumerators.keys()].every((name) => named.has(name));
}

export class StatementLowering {
  private readonly labels = new Map<string, JumpTarget>();
  private readonly gotos: (JumpTarget & { statement: Of<'goto'> })[] = [];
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
        return this.expressionStatement(statement);
      case 'if':
        return b.inScope(statement, () => this.conditional(statement));
      case 'while':
        return this.loops.loop(statement, { condition: statement.condition, body: () => this.nested(statement.body) });
      case 'do':
        return this.loops.doLoop(statement);
      case 'for':
        return b.inScope(statement, () => this.forLoop(statement));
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
      case 'continue':
        return this.jump(statement, statement.kind);
      case 'return':
        return this.leaveFunction(statement);
      case 'try':
        return this.attempt(statement);
      case 'unreadable':
        loseSightOf(b, statement);
        b.emit(statement, { op: 'doubt' });
        return b.endStatement(statement);
      default:
    }
  }

  private expressionStatement(statement: Of<'expression'>): void {
    const b = this.builder;
    this.fullExpression(statement.expression, () => discard(b, statement.expression));
    const severity = logSeverityOf(b, statement);
    if (severity === 'fatal-in-debug') b.emit(statement, { op: 'doubt' });
    if (severity === 'fatal') b.leave(statement, { op: 'stop' });
  }

  private forLoop(statement: Of<'for'>): void {
    const { init, condition, step } = statement;
    if (init) this.lower(init);
    this.loops.loop(statement, {
      condition,
      body: () => this.nested(statement.body),
      step: step && (() => this.fullExpression(step, () => discard(this.builder, step))),
    });
  }

  private jump(statement: Statement, kind: 'break' | 'continue'): void {
    const b = this.builder;
    const target = kind === 'break' ? b.breakTo : b.continueTo;
    if (target) b.unwindTo(target.cleanup, statement, kind);
    b.leave(statement, target ? { op: 'jump', to: target.block } : { op: 'stop' });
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
    if (type.kind === 'reference' && first && !extendsTemporary(b, first, type.to)) {
      b.emit(variable, { op: 'alias', from: referentAddress(b, first, type.to), to: b.newSlot(local) });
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
      if (stored.kind === 'pointer' && freesItself(variable)) b.emit(variable, { op: 'escape', value: slot, contents: false });
    }
    this.bindParts(variable, local);
  }

  bindParts(variable: Variable, whole: Local): void {
    const b = this.builder;
    const base = variable.bindings && b.useSlot(whole, true);
    if (base === undefined) return;
    const type = withoutReference(whole.type);
    const parts = partAddresses(b, variable, base, type);
    if (parts.length === 0) b.emit(variable, { op: 'escape', value: base, contents: true });
    variable.bindings?.forEach(({ nameSpan }, index) => {
      b.emit(nameSpan, { op: 'alias', from: parts[index] ?? b.unknown(nameSpan), to: b.newSlot(b.bound.declared.get(nameSpan)) });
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

  /** A branch that ends in a call like `fail(...)` or `die(...)` may never come back. */
  private branchBody(body: Statement): void {
    this.nested(body);
    const last = body.kind === 'block' ? body.statements.at(-1) : body;
    if (last?.kind === 'expression' && mayNotReturn(this.builder, last.expression)) this.builder.emit(last, { op: 'doubt' });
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
    const labels: Expression[] = [];
    walk(statement.body, (node) => {
      if (node.kind !== 'case') return node.kind !== 'switch' && node.kind !== 'lambda' && node.kind !== 'expression';
      const [block, next] = [b.newBlock(), b.newBlock()];
      this.cases.set(node, block);
      if (!node.value) {
        fallback = block;
        return false;
      }
      labels.push(node.value);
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
    b.leave(statement, coversEnumeration(b, condition, labels) ? { op: 'stop' } : { op: 'jump', to: fallback ?? end });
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
    if (abandonsTest(b, statement)) return b.leave(statement, { op: 'stop' });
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
      const from = binds ? referentAddress(b, returned, type.to) : converted(b, returned, type.kind === 'reference' ? UNKNOWN : type);
      return b.emit(returned, { op: 'alias', to: RESULT, from });
    }
    const { meaning, type: fromType } = b.typed(withoutParentheses(returned));
    const isOwn = meaning?.kind === 'local' && meaning.local.role !== 'static' && meaning.local.type.kind === type.kind;
    if (
      !isOwn ||
      (type.kind !== 'smart' && !bindsDirectly(b, fromType, type)) ||
      (type.kind === 'class' && fromType.kind === 'class' && type.info !== fromType.info)
    )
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

  private receiveException(handler: Handler, local: Local, attempted: Statement): void {
    const b = this.builder;
    const exception = b.declare(handler, UNKNOWN, local);
    b.destroyAtScopeEnd(exception, UNKNOWN);
    if (local.type.kind !== 'reference') return;
    b.useSlot(local, true);
    b.emit(handler, { op: 'alias', from: keepsException(handler, attempted) ? b.unknown(handler) : exception, to: b.newSlot(local) });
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
      b.emit(handler, { op: 'doubt', unseenThrowIn: statement.body });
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
        if (local) this.receiveException(handler, local, statement.body);
        this.lower(handler.body);
      });
    }
    b.start(end, statement);
  }
}
