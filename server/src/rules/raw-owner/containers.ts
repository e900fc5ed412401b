/** Containers of owning pointers, as locals and as private members. */
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Statement } from '../../syntax/tree';
import type { Context } from '../rule';
import { elementOwnerOf, holdsRawPointers, type ElementOwner } from './element-owner';
import { mayOutlast, placementOf, type Placement } from './local-owner';
import { fieldUses, isChangeable, isLinked, isSameField, scenesNaming } from './member-owner';
import { holdsNode, initialValues, type Scene } from './scene';

export interface OwningContainer extends ElementOwner {
  /** Every element is deleted before the container goes. */
  isReleased: boolean;
}

/** Whether every run of the statements reaches one of the sweeps, and adds nothing afterwards. */
function endsInSweep({ sweeps, added, uses }: ElementOwner, scene: Scene, statements: readonly Statement[]): boolean {
  const index = statements.findLastIndex((statement) => sweeps.some(({ loop }) => loop === statement));
  const sweep = statements[index];
  const additions = [...added, ...uses.flatMap((use) => (use.kind === 'assign' && use.source.kind !== 'null' ? use.source : []))];
  const leaves = (statement: Statement): boolean =>
    holdsNode(
      statement,
      (node) =>
        node.kind === 'return' ||
        node.kind === 'goto' ||
        ((node.kind === 'break' || node.kind === 'continue') &&
          !scene.parents.ancestors(node).some((outer) => 'body' in outer && outer.start >= statement.start)),
    );
  return (
    sweep !== undefined &&
    !statements.slice(0, index).some(leaves) &&
    additions.every((source) => source.scene.bound !== scene.bound || source.value.start < sweep.start)
  );
}

export function localContainerOf(scene: Scene, local: Local): (OwningContainer & Placement) | undefined {
  const { type } = local;
  const placement = holdsRawPointers(type) ? placementOf(scene, local) : undefined;
  if (!holdsRawPointers(type) || !placement || initialValues(placement.variable).length > 0 || placement.declaration.variables.length > 1) {
    return undefined;
  }
  const owner = elementOwnerOf(
    type,
    local.uses.map((node) => ({ scene, node })),
  );
  if (!owner) return undefined;
  const isReleased = endsInSweep(owner, scene, placement.rest);
  const scope = owner.dropsElements ? undefined : placement.block;
  const outlasts = (): boolean =>
    owner.uses.some(({ kind, node }) => (kind === 'access' || kind === 'read') && mayOutlast(scene, node, scope));
  return (isReleased && !owner.dropsElements) || (!owner.isShared && !outlasts()) ? { ...placement, ...owner, isReleased } : undefined;
}

/** `functions` are all that may name the member. */
export function memberContainerOf(
  context: Context,
  field: FieldInfo,
  functions: readonly FunctionInfo[],
): (OwningContainer & { scenes: Scene[] }) | undefined {
  const { program, engine } = context;
  const type = program.fieldType(field);
  if (!holdsRawPointers(type) || !isChangeable(field) || initialValues(field.variable).length > 0) return undefined;
  const scenes = scenesNaming(context, functions, field);
  const isFilled = scenes?.some(({ bound }) =>
    [...bound.initialized].some(([{ args }, target]) => 'field' in target && isSameField(target.field, field) && args.items.length > 0),
  );
  const owner =
    scenes && !isFilled
      ? elementOwnerOf(
          type,
          scenes.flatMap((scene) => fieldUses(scene, field).map((node) => ({ scene, node }))),
        )
      : undefined;
  if (!scenes || !owner || isLinked(program, owner.target.pointee, field.owner)) return undefined;
  if (owner.uses.some(({ kind, scene }) => kind === 'delete' && scene.bound.fn.declaration.isConst)) return undefined;
  const isSwept = scenes.some(
    (scene) =>
      roleOf(program, scene.bound.fn) === 'destructor' &&
      scene.bound.owner === field.owner &&
      endsInSweep(owner, scene, scene.bound.content.block.statements),
  );
  if (isSwept || owner.isShared) return isSwept ? { ...owner, scenes, isReleased: true } : undefined;
  const isReleased =
    owner.sweeps.length > 0 && engine.classFactsOf(field.owner).members.some((facts) => facts.field === field && facts.elementRelease);
  return { ...owner, scenes, isReleased };
}
