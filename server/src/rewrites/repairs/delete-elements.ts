/** Frees the elements of a container or an array before it drops them. */
import type { Allocation, Deallocator, Fault, Loss } from '../../engine/facts';
import { isLoop } from '../../flow/uses/table';
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import { mappedType, pointeeOf, UNKNOWN, withoutReference, type ContainerType, type Type } from '../../program/types';
import { callOf, expressionsIn, fieldOf, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { beforeLoss, exitAt } from '../code/exits';
import { referencesToField, referencesToLocal, type Reference } from '../code/references';
import { asRelease, freshKindOf, releaseStatement } from '../code/releases';
import { aliasesOf, dominates, isJump, isStableAt, isVisible, mayBeUsedAfter, mayPrecede, nodesAround, nodesIn } from '../code/scopes';
import { expressionAt, faultOf, freshName, parentsOf, sameCode, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { insertBefore, isPure, operandText } from '../text/statements';

type Writer = Parameters<typeof releaseStatement>[1];

/** Which part of an element is the pointer. */
function pointerIn({ element }: ContainerType): { member: string; type: Type } | undefined {
  if (element.kind !== 'pair') return { member: '', type: element };
  if (element.second.kind === 'pointer') {
    return element.first.kind === 'pointer' && element.first.to.kind !== 'scalar' ? undefined : { member: 'second', type: element.second };
  }
  return { member: 'first', type: element.first };
}

/** A loop that frees every element. */
export function loopOverElements(
  edits: Edits,
  site: Writer,
  code: string,
  type: Type,
  deallocator: Deallocator,
  allocated: Type | undefined,
  name: string,
): string[] {
  const part = type.kind === 'container' && type.family !== 'adaptor' ? pointerIn(type) : undefined;
  if (!part || type.kind !== 'container') edits.refuse();
  const member = type.kind === 'container' && type.family === 'qt' && type.isMap && part?.member === 'second' ? '' : part?.member;
  const release = releaseStatement(edits, site, deallocator, member ? `${name}.${member}` : name, part?.type ?? UNKNOWN, allocated);
  return [`for (${member ? 'const auto&' : 'auto*'} ${name} : ${code})`, `\t${release}`];
}

/** Whether every pointer that goes into the container is a new allocation that goes in once. */
export function holdsOnlyFresh(uses: readonly Reference[], deallocator: Deallocator): boolean {
  const stored = new Set<Local>();
  return uses.every(({ site, expression }) => {
    const use = useOf(site, expression);
    const isFresh = (source: Span): boolean =>
      expressionsIn(site, source).every((value) => {
        const part = useOf(site, value);
        const isStored =
          value === source ||
          (part.kind === 'derived' && part.by.kind === 'list') ||
          (part.kind === 'passed' && ['construct', 'container', 'external'].includes(part.call?.kind ?? ''));
        const isKey = value.kind === 'literal' && value !== source;
        if (
          !isStored ||
          isKey ||
          (!['pointer', 'array'].includes(typeOf(site, value).kind) &&
            !(value === source && value.kind === 'name' && typeOf(site, value).kind === 'unknown'))
        ) {
          return true;
        }
        if (
          nodesAround(site, value).some(
            (outer) =>
              outer !== value && encloses(source, outer) && (outer.kind === 'new' || (outer.kind === 'call' && freshKindOf(site, outer))),
          )
        ) {
          return true;
        }
        const local = localOf(site, value);
        const repeats =
          local && (stored.has(local) || nodesAround(site, value).some((outer) => isLoop(outer) && !encloses(outer, local.nameSpan)));
        if (local) stored.add(local);
        return !repeats && [deallocator, 'null'].includes(freshKindOf(site, value) ?? '');
      });
    if (use.kind === 'index') {
      const store = useOf(site, use.by);
      return store.kind !== 'assigned' || isFresh(store.by.value);
    }
    const call = use.kind === 'dot' ? callOf(site, use.call) : undefined;
    if (call?.kind === 'container') {
      return /append|insert|emplace/.test(call.role) ? call.args.every(isFresh) : call.role !== 'swap' && call.name !== 'assign';
    }
    return use.kind !== 'address' && use.kind !== 'moved' && (use.kind !== 'assigned' || freshKindOf(site, use.by.value) !== undefined);
  });
}

export interface FillingLoop {
  loop: Statement & { kind: 'for' };
  /** `rows[i]`. */
  element: Expression & { kind: 'index' };
  bound: Expression;
}

/** The loop `for (int i = 0; i < n; ++i) rows[i] = ...` that makes the allocation on every turn. */
export function fillingLoop(site: Site, allocation: Allocation): FillingLoop | undefined {
  const statement = parentsOf(site).statementOf(allocation.place.site);
  const store = statement?.kind === 'expression' ? statement.expression : undefined;
  const parent = statement && parentsOf(site).of(statement);
  const loop = parent?.kind === 'block' ? parentsOf(site).of(parent) : parent;
  if (
    store?.kind !== 'assign' ||
    store.target.kind !== 'index' ||
    loop?.kind !== 'for' ||
    loop.inMacro ||
    loop.init?.kind !== 'variables'
  ) {
    return undefined;
  }
  const counter = localOf(site, store.target.index);
  const start = counter?.variable?.initializer;
  const { condition, step, init } = loop;
  const isCounted =
    counter &&
    encloses(init, counter.nameSpan) &&
    init.variables.length === 1 &&
    start?.style === 'equals' &&
    start.value.kind === 'literal' &&
    step?.kind === 'update' &&
    localOf(site, step.operand) === counter &&
    condition?.kind === 'binary' &&
    localOf(site, condition.left) === counter;
  return isCounted && !nodesIn(site, loop.body).some(isJump) ? { loop, element: store.target, bound: condition.right } : undefined;
}

function countedLoop(edits: Edits, site: Site, allocation: Allocation, holder: Local, at: Span): string[] {
  const filling = fillingLoop(site, allocation);
  if (
    !filling?.loop.step ||
    localOf(site, filling.element.object) !== holder ||
    !dominates(site, filling.loop, at) ||
    !isStableAt(site, filling.bound, at)
  ) {
    edits.refuse();
    return [];
  }
  const release = releaseStatement(
    edits,
    site,
    allocation.deallocator,
    textOf(filling.element),
    typeOf(site, filling.element),
    allocation.type,
  );
  return [`${textOf(rangeIn(at.file, filling.loop.start, filling.loop.step.end))})`, `\t${release}`];
}

/** Frees what one `clear`, `erase`, `pop` or assignment is about to drop. Returns the container. */
function beforeRemoval(edits: Edits, site: Site, span: Span, deallocator: Deallocator): Expression | undefined {
  const removal = expressionAt(site, span);
  const statement = removal && parentsOf(site).statementOf(removal);
  const call = callOf(site, removal?.kind === 'assign' ? removal.target : removal);
  const container = call?.kind === 'container' ? call.receiver.object : undefined;
  if (!removal || statement?.kind !== 'expression' || call?.kind !== 'container' || !container || !isPure(container)) {
    return void edits.refuse();
  }
  const isWhole = statement.expression === removal || (statement.expression.kind === 'assign' && statement.expression.value === removal);
  const part = pointerIn(call.type);
  if (!isWhole || !part || mayBeUsedAfter(site, statement, pointeeOf(part.type) ?? UNKNOWN) || !call.args.every(isPure)) {
    return void edits.refuse();
  }
  const prefix = `${operandText(container)}${call.receiver.arrow ? '->' : '.'}`;
  const release = (code: string): string => releaseStatement(edits, site, deallocator, code, part.type);
  const [first, second] = call.args;
  let lines: string[] = [];
  if (removal.kind === 'assign') {
    const readsOld = expressionsIn(site, removal.value).some(
      (node) => sameCode(node, container) || (node.kind === 'name' && typeOf(site, node).kind === 'pointer' && !freshKindOf(site, node)),
    );
    if (!readsOld && mappedType(call.type) === part.type) lines = [release(textOf(removal.target))];
  } else if (call.role === 'clear') {
    lines = loopOverElements(
      edits,
      site,
      `${call.receiver.arrow ? '*' : ''}${operandText(container)}`,
      call.type,
      deallocator,
      undefined,
      freshName(site, 'element'),
    );
  } else if (call.role === 'pop' && !first && !part.member) {
    lines = [
      release(`${prefix}${/back|Last/.test(call.name) ? 'back' : call.name !== 'pop' || call.type.name === 'queue' ? 'front' : 'top'}()`),
    ];
  } else if (call.role === 'erase' && first && !second && typeOf(site, first).kind === 'iterator') {
    lines = [release(part.member ? `${operandText(first)}->${part.member}` : `*${operandText(first)}`)];
  } else if (
    call.role === 'erase' &&
    first &&
    !second &&
    part.member === 'second' &&
    !call.type.name.includes('multi') &&
    typeOf(site, first).kind !== 'unknown'
  ) {
    const readsElement = expressionsIn(site, first).some((node) => node.kind === 'member' && node.arrow);
    if (!readsElement) lines = [`if (${prefix}count(${textOf(first)}))`, `\t${release(`${prefix}at(${textOf(first)})`)}`];
  }
  if (lines.length === 0) edits.refuse();
  insertBefore(edits, parentsOf(site), statement, lines);
  return container;
}

function usesOfContainer(site: Site, container: Expression): Reference[] | undefined {
  const [local, field] = [localOf(site, container), fieldOf(site, container)];
  return (local ? referencesToLocal(site, local) : field && referencesToField(site, field))?.uses;
}

function beforeLossOfElements(edits: Edits, site: Site, leak: Fault<'leak'>, loss: Loss): void {
  const { allocation, field } = leak;
  const check = (uses: Reference[] | undefined, at: Span): void => {
    const story = site.engine.storyOf(site.bound.fn);
    const lives =
      story?.lives.filter(({ origin }) => origin.kind === 'allocation' && origin.allocation.place.site === allocation.place.site) ?? [];
    const isFreed = lives
      .flatMap(({ events }) => events)
      .some(({ kind, place }) => kind === 'died' && !encloses(at, place.site) && mayPrecede(site, place.site, at));
    if (!uses || !story?.complete || isFreed || !holdsOnlyFresh(uses, allocation.deallocator)) edits.refuse();
  };
  if (loss.cause === 'clear' || loss.cause === 'overwrite') {
    const container = beforeRemoval(edits, site, loss.place.site, allocation.deallocator);
    return check(container && usesOfContainer(site, container), loss.place.site);
  }
  const release = loss.cause === 'free' ? asRelease(site, expressionAt(site, loss.place.site)) : undefined;
  // An array that a smart pointer frees goes where that pointer's scope is left.
  const isOwned = loss.cause === 'free' && !release;
  const holder = release
    ? localOf(site, withoutCasts(release.operand))
    : isOwned
      ? localOf(site, fillingLoop(site, allocation)?.element.object)
      : loss.local;
  const cause = !isOwned
    ? loss.cause
    : parentsOf(site).nodeAt(loss.place.site)?.kind === 'return'
      ? 'return'
      : parentsOf(site).nodeAt(loss.place.site)?.kind === 'call'
        ? 'free'
        : 'scope';
  const statement = release && statementFor(site, release.expression);
  const exit = statement ? { at: statement, statement } : exitAt(site, { ...loss, cause }, holder);
  if (!exit) return void edits.refuse();
  const name = freshName(site, 'element');
  if (!holder) {
    if (!field || roleOf(site.program, site.bound.fn) !== 'constructor' || site.bound.locals.some((local) => local.name === field.name)) {
      return void edits.refuse();
    }
    check(referencesToField(site, field)?.uses, exit.at);
    if (expressionsIn(site, exit.at).some((node) => fieldOf(site, node) === field)) edits.refuse();
    const lines = loopOverElements(edits, site, field.name, site.program.fieldType(field), allocation.deallocator, allocation.type, name);
    return beforeLoss(edits, site, exit, lines, new Set(site.bound.locals.filter(({ type }) => type.kind === 'pointer')));
  }
  check(referencesToLocal(site, holder)?.uses, exit.at);
  if (!isVisible(site, holder, exit.at)) edits.refuse();
  const type = withoutReference(holder.type);
  const lines =
    type.kind === 'container' && type.family !== 'array'
      ? loopOverElements(edits, site, holder.name, type, allocation.deallocator, allocation.type, name)
      : countedLoop(edits, site, allocation, holder, exit.at);
  if (statement) insertBefore(edits, parentsOf(site), statement, lines);
  else beforeLoss(edits, site, exit, lines, aliasesOf(site, holder));
}

export function deleteElements(finding: Finding, context: Context): Fix[] {
  const edits = new Edits();
  const dropped = faultOf(finding, 'dropped');
  const leak = faultOf(finding, 'leak');
  if (dropped) {
    const site = siteOfPlace(context, dropped, dropped.place);
    const container = site && beforeRemoval(edits, site, dropped.place.inner, dropped.deallocator);
    if (!site || !container || fieldOf(site, withoutParentheses(container)) !== dropped.field) return [];
    const isFreedHere = expressionsIn(site).some((node) => asRelease(site, node) && mayPrecede(site, node, dropped.place.inner));
    return isFreedHere ? [] : edits.toFixes(`Free what '${dropped.field.name}' drops here`, 'review');
  }
  const site = leak && siteOf(context, leak.fn);
  if (!leak || !site || leak.held === 'variable' || leak.held === 'struct') return [];
  for (const loss of new Map(leak.losses.map((each) => [each.place.site, each])).values()) beforeLossOfElements(edits, site, leak, loss);
  return edits.toFixes('Free the elements first', 'review');
}
