/** `if (doc->isShared()) ... if (!doc->isShared())`: whoever asks twice counts on one answer, whatever was called in between. */
import type { Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import type { Trail } from '../heap/region';

/** A method call with no arguments, through a pointer: the text of the object, and the whole. */
const QUESTION = /^(!?)\s*((\w+)->\w+\(\))$/;

/** Older decisions than this are not looked at, so that a long function stays quick. */
const MAX_DECISIONS = 100;

export function contradictsEarlierAnswer(trail: Trail | undefined, condition: Span, holds: boolean): boolean {
  const [, negation, question, pointer] = QUESTION.exec(textOf(condition)) ?? [];
  for (let step = question ? trail : undefined, count = 0; step && count < MAX_DECISIONS; step = step.parent, count++) {
    const { condition: earlier, holds: held } = step.decision;
    const [, earlierNegation, earlierQuestion] = QUESTION.exec(textOf(earlier)) ?? [];
    if (earlierQuestion !== question) continue;
    // In a loop, or of another object, it is a new question.
    const between = condition.file.text.slice(earlier.end, condition.start);
    if (earlier.end > condition.start || new RegExp(`\\b${pointer}\\s*=(?!=)`).test(between)) return false;
    return (held !== Boolean(earlierNegation)) !== (holds !== Boolean(negation));
  }
  return false;
}
