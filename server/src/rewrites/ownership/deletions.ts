/** Removes each `delete`, or makes it a `reset()` where its moment matters. */
import { hasOwnOperatorNew } from '../../program/classes';
import { isSameList } from '../../program/memo';
import { callOf, expressionsIn, isOwnMember, statementsIn, useOf } from '../../rules/advice/site';
import type { OwnedSource } from '../../rules/owners/sources';
import { usesOfKind, type OwnerUse } from '../../rules/owners/uses';
import { commentsIn } from '../../syntax/tokens-in';
import type { Statement } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { parentsOf, sameCode } from '../code/site';
import { holdsDirective, lineEnd } from '../text/layout';
import { operandText, speaksOfFreeing, statementsOf } from '../text/statements';
import type { Rewrite } from './rewrite';

/** A `delete` with the null test around it and the assignment of null after it, which a `unique_ptr` needs neither of. */
export interface Deletion {
  use: OwnerUse<'delete'>;
  /** The `delete` statement, the `if` that holds nothing else, or the last statement of a macro. */
  whole: Statement;
  /** The last of its statements that is not inside `whole`. */
  last: Statement;
  nullings: Statement[];
  /** The assignment of a new value that comes next. */
  replacement?: OwnerUse<'assign'>;
}

function guardOf(
  { site, node, statement }: OwnerUse<'delete'>,
  nulling: Statement | undefined,
  uses: readonly OwnerUse[],
): Statement | undefined {
  const guarded = [statement, nulling ?? []].flat();
  const guards = usesOfKind(uses, 'test').flatMap(({ node: tested, use }) => {
    const isSet =
      use.kind === 'tested' &&
      (use.by ? use.by === use.root && use.by.kind === 'binary' && use.by.operator === '!=' : use.outer === use.root);
    return isSet && sameCode(tested, node) && use.statement?.kind === 'if' ? use.statement : [];
  });
  return guards.find(
    (guard) =>
      isSameList(statementsOf(guard.then), guarded) &&
      !guard.otherwise &&
      !guard.init &&
      !guard.inMacro &&
      !holdsDirective(guard) &&
      commentsIn(site.file.source.text, guard.start, guard.end).length === 0,
  );
}

export function deletionsIn(uses: readonly OwnerUse[]): Deletion[] {
  return usesOfKind(uses, 'delete').map((use) => {
    const expansion = use.disposal?.statements ?? [];
    const assignmentAfter = (statement: Statement): OwnerUse<'assign'> | undefined =>
      usesOfKind(uses, 'assign').find(
        (other) => other.statement === use.site.uses.next(statement) && textOf(other.node) === textOf(use.node),
      );
    const nullingAfter = (statement: Statement): Statement | undefined => {
      const assignment = assignmentAfter(statement);
      return assignment?.source.kind === 'null' ? assignment.statement : undefined;
    };
    const whole = expansion.at(-1) ?? guardOf(use, nullingAfter(use.statement), uses) ?? use.statement;
    const nulling = nullingAfter(whole);
    const last = nulling ?? whole;
    return { use, whole, last, nullings: nulling ? [nulling] : [], replacement: assignmentAfter(last) };
  });
}

/** Whether the assignment that follows can do the freeing: its object exists already, or the old one's destructor runs no code. */
export function isReplacedAtOnce({ replacement, use }: Deletion, isQuiet: boolean): boolean {
  if (replacement?.source.kind === 'local') return true;
  return (
    isQuiet &&
    replacement?.source.kind === 'new' &&
    !expressionsIn(use.site, replacement.source.value).some(
      (node) => callOf(use.site, node)?.kind === 'function' || node.kind === 'this' || sameCode(node, use.node),
    )
  );
}

export function mentionsAny(statements: readonly Statement[], uses: readonly OwnerUse[]): boolean {
  return uses.some(({ node }) => statements.some((statement) => encloses(statement, node)));
}

export function writeDeletion(rewrite: Rewrite, { use, whole, nullings }: Deletion, drops: boolean): void {
  const { site, disposal } = use;
  for (const nulling of nullings) rewrite.remove(site, nulling);
  // A comment beside it that says more than the code does would be left speaking of nothing.
  const beside = whole.file.text.slice(whole.end, lineEnd(whole.file, whole.end)).trim();
  const goes = drops && (!beside.startsWith('/') || speaksOfFreeing(beside));
  if (goes && !disposal) return rewrite.remove(site, whole);
  if (goes && disposal && parentsOf(site).of(whole)?.kind === 'block') return rewrite.removeMacro(disposal);
  if (commentsIn(whole.file.text, whole.start, whole.end).length > 0) rewrite.edits.refuse();
  rewrite.empties = true;
  rewrite.replace(disposal?.text ?? whole, `${disposal?.pointer ?? operandText(use.node)}.reset();`);
}

/** Takes out the test that follows an allocation: `make_unique` throws, as `new` did, and never gives null. */
export function dropNullTests(rewrite: Rewrite, uses: readonly OwnerUse[], sources: readonly OwnedSource[]): void {
  for (const { site, use, node } of usesOfKind(uses, 'test')) {
    const { statement, root } = use;
    const isNullTest =
      use.kind === 'tested' && use.by === root && (root.kind === 'unary' || (root.kind === 'binary' && root.operator === '=='));
    if (!isNullTest || statement?.kind !== 'if' || statement.otherwise || statement.init || statement.inMacro || !isOwnMember(node))
      continue;
    const neverNull = ({ value, made }: OwnedSource): boolean =>
      value.kind === 'new' &&
      value.placement.length === 0 &&
      made?.kind !== 'unknown' &&
      !(made?.kind === 'class' && hasOwnOperatorNew(site.program, made.info));
    const follows = sources.some((source) => neverNull(source) && site.uses.next(useOf(site, source.value).statement) === statement);
    const isEntered = statementsIn(site, statement).some(({ kind }) => kind === 'label' || kind === 'case' || kind === 'goto');
    if (follows && !isEntered && !holdsDirective(statement)) rewrite.remove(site, statement);
  }
}
