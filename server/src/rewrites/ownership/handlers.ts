/** Takes away a `try` whose one handler only freed the pointer and threw again. */
import type { Site } from '../../rules/advice/site';
import { commentsIn } from '../../syntax/tokens-in';
import type { Statement } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { parentsOf } from '../code/site';
import { rangeIn } from '../text/edits';
import { endsLine, holdsDirective, indentAt, lineEnd, lineStart, nextLineStart, startsLine } from '../text/layout';
import type { Rewrite } from './rewrite';

type Attempt = Statement & { kind: 'try' };

function isLeftIdle(rewrite: Rewrite, site: Site, { handlers }: Attempt): boolean {
  const [handler, another] = handlers;
  const [last, ...freeing] = handler?.body.statements.toReversed() ?? [];
  const rethrows = last?.kind === 'expression' && last.expression.kind === 'throw' && !last.expression.operand;
  return !another && !handler?.parameter && rethrows && freeing.length > 0 && freeing.every((each) => rewrite.isRemoved(site, each));
}

/** A declaration would live longer without the braces, and a comment, a directive or a long literal cannot be moved blindly. */
function canUnwrap(site: Site, attempt: Attempt): boolean {
  const { file, body, inMacro } = attempt;
  const hasComments = [rangeIn(file, attempt.start, body.start + 1), rangeIn(file, body.end - 1, attempt.end)].some(
    ({ start, end }) => commentsIn(file.text, start, end).length > 0,
  );
  const isOnOwnLines =
    startsLine(attempt) && endsLine(rangeIn(file, body.start + 1)) && startsLine(rangeIn(file, body.end - 1)) && endsLine(attempt);
  const isPlain = !inMacro && !hasComments && !holdsDirective(attempt) && !/R"|\\\r?\n/.test(textOf(body));
  return (
    isPlain && isOnOwnLines && parentsOf(site).of(attempt)?.kind === 'block' && body.statements.every(({ kind }) => kind !== 'variables')
  );
}

export function dropIdleHandlers(rewrite: Rewrite, site: Site): void {
  for (const attempt of site.uses.statements.filter((statement) => statement.kind === 'try')) {
    const [first] = attempt.body.statements;
    if (!first || !isLeftIdle(rewrite, site, attempt) || !canUnwrap(site, attempt)) continue;
    const { file, body } = attempt;
    const [start, end] = [nextLineStart(file, body.start), lineStart(file, body.end - 1)];
    const step = indentAt(file, first.start).length - indentAt(file, attempt.start).length;
    rewrite.replace(rangeIn(file, lineStart(file, attempt.start), start), '');
    rewrite.replace(rangeIn(file, end, nextLineStart(file, attempt.end)), '');
    for (let line = start; line < end; line = nextLineStart(file, line)) {
      const text = line + indentAt(file, line).length;
      const surplus = rangeIn(file, line, Math.min(text, line + Math.max(0, step)));
      if (text < lineEnd(file, line)) rewrite.unlessGone(rangeIn(file, text, text + 1), () => rewrite.edits.remove(surplus));
    }
  }
}
