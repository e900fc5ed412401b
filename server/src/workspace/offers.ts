/** Decides which of the analysis's fixes and advice suit the files that they are about. */
import type { FixEdit, Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { WorkspaceHost } from './host';
import { editInC } from './languages/c-edits';
import { usesStandardLibrary, whyNoStandardLibrary } from './languages/standard-library';
import { nameOf } from './paths';
import type { Refusal } from './types';

export interface Offer {
  /** The preferred one comes first. */
  fixes: Fix[];
  refusals: Refusal[];
}

/** Fixes are written for C++11 and later. */
export function whyTooOld(host: WorkspaceHost, path: string): string | undefined {
  if (host.configuration.for(path).standard !== 98) return undefined;
  const { file = '' } = host.configuration.buildOf(path).standardFrom;
  return `it is built as C++98 or C++03, says ${nameOf(file)}, and fixes need C++11`;
}

/** The edit as its file needs it, or why the file cannot take it. */
function fitted(host: WorkspaceHost, edit: FixEdit): FixEdit[] | string {
  const inC = host.readAsC(edit.file.path);
  if (inC) return editInC(edit, inC.view) ?? `${inC.reason}, and the fix is not valid C`;
  return (usesStandardLibrary(edit.newText) ? whyNoStandardLibrary(edit.file, edit) : undefined) ?? [edit];
}

function screened(host: WorkspaceHost, fix: Fix, home: string): Fix | Refusal {
  const refusal = (path: string, reason: string): Refusal => ({ path, reason, title: fix.title, safety: fix.safety });
  const tooOld = whyTooOld(host, home);
  if (tooOld !== undefined) return refusal(home, tooOld);
  for (const path of new Set(fix.edits.map(({ file }) => file.path))) {
    const reason = host.whyNotOwn(path, home) ?? (host.readAsC(path) ? undefined : whyTooOld(host, path));
    if (reason !== undefined) return refusal(path, reason);
  }
  const edits: FixEdit[] = [];
  for (const edit of fix.edits) {
    const outcome = fitted(host, edit);
    if (typeof outcome === 'string') return refusal(edit.file.path, outcome);
    edits.push(...outcome);
  }
  return { ...fix, edits };
}

export function offerOf(host: WorkspaceHost, finding: Finding, fixes: readonly Fix[]): Offer {
  const outcomes = fixes.map((fix) => screened(host, fix, finding.span.file.path));
  return { fixes: outcomes.filter((each) => 'edits' in each), refusals: outcomes.filter((each) => 'reason' in each) };
}

/** All advice is to use C++ and its library. */
export function isAdviceOutOfPlace(host: WorkspaceHost, { severity, span }: Finding): boolean {
  if (severity !== 'hint') return false;
  return host.readAsC(span.file.path)?.view.hides(span) === false || whyNoStandardLibrary(span.file, span) !== undefined;
}
