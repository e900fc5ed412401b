/** Frees a local two-dimensional array, row by row. */
import type { Deallocator, Fault } from '../../engine/facts';
import { assignedPlace, initialisedLocal, isReadThrough, mayWrite, type Use } from '../../flow/uses/use';
import { leavesElements } from '../../library/classes/members';
import type { Local } from '../../program/bound';
import { pointeeOf, UNKNOWN } from '../../program/types';
import { callOf, expressionsIn, localOf, siteOf, useOf, type Site } from '../../rules/advice/site';
import { constantValue } from '../../rules/advice/sizes';
import type { Finding } from '../../rules/finding';
import { fateOf } from '../../rules/owners/takers';
import type { Context } from '../../rules/rule';
import type { Expression, Span } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';
import { beforeLoss, waysOut, type WayOut } from '../code/exits';
import { localHolder, valuesOf } from '../code/holders';
import { freshKindOf, releasesIn, releaseStatement } from '../code/releases';
import { aliasesOf, dominates, isVisible, mayPrecede, writesTo } from '../code/scopes';
import { expressionAt, faultOf, isNull } from '../code/site';
import type { Fix } from '../fix';
import { fillingLoop, type FillingLoop } from '../repairs/delete-elements';
import { Edits } from '../text/edits';
import { baseOf } from './stores';

type Rows = FillingLoop & { deallocator: Deallocator };

/** The one counted loop that gives each element of the local a new object. */
function fillingOf(site: Site, local: Local): Rows | undefined {
  const stores = site.uses.ofLocal(local).flatMap((use) => (use.kind === 'index' ? useOf(site, use.by) : []));
  const [store, another] = stores.filter((use) => use.kind === 'assigned').filter(({ by }) => freshKindOf(site, by.value) !== undefined);
  const filling = store && !another ? fillingLoop(site, store.by.value) : undefined;
  const deallocator = store && freshKindOf(site, store.by.value);
  return filling && deallocator ? { ...filling, deallocator } : undefined;
}

/** The rows that a callee makes for its result, with their count as the caller spells it. */
function fillingInCallee(site: Site, made: Expression): (Rows & { count?: Expression }) | undefined {
  const call = callOf(site, made);
  const callee = call?.kind === 'function' && !call.isVirtual ? siteOf(site, call.fn) : undefined;
  const results = new Set(
    callee?.uses.all.filter(({ kind, node }) => kind === 'returned' && !isNull(node)).map(({ node }) => localOf(callee, node)),
  );
  const [result] = results.size === 1 ? results : [];
  const filling = callee && result && fillingOf(callee, result);
  if (!filling) return undefined;
  const parameter = localOf(callee, filling.bound);
  const isGiven = parameter?.role === 'parameter' && writesTo(callee, parameter).length === 0;
  return {
    ...filling,
    count: isGiven ? call?.args[callee.bound.parameters.indexOf(parameter)] : filling.bound.kind === 'literal' ? filling.bound : undefined,
  };
}

function mayResize(site: Site, use: Use): boolean {
  const call = use.kind === 'dot' ? callOf(site, use.call) : undefined;
  return call?.kind === 'container' && !leavesElements(call.role);
}

/** Whether the count has the same value at the way out as it had after `since`. */
function keepsValue(site: Site, count: Expression, since: Span, { at }: WayOut): boolean {
  return expressionsIn(site, count).every((node) => {
    const local = localOf(site, node);
    const call = callOf(site, node);
    if (call || useOf(site, node).kind === 'called') return !call || (call.kind === 'container' && call.role === 'size');
    if (!local)
      return node.kind === 'binary' || node.kind === 'parenthesized' || constantValue(site.program, site.bound, node) !== undefined;
    const changes = site.uses.ofLocal(local).filter((use) => mayWrite(use) || mayResize(site, use));
    return (
      isVisible(site, local, at) &&
      changes.every((use) => !mayPrecede(site, since, use.node, local.nameSpan) || !mayPrecede(site, use.node, at))
    );
  });
}

/** The local that a leaked array of pointers was made for. */
function gridOf(site: Site, { allocation }: Fault<'leak'>): Local | undefined {
  const use = site.uses.at(allocation.place.site);
  const whole = use?.kind === 'derived' && use.by.kind === 'cast' ? useOf(site, use.by) : use;
  const place = whole && assignedPlace(whole);
  const local = place ? localOf(site, baseOf(place)) : whole && initialisedLocal(whole);
  return local?.role === 'variable' && pointeeOf(local.type)?.kind === 'pointer' && local.type.kind === 'pointer' ? local : undefined;
}

/** Whether the function fills the array with rows that it never frees, and that no finding of their own would recall. */
function hasUnreportedRows(site: Site, leak: Fault<'leak'>): boolean {
  const grid = gridOf(site, leak);
  const rows = grid && isLeftAlone(site, grid) ? fillingOf(site, grid) : undefined;
  if (!rows) return false;
  const lives = site.engine.storyOf(site.bound.fn)?.lives ?? [];
  return !lives.some(
    ({ origin, events }) =>
      origin.kind === 'allocation' && encloses(rows.loop, origin.allocation.place.site) && events.some(({ kind }) => kind === 'leaked'),
  );
}

/** Whether freeing the leaked array alone would hide that its elements have objects of their own. */
export function hasRows(context: Context, leak: Fault<'leak'>): boolean {
  const site = leak.allocation.type.kind === 'pointer' ? siteOf(context, leak.fn) : undefined;
  const made = site && expressionAt(site, leak.allocation.place.site);
  return made !== undefined && site !== undefined && (fillingInCallee(site, made) !== undefined || hasUnreportedRows(site, leak));
}

/** Counts as the filling loop did. */
function rowsLoop(edits: Edits, site: Site, grid: Local, { loop, bound, element, deallocator }: Rows, count: Expression): string[] {
  const counter = textOf(element.index);
  const isHidden = counter === grid.name || expressionsIn(site, count).some((node) => textOf(node) === counter);
  if (isHidden || !loop.step) edits.refuse();
  const release = releaseStatement(edits, site, deallocator, `${grid.name}[${counter}]`, pointeeOf(grid.type) ?? UNKNOWN);
  return [`${loop.file.text.slice(loop.start, bound.start)}${textOf(count)}; ${textOf(loop.step ?? element.index)})`, `\t${release}`];
}

/** Whether the function only looks at the array and lends it out, and frees none of it. */
function isLeftAlone(site: Site, grid: Local): boolean {
  const staysHere = site.uses
    .ofLocal(grid)
    .every((use) => isReadThrough(use) || use.kind === 'assigned' || fateOf(site, use) === 'borrowed');
  return staysHere && !releasesIn(site).some(({ operand }) => localOf(site, baseOf(withoutCasts(operand))) === grid);
}

export function freeGrid(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOf(context, leak.fn);
  const grid = site && gridOf(site, leak);
  const holder = grid && localHolder(site, grid);
  const [made, another] = holder ? valuesOf(site, holder).filter(({ expression }) => !isNull(expression)) : [];
  const exits = site && grid && waysOut(site, grid);
  if (!site || !grid || !made || another || !exits) return [];
  const own = fillingOf(site, grid);
  const rows = own ? { ...own, count: own.bound } : fillingInCallee(site, made.expression);
  const since = own?.loop ?? useOf(site, made.expression).statement;
  const outer = freshKindOf(site, made.expression);
  if (!rows?.count || !since || !outer || !isLeftAlone(site, grid)) return [];
  const edits = new Edits();
  const lines = [...rowsLoop(edits, site, grid, rows, rows.count), releaseStatement(edits, site, outer, grid.name, grid.type)];
  for (const exit of exits) {
    if (!dominates(site, since, exit.at) || !keepsValue(site, rows.count, since, exit)) return [];
    beforeLoss(edits, site, exit, lines, aliasesOf(site, grid));
  }
  return edits.toFixes(`Free each row of '${grid.name}', and then '${grid.name}'`, 'review');
}
