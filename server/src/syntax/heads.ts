/** What comes before a declaration's braces: template headers, and the heads of namespaces, classes and enumerations. */

import { categoryIn } from './attributes';
import { evaluateConstant } from './constant';
import { isMacroLike } from './conventions';
import { readName } from './names';
import { afterAttribute, afterAttributes, afterInvocation, afterName, afterTemplateArguments, find, itemsOf } from './outline';
import type { Phrase, TokenRange } from './phrase';
import { isWord, setOf } from './token';
import type { Access, BaseClass, ClassDeclaration, EnumDeclaration } from './tree';

const INTRODUCERS = setOf('template namespace using typedef class struct union enum static_assert extern');
const BEFORE_TYPE_DEFINITION = setOf('typedef static const constexpr volatile inline extern mutable thread_local friend');

export function accessOf(word: string): Access | undefined {
  return word === 'public' || word === 'protected' || word === 'private' ? word : undefined;
}

/** The index after the constraints that follow `requires`. */
function afterConstraints(phrase: Phrase, keyword: number, to: number): number {
  let at = keyword;
  do {
    at++;
    if (phrase.text(at) === 'requires') at = afterInvocation(phrase, at);
    at = Math.max(afterName(phrase, at, to, 'type'), phrase.after(at));
  } while (phrase.text(at) === '&&' || phrase.text(at) === '||');
  return at;
}

function templateParameterName(phrase: Phrase, [from, to]: TokenRange): string[] {
  const last = find(phrase, '=', from, to, 'type') - 1;
  return last > from && phrase.isIdentifier(last) && phrase.text(last - 1) !== '::' ? [phrase.text(last)] : [];
}

export interface Preamble {
  /** Where the declaration proper starts. */
  end: number;
  templateParameters?: string[];
}

/** Steps over template headers, linkage, and the attributes and macros in front of a keyword. */
export function readPreamble(phrase: Phrase, to: number): Preamble {
  let templateParameters: string[] | undefined;
  for (let at = 0; ;) {
    const token = phrase.token(at);
    const closed = token.text === 'template' && phrase.text(at + 1) === '<' ? afterTemplateArguments(phrase, at + 1, to, 'type') : -1;
    const decorated = isMacroLike(token) ? afterInvocation(phrase, at) : afterAttributes(phrase, at);
    if (closed > 0) {
      const names = itemsOf(phrase, [at + 2, closed - 1], 'type').flatMap((item) => templateParameterName(phrase, item));
      templateParameters = [...(templateParameters ?? []), ...names];
      at = phrase.text(closed) === 'requires' ? afterConstraints(phrase, closed, to) : closed;
    } else if (token.text === 'export' && isWord(phrase.token(at + 1))) {
      at++;
    } else if (decorated > at && INTRODUCERS.has(phrase.text(decorated)) && phrase.text(decorated) !== 'extern') {
      at = decorated;
    } else {
      return templateParameters ? { end: at, templateParameters } : { end: at };
    }
  }
}

/** The names that a head opens a namespace with; `transparent` when its content belongs to the enclosing scope. */
export function readNamespaceHead(phrase: Phrase, from: number, to: number): string[] | 'transparent' | undefined {
  if (phrase.text(to - 2) === 'extern' && phrase.token(to - 1).kind === 'string') return 'transparent';
  if (phrase.text(from) === 'inline' && phrase.text(from + 1) === 'namespace') return 'transparent';
  if (phrase.text(from) !== 'namespace') return undefined;
  const names = [];
  let at = afterAttributes(phrase, from + 1);
  for (; at < to && phrase.isIdentifier(at); at += 2) {
    names.push(phrase.text(at));
    while (phrase.text(at + 1) === '::' && phrase.text(at + 2) === 'inline') at += 3;
    if (phrase.text(at + 1) !== '::') break;
  }
  return find(phrase, 'namespace', from + 1, to, 'type') < to ? undefined : names;
}

/** The head of a class or enumeration, with or without a definition after it. */
export interface TypeHead {
  /** The index of `class`, `struct`, `union` or `enum`. */
  keyword: number;
  name: TokenRange | undefined;
  isFinal: boolean;
  /** The index of the colon before its bases, or the end. */
  colon: number;
}

export function scanTypeHead(phrase: Phrase, from: number, to: number): TypeHead | undefined {
  let keyword = from;
  while (BEFORE_TYPE_DEFINITION.has(phrase.text(keyword))) keyword++;
  if (!['class', 'struct', 'union', 'enum'].includes(phrase.text(keyword))) return undefined;
  let at = phrase.text(keyword + 1) === 'class' || phrase.text(keyword + 1) === 'struct' ? keyword + 2 : keyword + 1;
  let name: TokenRange | undefined;
  let isPlain = false;
  let isFinal = false;
  while (at < to && phrase.text(at) !== ':') {
    const token = phrase.token(at);
    const attributeEnd = afterAttribute(phrase, at);
    const end = attributeEnd > at ? attributeEnd : afterName(phrase, at, to, 'type');
    const isMacro = end === at + 1 && isMacroLike(token);
    if (end < 0) return undefined;
    if (isMacro && phrase.opens(end, '(') && phrase.after(end) < to && !isPlain) {
      at = phrase.after(end);
      continue;
    }
    if (name && /^(?:final|sealed|\w*_FINAL|FINAL)$/.test(token.text)) {
      isFinal = true;
    } else if (attributeEnd === at && !(isMacro && isPlain)) {
      if (isPlain) return undefined;
      name = [at, end];
      isPlain = !isMacro;
    }
    at = end;
  }
  return { keyword, name, isFinal, colon: at };
}

function readBase(phrase: Phrase, [from, to]: TokenRange, usual: Access): BaseClass[] {
  let access = usual;
  let at = afterAttributes(phrase, from);
  for (; accessOf(phrase.text(at)) || phrase.text(at) === 'virtual'; at++) access = accessOf(phrase.text(at)) ?? access;
  // A base that cannot be read is still a base: it gets a name that nothing declares.
  return at < to
    ? [phrase.place({ name: readName(phrase, at, Math.max(afterName(phrase, at, to, 'type'), at + 1)), access }, from, to)]
    : [];
}

export type ClassHead = Pick<ClassDeclaration, 'kind' | 'keyword' | 'name' | 'templateParameters' | 'isFinal' | 'category' | 'bases'>;

export function readClassHead(phrase: Phrase, head: TypeHead, { templateParameters }: Preamble, to: number): ClassHead {
  const written = phrase.text(head.keyword);
  const keyword = written === 'class' || written === 'union' ? written : 'struct';
  const usual = keyword === 'class' ? 'private' : 'public';
  const bases = itemsOf(phrase, [head.colon + 1, to], 'type').flatMap((item) => readBase(phrase, item, usual));
  const name = head.name && readName(phrase, ...head.name);
  const category = categoryIn(phrase, head.keyword + 1, head.name?.[0] ?? head.colon);
  return {
    kind: 'class',
    keyword,
    ...(name && { name }),
    ...(templateParameters && { templateParameters }),
    ...(category && { category }),
    isFinal: head.isFinal,
    bases,
  };
}

/** The enumerators between the braces at `brace`, if there are any. */
export function readEnum(
  phrase: Phrase,
  head: TypeHead,
  brace: number,
): Pick<EnumDeclaration, 'kind' | 'name' | 'isScoped' | 'enumerators'> {
  const values = new Map<string, number | undefined>();
  let next: number | undefined = 0;
  const items = phrase.opens(brace, '{') ? itemsOf(phrase, phrase.inside(brace), 'expression') : [];
  const enumerators = items
    .filter(([from]) => phrase.isIdentifier(from))
    .map(([from, to]) => {
      const equals = find(phrase, '=', from, to, 'expression');
      const implied = phrase.text(from + 1) === '(' ? undefined : next;
      const value = equals < to ? evaluateConstant(phrase.tokens.slice(equals + 1, to), (name) => values.get(name)) : implied;
      const name = phrase.text(from);
      values.set(name, value);
      next = value === undefined ? undefined : value + 1;
      return value === undefined ? { name } : { name, value };
    });
  const isScoped = phrase.text(head.keyword + 1) === 'class' || phrase.text(head.keyword + 1) === 'struct';
  return { kind: 'enum', ...(head.name && { name: phrase.text(head.name[1] - 1) }), isScoped, enumerators };
}
