/** Respells the values that an owner is given, and the uses that it is put to. */
import { describeType } from '../../program/types';
import { isPlainOwner } from '../../rules/advising';
import { accountsFor, bareMentions } from '../../rules/raw-owner/mentions';
import { initialisedBy, initialValues, localAt, type Scene } from '../../rules/raw-owner/scene';
import type { Source, Target } from '../../rules/raw-owner/sources';
import type { Use } from '../../rules/raw-owner/uses';
import type { Expression } from '../../syntax/tree';
import { lastPart, textOf } from '../../syntax/walk';
import { rangeIn } from '../text/edits';
import { makeCallFor } from '../text/make';
import { isPostfix } from '../text/statements';
import type { Draft } from './draft';

function moveOpening(draft: Draft, { bound }: Scene, node: Expression): string {
  return `${draft.library(bound.fn.scope.file, node.start, 'move')}(`;
}

/** Writes the source as a `unique_ptr` value, if it can be one without being wrapped, and tells whether it did. */
export function writeAsOwner(draft: Draft, { scene, value, kind }: Source): boolean {
  const { program, bound } = scene;
  if (kind === 'null') {
    draft.edits.replace(value, 'nullptr');
    return true;
  }
  if (value.kind === 'new') {
    const call =
      (draft.overwrites && value.isArray ? makeCallFor(program, bound, value, 'unique_for_overwrite') : undefined) ??
      makeCallFor(program, bound, value, 'unique');
    call?.write(draft.edits);
    draft.maker ??= call?.callee;
    draft.zeroFills ||= call?.zeroFills ?? false;
    return call !== undefined;
  }
  const call = bound.typed.get(value)?.call;
  const holder =
    call?.kind === 'smart' && isPlainOwner(program, bound.fn.scope.file, call.type) && !call.receiver.arrow
      ? call.receiver.object
      : undefined;
  if (!holder) return draft.smartCalls.has(value);
  const local = localAt(scene, holder);
  const movesItself = draft.smartResults.has(value) && local?.role === 'variable' && local.type.kind === 'smart';
  draft.edits.rewrap(value, holder, movesItself ? '' : moveOpening(draft, scene, value), movesItself ? '' : ')');
  return true;
}

/** Writes the source as a value of `ownerType`. */
export function writeOwnerValue(draft: Draft, source: Source, ownerType: () => string): void {
  if (!writeAsOwner(draft, source)) draft.edits.wrap(source.value, `${ownerType()}(`, ')');
}

/** Calls a method of the `unique_ptr`. */
export function callOn({ edits }: Draft, node: Expression, call: string): void {
  if (isPostfix(node)) edits.append(node, `.${call}`);
  else edits.wrap(node, '(', `).${call}`);
}

/** Turns `holder.reset(value)` into `holder = value`. */
export function assignInstead({ edits }: Draft, reset: Expression & { kind: 'call' }, holder: Expression): void {
  const { file, args } = reset;
  edits.replace(rangeIn(file, holder.end, args.start + 1), /[\r\n]/.test(file.text.charAt(args.start + 1)) ? ' =' : ' = ');
  edits.remove(rangeIn(file, args.end - 1, args.end));
}

function writeHandover(draft: Draft, { scene, node }: Use, { pointee, isArray }: Target): void {
  if (draft.smartResults.has(node)) return;
  const { parents, bound } = scene;
  const taker = parents.of(node);
  const call = taker?.kind === 'call' && taker.args.items.length === 1 ? bound.typed.get(taker)?.call : undefined;
  const variable = initialisedBy(scene, node);
  const adopter =
    call?.kind === 'construct' || call?.kind === 'smart' || call?.kind === 'container'
      ? call.type
      : variable?.variable && initialValues(variable.variable).length === 1
        ? variable.type
        : undefined;
  const holds = adopter?.kind === 'container' && call?.kind === 'container' && call.role === 'emplace-append' ? adopter.element : adopter;
  if (!holds || !isPlainOwner(scene.program, bound.fn.scope.file, holds) || holds.isArray !== isArray)
    return callOn(draft, node, 'release()');
  const opening = moveOpening(draft, scene, node);
  const consumer = taker && parents.of(taker);
  if (taker?.kind === 'call' && call?.kind === 'smart') {
    if (!call.receiver.object || call.receiver.arrow || consumer?.kind !== 'expression') return callOn(draft, node, 'release()');
    assignInstead(draft, taker, call.receiver.object);
  } else if (
    taker?.kind === 'call' &&
    call?.kind === 'construct' &&
    holds.family === 'unique' &&
    describeType(holds.to) === describeType(pointee) &&
    !/\bconst\b/.test(textOf(taker))
  ) {
    if (consumer?.kind === 'return' && bound.returns.kind === 'smart' && bound.returns.family === 'unique') {
      return void draft.edits.rewrap(taker, node, '', '');
    }
    if (consumer?.kind === 'call' && bound.typed.get(consumer)?.call?.kind === 'container') {
      return void draft.edits.rewrap(taker, node, opening, ')');
    }
  }
  draft.edits.wrap(node, opening, ')');
}

/** What must stand in for a leading `*` that goes, so that `return*p` stays two words. */
export function gapBefore({ file, start }: Expression): string {
  return /\w/.test(file.text.charAt(start - 1)) ? ' ' : '';
}

/** The array form has neither `*` nor `->`. */
export function writeArrayAccess({ edits }: Draft, { scene, node, by }: Use<'access'>): void {
  const outer = scene.parents.outermost(node);
  if (by.kind === 'member') {
    const arrow = by.file.text.indexOf('->', outer.end);
    edits.append(outer, '[0]').replace(rangeIn(by.file, arrow, arrow + '->'.length), '.');
  } else if (by.kind === 'unary') {
    edits.rewrap(by, outer, isPostfix(outer) ? gapBefore(by) : '(', isPostfix(outer) ? '[0]' : ')[0]');
  }
}

function writeAssignment(draft: Draft, { scene, node, source }: Use<'assign'>): void {
  const assignment = scene.parents.consumer(node);
  if (assignment?.kind !== 'assign') return void draft.edits.refuse();
  if (writeAsOwner(draft, source)) return;
  const { file, target, value } = assignment;
  const lead = file.text.slice(target.end, value.start).replace(/^\s*=/, '');
  callOn(draft, target, 'reset(');
  draft.edits.replace(rangeIn(file, target.end, value.start), /[\r\n/]/.test(lead) ? lead : '').append(value, ')');
}

/** An assertion's arguments are edited as text, since its expansion has no places of its own. */
function writeInAssertion({ edits }: Draft, { node }: Use, uses: readonly Use[]): void {
  if (node.kind !== 'name' && node.kind !== 'member') return void edits.refuse();
  const { text } = lastPart(node.name);
  const isRead = uses.some((use) => use.kind === 'read' && use.node.inMacro && accountsFor(node, use.node));
  if (isRead) for (const mention of bareMentions(text, node)) edits.replace(mention, `${text}.get()`);
}

/** Edits all the uses but the `delete`s. */
export function writeUses(draft: Draft, uses: readonly Use[], target: Target, handovers: ReadonlySet<Use> = new Set()): void {
  for (const use of uses) {
    draft.unlessGone(use.node, () => {
      if (use.node.inMacro) return writeInAssertion(draft, use, uses);
      switch (use.kind) {
        case 'access':
          return target.isArray ? writeArrayAccess(draft, use) : undefined;
        case 'test':
          return use.against ? void draft.edits.replace(use.against, 'nullptr') : undefined;
        case 'read':
          return handovers.has(use) ? writeHandover(draft, use, target) : callOn(draft, use.node, 'get()');
        case 'assign':
          return writeAssignment(draft, use);
        case 'delete':
          return undefined;
      }
    });
  }
}
