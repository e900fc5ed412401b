/** Frees a list or a tree that a function builds and loses, with a function that frees every node. */
import type { Fault, Loss } from '../../engine/facts';
import { assignedPlace, initialisedLocal } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { describeType, pointeeOf, UNKNOWN } from '../../program/types';
import { localOf, siteOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { mentionsOf } from '../../rules/owners/mentions';
import type { Context } from '../../rules/rule';
import { commentsIn } from '../../syntax/tokens-in';
import type { Declaration, Span } from '../../syntax/tree';
import { encloses, withoutCasts } from '../../syntax/walk';
import { beforeLoss, waysOut } from '../code/exits';
import { releasesIn } from '../code/releases';
import { isVisible } from '../code/scopes';
import { compoundName, faultOf, freshName, hidesUseOf, parentsOf } from '../code/site';
import type { Fix } from '../fix';
import { declaredPointee } from '../ownership/declarations';
import { spanOfFile } from '../ownership/reach';
import { Edits, rangeIn } from '../text/edits';
import { indentAt, laidOut, lineBreakAt, lineStart, nextLineStart, startsLine } from '../text/layout';
import { insertBefore } from '../text/statements';
import { ownsMore } from './parts';
import { keepsNodesToItself, rootsFor, walkOf } from './roots';
import { isNodePointer, leadsTo, listLinkOf, shapeOf, type Shape } from './shape';
import { baseOf } from './stores';
import { initialiseLinks, isOpenTo, teardownFunction, type TeardownWriter } from './teardown';

/** The declaration at namespace level that holds the span. */
function topLevelAround(declarations: readonly Declaration[], span: Span): Declaration | undefined {
  const outer = declarations.find((declaration) => encloses(declaration, span));
  return outer?.kind === 'namespace' ? topLevelAround(outer.declarations, span) : outer;
}

/** Where the lines of a declaration start, with the comment that stands directly above it. */
function startWithComment({ file, start }: Span): number {
  let line = lineStart(file, start);
  for (const comment of commentsIn(file.text, 0, start).toReversed()) {
    const span = rangeIn(file, comment.start, comment.end);
    if (nextLineStart(file, comment.end) !== line || !startsLine(span)) break;
    line = lineStart(file, comment.start);
  }
  return line;
}

/** Writes the function above the one that needs it, unless an earlier fix has. Gives its name. */
export function provideTeardown(site: Site, teardown: TeardownWriter, isCareful: boolean): string | undefined {
  const { edits, program, file, shape } = teardown;
  const { source } = file;
  const anchor = topLevelAround(file.declarations, site.bound.fn.declaration);
  const { declaration, scope } = shape.info;
  const isAbove = anchor && (declaration.file !== source || declaration.end <= anchor.start);
  if (
    !isAbove ||
    !startsLine(anchor) ||
    anchor.inMacro ||
    scope.parent?.owner ||
    ('templateParameters' in anchor && anchor.templateParameters)
  )
    return undefined;
  const at = startWithComment(anchor);
  const wanted = isCareful ? 'freeNodes' : listLinkOf(program, shape) ? 'freeList' : 'freeTree';
  const compact = (text: string): string => text.replace(/\s+/g, '');
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : `${wanted}${count}`;
    const lines = teardownFunction(teardown, name, isCareful, at);
    if (compact(source.text.slice(0, at)).includes(compact(lines.join('')))) return name;
    if (mentionsOf(name, spanOfFile(file)).length > 0 || program.viewOf(file).named(name).length > 0) continue;
    const lineBreak = lineBreakAt(source, at);
    edits.replace(
      rangeIn(source, at),
      laidOut(source, at, indentAt(source, anchor.start), lines).slice(lineBreak.length) + lineBreak + lineBreak,
    );
    return name;
  }
}

function isGivenAway(site: Site, local: Local): boolean {
  return (
    site.uses.ofLocal(local).some((use) => use.lambda !== local.lambda) ||
    releasesIn(site).some(({ operand }) => localOf(site, withoutCasts(operand)) === local)
  );
}

/** The local that the lost node was made for, or that held it last. */
function lostLocal(site: Site, { losses, allocation }: Fault<'leak'>, shape: Shape): Local | undefined {
  const use = site.uses.at(allocation.place.site);
  const place = use && assignedPlace(use);
  const receiver = place ? localOf(site, baseOf(place)) : use && initialisedLocal(use);
  const holders = [...losses.map(({ local }) => local), receiver].filter((local) => local !== undefined);
  const holder = holders.find(({ role, type }) => role === 'variable' && isNodePointer(type, shape.info));
  const isWalked = ({ local }: Loss): boolean => local !== undefined && walkOf(site, shape, local) !== undefined;
  return losses.every((loss) => (loss.cause === 'overwrite' ? isWalked(loss) : loss.cause !== 'free' && loss.cause !== 'throw'))
    ? holder
    : undefined;
}

/** A local that is walked to the end forgets the first node, which is then kept under another name. Gives the name that has it. */
function keepStart(edits: Edits, site: Site, shape: Shape, root: Local, type: string): string {
  const walk = walkOf(site, shape, root);
  if (!walk) return root.name;
  const start = freshName(site, compoundName(root.name, 'start'));
  insertBefore(edits, parentsOf(site), walk, [`${type}* const ${start} = ${root.name};`]);
  return start;
}

function freeFrom(site: Site, shape: Shape, roots: readonly Local[], first: Local): Fix[] {
  const declaration = site.uses.declarationOf(first)?.declaration;
  const exits = waysOut(site, first);
  if (!declaration || !first.variable || !exits || roots.some((root) => isGivenAway(site, root) || hidesUseOf(site, root.name))) return [];
  const type = declaredPointee(declaration, first.variable) ?? describeType(pointeeOf(first.type) ?? UNKNOWN);
  const edits = new Edits();
  const isCareful = !shape.isPlain || roots.length > 1;
  const name = provideTeardown(site, { edits, program: site.program, file: site.file, shape, type }, isCareful);
  const users = new Set(site.bound.locals.filter((local) => leadsTo(local.type, shape.info)));
  const starts = new Map(roots.map((root) => [root, keepStart(edits, site, shape, root, type)]));
  for (const exit of exits) {
    const visible = roots.flatMap((root) => (isVisible(site, root, exit.at) ? (starts.get(root) ?? root.name) : [])).join(', ');
    beforeLoss(edits, site, exit, [`${name}(${isCareful ? `{${visible}}` : visible});`], users);
  }
  initialiseLinks(edits, site, shape);
  return name ? edits.toFixes(`Free every node of ${roots.map((root) => `'${root.name}'`).join(' and ')}`, 'review') : [];
}

export function freeStructure(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOf(context, leak.fn);
  const shape = site && leak.allocation.type.kind === 'class' ? shapeOf(context, leak.allocation.type.info) : undefined;
  if (!leak || !site || !shape || !keepsNodesToItself(site, shape) || !isOpenTo(shape, undefined) || !ownsMore(context, finding)) return [];
  const lost = lostLocal(site, leak, shape);
  const roots = (lost && rootsFor(site, shape, lost)) ?? [];
  return roots[0] ? freeFrom(site, shape, roots, roots[0]) : [];
}
