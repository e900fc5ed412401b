/** What one use means for a pointer that is to become a `unique_ptr`. No answer means that it is not understood. */
import type { ExpressionOf, Use } from '../../flow/uses/use';
import type { Expression, Statement } from '../../syntax/tree';
import { lastPart } from '../../syntax/walk';
import { statementFor, useOf, type Site } from '../advice/site';
import { disposalAround, type Disposal } from './disposals';
import { sourceOf, type OwnedSource } from './sources';
import { fateOf, type Fate } from './takers';

type Meaning =
  /** `by` is the `->`, `*` or `[]` expression. */
  | { kind: 'access'; by: Expression }
  /** Tested for null, or cast to `void`. */
  | { kind: 'test'; against?: Expression }
  /** Its value is needed as a raw pointer. It is `whole` when it reaches its taker unchanged and without a condition. */
  | { kind: 'read'; fate: Fate; whole: boolean }
  | { kind: 'delete'; statement: Statement; isArray: boolean }
  | { kind: 'assign'; statement: Statement; by: ExpressionOf<'assign'>; source: OwnedSource };

export type OwnerUse<Kind extends Meaning['kind'] = Meaning['kind']> = Extract<Meaning, { kind: Kind }> & {
  node: Expression;
  site: Site;
  use: Use;
  /** The macro that it is part of, where that only deletes the pointer and forgets it. */
  disposal?: Disposal;
};

export function usesOfKind<Kind extends Meaning['kind']>(uses: readonly OwnerUse[], kind: Kind): (OwnerUse & { kind: Kind })[] {
  return uses.filter((use): use is OwnerUse & { kind: Kind } => use.kind === kind);
}

function meaningOfChange(site: Site, use: Use<'deleted' | 'assigned'>, disposal: Disposal | undefined): Meaning | undefined {
  const statement = statementFor(site, use.by);
  if (!statement || (statement.inMacro && !disposal) || use.lambda) return undefined;
  if (use.kind === 'deleted') return { kind: 'delete', statement, isArray: use.by.kind === 'delete' && use.by.isArray };
  const source: OwnedSource | undefined = disposal ? { kind: 'null', value: use.by.value, site } : sourceOf(site, use.by.value);
  return source && { kind: 'assign', statement, by: use.by, source };
}

function meaningOf(site: Site, use: Use, disposal: Disposal | undefined): Meaning | undefined {
  switch (use.kind) {
    case 'arrow':
      return lastPart(use.by.name).text.startsWith('~') ? undefined : { kind: 'access', by: use.by };
    case 'star':
    case 'index':
      return { kind: 'access', by: use.by };
    case 'tested':
      return { kind: 'test', against: use.against };
    case 'discarded':
      return { kind: 'test' };
    case 'deleted':
    case 'assigned':
      return meaningOfChange(site, use, disposal);
    default: {
      const fate = fateOf(site, use);
      return fate && { kind: 'read', fate, whole: use.kind !== 'derived' };
    }
  }
}

export function classify(site: Site, node: Expression): OwnerUse | undefined {
  const use = useOf(site, node);
  const disposal = disposalAround(site, node);
  const meaning = meaningOf(site, use, disposal);
  return meaning && { ...meaning, node, site, use, disposal };
}

/** Whether every access suits a `unique_ptr` of this form: only the array form has `[]`, and the others are respelt with it. */
export function accessesFit(uses: readonly OwnerUse[], isArray: boolean): boolean {
  return usesOfKind(uses, 'access').every(({ by, node }) => (by.kind === 'index' ? isArray : !isArray || !node.inMacro));
}
