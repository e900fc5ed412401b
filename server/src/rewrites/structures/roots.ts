/** Which locals of a function lead to the nodes that it must free. */
import { initialValues } from '../../flow/uses/roles';
import { initialisedLocal, mayWrite, receivingType, type Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { ClassInfo } from '../../program/symbols';
import { calleesOf, functionsRunBy } from '../../rules/advice/callees';
import { expressionsIn, localOf, type Site } from '../../rules/advice/site';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { waysOut } from '../code/exits';
import { valuesOf } from '../code/holders';
import { freshKindOf, releasesIn } from '../code/releases';
import { dominates, scopeOf, writesTo } from '../code/scopes';
import { hasNodeInput, isNodePointer, leadsTo, nodeAllocations, type Shape } from './shape';
import { baseOf, linkNamedBy, linkStoresIn } from './stores';

/** Whether the call may make nodes, or move them from one owner to another. */
function mayRelink(site: Site, { info, owning }: Shape, call: Use): boolean {
  const { sites, unseen } = calleesOf(site, functionsRunBy(site, call));
  const setsLink = (callee: Site): boolean =>
    callee.uses.all.some(({ kind, node }) => kind === 'assigned' && linkNamedBy(callee, node, owning));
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

/** Whether the statement stands directly in the local's block, with no way out of that before it. */
function isAtTopOf(site: Site, local: Local, statement: Statement | undefined): boolean {
  const scope = site.uses.declarationOf(local)?.scope;
  return (
    statement !== undefined &&
    scope?.kind === 'block' &&
    scope.statements.includes(statement) &&
    (waysOut(site, local) ?? []).every(({ at }) => dominates(site, statement, at))
  );
}

/** The loop that walks the local itself along the structure, after the last other value that it is given. */
export function walkOf(site: Site, { owning }: Shape, local: Local): Statement | undefined {
  const writes = site.uses.ofLocal(local).filter(mayWrite);
  const isStep = (use: Use): boolean =>
    use.kind === 'assigned' && linkNamedBy(site, use.by.value, owning) !== undefined && localOf(site, baseOf(use.by.value)) === local;
  const loop = writes.at(-1)?.loop;
  const isOnlyWalk =
    loop && writes.every((use) => (encloses(loop, use.node) ? isStep(use) : !isStep(use))) && !releasesIn(site, loop).length;
  return isOnlyWalk && isAtTopOf(site, local, loop) ? loop : undefined;
}

/** Whether the local keeps its first node for good, and gives it to another that then stands for it. */
function isSuperseded(site: Site, shape: Shape, local: Local, others: readonly Local[]): boolean {
  const uses = site.uses.ofLocal(local);
  const isSteady = writesTo(site, local).length === 0 && uses.every((use) => receivingType(use)?.kind !== 'reference');
  const isChild = shape.isPlain && linkStoresIn(site, shape.info, shape.owning).some(({ value }) => localOf(site, value) === local);
  const isHandedOn = uses.some((use) => others.some((other) => other === initialisedLocal(use) && !walkOf(site, shape, other)));
  return isSteady && (isChild || (isHandedOn && (shape.isPlain || shape.freesNodes)));
}

/** The locals from which all that `lost` leads to can be reached at the end; nothing where one of several may dangle. */
export function rootsFor(site: Site, shape: Shape, lost: Local): Local[] | undefined {
  const holders = entangledWith(site, shape.info, lost).filter(
    (local) => local.variable && scopeOf(site, local) === scopeOf(site, lost) && (local === lost || mayGainNodes(site, shape, local)),
  );
  const roots = holders.filter((local) => !isSuperseded(site, shape, local, holders));
  const isSet = (local: Local): boolean =>
    local.variable?.initializer !== undefined ||
    site.uses.ofLocal(local).some((use) => use.kind === 'assigned' && isAtTopOf(site, local, use.statement));
  const isReadable = (local: Local): boolean => local.type.kind === 'pointer' && !local.type.toConst && isSet(local);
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
