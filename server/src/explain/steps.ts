/** Puts the engine's events and states into words. */
import type { Allocation, Death, Decision, Emptying, Life, LifeEvent, Loss, PointerState } from '../engine/facts';
import type { Span } from '../syntax/tree';
import { code, distinct, excerpt, line, listOf, say, shortText, strong, type Prose, type Step } from './prose';
import { allocationOf, encloses, isExpression, type Node, type Scene } from './scene';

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

function deathWords(life: Life, { cause, by, place }: Death): Prose {
  const [through] = place.callees;
  switch (cause) {
    case 'release': return through ? say`freed by ${code(through.name)}, with ${code(by)}` : say`freed with ${code(by)}`;
    case 'owner':
      if (through) return say`freed inside ${code(through.name)}`;
      return by === '' ? say`freed by its owner` : say`freed automatically by ${code(by)}`;
    case 'scope': return life.origin.kind === 'local' ? say`${code(life.origin.name)} goes out of scope` : say`freed when ${code(by)} goes out of scope`;
    case 'temporary': return say`destroyed at the end of the statement, with the temporary that held it`;
  }
}

function eventWords(scene: Scene, life: Life, event: LifeEvent): Prose | undefined {
  switch (event.kind) {
    case 'allocated': return undefined;
    case 'lent': return say`lent to ${code(event.to)}, which only reads and writes it`;
    case 'kept': return say`given to ${code(event.to)}, which keeps it`;
    case 'stored': return say`stored in ${code(event.to)}`;
    case 'escaped':
      return event.to ? say`passed to ${code(event.to)}; ownlint cannot see whether that keeps or frees it` : say`goes where ownlint cannot follow it`;
    case 'adopted':
      return allocationOf(life)?.place.site === event.place.site ? undefined : say`handed to a ${code(event.by.name)}, which now owns it`;
    case 'moved': return say`moved to a new owner`;
    case 'shared': return say`shared with one more owner`;
    case 'released': return say`released: the smart pointer no longer frees it`;
    case 'returned': return say`returned to the caller`;
    case 'died': return deathWords(life, event.death);
    case 'leaked': return lossWords(scene, life, event.loss);
  }
}

/** What happens to these objects, in the order of the text. */
export function stepsOf(scene: Scene, lives: readonly Life[], wanted: (event: LifeEvent) => boolean = () => true): Step[] {
  const steps = lives.flatMap((life): Step[] => {
    const allocation = allocationOf(life);
    const later = life.events.filter(wanted).flatMap((event) => {
      const words = eventWords(scene, life, event);
      return words ? [{ at: event.place.site, words, minor: event.kind === 'lent' || event.kind === 'shared' }] : [];
    });
    return allocation ? [{ at: allocation.place.site, words: allocationWords(scene, allocation) }, ...later] : later;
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
    case 'live': return say`live`;
    case 'dead': {
      const at = line(state.death.place.site);
      return state.life.origin.kind === 'local' ? say`${strong('dangling')} since ${at}` : say`${strong('freed')} at ${at}`;
    }
    case 'null': return state.emptying ? emptyingWords(state.emptying) : [isSmart ? 'empty' : 'null'];
    case 'wild': return say`${strong('not set')} to anything`;
    case 'invalidated': return say`${strong('invalid')} since ${code(shortText(state.by.site))} at ${line(state.by.site)}`;
    case 'unknown': return say`unknown`;
  }
}

/** "live or null, depending on the path"; nothing when no state is known. */
export function statesWords(states: readonly PointerState[], isSmart: boolean): Prose | undefined {
  if (states.every(({ kind }) => kind === 'unknown')) return undefined;
  const order = ['live', 'null', 'dead', 'invalidated', 'wild', 'unknown'];
  const words = distinct(states.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)).map((state) => stateWords(state, isSmart)));
  return say`${listOf(words, 'or')}${words.length > 1 ? ', depending on the path' : ''}`;
}
