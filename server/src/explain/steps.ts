/** Puts the engine's events and states into words. */
import type { Allocation, Death, Decision, Emptying, Life, LifeEvent, Loss, PointerState, RingEdge } from '../engine/facts';
import type { Expression, Span } from '../syntax/tree';
import { code, distinct, excerpt, line, listOf, say, shortText, strong, type Prose, type Step } from './prose';
import { allocationOf, encloses, isExpression, isRealLeak, ringsIn, statesAt, type Node, type Scene } from './scene';

/** The function that the call at this place names. */
export function calleeAt({ nodes, bound }: Scene, site: Span): string | undefined {
  const node = nodes.get(site);
  const call = node && isExpression(bound, node) ? bound.typed.get(node)?.call : undefined;
  if (call?.kind === 'make') return call.type.origin === 'qt' ? 'create' : `make_${call.type.family}`;
  if (call?.kind === 'function') return call.fn.name;
  return call && 'name' in call ? call.name : undefined;
}

function allocationWords(scene: Scene, { place, origin, allocator }: Allocation): Prose {
  const callee = calleeAt(scene, place.site);
  const [through] = place.callees;
  if (origin === 'release') return say`taken over from ${excerpt(place.site)}`;
  const maker = through?.name ?? (origin === 'call' && callee !== allocator ? callee : undefined);
  if (maker) return origin === 'make' || allocator === 'malloc' ? say`allocated by ${code(maker)}` : say`allocated by ${code(maker)}, with ${code(allocator)}`;
  return say`allocated with ${code(origin === 'make' && callee ? callee : allocator)}`;
}

/** The condition of the `if` that has this statement directly in its first branch. */
function guardOf({ parents }: Scene, site: Span): Span | undefined {
  let branch = site;
  let parent: Node | undefined = parents.get(site);
  for (; parent?.kind === 'block'; parent = parents.get(parent)) branch = parent;
  return parent?.kind === 'if' && parent.then === branch && !parent.condition.inMacro ? parent.condition : undefined;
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
    case 'return': case 'throw': case 'break': case 'continue': case 'goto': {
      const thrower = cause === 'throw' ? calleeAt(scene, place.site) : undefined;
      if (thrower) return say`${leaks} if ${code(thrower)} throws`;
      const statement = scene.nodes.get(place.site)?.kind === 'throw' ? scene.parents.get(place.site) : place.site;
      const guard = statement && guardOf(scene, statement);
      return guard ? say`${leaks} when ${excerpt(guard)} ${JUMPS[cause]}` : say`${leaks} when this ${JUMPS[cause]}${condition}`;
    }
    case 'scope': return say`${leaks} when ${holder ? code(holder) : 'its last pointer'} goes out of scope${condition}`;
    case 'overwrite': return say`${leaks} when ${holder ? code(holder) : 'its last pointer'} is overwritten`;
    case 'discard': return say`${leaks}, as nothing keeps the pointer`;
    case 'free': return say`${leaks} when the object that holds it is freed`;
    case 'clear': return say`${leaks} when ${holder ? code(holder) : 'its container'} drops it`;
  }
}

function deathWords(scene: Scene, life: Life, { cause, by, place }: Death): Prose {
  const [through] = place.callees;
  switch (cause) {
    case 'release': return through ? say`freed by ${code(through.name)}, with ${code(by)}` : say`freed with ${code(by)}`;
    case 'owner': {
      if (through) return say`freed inside ${code(through.name)}`;
      const node = scene.nodes.get(place.site);
      const callee = calleeAt(scene, place.site);
      if (by === '') return say`freed automatically at the end of the statement`;
      if (callee) return say`freed by ${code(callee)}`;
      if (node?.kind === 'assign') return say`the old object is freed when ${code(by)} is overwritten`;
      return node?.kind === 'delete' ? say`freed with the object that owns it` : say`freed when ${code(by)} goes out of scope`;
    }
    case 'scope': return life.origin.kind === 'local' ? say`${code(life.origin.name)} goes out of scope` : say`freed when ${code(by)} goes out of scope`;
    case 'temporary': return say`destroyed at the end of the statement, with the temporary that held it`;
  }
}

/** The variable, member or function that receives the smart pointer at this place. */
function receiverAt({ nodes, parents, bound, sources }: Scene, site: Span): string | undefined {
  const declared = bound.declared.get(site) ?? [...sources].find(([, values]) => values.some((value) => value === site))?.[0];
  if (declared) return declared.name;
  const node = nodes.get(site);
  if (node?.kind === 'assign') return node.target.inMacro ? undefined : shortText(node.target);
  const call = [node, parents.get(site)].map((other) => other && isExpression(bound, other) && bound.typed.get(other)?.call).find((other) => other && other.kind !== 'move');
  return call && call.kind === 'function' ? call.fn.name : undefined;
}

function eventWords(scene: Scene, life: Life, event: LifeEvent): Prose | undefined {
  const through = event.place.callees[0]?.name;
  switch (event.kind) {
    case 'allocated': return undefined;
    case 'lent': return say`lent to ${code(through ?? event.to)}, which only reads and writes it`;
    case 'kept': return say`given to ${code(through ?? event.to)}, which keeps it`;
    case 'stored': return say`stored in ${code(event.to)}`;
    case 'escaped': {
      if (through) return say`passed to ${code(through)}, where ownlint loses track of it`;
      if (event.to === 'a lambda') return say`captured by a lambda, where ownlint loses track of it`;
      const to = event.to?.startsWith('operator') ? undefined : event.to ?? calleeAt(scene, event.place.site);
      return to ? say`passed to ${code(to)}; ownlint cannot see whether that keeps or frees it` : say`ownlint loses track of it here`;
    }
    case 'adopted':
      if (allocationOf(life)?.place.site === event.place.site) return undefined;
      return say`handed to ${through ? say`${code(through)}, which puts it in a ${code(event.by.name)}` : say`a ${code(event.by.name)}, which now owns it`}`;
    case 'moved': case 'shared': {
      const to = through ?? receiverAt(scene, event.place.site);
      return event.kind === 'moved' ? say`moved to ${to ? code(to) : 'a new owner'}` : say`shared with ${to ? code(to) : 'one more owner'}`;
    }
    case 'released': return through ? say`released by ${code(through)}` : say`released: the smart pointer no longer frees it`;
    case 'returned': return say`returned to the caller`;
    case 'died': return deathWords(scene, life, event.death);
    case 'leaked': return isRealLeak(scene, life, event) ? lossWords(scene, life, event.loss) : undefined;
  }
}

/** One operation may leave several events; each kind here says less than those that it lists. */
const OUTSPOKEN_BY: Partial<Record<LifeEvent['kind'], LifeEvent['kind'][]>> = {
  lent: ['kept', 'stored', 'escaped', 'adopted', 'moved', 'released', 'died'],
  escaped: ['kept', 'stored', 'adopted', 'moved', 'shared', 'died'],
  kept: ['adopted', 'moved', 'shared'],
  shared: ['stored'],
  moved: ['stored'],
};

function isWorthTelling(life: Life, event: LifeEvent): boolean {
  // How a factory put its result together is its own story.
  if (event.place.callees.length > 0 && event.place.site === allocationOf(life)?.place.site && !['kept', 'escaped', 'died'].includes(event.kind)) return false;
  return !life.events.some((other) => other.place.site === event.place.site && OUTSPOKEN_BY[event.kind]?.includes(other.kind));
}

export function ringText(ring: readonly RingEdge[]): string {
  return [...ring.map(({ className, memberName }) => `${className}::${memberName}`), ring[0]?.className].join(' → ');
}

function ringSteps(scene: Scene, life: Life): Step[] {
  return ringsIn(scene, [scene.fn]).flatMap((ring) => {
    const isPart = scene.story?.links.some(({ from, holds, member }) => from === life && holds === 'shared' && ring.some(({ memberName }) => member.startsWith(memberName)));
    const closing = ring.at(-1);
    return isPart && closing ? [{ at: closing.place.site, words: say`${strong('leaks')}: the ring ${code(ringText(ring))} keeps it alive` }] : [];
  });
}

/** What happens to these objects, in the order of the text. */
export function stepsOf(scene: Scene, lives: readonly Life[], wanted: (event: LifeEvent) => boolean = () => true): Step[] {
  const steps = lives.flatMap((life): Step[] => {
    const allocation = allocationOf(life);
    const later = life.events.filter((event) => wanted(event) && isWorthTelling(life, event)).flatMap((event) => {
      const words = eventWords(scene, life, event);
      return words ? [{ at: event.place.site, words, minor: ['lent', 'shared', 'escaped'].includes(event.kind) }] : [];
    });
    return [...allocation ? [{ at: allocation.place.site, words: allocationWords(scene, allocation) }] : [], ...later, ...ringSteps(scene, life)];
  });
  return inTextOrder(steps);
}

/** An operand comes before the expression around it, as it does when they run. */
export function inTextOrder(steps: readonly Step[]): Step[] {
  return steps.toSorted((a, b) => (encloses(a.at, b.at) || encloses(b.at, a.at) ? a.at.end - b.at.end || b.at.start - a.at.start : a.at.start - b.at.start));
}

function emptyingWords({ cause, place }: Emptying): Prose {
  const at = line(place.site);
  switch (cause) {
    case 'moved': case 'released': case 'reset': return say`${strong('empty')} (${cause} at ${at})`;
    case 'copied': return say`${strong('empty')} (the copy at ${at} took its object)`;
    case 'expired': return say`${strong('empty')} (its object was already gone at ${at})`;
    case 'never-set': return say`empty`;
  }
}

function stateWords(state: PointerState, isSmart: boolean): Prose {
  switch (state.kind) {
    case 'live': return state.unsure ? say`live (unless the code that it was handed to has freed it)` : say`live`;
    case 'dead': {
      const at = line(state.death.place.site);
      if (state.unsure) return say`possibly freed at ${at}`;
      return state.life.origin.kind === 'local' ? say`${strong('dangling')} since ${at}` : say`${strong('freed')} at ${at}`;
    }
    case 'null': return state.emptying ? emptyingWords(state.emptying) : [isSmart ? 'empty' : 'null'];
    case 'wild': return say`${strong('not set')} to anything`;
    case 'invalidated': return say`${strong('invalid')} since ${code(shortText(state.by.site))} at ${line(state.by.site)}`;
    case 'unknown': return say`unknown`;
  }
}

/** What a pointer holds at this use; nothing when no more is known than that the caller supplied it. */
export function stateNotes(scene: Scene, use: Expression): Prose[] {
  const states = statesAt(scene, use);
  if (states.every((state) => state.kind === 'unknown' || state.kind === 'live' && state.life.origin.kind === 'input')) return [];
  const isSmart = scene.bound.typed.get(use)?.type.kind === 'smart';
  const parent = scene.parents.get(use);
  const when = parent?.kind === 'assign' && parent.target === use ? 'Before this assignment' : 'On this line';
  const order = ['live', 'null', 'dead', 'invalidated', 'wild', 'unknown'];
  const words = distinct(states.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)).map((state) => stateWords(state, isSmart)));
  return [say`${when}${words.length > 1 ? ', depending on the path' : ''}: ${listOf(words, 'or')}.`];
}
