/** Adds and removes statements so that the result looks written by hand. New lines follow `laidOut`. */
import { isStatement, type Node, type Parents } from '../../syntax/parents';
import { commentsIn } from '../../syntax/tokens-in';
import type { BlockStatement, Expression, Span, Statement } from '../../syntax/tree';
import { lastPart, textOf, walk } from '../../syntax/walk';
import { rangeIn, type Edits } from './edits';
import {
  endsLine,
  holdsDirective,
  indentAt,
  indentUnit,
  laidOut,
  lineBreakAt,
  lineEnd,
  lineStart,
  nextLineStart,
  onOneLine,
  startsLine,
} from './layout';

const OBSERVING_METHOD = /^(size|length|empty|c?begin|c?end|get|count)$/;

/** Whether evaluating it changes nothing, so that it may be dropped or repeated. */
export function isPure(root: Node): boolean {
  let pure = true;
  walk(root, (node) => {
    if (node.kind === 'call') pure &&= node.callee.kind === 'member' && OBSERVING_METHOD.test(lastPart(node.callee.name).text);
    else if (['assign', 'update', 'new', 'delete', 'throw', 'lambda', 'opaque', 'unreadable'].includes(node.kind)) pure = false;
  });
  return pure;
}

/** Whether a postfix or prefix operator can be put on the expression without parentheses. */
export function isPostfix(expression: Expression): boolean {
  return ['name', 'this', 'literal', 'parenthesized', 'member', 'index', 'call'].includes(expression.kind);
}

/** The expression's text, fit to stand before `.` or `->`. */
export function operandText(expression: Expression): string {
  return isPostfix(expression) ? textOf(expression) : `(${textOf(expression)})`;
}

function isInBlock(parents: Parents, statement: Statement): boolean {
  return parents.of(statement)?.kind === 'block';
}

/** Whether it is the lone statement of a branch or a loop, rather than part of its head. */
function isBranch(parent: Node | undefined, statement: Statement): boolean {
  return parent?.kind === 'if'
    ? parent.then === statement || parent.otherwise === statement
    : parent !== undefined && 'body' in parent && parent.body === statement;
}

/** The end of the last token before `offset`, searching from `from`. */
function endOfCodeBefore({ file }: Span, from: number, offset: number): number {
  const comments = commentsIn(file.text, from, offset);
  let at = offset;
  for (;;) {
    while (at > from && /\s/.test(file.text.charAt(at - 1))) at--;
    const comment = comments.pop();
    if (!comment || comment.end < at) return at;
    at = comment.start;
  }
}

/** Puts lines on either side of a statement, with braces where it is the lone statement of a branch or loop. */
export function surround(edits: Edits, parents: Parents, statement: Statement, before: readonly string[], after: readonly string[]): void {
  const { file } = statement;
  const parent = parents.of(statement);
  const bare = parent?.kind !== 'block';
  if (!parent || (bare && !isBranch(parent, statement)) || statement.inMacro) return void edits.refuse();
  if (!startsLine(statement) || !endsLine(statement)) {
    edits.wrap(statement, onOneLine([...(bare ? ['{'] : []), ...before, '']), onOneLine(['', ...after, ...(bare ? ['}'] : [])]));
    return;
  }
  const indent = indentAt(file, statement.start);
  if (before.length > 0) {
    edits.prepend(statement, laidOut(file, statement.start, indent, before).trimStart() + lineBreakAt(file, statement.start) + indent);
  }
  const wholeLines = rangeIn(file, statement.start, lineEnd(file, statement.end));
  edits.append(wholeLines, laidOut(file, statement.end, indent, after));
  if (!bare) return;
  if (parent.inMacro || holdsDirective(rangeIn(file, parent.start, statement.start))) return void edits.refuse();
  const headEnd = endOfCodeBefore(parent, parent.start, statement.start);
  const isElse = parent.kind === 'if' && parent.otherwise === statement;
  edits
    .append(rangeIn(file, headEnd), ' {')
    .append(wholeLines, laidOut(file, statement.end, indentAt(file, isElse ? headEnd : parent.start), ['}']));
}

export function insertBefore(edits: Edits, parents: Parents, statement: Statement, lines: readonly string[]): void {
  surround(edits, parents, statement, lines, []);
}

export function insertAfter(edits: Edits, parents: Parents, statement: Statement, lines: readonly string[]): void {
  surround(edits, parents, statement, [], lines);
}

/** Puts lines in a statement's place. */
export function replaceStatement(edits: Edits, parents: Parents, statement: Statement, lines: readonly string[]): void {
  if (commentsIn(statement.file.text, statement.start, statement.end).length > 0) edits.refuse();
  edits.replace(statement, lines[0] ?? '');
  if (lines.length > 1) surround(edits, parents, statement, [], lines.slice(1));
}

/** Adds lines before the closing brace of a block or a class. `indent` is theirs, where one level in from the brace is not right. */
export function insertBeforeBrace(edits: Edits, braces: Span, lines: readonly string[], indent?: string): void {
  const { file } = braces;
  const brace = rangeIn(file, braces.end - 1, braces.end);
  if (braces.inMacro || textOf(brace) !== '}') return void edits.refuse();
  const outer = indentAt(file, brace.start);
  const text = laidOut(file, brace.start, indent ?? outer + indentUnit(file), lines);
  const lineBreak = lineBreakAt(file, brace.start);
  if (startsLine(brace)) edits.prepend(rangeIn(file, lineStart(file, brace.start)), text.slice(lineBreak.length) + lineBreak);
  else if (lines.length > 1 && /^\{\s*\}$/.test(textOf(braces))) {
    edits.replace(rangeIn(file, braces.start + 1, brace.start), text + lineBreak + outer);
  } else edits.prepend(brace, `${/\s/.test(file.text.charAt(brace.start - 1)) ? '' : ' '}${onOneLine(lines)} `);
}

export function appendToBlock(edits: Edits, block: BlockStatement, lines: readonly string[]): void {
  const last = block.statements.findLast((statement) => startsLine(statement) && statement.kind !== 'label' && statement.kind !== 'case');
  // Pasted statements have no closing brace of their own.
  if (block.statements.at(-1)?.end === block.end && !block.inMacro) {
    const { file, start, end } = block;
    return void edits.append(rangeIn(file, lineEnd(file, end)), laidOut(file, end, indentAt(file, start), lines));
  }
  insertBeforeBrace(edits, block, lines, last && indentAt(block.file, last.start));
}

export function speaksOfFreeing(text: string): boolean {
  return /\b(free[ds]?|freeing|delet\w+|dealloc\w*|de-alloc\w*|releas\w+|destroy\w*|dispos\w+|clean(ing)?[ -]?up|clean|leak\w*|dangling|memory)\b/i.test(
    text,
  );
}

/** Code that frees, with the comment beside it and the one line above it, where they speak of that and would be left speaking of nothing. */
function withItsComments(code: Span): Span {
  const { file } = code;
  const { text } = file;
  if (!startsLine(code) || !endsLine(code) || !/delete|free|^\w+\(\w+\);$/.test(textOf(code))) return code;
  const beside = text.slice(code.end, lineEnd(file, code.end));
  const above = lineStart(file, Math.max(0, text.slice(0, lineStart(file, code.start)).replace(/\r?\n$/, '').length));
  const heading = /^([ \t]*)(\/\/.*|\/\*((?!\*\/).)*\*\/)\s*$/.exec(text.slice(above, lineStart(file, code.start)));
  const isPartOfMore = /(\/\/[^\r\n]*|\\)\r?\n$/.test(text.slice(lineStart(file, Math.max(0, above - 2)), above).replace(/^.*;.*/, ''));
  const headsMore = /\b(delete|free)\b/.test(text.slice(nextLineStart(file, code.end), lineEnd(file, nextLineStart(file, code.end))));
  const takesHeading = heading && speaksOfFreeing(heading[0]) && !isPartOfMore && !headsMore;
  return rangeIn(
    file,
    takesHeading ? above + (heading[1] ?? '').length : code.start,
    speaksOfFreeing(beside) ? code.end + beside.length : code.end,
  );
}

/** Removes a statement or a declaration with its line, where it has one to itself. Other comments stay, and no blank line is left stranded. */
export function removeLines(edits: Edits, code: Span): void {
  const { file } = code;
  const { text } = file;
  if (code.inMacro || holdsDirective(code)) return void edits.refuse();
  const span = withItsComments(code);
  const lineBreak = lineBreakAt(file, span.start) + indentAt(file, span.start);
  const comments = commentsIn(text, code.start, code.end)
    .map(({ start, end }) => text.slice(start, end))
    .filter((comment) => !speaksOfFreeing(comment));
  const rest = text.slice(span.end, lineEnd(file, span.end));
  const blanksAfter = rest.length - rest.trimStart().length;
  if (comments.length > 0) {
    return void edits.replace(rangeIn(file, span.start, span.end + blanksAfter), comments.join(lineBreak) + (rest.trim() ? lineBreak : ''));
  }
  if (rest.trim() !== '') return void edits.remove(rangeIn(file, span.start, span.end + blanksAfter));
  let [start, end] = [lineStart(file, span.start), nextLineStart(file, span.end)];
  if (!startsLine(span)) return void edits.remove(rangeIn(file, start + text.slice(start, span.start).trimEnd().length, span.end));
  const aboveStart = lineStart(file, Math.max(0, start - (text.startsWith('\r\n', start - 2) ? 2 : 1)));
  const [above, below] = [text.slice(aboveStart, start).trim(), text.slice(end, lineEnd(file, end)).trim()];
  if (below === '' && (above === '' || /[{:]$/.test(above))) end = nextLineStart(file, end);
  else if (above === '' && below.startsWith('}')) start = aboveStart;
  edits.remove(rangeIn(file, start, end));
}

/** Whether a branch or a loop does nothing once its bodies are gone. */
function hasIdleHead(node: Node): boolean {
  switch (node.kind) {
    case 'if':
      return !node.init && node.condition.kind !== 'variables' && isPure(node.condition);
    case 'range-for':
      return isPure(node.range);
    case 'for': {
      const counter = node.step?.kind === 'update' ? textOf(node.step.operand) : undefined;
      return (
        node.init?.kind === 'variables' &&
        isPure(node.init) &&
        node.init.variables.some(({ name }) => name === counter) &&
        node.condition !== undefined &&
        isPure(node.condition)
      );
    }
    default:
      return false;
  }
}

function isEmptied(parents: Parents, node: Statement, gone: ReadonlySet<Node>): boolean {
  switch (node.kind) {
    case 'block': {
      const holder = parents.of(node);
      return (
        holder !== undefined && !['lambda', 'try', 'switch'].includes(holder.kind) && node.statements.every((inner) => gone.has(inner))
      );
    }
    case 'if':
      return gone.has(node.then) && (!node.otherwise || gone.has(node.otherwise)) && hasIdleHead(node);
    case 'for':
    case 'range-for':
      return gone.has(node.body) && hasIdleHead(node);
    default:
      return false;
  }
}

export function negated(condition: Expression): string {
  if (condition.kind === 'unary' && condition.operator === '!') {
    return textOf(condition.operand.kind === 'parenthesized' ? condition.operand.inner : condition.operand);
  }
  if (condition.kind !== 'binary' || (condition.operator !== '==' && condition.operator !== '!=')) return `!${operandText(condition)}`;
  return `${textOf(condition.left)} ${condition.operator === '==' ? '!=' : '=='} ${textOf(condition.right)}`;
}

function removeBranch(edits: Edits, parents: Parents, parent: Node, branch: Statement): void {
  const { file } = branch;
  const dropped = (span: Span): void => {
    if (branch.inMacro || parent.inMacro || holdsDirective(span)) return void edits.refuse();
    const comments = commentsIn(file.text, span.start, span.end).map(({ start, end }) => file.text.slice(start, end));
    const kept = laidOut(file, span.start, indentAt(file, parent.start), comments);
    edits.replace(span, comments.length > 0 && !endsLine(span) ? kept + lineBreakAt(file, span.start) : kept);
  };
  if (parent.kind !== 'if') return void edits.refuse();
  // Without its `else`, an `if` in an unbraced branch would take the `else` of the `if` around it.
  const mayTakeElse = parents.ancestors(parent).some((outer) => outer.kind === 'if' && outer.otherwise && outer.then.end === parent.end);
  if (mayTakeElse) return void edits.refuse();
  if (parent.otherwise === branch) return dropped(rangeIn(file, parent.then.end, branch.end));
  if (parent.init || parent.condition.kind === 'variables') return void edits.refuse();
  if (!parent.otherwise) return void edits.rewrap(parent, parent.condition, '', ';');
  if (parent.otherwise.kind === 'if') return void edits.refuse();
  edits.replace(parent.condition, negated(parent.condition));
  const keywordEnd = endOfCodeBefore(parent, branch.end, parent.otherwise.start);
  dropped(rangeIn(file, endOfCodeBefore(parent, parent.start, branch.start), keywordEnd));
}

/**
 * Removes statements of one body, with the branches and loops that would be left empty: pass them all in one call.
 * Returns all that goes, so that the caller makes no other edit inside it.
 */
export function removeStatements(edits: Edits, parents: Parents, statements: readonly Statement[]): Statement[] {
  const gone = new Set(statements);
  for (const statement of gone) {
    const parent = parents.of(statement);
    if (parent && isStatement(parent) && !holdsDirective(parent) && isEmptied(parents, parent, gone)) gone.add(parent);
  }
  const outermost = [...gone].filter((statement) => !parents.ancestors(statement).some((outer) => isStatement(outer) && gone.has(outer)));
  for (const statement of outermost) {
    const parent = parents.of(statement);
    if (!parent || statement.inMacro || (!isInBlock(parents, statement) && !isBranch(parent, statement))) {
      edits.refuse();
    } else if (parent.kind === 'block') {
      removeRun(edits, parent.statements, parent.statements.indexOf(statement), gone);
    } else {
      removeBranch(edits, parents, parent, statement);
    }
  }
  return outermost;
}

/** Neighbours go as one piece, which the first of them removes. */
function removeRun(edits: Edits, siblings: readonly Statement[], index: number, gone: ReadonlySet<Statement>): void {
  const joins = (at: number): boolean => {
    const [left, right] = [siblings[at], siblings[at + 1]];
    return (
      left !== undefined &&
      right !== undefined &&
      gone.has(left) &&
      gone.has(right) &&
      left.file.text.slice(left.end, right.start).trim() === ''
    );
  };
  if (joins(index - 1)) return;
  let lastIndex = index;
  while (joins(lastIndex)) lastIndex++;
  const [first, last, previous] = [siblings[index], siblings[lastIndex], siblings[index - 1]];
  if (!first || !last) return;
  const run = rangeIn(first.file, first.start, last.end);
  const labelNeedsIt =
    (previous?.kind === 'label' || previous?.kind === 'case') && siblings.slice(index).every((sibling) => gone.has(sibling));
  if (labelNeedsIt) edits.replace(run, previous.kind === 'case' ? 'break;' : ';');
  else removeLines(edits, run);
}

export function statementsOf(statement: Statement): Statement[] {
  return statement.kind === 'block' ? statement.statements : [statement];
}

/** Takes the step out of a `for`, with the blank before it. */
export function removeStep(edits: Edits, step: Expression): void {
  edits.remove({ ...step, start: step.start - (step.file.text[step.start - 1] === ' ' ? 1 : 0) });
}
