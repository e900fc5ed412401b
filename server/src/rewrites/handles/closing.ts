/** The statement that closes a handle. */
import type { Allocation, PointerState } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { callOf, useOf, type Site } from '../../rules/advice/site';
import type { Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { expressionAt } from '../code/site';
import type { Edits } from '../text/edits';
import { addInclude } from '../text/includes';

/** The closer as this function can call it, qualified as its opener is. */
export function closerName(edits: Edits, site: Site, { place, deallocator }: Allocation): string {
  const { program, file, bound } = site;
  const opening = expressionAt(site, place.site);
  const opener = opening?.kind === 'call' && callOf(site, opening)?.kind === 'external' ? textOf(opening.callee) : '';
  const isCalled = new RegExp(`(?<![\\w.>])${deallocator}\\s*\\(`).test(file.source.text);
  // `open` and `socket` are declared in other headers than `close`, and a callee's headers need not be this file's.
  if (!isCalled && deallocator === 'close') addInclude(edits, program, file, 'unistd.h');
  else if (!isCalled && opener === '') edits.refuse();
  if (opener.startsWith('std::')) return `std::${deallocator}`;
  const mayBeHidden = bound.owner !== undefined || bound.fn.scope.path !== '' || bound.locals.some(({ name }) => name === deallocator);
  return opener.startsWith('::') || (mayBeHidden && deallocator === 'close') ? `::${deallocator}` : deallocator;
}

/** Unlike `free`, a closer must not be given the result of an open that failed. */
function isOpenTest({ type, name }: Local, { allocator, deallocator }: Allocation): string {
  const handle = type.kind === 'pointer' ? type.handle : undefined;
  if (handle === 'SOCKET') return `${name} != INVALID_SOCKET`;
  if (handle !== undefined && handle !== 'HANDLE') return `${name} >= 0`;
  const failsWithInvalid = deallocator === 'FindClose' || /^Create(File|NamedPipe|Toolhelp32Snapshot)[AW]?$/.test(allocator);
  return failsWithInvalid ? `${name} != INVALID_HANDLE_VALUE` : name;
}

/** `states` are those of the local at `at`, where the statement goes. */
export function closingStatement(
  edits: Edits,
  site: Site,
  allocation: Allocation,
  local: Local,
  at: Span,
  states: readonly PointerState[] | undefined,
): string {
  const isTested = local.uses.some((use) => {
    const outer = useOf(site, use);
    const { kind } = outer.kind === 'assigned' ? useOf(site, outer.by) : outer;
    return use.end <= at.start && (kind === 'tested' || kind === 'compared');
  });
  const isOpen = isTested && states?.every(({ kind }) => kind === 'live') === true;
  const call = `${closerName(edits, site, allocation)}(${local.name});`;
  return isOpen ? call : `if (${isOpenTest(local, allocation)}) ${call}`;
}
