/** What a function may run, through any number of calls. */
import type { Use } from '../../flow/uses/use';
import type { Call } from '../../program/bound';
import { allFieldsOf, constructorsOf, destructorOf, lineageOf, overridersOf } from '../../program/classes';
import { ownType } from '../../program/names';
import type { Program } from '../../program/program';
import type { ClassInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN, type Type } from '../../program/types';
import type { Context } from '../rule';
import { siteOf, typeOf, type Site } from './site';

/** Past this many functions, the rest count as out of view. */
const MAX_CALLEES = 200;

export interface Callees {
  /** The bodies, the starting ones among them. */
  sites: Site[];
  /** The functions and methods of the project that are called and have no body in view. */
  unseen: FunctionInfo[];
  /** The calls of library code, and of values. */
  external: (Call & { kind: 'external' })[];
}

/** The destructors that destroying an object of the type may run first-hand: its own, and those of its bases, members and elements. */
export function destructorsOf(program: Program, type: Type, seen = new Set<ClassInfo>()): FunctionInfo[] {
  const inner = (part: Type): FunctionInfo[] => destructorsOf(program, part, seen);
  if (type.kind === 'array') return inner(type.of);
  if (type.kind === 'container') return inner(type.element);
  if (type.kind === 'pair') return [...inner(type.first), ...inner(type.second)];
  if (type.kind === 'smart') return type.family === 'weak' ? [] : inner(type.to);
  if (type.kind !== 'class' || seen.has(type.info)) return [];
  seen.add(type.info);
  const lineage = lineageOf(program, type.info);
  const isOpen = lineage.some((part) => destructorOf(part)?.declaration.isVirtual);
  return [
    ...lineage.flatMap((part) => destructorOf(part) ?? []),
    ...allFieldsOf(program, type.info).flatMap((field) => inner(program.fieldType(field))),
    ...((isOpen && program.subclassesOf(type.info)) || []).flatMap((subclass) => inner(ownType(subclass))),
  ];
}

/** The functions that the use of this expression may enter. */
export function functionsRunBy(site: Site, { node }: Use): FunctionInfo[] {
  const { program, file } = site;
  const call = site.bound.typed.get(node)?.call;
  if (call?.kind === 'function') return (call.isVirtual && overridersOf(program, call.fn, file)) || [call.fn];
  const subject = node.kind === 'delete' ? node.operand : node.kind === 'new' ? node : undefined;
  const object = program.names.completed(
    (subject ? pointeeOf(typeOf(site, subject)) : call?.kind === 'construct' && call.type) || UNKNOWN,
    file,
  );
  return node.kind === 'delete' ? destructorsOf(program, object) : object.kind === 'class' ? constructorsOf(object.info) : [];
}

export function calleesOf(context: Context, starts: readonly FunctionInfo[]): Callees {
  const found: Callees = { sites: [], unseen: [], external: [] };
  const functions = new Set(starts);
  for (const fn of functions) {
    const site = found.sites.length < MAX_CALLEES ? siteOf(context, fn) : undefined;
    if (site) found.sites.push(site);
    else if (!(context.program.definitionOf(fn) ?? fn).declaration.special) found.unseen.push(fn);
    for (const use of site?.uses.all ?? []) {
      const call = site?.bound.typed.get(use.node)?.call;
      if (call?.kind === 'external') found.external.push(call);
      for (const callee of site ? functionsRunBy(site, use) : []) functions.add(callee);
    }
  }
  return found;
}

/** Whether one of these uses is a `throw`, or a call of code that is seen to throw. */
export function isSeenToThrow(site: Site, uses: readonly Use[]): boolean {
  const { sites } = calleesOf(
    site,
    uses.flatMap((use) => functionsRunBy(site, use)),
  );
  return [...uses, ...sites.flatMap((callee) => callee.uses.all)].some(({ node }) => node.kind === 'throw');
}
