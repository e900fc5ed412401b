import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { rulePage, RULES } from '../../rules/catalogue';
import { RULE_IDS, type RuleId, type Severity } from '../../rules/finding';
import { loadFile } from '../../workspace/disk';
import { childOf } from '../../workspace/paths';
import { remember } from '../../workspace/remember';
import type { FilePlace, PlainFinding, PlainFix, Range } from '../../workspace/types';
import { codeAt, hashOf, subjectOf, type LinesOf } from '../baseline-fingerprints';
import { firstFormatHash, namesQuotedIn } from '../baseline-format-1';
import type { Gap } from '../gaps';
import { pathFromRoot, sourceRoot } from '../repository-paths';
import { lineHashesOf } from './line-hash';
import { inertJson } from './plain';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', hint: 'note' };
const SOURCE_ROOT = '%SRCROOT%';

/** In a SARIF message `{0}` is a placeholder and `[text](target)` a link. */
function messageOf(text: string): object {
  const literal = text.replace(/[{}]/g, '$&$&');
  return { text: text.includes('](') ? literal.replace(/[[\]\\]/g, '\\$&') : literal };
}

function artifactOf(file: string, root: string): object {
  const shown = pathFromRoot(root, file);
  if (shown === file) return { uri: pathToFileURL(file).href };
  return { uri: shown.split('/').map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

function regionOf({ start, end }: Range): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

function locationOf({ file, range }: FilePlace, root: string): object {
  return { physicalLocation: { artifactLocation: artifactOf(file, root), region: regionOf(range) } };
}

function fixOf({ title, safety, edits }: PlainFix, root: string): object {
  const byFile = new Map<string, object[]>();
  for (const { file, range, newText } of edits) {
    remember(byFile, file, () => []).push({ deletedRegion: regionOf(range), insertedContent: { text: newText } });
  }
  return {
    description: messageOf(title),
    artifactChanges: [...byFile].map(([file, replacements]) => ({ artifactLocation: artifactOf(file, root), replacements })),
    properties: { safety },
  };
}

function resultOf(finding: PlainFinding, linesOf: LinesOf, root: string, lineHash: string): object {
  const locations = [...finding.trace, finding].map((step) => ({
    location: { ...locationOf(step, root), message: messageOf(step.message) },
  }));
  return {
    ruleId: finding.rule,
    ruleIndex: RULE_IDS.indexOf(finding.rule),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(finding, root)],
    partialFingerprints: {
      'ownlintCode/v1': firstFormatHash(codeAt(finding, linesOf), namesQuotedIn(finding.message)),
      'ownlintCode/v2': hashOf(codeAt(finding, linesOf) + subjectOf(finding, linesOf).subject),
      primaryLocationLineHash: lineHash,
    },
    codeFlows: finding.trace.length > 0 ? [{ threadFlows: [{ locations }] }] : undefined,
    fixes: finding.fixes.length > 0 ? finding.fixes.map((fix) => fixOf(fix, root)) : undefined,
  };
}

function ruleOf(id: RuleId): object {
  const { summary, rationale, group } = RULES[id];
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: rationale },
    help: { text: rationale, markdown: rulePage(id) },
    defaultConfiguration: { level: group === 'Advice' ? 'note' : 'warning' },
    properties: { tags: [group] },
  };
}

/** Tells a reader whether the results are all that there are. */
function invocationOf(gaps: readonly Gap[], root: string): object {
  return {
    executionSuccessful: gaps.every(({ level }) => level !== 'error'),
    toolExecutionNotifications: gaps.map(({ level, file, range, message }) => ({
      level,
      message: messageOf(message),
      locations: [{ physicalLocation: { artifactLocation: artifactOf(file, root), region: range && regionOf(range) } }],
    })),
  };
}

/** GitHub reads every file as UTF-8, with its byte-order mark. */
function textForGithub(file: string, { text }: { text: string }): string {
  const saved = loadFile(file);
  return !saved.failure && saved.text === text ? saved.bytes.toString() : text;
}

export function formatSarif(findings: readonly PlainFinding[], linesOf: LinesOf, gaps: readonly Gap[]): string {
  const root = sourceRoot();
  const hashes = new Map<string, (line: number) => string>();
  const lineHashOf = ({ file, range }: FilePlace): string =>
    remember(hashes, file, () => lineHashesOf(textForGithub(file, linesOf(file))))(range.start.line);
  return inertJson({
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ownlint', semanticVersion: version, rules: RULE_IDS.map(ruleOf) } },
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(childOf(root, '')).href } },
        columnKind: 'utf16CodeUnits',
        invocations: [invocationOf(gaps, root)],
        results: findings.map((finding) => resultOf(finding, linesOf, root, lineHashOf(finding))),
      },
    ],
  });
}
