import type {
  Location,
  Range,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  WorkDoneProgressParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { GraphNode, ObjectLifetime, OwnershipGraph } from '../explain/explanation';
import type { Film } from '../explain/pictures/picture';
import type { SettingsInUse } from '../workspace/types';

/** What ownlint adds to the protocol. Types only, so that the extension and its webview can share them. */

export interface InitializationOptions {
  /** The `ownlint` settings, for a client that has no other way to send them. */
  settings?: unknown;
  /** A client command that takes a rule's id and opens its page. Hovers and diagnostics link to it. */
  showRuleCommand?: string;
  /** A client command that takes `FilmParams` and steps through that finding. Hovers link to it as "Show me". */
  showFindingCommand?: string;
}

export interface Graph extends Omit<OwnershipGraph, 'nodes'> {
  nodes: (Omit<GraphNode, 'span'> & { location: Location })[];
}

export interface FileStatus {
  /** `disabled` by the `enable` setting, `excluded` by the `exclude` globs. */
  state: 'checked' | 'disabled' | 'excluded';
  /** How many function bodies the file has. */
  functions: number;
  settings: SettingsInUse;
  /** Without a `name`, the whole file was skipped. */
  skipped: { name?: string; reason: string; range: Range }[];
  missingIncludes: { name: string; range: Range }[];
}

export interface WorkspaceSummary {
  files: number;
  findings: number;
}

interface DocumentParams {
  textDocument: TextDocumentIdentifier;
}

export interface FilmParams extends TextDocumentPositionParams {
  /** Asks for the tour of this rule's finding that starts at the position. */
  rule?: string;
}

export interface Requests {
  'ownlint/film': { params: FilmParams; result: Film<Location> | null };
  'ownlint/lifetime': { params: TextDocumentPositionParams; result: ObjectLifetime<Range> | null };
  'ownlint/graph': { params: TextDocumentPositionParams; result: Graph | null };
  'ownlint/status': { params: DocumentParams; result: FileStatus | null };
  'ownlint/moderniseFile': { params: DocumentParams; result: WorkspaceEdit | null };
  /** Markdown. */
  'ownlint/rulePage': { params: { rule: string }; result: string | null };
  'ownlint/checkWorkspace': { params: WorkDoneProgressParams; result: WorkspaceSummary };
}
