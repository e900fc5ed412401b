/** Reads a number out of an object before the object goes, where that read is the only thing that comes too late. */
import { isLoop, isSameField } from '../../../flow/uses/table';
import { receivingType, type Use } from '../../../flow/uses/use';
import { calleesOf, functionsRunBy } from '../../../rules/advice/callees';
import { expressionsIn, fieldOf, localOf, typeOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import type { Expression, Span, Statement } from '../../../syntax/tree';
import { encloses, textOf } from '../../../syntax/walk';
import { canDeclareBefore, isVisible } from '../../code/scopes';
import { compoundName, faultOf, freshName, parentsOf, sameCode, siteOfPlace } from '../../code/site';
import type { Fix } from '../../fix';
import { Edits, rangeIn } from '../../text/edits';
import { holdsDirective } from '../../text/layout';
import { insertBefore, isPure, statementsOf, surround } from '../../text/statements';

interface LateRead {
  site: Site;
  /** `p->count`, `*p`, or a member of `this`. */
  value: Expression;
  statement: Statement;
  /** The statement that frees the object or gives it away. */
  loss: Statement;
}

function lateReadAt(site: Site, place: Span, lost: Span): LateRead | undefined {
  const isRead = (use: Use): boolean =>
    typeOf(site, use.node).kind === 'scalar' &&
    (fieldOf(site, use.node) !== undefined || (use.node.kind === 'unary' && use.node.operator === '*')) &&
    !['assigned', 'stepped', 'address'].includes(use.kind) &&
    receivingType(use)?.kind !== 'reference';
  const use = site.uses.all.find((each) => encloses(each.node, place) && isRead(each));
  const loss = parentsOf(site).statementOf(lost);
  if (!use?.statement || !loss || use.lambda || use.isConditional || !isPure(use.node) || loss.end > use.statement.start) return undefined;
  const inputs = expressionsIn(site, use.node).flatMap((node) => localOf(site, node) ?? []);
  return inputs.every((local) => isVisible(site, local, loss)) ? { site, value: use.node, statement: use.statement, loss } : undefined;
}

/** Whether the code in the span, with what it calls, may change the value or where it is read from. */
function mayChange({ site, value, loss }: LateRead, span: Span): boolean {
  const field = fieldOf(site, value);
  const uses = site.uses.within(span);
  const { sites, unseen } = calleesOf(
    site,
    uses.flatMap((use) => functionsRunBy(site, use)),
  );
  const inputs = expressionsIn(site, value).slice(1);
  const writes = (at: Site, use: Use): boolean =>
    ['assigned', 'stepped', 'address'].includes(use.kind) &&
    (field ? isSameField(fieldOf(at, use.node), field) : use.node.kind === 'unary' || use.node.kind === 'index');
  const repoints = (use: Use): boolean =>
    use.kind === 'assigned' && !encloses(loss, use.node) && inputs.some((input) => sameCode(input, use.node));
  return (
    unseen.length > 0 ||
    uses.some((use) => writes(site, use) || repoints(use)) ||
    sites.some((at) => at.uses.all.some((use) => writes(at, use)))
  );
}

function nameFor({ site, value }: LateRead): string {
  const word = fieldOf(site, value)?.name.replace(/^m?_|_$/g, '') ?? 'value';
  return freshName(site, compoundName('saved', word));
}

/** Saves the value before the statement of the reading block that holds the loss. */
function saveAbove(read: LateRead): Edits | undefined {
  const { site, value, statement, loss } = read;
  let above = site.uses.previous(statement);
  while (above && !encloses(above, loss)) above = site.uses.previous(above);
  if (!above || !canDeclareBefore(site, above) || mayChange(read, rangeIn(value.file, above.start, value.start))) return undefined;
  // A test on the way may be what keeps the read from a null pointer.
  const pointers = expressionsIn(site, value).slice(1);
  const isGuarded = site.uses
    .within(rangeIn(value.file, above.start, value.start))
    .some(({ kind, node }) => kind === 'tested' && pointers.some((each) => sameCode(each, node)));
  if (isGuarded || isLoop(above) || holdsDirective(rangeIn(value.file, above.start, value.end))) return undefined;
  const name = nameFor(read);
  const edits = new Edits().replace(value, name);
  insertBefore(edits, parentsOf(site), above, [`const auto ${name} = ${textOf(value)};`]);
  return edits;
}

/** `if (--count == 0) delete this; return count;` returns from inside the branch. */
function returnEarly(read: LateRead): Edits | undefined {
  const { site, value, statement, loss } = read;
  const branch = site.uses.previous(statement);
  const endsBranch = branch?.kind === 'if' && statementsOf(branch.then).at(-1) === loss;
  if (!endsBranch || statement.kind !== 'return' || statement.value !== value || mayChange(read, loss)) return undefined;
  const name = nameFor(read);
  const edits = new Edits();
  surround(edits, parentsOf(site), loss, [`const auto ${name} = ${textOf(value)};`], [`return ${name};`]);
  return edits;
}

export function readFirst(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'use-after-death') ?? faultOf(finding, 'empty-dereference');
  const lost = fault?.kind === 'use-after-death' ? fault.death.place : fault?.emptying.place;
  const site = fault && siteOfPlace(context, fault, fault.place);
  if (!fault || !lost || !site) return [];
  const read = lateReadAt(site, fault.place.inner, site.bound.fn === fault.fn ? lost.site : lost.inner);
  const isGivenUp = fault.kind === 'use-after-death' || !['never-set', 'expired'].includes(fault.emptying.cause);
  const edits = read && isGivenUp ? (saveAbove(read) ?? returnEarly(read)) : undefined;
  return read && edits ? edits.toFixes(`Read '${textOf(read.value)}' while the object is still there`, 'review') : [];
}
