/** Puts the engine's events and states into words. */
import { parameterOf, type Destiny, type Evidence } from '../contracts/contract';
import { destinyOfParameter } from '../contracts/destiny';
import { targetsOf } from '../contracts/users';
import { handleClosedBy } from '../library/resources';
import type { Allocation, Death, Decision, Emptying, Life, LifeEvent, Loss, PointerState, RingEdge } from '../engine/facts';
import { useTableOf } from '../flow/uses/table';
import { assignedPlace, initialisedLocal } from '../flow/uses/use';
import type { Expression, Span, Statement } from '../syntax/tree';
import { encloses } from '../syntax/walk';
import { keeperName } from './owners';
import { code, distinct, excerpt, line, listOf, say, shortText, strong, withArticle, type Prose, type StoryStep } from './prose';
import {
  allocationOf,
  callAt,
  expressionIn,
  isCertain,
  isRealLeak,
  livesOf,
  localIn,
  receiverOf,
  ringsIn,
  spelledPath,
  statementAt,
  statesAt,
  type Scene,
} from './scene';

/** The function that the call at this place names. */
export function calleeAt(scene: Scene, site: Span): string | undefined {
  const call = callAt(scene, site);
  if (call?.kind === 'make') return call.type.origin === 'qt' ? 'create' : `make_${call.type.family}`;
  if (call?.kind === 'function') return call.fn.name;
  return call && 'name' in call && !call.name.startsWith('operator') ? call.name : undefined;
}

function allocationWords(scene: Scene, { place, origin, allocator, deallocator }: Allocation): Prose {
  const callee = calleeAt(scene, place.site);
  const [through] = place.callees;
  if (origin === 'release') return say`taken over from ${excerpt(place.site)}`;
  const maker = through?.name ?? (origin === 'call' && callee !== allocator ? callee : undefined);
  if (handleClosedBy(deallocator)) return maker ? say`opened by ${code(maker)}` : say`opened with ${code(allocator)}`;
  if (maker)
    return origin === 'make' || allocator === 'malloc'
      ? say`allocated by ${code(maker)}`
      : say`allocated by ${code(maker)}, with ${code(allocator)}`;
  return say`allocated with ${code(callee && (origin === 'make' || allocator === 'malloc') ? callee : allocator)}`;
}

/** The condition of the `if` that has this statement directly in its first branch. */
function guardOf({ uses }: Scene, jump: Span): Span | undefined {
  const leadsTo = (branch: Statement): boolean => branch === jump || (branch.kind === 'block' && branch.statements.some(leadsTo));
  const guard = uses.statements.find((statement) => statement.kind === 'if' && leadsTo(statement.then));
  return guard?.kind === 'if' && !guard.condition.inMacro ? guard.condition : undefined;
}

function provided(decisions: readonly Decision[]): Prose {
  const last = decisions.at(-1);
  return last && !last.condition.inMacro ? say`, if ${excerpt(last.condition)} is ${last.holds ? 'true' : 'false'}` : [];
}

const JUMPS = { return: 'returns', throw: 'throws', break: 'leaves the loop', continue: 'skips to the next turn', goto: 'jumps away' };

function lossWords(scene: Scene, life: Life, { cause, place, holder, decisions }: Loss): Prose {
  const leaks = strong('leaks');
  // Where every path leaks, no condition is to blame.
  const condition = life.events.some(({ kind }) => !['allocated', 'lent', 'leaked'].includes(kind)) ? provided(decisions) : [];
  switch (cause) {
    case 'return':
    case 'throw':
    case 'break':
    case 'continue':
    case 'goto': {
      const thrower = cause === 'throw' ? calleeAt(scene, place.site) : undefined;
      if (thrower) return say`${leaks} if ${code(thrower)} throws`;
      const statement = statementAt(scene, place.site);
      const guard = statement && guardOf(scene, statement);
      return guard ? say`${leaks} when ${excerpt(guard)} ${JUMPS[cause]}` : say`${leaks} when this ${JUMPS[cause]}${condition}`;
    }
    case 'scope':
      return say`${leaks} when ${holder ? code(holder) : 'its last pointer'} goes out of scope${condition}`;
    case 'overwrite':
      return say`${leaks} when ${holder ? code(holder) : 'its last pointer'} is overwritten`;
    case 'discard':
      return say`${leaks}, as nothing keeps the pointer`;
    case 'free':
      return say`${leaks} when the object that holds it is freed`;
    case 'clear':
      return say`${leaks} when ${holder ? code(holder) : 'its container'} drops it`;
  }
}

function deathWords(scene: Scene, death: Death): Prose {
  const { cause, by, place } = death;
  const [through] = place.callees;
  switch (cause) {
    case 'release':
      if (handleClosedBy(by)) return through ? say`closed by ${code(through.name)}` : say`closed with ${code(by)}`;
      return through
        ? say`${isCertain(scene, death) ? '' : 'may be '}freed by ${code(through.name)}, with ${code(by)}`
        : say`freed with ${code(by)}`;
    case 'owner': {
      if (through) return say`freed inside ${code(through.name)}`;
      const node = expressionIn(scene, place.site) ?? statementAt(scene, place.site);
      const callee = calleeAt(scene, place.site);
      if (by === '') return say`freed automatically at the end of the statement`;
      if (callee) return say`freed by ${code(callee)}`;
      if (node?.kind === 'assign') return say`the old object is freed when ${code(by)} is overwritten`;
      if (node?.kind === 'return') return say`freed by ${code(by)} when this returns`;
      return node?.kind === 'delete' ? say`freed with the object that owns it` : say`freed when ${code(by)} goes out of scope`;
    }
    case 'scope':
      return say`destroyed when ${code(by)} goes out of scope`;
    case 'temporary':
      return say`destroyed at the end of the statement, with the temporary that held it`;
  }
}

/** The variable, member or function that receives the smart pointer at this place. */
function heirAt(scene: Scene, site: Span): string | undefined {
  const use = scene.uses.at(site);
  const declared = scene.bound.declared.get(site) ?? (use && initialisedLocal(use));
  if (declared) return declared.name;
  const target = use?.node.kind === 'assign' ? use.node.target : use && assignedPlace(use);
  if (target) return target.inMacro ? undefined : shortText(target);
  const call = [callAt(scene, site), use?.kind === 'passed' ? use.call : undefined].find((other) => other && other.kind !== 'move');
  return call?.kind === 'function' ? call.fn.name : undefined;
}

/** What the callee's contract says of the arguments that may be this object. */
function destiniesAt(scene: Scene, life: Life, site: Span): Destiny[] {
  const { program, bound, fn } = scene;
  const call = callAt(scene, site);
  if (call?.kind !== 'function') return [];
  const mayBeIt = (argument: Expression): boolean => {
    const local = localIn(bound, argument);
    return bound.typed.get(argument)?.type.kind === 'pointer' && (!local || livesOf(scene, local).includes(life));
  };
  return (targetsOf(program, call, fn) ?? []).flatMap((target) =>
    call.args.flatMap((argument, index) => {
      const depth = program.signatureOf(target).parameters[index]?.kind === 'reference' ? 1 : 0;
      return mayBeIt(argument) ? [destinyOfParameter(program, parameterOf(target, index, depth))] : [];
    }),
  );
}

/** `view.at = p`, where `view` is a variable of the callee that goes nowhere else. */
function isIntoVariable({ program }: Scene, { fn, site }: Evidence): boolean {
  const bound = program.bind(fn);
  if ('failure' in bound) return false;
  const uses = useTableOf(program, bound);
  const store = uses.at(site)?.node;
  const local = store?.kind === 'assign' && store.target.kind === 'member' ? localIn(bound, store.target.object) : undefined;
  return local?.role === 'variable' && local.type.kind === 'class' && uses.ofLocal(local).every((use) => use.kind === 'dot' && !use.call);
}

/** A run sees one path through the callee, so only the contract can say that it does no more than borrow. */
function handingWords(scene: Scene, life: Life, event: LifeEvent & { kind: 'lent' | 'kept' | 'stored' }): Prose {
  const callee = code(event.place.callees[0]?.name ?? event.to);
  const destinies = destiniesAt(scene, life, event.place.site);
  const kept = destinies.flatMap(({ keptIn }) => keptIn).find((keeping) => event.kind === 'kept' || !isIntoVariable(scene, keeping));
  const where = kept ? say` in ${keeperName(kept.keeper)}` : [];
  if (event.kind === 'kept') return say`given to ${callee}, which keeps it${where}`;
  if (kept) return say`passed to ${callee}, which may keep it${where}`;
  if (destinies.some(({ releases, adoptions }) => releases.length + adoptions.length > 0))
    return say`passed to ${callee}, which may free it`;
  if (destinies.some(({ unseen }) => unseen)) return say`passed to ${callee}, which hands it to code that ownlint cannot follow`;
  return say`lent to ${callee}, which only reads and writes it`;
}

function escapeWords(scene: Scene, life: Life, event: LifeEvent & { kind: 'escaped' }): Prose | undefined {
  if (event.place.site === allocationOf(life)?.place.site) return undefined;
  if (event.to === 'a lambda') return say`captured by a lambda, where ownlint loses track of it`;
  const through = event.place.callees[0]?.name;
  const to = through ?? calleeAt(scene, event.place.site);
  if (!to) return say`ownlint loses track of it here`;
  const [kept] = destiniesAt(scene, life, event.place.site).flatMap(({ keptIn }) => keptIn);
  if (kept) return say`passed to ${code(to)}, which may keep it in ${keeperName(kept.keeper)}`;
  return through || isReceiver(scene, life, event)
    ? say`ownlint loses track of it in ${code(to)}`
    : say`passed to ${code(to)}; ownlint cannot see whether that keeps or frees it`;
}

function eventWords(scene: Scene, life: Life, event: LifeEvent): Prose | undefined {
  const through = event.place.callees[0]?.name;
  switch (event.kind) {
    case 'allocated':
      return undefined;
    case 'lent':
    case 'kept':
      return handingWords(scene, life, event);
    case 'stored':
      return say`stored in ${code(event.to)}`;
    case 'escaped':
      return escapeWords(scene, life, event);
    case 'adopted':
      if (encloses(event.place.site, allocationOf(life)?.place.site ?? scene.fn.declaration)) return undefined;
      return through
        ? say`handed to ${code(through)}, which puts it in ${withArticle(event.by.name)}`
        : say`handed to ${withArticle(event.by.name)}, which now owns it`;
    case 'moved':
    case 'shared': {
      const to = through ?? heirAt(scene, event.place.site);
      return event.kind === 'moved' ? say`moved to ${to ? code(to) : 'a new owner'}` : say`shared with ${to ? code(to) : 'one more owner'}`;
    }
    case 'released':
      return through ? say`released by ${code(through)}` : say`released: the smart pointer no longer frees it`;
    case 'returned':
      return say`returned to the caller`;
    case 'died':
      return deathWords(scene, event.death);
    case 'leaked':
      return isRealLeak(scene, life, event) ? lossWords(scene, life, event.loss) : undefined;
  }
}

/** One operation may leave several events; each kind here says less than those that it lists. */
const OUTSPOKEN_BY: Partial<Record<LifeEvent['kind'], LifeEvent['kind'][]>> = {
  lent: ['kept', 'stored', 'escaped', 'adopted', 'moved', 'released', 'died'],
  escaped: ['kept', 'stored', 'adopted', 'moved', 'shared', 'died'],
  kept: ['adopted', 'moved', 'died'],
  shared: ['stored', 'kept'],
  moved: ['stored'],
};

/** Whether the event is a call of one of the object's own methods. */
function isReceiver(scene: Scene, life: Life, { place }: LifeEvent): boolean {
  const object = receiverOf(callAt(scene, place.site));
  const local = object && localIn(scene.bound, object);
  if (local) return livesOf(scene, local).includes(life);
  return object !== undefined && life.origin.kind === 'input' && spelledPath(life.origin.path) === shortText(object);
}

function isWorthTelling(scene: Scene, life: Life, event: LifeEvent): boolean {
  // Calling a method is plain use, and what others do to an object that was never ours is no part of its story here.
  if (event.kind === 'lent' && isReceiver(scene, life, event)) return false;
  const isIndirect = event.place.callees.length > 0 || !calleeAt(scene, event.place.site) || isReceiver(scene, life, event);
  if (event.kind === 'escaped' && !allocationOf(life) && isIndirect) return false;
  if (event.kind === 'kept' && !allocationOf(life) && isReceiver(scene, life, event)) return false;
  // How a factory put its result together is its own story.
  if (
    event.place.callees.length > 0 &&
    event.place.site === allocationOf(life)?.place.site &&
    event.kind !== 'died' &&
    event.kind !== 'leaked'
  )
    return false;
  const { site } = event.place;
  const isHandover = event.kind === 'moved' || event.kind === 'shared' || event.kind === 'adopted';
  return !life.events.some(
    ({ kind, place }) => OUTSPOKEN_BY[event.kind]?.includes(kind) && (place.site === site || (isHandover && encloses(place.site, site))),
  );
}

function ringText(ring: readonly RingEdge[]): string {
  return [...ring.map(({ className, memberName }) => `${className}::${memberName}`), ring[0]?.className].join(' → ');
}

function ringSteps(scene: Scene, life: Life): StoryStep[] {
  return ringsIn(scene, [scene.fn]).flatMap((ring) => {
    const isPart = scene.story?.links.some(
      ({ from, holds, member }) => from === life && holds === 'shared' && ring.some(({ memberName }) => member.startsWith(memberName)),
    );
    const closing = ring.at(-1);
    return isPart && closing
      ? [{ at: closing.place.site, words: say`${strong('leaks')}: the ring ${code(ringText(ring))} keeps it alive` }]
      : [];
  });
}

/** What happens to these objects, in the order of the text. */
export function stepsOf(scene: Scene, lives: readonly Life[], wanted: (event: LifeEvent) => boolean = () => true): StoryStep[] {
  const steps = lives.flatMap((life): StoryStep[] => {
    const allocation = allocationOf(life);
    const later = life.events
      .filter((event) => wanted(event) && isWorthTelling(scene, life, event))
      .flatMap((event) => {
        const words = eventWords(scene, life, event);
        return words ? [{ at: event.place.site, words, minor: ['lent', 'shared', 'escaped'].includes(event.kind) }] : [];
      });
    return [
      ...(allocation ? [{ at: allocation.place.site, words: allocationWords(scene, allocation) }] : []),
      ...later,
      ...ringSteps(scene, life),
    ];
  });
  return inTextOrder(steps);
}

/** An operand comes before the expression around it, as it does when they run. */
export function inTextOrder(steps: readonly StoryStep[]): StoryStep[] {
  return steps.toSorted((a, b) =>
    encloses(a.at, b.at) || encloses(b.at, a.at) ? a.at.end - b.at.end || b.at.start - a.at.start : a.at.start - b.at.start,
  );
}

function emptyingWords({ cause, place }: Emptying): Prose {
  const at = line(place.site);
  switch (cause) {
    case 'moved':
    case 'released':
    case 'reset':
      return say`${strong('empty')} (${cause} at ${at})`;
    case 'copied':
      return say`${strong('empty')} (the copy at ${at} took its object)`;
    case 'expired':
      return say`${strong('empty')} (its object was already gone at ${at})`;
    case 'never-set':
      return say`empty`;
  }
}

function stateWords(state: PointerState, isSmart: boolean): Prose {
  switch (state.kind) {
    case 'live':
      return state.unsure ? say`live (as far as ownlint can see)` : say`live`;
    case 'dead': {
      const at = line(state.death.place.site);
      if (state.unsure) return say`possibly freed at ${at}`;
      return state.life.origin.kind === 'local' ? say`${strong('dangling')} since ${at}` : say`${strong('freed')} at ${at}`;
    }
    case 'null':
      return state.emptying ? emptyingWords(state.emptying) : [isSmart ? 'empty' : 'null'];
    case 'wild':
      return say`${strong('not set')} to anything`;
    case 'invalidated':
      return say`${strong('invalid')} since ${code(shortText(state.by.site))} at ${line(state.by.site)}`;
    case 'unknown':
      return say`unknown to ownlint`;
  }
}

/** What a pointer holds at this use; nothing when no more is known than that the caller supplied it. */
export function stateNotes(scene: Scene, use: Expression): Prose[] {
  const states = statesAt(scene, use);
  if (states.every((state) => state.kind === 'unknown' || (state.kind === 'live' && state.life.origin.kind === 'input'))) return [];
  const isSmart = scene.bound.typed.get(use)?.type.kind === 'smart';
  const when = scene.uses.of(use).kind === 'assigned' ? 'Before this assignment' : 'On this line';
  const order = ['live', 'null', 'dead', 'invalidated', 'wild', 'unknown'];
  const words = distinct(
    states.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)).map((state) => stateWords(state, isSmart)),
  );
  return [say`${when}${words.length > 1 ? ', depending on the path' : ''}: ${listOf(words, 'or')}.`];
}
