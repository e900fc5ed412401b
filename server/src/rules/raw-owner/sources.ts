/** Where the value of an owning pointer comes from, and whether a `unique_ptr` can hold it. */
import { isOwnedElsewhere, lacksVirtualDestructor } from '../../program/classes';
import { describeType, type Type } from '../../program/types';
import type { Expression } from '../../syntax/tree';
import { textOf, withoutParentheses } from '../../syntax/walk';
import { hasPublicDestructor } from '../makeable';
import { allOf, isBareNull, localAt, typeAt, type Scene } from './scene';

export interface Source {
  /** `fresh` is a call, or a choice, known to give new memory; `presumed` only has a factory's name; `local` is another variable's pointer. */
  kind: 'null' | 'new' | 'fresh' | 'presumed' | 'local';
  value: Expression;
  scene: Scene;
  /** Absent where nothing tells. */
  isArray?: boolean;
  /** The class that was allocated, where that is known. */
  made?: Type;
}

const FACTORY_NAME = /^(new|create|make|clone|build|open|load|parse|alloc(ate)?)(?![a-z])|(^|[a-z])(New|Create|Make|Clone)(?![a-z])/;

function callSource(scene: Scene, value: Expression): Source | undefined {
  const call = scene.bound.typed.get(value)?.call;
  if (call?.kind === 'smart' && call.role === 'release' && !call.type.deleter)
    return { kind: 'fresh', value, scene, isArray: call.type.isArray };
  if (call?.kind !== 'function' || call.returns.kind !== 'pointer') return undefined;
  const result = scene.engine.summaryOf(call.fn, call.isVirtual)?.result ?? { kind: 'unknown' };
  if (result.kind !== 'fresh') {
    return result.kind === 'unknown' && FACTORY_NAME.test(call.fn.name) ? { kind: 'presumed', value, scene } : undefined;
  }
  const { allocator } = result.allocation;
  return allocator === 'new' || allocator === 'new[]' ? { kind: 'fresh', value, scene, isArray: allocator === 'new[]' } : undefined;
}

export function sourceOf(scene: Scene, written: Expression): Source | undefined {
  const value = withoutParentheses(written);
  if (value.inMacro) return undefined;
  if (isBareNull(value) || (value.kind === 'list' && value.items.length === 0)) return { kind: 'null', value, scene };
  const type = typeAt(scene, value);
  switch (value.kind) {
    case 'new':
      if (value.placement.some((argument) => !/\bnothrow$/.test(textOf(argument))) || textOf(value).startsWith('::')) return undefined;
      return { kind: 'new', value, scene, isArray: value.isArray, made: type.kind === 'pointer' ? type.to : undefined };
    case 'call':
      return callSource(scene, value);
    case 'name':
      return type.kind === 'pointer' && localAt(scene, value) ? { kind: 'local', value, scene } : undefined;
    case 'conditional': {
      const arms = allOf([sourceOf(scene, value.whenTrue), sourceOf(scene, value.whenFalse)])?.filter(({ kind }) => kind !== 'null');
      const [first] = arms ?? [];
      if (!arms || !first || arms.some(({ kind, isArray }) => kind === 'local' || isArray !== first.isArray)) return undefined;
      return { kind: arms.some(({ kind }) => kind === 'presumed') ? 'presumed' : 'fresh', value, scene, isArray: first.isArray };
    }
    default:
      return undefined;
  }
}

/** What a `unique_ptr` is to hold. */
export interface Target {
  pointee: Type;
  isArray: boolean;
  /** Some `delete` is of the other form than the allocation. */
  mismatched: boolean;
}

function isAccessibleBase({ program }: Scene, derived: Type, base: Type): boolean {
  if (derived.kind !== 'class' || base.kind !== 'class' || derived.info.scope.path === base.info.scope.path) return true;
  return derived.info.declaration.bases.every(({ access }) => access === 'public') && !lacksVirtualDestructor(program, base.info);
}

/** Nothing unless all the sources agree on one kind of allocation that the default deleter frees as `delete` did. */
export function targetOf(
  scene: Scene,
  pointer: Type,
  sources: readonly Source[],
  deletes: readonly { isArray: boolean }[],
): Target | undefined {
  if (pointer.kind !== 'pointer' || sources.every(({ kind }) => kind === 'null')) return undefined;
  const { program, bound } = scene;
  const pointee = program.names.completed(pointer.to, bound.fn.scope.file);
  const allocated = sources.flatMap((source) => source.isArray ?? []);
  const forms = new Set(allocated.length > 0 ? allocated : deletes.map((each) => each.isArray));
  const [isArray] = forms;
  if (isArray === undefined || forms.size > 1 || pointee.kind === 'void' || pointee.kind === 'array') return undefined;
  const made = sources.flatMap((source) => (source.made ? program.names.completed(source.made, source.scene.bound.fn.scope.file) : []));
  if (made.some((type) => (isArray ? describeType(type) !== describeType(pointee) : !isAccessibleBase(scene, type, pointee))))
    return undefined;
  if (!hasPublicDestructor(program, pointee) || [pointee, ...made].some((type) => isOwnedElsewhere(program, type, bound.fn)))
    return undefined;
  const mismatched = deletes.some((each) => each.isArray !== isArray);
  return mismatched && sources.some((source) => source.kind !== 'null' && source.isArray === undefined)
    ? undefined
    : { pointee, isArray, mismatched };
}
