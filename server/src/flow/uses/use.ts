/** What the code around an expression does with it. */
import type { Call, Lambda, Local } from '../../program/bound';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Expression, Statement } from '../../syntax/tree';

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };
export type LoopStatement = Statement & { kind: 'for' | 'while' | 'do' | 'range-for' };

/** What a value initialises or is assigned to. A base class has no `field`. */
export type Destination =
  { kind: 'variable'; local: Local } | { kind: 'initializer'; field?: FieldInfo } | { kind: 'assignment'; by: ExpressionOf<'assign'> };

/** `by` is the expression that does it. */
export type UseRole =
  /** `x->m` and `x.m`. For `x.m(...)`, `call` is the call. */
  | { kind: 'arrow' | 'dot'; by: ExpressionOf<'member'>; call?: ExpressionOf<'call'> }
  | { kind: 'star' | 'address' | 'deleted' | 'moved' | 'called'; by: Expression }
  | { kind: 'index'; by: ExpressionOf<'index'> }
  /** As a condition, under `!`, or compared with the null literal `against`. */
  | { kind: 'tested'; by?: Expression; against?: Expression }
  | { kind: 'compared'; by: ExpressionOf<'binary'>; other: Expression }
  | { kind: 'assigned'; by: ExpressionOf<'assign'> }
  /** `++x` or `x += n`. */
  | { kind: 'stepped'; by: Expression }
  /** The value goes on as that of a cast, a sum, a choice or a list. */
  | { kind: 'derived'; by: Expression }
  /** `to` may be a reference. */
  | { kind: 'copied'; to: Type; into: Destination }
  /**
   * Argument `index` of `count`, to `call` or to a constructor of `constructs`; `into` is what that constructs, where it has a name.
   * `fn` and `to`, the parameter's type, are set where they are known.
   */
  | {
      kind: 'passed';
      index: number;
      count: number;
      by?: Expression;
      call?: Call;
      constructs?: Type;
      into?: Destination;
      fn?: FunctionInfo;
      to?: Type;
    }
  | { kind: 'returned'; to: Type }
  | { kind: 'iterated'; by: Statement & { kind: 'range-for' } }
  /** `isStatement` where it is a whole statement, and no part of a branch's or a loop's head. */
  | { kind: 'discarded'; isStatement: boolean }
  /** `captured` initialises a lambda's capture. `unknown` is all that is not understood. */
  | { kind: 'captured' | 'thrown' | 'unevaluated' | 'unknown' };

/** Where in its function a node stands. */
export interface Whereabouts {
  /** The innermost ones. A constructor's initialiser is in no statement. */
  statement?: Statement;
  loop?: LoopStatement;
  lambda?: Lambda;
}

type WithKind<Role, Kind> = Role extends { kind: infer Own } ? (Kind extends Own ? Role & { kind: Kind } : never) : never;

export type Use<Kind extends UseRole['kind'] = UseRole['kind']> = WithKind<UseRole, Kind> &
  Whereabouts & {
    node: Expression;
    /** The node with the parentheses around it. */
    outer: Expression;
    /** The full expression that it is part of. */
    root: Expression;
    /** The full expression may run without it: it is in an arm of `?:`, to the right of `&&` or `||`, or under `sizeof`. */
    isConditional: boolean;
  };

/** The type of what receives the value, where that is known. It may be a reference. */
export function receivingType(use: Use): Type | undefined {
  return use.kind === 'copied' || use.kind === 'passed' || use.kind === 'returned' ? use.to : undefined;
}

/** The local that the value initialises alone. */
export function initialisedLocal(use: Use): Local | undefined {
  return use.kind === 'copied' && use.into.kind === 'variable' ? use.into.local : undefined;
}

/** The expression that the value is assigned to. */
export function assignedPlace(use: Use): Expression | undefined {
  return use.kind === 'copied' && use.into.kind === 'assignment' ? use.into.by.target : undefined;
}

export function isReadThrough(use: Use): use is Use<'arrow' | 'star' | 'index'> {
  return use.kind === 'arrow' || use.kind === 'star' || use.kind === 'index';
}

/** The expression whose value may come from the used one: the access, the call, the cast or the sum. */
export function wholeOfUse(use: Use): Expression | undefined {
  if (use.kind === 'arrow' || use.kind === 'dot') return use.call ?? use.by;
  const goesOn = ['star', 'index', 'address', 'derived', 'passed', 'moved', 'called'].includes(use.kind);
  return goesOn && use.kind !== 'iterated' && 'by' in use ? use.by : undefined;
}

/** Whether the value goes on to something whose type is not known. */
export function isOpenEnded(use: Use): boolean {
  return use.kind === 'passed' ? !use.to : ['unknown', 'derived', 'stepped', 'thrown', 'captured', 'called'].includes(use.kind);
}

/** Whether the use may give the place another value, also through its address, a reference or `>>`. */
export function mayWrite(use: Use): boolean {
  const to = receivingType(use);
  const isExtracted = 'by' in use && use.by?.kind === 'binary' && use.by.operator === '>>' && use.kind === 'passed';
  return (
    use.kind === 'assigned' || use.kind === 'stepped' || use.kind === 'address' || isExtracted || (to?.kind === 'reference' && !to.toConst)
  );
}
