/** Puts a release after the use that came too late. */
import type { Fault } from '../../engine/facts';
import type { Call, Local } from '../../program/bound';
import { callOf, localOf, siteOf, statementFor, statementsIn, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';
import { beforeLoss } from '../code/exits';
import { asRelease } from '../code/releases';
import { aliasesOf, canDeclareBefore, isJump, mentions, nodesIn, writesTo } from '../code/scopes';
import { compoundName, expressionAt, faultOf, freshName, hidesUseOf, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { holdsDirective } from '../text/layout';
import { appendToBlock, insertAfter, insertBefore, isPure, removeStatements, removeStep, statementsOf, surround } from '../text/statements';

function guardSelfAssignment(site: Site): Fix[] {
  const {
    fn,
    parameters: [other],
    content,
    returns,
  } = site.bound;
  const [first] = content.block.statements;
  if (
    fn.name !== 'operator=' ||
    other?.type.kind !== 'reference' ||
    other.name === '' ||
    !first ||
    (returns.kind !== 'reference' && returns.kind !== 'void')
  ) {
    return [];
  }
  const edits = new Edits();
  insertBefore(edits, parentsOf(site), first, [`if (this == &${other.name}) return${returns.kind === 'void' ? '' : ' *this'};`]);
  return edits.toFixes('Return early on self-assignment', 'safe');
}

/** The step of a `for` moves into its body. Read at the top of the turn, the link misses what the turn itself inserts. */
function stepInBody(
  edits: Edits,
  site: Site,
  { body }: Statement & { kind: 'for' },
  release: Statement,
  lines: [string, string],
): Fix['safety'] {
  const statements = statementsOf(body);
  const [first] = statements;
  const isLast = statements.at(-1) === release;
  if (isLast || body.kind !== 'block' || !first) {
    surround(edits, parentsOf(site), isLast ? release : body, [lines[0]], [lines[1]]);
  } else {
    insertBefore(edits, parentsOf(site), first, [lines[0]]);
    appendToBlock(edits, body, [lines[1]]);
  }
  return isLast ? 'safe' : 'review';
}

/** `node = node->next`, read from a node that `release` has just freed. */
function saveNext(site: Site, release: Statement, node: Local, step: Expression & { kind: 'assign' }): Fix[] {
  const edits = new Edits();
  const isNamesake = step.value.kind !== 'member' || textOf(step.value.name) === node.name;
  const next = freshName(site, isNamesake ? 'next' : compoundName(node.name, 'next'));
  const saving = `auto* ${next} = ${textOf(step.value)};`;
  const title = `Read '${textOf(step.value)}' before '${node.name}' is freed`;
  const holder = useOf(site, step).statement;
  if (!holder || !canDeclareBefore(site, release) || !isPure(step.value) || typeOf(site, step.value).kind !== 'pointer') return [];
  if (holder.kind === 'for' && holder.step === step) {
    const { body } = holder;
    if (statementsIn(site, body).some(({ kind }) => kind === 'continue') || writesTo(site, node).some((write) => encloses(body, write)))
      return [];
    removeStep(edits, step);
    return edits.toFixes(title, stepInBody(edits, site, holder, release, [saving, `${node.name} = ${next};`]));
  }
  const between = rangeIn(release.file, release.end, step.start);
  if (parentsOf(site).of(holder) !== parentsOf(site).of(release) || step.start < release.end || mentions(site, between, new Set([node])))
    return [];
  insertBefore(edits, parentsOf(site), release, [saving]);
  return edits.replace(step.value, next).toFixes(title, 'safe');
}

function moveAfterLastUse(site: Site, fault: Fault<'use-after-death'>, release: Statement, pointer: Local): Fix[] {
  const block = parentsOf(site).of(release);
  if (
    block?.kind !== 'block' ||
    !encloses(block, fault.place.site) ||
    fault.place.site.start < release.end ||
    fault.use === 'return' ||
    fault.use === 'store'
  ) {
    return [];
  }
  const aliases = aliasesOf(site, pointer);
  const last = block.statements.findLast((statement) => mentions(site, statement, aliases) || encloses(statement, fault.place.site));
  if (!last || last === release) return [];
  const passed = rangeIn(block.file, release.end, last.end);
  const changes = writesTo(site, pointer).some((write) => encloses(passed, write));
  const isCrossed = nodesIn(site, passed).some(
    (node) => (node !== last && isJump(node)) || node.kind === 'label' || node.kind === 'case' || node.kind === 'delete',
  );
  const isHidden = site.bound.locals.some((local) => local.name === pointer.name && local !== pointer);
  if (changes || isCrossed || holdsDirective(passed) || isHidden || /\/[/*]|\n/.test(textOf(release))) return [];
  const edits = new Edits();
  removeStatements(edits, parentsOf(site), [release]);
  if (last.kind === 'return') beforeLoss(edits, site, { at: last, statement: last }, [textOf(release)], aliases);
  else insertAfter(edits, parentsOf(site), last, [textOf(release)]);
  return edits.toFixes(`Free '${pointer.name}' after its last use`, 'review');
}

function freedArgument(site: Site, call: Call & { kind: 'function' }): Expression | undefined {
  const effects = site.engine.summaryOf(call.fn, call.isVirtual)?.parameters ?? [];
  return call.args.find((_, index) => effects[index]?.fate === 'frees');
}

export function reorderRelease(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'use-after-death');
  if (fault?.death.cause !== 'release') return [];
  const inner = siteOfPlace(context, fault, fault.place);
  const isInAssignment = fault.selfAssignment || (inner?.bound.fn.name === 'operator=' && fault.place.callees.length > 0);
  return inner && isInAssignment ? guardSelfAssignment(inner) : releaseLater(context, fault, inner);
}

/** `inner` is the body in which the late use is written. */
function releaseLater(context: Context, fault: Fault<'use-after-death'>, inner: Site | undefined): Fix[] {
  const isInOneCallee = inner !== undefined && expressionAt(inner, fault.death.place.inner) !== undefined;
  const site = isInOneCallee ? inner : siteOf(context, fault.fn);
  const expression = site && expressionAt(site, isInOneCallee ? fault.death.place.inner : fault.death.place.site);
  const statement = expression && statementFor(site, expression);
  if (!statement) return [];
  const call = callOf(site, expression);
  const operand = asRelease(site, expression)?.operand ?? (call?.kind === 'function' ? freedArgument(site, call) : undefined);
  const pointer = operand && localOf(site, withoutCasts(operand));
  if (!pointer || hidesUseOf(site, pointer.name)) return [];
  const use = isInOneCallee ? fault.place.inner : fault.place.site;
  const step = writesTo(site, pointer)
    .filter((write) => write.kind === 'assign')
    .find((write) => write.operator === '=' && encloses(write.value, use));
  if (step) return saveNext(site, statement, pointer, step);
  // A call that is given more than the pointer does more than free it.
  if (call?.kind === 'function' && (call.receiver || call.args.length > 1)) return [];
  return moveAfterLastUse(site, { ...fault, place: { ...fault.place, site: use } }, statement, pointer);
}
