/** A body that a fix reads or edits, and the small questions that every repair asks of it. */
import type { Fault, FaultDetail, Place } from '../../engine/facts';
import type { BoundFunction, Call, Local } from '../../program/bound';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { UNKNOWN, type Type } from '../../program/types';
import { overlaps } from '../../rules/advising';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, ParsedFile, Span, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { isStatement, parentsIn, type Node, type Parents } from '../../syntax/parents';

export interface Site extends Context {
  file: ParsedFile;
  bound: BoundFunction;
  parents: Parents;
}

export function faultOf<Kind extends FaultDetail['kind']>(finding: Finding, kind: Kind): Fault<Kind> | undefined {
  const isWanted = (cause: { kind: string }): cause is Fault<Kind> => cause.kind === kind;
  return isWanted(finding.cause) ? finding.cause : undefined;
}

/** Nothing for a body that is out of view or could not be read in full. */
export function siteOf({ program, engine }: Context, fn: FunctionInfo): Site | undefined {
  const definition = program.definitionOf(fn);
  const bound = definition && program.bind(definition);
  if (!bound || 'failure' in bound || bound.content.unbalanced || bound.content.damage) return undefined;
  return { program, engine, file: bound.fn.scope.file, bound, parents: parentsIn(bound.content) };
}

/** The body in which the span is written. `likely` comes first, since it may belong to another reading of the file's `#if`s. */
export function siteAt(context: Context, span: Span, likely: readonly FunctionInfo[] = []): Site | undefined {
  const holds = ({ declaration: { body } }: FunctionInfo): boolean => body !== undefined && encloses(body, span);
  const file = context.program.parsed(span.file.path);
  const fn = likely.find(holds) ?? (file && context.program.symbolsOf(file).bodies.find(holds));
  return fn && siteOf(context, fn);
}

export function siteOfPlace(context: Context, fault: Pick<Fault, 'fn'>, place: Place): Site | undefined {
  return siteAt(context, place.inner, [fault.fn, ...place.callees]);
}

export function expressionsIn(site: Site, span?: Span): Expression[] {
  return site.parents.nodes.filter((node): node is Expression => !isStatement(node) && (!span || encloses(span, node)));
}

export function expressionAt(site: Site, span: Span): Expression | undefined {
  const node = site.parents.nodeAt(span);
  return node && (isStatement(node) ? (node.kind === 'expression' ? node.expression : undefined) : node);
}

/** The statement that consists of this expression alone. */
export function statementFor(site: Site, expression: Expression): Statement | undefined {
  const parent = site.parents.consumer(expression);
  return parent?.kind === 'expression' ? parent : undefined;
}

export function typeOf(site: Site, expression: Expression): Type {
  return site.bound.typed.get(expression)?.type ?? UNKNOWN;
}

export function callOf(site: Site, node: Node | undefined): Call | undefined {
  return node && !isStatement(node) ? site.bound.typed.get(withoutParentheses(node))?.call : undefined;
}

export function localOf(site: Site, expression: Expression | undefined): Local | undefined {
  const meaning = expression && site.bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'local' ? meaning.local : undefined;
}

/** The data member that it names, on any object. */
export function fieldOf(site: Site, expression: Expression): FieldInfo | undefined {
  const meaning = site.bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'field' ? meaning.field : undefined;
}

export function isNull(expression: Expression): boolean {
  const value = withoutCasts(expression);
  return value.kind === 'literal' && (value.of === 'null' || (value.of === 'number' && value.value === 0));
}

export function sameCode(a: Span, b: Span): boolean {
  const plain = (span: Span): string => textOf(span).replace(/\s+|\bthis->/g, '');
  return plain(a) === plain(b);
}

/** Whether the function may use the name where the tree does not show it: in an inactive `#if` branch, or in text that has no node. */
export function hidesUseOf({ file, bound, parents }: Site, name: string): boolean {
  return (
    parents.nodes.some((node) => 'mentions' in node && node.mentions.includes(name)) ||
    file.inactive.some(
      (region) =>
        overlaps(region, bound.fn.declaration) && identifiersIn(region.file, region.start, region.end).some(({ text }) => text === name),
    )
  );
}

/** A name for a new variable that the function does not use, and that hides nothing it could mean. */
export function freshName({ bound: { fn }, program }: Site, wanted: string): string {
  const { file, start, end } = fn.declaration;
  const taken = new Set([...identifiersIn(file, start, end).map(({ text }) => text), ...(program.bodyOf(fn)?.words() ?? [])]);
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  return name;
}

/** Joins two words in the style of the name that is one of them. */
export function compoundName(first: string, second: string): string {
  return `${first}${second}`.includes('_')
    ? `${first}_${second}`.replace(/_+/g, '_')
    : first + second.charAt(0).toUpperCase() + second.slice(1);
}
