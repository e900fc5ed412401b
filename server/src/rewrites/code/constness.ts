/** Whether an object may be changed, which the binder's types do not keep. */
import type { FunctionInfo } from '../../program/symbols';
import { fieldOf, localOf, useOf, type Site } from '../../rules/advice/site';
import type { Expression, TypeSyntax } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';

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
    return !deducesReference && !mayBeConst(site, variable?.type, fn) && local.lambda === useOf(site, expression).lambda;
  }
  if (expression.kind === 'this') return !fn.declaration.isConst;
  if (expression.kind === 'unary') return expression.operator === '*' && isMutable(site, expression.operand);
  if (expression.kind === 'index') return isMutable(site, expression.object);
  const field = fieldOf(site, expression);
  if (!field || mayBeConst(site, field.variable.type, fn)) return false;
  return expression.kind === 'member' ? isMutable(site, expression.object) : !fn.declaration.isConst;
}
