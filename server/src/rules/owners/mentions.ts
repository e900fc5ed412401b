/** Checks the uses that the binder found against the raw text, which also has directives, inactive regions and types. */
import { cached } from '../../program/memo';
import { append } from '../../program/symbols';
import { isAssertionName } from '../../syntax/conventions';
import { Scanner } from '../../syntax/scanner';
import { identifiersIn } from '../../syntax/tokens-in';
import type { ParsedFile, Span } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import type { Site } from '../advice/site';
import type { OwnerUse } from './uses';

export interface Mention extends Span {
  /** The tokens on either side. */
  previous: string;
  next: string;
}

export function mentionsOf(name: string, { file, start, end }: Pick<Span, 'file' | 'start' | 'end'>): Mention[] {
  const found: Mention[] = [];
  const last = file.text.lastIndexOf(name, end - name.length);
  const scanner = new Scanner(file.text, start);
  let previous = '';
  for (let open: Mention | undefined; (open || scanner.end <= last) && scanner.advance();) {
    const text = scanner.spelling();
    if (open) open.next = text;
    open =
      text === name && scanner.end <= end
        ? { file, start: scanner.start, end: scanner.end, inMacro: false, previous, next: '' }
        : undefined;
    if (open) found.push(open);
    previous = text;
  }
  return found;
}

export function isQualified({ previous }: Mention): boolean {
  return previous === '.' || previous === '->' || previous === '::';
}

export function isAccessed({ next }: Mention): boolean {
  return next === '->' || next === '[';
}

/** Whether the mention is this use, or an argument of the macro that the use comes from. */
export function accountsFor(node: Span, mention: Span): boolean {
  return node.inMacro ? encloses(node, mention) : node.file === mention.file && node.end === mention.end;
}

/** The places in a macro's arguments that must give a raw pointer. */
export function bareMentions(name: string, invocation: Span): Mention[] {
  return mentionsOf(name, invocation).filter((mention) => !isAccessed(mention) && mention.previous !== '*' && !isQualified(mention));
}

/**
 * A macro may have other definitions in other builds, so all it may do with the pointer is what its arguments spell out.
 * Assertions only evaluate their arguments, which can therefore be edited.
 */
export function macrosFit(name: string, uses: readonly OwnerUse[]): boolean {
  return uses
    .filter(({ node, disposal }) => node.inMacro && !disposal)
    .every(({ kind, node }) => {
      const isEdited = uses.some((other) => other.kind !== 'access' && other.node.inMacro && encloses(node, other.node));
      if (kind === 'access') {
        return (
          isEdited || mentionsOf(name, node).every((mention) => isAccessed(mention) || (mention.previous === '*' && isAssertion(node)))
        );
      }
      return (
        (kind === 'test' || kind === 'read') &&
        isAssertion(node) &&
        bareMentions(name, node).length > 0 &&
        mentionsOf(name, node).every((mention) => !isQualified(mention) && mention.previous !== '*')
      );
    });
}

function isAssertion(invocation: Span): boolean {
  return isAssertionName(/^\w*/.exec(textOf(invocation))?.[0] ?? '');
}

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)(\([^)]*\))?((?:\\\r?\n|.)*)/gm;

/** For each macro and each of its definitions, whichever `#if` they stand in, the names that it uses without receiving them. */
const definitionsIn = cached(({ source }: ParsedFile) => {
  const definitions = new Map<string, string[][]>();
  for (const [, macro = '', parameters = '', replacement = ''] of source.text.matchAll(DEFINITION)) {
    const received: string[] = parameters.match(/\w+/g) ?? [];
    append(
      definitions,
      macro,
      (replacement.match(/(?<![\w.]|->)[A-Za-z_]\w*/g) ?? []).filter((word) => !received.includes(word)),
    );
  }
  return definitions;
});

export function definesMacro(file: ParsedFile, macro: string): boolean {
  return definitionsIn(file).has(macro);
}

/** Whether all the macro's definitions use the same words, so that every build reads it as this one does. */
export function hasOneDefinition({ program, file }: Site, macro: string): boolean {
  const definitions = program.viewOf(file).files.flatMap((other) => definitionsIn(other).get(macro) ?? []);
  return new Set(definitions.map((words) => words.join())).size === 1;
}

/** Whether a macro that the function invokes names the variable by itself, in this build or another. */
export function isNamedByMacro({ program, bound }: Site, name: string): boolean {
  const { scope, declaration } = bound.fn;
  const tables = program
    .viewOf(scope.file)
    .files.map(definitionsIn)
    .filter(({ size }) => size > 0);
  const macros = new Set(identifiersIn(declaration.file, declaration.start, declaration.end).map(({ text }) => text));
  for (const macro of macros) {
    for (const word of tables.flatMap((table) => table.get(macro)?.flat() ?? [])) {
      if (word === name) return true;
      macros.add(word);
    }
  }
  return false;
}
