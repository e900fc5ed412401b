import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { rulePage, RULES } from '../../rules/catalogue';
import { RULE_IDS, type RuleId, type Severity } from '../../rules/finding';
import { remember } from '../../workspace/remember';
import type { Place, PlainFinding, PlainFix, Range } from '../../workspace/types';
import { fingerprintOf, type LinesOf } from '../baseline';
import { shownPath } from '../terminal';
import { inertJson } from './plain';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', hint: 'note' };
const SOURCE_ROOT = '%SRCROOT%';

/** In a SARIF message `{0}` is a placeholder and `[text](target)` a link. */
function messageOf(text: string): object {
  const literal = text.replace(/[{}]/g, '$&$&');
  return { text: text.includes('](') ? literal.replace(/[[\]\\]/g, '\\$&') : literal };
}

function artifactOf(file: string): object {
  const shown = shownPath(file);
  if (shown === file) return { uri: pathToFileURL(file).href };
  return { uri: shown.split('/').map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

function regionOf({ start, end }: Range): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

function locationOf({ file, range }: Place): object {
  return { physicalLocation: { artifactLocation: artifactOf(file), region: regionOf(range) } };
}

function fixOf({ title, safety, edits }: PlainFix): object {
  const byFile = new Map<string, object[]>();
  for (const { file, range, newText } of edits) {
    remember(byFile, file, () => []).push({ deletedRegion: regionOf(range), insertedContent: { text: newText } });
  }
  return {
    description: messageOf(title),
    artifactChanges: [...byFile].map(([file, replacements]) => ({ artifactLocation: artifactOf(file), replacements })),
    properties: { safety },
  };
}

function resultOf(finding: PlainFinding, linesOf: LinesOf): object {
  const locations = [...finding.trace, finding].map((step) => ({ location: { ...locationOf(step), message: messageOf(step.message) } }));
  return {
    ruleId: finding.rule,
    ruleIndex: RULE_IDS.indexOf(finding.rule),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(finding)],
    partialFingerprints: { 'ownlintCode/v1': fingerprintOf(finding, linesOf).code },
    codeFlows: finding.trace.length > 0 ? [{ threadFlows: [{ locations }] }] : undefined,
    fixes: finding.fixes.length > 0 ? finding.fixes.map(fixOf) : undefined,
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

export function formatSarif(findings: readonly PlainFinding[], linesOf: LinesOf): string {
  return inertJson({
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ownlint', semanticVersion: version, rules: RULE_IDS.map(ruleOf) } },
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL('./').href } },
        columnKind: 'utf16CodeUnits',
        results: findings.map((finding) => resultOf(finding, linesOf)),
      },
    ],
  });
}
