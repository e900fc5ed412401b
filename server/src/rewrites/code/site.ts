/** From a fault to the body that a fix edits, and the small questions that every repair asks of that. */
import type { Fault, FaultDetail, Place } from '../../engine/facts';
import type { FunctionInfo } from '../../program/symbols';
import { overlaps } from '../../rules/advice/advising';
import { isMentionedUnread, siteOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { parentsIn, type Parents } from '../../syntax/parents';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, Span } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';

export function faultOf<Kind extends FaultDetail['kind']>(finding: Finding, kind: Kind): Fault<Kind> | undefined {
  const isWanted = (cause: { kind: string }): cause is Fault<Kind> => cause.kind === kind;
  return isWanted(finding.cause) ? finding.cause : undefined;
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

/** For laying statements out. How a value is used is for the use table to say. */
export function parentsOf({ bound }: Site): Parents {
  return parentsIn(bound.content);
}

export function expressionAt(site: Site, span: Span): Expression | undefined {
  const statement = site.uses.statements.find((each) => each === span);
  return statement?.kind === 'expression' ? statement.expression : site.uses.at(span)?.node;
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
export function hidesUseOf(site: Site, name: string): boolean {
  const { file, bound } = site;
  return (
    isMentionedUnread(site, name) ||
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
