/** What can be named where, and what runs before what, for spans of the text. Each answer errs on the side of no fix. */
import type { Local } from '../../program/bound';
import { describeType, withoutReference, type Type } from '../../program/types';
import { expressionsIn, localOf, useOf, type Site } from '../../rules/advice/site';
import type { Node } from '../../syntax/parents';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { encloses, withoutCasts } from '../../syntax/walk';
import { rangeIn } from '../text/edits';
import { crossesBranch } from '../text/layout';
import { parentsOf } from './site';

export function isJump(node: Node): boolean {
  return node.kind === 'return' || node.kind === 'break' || node.kind === 'continue' || node.kind === 'goto' || node.kind === 'throw';
}

export function nodesIn(site: Site, span: Span): Node[] {
  return parentsOf(site).nodes.filter((node) => encloses(span, node));
}

/** The nodes around a span, outermost first. */
export function nodesAround(site: Site, span: Span): Node[] {
  return parentsOf(site).nodes.filter((node) => encloses(node, span));
}

export function lambdaAround(site: Site, span: Span): (Expression & { kind: 'lambda' }) | undefined {
  return nodesAround(site, span)
    .filter((node) => node.kind === 'lambda')
    .findLast(({ body }) => encloses(body, span));
}

/** The block, branch or loop at whose end the local dies. */
export function scopeOf(site: Site, local: Local): Span {
  if (local.role === 'parameter') return nodesAround(site, local.nameSpan).at(-1) ?? site.bound.content.block;
  return nodesAround(site, local.nameSpan).findLast((node) => node.kind !== 'variables') ?? site.bound.content.block;
}

/** Whether the local's name, written just before `at`, would mean it. */
export function isVisible(site: Site, local: Local, at: Span): boolean {
  const reaches = (other: Local): boolean => (other.variable ?? other.nameSpan).end <= at.start && encloses(scopeOf(site, other), at);
  return (
    site.bound.locals.findLast((other) => other.name === local.name && reaches(other)) === local &&
    local.lambda === lambdaAround(site, at) &&
    !crossesBranch(rangeIn(at.file, local.nameSpan.start, at.start))
  );
}

/** Whether a variable can be declared before this statement with no jump passing over it. */
export function canDeclareBefore(site: Site, statement: Statement): boolean {
  const parent = parentsOf(site).of(statement);
  if (parent?.kind !== 'block') return true;
  const rest = rangeIn(statement.file, statement.start, parent.end);
  const isEntered = (label: string): boolean =>
    parentsOf(site).nodes.some((node) => node.kind === 'goto' && node.label === label && !encloses(rest, node));
  return !parent.statements.some(
    (later) => later.start > statement.start && (later.kind === 'case' || (later.kind === 'label' && isEntered(later.name))),
  );
}

/** Whether `later` may run after `earlier`. Paths through `renewed` do not count, since they start afresh there. */
export function mayPrecede(site: Site, earlier: Span, later: Span, renewed?: Span): boolean {
  const lambda = lambdaAround(site, later);
  // A lambda may be called at any time.
  if (lambda && lambda !== lambdaAround(site, earlier)) return true;
  const order = site.uses.orderIn(lambda);
  const reached = order.after(order.pointsIn(earlier), new Set(renewed && order.pointsIn(renewed).slice(0, 1)));
  return order.pointsIn(later).some((point) => reached.has(point));
}

/** Whether `statement` has run whenever `later` is reached, in every `#if` branch. */
export function dominates(site: Site, statement: Statement, later: Span): boolean {
  if (statement.end > later.start || crossesBranch(rangeIn(later.file, statement.start, later.start))) return false;
  const order = site.uses.orderIn(site.uses.whereaboutsOf(statement).lambda);
  const start = order.startOfStatement(statement);
  return start !== undefined && order.dominates(start, order.pointsIn(later));
}

export function mentions(site: Site, span: Span, locals: ReadonlySet<Local>): boolean {
  return [...locals].some(({ uses }) => uses.some((use) => encloses(span, use)));
}

function canRefer(type: Type): boolean {
  return type.kind !== 'scalar' && !(type.kind === 'container' && type.family === 'string');
}

/** The local, with all that may point into the same object because a statement names them together. */
export function aliasesOf(site: Site, local: Local): Set<Local> {
  const links = parentsOf(site).nodes.flatMap((node): Span[] => {
    if (node.kind === 'variables') return node.variables;
    if (node.kind === 'range-for') return [{ ...node.variable, end: node.range.end }];
    return node.kind === 'expression' || node.kind === 'assign' ? [node] : [];
  });
  const found = new Set([local]);
  for (const alias of found) {
    for (const link of links.filter((span) => [alias.nameSpan, ...alias.uses].some((use) => encloses(span, use)))) {
      for (const other of site.bound.locals) {
        const isLinked =
          encloses(link, other.nameSpan) || other.uses.some((use) => encloses(link, use) && mayStoreThrough(site, use, alias, link));
        if (isLinked && canRefer(other.type)) found.add(other);
      }
    }
  }
  return found;
}

/** Two names that a call only reads side by side do not become aliases; a target, a receiver or an address may. */
function mayStoreThrough(site: Site, use: Expression, alias: Local, link: Span): boolean {
  return encloses(link, alias.nameSpan) || useOf(site, use).kind !== 'passed' || localOf(site, use)?.type.kind !== 'pointer';
}

/** Whether a local that could point to an object of this type is used once the statement has run. */
export function mayBeUsedAfter(site: Site, statement: Statement, pointee: Type): boolean {
  return site.bound.locals.some((local) => {
    const type = withoutReference(local.type);
    if ((local.role === 'parameter' && local.type.kind === 'reference') || local.nameSpan.start > statement.start) return false;
    const target = type.kind === 'pointer' ? type.to : type;
    const mayPoint =
      local.type.kind === 'reference' ||
      type.kind === 'view' ||
      (type.kind === 'unknown' && !type.name) ||
      (type.kind === 'pointer' && (describeType(target) === describeType(pointee) || local.role !== 'parameter'));
    return mayPoint && local.uses.some((use) => !encloses(statement, use) && mayPrecede(site, statement, use, local.nameSpan));
  });
}

/** The expressions that may change the local: assignments, steps, and taking its address. */
export function writesTo(site: Site, local: Local): Expression[] {
  return site.uses
    .ofLocal(local)
    .flatMap((use) => (use.kind === 'assigned' || use.kind === 'stepped' || use.kind === 'address' ? use.by : []));
}

/** Whether the pointer is moved along, so that it may no longer be the start of its object. */
export function isStepped(site: Site, local: Local): boolean {
  return writesTo(site, local).some(
    (write) =>
      write.kind === 'update' || (write.kind === 'assign' && (write.operator !== '=' || withoutCasts(write.value).kind === 'binary')),
  );
}

/** Whether the expression reads only constants, and locals that never change and can be named at `at`. */
export function isStableAt(site: Site, expression: Span, at: Span): boolean {
  return expressionsIn(site, expression).every((node) => {
    if (node.kind !== 'name') return ['literal', 'binary', 'parenthesized', 'unevaluated', 'cast'].includes(node.kind);
    const local = localOf(site, node);
    return local
      ? isVisible(site, local, at) && writesTo(site, local).length === 0
      : site.bound.typed.get(node)?.meaning?.kind === 'constant';
  });
}
