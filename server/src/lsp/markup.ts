import { MarkupKind, type Range } from 'vscode-languageserver';
import type { Hover, Inline } from '../explain/explanation';
import type { Finding, Severity } from '../rules/finding';
import type { Span } from '../syntax/tree';
import { isUntitled, nameOf } from '../workspace/paths';
import { type ClientProfile, findingLink, ruleLink } from './client-profile';
import type { Documents } from './documents';
import { fileUri } from './uris';

/** Every way of writing a hover makes its text inert. */
interface Style {
  text(text: string): string;
  code(code: string): string;
  strong(written: string): string;
  link(written: string, target: string | undefined): string;
  divider: string;
}

const oneLine = (text: string): string => text.replace(/\s*[\p{Cc}\p{Zl}\p{Zp}][\s\p{Cc}]*/gu, ' ');

const MARKDOWN: Style = {
  // The last three keep bare addresses from turning into links.
  text: (text) => oneLine(text).replace(/[\\`*_[\]<>&~|#$!@]|:(?=\/\/)|(?<=www)\./gi, '\\$&'),
  code(code) {
    const content = oneLine(code);
    if (content.trim() === '') return content;
    const fence = '`'.repeat(1 + Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length)));
    return fence.length > 1 ? `${fence} ${content} ${fence}` : `${fence}${content}${fence}`;
  },
  strong: (written) => written && `**${written}**`,
  link: (written, target) => (target ? `[${written}](${target})` : written),
  divider: '\n\n---\n\n',
};

const PLAIN_TEXT: Style = {
  text: oneLine,
  code: (code) => `'${oneLine(code)}'`,
  strong: (written) => written,
  link: (written) => written,
  divider: '\n\n',
};

/** A finding's texts have the user's names between single quotes; an apostrophe follows a letter. */
function withNamesAsCode(text: string): Inline[] {
  return text.split(/(?<![\p{L}\p{N}'])'([^']+)'(?![\p{L}\p{N}])/u).map((part, index) => (index % 2 === 1 ? { code: part } : part));
}

export interface HoverParts {
  path: string;
  findings: (Pick<Finding, 'rule' | 'explanation'> & { range?: Range; severity?: Severity })[];
  hover: Hover | undefined;
}

/** Why each finding is wrong, and then the story of what is under the cursor. */
export function renderHover({ path, findings, hover }: HoverParts, documents: Documents, client: ClientProfile): string {
  const style = client.hoverFormat === MarkupKind.Markdown ? MARKDOWN : PLAIN_TEXT;

  function lineOf(span: Span): string {
    const { line, character } = documents.rangeOf(span).start;
    const { path: file } = span.file;
    const label = file === path ? `line ${line + 1}` : `line ${line + 1} of ${nameOf(file)}`;
    return style.link(style.text(label), isUntitled(file) ? undefined : `${fileUri(file)}#L${line + 1},${character + 1}`);
  }

  function inline(part: Inline): string {
    if (typeof part === 'string') return style.text(part);
    if ('lineOf' in part) return lineOf(part.lineOf);
    if ('code' in part) return part.strong ? style.strong(style.code(part.code)) : style.code(part.code);
    return style.strong(style.text(part.strong));
  }

  // Two code spans that touch would read as one longer fence, and spill their contents.
  const paragraph = (parts: Inline[]): string =>
    parts.map(inline).reduce((written, next) => written + (/[`*]$/.test(written) && /^[`*]/.test(next) ? ' ' : '') + next, '');

  const sections = findings.map(({ rule, explanation, range, severity }) => {
    const link = style === MARKDOWN ? ruleLink(client, rule) : undefined;
    const more = link ? style.link(`More about ${rule}`, link) : `More: ${style.code(`ownlint explain ${rule}`)}`;
    const uri = documents.open.get(path)?.uri;
    const hasPath = style === MARKDOWN && severity !== 'hint' && range && uri;
    const tour = hasPath ? findingLink(client, { textDocument: { uri }, position: range.start, rule }) : undefined;
    return `${paragraph(withNamesAsCode(explanation))}\n\n${tour ? `${style.link('Show me', tour)} · ` : ''}${more}`;
  });
  if (hover) {
    const story = hover.story.map((step) => `- ${paragraph(step)}`).join('\n');
    sections.push([paragraph(hover.headline), ...hover.notes.map(paragraph), story].filter(Boolean).join('\n\n'));
  }
  return sections.join(style.divider);
}
