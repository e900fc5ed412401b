/** The places in a body where a smart pointer takes a raw pointer. */
import type { BoundFunction, Local, Receiver } from '../../program/bound';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { decayed, type SmartType, type Type } from '../../program/types';
import type { Arguments, Expression, Span, TypeSyntax, Variable } from '../../syntax/tree';

export type AdoptionForm =
  | { kind: 'variable'; variable: Variable; local: Local; args: Arguments }
  | { kind: 'initializer'; field: FieldInfo; args: Arguments }
  | { kind: 'temporary'; expression: Expression & { kind: 'call' }; args: Arguments }
  | { kind: 'cast'; expression: Expression; type: TypeSyntax }
  | { kind: 'reset'; expression: Expression & { kind: 'call' }; receiver: Receiver; args: Arguments }
  | { kind: 'emplace'; expression: Expression & { kind: 'call' }; args: Arguments };

export type SmartAdoption = AdoptionForm & {
  /** The declarator, the initialiser or the expression. */
  span: Span;
  smart: SmartType;
  pointer: Expression;
  /** A deleter follows the pointer. */
  hasDeleter: boolean;
};

export function adoptionsIn(program: Program, bound: BoundFunction): SmartAdoption[] {
  const found: SmartAdoption[] = [];
  const add = (span: Span, smart: Type, [pointer, deleter]: readonly Expression[], form: AdoptionForm): void => {
    const given = pointer && bound.typed.get(pointer)?.type;
    if (smart.kind === 'smart' && given && decayed(given).kind === 'pointer') {
      found.push({ ...form, span, smart, pointer, hasDeleter: deleter !== undefined });
    }
  };
  for (const [initializer, target] of bound.initialized) {
    const { args } = initializer;
    if ('field' in target) {
      add(initializer, program.fieldType(target.field), args.items, { kind: 'initializer', field: target.field, args });
    }
  }
  for (const local of bound.locals) {
    const { variable } = local;
    if (variable?.initializer?.style !== 'arguments') continue;
    const { args } = variable.initializer;
    add(variable, local.type, args.items, { kind: 'variable', variable, local, args });
  }
  for (const [expression, { type, call }] of bound.typed) {
    if (expression.kind === 'cast') add(expression, type, [expression.operand], { kind: 'cast', expression, type: expression.type });
    if (expression.kind !== 'call' || !call) continue;
    const { args } = expression;
    if (call.kind === 'construct') {
      add(expression, call.type, args.items, { kind: 'temporary', expression, args });
    } else if (call.kind === 'smart' && call.role === 'reset') {
      add(expression, call.type, args.items, { kind: 'reset', expression, receiver: call.receiver, args });
    } else if (call.kind === 'container' && call.role === 'emplace-append') {
      add(expression, call.type.element, args.items, { kind: 'emplace', expression, args });
    }
  }
  return found;
}

/** Whether it is a smart pointer of the standard library that frees with `delete`. */
export function hasDefaultDeleter({ hasDeleter, smart }: SmartAdoption): boolean {
  return !hasDeleter && smart.origin === 'std' && !smart.deleter;
}
