import { callOf, expressionsIn, typeOf, useOf } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import { encloses } from '../../../syntax/walk';
import { isMutable } from '../../code/constness';
import { mayPrecede } from '../../code/scopes';
import { sameCode, siteAt } from '../../code/site';
import type { Fix } from '../../fix';
import { Edits } from '../../text/edits';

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
