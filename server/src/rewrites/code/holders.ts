/** The variable or member that keeps a pointer, with all of its uses. */
import type { Place } from '../../engine/facts';
import type { Local } from '../../program/bound';
import type { FieldInfo, Scope } from '../../program/symbols';
import type { Type } from '../../program/types';
import { adoptionsIn, type SmartAdoption } from '../../rules/advice/adoptions';
import { fieldOf, localOf, useOf, type Site } from '../../rules/advice/site';
import { fateOf } from '../../rules/owners/takers';
import type { Expression, Variable } from '../../syntax/tree';
import { encloses, withoutCasts } from '../../syntax/walk';
import { referencesToField, referencesToLocal, type Reference, type References } from './references';

export interface HoldingVariable extends References {
  variable: Variable;
  type: Type;
  scope: Scope;
  local?: Local;
  /** Its type is written for it alone: no other declarator shares it, and no caller depends on it. */
  hasOwnType: boolean;
}

export function localHolder(site: Site, local: Local | undefined): HoldingVariable | undefined {
  const references = local && referencesToLocal(site, local);
  if (!references || !local.variable) return undefined;
  const hasOwnType = site.uses.declarationOf(local)?.declaration.variables.length === 1 && local.type.kind !== 'reference';
  return { ...references, variable: local.variable, type: local.type, scope: site.program.scopeOf(site.bound.fn), local, hasOwnType };
}

export function holdingField(site: Site, field: FieldInfo | undefined): HoldingVariable | undefined {
  const references = field && referencesToField(site, field);
  if (!references) return undefined;
  const hasOwnType = !field.owner.fields.some(
    ({ variable }) => variable !== field.variable && variable.type.start === field.variable.type.start,
  );
  return { ...references, variable: field.variable, type: site.program.fieldType(field), scope: field.owner.scope, hasOwnType };
}

export function holderNamed(site: Site, expression: Expression): HoldingVariable | undefined {
  return localHolder(site, localOf(site, expression)) ?? holdingField(site, fieldOf(site, expression));
}

/** What the value directly initialises or is assigned to. */
export function holderOfValue(site: Site, value: Expression): HoldingVariable | undefined {
  const use = useOf(site, value);
  const into = 'into' in use ? use.into : undefined;
  if (into?.kind === 'assignment') return holderNamed(site, into.by.target);
  return into?.kind === 'variable' ? localHolder(site, into.local) : holdingField(site, into?.field);
}

export function holderOfAdoption(site: Site, adoption: SmartAdoption): HoldingVariable | undefined {
  switch (adoption.kind) {
    case 'variable':
      return localHolder(site, adoption.local);
    case 'initializer':
      return holdingField(site, adoption.field);
    case 'reset':
      return adoption.receiver.object && !adoption.receiver.arrow ? holderNamed(site, adoption.receiver.object) : undefined;
    case 'temporary':
    case 'cast':
      return holderOfValue(site, adoption.expression);
    case 'emplace':
      return undefined;
  }
}

/** Every value that the holder is given, `reset` included. A member's default value is not among them. */
export function valuesOf(
  site: Site,
  { variable, local, uses, initializers }: References & Partial<Pick<HoldingVariable, 'variable' | 'local'>>,
): Reference[] {
  const initializer = variable?.initializer;
  const first = !local || !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items.slice(0, 1);
  return [
    ...first.map((expression) => ({ site, expression })),
    ...initializers.flatMap((each) => each.initializer.args.items.slice(0, 1).map((expression) => ({ site: each.site, expression }))),
    ...uses.flatMap((each) => {
      const use = useOf(each.site, each.expression);
      const isReset = use.kind === 'dot' && use.by.name.parts[0]?.text === 'reset';
      const value = use.kind === 'assigned' ? use.by.value : isReset ? use.call?.args.items[0] : undefined;
      return value ? [{ site: each.site, expression: value }] : [];
    }),
  ];
}

/** The adoption that a fault's place stands for. */
export function adoptionAt(site: Site, { inner }: Place): SmartAdoption | undefined {
  const adoptions = adoptionsIn(site.program, site.bound);
  const within = adoptions.filter(({ span }) => encloses(inner, span));
  return (
    adoptions.find(({ span, pointer }) => span === inner || pointer === inner || withoutCasts(pointer) === inner) ??
    (within.length === 1 ? within[0] : adoptions.filter(({ span }) => encloses(span, inner)).sort((a, b) => b.span.start - a.span.start)[0])
  );
}

/** Whether the use hands a raw pointer to a function that is known only to borrow it. */
export function isLent(site: Site, expression: Expression): boolean {
  const use = useOf(site, expression);
  return use.kind === 'passed' && use.call?.kind !== 'container' && fateOf(site, use) === 'borrowed';
}
