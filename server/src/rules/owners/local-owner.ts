/** Decides whether a local pointer is the sole owner of all that it ever points to. */
import type { LifeEvent, Story } from '../../engine/facts';
import type { Point } from '../../flow/uses/order';
import { initialValues } from '../../flow/uses/roles';
import { wholeOfUse, type Destination, type Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { Type } from '../../program/types';
import type { BlockStatement, Expression, Variable, Variables } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { isSeenToThrow } from '../advice/callees';
import { allOf, localOf, statementsIn, typeOf, useOf, type Site } from '../advice/site';
import { accountsFor, isNamedByMacro, isQualified, macrosFit, mentionsOf } from './mentions';
import { isFromInterface, sourceOf, targetOf, type OwnedSource, type OwnedType } from './sources';
import { handoversAmong, lifetimeOf, mayHold, mayKeep, readsStaleValue, traceTenures, type Lifetime, type Tenures } from './tenure';
import { accessesFit, classify, usesOfKind, type OwnerUse } from './uses';

/** A local declared directly in a block. */
export interface Placement {
  site: Site;
  local: Local;
  variable: Variable;
  declaration: Variables;
  block: BlockStatement;
  lifetime: Lifetime;
}

export interface LocalOwner extends Placement {
  initial?: OwnedSource;
  sources: OwnedSource[];
  uses: OwnerUse[];
  target: OwnedType;
  tenures: Tenures;
  /** On some path that the statements allow, the `unique_ptr` will free what no `delete` did. */
  freesMore: boolean;
}

/** A jump may pass a declaration only while that initialises nothing. */
function isJumpedOver({ site, variable, block, lifetime: { order, start } }: Placement): boolean {
  const labels = statementsIn(site, block).filter(({ kind, end }) => (kind === 'label' || kind === 'case') && end > variable.end);
  const targets = labels.flatMap((label) => site.uses.next(label) ?? []).flatMap((target) => order.startOfStatement(target) ?? []);
  return !variable.initializer && targets.length > 0 && !order.dominates(start, targets);
}

function namesAreKnown({ site, local, variable, block }: Placement): boolean {
  const { bound } = site;
  if (isNamedByMacro(site, local.name) || [...bound.mentioned.values()].some((locals) => locals.includes(local))) return false;
  const captures = [...bound.lambdas.values()].flatMap((lambda) => lambda.captures).filter((capture) => capture.local === local);
  if (captures.some(({ byReference }) => !byReference)) return false;
  const namesakes = bound.locals.filter(({ name }) => name === local.name);
  const known = [...namesakes.flatMap(({ nameSpan, uses }) => [nameSpan, ...uses]), ...captures.flatMap(({ syntax }) => syntax ?? [])];
  return mentionsOf(local.name, { file: block.file, start: variable.nameSpan.end, end: block.end }).every(
    (mention) => isQualified(mention) || known.some((node) => accountsFor(node, mention)),
  );
}

/** Nothing unless the local's type can change: every place that names it is known, and no jump passes its declaration. */
export function placementOf(site: Site, local: Local): Placement | undefined {
  const { variable } = local;
  const { declaration, scope: block } = (local.role === 'variable' && site.uses.declarationOf(local)) || {};
  if (!variable || !declaration || block?.kind !== 'block' || declaration.inMacro || block.inMacro || variable.nameSpan.inMacro) {
    return undefined;
  }
  const lifetime = lifetimeOf(site, local);
  const words = site.program.bodyOf(site.bound.fn)?.words();
  if (!lifetime || words?.has('setjmp') || words?.has('longjmp')) return undefined;
  const placement = { site, local, variable, declaration, block, lifetime };
  return isJumpedOver(placement) || !namesAreKnown(placement) ? undefined : placement;
}

function mayPoint({ program }: Site, type: Type): boolean {
  return type.kind === 'unknown' || holdsPointers(program, type);
}

/** Whether a pointer that was computed from this expression may be put where it outlasts `scope`. */
export function mayOutlast(site: Site, node: Expression, scope: BlockStatement | undefined, seen = new Set<Local>()): boolean {
  const use = useOf(site, node);
  const type = typeOf(site, node);
  if (site.bound.typed.get(node)?.category !== 'lvalue' && !mayPoint(site, type)) return false;
  if (use.kind === 'returned') return mayPoint(site, site.bound.returns);
  if (use.kind === 'thrown') return type.kind === 'pointer';
  if ('into' in use && use.into) return outlastsIn(site, use.into, scope, seen);
  if (use.kind === 'passed' && use.call?.kind === 'container' && mayPoint(site, use.call.type.element)) return true;
  const onward = wholeOfUse(use);
  return onward !== undefined && mayOutlast(site, onward, scope, seen);
}

function outlastsIn(site: Site, into: Destination, scope: BlockStatement | undefined, seen: Set<Local>): boolean {
  if (into.kind === 'initializer') return false;
  const local = into.kind === 'variable' ? into.local : localOf(site, into.by.target);
  if (into.kind === 'assignment' && (!local || local.type.kind === 'reference')) return mayPoint(site, typeOf(site, into.by.target));
  if (!local || seen.has(local) || !mayPoint(site, local.type)) return false;
  seen.add(local);
  return (
    !scope || local.role === 'static' || !encloses(scope, local.nameSpan) || local.uses.some((use) => mayOutlast(site, use, scope, seen))
  );
}

/** What the engine saw happen to the objects, other than at the variable's own `delete`s and before it hands them over. */
function foreignEvents({ local, uses, tenures }: LocalOwner, story: Story | undefined): LifeEvent[] {
  const deletes = usesOfKind(uses, 'delete').map(({ statement }) => statement);
  const handedAt = Math.min(...[...tenures.handovers].map(({ use }) => use.statement?.start ?? Infinity));
  return [...(story?.targets.get(local) ?? [])]
    .flatMap(({ events }) => events)
    .filter(({ place }) => place.site.start < handedAt && !deletes.some((statement) => encloses(statement, place.site)));
}

function storyFor({ site, local }: LocalOwner): Story | undefined {
  return site.engine.storyOf(site.bound.fn, local.lambda);
}

export function isFreedElsewhere(owner: LocalOwner): boolean {
  return foreignEvents(owner, storyFor(owner)).some(({ kind }) => kind === 'died' || kind === 'adopted');
}

function isUnshared(owner: LocalOwner): boolean {
  const story = storyFor(owner);
  const lives = [...(story?.targets.get(owner.local) ?? [])];
  return (
    story?.complete === true &&
    lives.length > 0 &&
    lives.every(({ origin }) => origin.kind === 'allocation') &&
    foreignEvents(owner, story).every(({ kind }) => kind === 'allocated' || kind === 'lent' || kind === 'leaked')
  );
}

function mayFreeMore(owner: LocalOwner): boolean {
  const { site, local, block, uses, sources, tenures } = owner;
  const overwritten = usesOfKind(uses, 'assign').map((use) => tenures.before.get(use));
  if ([tenures.atExit, ...overwritten].some((states) => states?.has('exposed')) || sources.some(({ kind }) => kind === 'presumed'))
    return false;
  if (tenures.handovers.size > 0 && uses.some((use) => use.kind === 'read' && use.fate === 'aliased')) return false;
  const scope = overwritten.some(mayHold) ? undefined : block;
  const looks = uses.filter((use) => (use.kind === 'access' || use.kind === 'read') && !tenures.handovers.has(use));
  return !looks.some(({ node }) => mayOutlast(site, node, scope, new Set([local]))) && isUnshared(owner);
}

/** Whether an exception would now free the object while something else keeps its address. Before, that address stayed good. */
function isKeptAcrossThrow({ site, uses, tenures, lifetime: { order, ends } }: LocalOwner): boolean {
  const keepers = uses.filter((use) => use.kind === 'read' && use.fate === 'kept' && !tenures.handovers.has(use));
  if (keepers.length === 0) return false;
  const pointsOf = (some: readonly OwnerUse[]): Point[] => some.flatMap(({ use }) => order.pointOf(use) ?? []);
  const whileKept = order.after(pointsOf(keepers), new Set([...ends, ...pointsOf(usesOfKind(uses, 'delete'))]));
  const runsThen = (use: Use): boolean => [order.pointOf(use)].some((point) => point && whileKept.has(point));
  return isSeenToThrow(
    site,
    site.uses.all.filter((use) => (use.node.kind === 'call' || use.node.kind === 'throw') && runsThen(use)),
  );
}

function isSoleOwner(owner: LocalOwner): boolean {
  const { uses, tenures, freesMore } = owner;
  const isAdoptedEarly = uses.some((use) => use.kind === 'read' && use.fate === 'adopted' && !tenures.handovers.has(use));
  // What an interface hands out and takes back may be the implementation's own, whatever the ones in view do.
  const isOnLoan =
    owner.sources.some(isFromInterface) &&
    [...tenures.handovers].some(({ use }) => use.kind === 'passed' && use.call?.kind === 'function' && use.call.isVirtual);
  return !isAdoptedEarly && !isOnLoan && !readsStaleValue(tenures) && !isKeptAcrossThrow(owner) && (!freesMore || mayFreeMore(owner));
}

export function localOwnerOf(site: Site, local: Local): LocalOwner | undefined {
  const [value, extra] = local.variable ? initialValues(local.variable) : [];
  const initial = value && sourceOf(site, value);
  if (local.type.kind !== 'pointer' || extra || (value && !initial)) return undefined;
  const placement = placementOf(site, local);
  const uses = placement && allOf(local.uses.map((node) => classify(site, node)));
  if (!placement || !uses || !macrosFit(local.name, uses)) return undefined;
  const sources = [...(initial ? [initial] : []), ...usesOfKind(uses, 'assign').map(({ source }) => source)];
  const target = targetOf(site, local.type, sources, usesOfKind(uses, 'delete'));
  if (!target || sources.some(({ kind }) => kind === 'local') || !accessesFit(uses, target.isArray)) return undefined;
  const siblings = uses.filter(({ node }) => encloses(placement.declaration, node));
  if (siblings.some((use) => mayKeep(use) || encloses(placement.variable, use.node))) return undefined;
  const { lifetime } = placement;
  const tenures = traceTenures(lifetime, uses, [initial && initial.kind !== 'null' ? 'held' : 'empty'], handoversAmong(uses, lifetime));
  const freesMore = mayHold(tenures.atExit) || usesOfKind(uses, 'assign').some((use) => mayHold(tenures.before.get(use)));
  const owner = { ...placement, initial, sources, uses, target, tenures, freesMore };
  return isSoleOwner(owner) ? owner : undefined;
}
