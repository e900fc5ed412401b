/** Goes on from the iterator that `erase` returns. */
import { isLoop } from '../../flow/uses/table';
import type { Local } from '../../program/bound';
import { callOf, localOf, statementFor, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { addElse } from '../code/exits';
import { isJump, mentions, nodesAround, nodesIn, writesTo } from '../code/scopes';
import { expressionAt, faultOf, hidesUseOf, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { holdsDirective } from '../text/layout';
import { appendToBlock, insertAfter, removeStatements, statementsOf } from '../text/statements';

function isAdvance(site: Site, expression: Expression | undefined, iterator: Local): boolean {
  return expression?.kind === 'update' && expression.operator === '++' && localOf(site, expression.operand) === iterator;
}

export function eraseResult(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'invalidated');
  const site = fault && siteOfPlace(context, fault, fault.by);
  const erase = site && expressionAt(site, fault.by.inner);
  const call = site && callOf(site, erase);
  const statement = site && erase && statementFor(site, erase);
  if (!statement || call?.kind !== 'container' || call.role !== 'erase' || call.args.length !== 1) return [];
  const iterator = localOf(site, call.args[0]);
  const loop = nodesAround(site, statement).findLast(isLoop);
  if (
    iterator?.type.kind !== 'iterator' ||
    (loop?.kind !== 'for' && loop?.kind !== 'while') ||
    hidesUseOf(site, iterator.name) ||
    holdsDirective(loop)
  ) {
    return [];
  }
  const edits = new Edits().prepend(erase, `${iterator.name} = `);
  const title = "Go on from the iterator that 'erase' returns";
  const body = statementsOf(loop.body);
  const last = body.at(-1);
  const trailing = last?.kind === 'expression' && isAdvance(site, last.expression, iterator) ? last : undefined;
  const step = loop.kind === 'for' ? loop.step : undefined;
  const choice = body.find((candidate) => encloses(candidate, statement));
  const rest = choice && rangeIn(choice.file, choice.end, (trailing ?? rangeIn(choice.file, loop.body.end)).start);
  // The step moves up into the choice, so what follows must not notice.
  const leavesEarly = rest && nodesIn(site, rest).some(isJump) && !encloses(loop, iterator.nameSpan);
  if (!rest || leavesEarly || mentions(site, rest, new Set([iterator]))) return [];
  const branches = choice?.kind === 'if' ? [choice.then, choice.otherwise] : [];
  const erasing =
    branches.find((branch) => branch && statementsOf(branch).includes(statement)) ?? (body.includes(statement) ? loop.body : undefined);
  if (
    !erasing ||
    mentions(
      site,
      rangeIn(erase.file, statement.end, erasing === loop.body && trailing ? trailing.start : erasing.end),
      new Set([iterator]),
    )
  ) {
    return [];
  }
  if (!step && !trailing) return edits.toFixes(title, 'safe');
  const moves = writesTo(site, iterator).filter((write) => encloses(loop.body, write) && !(trailing && encloses(trailing, write)));
  if ((step && (trailing || !isAdvance(site, step, iterator))) || moves.length > 0) return [];
  // A `continue` in the other paths relied on the loop's own step.
  if (
    step &&
    nodesIn(site, loop.body).some(
      (node) => node.kind === 'continue' && !(erasing !== loop.body && encloses(erasing, node) && node.start > statement.start),
    )
  ) {
    return [];
  }
  if (step) edits.remove({ ...step, start: step.start - (step.file.text[step.start - 1] === ' ' ? 1 : 0) });
  if (trailing) removeStatements(edits, parentsOf(site), [trailing]);
  if (erasing !== loop.body && choice?.kind === 'if') {
    const advance = [`++${iterator.name};`];
    const other = branches.find((branch) => branch !== erasing);
    if (!other) addElse(edits, site, choice, advance);
    else if (other.kind === 'block') appendToBlock(edits, other, advance);
    else if (other.kind === 'if') return [];
    else insertAfter(edits, parentsOf(site), other, advance);
  }
  return edits.toFixes(title, 'safe');
}
