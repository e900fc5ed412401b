/** The members through which a class holds a list or a tree, and the code by which its destructor frees that. */
import { headAmong } from '../../contracts/links';
import type { Fault } from '../../engine/facts';
import { allFieldsOf, roleOf } from '../../program/classes';
import { ownType } from '../../program/names';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import type { Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { lastPart } from '../../syntax/walk';
import { compoundName, faultOf, isNull, siteAt } from '../code/site';
import { declaredPointee, pointerSpelling } from '../ownership/declarations';
import { declarationOf } from '../ownership/member-class';
import type { Edits } from '../text/edits';
import { isNodePointer, leadsTo, listLinkOf, nodeClassOf, shapeOf, type Shape } from './shape';
import { initialiseLinks, isOpenTo, listLoop, teardownFunction } from './teardown';

export interface HeldStructure {
  shape: Shape;
  /** The member that owns the first node, or an array or a container of first nodes. */
  head: FieldInfo;
  /** The other members that point into the structure. */
  observers: FieldInfo[];
  /** The node's class as the head's declaration spells it. */
  type: string;
}

/** Whether some code reads what the member held before it was called. One that is always set first is only a scratch variable. */
function carriesState({ sites }: Shape, field: FieldInfo): boolean {
  return sites.some((site) => {
    const order = site.uses.orderIn();
    return order.isLiveAfter(order.entry, site.uses.ofField(field));
  });
}

/** The members that some function sets from, or to the same node as, this one. */
function membersSharing({ sites, info }: Shape, program: Program, field: FieldInfo): FieldInfo[] {
  const isSetIn = (site: Site, member: FieldInfo): boolean =>
    site.uses.ofField(member).some((use) => use.kind === 'assigned' && !isNull(use.by.value));
  return field.owner.fields.filter(
    (other) =>
      other === field ||
      (isNodePointer(program.fieldType(other), info) &&
        sites.some((site) =>
          [
            [field, other],
            [other, field],
          ].some(([set, read]) => set && read && isSetIn(site, set) && site.uses.ofField(read).length > 0),
        )),
  );
}

function spelledNode(head: FieldInfo): string | undefined {
  const { type } = head.variable;
  const declaration = declarationOf(head);
  if (type.kind !== 'named') return declaration && declaredPointee(declaration, head.variable)?.replace(/\s*\*$/, '');
  const element = lastPart(type.name).args?.at(-1);
  return element && pointerSpelling(element)?.pointee;
}

/** `field` is any member that points into the structure. */
export function structureBehind(context: Context, field: FieldInfo): HeldStructure | undefined {
  const { program } = context;
  const type = program.fieldType(field);
  const declared = nodeClassOf(type);
  const node = declared && program.names.completed(ownType(declared), field.owner.scope.file);
  const shape = node?.kind === 'class' && node.info !== field.owner ? shapeOf(context, node.info) : undefined;
  if (!shape || !isOpenTo(shape, field.owner)) return undefined;
  const members = isNodePointer(type, shape.info) ? membersSharing(shape, program, field) : [field];
  const lasting = members.filter((member) => carriesState(shape, member));
  const head = headAmong(program, lasting.length > 0 ? lasting : members);
  const spelled = head && spelledNode(head);
  return head && spelled ? { shape, head, observers: members.filter((member) => member !== head), type: spelled } : undefined;
}

/** The statements for the destructor, and the function that they call, if they need one. */
export function memberTeardown(
  edits: Edits,
  context: Context,
  { shape, head, type }: HeldStructure,
): { lines: string[]; helper: string[] } {
  const { program } = context;
  const { owner, name, variable } = head;
  const teardown = { edits, program, file: owner.scope.file, shape, type };
  const held = program.fieldType(head);
  const link = listLinkOf(program, shape);
  const isSingle = isNodePointer(held, shape.info);
  initialiseLinks(edits, context, shape);
  if (isSingle && shape.isPlain && link) return { lines: listLoop(teardown, name, link), helper: [] };
  // Several first nodes may be those of one graph.
  const isCareful = !shape.isPlain || !isSingle;
  const helperName = [isCareful ? 'freeNodes' : 'freeTree', compoundName('free', name)].find((each) => !owner.members.has(each));
  const isRange =
    (held.kind === 'array' && isNodePointer(held.of, shape.info)) || (held.kind === 'container' && isNodePointer(held.element, shape.info));
  if (!helperName || !(isSingle || isRange)) edits.refuse();
  const range = ['begin', 'end'].map((end) => `std::${end}(${name})`).join(', ');
  return {
    lines: [`${helperName}(${!isCareful ? name : `{${isSingle ? name : range}}`});`],
    helper: teardownFunction(teardown, helperName ?? '', isCareful, variable.start),
  };
}

/** The members through which the leaked nodes may have been held: the one that is named, or those of the object that lost them. */
function membersLosing(context: Context, { field, losses, allocation: { type } }: Fault<'leak'>): FieldInfo[] {
  const losers = losses.flatMap(({ local, place, cause }) => {
    const site = cause === 'free' ? siteAt(context, place.inner) : undefined;
    const destroyed = site && roleOf(site.program, site.bound.fn) === 'destructor' ? site.bound.owner : undefined;
    return destroyed ?? (cause !== 'overwrite' && local?.type.kind === 'class' ? local.type.info : []);
  });
  const leadsToNode = (member: FieldInfo): boolean =>
    type.kind === 'class' && member.owner !== type.info && leadsTo(context.program.fieldType(member), type.info);
  return [field ?? [], losers.flatMap((info) => allFieldsOf(context.program, info))].flat().filter(leadsToNode);
}

/** The list or tree that a finding says its class does not free. */
export function unfreedStructure(finding: Finding, context: Context): HeldStructure | undefined {
  const leak = faultOf(finding, 'leak');
  const field = leak ? membersLosing(context, leak)[0] : faultOf(finding, 'unreleased-member')?.field;
  return field && structureBehind(context, field);
}
