/** Puts the contracts' owners into words, each with a link to the code that shows it. */
import type { ClassRole } from '../contracts/class-roles';
import type { Keeper } from '../contracts/contract';
import { typeOfKeeper } from '../contracts/keepers';
import { evidenceFor, guardOfOwner, ownersOfArgument, type Owner, type OwningKeeper } from '../contracts/owners';
import type { Program } from '../program/program';
import { code, distinct, line, listOf, say, withArticle, type Prose } from './prose';
import type { Scene } from './scene';

/** A longer list of possible owners tells nothing. */
const MAX_OWNERS_NAMED = 3;

export function keeperName({ holder }: Keeper): Prose {
  return say`${code(holder.kind === 'field' ? `${holder.field.owner.name}::${holder.field.name}` : holder.name.replace(/^.*[/ ]/, ''))}`;
}

export function keeperNames(owners: readonly OwningKeeper[]): Prose {
  return listOf(distinct(owners.map(({ keeper }) => keeperName(keeper))), 'or');
}

/** Why the keeper is taken for the owner. */
export function evidenceWords(program: Program, owner: OwningKeeper): Prose[] {
  const { keeper, release } = owner;
  const [site, type] = [evidenceFor(owner), typeOfKeeper(program, keeper)];
  if (!site) return [];
  if (type.kind === 'smart') return [say`${keeperName(keeper)} holds it in ${withArticle(type.name)}, declared at ${line(site)}.`];
  if (!release) return [say`${keeperName(keeper)}, declared at ${line(site)}, is the only place that keeps it, and nothing frees it.`];
  const guard = guardOfOwner(program, owner);
  const condition = guard ? say`, depending on ${code(guard.name)}` : [];
  return [say`${code(release.by.name)} frees what ${keeperName(keeper)} holds, at ${line(site)}${condition}.`];
}

/** What follows the object's type in a headline, as in "that `Tag::frames` owns", and the notes that bear it out. */
export interface OwnerWords {
  clause: Prose;
  notes: Prose[];
}

function wordsFor(scene: Scene, owner: Owner): OwnerWords | undefined {
  const { program, fn, bound } = scene;
  switch (owner.kind) {
    case 'keeper':
      return { clause: say`that ${keeperName(owner.keeper)} owns`, notes: evidenceWords(program, owner) };
    case 'storage': {
      const { holder } = owner.keeper;
      const notes = holder.kind === 'field' ? [say`It lasts no longer than that member, declared at ${line(holder.field.variable)}.`] : [];
      return { clause: say`that is stored in ${keeperName(owner.keeper)}`, notes };
    }
    case 'variable': {
      const { name, nameSpan, type, mayBeReference } = owner.local;
      if (mayBeReference || type.kind === 'reference' || type.kind === 'unknown') return undefined;
      return {
        clause: say`that is stored in ${code(name)}`,
        notes: [say`It lasts no longer than that variable, declared at ${line(nameSpan)}.`],
      };
    }
    case 'receiver': {
      const parameter = owner.index === 'this' ? undefined : bound.parameters[owner.index];
      return parameter && { clause: say`that the caller owns`, notes: [say`The caller gets it through ${code(parameter.name)}.`] };
    }
    case 'literal':
      return { clause: say`that is stored in static memory`, notes: [] };
    case 'caller': {
      const owners = ownersOfArgument(program, fn, owner.index, owner.depth);
      const name = owner.index === 'this' ? 'this' : bound.parameters[owner.index]?.name;
      if (!name || owners.length === 0 || new Set(owners.map(({ keeper }) => keeper)).size > 1) return undefined;
      const notes = [say`Every caller in view passes that as ${code(name)}.`, ...owners.flatMap((each) => evidenceWords(program, each))];
      return { clause: say`that ${keeperNames(owners)} owns`, notes };
    }
    default:
      return undefined;
  }
}

/** Nothing unless every object that the pointer may point to has a known owner. */
export function ownerWords(scene: Scene, owners: readonly Owner[]): OwnerWords | undefined {
  const all = owners.map((owner) => wordsFor(scene, owner));
  if (!all.every((words) => words !== undefined)) return undefined;
  const clauses = distinct(all.map(({ clause }) => clause));
  if (clauses.length === 0 || clauses.length > MAX_OWNERS_NAMED) return undefined;
  return { clause: listOf(clauses, 'or'), notes: distinct(all.flatMap(({ notes }) => notes)) };
}

export function classRoleWords(role: ClassRole): Prose {
  if (role.kind === 'owned by a parent') {
    return role.keeper && role.evidence
      ? say`It is owned by a parent: its constructor puts it in ${keeperName(role.keeper)}, at ${line(role.evidence)}.`
      : say`A parent object or a framework may free it.`;
  }
  const [field, at] = [code(role.field.name), line(role.evidence)];
  switch (role.kind) {
    case 'counted':
      return say`It counts its owners in ${field}, declared at ${at}, and the last one to let go frees it.`;
    case 'smart pointer':
      return say`It is a smart pointer: it stands for ${field}, and frees that at ${at}.`;
    case 'guard':
      return say`It is a guard: it is there to free ${field}, at ${at}.`;
    case 'view':
      return say`It is a view: what ${field} points to must outlive it.`;
    case 'container':
      return say`It is a container: it keeps its elements in ${field}, as at ${at}.`;
  }
}
