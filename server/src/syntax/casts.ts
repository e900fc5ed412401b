import { isMacroLike, isTypeLike } from './conventions';
import { startsOperand } from './outline';
import type { Phrase } from './phrase';
import { isCertainlyType, scanSpecifiers } from './specifiers';
import { isWord } from './token';
import type { TypeSyntax } from './tree';
import { readType } from './types';

/** `(T)*p` or `(a)*b`: only what `T` is could tell, so its look and the spacing decide. */
function readsAsCast(phrase: Phrase, closing: number): boolean {
  const [name, operator, operand] = [phrase.token(closing - 1), phrase.token(closing + 1), phrase.token(closing + 2)];
  if (operator.text === '++' || operator.text === '--') return isWord(operand);
  if (operator.text !== '*' && operator.text !== '&' && operator.text !== '-' && operator.text !== '+') return false;
  if (operand.kind === 'number' && (operator.text === '*' || operator.text === '&')) return false;
  if (name.text === '>' || isTypeLike(name.text)) return true;
  return !operator.ancestry && operator.end === operand.start && isWord(operand) && (isMacroLike(name) || !'+-'.includes(operator.text));
}

/** The type of the C-style cast whose parentheses open at `opening`, if that is what they are. */
export function castAt(phrase: Phrase, opening: number, to: number): TypeSyntax | undefined {
  const next = phrase.after(opening);
  if (next >= to || next === opening + 1) return undefined;
  const closing = next - 1;
  const specifiers = scanSpecifiers(phrase, opening + 1, closing);
  if (!specifiers.type || phrase.text(opening + 1) === '~') return undefined;
  const follower = phrase.text(next);
  const isBeforeOperand = startsOperand(phrase, next) || follower === '::' || follower === '{';
  const isCertain = isCertainlyType(specifiers);
  const isBareName = specifiers.end === closing && !isCertain;
  if (isBareName && !isBeforeOperand) {
    const isVariable = closing === opening + 2 && phrase.isVariable(phrase.text(opening + 1));
    const takesOneArgument = follower === '(' && /_t$/.test(phrase.text(closing - 1));
    if (isVariable || !(takesOneArgument || readsAsCast(phrase, closing))) return undefined;
  }
  // `(f(x))` and `(a[i])` have the form of types too, but nothing is cast to a function or an array.
  const declarator = phrase.text(specifiers.end);
  if (declarator === '[' && follower !== '{') return undefined;
  if (declarator === '(' && phrase.after(specifiers.end) === closing) return undefined;
  const type = readType(phrase, opening + 1, closing);
  return type?.kind === 'function' ? undefined : type;
}
