/** Frees the elements of a container or an array before it drops them. */
import type { Allocation, Deallocator, Fault, Loss } from '../../engine/facts';
import { initialValues } from '../../flow/uses/roles';
import { isLoop } from '../../flow/uses/table';
import type { Call, Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import { isSameList } from '../../program/memo';
import { mappedType, pointeeOf, UNKNOWN, withoutReference, type ContainerType, type Type } from '../../program/types';
import { callOf, expressionsIn, fieldOf, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import { constantValue } from '../../rules/advice/sizes';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { beforeLoss, exitAt, type WayOut } from '../code/exits';
import { referencesToField, referencesToLocal, type Reference } from '../code/references';
import { asRelease, freshKindOf, releaseStatement } from '../code/releases';
import { aliasesOf, dominates, isJump, isStableAt, isVisible, mayBeUsedAfter, mayPrecede, nodesAround, nodesIn } from '../code/scopes';
import { expressionAt, faultOf, freshName, parentsOf, sameCode, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { insertBefore, isPure, operandText, statementsOf } from '../text/statements';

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
  const part =
    type.kind === 'array'
      ? { member: '', type: type.of }
      : type.kind === 'container' && type.family !== 'adaptor'
        ? pointerIn(type)
        : undefined;
  if (!part) edits.refuse();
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

/** The bound of `for (int i = 0; i < n; ++i)`, where `counter` is that `i`. */
function boundOf(site: Site, { init, condition, step }: Statement & { kind: 'for' }, counter: Local): Expression | undefined {
  const [start] = counter.variable ? initialValues(counter.variable) : [];
  const isCounted =
    init?.kind === 'variables' &&
    isSameList(init.variables, counter.variable && [counter.variable]) &&
    start?.kind === 'literal' &&
    step?.kind === 'update' &&
    localOf(site, step.operand) === counter;
  return isCounted && condition?.kind === 'binary' && localOf(site, condition.left) === counter ? condition.right : undefined;
}

/** The loop `for (int i = 0; i < n; ++i) rows[i] = ...` that makes this value on every turn. */
export function fillingLoop(site: Site, made: Span): FillingLoop | undefined {
  const { loop, root, statement } = site.uses.at(made) ?? {};
  if (root?.kind !== 'assign' || root.target.kind !== 'index' || loop?.kind !== 'for' || loop.inMacro || !statement) return undefined;
  const counter = localOf(site, root.target.index);
  const bound = counter && boundOf(site, loop, counter);
  const isEveryTurn = statementsOf(loop.body).includes(statement) && !nodesIn(site, loop.body).some(isJump);
  return bound && isEveryTurn ? { loop, element: root.target, bound } : undefined;
}

function countedLoop(edits: Edits, site: Site, allocation: Allocation, holder: Local, at: Span): string[] {
  const filling = fillingLoop(site, allocation.place.site);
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

type ContainerCall = Call & { kind: 'container' };

/** The element that one `pop` or `erase` drops, and the test that there is one. `prefix` is the container with its `.` or `->`. */
function droppedElement(site: Site, call: ContainerCall, prefix: string, member: string): { code: string; test?: string } | undefined {
  const [first, second] = call.args;
  if (call.role === 'pop' && !first && !member) {
    return {
      code: `${prefix}${/back|Last/.test(call.name) ? 'back' : call.name !== 'pop' || call.type.name === 'queue' ? 'front' : 'top'}()`,
    };
  }
  if (call.role !== 'erase' || !first || second) return undefined;
  const { kind } = typeOf(site, first);
  if (kind === 'iterator') return { code: member ? `${operandText(first)}->${member}` : `*${operandText(first)}` };
  const readsElement = expressionsIn(site, first).some((node) => node.kind === 'member' && node.arrow);
  const isKey = member === 'second' && !call.type.name.includes('multi') && kind !== 'unknown' && !readsElement;
  return isKey ? { code: `${prefix}at(${textOf(first)})`, test: `if (${prefix}count(${textOf(first)}))` } : undefined;
}

function linesBefore(
  edits: Edits,
  site: Site,
  removal: Expression,
  call: ContainerCall,
  container: Expression,
  deallocator: Deallocator,
): string[] {
  const part = pointerIn(call.type);
  if (!part) return [];
  const release = (code: string): string => releaseStatement(edits, site, deallocator, code, part.type);
  const { arrow } = call.receiver;
  if (removal.kind === 'assign') {
    const readsOld = expressionsIn(site, removal.value).some(
      (node) => sameCode(node, container) || (node.kind === 'name' && typeOf(site, node).kind === 'pointer' && !freshKindOf(site, node)),
    );
    return !readsOld && mappedType(call.type) === part.type ? [release(textOf(removal.target))] : [];
  }
  if (call.role === 'clear') {
    return loopOverElements(
      edits,
      site,
      `${arrow ? '*' : ''}${operandText(container)}`,
      call.type,
      deallocator,
      undefined,
      freshName(site, 'element'),
    );
  }
  const dropped = droppedElement(site, call, `${operandText(container)}${arrow ? '->' : '.'}`, part.member);
  return !dropped ? [] : dropped.test ? [dropped.test, `\t${release(dropped.code)}`] : [release(dropped.code)];
}

/** Frees what one `clear`, `erase`, `pop` or assignment is about to drop. Returns the container. */
function beforeRemoval(edits: Edits, site: Site, span: Span, deallocator: Deallocator): Expression | undefined {
  const removal = expressionAt(site, span);
  const call = callOf(site, removal?.kind === 'assign' ? removal.target : removal);
  const container = call?.kind === 'container' ? call.receiver.object : undefined;
  if (!removal || call?.kind !== 'container' || !container || ![container, ...call.args].every(isPure)) return void edits.refuse();
  const { statement, root } = useOf(site, removal);
  const isWhole = root === removal || (root.kind === 'assign' && root.value === removal);
  const pointee = pointeeOf(pointerIn(call.type)?.type ?? UNKNOWN) ?? UNKNOWN;
  if (statement?.kind !== 'expression' || !isWhole || mayBeUsedAfter(site, statement, pointee)) return void edits.refuse();
  const lines = linesBefore(edits, site, removal, call, container, deallocator);
  if (lines.length === 0) edits.refuse();
  insertBefore(edits, parentsOf(site), statement, lines);
  return container;
}

function usesOfContainer(site: Site, container: Expression): Reference[] | undefined {
  const [local, field] = [localOf(site, container), fieldOf(site, container)];
  return (local ? referencesToLocal(site, local) : field && referencesToField(site, field))?.uses;
}

/** Whoever is given the container or its iterators may have taken the elements over before they are dropped. */
function handsOutWhole(uses: readonly Reference[] = []): boolean {
  return uses.some(({ site, expression }) => {
    const use = useOf(site, expression);
    const given =
      use.kind === 'address'
        ? use.by
        : use.kind === 'dot' && use.call && typeOf(site, use.call).kind === 'iterator'
          ? use.call
          : expression;
    return useOf(site, given).kind === 'returned';
  });
}

/** Whether every element of a local array has been given a value by then: by its list, or one by one. */
function isFilledArray(site: Site, local: Local, at: Span): boolean {
  const { type, initializer } = local.variable ?? {};
  if (type?.kind !== 'array' || !local.variable || local.role !== 'variable') return false;
  const items = initialValues(local.variable).flatMap((value) => (value.kind === 'list' ? value.items : value));
  if (initializer) return items.every((item) => freshKindOf(site, item) !== undefined && !localOf(site, item));
  const indices = site.uses.ofLocal(local).flatMap((use) => {
    const isSet = use.kind === 'index' && useOf(site, use.by).kind === 'assigned' && use.statement && dominates(site, use.statement, at);
    return (isSet ? constantValue(site.program, site.bound, use.by.index) : undefined) ?? [];
  });
  return type.size !== undefined && new Set(indices).size === constantValue(site.program, site.bound, type.size);
}

/** Refuses unless the elements are all the container's own, and none is freed before `at`. */
function requireOwned(edits: Edits, site: Site, { allocation }: Fault<'leak'>, uses: Reference[] | undefined, at: Span): void {
  const story = site.engine.storyOf(site.bound.fn);
  const lives =
    story?.lives.filter(({ origin }) => origin.kind === 'allocation' && origin.allocation.place.site === allocation.place.site) ?? [];
  const isFreed = lives
    .flatMap(({ events }) => events)
    .some(({ kind, place }) => kind === 'died' && !encloses(at, place.site) && mayPrecede(site, place.site, at));
  if (!uses || !story?.complete || isFreed || !holdsOnlyFresh(uses, allocation.deallocator)) edits.refuse();
}

/** A constructor throws while it fills a member. */
function beforeLossOfMember(edits: Edits, site: Site, leak: Fault<'leak'>, exit: WayOut): void {
  const { allocation, field } = leak;
  if (!field || roleOf(site.program, site.bound.fn) !== 'constructor' || site.bound.locals.some((local) => local.name === field.name)) {
    return void edits.refuse();
  }
  requireOwned(edits, site, leak, referencesToField(site, field)?.uses, exit.at);
  if (expressionsIn(site, exit.at).some((node) => fieldOf(site, node) === field)) edits.refuse();
  const type = site.program.fieldType(field);
  const lines = loopOverElements(edits, site, field.name, type, allocation.deallocator, allocation.type, freshName(site, 'element'));
  beforeLoss(edits, site, exit, lines, new Set(site.bound.locals.filter((local) => local.type.kind === 'pointer')));
}

/** The local that holds the elements when they are lost, and where that is. `isRelease` where a `delete` of the array loses them. */
function holderAt(site: Site, { allocation }: Fault<'leak'>, loss: Loss): { holder?: Local; exit?: WayOut; isRelease?: boolean } {
  if (loss.cause !== 'free') return { holder: loss.local, exit: exitAt(site, loss, loss.local) };
  const release = asRelease(site, expressionAt(site, loss.place.site));
  const statement = release && statementFor(site, release.expression);
  if (release)
    return { holder: localOf(site, withoutCasts(release.operand)), exit: statement && { at: statement, statement }, isRelease: true };
  // An array that a smart pointer frees goes where that pointer's scope is left.
  const holder = localOf(site, fillingLoop(site, allocation.place.site)?.element.object);
  const kind = parentsOf(site).nodeAt(loss.place.site)?.kind;
  return { holder, exit: exitAt(site, { ...loss, cause: kind === 'return' ? 'return' : kind === 'call' ? 'free' : 'scope' }, holder) };
}

function beforeLossOfElements(edits: Edits, site: Site, leak: Fault<'leak'>, loss: Loss): void {
  const { allocation } = leak;
  if (loss.cause === 'clear' || loss.cause === 'overwrite') {
    const container = beforeRemoval(edits, site, loss.place.site, allocation.deallocator);
    return requireOwned(edits, site, leak, container && usesOfContainer(site, container), loss.place.site);
  }
  const { holder, exit, isRelease } = holderAt(site, leak, loss);
  if (!exit) return void edits.refuse();
  if (!holder) return beforeLossOfMember(edits, site, leak, exit);
  requireOwned(edits, site, leak, referencesToLocal(site, holder)?.uses, exit.at);
  if (!isVisible(site, holder, exit.at)) edits.refuse();
  const type = withoutReference(holder.type);
  const lines =
    (type.kind === 'container' && type.family !== 'array') || isFilledArray(site, holder, exit.at)
      ? loopOverElements(edits, site, holder.name, type, allocation.deallocator, allocation.type, freshName(site, 'element'))
      : countedLoop(edits, site, allocation, holder, exit.at);
  if (isRelease && 'statement' in exit) insertBefore(edits, parentsOf(site), exit.statement, lines);
  else beforeLoss(edits, site, exit, lines, aliasesOf(site, holder));
}

export function freeElements(finding: Finding, context: Context): Fix[] {
  const edits = new Edits();
  const dropped = faultOf(finding, 'dropped');
  const leak = faultOf(finding, 'leak');
  if (dropped) {
    const site = siteOfPlace(context, dropped, dropped.place);
    const container = site && beforeRemoval(edits, site, dropped.place.inner, dropped.deallocator);
    if (!site || !container || fieldOf(site, withoutParentheses(container)) !== dropped.field) return [];
    const isFreedHere = expressionsIn(site).some((node) => asRelease(site, node) && mayPrecede(site, node, dropped.place.inner));
    if (isFreedHere || handsOutWhole(usesOfContainer(site, container))) return [];
    return edits.toFixes(`Free what '${dropped.field.name}' drops here`, 'review');
  }
  const site = leak && siteOf(context, leak.fn);
  if (!leak || !site || leak.held === 'variable' || leak.held === 'struct') return [];
  for (const loss of new Map(leak.losses.map((each) => [each.place.site, each])).values()) beforeLossOfElements(edits, site, leak, loss);
  return edits.toFixes('Free the elements first', 'review');
}
