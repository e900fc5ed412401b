/** What the code around an expression does with it. */
import type { Call } from '../../program/bound';
import { constructorsOf } from '../../program/classes';
import { asMemberOf } from '../../program/names';
import { chooseOverload } from '../../program/overloads';
import type { FunctionInfo } from '../../program/symbols';
import { UNKNOWN, withoutReference, type Type } from '../../program/types';
import type { Expression, TypeSyntax } from '../../syntax/tree';
import { encloses, withoutParentheses } from '../../syntax/walk';
import { lambdaAround } from './order';
import { callOf, fieldOf, localOf, typeOf, type Site } from './site';

export type Use =
  /** `x->m`, `*x`, `x[i]` and `x.m`. For `x.m(...)`, `call` is the call. */
  | { kind: 'arrow' | 'dot'; node: Expression & { kind: 'member' }; call?: Expression & { kind: 'call' } }
  | { kind: 'star'; node: Expression }
  | { kind: 'index'; node: Expression & { kind: 'index' } }
  | { kind: 'assigned'; node: Expression & { kind: 'assign' } }
  | { kind: 'moved' | 'deleted'; node: Expression }
  | { kind: 'tested' | 'compared' | 'discarded' | 'iterated' | 'address' }
  /** It initialises, or is assigned to, something of type `to`, which may be a reference. */
  | { kind: 'flows'; to: Type; via: 'variable' | 'assignment' | 'return' | 'argument' | 'initializer'; call?: Call }
  | { kind: 'unknown'; call?: Call };

const UNKNOWN_USE: Use = { kind: 'unknown' };

function flowsIntoConstructor(
  site: Site,
  type: Type,
  args: readonly Expression[],
  argument: Expression,
  via: 'variable' | 'initializer' | 'argument',
): Use {
  const given = typeOf(site, argument);
  if (type.kind !== 'class' || (args.length === 1 && given.kind === 'class' && site.program.names.inherits(given.info, type.info))) {
    return args.length === 1 && type.kind !== 'unknown' ? { kind: 'flows', to: type, via } : UNKNOWN_USE;
  }
  const constructor = chooseOverload(
    site.program,
    constructorsOf(type.info),
    args.flatMap((item) => site.bound.typed.get(item) ?? []),
    type,
  );
  const parameter = constructor && site.program.signatureOf(constructor).parameters[args.indexOf(argument)];
  return parameter ? { kind: 'flows', to: asMemberOf(parameter, type), via: 'argument' } : UNKNOWN_USE;
}

function useAsArgument(site: Site, node: Expression & { kind: 'call' }, argument: Expression): Use {
  const call = callOf(site, node);
  switch (call?.kind) {
    case 'move':
      return { kind: 'moved', node };
    case 'construct':
      return flowsIntoConstructor(site, call.type, call.args, argument, 'argument');
    case 'make':
      return flowsIntoConstructor(site, call.type.to, call.args, argument, 'argument');
    case 'function': {
      const to = site.program.signatureOf(call.fn).parameters[call.args.indexOf(argument)];
      return to && withoutReference(to).kind !== 'unknown' ? { kind: 'flows', to, via: 'argument', call } : { kind: 'unknown', call };
    }
    case 'container':
      return call.role === 'append' ? { kind: 'flows', to: call.type.element, via: 'argument', call } : { kind: 'unknown', call };
    default:
      return { kind: 'unknown', call };
  }
}

export function useOf(site: Site, expression: Expression): Use {
  const { parents, bound } = site;
  const whole = parents.outermost(expression);
  const node = parents.of(whole);
  switch (node?.kind) {
    case undefined: {
      const [initializer, target] = [...bound.initialized].find(([{ args }]) => args.items.includes(whole)) ?? [];
      if (!initializer || !target) return UNKNOWN_USE;
      return flowsIntoConstructor(
        site,
        'field' in target ? site.program.fieldType(target.field) : target.type,
        initializer.args.items,
        whole,
        'initializer',
      );
    }
    case 'member': {
      const outer = parents.of(node);
      return { kind: node.arrow ? 'arrow' : 'dot', node, call: outer?.kind === 'call' && outer.callee === node ? outer : undefined };
    }
    case 'index':
      return node.object === whole ? { kind: 'index', node } : UNKNOWN_USE;
    case 'unary':
      return node.operator === '*'
        ? { kind: 'star', node }
        : { kind: node.operator === '!' ? 'tested' : node.operator === '&' ? 'address' : 'unknown' };
    case 'binary':
      return { kind: /^(&&|\|\|)$/.test(node.operator) ? 'tested' : /^[=!]=$/.test(node.operator) ? 'compared' : 'unknown' };
    case 'assign':
      if (node.operator !== '=') return UNKNOWN_USE;
      return node.target === whole ? { kind: 'assigned', node } : { kind: 'flows', to: typeOf(site, node.target), via: 'assignment' };
    case 'if':
    case 'while':
    case 'do':
    case 'for':
    case 'conditional':
      return { kind: node.condition === whole ? 'tested' : node.kind === 'for' ? 'discarded' : 'unknown' };
    case 'range-for':
      return { kind: 'iterated' };
    case 'expression':
      return { kind: 'discarded' };
    case 'delete':
      return { kind: 'deleted', node };
    case 'return': {
      const lambda = lambdaAround(site, node);
      return { kind: 'flows', to: lambda ? (bound.lambdas.get(lambda)?.returns ?? UNKNOWN) : bound.returns, via: 'return' };
    }
    case 'variables': {
      const variable = node.variables.find((candidate) => encloses(candidate, whole));
      const to = (variable && bound.declared.get(variable)?.type) ?? UNKNOWN;
      if (variable?.initializer?.style === 'arguments') {
        return flowsIntoConstructor(site, to, variable.initializer.args.items, whole, 'variable');
      }
      return variable?.initializer?.value === whole ? { kind: 'flows', to, via: 'variable' } : UNKNOWN_USE;
    }
    case 'call':
      return node.callee === whole ? UNKNOWN_USE : useAsArgument(site, node, whole);
    default:
      return UNKNOWN_USE;
  }
}

/** Whether the use hands a raw pointer to a function that is known only to borrow it. */
export function isLent(site: Site, expression: Expression): boolean {
  const use = useOf(site, expression);
  const call = use.kind === 'flows' || use.kind === 'unknown' ? use.call : undefined;
  if (call?.kind === 'external') return site.engine.externalEffect(call.name, site.bound.fn) === 'borrows';
  if (call?.kind !== 'function' || (use.kind === 'flows' && use.to.kind === 'reference')) return false;
  return (
    site.engine.summaryOf(call.fn, call.isVirtual)?.parameters[call.args.indexOf(site.parents.outermost(expression))]?.fate === 'borrows'
  );
}

/** Whether what is declared, or what it points or refers to, may be const. An alias may hide that, so its own text is searched too. */
function mayBeConst(site: Site, type: TypeSyntax | undefined, fn: FunctionInfo): boolean {
  if (!type || type.kind === 'decltype' || type.kind === 'unknown') return true;
  if ('isConst' in type && type.isConst) return true;
  if (type.kind === 'pointer' || type.kind === 'reference') return mayBeConst(site, type.to, fn);
  if (type.kind !== 'named') return type.kind === 'array' && mayBeConst(site, type.of, fn);
  const aliases = site.program.names.resolve(type.name, site.program.scopeOf(fn)).entities.filter((entity) => entity.kind === 'alias');
  return [type, ...aliases.map(({ declaration }) => declaration)].some(({ file, start, end }) =>
    /\bconst/.test(file.text.slice(start, end)),
  );
}

/** Whether the expression is known to be an object that may be changed. */
export function isMutable(site: Site, outer: Expression): boolean {
  const expression = withoutParentheses(outer);
  const { fn } = site.bound;
  const local = localOf(site, expression);
  if (local) {
    const { variable } = local;
    const deducesReference =
      (variable?.type.kind === 'reference' && variable.type.to.kind === 'auto') ||
      (variable?.type.kind === 'auto' && local.type.kind !== 'smart' && local.type.kind !== 'container');
    return !deducesReference && !mayBeConst(site, variable?.type, fn) && local.lambda === lambdaAround(site, expression);
  }
  if (expression.kind === 'this') return !fn.declaration.isConst;
  if (expression.kind === 'unary') return expression.operator === '*' && isMutable(site, expression.operand);
  if (expression.kind === 'index') return isMutable(site, expression.object);
  const field = fieldOf(site, expression);
  if (!field || mayBeConst(site, field.variable.type, fn)) return false;
  return expression.kind === 'member' ? isMutable(site, expression.object) : !fn.declaration.isConst;
}
