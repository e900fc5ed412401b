import { followsConvention } from '../library/conventions';
import { COMPARISONS } from '../program/bind/operators';
import { isVirtual, lineageOf } from '../program/classes';
import type { Expression, Span } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import type { Block, Register } from './graph';
import { isOutOfView } from './conventions';
import { address, value } from './lower-expression';
import { branchOnHandle } from './lower-handles';

export function isCondition(expression: Expression): boolean {
  if (expression.kind === 'unary') return expression.operator === '!';
  return (
    expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||' || COMPARISONS.has(expression.operator))
  );
}

/** Without `isAsWritten`, the condition at `site` holds when the value is zero. */
export function test(b: Builder, site: Span, left: Register, whenTrue: Block, whenFalse: Block, isAsWritten = true): void {
  b.finish(site, { op: 'branch', operator: '==', left, whenTrue: whenFalse, whenFalse: whenTrue, negated: isAsWritten, isWritten: true });
}

/** Ends the current block with jumps that follow the condition's short circuits. */
export function branchOn(b: Builder, condition: Expression, whenTrue: Block, whenFalse: Block): void {
  const expression = withoutHint(b, withoutParentheses(condition));
  if (expression.kind === 'unary' && expression.operator === '!') {
    const operand = withoutParentheses(expression.operand);
    if (isCondition(operand)) return branchOn(b, operand, whenFalse, whenTrue);
    return b.finish(expression, {
      op: 'branch',
      operator: '==',
      left: tested(b, operand),
      whenTrue,
      whenFalse,
      negated: false,
      isWritten: true,
    });
  }
  if (expression.kind !== 'binary' || !isCondition(expression)) return test(b, expression, tested(b, expression), whenTrue, whenFalse);
  const { operator } = expression;
  if (operator === '&&' || operator === '||') {
    const rest: Expression[] = [];
    let first: Expression = expression;
    for (; first.kind === 'binary' && first.operator === operator; first = first.left) rest.push(first.right);
    for (const operand of rest.reverse()) {
      const next = b.newBlock();
      branchOn(b, first, operator === '&&' ? next : whenTrue, operator === '&&' ? whenFalse : next);
      b.start(next, expression);
      first = operand;
    }
    return branchOn(b, first, whenTrue, whenFalse);
  }
  if (!branchOnHandle(b, expression, whenTrue, whenFalse)) compare(b, expression, whenTrue, whenFalse);
}

/** What a condition tests. An object answers through its `operator bool`; by any other way, we cannot tell what it looks at. */
function tested(b: Builder, operand: Expression): Register {
  const { type } = b.typed(operand);
  if (type.kind !== 'class') return value(b, operand);
  const receiver = address(b, operand);
  const fn = lineageOf(b.program, type.info)
    .flatMap(({ methods }) => methods)
    .find(({ name }) => name === 'operator bool');
  if (fn)
    return b.produce(operand, (to) => ({
      op: 'call',
      to,
      fn,
      receiver,
      args: [],
      returns: b.program.signatureOf(fn).returns,
      isVirtual: isVirtual(b.program, fn),
      cleanup: b.cleanup,
    }));
  b.emit(operand, { op: 'escape', value: receiver, contents: true });
  return b.load(operand, receiver, type);
}

/** Views of text are compared by what they show, which must be there. */
function compared(b: Builder, operand: Expression): Register {
  const { type } = b.typed(operand);
  if (type.kind !== 'view') return value(b, operand);
  b.dereference(operand, value(b, operand), operand);
  return b.unknown(operand);
}

function compare(b: Builder, expression: Expression & { kind: 'binary' }, whenTrue: Block, whenFalse: Block): void {
  const { operator } = expression;
  const [first, second] = [compared(b, expression.left), compared(b, expression.right)];
  const [left, right] = operator === '>' || operator === '<=' ? [second, first] : [first, second];
  const negated = operator === '!=' || operator === '<=' || operator === '>=';
  b.finish(expression, {
    op: 'branch',
    operator: operator === '==' || operator === '!=' ? '==' : '<',
    left,
    right,
    negated,
    isWritten: true,
    onPointers: b.typed(expression.left).type.kind !== 'scalar' && b.typed(expression.right).type.kind !== 'scalar',
    whenTrue: negated ? whenFalse : whenTrue,
    whenFalse: negated ? whenTrue : whenFalse,
  });
}

/** `likely(x)` and its kin mean `x`. */
function withoutHint(b: Builder, expression: Expression): Expression {
  const { call } = b.typed(expression);
  const [operand] = call && isOutOfView(call) && followsConvention('branchHint', call.name) ? call.args : [];
  return operand ? withoutParentheses(operand) : expression;
}

/** Runs one of two pieces of code, and joins after them. */
export function either(b: Builder, condition: Expression, whenTrue: () => void, whenFalse: () => void): void {
  const [first, second, end] = [b.newBlock(), b.newBlock(), b.newBlock()];
  branchOn(b, condition, first, second);
  b.start(first, condition);
  whenTrue();
  b.finish(condition, { op: 'jump', to: end });
  b.start(second, condition);
  whenFalse();
  b.start(end, condition);
}
