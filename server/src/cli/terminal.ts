import { absolutePath, relativePath } from '../workspace/paths';
import type { ConfigProblem, FilePlace } from '../workspace/types';

/** Control characters, line separators and the marks that reorder text. A tab does no harm. */
export const ACTIVE_CHARACTER = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text from users' files, made safe to print: it stays on its line and cannot steer a terminal. */
export const inert = (text: string): string => text.replace(ACTIVE_CHARACTER, asEscape);

export function notice(message: string, details = ''): void {
  const indented = details
    .split('\n')
    .filter((line) => line !== '')
    .map((line) => `  ${inert(line)}\n`);
  process.stderr.write(`ownlint: ${inert(message)}\n${indented.join('')}`);
}

export function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
}

/** Relative to the working directory, with forward slashes. */
export const shownPath = (path: string): string => relativePath(absolutePath('.'), path) || '.';
export const shownPlace = ({ file, range: { start } }: FilePlace): string => `${shownPath(file)}:${start.line}:${start.column}`;

export function shownProblem({ file, position, cause }: ConfigProblem): string {
  return `${file === undefined ? 'settings' : shownPath(file)}${position ? `:${position.line}:${position.column}` : ''}: ${cause}`;
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
