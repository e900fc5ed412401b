/** Whether freeing a lost object would leave behind the nodes that hang from it. */
import { selfLinksOf } from '../../contracts/links';
import type { Fault, Life } from '../../engine/facts';
import type { ClassInfo } from '../../program/symbols';
import { calleesOf, functionsRunBy } from '../../rules/advice/callees';
import { siteOf } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { hasRows } from './grids';
import { hasNodeInput, isBareNode, leadsTo } from './shape';
import { linkStoresIn } from './stores';

function holdsOtherNodes(context: Context, { fn, allocation }: Fault<'leak'>, info: ClassInfo): boolean {
  const story = context.engine.storyOf(fn);
  const site = siteOf(context, fn);
  if (!story?.complete || !site) return true;
  const isIt = ({ origin }: Life): boolean => origin.kind === 'allocation' && origin.allocation.place.site === allocation.place.site;
  const children = story.links
    .filter(({ from, to, holds }) => holds === 'raw' && isIt(from) && to.origin.kind === 'allocation')
    .map(({ to }) => to);
  const links = selfLinksOf(site.program, info);
  const isClosed = !leadsTo(site.bound.returns, info) && !hasNodeInput(site.program, fn, info);
  // Where nodes come in or go out, those behind a lost one may live on, as they do behind a dummy head.
  const isLost = (child: Life): boolean => child.events.some(({ kind }) => kind === 'leaked');
  if (children.some(isLost) || (isClosed && linkStoresIn(site, info, links).length > 0)) return true;
  // What a callee builds, or is given to work on, may have grown in ways that its result does not show.
  const holders = [...story.targets].filter(([, lives]) => [...lives].some(isIt)).map(([local]) => local);
  const given = holders
    .flatMap((local) => site.uses.ofLocal(local))
    .flatMap((use) => (use.kind === 'arrow' ? use.call : use.kind === 'passed' && use.by) || []);
  const builders = [...given, allocation.place.site]
    .flatMap((span) => site.uses.at(span) ?? [])
    .flatMap((use) => functionsRunBy(site, use));
  return calleesOf(site, builders).sites.some((callee) => linkStoresIn(callee, info, links).length > 0);
}

export function ownsMore(context: Context, { cause }: Finding): boolean {
  if (cause.kind === 'leak' && hasRows(context, cause)) return true;
  const type = cause.kind === 'leak' || cause.kind === 'unreleased-member' ? cause.allocation.type : undefined;
  if (type?.kind !== 'class' || !isBareNode(context, type.info)) return false;
  return cause.kind !== 'leak' || holdsOtherNodes(context, cause, type.info);
}
