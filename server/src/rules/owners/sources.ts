/** Where the value of an owning pointer comes from, and whether a `unique_ptr` can hold it. */
import { isBareNull } from '../../flow/uses/roles';
import { isOwnedElsewhere, lacksVirtualDestructor } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { describeType, type Type } from '../../program/types';
import type { Expression } from '../../syntax/tree';
import { textOf, withoutParentheses } from '../../syntax/walk';
import { destructorsOf } from '../advice/callees';
import { hasPublicDestructor } from '../advice/makeable';
import { allOf, callOf, localOf, typeOf, type Site } from '../advice/site';

export interface OwnedSource {
  /** `fresh` is a call, or a choice, known to give new memory; `presumed` is a call whose result only its `delete` shows to be ours; `local` is another variable's pointer. */
  kind: 'null' | 'new' | 'fresh' | 'presumed' | 'local';
  value: Expression;
  site: Site;
  /** Absent where nothing tells. */
  isArray?: boolean;
  /** The class that was allocated, where that is known. */
  made?: Type;
}

function callSource(site: Site, value: Expression): OwnedSource | undefined {
  const call = site.bound.typed.get(value)?.call;
  if (call?.kind === 'smart' && call.role === 'release' && !call.type.deleter)
    return { kind: 'fresh', value, site, isArray: call.type.isArray };
  if (call?.kind === 'external' && call.callee && !call.row) return { kind: 'presumed', value, site };
  if (call?.kind !== 'function' || call.returns.kind !== 'pointer') return undefined;
  const result = site.engine.summaryOf(call.fn, call.isVirtual)?.result ?? { kind: 'unknown' };
  if (result.kind !== 'fresh') {
    return result.kind === 'unknown' ? { kind: 'presumed', value, site } : undefined;
  }
  const { allocator } = result.allocation;
  return allocator === 'new' || allocator === 'new[]' ? { kind: 'fresh', value, site, isArray: allocator === 'new[]' } : undefined;
}

export function sourceOf(site: Site, written: Expression): OwnedSource | undefined {
  const value = withoutParentheses(written);
  if (value.inMacro) return undefined;
  if (isBareNull(value) || (value.kind === 'list' && value.items.length === 0)) return { kind: 'null', value, site };
  const type = typeOf(site, value);
  switch (value.kind) {
    case 'new':
      if (value.placement.some((argument) => !/\bnothrow$/.test(textOf(argument))) || textOf(value).startsWith('::')) return undefined;
      return { kind: 'new', value, site, isArray: value.isArray, made: type.kind === 'pointer' ? type.to : undefined };
    case 'call':
      return callSource(site, value);
    case 'name':
      return type.kind === 'pointer' && localOf(site, value) ? { kind: 'local', value, site } : undefined;
    case 'conditional': {
      const arms = allOf([sourceOf(site, value.whenTrue), sourceOf(site, value.whenFalse)])?.filter(({ kind }) => kind !== 'null');
      const [first] = arms ?? [];
      if (!arms || !first || arms.some(({ kind, isArray }) => kind === 'local' || isArray !== first.isArray)) return undefined;
      return { kind: arms.some(({ kind }) => kind === 'presumed') ? 'presumed' : 'fresh', value, site, isArray: first.isArray };
    }
    default:
      return undefined;
  }
}

/** What a `unique_ptr` is to hold. */
export interface OwnedType {
  pointee: Type;
  isArray: boolean;
  /** Some `delete` is of the other form than the allocation. */
  mismatched: boolean;
}

function isAccessibleBase({ program }: Site, derived: Type, base: Type): boolean {
  if (derived.kind !== 'class' || base.kind !== 'class' || derived.info.scope.path === base.info.scope.path) return true;
  return derived.info.declaration.bases.every(({ access }) => access === 'public') && !lacksVirtualDestructor(program, base.info);
}

/** Whether a declaration of the destructor lets an exception out. */
export function isDeclaredToThrow({ declaration }: FunctionInfo): boolean {
  const head = declaration.file.text.slice(declaration.name.end, declaration.body?.start ?? declaration.end);
  return /\bnoexcept\s*\((?!\s*true\s*\))|\bthrow\s*\(\s*[\w.]/.test(head);
}

/** A `unique_ptr` frees under `noexcept`, so such an exception would end the program. */
function mayThrowWhenDestroyed(program: Program, type: Type): boolean {
  return destructorsOf(program, type).some(isDeclaredToThrow);
}

export function isFromInterface({ site, value }: OwnedSource): boolean {
  const call = callOf(site, value);
  return call?.kind === 'function' && call.isVirtual;
}

/** Whether it comes from a function that is out of view or called through a pointer, and which may still hold it. */
export function isFromUnseenCode({ kind, site, value }: OwnedSource): boolean {
  const call = kind === 'presumed' ? callOf(site, value) : undefined;
  return call?.kind === 'external' || (call?.kind === 'function' && !call.isVirtual && !site.program.definitionOf(call.fn, site.file));
}

/** Nothing unless all the sources agree on one kind of allocation that the default deleter frees as `delete` did. */
export function targetOf(
  site: Site,
  pointer: Type,
  sources: readonly OwnedSource[],
  deletes: readonly { isArray: boolean }[],
): OwnedType | undefined {
  if (pointer.kind !== 'pointer' || sources.every(({ kind }) => kind === 'null')) return undefined;
  const { program, bound } = site;
  const pointee = program.names.completed(pointer.to, bound.fn.scope.file);
  const allocated = sources.flatMap((source) => source.isArray ?? []);
  const forms = new Set(allocated.length > 0 ? allocated : deletes.map((each) => each.isArray));
  const [isArray] = forms;
  if (isArray === undefined || forms.size > 1 || pointee.kind === 'void' || pointee.kind === 'array') return undefined;
  const made = sources.flatMap((source) => (source.made ? program.names.completed(source.made, source.site.bound.fn.scope.file) : []));
  if (made.some((type) => (isArray ? describeType(type) !== describeType(pointee) : !isAccessibleBase(site, type, pointee))))
    return undefined;
  const resists = (type: Type): boolean => isOwnedElsewhere(program, type, bound.fn) || mayThrowWhenDestroyed(program, type);
  if (!hasPublicDestructor(program, pointee) || [pointee, ...made].some(resists)) return undefined;
  const mismatched = deletes.some((each) => each.isArray !== isArray);
  return mismatched && sources.some((source) => source.kind !== 'null' && source.isArray === undefined)
    ? undefined
    : { pointee, isArray, mismatched };
}
