/** The rewrite from raw to smart ownership: finds what a hint or a fault is about, and hands it to the rewrite for its kind. */
import type { Local } from '../../program/bound';
import type { FieldInfo } from '../../program/symbols';
import type { Finding } from '../../rules/finding';
import { holdsRawPointers } from '../../rules/raw-owner/element-owner';
import { localOwnerOf } from '../../rules/raw-owner/local-owner';
import { initialisedBy, localAt, sceneOf, type Scene } from '../../rules/raw-owner/scene';
import type { Context } from '../../rules/rule';
import { isStatement } from '../../syntax/parents';
import type { Expression, Span } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { Fix } from '../fix';
import { withOverwriteForm } from './draft';
import { localElementFixes, memberElementFixes } from './elements';
import { safetyOfLocal, writeLocal } from './local';
import { memberFixes } from './member';
import { resultFixes } from './result';
import { valuesInstead } from './values-instead';

type Cause = Finding['cause'];

function expressionAt(scene: Scene | undefined, span: Span): Expression | undefined {
  const node = scene?.parents.nodeAt(span);
  return node && !isStatement(node) ? node : undefined;
}

function sceneFor(cause: Cause, context: Context): Scene | undefined {
  return 'fn' in cause ? sceneOf(context, cause.fn) : undefined;
}

/** The pointer of the `delete` that a fault is at. */
function deletedAt(scene: Scene | undefined, cause: Cause): Expression | undefined {
  const release = cause.kind === 'mismatch' || cause.kind === 'double-free' ? expressionAt(scene, cause.place.site) : undefined;
  return release?.kind === 'delete' ? withoutParentheses(release.operand) : undefined;
}

/** The local that an allocation is first stored in. */
function receiverOf(scene: Scene, allocation: Expression): Local | undefined {
  const parent = scene.parents.consumer(allocation);
  if (parent?.kind === 'conditional') return receiverOf(scene, parent);
  return parent?.kind === 'assign' ? localAt(scene, parent.target) : initialisedBy(scene, allocation);
}

function localOf(scene: Scene, cause: Cause): Local | undefined {
  if (cause.kind === 'owning-local') return cause.local;
  if (cause.kind !== 'leak') {
    const deleted = deletedAt(scene, cause);
    return deleted && localAt(scene, deleted);
  }
  const allocation = cause.held === 'variable' ? expressionAt(scene, cause.allocation.place.site) : undefined;
  return allocation && receiverOf(scene, allocation);
}

function fieldOf(cause: Cause, context: Context): FieldInfo | undefined {
  switch (cause.kind) {
    case 'owning-member':
    case 'copyable-owner':
    case 'dropped':
    case 'leak':
      return cause.field;
    // A deeper path, such as `head->next`, is not freed by owning its start.
    case 'unreleased-member':
      return /^\w+(\[\])?$/.test(cause.path) && cause.path.endsWith('[]') === holdsRawPointers(context.program.fieldType(cause.field))
        ? cause.field
        : undefined;
    case 'shallow-copy':
      return cause.copier ? undefined : cause.field;
    default: {
      const scene = sceneFor(cause, context);
      const deleted = cause.kind === 'mismatch' ? deletedAt(scene, cause) : undefined;
      const meaning = deleted && scene?.bound.typed.get(deleted)?.meaning;
      return meaning?.kind === 'field' ? meaning.field : undefined;
    }
  }
}

function isLeak({ kind }: Cause): boolean {
  return kind === 'leak' || kind === 'dropped' || kind === 'unreleased-member';
}

export function ownLocal({ cause }: Finding, context: Context): Fix[] {
  const scene = sceneFor(cause, context);
  const local = scene && localOf(scene, cause);
  const owner = scene && local && localOwnerOf(scene, local);
  if (!owner || (cause.kind === 'leak' && !owner.freesMore && cause.losses.some((loss) => loss.cause !== 'throw'))) return [];
  const fixes = withOverwriteForm(context.program, owner.variable.file.path, (draft) => {
    writeLocal(draft, owner);
    return draft.finish(() => `Own '${local.name}' with ${draft.maker ?? 'std::unique_ptr'}`, safetyOfLocal(owner, isLeak(cause)));
  });
  return fixes.length > 0 ? [...fixes, ...valuesInstead(owner)] : [];
}

export function ownMember({ cause }: Finding, context: Context): Fix[] {
  const field = fieldOf(cause, context);
  const isOfContents = (cause.kind === 'leak' && cause.held !== 'member') || (cause.kind === 'dropped' && cause.how !== 'overwritten');
  return field && !isOfContents && context.program.fieldType(field).kind === 'pointer' ? memberFixes(context, field, isLeak(cause)) : [];
}

export function ownElements({ cause }: Finding, context: Context): Fix[] {
  const field = fieldOf(cause, context);
  if (field) return holdsRawPointers(context.program.fieldType(field)) ? memberElementFixes(context, field, isLeak(cause)) : [];
  const local =
    cause.kind === 'owning-local' ? cause.local : cause.kind === 'leak' ? cause.losses.find((loss) => loss.local)?.local : undefined;
  const scene = local && holdsRawPointers(local.type) ? sceneFor(cause, context) : undefined;
  return local && scene ? localElementFixes(context, scene, local, isLeak(cause)) : [];
}

export function ownResult({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind === 'owning-result') return resultFixes(context, cause.fn);
  const scene =
    cause.kind === 'owning-local' || (cause.kind === 'leak' && cause.held === 'variable') ? sceneFor(cause, context) : undefined;
  if (!scene) return [];
  const calls =
    cause.kind === 'leak'
      ? [expressionAt(scene, cause.allocation.place.site)]
      : cause.kind === 'owning-local'
        ? (localOwnerOf(scene, cause.local)?.sources.map(({ value }) => value) ?? [])
        : [];
  const factories = new Set(
    calls.flatMap((node) => {
      const call = node && scene.bound.typed.get(node)?.call;
      return (call?.kind === 'function' ? context.program.definitionOf(call.fn, scene.bound.fn.scope.file) : undefined) ?? [];
    }),
  );
  return [...factories].flatMap((factory) => resultFixes(context, factory));
}
