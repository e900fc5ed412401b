/** Declarations that end with a semicolon and open no scope. */

import { readFunctionHead, type DeclaringScope } from './functions';
import { readClassHead, readEnum, readPreamble, scanTypeHead, type Preamble } from './heads';
import { readName } from './names';
import { afterName, find, itemsOf } from './outline';
import type { Phrase } from './phrase';
import { scanSpecifiers, type Specifiers } from './specifiers';
import type { Declaration } from './tree';
import { applyDeclarator, baseTypeOf, outlineDeclarator, readType } from './types';
import { afterAnnotations, readVariables } from './variables';
import { lastPart } from './walk';

function readUsing(phrase: Phrase, { end: from, templateParameters }: Preamble, to: number): Declaration[] | undefined {
  const equals = find(phrase, '=', from, to, 'type');
  const isAlias = phrase.text(from) === 'namespace';
  if (equals < to && !isAlias) {
    const known = readType(phrase, equals + 1, to);
    if (!phrase.isIdentifier(from + 1) || (!known && phrase.nextLineStart(from, to) < to)) return undefined;
    const type = known ?? phrase.place({ kind: 'unknown' }, equals + 1, to);
    return [
      phrase.place({ kind: 'alias', name: phrase.text(from + 1), ...(templateParameters && { templateParameters }), type }, 0, to + 1),
    ];
  }
  const isNamespace = isAlias || ['namespace', 'enum'].includes(phrase.text(from + 1));
  const declarations: Declaration[] = [];
  for (const [start, end] of itemsOf(phrase, [isAlias ? equals + 1 : isNamespace ? from + 2 : from + 1, to], 'type')) {
    const nameFrom = phrase.text(start) === 'typename' ? start + 1 : start;
    const nameTo = phrase.text(end - 1) === '...' ? end - 1 : end;
    if (afterName(phrase, nameFrom, nameTo, 'type') !== nameTo) return undefined;
    const name = readName(phrase, nameFrom, nameTo);
    declarations.push(phrase.place({ kind: 'using', name, isNamespace, ...(isAlias && { as: phrase.text(from + 1) }) }, 0, to + 1));
  }
  return declarations.length > 0 ? declarations : undefined;
}

function readTypedefs(phrase: Phrase, from: number, to: number): Declaration[] | undefined {
  const specifiers = scanSpecifiers(phrase, from, to);
  const base = baseTypeOf(phrase, specifiers);
  if (!base || !specifiers.type) return undefined;
  const aliases: Declaration[] = [];
  for (const item of itemsOf(phrase, [specifiers.end, to], 'type')) {
    const outline = outlineDeclarator(phrase, ...item, () => true);
    const declared = outline.name[0] < outline.name[1] ? applyDeclarator(phrase, base, specifiers.type.from, outline) : undefined;
    if (!declared || afterAnnotations(phrase, outline, item[1]) < item[1]) return undefined;
    const name = phrase.text(outline.name[0]);
    // `typedef struct T T;` gives the class no new name.
    const isSameName =
      declared.type.kind === 'named' && declared.type.name.parts.length === 1 && lastPart(declared.type.name).text === name;
    if (!isSameName || phrase.text(specifiers.type.from) === '::') {
      aliases.push(phrase.place({ kind: 'alias', name, type: declared.type }, 0, to + 1));
    }
  }
  return aliases;
}

function readFriendClass(phrase: Phrase, from: number, to: number): Declaration[] | undefined {
  const { type, end } = scanSpecifiers(phrase, from, to);
  if (!type || end < to) return undefined;
  return [phrase.place({ kind: 'friend-class', name: lastPart(readName(phrase, type.from, type.to)).text }, 0, to + 1)];
}

function readForwardDeclaration(phrase: Phrase, preamble: Preamble, to: number): Declaration[] | undefined {
  const head = scanTypeHead(phrase, preamble.end, to);
  if (!head?.name || head.keyword !== preamble.end) return undefined;
  const isEnum = phrase.text(head.keyword) === 'enum';
  // In `struct FILE f;` and `struct S NAME;` the word in capitals is no macro.
  if (phrase.text(head.keyword) !== 'class' && scanSpecifiers(phrase, head.keyword, head.colon).isNamed) return undefined;
  if (isEnum) return [phrase.place(readEnum(phrase, head, to), 0, to + 1)];
  return head.colon === to ? [phrase.place(readClassHead(phrase, head, preamble, to), 0, to + 1)] : undefined;
}

/** One declaration may hold both: `int f(), x, g();` */
function readFunctionsAndVariables(
  phrase: Phrase,
  preamble: Preamble,
  specifiers: Specifiers,
  to: number,
  scope: DeclaringScope,
): Declaration[] | undefined {
  const only = readFunctionHead(phrase, preamble, specifiers, to, scope, false);
  if (only) return [phrase.place(only, 0, to + 1)];
  const variables = readVariables(phrase, [0, to], to + 1, specifiers, scope.place);
  const items = itemsOf(phrase, [specifiers.end, to], 'expression');
  if (!variables || variables.variables.length === items.length) return variables && items.length > 0 ? [variables] : undefined;
  const functions = items.flatMap(
    ([end, itemEnd]) => readFunctionHead(phrase, preamble, { ...specifiers, end }, itemEnd, scope, false) ?? [],
  );
  return [...(variables.variables.length > 0 ? [variables] : []), ...functions.map((head) => phrase.place(head, 0, to + 1))];
}

/** The phrase ends with its semicolon. Undefined when it cannot be read. */
export function readSimpleDeclaration(phrase: Phrase, scope: DeclaringScope): Declaration[] | undefined {
  const to = phrase.tokens.length - 1;
  const preamble = readPreamble(phrase, to);
  const first = phrase.text(preamble.end);
  const from = preamble.end;
  const isInstantiation = first === 'template' || (first === 'extern' && phrase.text(from + 1) === 'template');
  const isConcept = first === 'concept' && preamble.templateParameters !== undefined;
  const isModule = (first === 'import' || first === 'module') && scope.place === 'namespace' && find(phrase, '(', from, to, 'type') === to;
  if (from >= to || first === 'static_assert' || first === 'asm' || isInstantiation || isConcept || isModule) return [];
  if (first === 'using' || first === 'namespace') return readUsing(phrase, preamble, to);
  const specifiers = scanSpecifiers(phrase, from, to, scope.className);
  if (specifiers.modifiers.includes('typedef')) return readTypedefs(phrase, from, to);
  const declarations = first === 'friend' ? readFriendClass(phrase, from, to) : readForwardDeclaration(phrase, preamble, to);
  if (declarations) return declarations;
  const isDeductionGuide = phrase.text(specifiers.end) === '(' && phrase.text(phrase.after(specifiers.end)) === '->';
  return isDeductionGuide ? [] : readFunctionsAndVariables(phrase, preamble, specifiers, to, scope);
}
