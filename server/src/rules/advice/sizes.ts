/** Counts and sizes that are known without running the code. */
import { initialValues } from '../../flow/uses/roles';
import type { ExpressionOf } from '../../flow/uses/use';
import type { BoundFunction } from '../../program/bound';
import { allFieldsOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { Scope } from '../../program/symbols';
import { pointeeOf, UNKNOWN, type Type } from '../../program/types';
import type { Expression, Variable } from '../../syntax/tree';
import { withoutCasts } from '../../syntax/walk';

/** Constants are defined by other constants, but not this deep. */
const MAX_DEPTH = 8;

const POINTER_BYTES = 8;
const SCALAR_BYTES: [RegExp, number][] = [
  [/char\b|bool|int8|byte/, 1],
  [/short|int16/, 2],
  [/double|long|int64|size_t|ptr/, 8],
];

const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '<<': (left, right) => left * 2 ** right,
};

function isConstant({ type, file, start }: Variable): boolean {
  return ('isConst' in type && type.isConst) || /\bconstexpr\b[^;{}]*$/.test(file.text.slice(Math.max(0, type.start - 40), start));
}

function valueIn(program: Program, scope: Scope, bound: BoundFunction | undefined, written: Expression, depth: number): number | undefined {
  const node = withoutCasts(written);
  if (node.kind === 'literal' || depth > MAX_DEPTH) return node.kind === 'literal' ? node.value : undefined;
  if (node.kind === 'binary') {
    const [left, right] = [node.left, node.right].map((side) => valueIn(program, scope, bound, side, depth + 1));
    return left === undefined || right === undefined ? undefined : OPERATORS[node.operator]?.(left, right);
  }
  if (node.kind !== 'name') return undefined;
  const meaning = bound?.typed.get(node)?.meaning;
  const [entity] = meaning?.kind === 'local' ? [] : program.names.resolve(node.name, scope).entities;
  if (entity?.kind === 'enumerator') return entity.value;
  const isLocal = meaning?.kind === 'local' && meaning.local.role !== 'parameter';
  const variable = isLocal ? meaning.local.variable : entity?.kind === 'global' ? entity.variable : undefined;
  const [value] = variable && isConstant(variable) ? initialValues(variable) : [];
  return value && valueIn(program, entity?.kind === 'global' ? entity.scope : scope, bound, value, depth + 1);
}

export function constantValue(program: Program, bound: BoundFunction, expression: Expression): number | undefined {
  return valueIn(program, program.scopeOf(bound.fn), bound, expression, 0);
}

/** At least this many: what is not known counts as one. */
function bytesOf(program: Program, type: Type, depth = 0): number {
  if (type.kind === 'scalar') return SCALAR_BYTES.find(([name]) => name.test(type.name))?.[1] ?? 4;
  if (type.kind === 'array') return bytesOf(program, type.of, depth);
  if (type.kind !== 'class' || depth > MAX_DEPTH) return type.kind === 'pointer' ? POINTER_BYTES : 1;
  return allFieldsOf(program, type.info).reduce((sum, field) => {
    let count = 1;
    for (let part = field.variable.type; part.kind === 'array'; part = part.of) {
      count *= (part.size && valueIn(program, field.owner.scope, undefined, part.size, 0)) ?? 1;
    }
    return sum + count * bytesOf(program, program.fieldType(field), depth + 1);
  }, 0);
}

/** How many bytes the `new` is known to allocate, at least. */
export function allocatedBytes(program: Program, bound: BoundFunction, allocation: ExpressionOf<'new'>): number {
  const element = program.names.completed(pointeeOf(bound.typed.get(allocation)?.type ?? UNKNOWN) ?? UNKNOWN, bound.fn.scope.file);
  return ((allocation.size && constantValue(program, bound, allocation.size)) ?? 1) * bytesOf(program, element);
}
