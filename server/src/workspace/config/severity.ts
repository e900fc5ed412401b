import { RULES } from '../../rules/catalogue';
import { type Finding, RULE_IDS, type RuleId, type Severity } from '../../rules/finding';
import type { FileConfig } from './configuration';

const isAdvice = (rule: RuleId): boolean => RULES[rule].group === 'Advice';

/** `--select` turns on even a rule that the configuration turns off. */
function isOn(rule: RuleId, config: FileConfig): boolean {
  if (config.ignore?.includes(rule)) return false;
  return config.select ? config.select.includes(rule) : config.rules[rule] !== 'off';
}

/** Whether advice is reported even when no hints were asked for: it is selected by name, or raised to a warning or an error. */
export function wantsAdvice(config: FileConfig): boolean {
  const isRaised = (rule: RuleId): boolean => config.rules[rule] === 'warning' || config.rules[rule] === 'error';
  return RULE_IDS.some((rule) => isAdvice(rule) && isOn(rule, config) && (config.select !== undefined || isRaised(rule)));
}

/** `undefined` when the finding is not to be reported. */
export function configuredSeverity({ rule, severity }: Finding, config: FileConfig, hints: boolean): Severity | undefined {
  // All advice is to use what came with C++11.
  if (!isOn(rule, config) || (config.standard === 98 && isAdvice(rule))) return undefined;
  const level = config.rules[rule];
  // The hint of a rule about bugs says that no bug was seen, so raising the rule leaves it a hint.
  const configured = level === undefined || level === 'off' || (severity === 'hint' && !isAdvice(rule)) ? severity : level;
  const isSelected = config.select !== undefined && (isAdvice(rule) || severity !== 'hint');
  return configured === 'hint' && !hints && !isSelected ? undefined : configured;
}
