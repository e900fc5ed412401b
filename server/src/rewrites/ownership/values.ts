/** Respells the values that an owner is given, and the uses that it is put to. */
import type { Use } from '../../flow/uses/use';
import { describeType, type Type } from '../../program/types';
import { isPlainOwner } from '../../rules/advice/advising';
import type { NewExpression } from '../../rules/advice/makeable';
import { localOf, statementFor, useOf, type Site } from '../../rules/advice/site';
import { accountsFor, bareMentions } from '../../rules/owners/mentions';
import type { OwnedSource, OwnedType } from '../../rules/owners/sources';
import type { OwnerUse } from '../../rules/owners/uses';
import type { Expression } from '../../syntax/tree';
import { lastPart, textOf } from '../../syntax/walk';
import { rangeIn } from '../text/edits';
import { makeCallFor } from '../text/make';
import { isPostfix } from '../text/statements';
import type { Rewrite } from './rewrite';

function moveOpening(rewrite: Rewrite, { bound }: Site, node: Expression): string {
  return `${rewrite.library(bound.fn.scope.file, node.start, 'move')}(`;
}

function writeMake(rewrite: Rewrite, { program, bound }: Site, allocation: NewExpression): boolean {
  const filling = makeCallFor(program, bound, allocation, 'unique');
  const staysUnset = rewrite.leavesUnset && (filling?.zeroFills || filling?.fillsLarge);
  const call = staysUnset ? makeCallFor(program, bound, allocation, 'unique_for_overwrite') : filling;
  if (!call) return false;
  call.write(rewrite.edits);
  rewrite.maker ??= call.callee;
  rewrite.zeroFills ||= call.zeroFills;
  rewrite.fillsLarge ||= call.fillsLarge;
  return true;
}

/** Writes the source as a `unique_ptr` value, if it can be one without being wrapped, and tells whether it did. */
export function writeAsOwner(rewrite: Rewrite, { site, value, kind }: OwnedSource): boolean {
  const { program, bound } = site;
  if (kind === 'null') {
    rewrite.edits.replace(value, 'nullptr');
    return true;
  }
  if (value.kind === 'new') {
    return writeMake(rewrite, site, value);
  }
  if (rewrite.movedLocals.has(value)) {
    rewrite.edits.wrap(value, moveOpening(rewrite, site, value), ')');
    return true;
  }
  const call = bound.typed.get(value)?.call;
  const holder =
    call?.kind === 'smart' && isPlainOwner(program, bound.fn.scope.file, call.type) && !call.receiver.arrow
      ? call.receiver.object
      : undefined;
  if (!holder) return rewrite.smartCalls.has(value);
  const local = localOf(site, holder);
  const movesItself = rewrite.smartResults.has(value) && local?.role === 'variable' && local.type.kind === 'smart';
  rewrite.edits.rewrap(value, holder, movesItself ? '' : moveOpening(rewrite, site, value), movesItself ? '' : ')');
  return true;
}

/** Writes the source as a value of `ownerType`. */
export function writeOwnerValue(rewrite: Rewrite, source: OwnedSource, ownerType: () => string): void {
  if (!writeAsOwner(rewrite, source)) rewrite.edits.wrap(source.value, `${ownerType()}(`, ')');
}

/** Calls a method of the `unique_ptr`. */
export function callOn({ edits }: Rewrite, node: Expression, call: string): void {
  if (isPostfix(node)) edits.append(node, `.${call}`);
  else edits.wrap(node, '(', `).${call}`);
}

/** Turns `holder.reset(value)` into `holder = value`. */
export function assignInstead({ edits }: Rewrite, reset: Expression & { kind: 'call' }, holder: Expression): void {
  const { file, args } = reset;
  edits.replace(rangeIn(file, holder.end, args.start + 1), /[\r\n]/.test(file.text.charAt(args.start + 1)) ? ' =' : ' = ');
  edits.remove(rangeIn(file, args.end - 1, args.end));
}

/** The smart pointer that is made from the raw pointer alone. */
function adopterIn(use: Use): Type | undefined {
  if (use.kind === 'copied') return use.into.kind === 'variable' ? use.to : undefined;
  if (use.kind !== 'passed' || use.count !== 1 || use.by?.kind !== 'call') return undefined;
  const { call } = use;
  if (call?.kind === 'container') return call.role === 'emplace-append' ? call.type.element : undefined;
  return call?.kind === 'construct' || call?.kind === 'smart' ? call.type : undefined;
}

/** `unique_ptr<T>(p)` needs no wrapper around a `unique_ptr<T>` that is returned or put in a container. Tells whether it went. */
function dropWrapper(rewrite: Rewrite, { site, node }: OwnerUse, wrapper: Expression): boolean {
  const use = useOf(site, wrapper);
  const isReturned = use.kind === 'returned' && use.to.kind === 'smart' && use.to.family === 'unique';
  if (isReturned) rewrite.edits.rewrap(wrapper, node, '', '');
  else if (use.kind === 'passed' && use.call?.kind === 'container')
    rewrite.edits.rewrap(wrapper, node, moveOpening(rewrite, site, node), ')');
  else return false;
  return true;
}

function writeHandover(rewrite: Rewrite, handover: OwnerUse, { pointee, isArray }: OwnedType): void {
  const { site, node, use } = handover;
  if (rewrite.smartResults.has(node) || rewrite.movedLocals.has(node)) return;
  const holds = use.outer === node ? adopterIn(use) : undefined;
  if (!holds || !isPlainOwner(site.program, site.file, holds) || holds.isArray !== isArray) return callOn(rewrite, node, 'release()');
  const { by, call } = use.kind === 'passed' ? use : {};
  if (by?.kind === 'call' && call?.kind === 'smart') {
    if (!call.receiver.object || call.receiver.arrow || !statementFor(site, by)) return callOn(rewrite, node, 'release()');
    assignInstead(rewrite, by, call.receiver.object);
  } else if (by && call?.kind === 'construct') {
    const isSameType = holds.family === 'unique' && describeType(holds.to) === describeType(pointee) && !/\bconst\b/.test(textOf(by));
    if (isSameType && dropWrapper(rewrite, handover, by)) return;
  }
  rewrite.edits.wrap(node, moveOpening(rewrite, site, node), ')');
}

/** Turns `*(p + i)` into `p[i]`, and `(p + i)->x` into `p[i].x`. Tells whether the use was one of those. */
export function writeSubscript({ edits }: Rewrite, { site, use }: OwnerUse): boolean {
  const sum = use.kind === 'derived' ? use.by : undefined;
  const access = sum && useOf(site, sum);
  if (sum?.kind !== 'binary' || sum.operator !== '+' || sum.left !== use.node || !isPostfix(use.node) || !access) return false;
  if ((access.kind !== 'star' && access.kind !== 'arrow') || access.by.inMacro || /\/[/*]/.test(textOf(access.by))) return false;
  const { file, left, right } = sum;
  const { by } = access;
  edits
    .replace(rangeIn(file, by.start, left.start), gapBefore(by))
    .replace(rangeIn(file, left.end, right.start), '[')
    .replace(rangeIn(file, right.end, by.kind === 'member' ? by.name.start : by.end), by.kind === 'member' ? '].' : ']');
  return true;
}

/** What must stand in for a leading `*` that goes, so that `return*p` stays two words. */
export function gapBefore({ file, start }: Expression): string {
  return /\w/.test(file.text.charAt(start - 1)) ? ' ' : '';
}

/** The array form has neither `*` nor `->`. */
export function writeArrayAccess({ edits }: Rewrite, { use: { outer }, by }: OwnerUse<'access'>): void {
  if (by.kind === 'member') {
    const arrow = by.file.text.indexOf('->', outer.end);
    edits.append(outer, '[0]').replace(rangeIn(by.file, arrow, arrow + '->'.length), '.');
  } else if (by.kind === 'unary') {
    edits.rewrap(by, outer, isPostfix(outer) ? gapBefore(by) : '(', isPostfix(outer) ? '[0]' : ')[0]');
  }
}

function writeAssignment(rewrite: Rewrite, { by, source }: OwnerUse<'assign'>): void {
  if (writeAsOwner(rewrite, source)) return;
  const { file, target, value } = by;
  const lead = file.text.slice(target.end, value.start).replace(/^\s*=/, '');
  callOn(rewrite, target, 'reset(');
  rewrite.edits.replace(rangeIn(file, target.end, value.start), /[\r\n/]/.test(lead) ? lead : '').append(value, ')');
}

/** An assertion's arguments are edited as text, since its expansion has no places of its own. */
function writeInAssertion({ edits }: Rewrite, { node }: OwnerUse, uses: readonly OwnerUse[]): void {
  if (node.kind !== 'name' && node.kind !== 'member') return void edits.refuse();
  const { text } = lastPart(node.name);
  const isRead = uses.some((use) => use.kind === 'read' && use.node.inMacro && accountsFor(node, use.node));
  if (isRead) for (const mention of bareMentions(text, node)) edits.replace(mention, `${text}.get()`);
}

/** Edits all the uses but the `delete`s. */
export function writeUses(
  rewrite: Rewrite,
  uses: readonly OwnerUse[],
  target: OwnedType,
  handovers: ReadonlySet<OwnerUse> = new Set(),
): void {
  for (const use of uses) {
    rewrite.unlessGone(use.node, () => {
      if (use.node.inMacro) return writeInAssertion(rewrite, use, uses);
      switch (use.kind) {
        case 'access':
          return target.isArray ? writeArrayAccess(rewrite, use) : undefined;
        case 'test':
          return use.against ? void rewrite.edits.replace(use.against, 'nullptr') : undefined;
        case 'read':
          if (handovers.has(use)) return writeHandover(rewrite, use, target);
          return target.isArray && writeSubscript(rewrite, use) ? undefined : callOn(rewrite, use.node, 'get()');
        case 'assign':
          return writeAssignment(rewrite, use);
        case 'delete':
          return undefined;
      }
    });
  }
}
