/** Hovers on `new`, `delete`, `std::move` and the methods of smart pointers: what happens to ownership here. */
import type { Life } from '../engine/facts';
import type { Call } from '../program/bound';
import { describeType, type SmartType } from '../program/types';
import type { Expression } from '../syntax/tree';
import { withoutCasts, withoutParentheses } from '../syntax/walk';
import { explainFunction, explainHiddenCall } from './functions';
import { code, excerpt, listOf, say, shortText, storyFrom, subject, type Explanation, type Prose } from './prose';
import { allocatedType, allocationOf, caveatsOn, livesAllocatedAt, owningLocalsOf, statesAt, tendingOf, type Scene } from './scene';
import { calleeAt, stepsOf } from './steps';

export function explainOperation(scene: Scene, node: Expression): Explanation | undefined {
  if (node.kind === 'new') return explainNew(scene, node);
  if (node.kind === 'delete') return explainDelete(scene, node);
  const call = scene.bound.typed.get(node)?.call;
  switch (call?.kind) {
    case 'function': {
      const isHidden = !scene.engine.summaryOf(call.fn, call.isVirtual);
      return (isHidden ? explainHiddenCall(scene, node, call.fn.name, call.args) : undefined) ?? explainFunction(scene, call.fn, call);
    }
    case 'external':
      return explainHiddenCall(scene, node, call.name, call.args);
    case 'make':
      return explainMake(scene, node, call.type);
    case 'move':
      return explainMove(scene, node, call.args[0]);
    case 'smart':
      return explainSmartMethod(scene, node, call);
    default:
      return undefined;
  }
}

function livesWith({ story }: Scene, kind: Life['events'][number]['kind'], node: Expression): Life[] {
  return story?.lives.filter(({ events }) => events.some((event) => event.kind === kind && event.place.site === node)) ?? [];
}

/** Leaves out what the constructor allocates in turn. */
function livesMadeBy(scene: Scene, node: Expression): Life[] {
  return livesAllocatedAt(scene, node).filter((life) => allocationOf(life)?.place.callees.length === 0);
}

function nameOf(expression: Expression | undefined, otherwise: string): Prose {
  return expression && !expression.inMacro ? say`${excerpt(withoutCasts(expression))}` : [otherwise];
}

function isAlwaysNull(scene: Scene, pointer: Expression): boolean {
  const states = statesAt(scene, pointer);
  return scene.story?.complete === true && states.length > 0 && states.every(({ kind }) => kind === 'null');
}

function explainNew(scene: Scene, node: Expression & { kind: 'new' }): Explanation | undefined {
  const type = scene.bound.typed.get(node)?.type;
  const element = type?.kind === 'pointer' ? describeType(type.to) : shortText(node.type);
  const made = code(node.isArray ? `${element}[${node.size && !node.size.inMacro ? shortText(node.size) : ''}]` : element);
  const title = subject(node.isArray ? 'new[]' : 'new');
  const lives = livesMadeBy(scene, node);
  const [life] = lives;
  if (!life && node.placement.length > 0) {
    return {
      headline: say`${title} constructs ${made} with placement arguments`,
      notes: [say`They decide where it lives, so ownlint expects no ${code('delete')} for it.`],
    };
  }
  const release = code(node.isArray ? 'delete[]' : 'delete');
  const isAdopted = life?.events.some(({ kind }) => kind === 'adopted');
  const duty = isAdopted
    ? say`A smart pointer takes it over, and frees it automatically.`
    : ((life && tendingOf(scene, life)) ?? say`It stays there until it is freed with ${release}.`);
  return {
    headline: say`${title} allocates ${made} on the heap`,
    notes: [duty, ...caveatsOn(scene, scene.fn)],
    story: storyFrom(stepsOf(scene, lives)),
  };
}

function explainDelete(scene: Scene, node: Expression & { kind: 'delete' }): Explanation {
  const title = subject(node.isArray ? 'delete[]' : 'delete');
  const operand = nameOf(node.operand, 'the pointer');
  const lives = livesWith(scene, 'died', node);
  if (withoutCasts(node.operand).kind === 'this')
    return { headline: say`${title} frees the object itself`, notes: [say`No member may be used afterwards.`] };
  if (isAlwaysNull(scene, node.operand)) return { headline: say`${title} does nothing here: ${operand} is null` };
  return {
    headline: say`${title} frees the ${node.isArray ? 'array' : 'object'} that ${operand} points to`,
    notes: [say`Afterwards ${operand} and every other pointer to it must not be used.`],
    story: storyFrom(stepsOf(scene, lives.filter(allocationOf))),
  };
}

function explainMake(scene: Scene, node: Expression, type: SmartType): Explanation {
  const lives = livesMadeBy(scene, node);
  const allocation = lives[0] && allocationOf(lives[0]);
  const made = allocation ? allocatedType(scene, allocation, type.to) : `${describeType(type.to)}${type.isArray ? '[]' : ''}`;
  return {
    headline: say`${subject(calleeAt(scene, node) ?? type.name)} allocates ${code(made)}, owned by a ${code(type.name)}`,
    notes: [type.family === 'shared' ? say`The last owner to let go frees it.` : say`The owner frees it automatically.`],
    story: storyFrom(stepsOf(scene, lives)),
  };
}

function explainMove(scene: Scene, node: Expression, argument: Expression | undefined): Explanation | undefined {
  const typed = argument && scene.bound.typed.get(argument);
  const callee = node.kind === 'call' ? withoutParentheses(node.callee) : undefined;
  if (typed?.type.kind !== 'smart' || callee?.kind !== 'name' || !/move$/i.test(shortText(callee.name))) return undefined;
  const title = subject(shortText(callee.name));
  const source = nameOf(argument, 'the pointer');
  const what =
    typed.type.family === 'shared' ? 'its share of the object' : typed.type.family === 'weak' ? 'what it observes' : 'its object';
  if (scene.uses.statementFor(node))
    return { headline: say`${title} does nothing here`, notes: [say`It only allows a move, and nothing receives ${source}.`] };
  return {
    headline: say`${title} lets ${source} give up ${what}`,
    notes: [say`Once the receiver has taken it, ${source} is empty. ${code(shortText(callee.name))} by itself moves nothing.`],
  };
}

function explainSmartMethod(scene: Scene, node: Expression, call: Call & { kind: 'smart' }): Explanation | undefined {
  const title = subject(call.name);
  const owner = nameOf(call.receiver.arrow ? undefined : call.receiver.object, 'the smart pointer');
  const { family } = call.type;
  switch (call.role) {
    case 'get':
      return {
        headline: say`${title} lends a raw pointer; ${owner} ${family === 'weak' ? 'does not own' : 'still owns'} the object`,
        notes: [say`Do not free the result, or use it after the object is freed.`],
      };
    case 'release': {
      const lives = [...new Set([...livesWith(scene, 'released', node), ...livesAllocatedAt(scene, node)])];
      const heirs = lives
        .flatMap((life) => owningLocalsOf(scene, life))
        .filter(({ type }) => type.kind === 'pointer')
        .map(({ name }) => code(name));
      return {
        headline: say`${title} makes ${owner} give up its object without freeing it`,
        notes: [
          say`Afterwards ${owner} is empty, and ${heirs.length > 0 ? listOf(heirs, 'or') : 'whoever takes the result'} must free the object.`,
        ],
        story: storyFrom(stepsOf(scene, lives)),
      };
    }
    case 'reset':
      return explainReset(scene, node, call, owner);
    case 'lock':
      return {
        headline: say`${title} makes a new owner of what ${owner} observes`,
        notes: [say`The result keeps the object alive. It is empty if the object is already gone, so test it before use.`],
      };
    case 'swap':
      return {
        headline: say`${title} exchanges the objects of ${owner} and ${nameOf(call.args[0], 'the other pointer')}`,
        notes: [say`Nothing is freed.`],
      };
    case 'expired':
    case 'query':
      return undefined;
  }
}

function explainReset(scene: Scene, node: Expression, call: Call & { kind: 'smart' }, owner: Prose): Explanation {
  const title = subject(call.name);
  const [first] = call.args;
  const replacement = first && withoutCasts(first).kind !== 'literal' ? first : undefined;
  const gained = replacement?.kind === 'name' ? say`what ${nameOf(replacement, 'the argument')} points to` : say`the new object`;
  const afterwards = say`Afterwards ${owner} ${replacement ? say`owns ${gained}` : 'is empty'}.`;
  if (call.type.family === 'weak')
    return { headline: say`${title} makes ${owner} stop observing its object`, notes: [say`Nothing is freed.`] };
  if (call.receiver.object && isAlwaysNull(scene, call.receiver.object))
    return { headline: say`${title} frees nothing here: ${owner} is empty`, notes: [afterwards] };
  if (call.type.family !== 'shared')
    return { headline: say`${title} frees the object that ${owner} owns, if it has one`, notes: [afterwards] };
  return {
    headline: say`${title} makes ${owner} give up its share of the object`,
    notes: [say`The object is freed if that was its last owner. ${afterwards}`],
  };
}
