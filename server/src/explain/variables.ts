/** Hovers on locals and parameters. */
import { ownersOfLocal, type Owner } from '../contracts/owners';
import { handleClosedBy } from '../library/resources';
import { describeType } from '../program/types';
import type { Life } from '../engine/facts';
import type { Local } from '../program/bound';
import type { FunctionInfo } from '../program/symbols';
import type { Context } from '../rules/rule';
import type { Expression } from '../syntax/tree';
import { withoutCasts } from '../syntax/walk';
import { parameterUse } from './functions';
import { heldWords, holdingOf, ownedWords, promiseOf, relationOf, type PointerShape } from './holding';
import { evidenceWords, keeperName, ownerWords } from './owners';
import { code, distinct, listOf, say, storyFrom, subject, type Explanation, type Prose, type StoryStep } from './prose';
import {
  allocatedType,
  allocationOf,
  caveatsOn,
  livesOf,
  owningLocalsOf,
  ownsRaw,
  rootOfPath,
  sceneOf,
  spelledPath,
  tendingOf,
  valuesGivenTo,
  type Scene,
} from './scene';
import { calleeAt, stateNotes, stepsOf } from './steps';

interface Role {
  verb: string;
  /** Who owns the object, where that is not the variable. */
  clause?: Prose;
  notes: Prose[];
}

/** On a declaration, the story is that of the definition's parameter. */
export function explainParameter(context: Context, fn: FunctionInfo, index: number): Explanation | undefined {
  const name = fn.declaration.parameters[index]?.name;
  const type = context.program.signatureOf(fn).parameters[index];
  const holding = type && holdingOf(type);
  if (!name || !holding) return undefined;
  const definition = context.program.definitionOf(fn);
  const bound = definition?.declaration.body && context.program.bind(definition);
  const local = bound && !('failure' in bound) ? bound.parameters[index] : undefined;
  if (definition && local) return explainLocal(context, definition, local, undefined, name);
  if (holding.within) return undefined;
  const role = parameterRole(context, fn, index, holding);
  return {
    headline: say`${subject(name)} ${role.verb} ${heldWords(holding)}`,
    notes: [...role.notes, ...(definition ? caveatsOn(context, definition) : [])],
  };
}

export function explainLocal(
  context: Context,
  fn: FunctionInfo,
  local: Local,
  use?: Expression,
  name = local.name,
): Explanation | undefined {
  const holding = holdingOf(local.type);
  const scene = holding && sceneOf(context, fn, local.lambda);
  if (!holding || !scene) return undefined;
  const lives = holding.within ? elementsOf(scene, local) : livesOf(scene, local);
  const role = roleOf(scene, local, holding, lives);
  if (!role) return undefined;
  const pointees = new Set(
    (role.verb === 'owns' && holding.pointer.kind === 'pointer' ? lives.filter(allocationOf) : lives).map((life) => {
      const allocation = allocationOf(life);
      return allocation && allocatedType(scene, allocation, holding.pointer.to);
    }),
  );
  const [pointee] = pointees.size === 1 && !holding.within ? pointees : [];
  const state = use && !holding.within ? stateNotes(scene, use) : [];
  const [opened] = lives.flatMap((life) => handleClosedBy(allocationOf(life)?.deallocator ?? '') ?? []);
  const held = opened && !holding.within ? say`an open ${opened} (${code(describeType(local.type))})` : heldWords(holding, pointee);
  return {
    headline: say`${subject(name)} ${role.verb} ${role.clause ? ownedWords(holding, role.clause, pointee) : held}`,
    notes: [...state, ...role.notes, ...caveatsOn(scene, fn)],
    story: storyFrom(stepsFor(scene, local, lives)),
  };
}

function elementsOf({ story }: Scene, local: Local): Life[] {
  return (
    story?.lives.filter((life) => allocationOf(life) && life.events.some((event) => event.kind === 'stored' && event.to === local.name)) ??
    []
  );
}

function stepsFor(scene: Scene, local: Local, lives: readonly Life[]): StoryStep[] {
  return stepsOf(
    scene,
    lives.filter(({ origin }) => origin.kind !== 'static'),
    (event) => event.kind !== 'stored' || event.to !== local.name || local.type.kind !== 'smart',
  );
}

function roleOf(scene: Scene, local: Local, holding: PointerShape, lives: readonly Life[]): Role | undefined {
  const { pointer, within } = holding;
  const index = scene.bound.parameters.indexOf(local);
  if (index >= 0 && !within) return parameterRole(scene, scene.fn, index, holding);
  if (pointer.kind === 'smart') {
    return local.type.kind === 'reference'
      ? { verb: 'refers to', notes: [say`It is a reference: the original holds the ownership.`] }
      : { verb: relationOf(pointer), notes: promiseOf(holding) };
  }
  if (within) return lives.length > 0 ? { verb: 'holds', notes: [say`It does not free what its elements point to.`] } : undefined;
  const owners = ownersOfLocal(scene.program, scene.fn, local);
  const named = ownerWords(scene, owners);
  if (pointer.isOwner || lives.some((life) => ownsRaw(scene, local, life))) return { verb: 'owns', notes: handoverNotes(scene, owners) };
  if (named) return { verb: 'observes', ...named };
  return tracedRole(scene, local, lives, owners);
}

/** A new object may go on to a member that frees it. */
function handoverNotes({ program }: Scene, owners: readonly Owner[]): Prose[] {
  const heirs = owners.filter((owner) => owner.kind === 'keeper');
  const [heir] = heirs;
  return heir?.release && heirs.length === owners.length && heirs.every(({ keeper }) => keeper === heir.keeper)
    ? evidenceWords(program, heir)
    : [];
}

/** What the function's own run shows, where the contracts name no owner. */
function tracedRole(scene: Scene, local: Local, lives: readonly Life[], owners: readonly Owner[]): Role {
  const tended = distinct(lives.map((life) => tendingOf(scene, life)).filter((words) => words !== undefined));
  if (tended.length > 0) return { verb: 'points to', notes: tended };
  const targets = lives.map((life) => observedWords(scene, life));
  const known = distinct(targets.filter((words) => words !== undefined));
  if (known.length === 0) {
    const [source, ...others] = valuesGivenTo(scene, local)
      .map(withoutCasts)
      .filter(({ kind }) => kind !== 'literal');
    const callee = source?.kind === 'call' && others.length === 0 ? calleeAt(scene, source) : undefined;
    const isAlwaysNull = lives.length === 0 && !source && scene.story?.complete && local.role === 'variable';
    const seenIn = distinct(owners.flatMap((owner) => (owner.kind === 'unknown' && owner.seenIn ? [keeperName(owner.seenIn)] : [])));
    const what = seenIn.length === 1 ? say`what ${seenIn.flat()} points to` : callee ? say`the result of ${code(callee)}` : 'it';
    return { verb: 'points to', notes: isAlwaysNull ? [] : [say`ownlint cannot tell who owns ${what}.`] };
  }
  const holders = lives.map((life) => owningLocalsOf(scene, life).filter((other) => other !== local));
  if (holders.every((locals) => locals.length > 0)) {
    const names = [...new Set(holders.flat())].map(({ name }) => code(name));
    return { verb: 'observes', clause: say`that ${listOf(names, 'or')} owns`, notes: [] };
  }
  const isSure = !targets.includes(undefined);
  return {
    verb: isSure ? 'observes' : 'points to',
    notes: [say`It points to ${listOf(isSure ? known : [...known, say`something that ownlint cannot trace`], 'or')}.`],
  };
}

function observedWords(scene: Scene, life: Life): Prose | undefined {
  const { origin } = life;
  if (origin.kind === 'local') return origin.name === '' ? say`part of a temporary object` : say`the local variable ${code(origin.name)}`;
  if (origin.kind === 'static') return origin.name === '' ? say`static memory` : say`${code(origin.name)}, which is static`;
  const owners = owningLocalsOf(scene, life).map(({ name }) => code(name));
  if (owners.length > 0) return say`what ${listOf(owners, 'or')} owns`;
  if (origin.kind === 'input') {
    const root = rootOfPath(origin.path);
    return spelledPath(origin.path) === root ? say`the same object as ${code(root)}` : say`an object reached through ${code(root)}`;
  }
  const [keeper] = life.events.flatMap((event) => (event.kind === 'stored' ? [event.to] : []));
  return origin.kind === 'allocation' && keeper ? say`what ${code(keeper)} holds` : undefined;
}

function parameterRole(context: Context, fn: FunctionInfo, index: number, { pointer }: PointerShape): Role {
  const use = parameterUse(context, fn, index);
  const isReference = context.program.signatureOf(fn).parameters[index]?.kind === 'reference';
  const smartVerb = pointer.kind === 'smart' ? (isReference ? 'refers to' : relationOf(pointer)) : undefined;
  const verb =
    smartVerb ?? (use?.verb === 'borrows' ? 'observes' : use?.verb === 'frees' || use?.verb === 'takes over' ? 'owns' : 'points to');
  return { verb, notes: use ? [say`It ${use.detail}.`] : [] };
}
