import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { Offer } from '../workspace/offers';
import { nameOf } from '../workspace/paths';
import { describeError } from '../workspace/plain-result';
import type { Refusal } from '../workspace/types';
import type { Checker } from './checker';
import type { ServerContext } from './context';
import { placeFinding, toDiagnostic, touches } from './diagnostics';
import type { FileEdits } from './documents';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.ownlint`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL];
export const APPLY_EDIT = 'ownlint.applyEdit';

/** Editors ask again at every move of a selection, and each fix costs a parse: a selection over a whole file must stay cheap. */
const MOST_FINDINGS_UNASKED = 5;

/** The safe fixes of a whole file as one edit. */
export function fixFile(
  { workspace, documents, client }: ServerContext,
  checker: Checker,
  path: string,
  hints: boolean,
): WorkspaceEdit | null {
  try {
    const files = workspace
      .fixAll(path, { hints, review: false })
      .map((change) => ({ file: { path: change.path, text: change.before }, edits: change.edits }));
    return files.length > 0 ? documents.workspaceEdit(files, client.versionedEdits) : null;
  } finally {
    // The drafts that it tried have left every report stale.
    checker.changed([]);
  }
}

/** A failure in one finding's fixes must not cost the other actions. */
function offerFor({ workspace, connection }: ServerContext, finding: Finding): Offer {
  try {
    return workspace.offerFor(finding);
  } catch (error) {
    connection.console.error(`${finding.span.file.path}: the fixes of ${finding.rule} failed: ${describeError(error)}`);
    return { fixes: [], refusals: [] };
  }
}

function byFile({ edits }: Fix): FileEdits[] {
  const files = new Map(edits.map(({ file }) => [file.path, file]));
  return [...files.values()].map((file) => ({ file, edits: edits.filter((edit) => edit.file.path === file.path) }));
}

/** An action that is greyed out with its reason. Editors show those in few of their menus, so the log has it too. */
function declining({ client, connection }: ServerContext, { path, reason, title }: Refusal, kind: string, isAsked: boolean): CodeAction[] {
  const why = `No fix of ${nameOf(path)}: ${reason}`;
  if (isAsked) connection.console.info(why);
  return client.takesDisabledActions ? [{ title, kind, disabled: { reason: why } }] : [];
}

/** Fixes first, then suppressions, then fix-all. */
export function codeActions(
  context: ServerContext,
  checker: Checker,
  path: string,
  findings: Finding[],
  { range, context: { only, triggerKind } }: CodeActionParams,
): (CodeAction | Command)[] {
  const { workspace, documents, client } = context;
  const isAsked = (kind: string): boolean => !only || only.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
  const isAutomatic = triggerKind === CodeActionTriggerKind.Automatic;
  const here = findings
    .filter(({ span }) => touches(documents.rangeOf(span), range))
    .sort((a, b) => Number(a.severity === 'hint') - Number(b.severity === 'hint'))
    .slice(0, isAutomatic ? MOST_FINDINGS_UNASKED : undefined);
  const actions: CodeAction[] = [];
  const declined: CodeAction[] = [];
  let hasSafeFix = false;

  /** Two findings may share a fix, as two leaks of one pointer do. */
  function offer(finding: Finding, title: string, kind: string, files: FileEdits[], isPreferred: boolean): void {
    const diagnostic = toDiagnostic(placeFinding(finding, documents), client);
    const edit = documents.workspaceEdit(files, client.versionedEdits);
    const twin = actions.find((action) => action.title === title && JSON.stringify(action.edit) === JSON.stringify(edit));
    if (twin) twin.diagnostics?.push(diagnostic);
    else
      actions.push({ title, kind, diagnostics: [diagnostic], edit, ...(isPreferred && client.takesPreferredActions && { isPreferred }) });
  }

  for (const finding of here) {
    // The link in VS Code's hover asks for quick fixes alone, on advice too.
    const kind =
      finding.severity === 'hint' && isAsked(CodeActionKind.RefactorRewrite) ? CodeActionKind.RefactorRewrite : CodeActionKind.QuickFix;
    if (!isAsked(kind)) continue;
    const { fixes, refusals } = offerFor(context, finding);
    if (fixes.length === 0 && refusals[0]) declined.push(...declining(context, refusals[0], kind, !isAutomatic));
    fixes.forEach((fix, index) => {
      hasSafeFix ||= fix.safety === 'safe' && finding.severity !== 'hint';
      offer(finding, fix.safety === 'review' ? `${fix.title} [needs review]` : fix.title, kind, byFile(fix), index === 0);
    });
  }
  for (const finding of isAsked(CodeActionKind.QuickFix) ? here : []) {
    for (const scope of ['line', 'file'] as const) {
      const comment = { file: finding.span.file, edits: [workspace.suppressionEdit(finding, scope)] };
      offer(finding, `Suppress ${finding.rule} for this ${scope}`, CodeActionKind.QuickFix, [comment], false);
    }
  }
  const wantsFixAll = only ? isAsked(FIX_ALL) && findings.some(({ severity }) => severity !== 'hint') : hasSafeFix && !isAutomatic;
  const edit = wantsFixAll && fixFile(context, checker, path, false);
  if (edit) actions.push({ title: 'Fix all safely fixable ownlint problems', kind: FIX_ALL, edit });

  if (client.takesActionLiterals) return [...actions, ...declined];
  return actions.map((action) => ({ title: action.title, command: APPLY_EDIT, arguments: [action.edit] }));
}
