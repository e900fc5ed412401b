/** Frees memory in the way that goes with its allocation. */
import type { Fault } from '../../engine/facts';
import { isReadThrough } from '../../flow/uses/use';
import { hasDefaultDeleter } from '../../rules/advice/adoptions';
import { fieldOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { textOf, withoutCasts } from '../../syntax/walk';
import { adoptionAt, holderNamed, holderOfAdoption, valuesOf } from '../code/holders';
import { asRelease, freeName, freshKindOf, releaseAround, type WrittenRelease } from '../code/releases';
import { expressionAt, faultOf, siteOfPlace } from '../code/site';
import { nameIn, templateArgument } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { isPostfix } from '../text/statements';

/** Whether every pointer that reaches the release comes from the allocator of the one that the fault is about. */
function hasOneSource(site: Site, fault: Fault<'mismatch'>, release: WrittenRelease): boolean {
  const { deallocator } = fault.allocation;
  const pointer = withoutCasts(release.operand);
  const field = fieldOf(site, pointer);
  if (!field && fault.place.callees.length === 0 && fault.always) return true;
  const holder = holderNamed(site, pointer);
  if (holder && holder.local?.role !== 'parameter') {
    const kinds = valuesOf(site, holder).map((value) =>
      field && fieldOf(value.site, value.expression) === field ? 'null' : freshKindOf(value.site, value.expression),
    );
    if (kinds.includes(deallocator) && kinds.every((kind) => kind === deallocator || kind === 'null')) return true;
  }
  // An element of a member.
  const members =
    !holder || holder.local?.role === 'variable' ? site.bound.owner && site.engine.classFactsOf(site.bound.owner).members : undefined;
  const sources = members?.find(({ elementRelease }) => elementRelease?.place.inner === release.expression)?.elementAllocations ?? [];
  return sources.length > 0 && sources.every((source) => source.deallocator === deallocator);
}

function withFreeAsDeleter(site: Site, fault: Fault<'mismatch'>): Fix[] {
  const adoption = adoptionAt(site, fault.place);
  if (!adoption || !hasDefaultDeleter(adoption) || freshKindOf(site, adoption.pointer) !== 'free') {
    return [];
  }
  const pointer = typeOf(site, adoption.pointer);
  if (adoption.kind === 'cast' || adoption.kind === 'emplace' || pointer.kind !== 'pointer' || pointer.toConst) return [];
  const edits = new Edits();
  const free = freeName(edits, site);
  edits.append(adoption.pointer, `, &${free}`);
  if (adoption.smart.family !== 'shared') {
    const holder = adoption.kind === 'variable' && adoption.smart.family === 'unique' ? holderOfAdoption(site, adoption) : undefined;
    const name = holder && nameIn(holder.variable.type);
    const argument = name && /_ptr</.test(textOf(name)) ? templateArgument(name) : undefined;
    if (!holder?.hasOwnType || !argument || /\bconst\b/.test(textOf(argument)) || valuesOf(site, holder).length > 1) return [];
    const keepsType = holder.uses.every(({ expression }) =>
      [useOf(site, expression)].some((use) =>
        use.kind === 'dot'
          ? /^(get|reset|release)$/.test(textOf(use.by.name))
          : isReadThrough(use) || use.kind === 'tested' || use.kind === 'compared',
      ),
    );
    if (!keepsType) return [];
    edits.append(argument, ', void (*)(void*)');
  }
  return edits.toFixes(`Give the smart pointer '${free}' as its deleter`, 'safe');
}

export function matchingRelease(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'mismatch');
  const site = fault && siteOfPlace(context, fault, fault.place);
  if (!site) return [];
  if (fault.releaser.smart) return withFreeAsDeleter(site, fault);
  const release = asRelease(site, expressionAt(site, fault.place.inner));
  if (!release || !hasOneSource(site, fault, release)) return [];
  const { deallocator, type } = fault.allocation;
  const edits = new Edits();
  // A cast that `free` needed would make `delete` destroy the wrong type.
  const operand =
    release.deallocator === 'free' ||
    (deallocator === 'free' && typeOf(site, withoutCasts(release.operand)).kind === 'pointer' && release.operand.kind === 'parenthesized')
      ? withoutCasts(release.operand)
      : release.operand;
  if (deallocator.startsWith('delete') && !isPostfix(operand) && operand.kind !== 'unary' && operand.kind !== 'cast') return [];
  edits.rewrap(release.expression, operand, ...releaseAround(edits, site, deallocator, typeOf(site, operand), type));
  return edits.toFixes(`Free it with '${deallocator}'`, 'safe');
}
