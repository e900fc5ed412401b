import { RULES } from '../../rules/catalogue';
import type { Finding, RuleId } from '../../rules/finding';
import { commentsIn } from '../../syntax/tokens-in';
import type { SourceFile, Span } from '../../syntax/tree';
import { Lines } from '../lines';
import type { TextEdit } from '../types';

const DIRECTIVE = /\bownlint-disable-(line|next-line|file)(?![\w-])(.*)|\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^)]*)\))?/g;

interface Suppression {
  kind: string;
  firstLine: number;
  lastLine: number;
  /** Rules, clang-tidy checks or globs of them; none means every rule. */
  names: string[];
  /** The offset after the last name. */
  namesEnd: number;
}

const namesIn = (list: string): string[] => list.split(/[\s,]+/).filter((name) => name !== '');

function suppressionsIn(lines: Lines): Suppression[] {
  const { text } = lines;
  const found: Suppression[] = [];
  const openRegions: Suppression[] = [];
  for (const comment of commentsIn(text, 0, text.length)) {
    for (const match of text.slice(comment.start, comment.end).matchAll(DIRECTIVE)) {
      const [whole, ours, rest = '', tidy = '', checks = ''] = match;
      const list = ours ? rest.replace(/(\s--|\*\/|\/\/).*/, '').trimEnd() : checks;
      const kind = ours ?? `NOLINT${tidy}`;
      const isAboutNextLine = kind === 'next-line' || kind === 'NOLINTNEXTLINE';
      const line = isAboutNextLine ? lines.lineAt(comment.end - 1) + 1 : lines.lineAt(comment.start + match.index);
      const namesEnd = comment.start + match.index + whole.length - rest.length + list.length;
      const suppression = { kind, firstLine: line, lastLine: line, names: namesIn(list), namesEnd };
      if (kind === 'file') found.push({ ...suppression, firstLine: 1, lastLine: lines.count });
      else if (kind === 'NOLINTBEGIN') openRegions.push(suppression);
      else if (kind === 'NOLINTEND') found.push(...openRegions.splice(-1).map((region) => ({ ...region, lastLine: line })));
      else found.push(suppression);
    }
  }
  return found;
}

function matchesGlob(glob: string, name: string): boolean {
  const [first = '', ...rest] = glob.split('*');
  const last = rest.pop();
  if (last === undefined) return glob === name;
  const endOfNext = (from: number, part: string): number => (name.includes(part, from) ? name.indexOf(part, from) + part.length : Infinity);
  const middleEnd = rest.reduce(endOfNext, first.length);
  return name.startsWith(first) && name.endsWith(last) && middleEnd <= name.length - last.length;
}

function covers({ names }: Suppression, rule: RuleId): boolean {
  return names.length === 0 || names.some((glob) => [rule, ...RULES[rule].clangTidy].some((name) => matchesGlob(glob, name)));
}

/** A finding is silenced on the first or last line of any place at which its mistake may be reported. */
export function withoutSuppressed(findings: readonly Finding[]): readonly Finding[] {
  const read = new Map<SourceFile, { lines: Lines; suppressions: Suppression[] } | undefined>();
  const isCovered = ({ file, start, end }: Span, rules: readonly RuleId[], isOwnFile: boolean): boolean => {
    if (!read.has(file)) {
      const lines = file.text.includes('ownlint-disable') || file.text.includes('NOLINT') ? new Lines(file.text) : undefined;
      read.set(file, lines && { lines, suppressions: suppressionsIn(lines) });
    }
    const { lines, suppressions = [] } = read.get(file) ?? {};
    const marked = lines ? [start, Math.max(start, end - 1)].map((offset) => lines.lineAt(offset)) : [];
    // A comment about a whole other file or region was not written with this mistake in mind.
    return suppressions
      .filter(({ firstLine, lastLine }) => isOwnFile || firstLine === lastLine)
      .some((each) => marked.some((line) => each.firstLine <= line && line <= each.lastLine) && rules.some((rule) => covers(each, rule)));
  };
  return findings.filter(
    ({ rule, span, identity }) =>
      ![span, ...(identity?.places ?? [])].some((place) => isCovered(place, identity?.rules ?? [rule], place.file === span.file)),
  );
}

const insertion = (offset: number, newText: string): TextEdit => ({ start: offset, end: offset, newText });

export function suppressionEdit({ rule, span }: Finding, scope: 'line' | 'file'): TextEdit {
  const lines = new Lines(span.file.text);
  const line = lines.lineAt(span.start);
  const covering = suppressionsIn(lines).filter((each) =>
    scope === 'file' ? each.kind === 'file' : each.kind !== 'file' && each.firstLine === line,
  );
  const extensible = covering.find((each) => !each.kind.startsWith('NOLINT') && each.names.length > 0);
  if (extensible) return insertion(extensible.namesEnd, `, ${rule}`);
  if (scope === 'file') return insertion(0, `// ownlint-disable-file ${rule}${lines.endOf(1)}`);

  const before = lines.text.slice(lines.startOf(line), span.start);
  // A new line would break a spliced line, land in a comment or raw string, or part a NOLINTNEXTLINE from its code.
  const cannotAddLine =
    /\\\s*$/.test(lines.textOf(line - 1)) || /\*\/|\)\w*"/.test(before) || covering.some((each) => each.kind === 'NOLINTNEXTLINE');
  if (cannotAddLine) return insertion(span.start, ` /* ownlint-disable-line ${rule} */ `.slice(before.endsWith('/') ? 0 : 1));
  return insertion(lines.startOf(line), `${/^[ \t]*/.exec(before)?.[0] ?? ''}// ownlint-disable-next-line ${rule}${lines.endOf(line)}`);
}
