/** Puts a release after the use that came too late. */
import type { Fault } from '../../engine/facts';
import type { Call, Local } from '../../program/bound';
import { callOf, localOf, siteOf, statementFor, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';
import { beforeLoss } from '../code/exits';
import { asRelease } from '../code/releases';
import { aliasesOf, canDeclareBefore, isJump, mentions, nodesIn, writesTo } from '../code/scopes';
import { expressionAt, faultOf, freshName, hidesUseOf, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { holdsDirective } from '../text/layout';
import { appendToBlock, insertAfter, insertBefore, isPure, removeStatements, surround } from '../text/statements';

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

/** `node = node->next`, read from a node that `release` has just freed. */
function saveNext(site: Site, release: Statement, node: Local, step: Expression & { kind: 'assign' }): Fix[] {
  const parents = parentsOf(site);
  const edits = new Edits();
  const next = freshName(
    site,
    step.value.kind === 'member' && textOf(step.value.name) !== node.name
      ? `${node.name}${node.name.includes('_') ? '_next' : 'Next'}`
      : 'next',
  );
  const saving = `auto* ${next} = ${textOf(step.value)};`;
  const holder = parents.of(step);
  let safety: Fix['safety'] = 'safe';
  if (!canDeclareBefore(site, release) || !isPure(step.value) || site.bound.typed.get(step.value)?.type.kind !== 'pointer') return [];
  if (holder?.kind === 'for' && holder.step === step) {
    const { body } = holder;
    const isLast = body === release || (body.kind === 'block' && body.statements.at(-1) === release);
    if (nodesIn(site, body).some(({ kind }) => kind === 'continue') || writesTo(site, node).some((write) => encloses(body, write))) {
      return [];
    }
    edits.remove({ ...step, start: step.start - (step.file.text[step.start - 1] === ' ' ? 1 : 0) });
    const advance = `${node.name} = ${next};`;
    const [first] = body.kind === 'block' ? body.statements : [];
    if (isLast || body.kind !== 'block' || !first) {
      surround(edits, parents, isLast ? release : body, [saving], [advance]);
    } else {
      insertBefore(edits, parents, first, [saving]);
      appendToBlock(edits, body, [advance]);
    }
    // Read at the top of the turn, the link misses what the turn itself inserts.
    if (!isLast) safety = 'review';
  } else {
    const between = rangeIn(release.file, release.end, step.start);
    if (!holder || parents.of(holder) !== parents.of(release) || step.start < release.end || mentions(site, between, new Set([node]))) {
      return [];
    }
    insertBefore(edits, parents, release, [saving]);
    edits.replace(step.value, next);
  }
  return edits.toFixes(`Read '${textOf(step.value)}' before '${node.name}' is freed`, safety);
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
  if (inner && (fault.selfAssignment || (inner.bound.fn.name === 'operator=' && fault.place.callees.length > 0))) {
    return guardSelfAssignment(inner);
  }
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
