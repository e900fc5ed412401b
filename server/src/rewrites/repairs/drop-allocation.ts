/** Leaks whose cure is not to allocate, or not to let go. */
import { initialisedLocal, receivingType } from '../../flow/uses/use';
import { constructorsOf, destructorOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassType, Type } from '../../program/types';
import { allocatedTypeText, type NewExpression } from '../../rules/advice/makeable';
import { callOf, siteOf, statementFor, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { expressionAt, faultOf, hidesUseOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { isPure } from '../text/statements';

/** A copy that was made from an lvalue may have no way to take a temporary. */
function takesOnlyLvalues(program: Program, { info }: ClassType): boolean {
  const isOwnLvalue = (type: Type): boolean =>
    type.kind === 'reference' && !type.toConst && !type.rvalue && type.to.kind === 'class' && type.to.info.scope.path === info.scope.path;
  return info.methods.some(
    (fn) => (fn.name === 'operator=' || fn.name === info.name) && program.signatureOf(fn).parameters.some(isOwnLvalue),
  );
}

/** `*new T(x)` is copied into a value. */
function asTemporary(site: Site, allocation: NewExpression, star: Expression, made: Type): Fix[] {
  const type = allocatedTypeText(allocation);
  const to = receivingType(useOf(site, star));
  if (!type || allocation.isArray || /^[\w\s]*\s\w|\*$/.test(type) || !to || to.kind === 'reference') return [];
  if (made.kind === 'class' && takesOnlyLvalues(site.program, made)) return [];
  const edits = allocation.args ? new Edits().rewrap(star, allocation.args, type, '') : new Edits().replace(star, `${type}()`);
  // The temporary is destroyed where the allocation never was.
  return edits.toFixes(`Use a temporary '${type}' instead of 'new'`, made.kind === 'class' && destructorOf(made.info) ? 'review' : 'safe');
}

/** A pointer is given a new object, and then another value before anything reads it. */
function withoutAllocation(site: Site, allocation: NewExpression, made: Type): Fix[] {
  const use = useOf(site, allocation);
  const local = initialisedLocal(use);
  const { type } = local?.variable ?? {};
  const order = site.uses.orderIn(use.lambda);
  const point = order.pointOf(use);
  if (!local || type?.kind !== 'pointer' || type.to.kind === 'auto' || !point || hidesUseOf(site, local.name)) return [];
  const uses = site.uses.ofLocal(local);
  const isIdle = [...(allocation.args?.items ?? []), ...(allocation.size ? [allocation.size] : [])].every(isPure);
  if (!isIdle || uses.length === 0 || uses.some(({ lambda }) => lambda !== use.lambda) || order.isLiveAfter(point, uses)) return [];
  const runsCode = made.kind === 'unknown' || (made.kind === 'class' && constructorsOf(made.info).length > 0);
  return new Edits()
    .replace(allocation, 'nullptr')
    .toFixes(`Remove the allocation that '${local.name}' never uses`, runsCode ? 'review' : 'safe');
}

export function dropNew(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOfPlace(context, leak, leak.allocation.place);
  const allocation = site && expressionAt(site, leak.allocation.place.inner);
  if (!site || allocation?.kind !== 'new' || allocation.inMacro) return [];
  const use = useOf(site, allocation);
  return use.kind === 'star'
    ? asTemporary(site, allocation, use.by, leak.allocation.type)
    : withoutAllocation(site, allocation, leak.allocation.type);
}

export function resetNotRelease(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOf(context, leak.fn);
  if (!site) return [];
  return [leak.place, leak.allocation.place, ...leak.losses.map(({ place }) => place)].flatMap(({ site: span }) => {
    const expression = expressionAt(site, span);
    const call = callOf(site, expression);
    if (expression?.kind !== 'call' || expression.callee.kind !== 'member' || call?.kind !== 'smart' || call.role !== 'release') return [];
    if (!statementFor(site, expression) || expression.inMacro) return [];
    const { file, start, end } = expression.callee.name;
    return new Edits().replace(rangeIn(file, start, end), 'reset').toFixes(`Call 'reset' instead of '${call.name}'`, 'review');
  });
}
