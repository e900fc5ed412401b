/** Reads and writes the statements that free memory. */
import type { Deallocator, Fault } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { lacksVirtualDestructor } from '../../program/classes';
import { describeType, type Type } from '../../program/types';
import { hasPublicDestructor } from '../../rules/advice/makeable';
import { callOf, expressionsIn, localOf, siteOf, typeOf, type Site } from '../../rules/advice/site';
import type { Expression, Span } from '../../syntax/tree';
import { withoutCasts } from '../../syntax/walk';
import type { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { isStepped } from './scopes';
import { isNull } from './site';

export interface WrittenRelease {
  expression: Expression;
  operand: Expression;
  deallocator: Deallocator;
}

export function asRelease(site: Site, expression: Expression | undefined): WrittenRelease | undefined {
  if (expression?.kind === 'delete') {
    return { expression, operand: expression.operand, deallocator: expression.isArray ? 'delete[]' : 'delete' };
  }
  const call = expression?.kind === 'call' ? callOf(site, expression) : undefined;
  const [operand, extra] = call?.args ?? [];
  return expression && call?.kind === 'external' && call.name === 'free' && operand && !extra
    ? { expression, operand, deallocator: 'free' }
    : undefined;
}

export function releasesIn(site: Site, span?: Span): WrittenRelease[] {
  return expressionsIn(site, span).flatMap((expression) => asRelease(site, expression) ?? []);
}

/** `free` as this file can call it. */
export function freeName(edits: Edits, { program, file, bound }: Pick<Site, 'program' | 'file'> & Partial<Site>): string {
  const includes = program
    .viewOf(file)
    .files.flatMap((other) => other.includes)
    .map(({ target }) => target);
  const isHidden = bound?.owner?.members.has('free') || bound?.locals.some(({ name }) => name === 'free');
  if (/\bstd::(free|malloc|calloc|realloc)\b/.test(file.source.text)) return 'std::free';
  if (includes.includes('stdlib.h') || (/(?<![\w.>:])(free|malloc|calloc|realloc)\s*\(/.test(file.source.text) && !isHidden)) {
    return isHidden ? '::free' : 'free';
  }
  if (!includes.includes('cstdlib')) addInclude(edits, program, file, 'cstdlib');
  return 'std::free';
}

/** What goes on either side of a pointer of type `pointer` to free it. Refuses where that would not compile, or would destroy the wrong type. */
export function releaseAround(
  edits: Edits,
  site: Pick<Site, 'program' | 'file'> & Partial<Site>,
  deallocator: Deallocator,
  pointer: Type,
  allocated?: Type,
): [string, string] {
  const { program, file } = site;
  if (pointer.kind !== 'pointer') {
    edits.refuse();
    return ['', ''];
  }
  if (deallocator !== 'delete' && deallocator !== 'delete[]') {
    if (pointer.toConst) edits.refuse();
    if (
      deallocator !== 'free' &&
      !file.source.text.includes(deallocator) &&
      program.viewOf(file).named(deallocator.replace(/.*::/, '')).length === 0
    ) {
      edits.refuse();
    }
    return [`${deallocator === 'free' ? freeName(edits, site) : deallocator}(`, ')'];
  }
  const target = program.names.completed(pointer.to, file);
  const isOwnClass = target.kind === 'class' && target.info === site.bound?.owner;
  const differs = allocated !== undefined && allocated.kind !== 'unknown' && describeType(allocated) !== describeType(target);
  const isSliced = differs && (target.kind !== 'class' || deallocator === 'delete[]' || lacksVirtualDestructor(program, target.info));
  if (target.kind === 'void' || isSliced || (!isOwnClass && !hasPublicDestructor(program, target))) edits.refuse();
  return [`${deallocator} `, ''];
}

export function releaseStatement(
  edits: Edits,
  site: Parameters<typeof releaseAround>[1],
  deallocator: Deallocator,
  code: string,
  pointer: Type,
  allocated?: Type,
): string {
  return `${releaseAround(edits, site, deallocator, pointer, allocated).join(code)};`;
}

/** What frees the value, when it is always a new allocation of one kind; `null` when it is null. */
export function freshKindOf(site: Site, outer: Expression): Deallocator | 'null' | undefined {
  const expression = withoutCasts(outer);
  if (isNull(expression)) return 'null';
  if (expression.kind === 'new') return expression.isArray ? 'delete[]' : 'delete';
  const call = callOf(site, expression);
  if (call?.kind === 'smart' && call.role === 'release' && !call.type.deleter) return call.type.isArray ? 'delete[]' : 'delete';
  if (call?.kind === 'external') return call.row?.gives === 'fresh' ? call.row.allocates?.deallocator : undefined;
  if (call?.kind === 'function') {
    const result = site.engine.summaryOf(call.fn, call.isVirtual)?.result;
    return result?.kind === 'fresh' ? result.allocation.deallocator : undefined;
  }
  if (expression.kind === 'conditional') {
    return commonKind([expression.whenTrue, expression.whenFalse].map((arm) => freshKindOf(site, arm)));
  }
  const local = localOf(site, expression);
  return local?.role === 'variable' ? kindHeldBy(site, local) : undefined;
}

function commonKind(kinds: readonly (Deallocator | undefined)[]): Deallocator | undefined {
  const distinct = new Set(kinds);
  if (distinct.size > 1) distinct.delete('null');
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** The engine also sees what a local receives through an alias or an out-parameter. */
function kindHeldBy(site: Site, local: Local): Deallocator | undefined {
  const story = site.engine.storyOf(site.bound.fn, local.lambda);
  const initializer = local.variable?.initializer;
  if (
    !story?.complete ||
    isStepped(site, local) ||
    (initializer?.style === 'equals' && withoutCasts(initializer.value).kind === 'binary')
  ) {
    return undefined;
  }
  const isUnknown = [...story.before.values()].some((states) => states.get(local)?.some(({ kind }) => kind === 'unknown'));
  const lives = isUnknown ? [] : [...(story.targets.get(local) ?? [])];
  return commonKind(lives.map(({ origin }) => (origin.kind === 'allocation' ? origin.allocation.deallocator : undefined)));
}

/** Whether the pointer of an invalid release is invalid on every path, so that not freeing it loses nothing. */
export function isNeverHeap(site: Site, pointer: Expression, fault: Fault<'invalid-free'>): boolean {
  const value = withoutCasts(pointer);
  const call = callOf(site, value);
  if (fault.always || (value.kind === 'unary' && value.operator === '&') || typeOf(site, value).kind === 'array') return true;
  const callee = call?.kind === 'function' && !call.isVirtual ? siteOf(site, call.fn) : undefined;
  return callee?.uses.all.every(({ kind, node }) => kind !== 'returned' || (node.kind === 'unary' && node.operator === '&')) ?? false;
}

export function isFreshOrNull(site: Site, expression: Expression, deallocator: Deallocator): boolean {
  return [deallocator, 'null'].includes(freshKindOf(site, expression) ?? '');
}
