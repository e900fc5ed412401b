/** Which locals of a function lead to the nodes that it must free. */
import { initialValues } from '../../flow/uses/roles';
import { assignedPlace, initialisedLocal, mayWrite, receivingType, type Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { ClassInfo } from '../../program/symbols';
import { calleesOf, functionsRunBy } from '../../rules/advice/callees';
import { expressionsIn, localOf, type Site } from '../../rules/advice/site';
import type { Expression, Span } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { valuesOf } from '../code/holders';
import { freshKindOf } from '../code/releases';
import { scopeOf, writesTo } from '../code/scopes';
import { hasNodeInput, isNodePointer, leadsTo, nodeAllocations, type Shape } from './shape';
import { linkAt, linkStoresIn } from './stores';

/** Whether the call may make nodes, or move them from one owner to another. */
function mayRelink(site: Site, { info, owning }: Shape, call: Use): boolean {
  const { sites, unseen } = calleesOf(site, functionsRunBy(site, call));
  const setsLink = (callee: Site): boolean => callee.uses.all.some(({ kind, node }) => kind === 'assigned' && linkAt(callee, node, owning));
  return (
    unseen.length > 0 ||
    nodeAllocations(sites, info).length > 0 ||
    sites.some((callee) => setsLink(callee) || linkStoresIn(callee, info, owning).length > 0)
  );
}

/** Whether the local may be given a node that no other local leads to. The others are cursors. */
function mayGainNodes(site: Site, shape: Shape, local: Local): boolean {
  const values = valuesOf(site, {
    variable: local.variable,
    local,
    uses: local.uses.map((expression) => ({ site, expression })),
    initializers: [],
  });
  const isNew = (use: Use): boolean =>
    use.node.kind === 'new' || (use.node.kind === 'call' && (freshKindOf(site, use.node) === 'free' || mayRelink(site, shape, use)));
  const isRebound = (use: Use): boolean => use.kind !== 'assigned' && mayWrite(use);
  const takesNew = (value: Expression): boolean => {
    const source = localOf(site, value);
    const isSetLater = source !== undefined && source !== local && !encloses(local.variable ?? value, value);
    return site.uses.within(value).some(isNew) || (isSetLater && site.uses.declarationOf(source)?.loop !== undefined);
  };
  return values.some(({ expression }) => takesNew(expression)) || site.uses.ofLocal(local).some(isRebound);
}

/** The locals that may lead to the same nodes as this one, since a statement names them together. */
function entangledWith(site: Site, info: ClassInfo, local: Local): Local[] {
  const pointers = site.bound.locals.filter(({ type, role }) => role === 'variable' && isNodePointer(type, info));
  const rootsOf = (each: Local): Span[] => [
    ...site.uses.ofLocal(each).map(({ root }) => root),
    ...(each.variable ? initialValues(each.variable) : []),
  ];
  const group = new Set([local]);
  for (const member of group) {
    const shared = rootsOf(member);
    for (const other of pointers) if (rootsOf(other).some((root) => shared.includes(root))) group.add(other);
  }
  return pointers.filter((each) => group.has(each));
}

/** Whether the local keeps its first node for good, and gives it to another that then stands for it. */
function isSuperseded(site: Site, shape: Shape, local: Local, others: readonly Local[]): boolean {
  const uses = site.uses.ofLocal(local);
  const isSteady = writesTo(site, local).length === 0 && uses.every((use) => receivingType(use)?.kind !== 'reference');
  const isChild = shape.isPlain && uses.some((use) => [assignedPlace(use)].some((place) => place && linkAt(site, place, shape.owning)));
  const isHandedOn = uses.some((use) => others.some((other) => other === initialisedLocal(use)));
  return isSteady && (isChild || (isHandedOn && (shape.isPlain || shape.freesNodes)));
}

/** The locals from which all that `lost` leads to can be reached at the end; nothing where one of several may dangle. */
export function rootsFor(site: Site, shape: Shape, lost: Local): Local[] | undefined {
  const holders = entangledWith(site, shape.info, lost).filter(
    (local) => local.variable && scopeOf(site, local) === scopeOf(site, lost) && (local === lost || mayGainNodes(site, shape, local)),
  );
  const roots = holders.filter((local) => !isSuperseded(site, shape, local, holders));
  const isReadable = ({ type, variable }: Local): boolean =>
    type.kind === 'pointer' && !type.toConst && variable?.initializer !== undefined;
  const [only, second] = roots;
  return only && (second ? !shape.freesNodes && roots.every(isReadable) : true) ? roots : undefined;
}

/** Whether all the nodes that the function can reach are its own: none comes in, and none goes out. */
export function keepsNodesToItself(site: Site, { info, sites }: Shape): boolean {
  const { program, bound } = site;
  const isLasting = (user: Site, node: Expression): boolean => {
    const { meaning, type } = user.bound.typed.get(node) ?? {};
    return (
      type !== undefined &&
      leadsTo(type, info) &&
      (meaning?.kind === 'global' || (meaning?.kind === 'local' && meaning.local.role === 'static'))
    );
  };
  return (
    !hasNodeInput(program, bound.fn, info) &&
    !(holdsPointers(program, bound.returns) && (leadsTo(bound.returns, info) || bound.returns.kind === 'class')) &&
    !sites.some((user) => expressionsIn(user).some((node) => isLasting(user, node)))
  );
}
