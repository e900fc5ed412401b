/** What a type alone says about ownership. */
import { describeType, mappedType, withoutReference, type SmartType, type Type } from '../program/types';
import type { GraphEdge } from './explanation';
import { code, say, withArticle, type Prose } from './prose';

export interface PointerShape {
  pointer: SmartType | (Type & { kind: 'pointer' });
  /** The container or array whose elements the pointers are. */
  within?: string;
}

export function holdingOf(declared: Type): PointerShape | undefined {
  const type = withoutReference(declared);
  if (type.kind === 'pointer' || type.kind === 'smart') return { pointer: type };
  const inner = type.kind === 'container' ? holdingOf(mappedType(type)) : type.kind === 'array' ? holdingOf(type.of) : undefined;
  return inner && { pointer: inner.pointer, within: type.kind === 'container' ? type.name : 'array' };
}

export function relationOf({ family }: SmartType): GraphEdge['relation'] {
  return family === 'weak' ? 'observes' : family === 'shared' ? 'shares' : 'owns';
}

/** Absent for `void*` and where `auto` could not be deduced. */
export function pointeeName({ pointer }: PointerShape): string | undefined {
  const { to } = pointer;
  if (to.kind === 'void' || (to.kind === 'unknown' && !to.name)) return undefined;
  return `${describeType(to)}${pointer.kind === 'smart' && pointer.isArray ? '[]' : ''}`;
}

/** "`Node` (raw pointer)", or "`Node` objects (`vector` of `unique_ptr`)". */
export function heldWords(holding: PointerShape, pointee: string | undefined = pointeeName(holding)): Prose {
  const { pointer, within } = holding;
  if (pointer.kind === 'pointer' && pointer.handle && !within) return say`a handle (${code(pointer.handle)})`;
  const what = pointee === undefined || pointee === 'void' ? say`memory` : say`${code(pointee)}${within ? ' objects' : ''}`;
  const how = pointer.kind === 'smart' ? code(pointer.name) : within ? 'raw pointers' : 'raw pointer';
  return within ? say`${what} (${within === 'array' ? within : code(within)} of ${how})` : say`${what} (${how})`;
}

/** "a `Frame` that `Tag::frames` owns". */
export function ownedWords(holding: PointerShape, clause: Prose, pointee: string | undefined = pointeeName(holding)): Prose {
  return say`${pointee === undefined || pointee === 'void' ? 'memory' : withArticle(pointee)} ${clause}`;
}

/** What every smart pointer of its family promises. */
export function promiseOf({ pointer, within }: PointerShape): Prose[] {
  if (pointer.kind !== 'smart') return [];
  const object = within ? 'each object' : 'the object';
  switch (pointer.family) {
    case 'unique':
      return [say`It is the only owner, and ${pointer.deleter ? `hands ${object} to its deleter` : `frees ${object}`} automatically.`];
    case 'auto':
      return [say`It frees ${object} automatically. Copying it moves ${object} and leaves the original empty.`];
    case 'shared':
      return [say`The last owner to let go frees ${object}.`];
    case 'weak':
      return [
        say`It does not keep ${object} alive: ${code(pointer.origin === 'qt' ? 'toStrongRef()' : 'lock()')} tells whether it is still there.`,
      ];
  }
}
