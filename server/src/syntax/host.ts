export type Standard = 11 | 14 | 17 | 20 | 23;

/** Whether a text may be statements with no function around them. Where that is `likely`, variables alone count as statements too. */
export type Pasting = 'never' | 'possible' | 'likely';

/** What the syntax layer needs from the world. Paths are absolute, with forward slashes. */
export interface SyntaxHost {
  /** The decoded text without its byte-order mark; an unsaved buffer wins over the disk. */
  read(path: string): string | undefined;
  resolveInclude(from: string, target: string, angled: boolean): string | undefined;
  /** Macro name to replacement text. */
  definesFor(path: string): ReadonlyMap<string, string>;
  standardFor(path: string): Standard;
  /** The headers that the build reads before the file's first line, as `-include` asks. */
  forcedIncludesFor?(path: string): readonly string[];
  /** By default `never`. */
  pastingIn?(path: string): Pasting;
}
