/** Goes on from the iterator that `erase` returns. */
import type { Local } from '../../../program/bound';
import { callOf, localOf, statementFor, statementsIn, useOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import type { Expression, Statement } from '../../../syntax/tree';
import { encloses } from '../../../syntax/walk';
import { addElse } from '../../code/exits';
import { isJump, mentions, nodesIn, writesTo } from '../../code/scopes';
import { expressionAt, faultOf, hidesUseOf, parentsOf, siteOfPlace } from '../../code/site';
import type { Fix } from '../../fix';
import { Edits, rangeIn } from '../../text/edits';
import { holdsDirective } from '../../text/layout';
import { appendToBlock, insertAfter, removeStatements, removeStep, statementsOf } from '../../text/statements';

function isAdvance(site: Site, expression: Expression | undefined, iterator: Local): boolean {
  return expression?.kind === 'update' && expression.operator === '++' && localOf(site, expression.operand) === iterator;
}

/** A loop over an iterator, in which a statement erases at it. */
interface Erasing {
  site: Site;
  iterator: Local;
  statement: Statement;
  loop: Statement & { kind: 'for' | 'while' };
  /** The `++it;` that ends the body. */
  trailing?: Statement;
  /** The statement of the body that holds the `erase`, and the branch or body that it stands in directly. */
  choice: Statement;
  branch: Statement;
}

function erasingAt(site: Site, erase: Expression): Erasing | undefined {
  const call = callOf(site, erase);
  const statement = statementFor(site, erase);
  const { loop } = useOf(site, erase);
  const iterator = call?.kind === 'container' && call.role === 'erase' && call.args.length === 1 ? localOf(site, call.args[0]) : undefined;
  if (!statement || iterator?.type.kind !== 'iterator' || (loop?.kind !== 'for' && loop?.kind !== 'while')) return undefined;
  const body = statementsOf(loop.body);
  const trailing = body.slice(-1).find((last) => last.kind === 'expression' && isAdvance(site, last.expression, iterator));
  const choice = body.find((candidate) => encloses(candidate, statement));
  const branches = [loop.body, ...(choice?.kind === 'if' ? [choice.then, choice.otherwise ?? []].flat() : [])];
  const branch = branches.find((each) => statementsOf(each).includes(statement));
  return choice && branch && !hidesUseOf(site, iterator.name) && !holdsDirective(loop)
    ? { site, iterator, statement, loop, trailing, choice, branch }
    : undefined;
}

/** The step moves up into the choice, so what follows must not notice. */
function isUnusedAfter({ site, iterator, statement, loop, trailing, choice, branch }: Erasing): boolean {
  const end = trailing?.start ?? loop.body.end;
  const rest = rangeIn(loop.file, choice.end, end);
  const leavesEarly = nodesIn(site, rest).some(isJump) && !encloses(loop, iterator.nameSpan);
  const restOfBranch = rangeIn(loop.file, statement.end, branch === loop.body ? end : branch.end);
  return !leavesEarly && ![rest, restOfBranch].some((span) => mentions(site, span, new Set([iterator])));
}

/** Takes the loop's own step away, and gives it to the paths that do not erase. */
function moveStep(
  edits: Edits,
  { site, iterator, statement, loop, trailing, choice, branch }: Erasing,
  step: Expression | undefined,
): void {
  const moves = writesTo(site, iterator).some((write) => encloses(loop.body, write) && !(trailing && encloses(trailing, write)));
  // A `continue` in the other paths relied on the loop's own step.
  const skips = statementsIn(site, loop.body).some(
    (each) => each.kind === 'continue' && !(branch !== loop.body && encloses(branch, each) && each.start > statement.start),
  );
  if (moves || (step && (trailing || skips || !isAdvance(site, step, iterator)))) return void edits.refuse();
  if (step) removeStep(edits, step);
  if (trailing) removeStatements(edits, parentsOf(site), [trailing]);
  if (branch === loop.body || choice.kind !== 'if') return;
  const advance = [`++${iterator.name};`];
  const other = branch === choice.then ? choice.otherwise : choice.then;
  if (!other) addElse(edits, site, choice, advance);
  else if (other.kind === 'block') appendToBlock(edits, other, advance);
  else if (other.kind === 'if') edits.refuse();
  else insertAfter(edits, parentsOf(site), other, advance);
}

export function eraseResult(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'invalidated');
  const site = fault && siteOfPlace(context, fault, fault.by);
  const erase = site && expressionAt(site, fault.by.inner);
  const erasing = erase && erasingAt(site, erase);
  if (!erasing || !isUnusedAfter(erasing)) return [];
  const { iterator, loop, trailing } = erasing;
  const edits = new Edits().prepend(erase, `${iterator.name} = `);
  const step = loop.kind === 'for' ? loop.step : undefined;
  if (step ?? trailing) moveStep(edits, erasing, step);
  return edits.toFixes("Go on from the iterator that 'erase' returns", 'safe');
}
