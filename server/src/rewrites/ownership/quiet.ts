/** Which objects can be destroyed at another moment with nothing to tell the difference. */
import type { Use } from '../../flow/uses/use';
import type { Call } from '../../program/bound';
import { destructorOf, isFullyInView, lineageOf, writtenDestructorOf } from '../../program/classes';
import { asMemberOf } from '../../program/names';
import type { ClassInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN, type ClassType, type Type } from '../../program/types';
import { fieldOf, isOwnMember, siteOf, type Site } from '../../rules/advice/site';
import type { OwnedSource, OwnedType } from '../../rules/owners/sources';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { holdsDirective } from '../text/layout';

const FREEING_ROLES: ReadonlySet<string> = new Set(['begin', 'end', 'at', 'end-element', 'size', 'empty', 'clear', 'pop']);

class Quietness {
  /** A class that is met again on the way adds nothing to what is already being checked. */
  private readonly met = new Set<ClassInfo | FunctionInfo>();

  constructor(private readonly context: Context) {}

  ofType(type: Type, isExact: boolean): boolean {
    switch (type.kind) {
      case 'unknown':
      case 'callable':
        return false;
      case 'array':
        return this.ofType(type.of, true);
      case 'container':
        return this.ofType(type.element, true);
      case 'pair':
        return this.ofType(type.first, true) && this.ofType(type.second, true);
      case 'smart':
        return type.family === 'unique' && !type.deleter && this.ofType(type.to, false);
      case 'class':
        return this.ofClass(type, isExact);
      default:
        return true;
    }
  }

  private ofClass(type: ClassType, isExact: boolean): boolean {
    const { program } = this.context;
    const lineage = lineageOf(program, type.info);
    if (!isFullyInView(program, type.info) || (!isExact && lineage.some((part) => destructorOf(part)?.declaration.isVirtual))) return false;
    if (this.met.has(type.info)) return type.args.length === 0;
    this.met.add(type.info);
    const isQuietPart = (part: ClassInfo): boolean =>
      !part.members.has('operator delete') &&
      !part.members.has('operator delete[]') &&
      [writtenDestructorOf(program, part)].every((destructor) => !destructor || this.onlyFrees(destructor)) &&
      part.fields.every((field) => this.ofType(asMemberOf(program.fieldType(field), part === type.info ? type : undefined), true));
    return lineage.every(isQuietPart);
  }

  /** In every `#if` branch. */
  private onlyFrees(fn: FunctionInfo): boolean {
    if (this.met.has(fn)) return true;
    this.met.add(fn);
    const site = siteOf(this.context, fn);
    if (!site || holdsDirective(site.bound.content.block)) return false;
    return site.uses.statements.every(({ kind }) => kind !== 'unreadable') && site.uses.all.every((use) => this.isFreeing(site, use));
  }

  private isFreeing(site: Site, use: Use): boolean {
    const { node } = use;
    const { call, meaning, type } = site.bound.typed.get(node) ?? {};
    if (call) return this.isFreeingCall(site, call);
    if (meaning?.kind === 'global' || meaning?.kind === 'unresolved' || ['new', 'throw', 'lambda', 'opaque'].includes(node.kind)) {
      return use.kind === 'called';
    }
    if (use.kind === 'deleted') return this.ofType(site.program.names.completed((type && pointeeOf(type)) ?? UNKNOWN, site.file), false);
    if (use.kind === 'assigned' || use.kind === 'stepped') return isOwnMember(node) && !isReference(site, node);
    // What it does not own may be gone by another moment.
    const field = isOwnMember(node) ? fieldOf(site, node) : undefined;
    const isFollowed = field && type?.kind === 'pointer' && (use.kind === 'arrow' || use.kind === 'star');
    return (
      !isReference(site, node) && (!isFollowed || site.uses.ofField(field).some(({ kind }) => kind === 'deleted' || kind === 'assigned'))
    );
  }

  private isFreeingCall(site: Site, call: Call): boolean {
    if (call.kind === 'container') return FREEING_ROLES.has(call.role);
    if (call.kind === 'external') return call.name === 'free';
    return call.kind === 'function' && !call.isVirtual && !call.receiver?.object && this.onlyFrees(call.fn);
  }
}

function isReference(site: Site, node: Expression): boolean {
  const field = fieldOf(site, node);
  return field !== undefined && site.program.fieldType(field).kind === 'reference';
}

/** Whether destroying it does no more than give memory back. `isExact` rules out a derived class. */
export function isQuiet(context: Context, type: Type, isExact = true): boolean {
  return new Quietness(context).ofType(type, isExact);
}

export function holdsQuietObjects({ pointee, isArray }: OwnedType, sources: readonly OwnedSource[]): boolean {
  return sources.every(
    ({ kind, made, site }) =>
      kind === 'null' || isQuiet(site, site.program.names.completed(made ?? pointee, site.file), made !== undefined || isArray),
  );
}
