import { receivingType } from '../../flow/uses/use';
import { roleOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { expressionsIn, fieldOf, localOf, useOf, type Site } from '../../rules/advice/site';
import type { Expression } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { referencesToField } from './references';
import { writesTo } from './scopes';

/** Whether only constructors give the member a value. */
function isFixed(site: Site, field: FieldInfo): boolean {
  return (
    field.owner === site.bound.owner &&
    referencesToField(site, field)?.uses.every(({ site: user, expression }) => {
      const use = useOf(user, expression);
      const to = receivingType(use);
      const changes = ['assigned', 'stepped', 'address'].includes(use.kind) || (to?.kind === 'reference' && !to.toConst);
      return !changes || (use.kind === 'assigned' && roleOf(user.program, user.bound.fn) === 'constructor');
    }) === true
  );
}

/** The member in which a constructor keeps this parameter. */
function keeperOf(site: Site, name: Expression): FieldInfo | undefined {
  const parameter = localOf(site, name);
  if (parameter?.role !== 'parameter' || writesTo(site, parameter).length > 0) return undefined;
  for (const [{ args }, target] of site.bound.initialized) {
    if ('field' in target && args.items.length === 1 && localOf(site, args.items[0]) === parameter) return target.field;
  }
  const store = site.bound.content.block.statements
    .flatMap((statement) => (statement.kind === 'expression' ? [statement.expression] : []))
    .filter((expression) => expression.kind === 'assign')
    .find(({ operator, value }) => operator === '=' && localOf(site, value) === parameter);
  return store && fieldOf(site, store.target);
}

/** A size that a constructor computes, spelled with members so that it holds for the object's whole life. `prefix` goes before each member. */
export function memberSize(site: Site, size: Expression, prefix = ''): string | undefined {
  if (size.inMacro && size.kind !== 'literal') return undefined;
  let text = textOf(size);
  for (const node of expressionsIn(site, size).reverse()) {
    if (['literal', 'binary', 'parenthesized'].includes(node.kind) || site.bound.typed.get(node)?.meaning?.kind === 'constant') continue;
    const field = node.kind === 'name' && !node.inMacro ? (fieldOf(site, node) ?? keeperOf(site, node)) : undefined;
    if (!field || !isFixed(site, field)) return undefined;
    text = text.slice(0, node.start - size.start) + prefix + field.name + text.slice(node.end - size.start);
  }
  return text;
}
