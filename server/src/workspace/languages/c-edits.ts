/** Respells an edit for a C compiler. Fixes are written in C++, so only what is known to be C too is let through. */
import type { FixEdit } from '../../rewrites/fix';
import type { Offsets } from '../../syntax/phrase';
import { isWord, setOf, type Token, tokenize } from '../../syntax/token';
import type { CView } from './c-view';

const STATEMENT_WORDS = setOf('if else for while do return goto break continue sizeof void NULL');
const RECORD_KEYWORDS = setOf('struct union enum');
const DEFINES_NULL = /\bNULL\b|#\s*include\s*[<"](stddef|stdlib|stdio|string)\.h/;
const ONLY_INCLUDE = /^\s*#\s*include\s*<(\w+(?:\.h)?)>\s*$/;
const C_HEADER = /^c(stdlib|stdio|string|stddef)$/;

/** From after its opening brace to before its closing one. */
interface FunctionBody extends Offsets {
  /** Those of its head too. */
  words: Set<string>;
  /** The braces of the structs that it defines. */
  records: Offsets[];
}

function bodyAround(view: CView, { start, end }: Offsets): FunctionBody | undefined {
  const open: { start: number; kind: 'function' | 'record' | 'block' }[] = [];
  let [words, records, recent]: [Set<string>, Offsets[], string[]] = [new Set(), [], []];
  for (const token of view.tokens()) {
    if (isWord(token)) words.add(token.text);
    if (token.text === '{') {
      const isRecord = recent.some((text) => RECORD_KEYWORDS.has(text));
      open.push({ start: token.end, kind: open.length === 0 && recent.at(-1) === ')' ? 'function' : isRecord ? 'record' : 'block' });
    }
    const closed = token.text === '}' ? open.pop() : undefined;
    if (closed?.kind === 'record') records.push({ start: closed.start, end: token.start });
    if (closed?.kind === 'function' && closed.start <= start && end <= token.start)
      return { start: closed.start, end: token.start, words, records };
    if (open.length === 0 && (closed || token.text === ';')) [words, records] = [new Set(), []];
    recent = [recent.at(-1) ?? '', token.text];
  }
  return undefined;
}

/** A new name would be declared, and C may want a `struct` before its type, or all declarations first. */
function isStatementOfC(tokens: readonly Token[], { words }: FunctionBody): boolean {
  return tokens.every((token, index) => {
    if (!isWord(token)) return token.text !== '::' && token.text !== '#';
    if (STATEMENT_WORDS.has(token.text) || words.has(token.text)) return true;
    const isMember = ['.', '->'].includes(tokens[index - 1]?.text ?? '');
    return token.kind === 'identifier' && isMember !== (tokens[index + 1]?.text === '(');
  });
}

/** The edits that do the same in C: none where it is not needed, and undefined where C has no such thing. */
export function editInC(edit: FixEdit, view: CView): FixEdit[] | undefined {
  if (view.hides(edit)) return [edit];
  const included = edit.start === edit.end ? ONLY_INCLUDE.exec(edit.newText)?.[1] : undefined;
  if (included !== undefined) {
    const header = included.replace(C_HEADER, '$1.h');
    if (!header.endsWith('.h')) return undefined;
    return view.includes.some(({ target }) => target === header) ? [] : [{ ...edit, newText: edit.newText.replace(included, header) }];
  }
  const newText = edit.newText
    .replace(/\bnullptr\b/g, DEFINES_NULL.test(view.text) ? 'NULL' : '0')
    .replace(/= \{\}/g, '= {0}')
    .replace(/(\bstd)?::(?=(free|fclose)\()/g, '');
  const body = bodyAround(view, edit);
  const isInRecord = body?.records.some(({ start, end }) => start <= edit.end && edit.start <= end);
  return body && !isInRecord && isStatementOfC(tokenize(newText), body) ? [{ ...edit, newText }] : undefined;
}
