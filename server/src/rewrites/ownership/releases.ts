/** Removes each `delete`, or makes it a `reset()` where its moment matters. */
import { holdsNode, type Scene } from '../../rules/raw-owner/scene';
import { usesOfKind, type Use } from '../../rules/raw-owner/uses';
import { commentsIn } from '../../syntax/tokens-in';
import type { Statement } from '../../syntax/tree';
import { encloses, textOf, withoutParentheses } from '../../syntax/walk';
import { holdsDirective, lineEnd } from '../text/layout';
import { operandText } from '../text/statements';
import type { Draft } from './draft';

/** A `delete` with the null test around it and the assignment of null after it, which a `unique_ptr` needs neither of. */
export interface Release {
  use: Use<'delete'>;
  /** The `delete` statement, or the `if` that holds nothing else. */
  whole: Statement;
  /** The last of its statements that is not inside `whole`. */
  last: Statement;
  nullings: Statement[];
  /** The assignment of a new value that comes next. */
  replacement?: Use<'assign'>;
}

export function nextStatement({ parents }: Scene, statement: Statement): Statement | undefined {
  const block = parents.of(statement);
  return block?.kind === 'block' ? block.statements[block.statements.indexOf(statement) + 1] : undefined;
}

function guardOf({ scene, node, statement }: Use<'delete'>, nulling: Statement | undefined, uses: readonly Use[]): Statement | undefined {
  const parent = scene.parents.of(statement);
  const body = parent?.kind === 'block' && parent.statements.length === (nulling ? 2 : 1) ? parent : statement;
  const guard = scene.parents.of(body);
  if (
    guard?.kind !== 'if' ||
    guard.then !== body ||
    guard.otherwise ||
    guard.init ||
    guard.condition.kind === 'variables' ||
    guard.inMacro
  ) {
    return undefined;
  }
  const condition = withoutParentheses(guard.condition);
  const isNullTest = usesOfKind(uses, 'test').some(
    (test) =>
      textOf(test.node) === textOf(node) &&
      (test.node === condition ||
        (condition.kind === 'binary' && condition.operator === '!=' && scene.parents.consumer(test.node) === condition)),
  );
  return isNullTest && !holdsDirective(guard) && commentsIn(guard.file.text, guard.start, guard.end).length === 0 ? guard : undefined;
}

export function releasesIn(uses: readonly Use[]): Release[] {
  return usesOfKind(uses, 'delete').map((use) => {
    const assignmentAfter = (statement: Statement): Use<'assign'> | undefined =>
      usesOfKind(uses, 'assign').find(
        (other) => other.statement === nextStatement(use.scene, statement) && textOf(other.node) === textOf(use.node),
      );
    const nullingAfter = (statement: Statement): Statement | undefined => {
      const assignment = assignmentAfter(statement);
      return assignment?.source.kind === 'null' ? assignment.statement : undefined;
    };
    const whole = guardOf(use, nullingAfter(use.statement), uses) ?? use.statement;
    const nulling = nullingAfter(whole);
    const last = nulling ?? whole;
    return { use, whole, last, nullings: nulling ? [nulling] : [], replacement: assignmentAfter(last) };
  });
}

/** Whether the assignment that follows can do the freeing: its object exists already, or the old one's destructor runs no code. */
export function isReplacedAtOnce({ replacement, use }: Release, isQuiet: boolean): boolean {
  if (replacement?.source.kind === 'local') return true;
  return (
    isQuiet &&
    replacement?.source.kind === 'new' &&
    !holdsNode(
      replacement.source.value,
      (node) => (node.kind === 'call' && node.callee.kind === 'name') || node.kind === 'this' || textOf(node) === textOf(use.node),
    )
  );
}

export function mentionsAny(statements: readonly Statement[], uses: readonly Use[]): boolean {
  return uses.some(({ node }) => statements.some((statement) => encloses(statement, node)));
}

/** A comment beside a `delete` speaks of it, and would be left speaking of nothing. */
function isCommented({ use, whole }: Release): boolean {
  const { file, start, end } = whole;
  const siblings = use.scene.parents.of(whole);
  const from = siblings?.kind === 'block' ? (siblings.statements[siblings.statements.indexOf(whole) - 1]?.end ?? siblings.start) : start;
  const hasHeading =
    commentsIn(file.text, from, start).some((comment) => /[\r\n]/.test(file.text.slice(from, comment.start))) &&
    !nextStatement(use.scene, whole);
  return hasHeading || file.text.slice(end, lineEnd(file, end)).trimStart().startsWith('/');
}

export function writeRelease(draft: Draft, release: Release, drops: boolean): void {
  const { use, whole, nullings } = release;
  const isInHandler = use.scene.parents.ancestors(whole).some((outer) => outer.kind === 'try' && !encloses(outer.body, whole));
  for (const nulling of nullings) draft.remove(use.scene, nulling);
  if (drops && !isInHandler && !isCommented(release)) draft.remove(use.scene, whole);
  else if (commentsIn(whole.file.text, whole.start, whole.end).length > 0) draft.edits.refuse();
  else draft.replace(whole, `${operandText(use.node)}.reset();`);
}
