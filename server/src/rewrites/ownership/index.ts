/** The rewrite from raw to smart ownership: finds what a hint or a fault is about, and hands it to the rewrite for its kind. */
import { assignedPlace, initialisedLocal } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import type { FieldInfo } from '../../program/symbols';
import { localOf, ownableSiteOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { holdsRawPointers } from '../../rules/owners/element-owner';
import { localOwnerOf } from '../../rules/owners/local-owner';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { expressionAt } from '../code/site';
import type { Fix } from '../fix';
import { localElementFixes, memberElementFixes } from './elements';
import { safetyOfLocal, writeLocal } from './local';
import { memberFixes } from './member';
import { resultFixes } from './result';
import { withUnsetForm } from './rewrite';
import { valuesInstead } from './values-instead';

type Cause = Finding['cause'];

function siteFor(cause: Cause, context: Context): Site | undefined {
  return 'fn' in cause ? ownableSiteOf(context, cause.fn) : undefined;
}

/** The pointer of the `delete` that a fault is at. */
function deletedAt(site: Site | undefined, cause: Cause): Expression | undefined {
  const release = cause.kind === 'mismatch' || cause.kind === 'double-free' ? site && expressionAt(site, cause.place.site) : undefined;
  return release?.kind === 'delete' ? withoutParentheses(release.operand) : undefined;
}

/** The local that an allocation is first stored in. */
function receiverOf(site: Site, allocation: Expression): Local | undefined {
  const use = useOf(site, allocation);
  if (use.kind === 'derived' && use.by.kind === 'conditional') return receiverOf(site, use.by);
  return initialisedLocal(use) ?? localOf(site, assignedPlace(use));
}

function localOfCause(site: Site, cause: Cause): Local | undefined {
  if (cause.kind === 'owning-local') return cause.local;
  if (cause.kind !== 'leak') {
    const deleted = deletedAt(site, cause);
    return deleted && localOf(site, deleted);
  }
  const allocation = cause.held === 'variable' ? expressionAt(site, cause.allocation.place.site) : undefined;
  return allocation && receiverOf(site, allocation);
}

function fieldOfCause(cause: Cause, context: Context): FieldInfo | undefined {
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
      const site = siteFor(cause, context);
      const deleted = cause.kind === 'mismatch' ? deletedAt(site, cause) : undefined;
      const meaning = deleted && site?.bound.typed.get(deleted)?.meaning;
      return meaning?.kind === 'field' ? meaning.field : undefined;
    }
  }
}

function isLeak({ kind }: Cause): boolean {
  return kind === 'leak' || kind === 'dropped' || kind === 'unreleased-member';
}

export function ownLocal({ cause }: Finding, context: Context): Fix[] {
  const site = siteFor(cause, context);
  const local = site && localOfCause(site, cause);
  const owner = site && local && localOwnerOf(site, local);
  if (!owner || (cause.kind === 'leak' && !owner.freesMore && cause.losses.some((loss) => loss.cause !== 'throw'))) return [];
  const fixes = withUnsetForm(context.program, owner.variable.file.path, (rewrite) => {
    writeLocal(rewrite, owner);
    return rewrite.finish(() => `Own '${local.name}' with ${rewrite.maker ?? 'std::unique_ptr'}`, safetyOfLocal(owner, isLeak(cause)));
  });
  return fixes.length > 0 ? [...fixes, ...valuesInstead(owner)] : [];
}

export function ownMember({ cause }: Finding, context: Context): Fix[] {
  const field = fieldOfCause(cause, context);
  const isOfContents = (cause.kind === 'leak' && cause.held !== 'member') || (cause.kind === 'dropped' && cause.how !== 'overwritten');
  return field && !isOfContents && context.program.fieldType(field).kind === 'pointer' ? memberFixes(context, field, isLeak(cause)) : [];
}

export function ownElements({ cause }: Finding, context: Context): Fix[] {
  const field = fieldOfCause(cause, context);
  if (field) return holdsRawPointers(context.program.fieldType(field)) ? memberElementFixes(context, field, isLeak(cause)) : [];
  const local =
    cause.kind === 'owning-local' ? cause.local : cause.kind === 'leak' ? cause.losses.find((loss) => loss.local)?.local : undefined;
  const site = local && holdsRawPointers(local.type) ? siteFor(cause, context) : undefined;
  return local && site ? localElementFixes(context, site, local, isLeak(cause)) : [];
}

export function ownResult({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind === 'owning-result') return resultFixes(context, cause.fn);
  const site = cause.kind === 'owning-local' || (cause.kind === 'leak' && cause.held === 'variable') ? siteFor(cause, context) : undefined;
  if (!site) return [];
  const calls =
    cause.kind === 'leak'
      ? [expressionAt(site, cause.allocation.place.site)]
      : cause.kind === 'owning-local'
        ? (localOwnerOf(site, cause.local)?.sources.map(({ value }) => value) ?? [])
        : [];
  const factories = new Set(
    calls.flatMap((node) => {
      const call = node && site.bound.typed.get(node)?.call;
      return (call?.kind === 'function' ? context.program.definitionOf(call.fn, site.bound.fn.scope.file) : undefined) ?? [];
    }),
  );
  return [...factories].flatMap((factory) => resultFixes(context, factory));
}
