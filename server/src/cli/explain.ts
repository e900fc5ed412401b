import { rulePage, RULES } from '../rules/catalogue';
import { RULE_IDS, type RuleId } from '../rules/finding';

/** A rule's page, or with no rule the list of them all. */
export function explain(rule: RuleId | undefined): string {
  if (rule !== undefined) return `${rulePage(rule).trimEnd()}\n`;
  const width = Math.max(...RULE_IDS.map((id) => id.length));
  const groups = new Set(RULE_IDS.map((id) => RULES[id].group));
  return [...groups]
    .map((group) => {
      const rows = RULE_IDS.filter((id) => RULES[id].group === group).map((id) => `  ${id.padEnd(width)}  ${RULES[id].summary}\n`);
      return `${group}\n${rows.join('')}`;
    })
    .join('\n');
}
