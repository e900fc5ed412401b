/** Calls a linked structure what it is. */
import { linksOf } from '../contracts/links';
import type { Program } from '../program/program';
import type { Type } from '../program/types';

export type StructureName = 'list' | 'tree' | 'structure';

/** Nothing for a type that has no links to its own kind. A container of links may as well make a graph as a tree. */
export function structureNameOf(program: Program, node: Type): StructureName | undefined {
  const links = node.kind === 'class' ? linksOf(program, node.info).owning.map((link) => program.fieldType(link).kind) : [];
  if (links.length === 0) return undefined;
  if (links.includes('container')) return 'structure';
  return links.length === 1 && links[0] === 'pointer' ? 'list' : 'tree';
}

export function nodesOf(structure: StructureName, name: string): string {
  return `The nodes of the ${structure} '${name}'`;
}

export function isSameNode(a: Type, b: Type): boolean {
  return a.kind === 'class' && b.kind === 'class' && a.info === b.info;
}
