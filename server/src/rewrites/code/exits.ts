/** Puts clean-up code where a path leaves a scope. */
import { selfLinksOf } from '../../contracts/links';
import type { Loss } from '../../engine/facts';
import type { Local } from '../../program/bound';
import type { Type } from '../../program/types';
import { allOf, fieldOf, typeOf, type Site } from '../../rules/advice/site';
import type { BlockStatement, Expression, Span, Statement } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { rangeIn, type Edits } from '../text/edits';
import { endsLine, indentAt, laidOut, lineEnd, onOneLine, startsLine } from '../text/layout';
import { appendToBlock, insertBefore, surround } from '../text/statements';
import { canDeclareBefore, lambdaAround, mentions, nodesAround, scopeOf } from './scopes';
import { freshName, parentsOf } from './site';

/** `at` is the statement that leaves, or the closing brace. */
export type WayOut = { at: Span } & ({ statement: Statement } | { block: BlockStatement });

/** Nothing where no statement can be put before the loss, as when a callee throws. */
export function exitAt(site: Site, loss: Loss, holder?: Local): WayOut | undefined {
  if (loss.cause === 'scope') {
    const block = holder && parentsOf(site).nodeAt(scopeOf(site, holder));
    return block?.kind === 'block' ? { at: rangeIn(block.file, block.end - 1, block.end), block } : undefined;
  }
  const statement = loss.place.callees.length === 0 ? parentsOf(site).statementOf(loss.place.site) : undefined;
  if (!statement) return undefined;
  if (statement.kind === loss.cause) return { at: statement, statement };
  // A handler in the variable's scope may still use it.
  const mayBeCaught = nodesAround(site, statement).some((node) => node.kind === 'try' && !(holder && encloses(node, holder.nameSpan)));
  return statement.kind === 'expression' && statement.expression.kind === 'throw' && !mayBeCaught
    ? { at: statement, statement }
    : undefined;
}

/** Whether a value of the type stands on its own, with no pointer into what it was made from. */
function isSelfContained(site: Site, type: Type): boolean {
  if (type.kind === 'container') return isSelfContained(site, type.element);
  return (
    type.kind === 'scalar' ||
    (type.kind === 'class' &&
      type.info.fields.length > 0 &&
      type.info.declaration.bases.length === 0 &&
      type.info.fields.every((field) => isSelfContained(site, site.program.fieldType(field))))
  );
}

/** Turns `return value;` into a variable, the lines, and a return of the variable. */
function afterValue(edits: Edits, site: Site, statement: Statement, value: Expression, lines: readonly string[]): void {
  const { returns } = site.bound.fn.declaration;
  const isScalar = typeOf(site, value).kind === 'scalar' && value.kind !== 'list';
  const isSpelled =
    !lambdaAround(site, statement) && returns?.kind === 'named' && !returns.inMacro && isSelfContained(site, site.bound.returns);
  // A link that is read out of a node does not point into that node.
  const isLink = [fieldOf(site, value)].some(
    (field) => field && selfLinksOf(site.program, field.owner).includes(field) && typeOf(site, value).kind === 'pointer',
  );
  const isComma = value.kind === 'binary' && value.operator === ',';
  if ((!isSpelled && !((isScalar || isLink) && site.bound.returns.kind !== 'reference')) || isComma || !canDeclareBefore(site, statement)) {
    return void edits.refuse();
  }
  const result = freshName(site, 'result');
  edits.replace(
    rangeIn(statement.file, statement.start, statement.start + 'return'.length),
    `${isSpelled ? textOf(returns) : isLink ? 'auto*' : 'auto'} ${result} =${value.start === statement.start + 'return'.length ? ' ' : ''}`,
  );
  surround(edits, parentsOf(site), statement, [], [...lines, `return ${result};`]);
}

/** Runs the lines on the way out. `users` are the locals that must not be read once the lines have run. */
export function beforeLoss(edits: Edits, site: Site, exit: WayOut, lines: readonly string[], users: ReadonlySet<Local>): void {
  // The destructor of a later object may still reach what is freed.
  const outlives = [...users].some(
    (user) =>
      user.role === 'variable' &&
      ((user.type.kind === 'class' && user.type.info.methods.some(({ name }) => name.startsWith('~'))) ||
        (user.type.kind === 'unknown' && user.type.name !== undefined)) &&
      user.nameSpan.start < exit.at.start &&
      encloses(scopeOf(site, user), exit.at),
  );
  if (outlives) return void edits.refuse();
  if ('block' in exit) return appendToBlock(edits, exit.block, lines);
  const { statement } = exit;
  if (!mentions(site, statement, users)) insertBefore(edits, parentsOf(site), statement, lines);
  else if (statement.kind === 'return' && statement.value) afterValue(edits, site, statement, statement.value, lines);
  else edits.refuse();
}

/** Gives an `if` that has none an `else`, in the style of its first branch. */
export function addElse(edits: Edits, site: Site, branch: Statement & { kind: 'if' }, lines: readonly string[]): void {
  const { file, then } = branch;
  const indent = indentAt(file, branch.start);
  const inner = lines.map((line) => `\t${line}`);
  const isOpen = then.kind !== 'block' && parentsOf(site).nodes.some((node) => node.kind === 'if' && encloses(then, node));
  if (branch.inMacro || isOpen) edits.refuse();
  else if (then.kind === 'block' && /[\r\n]/.test(textOf(then))) {
    const isAllman = startsLine(then);
    edits.append(
      then,
      (isAllman ? laidOut(file, then.end, indent, ['else', '{']) : ' else {') + laidOut(file, then.end, indent, [...inner, '}']),
    );
  } else if (!endsLine(then)) edits.append(then, ` else ${onOneLine(lines)}`);
  else {
    edits.append(
      rangeIn(file, lineEnd(file, then.end)),
      laidOut(file, then.end, indent, startsLine(then) ? ['else', ...inner] : [`else ${onOneLine(lines)}`]),
    );
  }
}

/** Every way out of the local's scope, but by an exception. */
export function waysOut(site: Site, local: Local): WayOut[] | undefined {
  const ends = site.uses.orderIn(local.lambda).endsOf(local);
  const losses = ends.flatMap(({ step }): Loss[] =>
    step?.op === 'end-life' ? [{ cause: step.cause, place: { site: step.site, inner: step.site, callees: [] }, decisions: [] }] : [],
  );
  return allOf(losses.map((loss) => exitAt(site, loss, local)));
}
