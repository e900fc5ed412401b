import { resolveFrom } from '../paths';
import type { SettingsFiles } from './settings-files';

/** Response files may name each other, also in a circle. */
const MAX_RESPONSE_DEPTH = 8;

export type Quoting = 'posix' | 'windows';

const WORDS: Record<Quoting, RegExp> = {
  posix: /(?:\\[^]|"(?:\\[^]|[^"\\])*"|'[^']*'|\S)+/g,
  windows: /(?:\\[\\"]|"(?:\\[^]|[^"\\])*"|\S)+/g,
};

const UNQUOTE: Record<Quoting, (word: string) => string> = {
  posix: (word) =>
    word.replace(
      /\\([^])|"((?:\\[^]|[^"\\])*)"|'([^']*)'/g,
      (_, escaped?: string, double?: string, single = '') => escaped ?? double?.replace(/\\([\\"$`])/g, '$1') ?? single,
    ),
  // Backslashes count only before a quote, and an apostrophe is a letter.
  windows: (word) => word.replace(/(\\*)"/g, (_, run: string) => run.slice(0, run.length >> 1) + (run.length % 2 === 1 ? '"' : '')),
};

/** Only quotes and backslashes mean anything, as the format of compile_commands.json says: `#`, `$` and `;` are letters. */
export function splitCommand(command: string, quoting: Quoting): string[] {
  return (command.match(WORDS[quoting]) ?? []).map(UNQUOTE[quoting]);
}

/** Puts the words of each `@file` in its place. One that the build has yet to write has none. */
export function withResponseFiles(words: readonly string[], folder: string, quoting: Quoting, files: SettingsFiles, depth = 0): string[] {
  return words.flatMap((word, index) => {
    const name = words[index - 1] === '--options-file' ? word : /^(?:@|--options-file=)(.+)/.exec(word)?.[1];
    if (name === undefined) return word;
    if (depth === MAX_RESPONSE_DEPTH) return [];
    return withResponseFiles(splitCommand(files.text(resolveFrom(folder, name)), quoting), folder, quoting, files, depth + 1);
  });
}
