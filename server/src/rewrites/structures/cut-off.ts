/** Frees the branch or the tail that is cut off when an owning link is given a new node or null. */
import type { Loss } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { expressionsIn, localOf, siteOf, statementFor, typeOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Statement } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { mayPrecede } from '../code/scopes';
import { expressionAt, faultOf, parentsOf } from '../code/site';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { insertBefore, isPure } from '../text/statements';
import { provideTeardown } from './local-structure';
import { keepsNodesToItself } from './roots';
import { leadsTo, shapeOf, type Shape } from './shape';
import { baseOf, linkNamedBy } from './stores';
import { initialiseLinks, isOpenTo } from './teardown';

/** Whether a local other than the one that the link is reached from may still lead into what is cut off. */
function isStillReached(site: Site, { info }: Shape, statement: Statement, base: Local): boolean {
  return site.bound.locals.some(
    (local) =>
      local !== base &&
      leadsTo(local.type, info) &&
      local.uses.some((use) => !encloses(statement, use) && mayPrecede(site, statement, use, local.nameSpan)),
  );
}

function freeBefore(edits: Edits, site: Site, shape: Shape, { cause, place }: Loss, teardown: string): void {
  const assignment = cause === 'overwrite' ? expressionAt(site, place.site) : undefined;
  const statement = assignment && statementFor(site, assignment);
  if (assignment?.kind !== 'assign' || !statement) return void edits.refuse();
  const { target, value } = assignment;
  const base = localOf(site, baseOf(target));
  const readsNodes = expressionsIn(site, value).some((node) => node.kind !== 'new' && leadsTo(typeOf(site, node), shape.info));
  if (!base || !linkNamedBy(site, target, shape.owning) || !isPure(target) || readsNodes || isStillReached(site, shape, statement, base)) {
    return void edits.refuse();
  }
  insertBefore(edits, parentsOf(site), statement, [`${teardown}(${textOf(target)});`]);
}

export function freeCutOff(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOf(context, leak.fn);
  const shape = site && leak.allocation.type.kind === 'class' ? shapeOf(context, leak.allocation.type.info) : undefined;
  if (!leak || !site || !shape?.isPlain || shape.observing.length > 0) return [];
  if (!keepsNodesToItself(site, shape) || !isOpenTo(shape, undefined)) return [];
  const edits = new Edits();
  const teardown = provideTeardown(site, { edits, program: site.program, file: site.file, shape, type: shape.info.name }, false);
  if (!teardown || site.bound.fn.scope.path !== shape.info.scope.parent?.path) return [];
  for (const loss of new Map(leak.losses.map((each) => [each.place.site, each])).values()) freeBefore(edits, site, shape, loss, teardown);
  initialiseLinks(edits, site, shape);
  return edits.toFixes('Free the nodes that are cut off', 'review');
}
