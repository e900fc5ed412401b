/** Leaks whose cure is not to allocate, or not to let go. */
import { describeType } from '../../program/types';
import type { Finding } from '../../rules/finding';
import { allocatedTypeText } from '../../rules/makeable';
import type { Context } from '../../rules/rule';
import { encloses } from '../../syntax/walk';
import { dominates } from '../code/order';
import { callOf, expressionAt, faultOf, hidesUseOf, siteOf, siteOfPlace, statementFor } from '../code/site';
import { useOf } from '../code/uses';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { isPure } from '../text/statements';

export function dropNew(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOfPlace(context, leak, leak.allocation.place);
  const allocation = site && expressionAt(site, leak.allocation.place.inner);
  if (!site || allocation?.kind !== 'new' || allocation.inMacro) return [];
  const use = useOf(site, allocation);
  const edits = new Edits();
  if (use.kind === 'star') {
    const type = allocatedTypeText(allocation);
    const copy = useOf(site, use.node);
    if (!type || allocation.isArray || /^[\w\s]*\s\w|\*$/.test(type) || copy.kind !== 'flows' || copy.to.kind === 'reference') return [];
    // A copy that was assigned from an lvalue may have no way to take a temporary.
    const { type: made } = leak.allocation;
    const takesOnlyLvalues =
      made.kind === 'class' &&
      made.info.methods
        .filter(({ name }) => name === 'operator=' || name === made.info.name)
        .some((method) =>
          site.program
            .signatureOf(method)
            .parameters.some(
              (parameter) =>
                parameter.kind === 'reference' &&
                !parameter.toConst &&
                !parameter.rvalue &&
                describeType(parameter.to) === describeType(made),
            ),
        );
    if (takesOnlyLvalues) return [];
    if (allocation.args) edits.rewrap(use.node, allocation.args, type, '');
    else edits.replace(use.node, `${type}()`);
    // The temporary is destroyed where the allocation never was.
    const hasDestructor = made.kind === 'class' && made.info.methods.some(({ name }) => name.startsWith('~'));
    return edits.toFixes(`Use a temporary '${type}' instead of 'new'`, hasDestructor ? 'review' : 'safe');
  }
  const [loss, another] = leak.losses;
  const local = loss?.cause === 'overwrite' && !another ? loss.local : undefined;
  const overwrite = loss && expressionAt(site, loss.place.site);
  const statement = overwrite && statementFor(site, overwrite);
  if (
    !local?.variable ||
    overwrite?.kind !== 'assign' ||
    !statement ||
    !encloses(local.variable, allocation) ||
    hidesUseOf(site, local.name)
  ) {
    return [];
  }
  const [firstUse, ...laterUses] = local.uses;
  const isUnread = firstUse === overwrite.target && laterUses.every((later) => dominates(site, statement, later));
  const isIdle = [...(allocation.args?.items ?? []), ...(allocation.size ? [allocation.size] : [])].every(isPure);
  if (!isUnread || !isIdle || local.variable.type.kind !== 'pointer' || local.variable.type.to.kind === 'auto') return [];
  const { type } = leak.allocation;
  const runsCode = type.kind === 'unknown' || (type.kind === 'class' && type.info.methods.some(({ name }) => name === type.info.name));
  return edits
    .replace(allocation, 'nullptr')
    .toFixes(`Remove the allocation that '${local.name}' never uses`, runsCode ? 'review' : 'safe');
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
