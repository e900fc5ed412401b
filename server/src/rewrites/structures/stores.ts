/** The places where a node is given to an owning link, and whether each leaves every node with one owner. */
import { initialValues } from '../../flow/uses/roles';
import { isSameField } from '../../flow/uses/table';
import { assignedPlace, initialisedLocal, type Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { constructorsOf, roleOf } from '../../program/classes';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import { callOf, fieldOf, localOf, siteOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Expression } from '../../syntax/tree';
import { withoutCasts, withoutParentheses } from '../../syntax/walk';
import { releasesIn } from '../code/releases';
import { mayPrecede, writesTo } from '../code/scopes';
import { sameCode } from '../code/site';
import { isNodePointer, nodeClassOf } from './shape';

export interface LinkStore {
  /** `node->next` or `node->children[i]`. For an argument of a node's constructor, the `new` expression. */
  target: Expression;
  value: Expression;
}

/** The link that the expression names, itself or by an element. */
export function linkNamedBy(site: Site, expression: Expression, links: readonly FieldInfo[]): FieldInfo | undefined {
  const place = withoutParentheses(expression);
  const field = fieldOf(site, place.kind === 'index' ? place.object : place);
  return links.find((link) => isSameField(field, link));
}

/** The expression that a chain of members and subscripts starts from. */
export function baseOf(expression: Expression): Expression {
  const place = withoutParentheses(expression);
  return place.kind === 'member' || place.kind === 'index' ? baseOf(place.object) : place;
}

/** Whether a constructor's argument, or an aggregate's, may end up in one of the links. */
function reachesLink(site: Site, { fn, index }: Use<'passed'>, info: ClassInfo, links: readonly FieldInfo[]): boolean {
  const constructor = fn && siteOf(site, fn);
  const parameter = constructor?.bound.parameters[index];
  if (!constructor || !parameter) return constructorsOf(info).length > 0 || links.some((link) => link === info.fields[index]);
  return constructor.uses.ofLocal(parameter).some((use) => {
    const field = use.kind === 'copied' && use.into.kind === 'initializer' ? use.into.field : fieldOf(constructor, assignedPlace(use));
    return links.some((link) => isSameField(field, link));
  });
}

export function linkStoresIn(site: Site, info: ClassInfo, links: readonly FieldInfo[]): LinkStore[] {
  const isConstructor = site.bound.owner === info && roleOf(site.program, site.bound.fn) === 'constructor';
  return site.uses.all.flatMap((use) => {
    const { node: value, outer } = use;
    const place = assignedPlace(use);
    if (value !== outer || !isNodePointer(typeOf(site, value), info) || (isConstructor && localOf(site, value)?.role === 'parameter'))
      return [];
    if (place) return linkNamedBy(site, place, links) ? { target: place, value } : [];
    if (use.kind !== 'passed' || !use.by) return [];
    const container = use.call?.kind === 'container' ? use.call.receiver.object : undefined;
    if (container) return linkNamedBy(site, container, links) ? { target: container, value } : [];
    return use.constructs?.kind === 'class' && use.constructs.info === info && reachesLink(site, use, info, links)
      ? { target: use.by, value }
      : [];
  });
}

/** The value is a new node, or what a call builds from none or from what the link itself holds. */
function isBuilt(site: Site, { target, value }: LinkStore): boolean {
  const made = withoutCasts(value);
  const call = callOf(site, made);
  const nodes = call?.args.filter((argument) => typeOf(site, argument).kind === 'pointer' && nodeClassOf(typeOf(site, argument))) ?? [];
  return made.kind === 'new' || (call !== undefined && call.kind !== 'container' && nodes.every((argument) => sameCode(argument, target)));
}

/** The local holds a new node, which this is the only link to get, and under which the link's own node does not hang. */
function isAttachedOnce(site: Site, store: LinkStore, links: readonly FieldInfo[]): boolean {
  const local = localOf(site, store.value);
  const [initial] = local?.variable && local.role === 'variable' ? initialValues(local.variable) : [];
  if (!local || !initial || !isBuilt(site, { target: store.target, value: initial }) || writesTo(site, local).length > 0) return false;
  const earlier = site.uses
    .ofLocal(local)
    .filter(({ node }) => node !== store.value && mayPrecede(site, node, store.value, local.nameSpan));
  const isShared = earlier.some((use) => use.kind !== 'arrow' && use.kind !== 'tested' && !isObserverStore(site, use, links));
  const repeats = useOf(site, store.value).loop !== site.uses.declarationOf(local)?.loop;
  const below = new Set([local]);
  for (const holder of below) {
    for (const use of site.uses.all) {
      const [place, child] = [assignedPlace(use), localOf(site, use.node)];
      if (place && child && linkNamedBy(site, place, links) && localOf(site, baseOf(place)) === holder && child.role === 'variable')
        below.add(child);
    }
  }
  const base = localOf(site, baseOf(store.target));
  return !isShared && !repeats && !(base && below.has(base));
}

function isObserverStore(site: Site, use: Use, links: readonly FieldInfo[]): boolean {
  const place = assignedPlace(use);
  const field = fieldOf(site, place);
  return place !== undefined && field !== undefined && !linkNamedBy(site, place, links) && field.owner === links[0]?.owner;
}

/** The new node takes what a place held, and then that place takes the new node: `n->next = head; head = n;`. */
function isPush(site: Site, { target, value }: LinkStore): boolean {
  const node = target.kind === 'new' ? (initialisedLocal(useOf(site, target)) ?? target) : localOf(site, baseOf(target));
  const isNode = (given: Expression): boolean => given === node || (node !== undefined && localOf(site, given) === node);
  return site.uses.all.some(
    (use) => use.kind === 'assigned' && sameCode(use.node, value) && isNode(use.by.value) && mayPrecede(site, value, use.by),
  );
}

/** The link skips a node: `p->next = p->next->next`, or the same through a local. */
function isBypass(site: Site, { target, value }: LinkStore, links: readonly FieldInfo[]): boolean {
  if (value.kind !== 'member' || !linkNamedBy(site, value, links)) return false;
  const skipped = localOf(site, value.object);
  const isTakenFromTarget = (local: Local): boolean =>
    site.uses.all.some((use) => sameCode(use.node, target) && (initialisedLocal(use) ?? localOf(site, assignedPlace(use))) === local);
  const isFreed = (local: Local): boolean => releasesIn(site).some(({ operand }) => localOf(site, withoutCasts(operand)) === local);
  return sameCode(value.object, target) || (skipped !== undefined && (isFreed(skipped) || isTakenFromTarget(skipped)));
}

export function keepsOneOwner(site: Site, store: LinkStore, links: readonly FieldInfo[]): boolean {
  return isBuilt(site, store) || isAttachedOnce(site, store, links) || isPush(site, store) || isBypass(site, store, links);
}
