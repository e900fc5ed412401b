import { assignedPlace, mayWrite } from '../../flow/uses/use';
import { roleOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { expressionsIn, fieldOf, localOf, useOf, type Site } from '../../rules/advice/site';
import { constantValue } from '../../rules/advice/sizes';
import type { Expression } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { referencesToField, type Reference } from '../code/references';
import { writesTo } from '../code/scopes';

/** Whether the member changes only in constructors, and where `sized` is given a new array. */
function isFixed(site: Site, field: FieldInfo, sized: FieldInfo): boolean {
  const isSettled = ({ site: user, expression }: Reference): boolean => {
    const use = useOf(user, expression);
    const isSwapped = use.kind === 'passed' && user.uses.ofField(sized).some(({ kind }) => kind === 'passed');
    return (
      !mayWrite(use) ||
      isSwapped ||
      roleOf(user.program, user.bound.fn) === 'constructor' ||
      user.uses.ofField(sized).some(({ kind }) => kind === 'assigned')
    );
  };
  return field.owner === sized.owner && referencesToField(site, field)?.uses.every(isSettled) === true;
}

/** The members in which the function keeps this local. */
function keepersOf(site: Site, name: Expression): FieldInfo[] {
  const local = localOf(site, name);
  const uses = local && writesTo(site, local).length === 0 ? site.uses.ofLocal(local) : [];
  return uses.flatMap(
    (use) => (use.kind === 'copied' && use.into.kind === 'initializer' ? use.into.field : fieldOf(site, assignedPlace(use))) ?? [],
  );
}

/** A size of the array `sized`, spelled with members so that it holds for as long as the array does. `prefix` goes before each member. */
export function memberSize(site: Site, size: Expression, sized: FieldInfo, prefix = ''): string | undefined {
  if (size.inMacro) return constantValue(site.program, site.bound, size) === undefined ? undefined : textOf(size);
  let text = textOf(size);
  const parts = expressionsIn(site, size).filter((node) => useOf(site, node).kind !== 'arrow' && useOf(site, node).kind !== 'dot');
  for (const node of parts.reverse()) {
    const isConstant = !localOf(site, node) && constantValue(site.program, site.bound, node) !== undefined;
    if (isConstant || ['literal', 'binary', 'parenthesized'].includes(node.kind)) continue;
    const field = [fieldOf(site, node) ?? [], keepersOf(site, node)].flat().find((each) => isFixed(site, each, sized));
    if (!field || node.inMacro) return undefined;
    text = text.slice(0, node.start - size.start) + prefix + field.name + text.slice(node.end - size.start);
  }
  return text;
}
