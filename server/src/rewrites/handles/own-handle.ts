/** Gives a `FILE*` or a `DIR*` to a `unique_ptr` that closes it. */
import type { Allocation } from '../../engine/facts';
import type { Use } from '../../flow/uses/use';
import { usesOf } from '../../library/lookup';
import type { Local } from '../../program/bound';
import { callOf, ownableSiteOf, statementFor, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { fateOf } from '../../rules/owners/takers';
import type { Context } from '../../rules/rule';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { scopeOf } from '../code/scopes';
import { faultOf, hidesUseOf, parentsOf } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';
import { stdName } from '../text/library-names';
import { removeLines } from '../text/statements';
import { closerName } from './closing';

/** Whether the owner's destructor would run next anyway: the block ends, or a `return` follows that runs no code. */
function isLastBeforeEnd(site: Site, closing: Statement, local: Local): boolean {
  const block = parentsOf(site).of(closing);
  if (block?.kind !== 'block') return false;
  const next = block.statements[block.statements.indexOf(closing) + 1];
  if (!next) return block === scopeOf(site, local);
  return next.kind === 'return' && (!next.value || next.value.kind === 'literal' || next.value.kind === 'name');
}

function rewriteClosing(edits: Edits, site: Site, use: Use<'passed'>, local: Local): void {
  const statement = use.by && statementFor(site, use.by);
  if (!use.by || !statement) edits.append(use.node, '.release()');
  else if (isLastBeforeEnd(site, statement, local)) removeLines(edits, statement);
  else edits.replace(use.by, `${local.name}.reset()`);
}

function rewriteUse(edits: Edits, site: Site, use: Use, local: Local, { deallocator }: Allocation): void {
  if (use.lambda !== local.lambda) return void edits.refuse();
  if (use.kind === 'tested') return;
  if (use.kind !== 'passed' || !use.call) return void edits.refuse();
  const row = use.call.kind === 'external' ? use.call.row : undefined;
  const how = row && usesOf(row, use.count)[use.index];
  if (how === 'frees' && row?.deallocator === deallocator) return rewriteClosing(edits, site, use, local);
  if (how ? how === 'keeps' || how === 'frees' : fateOf(site, use) !== 'borrowed') edits.refuse();
  edits.append(use.node, '.get()');
}

/** `FILE* file = fopen(...);` as a statement of its own, and the name of what it points to. */
function openingOf(
  site: Site,
  { variable, role }: Local,
  { place }: Allocation,
): { declaration: Span; opening: Expression; pointee: string } | undefined {
  const initializer = role === 'variable' ? variable?.initializer : undefined;
  if (initializer?.style !== 'equals' || initializer.value !== place.site) return undefined;
  const opening = initializer.value;
  const call = callOf(site, opening);
  const returns = call?.kind === 'external' ? call.row?.returns : undefined;
  const declaration = parentsOf(site).of(opening);
  if (typeof returns !== 'object' || !('pointer' in returns) || declaration?.kind !== 'variables') return undefined;
  const isAlone = declaration.variables.length === 1 && parentsOf(site).of(declaration)?.kind === 'block';
  return isAlone ? { declaration, opening, pointee: returns.pointer } : undefined;
}

export function ownHandle(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && ownableSiteOf(context, leak.fn);
  const local = leak?.losses[0]?.local;
  const variable = local?.variable;
  const opened = leak && site && local && openingOf(site, local, leak.allocation);
  if (!leak || !site || !local || !variable || !opened || hidesUseOf(site, local.name)) return [];

  const { declaration, opening, pointee } = opened;
  const { program, file } = site;
  const edits = new Edits();
  const closer = closerName(edits, site, leak.allocation);
  const written = variable.type.kind === 'pointer' && variable.type.to.kind === 'named' ? textOf(variable.type.to) : undefined;
  const type = written ?? (closer.startsWith('std::') ? `std::${pointee}` : pointee);
  const owner = `${stdName(program, file, declaration.start, 'unique_ptr')}<${type}, int (*)(${type}*)>`;
  if (declaration.inMacro) edits.refuse();
  edits.replace(rangeIn(file.source, declaration.start, opening.start), `${owner} ${local.name}(`).append(opening, `, &${closer})`);
  addInclude(edits, program, file, 'memory');
  for (const use of site.uses.ofLocal(local)) rewriteUse(edits, site, use, local, leak.allocation);
  // Closing a pipe waits for its command, which the leaking path did not do.
  const safety = leak.allocation.deallocator.endsWith('pclose') ? 'review' : 'safe';
  return edits.toFixes(`Own '${local.name}' with a unique_ptr that calls '${closer}'`, safety);
}
