import type { Connection, InitializeParams } from 'vscode-languageserver';
import * as z from 'zod';
import { isWithin } from '../workspace/paths';
import type { ConfigProblem, WorkspaceSetup } from '../workspace/types';
import type { ClientProfile } from './client-profile';
import { fileUri, pathOf } from './uris';

export const SECTION = 'ownlint';

/** The settings that only an editor has. The rest are the keys of `.ownlint.json`. */
export const editorSettingsSchema = z.object({
  enable: z.boolean().default(true).describe('Check C++ files and explain their ownership.'),
  inlayHints: z
    .boolean()
    .default(false)
    .describe('Show where ownership changes unseen, such as "frees buf" at a closing brace and "takes ownership" at an argument.'),
  shadeLifetimes: z
    .boolean()
    .default(false)
    .describe(
      'Shade the lines where the object of the pointer at the cursor is alive, and mark where it is moved, freed and used after that.',
    ),
});

export type EditorSettings = z.output<typeof editorSettingsSchema>;

const DEFAULTS = editorSettingsSchema.parse({});
const sectionSchema = z.record(z.string(), z.unknown()).catch({});

/** Editors send `null` for a setting that has no value. */
function withoutUnset(section: unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(sectionSchema.parse(section)).filter(([, value]) => value !== null));
}

/** The client's folders, and its settings for each. */
export class Settings {
  setup: WorkspaceSetup = { roots: [] };
  problems: ConfigProblem[] = [];
  private folders: string[];
  private pushed: unknown;
  private general = DEFAULTS;
  private byFolder: { path: string; settings: EditorSettings }[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientProfile,
    params: InitializeParams,
  ) {
    const root = params.rootUri ?? (params.rootPath ? fileUri(params.rootPath) : undefined);
    this.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : []);
    this.pushed = client.settings;
    this.adopt(this.folders, []);
  }

  for(path: string): EditorSettings {
    return this.byFolder.find((folder) => isWithin(folder.path, path))?.settings ?? this.general;
  }

  isInFolders(path: string): boolean {
    return this.byFolder.some((folder) => isWithin(folder.path, path));
  }

  /** Takes the `settings` of `workspace/didChangeConfiguration`, which a client that answers requests may leave empty. */
  push(all: unknown): void {
    this.pushed = sectionSchema.parse(all)[SECTION] ?? (this.client.answersSettings ? this.client.settings : this.pushed);
  }

  changeFolders(added: string[], removed: string[]): void {
    this.folders = [...this.folders.filter((uri) => !removed.includes(uri)), ...added];
  }

  async load(): Promise<void> {
    const { folders } = this;
    const items = [{ section: SECTION }, ...folders.map((scopeUri) => ({ section: SECTION, scopeUri }))];
    const answers: unknown =
      this.client.answersSettings &&
      (await this.connection.workspace
        .getConfiguration(items)
        .catch((error: unknown) => this.connection.console.warn(`The editor did not give its settings: ${String(error)}`)));
    this.adopt(folders, Array.isArray(answers) ? answers : []);
  }

  private adopt(folders: string[], [generalAnswer, ...folderAnswers]: unknown[]): void {
    const general = this.overPushed(generalAnswer) ?? withoutUnset(this.pushed);
    const roots = folders
      .map((uri, index) => ({ uri, settings: this.overPushed(folderAnswers[index]) ?? general }))
      .filter(({ uri }) => /^file:/i.test(uri))
      .map(({ uri, settings }) => ({ path: pathOf(uri), settings }));
    this.setup = { roots, settings: general };
    this.problems = [];
    this.general = this.parse(general);
    this.byFolder = roots
      .map(({ path, settings }) => ({ path, settings: this.parse(settings) }))
      .sort((a, b) => b.path.length - a.path.length);
  }

  /** An editor answers only with what is in its own settings, so the options that it started the server with fill the rest. */
  private overPushed(answer: unknown): Record<string, unknown> | undefined {
    const answered = withoutUnset(answer);
    return Object.keys(answered).length > 0 ? { ...withoutUnset(this.pushed), ...answered } : undefined;
  }

  private parse(section: Record<string, unknown>): EditorSettings {
    const parsed = editorSettingsSchema.safeParse(section);
    if (parsed.success) return parsed.data;
    const broken = parsed.error.issues.map(({ path }) => String(path[0]));
    this.problems.push(...broken.map((key) => ({ cause: `'${key}' must be true or false` })));
    return editorSettingsSchema.parse(Object.fromEntries(Object.entries(section).filter(([key]) => !broken.includes(key))));
  }
}
