/** Stops a release that comes second, or that frees what the heap did not hand out. */
import type { Fault, Place } from '../../engine/facts';
import { isLoop } from '../../flow/uses/table';
import type { Use } from '../../flow/uses/use';
import { roleOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { callOf, expressionsIn, fieldOf, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { isStatement } from '../../syntax/parents';
import type { Expression, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';
import { isMutable } from '../code/constness';
import { holderNamed, valuesOf } from '../code/holders';
import { asRelease, freshKindOf, isNeverHeap, releasesIn, type WrittenRelease } from '../code/releases';
import { dominates, isJump, isVisible, mentions, nodesAround, nodesIn, writesTo } from '../code/scopes';
import { compoundName, expressionAt, faultOf, freshName, hidesUseOf, parentsOf, sameCode, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { insertAfter, isPure, removeStatements } from '../text/statements';

interface ReleaseStatement extends WrittenRelease {
  statement: Statement;
}

function releaseAt(site: Site, { inner }: Place): ReleaseStatement | undefined {
  const release = asRelease(site, expressionAt(site, inner));
  const statement = release && isPure(release.operand) ? statementFor(site, release.expression) : undefined;
  return release && statement && { ...release, statement };
}

function removed(site: Site, statement: Statement, title: string, safety: Fix['safety']): Fix[] {
  const edits = new Edits();
  removeStatements(edits, parentsOf(site), [statement]);
  return edits.toFixes(title, safety);
}

function statementAt(site: Site, { site: span }: Place): Statement | undefined {
  return nodesAround(site, span).findLast(isStatement);
}

/** Whether the object is given up at `place` on every path to `second`. */
function alwaysFollows(site: Site, place: Place | undefined, second: ReleaseStatement): boolean {
  const statement = place?.callees.length === 0 ? statementAt(site, place) : undefined;
  const local = localOf(site, withoutCasts(second.operand));
  if (
    !statement ||
    !local ||
    !dominates(site, statement, second.statement) ||
    (statement.kind !== 'expression' && statement.kind !== 'variables')
  ) {
    return false;
  }
  return (
    mentions(site, statement, new Set([local])) &&
    !nodesIn(site, statement).some(({ kind }) => kind === 'conditional' || kind === 'binary') &&
    writesTo(site, local).every((write) => write.end <= statement.start)
  );
}

function isAssignable(site: Site, pointer: Expression): boolean {
  const variable = localOf(site, pointer)?.variable;
  if (!variable || site.bound.lambdas.size > 0) return isMutable(site, pointer);
  return variable.type.kind !== 'reference' && !('isConst' in variable.type && variable.type.isConst);
}

/** Whether the use may leave the object where it was, as a callee does that frees it on some paths only. */
function mayDecline(site: Site, use: Use): boolean {
  const call = use.kind === 'passed' ? use.call : undefined;
  if (use.kind !== 'passed' || call?.kind !== 'function') return use.isConditional;
  const isStraight = siteOf(site, call.fn)?.bound.content.block.statements.every(
    ({ kind }) => kind === 'expression' || kind === 'variables',
  );
  return use.isConditional || (site.engine.summaryOf(call.fn, call.isVirtual)?.parameters[use.index]?.fate !== 'frees' && !isStraight);
}

/** Sets the pointer to null once the statement at `place` has given its object up, so that `second` does nothing on that path. */
function forgetAfter(site: Site, place: Place, second: ReleaseStatement): Fix[] {
  const statement = statementAt(site, place);
  const pointer = withoutCasts(second.operand);
  if ((statement?.kind !== 'expression' && statement?.kind !== 'variables') || pointer.kind !== 'name') return [];
  const local = localOf(site, pointer);
  const namesIt = (node: Expression): boolean => node.kind === 'name' && sameCode(node, pointer);
  const given = expressionsIn(site, statement).find((node) => namesIt(node) && localOf(site, node) === local);
  if (!given || !isAssignable(site, given) || mayDecline(site, useOf(site, given))) return [];
  // Code between the two may still use the object through this pointer, if it lives on under another owner.
  const isRead = expressionsIn(site, rangeIn(statement.file, statement.end, Math.max(statement.end, second.statement.start))).some(namesIt);
  // Set anew before the second release, the pointer would not stay null.
  const isRenewed = nodesAround(site, second.statement).some(
    (node) => isLoop(node) && local && [local.nameSpan, ...writesTo(site, local)].some((write) => encloses(node, write)),
  );
  if (isRead || (isRenewed && statement === second.statement)) return [];
  const edits = new Edits();
  insertAfter(edits, parentsOf(site), statement, [`${textOf(pointer)} = nullptr;`]);
  return edits.toFixes(`Set '${textOf(pointer)}' to null once it is given up`, 'safe');
}

function explicitDestructorAt(site: Site, places: readonly Place[]): Statement | undefined {
  return places.flatMap((place) => {
    const expression = expressionAt(site, place.site);
    const call = callOf(site, expression);
    const local = call?.kind === 'destructor' && !call.receiver.arrow ? localOf(site, call.receiver.object) : undefined;
    const isRebuilt = expressionsIn(site).some((node) => node.kind === 'new' && node.placement.length > 0);
    return (expression && local?.type.kind === 'class' && !isRebuilt ? statementFor(site, expression) : undefined) ?? [];
  })[0];
}

/** A method frees a member and leaves it dangling for the next release. */
function forgetMember(context: Context, fault: Fault<'double-free'>, field: FieldInfo | undefined): Fix[] {
  const site = siteOfPlace(context, fault, fault.death.place);
  const first = site && releaseAt(site, fault.death.place);
  const member = first && withoutCasts(first.operand);
  if (!site || !first || !member || !field || fieldOf(site, member) !== field || roleOf(site.program, site.bound.fn) !== 'method') {
    return [];
  }
  const isConst = ('isConst' in field.variable.type && field.variable.type.isConst) || site.bound.fn.declaration.isConst;
  if (isConst || member.kind !== 'name') return [];
  const edits = new Edits();
  insertAfter(edits, parentsOf(site), first.statement, [`${field.name} = nullptr;`]);
  return edits.toFixes(`Set '${field.name}' to null once it is freed`, 'safe');
}

/** Whether all that goes into the container of one loop also goes into that of the other. */
function onlyObserves(site: Site, observing: Statement | undefined, owning: Statement | undefined): boolean {
  const [seen, owned] = [observing, owning].map((loop) => {
    const uses = loop?.kind === 'range-for' ? holderNamed(site, loop.range)?.uses : undefined;
    return uses?.flatMap(({ site: user, expression }) => {
      const use = useOf(user, expression);
      const call = use.kind === 'dot' ? callOf(user, use.call) : undefined;
      if (use.kind === 'iterated' || (call?.kind === 'container' && !/append|insert|emplace|swap|other/.test(call.role))) return [];
      return [{ user, local: localOf(user, call?.args.at(-1)), statement: parentsOf(user).statementOf(expression) }];
    });
  });
  if (!seen || !owned || observing === owning) return false;
  return seen.every(
    ({ user, local, statement }) =>
      local &&
      statement &&
      owned.some(
        (other) =>
          other.local === local &&
          other.statement &&
          (dominates(user, other.statement, statement) ||
            (parentsOf(user).of(statement)?.kind === 'block' && parentsOf(user).of(statement) === parentsOf(user).of(other.statement))),
      ),
  );
}

function secondRelease(context: Context, fault: Fault<'double-free'>): Fix[] {
  const outer = siteOf(context, fault.fn);
  const destruction = outer && explicitDestructorAt(outer, [fault.death.place, fault.place]);
  if (destruction) return removed(outer, destruction, 'Remove the explicit destructor call', 'review');
  const site = siteOfPlace(context, fault, fault.place);
  const second = site && releaseAt(site, fault.place);
  if (!second || fault.viaDestructor) return [];
  const first = releaseAt(site, fault.death.place);
  const isLocal = fault.place.callees.length === 0;
  if ((fault.always || alwaysFollows(site, fault.death.place, second)) && isLocal && first?.statement !== second.statement) {
    return removed(site, second.statement, 'Remove the second release', 'safe');
  }
  if (first && first.statement !== second.statement && first.statement.end <= second.statement.start) {
    const between = nodesIn(site, rangeIn(site.file.source, first.statement.end, second.statement.start));
    const block = parentsOf(site).of(second.statement);
    const loopsOf = (statement: Statement): Statement[] => nodesAround(site, statement).filter((node): node is Statement => isLoop(node));
    const isAlwaysFollowed =
      sameCode(first.operand, second.operand) &&
      block?.kind === 'block' &&
      encloses(block, first.statement) &&
      loopsOf(first.statement).length === loopsOf(second.statement).length &&
      !between.some((node) => isJump(node) || (node.kind === 'assign' && sameCode(node.target, second.operand)));
    if (isAlwaysFollowed) return removed(site, first.statement, 'Remove the first release', 'review');
    const [firstLoop, secondLoop] = [loopsOf(first.statement).at(-1), loopsOf(second.statement).at(-1)];
    if (onlyObserves(site, secondLoop, firstLoop)) return removed(site, second.statement, 'Remove the second release', 'review');
    if (onlyObserves(site, firstLoop, secondLoop)) return removed(site, first.statement, 'Remove the first release', 'review');
  }
  return isLocal ? forgetAfter(site, fault.death.place, second) : forgetMember(context, fault, fieldOf(site, withoutCasts(second.operand)));
}

/** A pointer that is sometimes a local buffer: the release must pass over that one. */
function guardAgainstBuffer(site: Site, release: ReleaseStatement): Fix[] {
  const pointer = withoutCasts(release.operand);
  const holder = localOf(site, pointer)?.role === 'variable' ? holderNamed(site, pointer) : undefined;
  const [buffer, another] = holder
    ? valuesOf(site, holder)
        .map(({ expression }) => expression)
        .filter((value) => !freshKindOf(site, value))
    : [];
  const local = localOf(site, buffer?.kind === 'unary' && buffer.operator === '&' ? buffer.operand : buffer);
  const isAddress = buffer?.kind === 'unary' || local?.type.kind === 'array';
  if (
    !buffer ||
    another ||
    !local ||
    !isAddress ||
    !isVisible(site, local, release.statement) ||
    parentsOf(site).of(release.statement)?.kind !== 'block'
  ) {
    return [];
  }
  return new Edits()
    .prepend(release.statement, `if (${textOf(pointer)} != ${textOf(buffer)}) `)
    .toFixes(`Free '${textOf(pointer)}' only when it is not '${local.name}'`, 'safe');
}

/** A pointer that has been advanced: the release needs the value that it started with. */
function releaseStart(site: Site, release: ReleaseStatement): Fix[] {
  const local = localOf(site, withoutCasts(release.operand));
  const declaration = local && site.uses.declarationOf(local)?.declaration;
  const initializer = local?.variable?.initializer;
  if (
    !local ||
    !declaration ||
    initializer?.style !== 'equals' ||
    freshKindOf(site, initializer.value) !== release.deallocator ||
    hidesUseOf(site, local.name)
  ) {
    return [];
  }
  const staysInside = (value: Expression): boolean => {
    const call = callOf(site, value);
    if (call?.kind !== 'function') return value.kind === 'binary' && localOf(site, value.left) === local;
    return call.args.length === 1 && localOf(site, call.args[0]) === local && site.engine.summaryOf(call.fn)?.result.kind === 'borrowed';
  };
  const isStep = (write: Expression): boolean =>
    write.kind === 'update' || (write.kind === 'assign' && (write.operator !== '=' || staysInside(write.value)));
  if (!writesTo(site, local).every(isStep) || parentsOf(site).of(declaration)?.kind !== 'block' || site.bound.lambdas.size > 0) return [];
  const start = freshName(site, compoundName(local.name, 'start'));
  const edits = new Edits();
  insertAfter(edits, parentsOf(site), declaration, [`auto* const ${start} = ${local.name};`]);
  for (const { operand } of releasesIn(site)) {
    if (localOf(site, withoutCasts(operand)) === local) edits.replace(withoutCasts(operand), start);
  }
  return edits.toFixes(`Free the pointer that '${local.name}' started as`, 'safe');
}

export function removeRelease(finding: Finding, context: Context): Fix[] {
  const twice = faultOf(finding, 'double-free');
  if (twice) return secondRelease(context, twice);
  const fault = faultOf(finding, 'invalid-free') ?? faultOf(finding, 'double-owner');
  const site = fault?.place.callees.length === 0 ? siteOf(context, fault.fn) : undefined;
  const release = fault && site && releaseAt(site, fault.place);
  if (!release) return [];
  if (fault.kind === 'invalid-free' && fault.what === 'advanced') return releaseStart(site, release);
  if (fault.kind === 'invalid-free') {
    return isNeverHeap(site, release.operand, fault)
      ? removed(site, release.statement, 'Remove the release', 'safe')
      : guardAgainstBuffer(site, release);
  }
  if (
    fault.always ||
    alwaysFollows(site, fault.first, release) ||
    (typeOf(site, release.operand).kind === 'pointer' && callOf(site, withoutCasts(release.operand))?.kind === 'smart')
  ) {
    return removed(site, release.statement, 'Leave the release to the smart pointer', 'review');
  }
  return fault.first ? forgetAfter(site, fault.first, release) : [];
}
