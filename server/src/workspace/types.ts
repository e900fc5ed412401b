import type { Fix } from '../rewrites/fix';
import type { Identity, RuleId, Severity } from '../rules/finding';
import type { Skipped } from './analysis-api';
import type { StandardName } from './config/config-schema';

/** A folder that is open in the editor, or the project of a path on the command line. */
export interface Root {
  path: string;
  /** The editor's `ownlint` settings for this folder, in place of the general ones. */
  settings?: unknown;
}

/** Command-line flags, which win over every file. Paths are absolute. */
export interface Overrides {
  standard?: StandardName;
  includePaths?: string[];
  defines?: string[];
  buildDirectory?: string;
  select?: RuleId[];
  ignore?: RuleId[];
}

/** Plain data, so that a worker thread can set up the same workspace. */
export interface WorkspaceSetup {
  roots: Root[];
  /** The editor's `ownlint` settings as they arrive. Keys that are not configuration, such as `enable`, are passed over. */
  settings?: unknown;
  overrides?: Overrides;
  /** The files that the user named. They may be fixed wherever they lie. */
  namedFiles?: string[];
}

export interface DiskEvent {
  path: string;
  kind: 'created' | 'changed' | 'deleted';
}

/** Lines and columns start at 1; columns count UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface ConfigProblem {
  /** Absent for the editor's settings. */
  file?: string;
  position?: Position;
  cause: string;
  /** It is a file of the build that nobody named, and the check goes on without it. */
  isPassedOver?: boolean;
}

/** Where a setting comes from: a file, or else what `kind` says. */
export interface SettingOrigin {
  kind: 'file' | 'command line' | 'editor settings' | 'default';
  file?: string;
}

/** The settings that one file is analysed with, for people to read. */
export interface SettingsInUse {
  /** As in `C++17`. */
  standard: string;
  standardFrom: SettingOrigin;
  flags: { from: SettingOrigin; includePaths: string[]; defines: string[]; forcedIncludes: string[] }[];
  /** Why a C compiler reads the file, if one does. */
  readAsC?: string;
}

/** A fix that is not offered, since the file at `path` must not take it. */
export interface Refusal extends Pick<Fix, 'title' | 'safety'> {
  path: string;
  reason: string;
}

/** Replaces UTF-16 offsets `start` to `end`. */
export interface TextEdit {
  start: number;
  end: number;
  newText: string;
}

export interface FixOptions {
  /** Fix advice too, not only errors and warnings. */
  hints: boolean;
  /** Apply fixes marked `review` too, not only safe ones. */
  review: boolean;
}

export interface FileChange {
  path: string;
  before: string;
  after: string;
  /** Against `before`: sorted, and neither overlapping nor touching. */
  edits: TextEdit[];
}

export interface FilePlace {
  /** Absolute. */
  file: string;
  range: Range;
}

export interface PlainFix {
  title: string;
  safety: Fix['safety'];
  isByChoiceOnly?: boolean;
  edits: (FilePlace & { newText: string })[];
}

export interface PlainFinding extends FilePlace {
  rule: RuleId;
  severity: Severity;
  message: string;
  explanation: string;
  trace: (FilePlace & { message: string })[];
  /** Empty unless fixes were asked for. */
  fixes: PlainFix[];
  refusals?: Refusal[];
  identity?: Identity<FilePlace>;
}

/** One file's outcome as plain data, which stays valid after edits and crosses threads. */
export interface FileResult {
  path: string;
  findings: PlainFinding[];
  skipped: (FilePlace & Pick<Skipped, 'name' | 'cause' | 'reason'>)[];
  bodies: number;
  missingIncludes: (FilePlace & { target: string })[];
  /** For how many findings fixes were sought, when the file has too many to do so for all. */
  fixesSoughtFor?: number;
  /** Why the file could not be checked at all. Only `unreadable` and `internal` are errors. */
  failure?: { kind: 'unreadable' | 'binary' | 'too-large' | 'internal'; reason: string };
}

export interface ReportOptions {
  hints: boolean;
  fixes: boolean;
}

export interface CheckManyOptions extends ReportOptions {
  /** The most worker threads to use; by default one for each core. */
  jobs?: number;
  /** Lets a small run, or one job, use the calling thread. An editor leaves this off, so that it stays responsive. */
  mayBlock?: boolean;
  /** Aborting ends the workers and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each file as it finishes, in no fixed order. */
  onResult?: (result: FileResult, done: number, total: number) => void;
}
