import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { encloses } from '../../syntax/walk';
import { mayPrecede } from '../code/order';
import { callOf, expressionsIn, sameCode, siteAt, typeOf } from '../code/site';
import { isMutable, useOf } from '../code/uses';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';

export function loopByReference({ cause }: Finding, context: Context): Fix[] {
  const site = cause.kind === 'loop-copy' ? siteAt(context, cause.loop) : undefined;
  if (!site || cause.kind !== 'loop-copy') return [];
  const { loop } = cause;
  const range = typeOf(site, loop.range);
  if (loop.copiesRange || (range.kind === 'container' && /set/i.test(range.name)) || !isMutable(site, loop.range)) return [];
  // Code that reads the elements afterwards works only because they are not emptied.
  const isReadLater = expressionsIn(site).some((node) => {
    if (encloses(loop, node) || !sameCode(node, loop.range) || !mayPrecede(site, loop, node)) return false;
    const use = useOf(site, node);
    const call = use.kind === 'dot' ? callOf(site, use.call) : undefined;
    return call?.kind !== 'container' || !['clear', 'size', 'empty'].includes(call.role);
  });
  return isReadLater
    ? []
    : new Edits().replace(loop.variable.type, 'auto&').toFixes(`Make '${loop.variable.name}' a reference to the element`, 'review');
}
