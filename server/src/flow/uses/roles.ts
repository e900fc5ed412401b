/** The role that a node gives to each expression directly in it. */
import type { BoundFunction, Call, Lambda } from '../../program/bound';
import { constructorsOf } from '../../program/classes';
import { asMemberOf } from '../../program/names';
import { chooseOverload } from '../../program/overloads';
import type { Program } from '../../program/program';
import { UNKNOWN, withoutReference, type Type } from '../../program/types';
import type { Expression, MemberInitializer, Statement, Variable, Variables } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { Destination, ExpressionOf, UseRole } from './use';

type Passing = Extract<UseRole, { kind: 'passed' }>;

const NOT_UNDERSTOOD: UseRole = { kind: 'unknown' };
const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

/** With no cast: a smart pointer takes `0` or `nullptr`, but not `(T*)0`. */
export function isBareNull(expression: Expression): boolean {
  const value = withoutParentheses(expression);
  return value.kind === 'literal' && (value.of === 'null' || (value.of === 'number' && value.value === 0));
}

export function initialValues({ initializer }: Variable): Expression[] {
  return !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
}

export class Roles {
  constructor(
    private readonly program: Program,
    private readonly bound: BoundFunction,
  ) {}

  inInitializer(initializer: MemberInitializer, value: Expression): UseRole {
    const target = this.bound.initialized.get(initializer);
    if (!target) return NOT_UNDERSTOOD;
    const [type, field] = 'field' in target ? [this.program.fieldType(target.field), target.field] : [target.type, undefined];
    return this.inConstruction(type, initializer.args.items, value, { into: { kind: 'initializer', field } });
  }

  inStatement(statement: Statement, value: Expression, lambda: Lambda | undefined, isInHead: boolean): UseRole {
    switch (statement.kind) {
      case 'expression':
        return { kind: 'discarded', isStatement: !isInHead };
      case 'if':
      case 'while':
      case 'do':
      case 'for':
        return statement.condition === value ? { kind: 'tested' } : { kind: 'discarded', isStatement: false };
      case 'range-for':
        return statement.range === value ? { kind: 'iterated', by: statement } : NOT_UNDERSTOOD;
      case 'return':
        return { kind: 'returned', to: lambda ? (this.bound.lambdas.get(lambda)?.returns ?? UNKNOWN) : this.bound.returns };
      case 'variables':
        return this.inVariables(statement, value);
      default:
        return NOT_UNDERSTOOD;
    }
  }

  /** `role` is that of `by` itself. */
  inExpression(by: Expression, role: UseRole, value: Expression): UseRole {
    switch (by.kind) {
      case 'member':
        return { kind: by.arrow ? 'arrow' : 'dot', by, call: role.kind === 'called' && role.by.kind === 'call' ? role.by : undefined };
      case 'index':
        return by.object === value ? { kind: 'index', by } : this.inCall(by, value);
      case 'unary':
        return inUnary(by);
      case 'update':
        return { kind: 'stepped', by };
      case 'binary':
        return this.inBinary(by, value);
      case 'assign':
        return this.inAssignment(by, value);
      case 'conditional':
        return by.condition === value ? { kind: 'tested' } : { kind: 'derived', by };
      case 'cast':
        return this.typeOf(by).kind === 'void' ? { kind: 'discarded', isStatement: false } : { kind: 'derived', by };
      case 'list':
        return { kind: 'derived', by };
      case 'call':
        return by.callee === value ? { kind: 'called', by } : this.inCall(by, value);
      case 'new':
        return this.inNew(by, value);
      case 'delete':
        return { kind: 'deleted', by };
      case 'lambda':
        return { kind: 'captured' };
      case 'throw':
        return { kind: 'thrown' };
      case 'unevaluated':
        return { kind: 'unevaluated' };
      default:
        return NOT_UNDERSTOOD;
    }
  }

  private typeOf(expression: Expression): Type {
    return this.bound.typed.get(expression)?.type ?? UNKNOWN;
  }

  private inVariables({ variables }: Variables, value: Expression): UseRole {
    const variable = variables.find((each) => initialValues(each).includes(value));
    const local = variable && this.bound.declared.get(variable);
    if (!local) return NOT_UNDERSTOOD;
    const into: Destination = { kind: 'variable', local };
    return variable.initializer?.style === 'equals'
      ? { kind: 'copied', to: local.type, into }
      : this.inConstruction(local.type, initialValues(variable), value, { into });
  }

  private inBinary(by: ExpressionOf<'binary'>, value: Expression): UseRole {
    const { operator } = by;
    const other = by.left === value ? by.right : by.left;
    if (operator === '&&' || operator === '||') return { kind: 'tested' };
    if (operator === ',') return by.left === value ? { kind: 'discarded', isStatement: false } : NOT_UNDERSTOOD;
    if ((operator === '==' || operator === '!=') && isBareNull(other)) return { kind: 'tested', by, against: other };
    if (COMPARISONS.has(operator)) return { kind: 'compared', by, other };
    return this.bound.typed.get(by)?.call ? this.inCall(by, value) : { kind: 'derived', by };
  }

  private inAssignment(by: ExpressionOf<'assign'>, value: Expression): UseRole {
    if (by.target === value) return by.operator === '=' ? { kind: 'assigned', by } : { kind: 'stepped', by };
    return by.operator === '=' ? { kind: 'copied', to: this.typeOf(by.target), into: { kind: 'assignment', by } } : this.inCall(by, value);
  }

  private inNew(by: ExpressionOf<'new'>, value: Expression): UseRole {
    const [type, items] = [this.typeOf(by), by.args?.items ?? []];
    if (by.isArray || type.kind !== 'pointer' || !items.includes(value)) return NOT_UNDERSTOOD;
    return this.inConstruction(this.program.names.completed(type.to, this.bound.fn.scope.file), items, value, { by });
  }

  private inCall(by: Expression, value: Expression): UseRole {
    const call = this.bound.typed.get(by)?.call;
    if (!call) return NOT_UNDERSTOOD;
    const index = call.args.findIndex((argument) => withoutParentheses(argument) === withoutParentheses(value));
    if (index < 0) return NOT_UNDERSTOOD;
    const passed: Passing = { kind: 'passed', by, call, index, count: call.args.length };
    switch (call.kind) {
      case 'move':
        return { kind: 'moved', by };
      case 'construct':
        return this.inConstruction(call.type, call.args, value, { by, call });
      case 'make':
        return this.inConstruction(call.type.to, call.args, value, { by, call });
      case 'function':
        return { ...passed, fn: call.fn, to: known(this.program.signatureOf(call.fn).parameters[index]) };
      case 'container':
        return { ...passed, to: call.role === 'append' ? call.type.element : undefined };
      default:
        return call.kind === 'external' && call.name === 'assert' ? { kind: 'tested' } : passed;
    }
  }

  private inConstruction(
    type: Type,
    args: readonly Expression[],
    value: Expression,
    where: { by?: Expression; call?: Call; into?: Destination },
  ): UseRole {
    const index = args.indexOf(value);
    const passed: Passing = { ...where, kind: 'passed', constructs: type, index, count: args.length };
    const given = this.typeOf(value);
    const isCopy = type.kind !== 'class' || (given.kind === 'class' && this.program.names.inherits(given.info, type.info));
    if (isCopy && args.length === 1 && type.kind !== 'unknown') {
      return where.into ? { kind: 'copied', to: type, into: where.into } : { ...passed, to: type };
    }
    if (type.kind !== 'class') return passed;
    const typed = args.flatMap((item) => this.bound.typed.get(item) ?? []);
    const fn = chooseOverload(this.program, constructorsOf(type.info), typed, type);
    const parameter = fn && this.program.signatureOf(fn).parameters[index];
    return { ...passed, fn, to: parameter && known(asMemberOf(parameter, type)) };
  }
}

function known(type: Type | undefined): Type | undefined {
  return type && withoutReference(type).kind !== 'unknown' ? type : undefined;
}

function inUnary(by: ExpressionOf<'unary'>): UseRole {
  if (by.operator === '!') return { kind: 'tested', by };
  return by.operator === '*' ? { kind: 'star', by } : by.operator === '&' ? { kind: 'address', by } : NOT_UNDERSTOOD;
}
