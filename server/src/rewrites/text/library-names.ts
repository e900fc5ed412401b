/** Spells the standard library's names as the file does, and includes their headers. */
import type { Program } from '../../program/program';
import type { Include, ParsedFile } from '../../syntax/tree';
import { nameText } from '../../syntax/walk';
import { rangeIn, type Edits } from './edits';
import { lineBreakAt, lineEnd, lineStart } from './layout';

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const DIRECTIVE = /#(?:\\\r?\n|\/\*[^]*?\*\/|.)*/y;
const GUARD = /#\s*pragma\s+once.*|#\s*if(?:ndef\s+|\s*!\s*defined\W*)(\w+).*\s*#\s*define\s+\1\b.*/y;

function after(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Where the code starts. An include below that may stand in a namespace or in `extern "C"`. */
function endOfPreamble(text: string): number {
  let at = after(TRIVIA, text, 0);
  while (text[at] === '#') at = after(TRIVIA, text, after(DIRECTIVE, text, at));
  return at;
}

function stemOf(path: string): string {
  return path.replace(/^.*\/|\.[^./]*$/g, '');
}

/** Adds `#include <header>`, in order among the standard headers, unless the file or its own header has it. */
export function addInclude(edits: Edits, program: Program, file: ParsedFile, header: string): void {
  const { source } = file;
  const has = (includes: readonly Include[]): boolean => includes.some(({ target, conditional }) => target === header && !conditional);
  const ownHeader = file.includes.find(
    ({ resolved, conditional }) => resolved && !conditional && stemOf(resolved) === stemOf(source.path),
  )?.resolved;
  if (has(file.includes) || (ownHeader && has(program.parsed(ownHeader)?.includes ?? []))) return;
  const line = `#include <${header}>`;
  const codeStart = endOfPreamble(source.text);
  const leading = file.includes.filter(({ conditional, start }) => !conditional && start < codeStart);
  const standard = leading.filter(({ angled, target }) => angled && /^[a-z_]+$/.test(target));
  const next = standard.find(({ target }) => target > header);
  const previous = standard.at(-1) ?? leading.findLast(({ angled }) => angled) ?? leading.at(-1);
  const lineBreak = lineBreakAt(source, previous?.start ?? 0);
  if (next) return void edits.replace(rangeIn(source, lineStart(source, next.start)), line + lineBreak);
  if (previous) {
    return void edits.replace(
      rangeIn(source, after(DIRECTIVE, source.text, source.text.indexOf('#', lineStart(source, previous.start)))),
      lineBreak + line,
    );
  }
  const firstToken = after(TRIVIA, source.text, 0);
  const guardEnd = after(GUARD, source.text, firstToken);
  if (guardEnd > firstToken) return void edits.replace(rangeIn(source, lineEnd(source, guardEnd)), lineBreak + lineBreak + line);
  // A comment that a blank line sets apart heads the file; any other belongs to the code below it.
  const heading = /^\s*(?:(?:\/\/.*\r?\n)+|\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n)[ \t]*\r?\n/.exec(source.text)?.[0] ?? '';
  edits.replace(rangeIn(source, heading.length), line + lineBreak + lineBreak);
}

/** `std::name`, or the bare name where that is the file's habit at this offset and can mean nothing else. */
export function stdName(program: Program, file: ParsedFile, offset: number, name: string): string {
  const view = program.viewOf(file);
  const usings = file.declarations.filter((declaration) => declaration.kind === 'using').filter(({ end }) => end <= offset);
  if (usings.some((using) => !using.isNamespace && nameText(using.name) === `std::${name}`)) return name;
  const isOpen = usings.some((using) => using.isNamespace && !using.as && nameText(using.name) === 'std');
  const isAmbiguous = view.named(name).length > 0 || view.usedNamespaces.some((namespace) => /boost|tr1|absl/.test(namespace));
  // Compilers warn of a bare `move`.
  const isHabit = name !== 'move' && !/\bstd::(\w+_ptr|make_\w+|vector|string|cout)\b/.test(file.source.text);
  return isOpen && isHabit && !isAmbiguous ? name : `std::${name}`;
}
