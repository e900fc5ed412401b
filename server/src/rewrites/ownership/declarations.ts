/** Respells the declaration of a local or a member. */
import type { OwnedType } from '../../rules/owners/sources';
import type { ParsedFile, Span, TypeSyntax, Variable, Variables } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { rangeIn } from '../text/edits';
import { indentAt, lineBreakAt, startsLine } from '../text/layout';
import type { Rewrite } from './rewrite';

const UNUSUAL_SPECIFIERS = /\b(static|extern|register|volatile|constexpr|thread_local|alignas|decltype|__\w+)\b|[{(#]|\[\[|\/[/*]/;

function specifiersOf({ file, start, variables }: Variables): string {
  return file.text.slice(start, variables[0]?.start).trim();
}

/** The type that the variable points to, as its declaration spells it; nothing for `auto` and for a pointer behind an alias. */
export function declaredPointee(declaration: Variables, variable: Variable): string | undefined {
  const specifiers = specifiersOf(declaration).replace(/\bmutable\s+/, '');
  const stars = /^([\s*]*|[\s*]*\bconst[\s*]*)\*\s*(const\s+)?$/.exec(variable.file.text.slice(variable.start, variable.nameSpan.start));
  return stars && !/\bauto\b/.test(specifiers) ? specifiers + (stars[1] ?? '').trim() : undefined;
}

/** A pointer type's text with the `const` before it, which its span leaves out. */
export function pointerSpelling(type: TypeSyntax): { span: Span; pointee: string } | undefined {
  if (type.kind !== 'pointer' || type.inMacro) return undefined;
  const { file } = type;
  const lead = /\bconst\s+$/.exec(file.text.slice(Math.max(0, type.start - 'const '.length * 2), type.start))?.[0] ?? '';
  const span = rangeIn(file, type.start - lead.length, type.end);
  const pointee = /^([^]*\S)\s*\*$/.exec(textOf(span))?.[1];
  return pointee && !UNUSUAL_SPECIFIERS.test(pointee) && !/\b(inline|virtual|friend|auto)\b/.test(pointee) ? { span, pointee } : undefined;
}

export function uniqueType(rewrite: Rewrite, file: ParsedFile, offset: number, pointee: string, { isArray }: OwnedType): string {
  return `${rewrite.library(file, offset, 'unique_ptr')}<${pointee}${isArray ? '[]' : ''}>`;
}

/** Writes `type name` over all up to the end of the variable's name. Other declarators get statements of their own, in order. */
export function redeclare({ edits }: Rewrite, declaration: Variables, variable: Variable, type: string): void {
  const { file, variables } = declaration;
  const index = variables.indexOf(variable);
  const [previous, next] = [variables[index - 1], variables[index + 1]];
  const specifiers = specifiersOf(declaration);
  const gaps = [previous && rangeIn(file, previous.end, variable.start), next && rangeIn(file, variable.end, next.start)];
  const isPlain = !UNUSUAL_SPECIFIERS.test(specifiers + file.text.slice(variable.start, variable.nameSpan.start));
  if (!isPlain || declaration.inMacro || gaps.some((gap) => gap && textOf(gap).trim() !== ',')) return void edits.refuse();
  const separator = `;${startsLine(declaration) ? lineBreakAt(file, declaration.start) + indentAt(file, declaration.start) : ' '}`;
  const head = `${/\bmutable\b/.test(specifiers) ? 'mutable ' : ''}${type} ${variable.name}`;
  edits.replace(rangeIn(file, previous?.end ?? declaration.start, variable.nameSpan.end), previous ? separator + head : head);
  if (next) edits.replace(rangeIn(file, variable.end, next.start), `${separator}${specifiers} `);
}

/** All that follows the variable's name. */
export function initialiserOf({ file, nameSpan, end }: Variable): Span {
  return rangeIn(file, nameSpan.end, end);
}

/** Respells the initialiser around its value, keeping a line break or a comment that stands before the value. */
export function reinitialise({ edits }: Rewrite, variable: Variable, value: Span, open: string, close: string): void {
  const { file } = variable;
  const lead = file.text.slice(variable.nameSpan.end, value.start).replace(/^\s*[=({]/, '');
  const trail = file.text.slice(value.end, variable.end);
  if (!/^\s*[)}]?$/.test(trail)) return void edits.refuse();
  edits.rewrap(initialiserOf(variable), value, /[\r\n/]/.test(lead) ? open.trimEnd() + lead : open, close);
}

/** `T* const p`. */
export function isConstPointer({ type }: Variable): boolean {
  return type.kind === 'pointer' && type.isConst;
}
