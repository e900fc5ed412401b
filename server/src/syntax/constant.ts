import { MAX_NESTING } from './limits';
import { END, integerValue, type Token } from './token';

type Operation = (left: number, right: number) => number | boolean;

function bitwise(operation: (left: bigint, right: bigint) => bigint): Operation {
  return (left, right) => (Number.isInteger(left) && Number.isInteger(right) ? Number(operation(BigInt(left), BigInt(right))) : NaN);
}

/** From the loosest binding to the tightest. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': bitwise((a, b) => a | b) },
  { '^': bitwise((a, b) => a ^ b) },
  { '&': bitwise((a, b) => a & b) },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a * 2 ** b, '>>': (a, b) => Math.floor(a / 2 ** b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

const OPERATORS = new Map(
  LEVELS.flatMap((operations, level) => Object.entries(operations).map(([text, apply]) => [text, { level, apply }])),
);

/** The value of an integer constant expression, as in `#if` or an enumerator; undefined when it has none. */
export function evaluateConstant(tokens: readonly Token[], valueOf: (name: string) => number | undefined): number | undefined {
  let at = 0;
  let depth = 0;
  let valid = true;

  function expect(text: string): void {
    if (tokens[at++]?.text !== text) valid = false;
  }

  function nested(read: () => number): number {
    if (++depth > MAX_NESTING) valid = false;
    const value = valid ? read() : 0;
    depth--;
    return value;
  }

  function operand(): number {
    const token = tokens[at++] ?? END;
    switch (token.text) {
      case '!':
        return Number(nested(operand) === 0);
      case '-':
        return 0 - nested(operand);
      case '+':
        return nested(operand);
      case '~':
        return -nested(operand) - 1;
      case 'true':
        return 1;
      case 'false':
        return 0;
      case '(': {
        const inner = nested(conditional);
        expect(')');
        return inner;
      }
    }
    const value = token.kind === 'identifier' ? valueOf(token.text) : integerValue(token);
    if (value === undefined) valid = false;
    return value ?? 0;
  }

  function binary(loosest: number): number {
    for (let left = operand(); ;) {
      const { kind, text } = tokens[at] ?? END;
      const operator = OPERATORS.get(kind === 'shift' ? '>>' : text);
      if (!operator || operator.level < loosest || !valid) return left;
      at += kind === 'shift' ? 2 : 1;
      left = Number(operator.apply(left, binary(operator.level + 1)));
    }
  }

  function conditional(): number {
    const condition = binary(0);
    if (tokens[at]?.text !== '?') return condition;
    at++;
    const whenTrue = nested(conditional);
    expect(':');
    const whenFalse = nested(conditional);
    return condition === 0 ? whenFalse : whenTrue;
  }

  const value = conditional();
  return valid && at === tokens.length && Number.isFinite(value) ? value : undefined;
}
