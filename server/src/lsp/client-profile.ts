import { type InitializeParams, MarkupKind } from 'vscode-languageserver';
import * as z from 'zod';
import type { FilmParams, InitializationOptions } from './protocol';

/** What this client can take. Everything is optional. */
export interface ClientProfile extends InitializationOptions {
  hoverFormat: MarkupKind;
  versionedEdits: boolean;
  /** Otherwise it takes only commands as code actions. */
  takesActionLiterals: boolean;
  takesPreferredActions: boolean;
  takesDisabledActions: boolean;
  takesRelatedInformation: boolean;
  appliesEdits: boolean;
  answersSettings: boolean;
  registersSettings: boolean;
  watchesFiles: boolean;
  changesFolders: boolean;
  refreshesInlayHints: boolean;
}

const commandSchema = z
  .string()
  .regex(/^[\w.]+$/)
  .optional();

const optionsSchema = z
  .object({ settings: z.unknown().optional(), showRuleCommand: commandSchema, showFindingCommand: commandSchema })
  .catch({});

export function profileOf({ capabilities, initializationOptions }: InitializeParams): ClientProfile {
  const { textDocument, workspace } = capabilities;
  const { codeActionLiteralSupport, isPreferredSupport, disabledSupport } = textDocument?.codeAction ?? {};
  return {
    ...optionsSchema.parse(initializationOptions),
    hoverFormat: textDocument?.hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    takesActionLiterals: codeActionLiteralSupport !== undefined,
    takesPreferredActions: isPreferredSupport === true,
    takesDisabledActions: disabledSupport === true,
    takesRelatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    appliesEdits: workspace?.applyEdit === true,
    answersSettings: workspace?.configuration === true,
    registersSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    changesFolders: workspace?.workspaceFolders === true,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport === true,
  };
}

/** A link that opens the rule's page, for a client that has a command for it. */
export function ruleLink({ showRuleCommand }: InitializationOptions, rule: string): string | undefined {
  return showRuleCommand && `command:${showRuleCommand}?${encodeURIComponent(JSON.stringify([rule]))}`;
}

/** A link that steps through a finding, for a client that has a command for it. A bracket in it would end a Markdown link. */
export function findingLink({ showFindingCommand }: InitializationOptions, finding: FilmParams): string | undefined {
  const query = encodeURIComponent(JSON.stringify([finding]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return showFindingCommand && `command:${showFindingCommand}?${query}`;
}
