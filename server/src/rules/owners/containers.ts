/** Containers of owning pointers, as locals and as members. */
import { initialValues } from '../../flow/uses/roles';
import { isSameField } from '../../flow/uses/table';
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { useOf, type Site } from '../advice/site';
import type { Context } from '../rule';
import { elementOwnerOf, holdsRawPointers, type ElementOwner } from './element-owner';
import { mayOutlast, placementOf, type Placement } from './local-owner';
import { fieldUses, isChangeable, isLinked, sitesNaming } from './member-owner';
import { wholeRunOf, type Lifetime } from './tenure';

export interface OwningContainer extends ElementOwner {
  /** Every element is deleted before the container goes. */
  isReleased: boolean;
}

/** Whether every path from the start, or from an addition, meets a sweep before the lifetime ends. */
function endsInSweep({ sweeps, added, uses }: ElementOwner, site: Site, { order, start, ends }: Lifetime): boolean {
  const additions = [...added, ...uses.flatMap((use) => (use.kind === 'assign' && use.source.kind !== 'null' ? use.source : []))];
  const starts = additions.flatMap((each) => (each.site.bound === site.bound ? (order.pointOf(useOf(site, each.value)) ?? []) : []));
  const swept = sweeps.flatMap(({ loop }) => order.startOfStatement(loop) ?? []);
  const unswept = order.after([start, ...starts], new Set([...swept, ...ends]));
  return swept.length > 0 && !ends.some((end) => end.step?.op !== 'throw' && unswept.has(end));
}

export function localContainerOf(site: Site, local: Local): (OwningContainer & Placement) | undefined {
  const { type } = local;
  const placement = holdsRawPointers(type) ? placementOf(site, local) : undefined;
  if (!holdsRawPointers(type) || !placement || initialValues(placement.variable).length > 0 || placement.declaration.variables.length > 1) {
    return undefined;
  }
  const owner = elementOwnerOf(
    type,
    local.uses.map((node) => ({ site, node })),
  );
  if (!owner) return undefined;
  const isReleased = endsInSweep(owner, site, placement.lifetime);
  const scope = owner.dropsElements ? undefined : placement.block;
  const outlasts = (): boolean =>
    owner.uses.some(({ kind, node }) => (kind === 'access' || kind === 'read') && mayOutlast(site, node, scope));
  return (isReleased && !owner.dropsElements) || (!owner.isShared && !outlasts()) ? { ...placement, ...owner, isReleased } : undefined;
}

/** `functions` are all that may name the member. */
export function memberContainerOf(
  context: Context,
  field: FieldInfo,
  functions: readonly FunctionInfo[],
): (OwningContainer & { sites: Site[] }) | undefined {
  const { program, engine } = context;
  const type = program.fieldType(field);
  if (!holdsRawPointers(type) || !isChangeable(field) || initialValues(field.variable).length > 0) return undefined;
  const sites = sitesNaming(context, functions, field);
  const isFilled = sites?.some(({ bound }) =>
    [...bound.initialized].some(([{ args }, target]) => 'field' in target && isSameField(target.field, field) && args.items.length > 0),
  );
  const owner =
    sites && !isFilled
      ? elementOwnerOf(
          type,
          sites.flatMap((site) => fieldUses(site, field).map((node) => ({ site, node }))),
        )
      : undefined;
  if (!sites || !owner || isLinked(program, owner.target.pointee, field.owner)) return undefined;
  if (owner.uses.some(({ kind, site }) => kind === 'delete' && site.bound.fn.declaration.isConst)) return undefined;
  const isSwept = sites.some(
    (site) =>
      roleOf(program, site.bound.fn) === 'destructor' && site.bound.owner === field.owner && endsInSweep(owner, site, wholeRunOf(site)),
  );
  if (isSwept || owner.isShared) return isSwept ? { ...owner, sites, isReleased: true } : undefined;
  const isReleased =
    owner.sweeps.length > 0 && engine.classFactsOf(field.owner).members.some((facts) => facts.field === field && facts.elementRelease);
  return { ...owner, sites, isReleased };
}
