/** What a linked structure is like, as far as freeing or copying all of its nodes needs to know. */
import { linksOf, selfLinksOf } from '../../contracts/links';
import type { Deallocator } from '../../engine/facts';
import { isSameField } from '../../flow/uses/table';
import { assignedPlace, initialisedLocal, type Use } from '../../flow/uses/use';
import { destructorOf, isFullyInView } from '../../program/classes';
import { ownType } from '../../program/names';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { mappedType, type Type } from '../../program/types';
import { calleesOf } from '../../rules/advice/callees';
import { allOf, expressionsIn, fieldOf, localOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import { withoutCasts } from '../../syntax/walk';
import { sitesIn, type Reference } from '../code/references';
import { freshKindOf, releasesIn } from '../code/releases';
import { hidesUseOf } from '../code/site';
import { keepsOneOwner, linkStoresIn } from './stores';

export interface Shape {
  info: ClassInfo;
  owning: FieldInfo[];
  observing: FieldInfo[];
  deallocator: Deallocator;
  /** The other raw pointers that each node owns, and that no destructor frees. */
  payload: { field: FieldInfo; deallocator: Deallocator }[];
  /** No node is seen to be reachable twice: there is no ring, and no two owners share one. */
  isPlain: boolean;
  /** Some code frees nodes, so a pointer that is left over may dangle. */
  freesNodes: boolean;
  /** Every body that names the class or one of its links. */
  sites: Site[];
}

/** The class that a raw pointer, or an array or a container of them, leads to. */
export function nodeClassOf(type: Type): ClassInfo | undefined {
  if (type.kind === 'array') return nodeClassOf(type.of);
  if (type.kind === 'container') return nodeClassOf(mappedType(type));
  if (type.kind === 'reference') return nodeClassOf(type.to);
  if (type.kind !== 'pointer') return undefined;
  return type.to.kind === 'class' ? type.to.info : nodeClassOf(type.to);
}

export function leadsTo(type: Type, info: ClassInfo): boolean {
  return nodeClassOf(type)?.scope.path === info.scope.path;
}

export function isNodePointer(type: Type, info: ClassInfo): boolean {
  return type.kind === 'pointer' && type.to.kind === 'class' && leadsTo(type, info);
}

/** Whether it has links, and its destructor leaves the nodes behind them alone. */
export function isBareNode(context: Context, info: ClassInfo): boolean {
  const links = selfLinksOf(context.program, info);
  const destructor = destructorOf(info);
  const frees = (site: Site): boolean => releasesIn(site).some(({ operand }) => leadsTo(typeOf(site, withoutCasts(operand)), info));
  return links.length > 0 && !(destructor && calleesOf(context, [destructor]).sites.some(frees));
}

/** The one link of a list. */
export function listLinkOf(program: Program, { owning }: Shape): FieldInfo | undefined {
  return owning.length === 1 ? owning.find((link) => program.fieldType(link).kind === 'pointer') : undefined;
}

/** The expressions that make a node. */
export function nodeAllocations(sites: readonly Site[], info: ClassInfo): Reference[] {
  return sites.flatMap((site) =>
    expressionsIn(site)
      .filter((node) => (node.kind === 'new' || node.kind === 'cast') && isNodePointer(typeOf(site, node), info))
      .filter((node) => node.kind === 'new' || freshKindOf(site, node) === 'free')
      .map((expression) => ({ site, expression })),
  );
}

/** Whether some node may lie outside the heap. The address of a dummy head only goes to a cursor, and the list starts behind it. */
function mayLinkOthers(site: Site, info: ClassInfo, links: readonly FieldInfo[]): boolean {
  const isNode = (type: Type): boolean => type.kind === 'class' && type.info.scope.path === info.scope.path;
  const isDummy = (use: Use<'address'>): boolean => {
    const [local, given] = [localOf(site, use.node), useOf(site, use.by)];
    const isLeftBehind =
      local &&
      site.uses.ofLocal(local).some((each) => each.kind === 'dot' && links.some((link) => isSameField(fieldOf(site, each.by), link)));
    return isLeftBehind === true && initialisedLocal(given) !== undefined;
  };
  return site.uses.all.some((use) => {
    const type = typeOf(site, use.node);
    return (use.kind === 'address' && isNode(type) && !isDummy(use)) || (type.kind === 'array' && isNode(type.of));
  });
}

/** What frees a member that holds no node: `null` where the node does not own it, and nothing where that is unclear. */
function payloadKind(sites: readonly Site[], field: FieldInfo): Deallocator | undefined {
  const values = sites.flatMap((site) =>
    site.uses.all.flatMap((use) => {
      const isGiven =
        use.kind === 'copied' && isSameField(use.into.kind === 'initializer' ? use.into.field : fieldOf(site, assignedPlace(use)), field);
      return isGiven ? [freshKindOf(site, use.node)] : [];
    }),
  );
  const kinds = new Set(values.filter((kind) => kind !== 'null'));
  return kinds.size > 1 ? undefined : ([...kinds][0] ?? 'null');
}

function sitesOfStructure(context: Context, info: ClassInfo, links: readonly FieldInfo[]): Site[] | undefined {
  const { program } = context;
  const names = [info.name, ...links.map(({ name }) => name)];
  const files = program.filesUsing(info.name, info.scope.file);
  const sites =
    files &&
    sitesIn(context, files, (fn) => names.some((name) => program.bodyOf(fn)?.words().has(name)) || hasNodeInput(program, fn, info));
  return sites?.some((site) => links.some(({ name }) => hidesUseOf(site, name))) ? undefined : sites;
}

/** Whether nodes can reach the function from outside, through a parameter or a member. */
export function hasNodeInput(program: Program, fn: FunctionInfo, info: ClassInfo): boolean {
  const owner = program.ownerOf(fn);
  const holds = (type: Type): boolean => {
    const object = type.kind === 'pointer' || type.kind === 'reference' ? type.to : type;
    return leadsTo(type, info) || (object.kind === 'class' && object.info.fields.some((field) => leadsTo(program.fieldType(field), info)));
  };
  return [...program.signatureOf(fn).parameters, ...(owner ? [ownType(owner)] : [])].some(holds);
}

/** Nothing unless every node comes from one allocator, and its destructor leaves the others to whoever frees them all. */
export function shapeOf(context: Context, info: ClassInfo): Shape | undefined {
  const { program } = context;
  const { owning, observing } = linksOf(program, info);
  const links = [...owning, ...observing];
  const isWhole = owning.length > 0 && isFullyInView(program, info) && !info.overlaps && isBareNode(context, info);
  const sites = isWhole ? sitesOfStructure(context, info, links) : undefined;
  if (!sites || sites.some((site) => mayLinkOthers(site, info, links))) return undefined;
  const [deallocator, another] = new Set(nodeAllocations(sites, info).map(({ site, expression }) => freshKindOf(site, expression)));
  const others = destructorOf(info)
    ? []
    : info.fields.filter((field) => !links.includes(field) && program.fieldType(field).kind === 'pointer');
  const payload = allOf(
    others.map((field) => [payloadKind(sites, field)].map((kind) => (kind ? { field, deallocator: kind } : undefined))[0]),
  );
  if ((deallocator !== 'delete' && deallocator !== 'free') || another || !payload) return undefined;
  return {
    info,
    owning,
    observing,
    deallocator,
    payload: payload.filter((part) => part.deallocator !== 'null'),
    isPlain: sites.every((site) => linkStoresIn(site, info, owning).every((store) => keepsOneOwner(site, store, owning))),
    freesNodes: sites.some((site) => releasesIn(site).some(({ operand }) => isNodePointer(typeOf(site, withoutCasts(operand)), info))),
    sites,
  };
}
