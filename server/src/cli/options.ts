import type { RuleId } from '../rules/finding';
import type { StandardName } from '../workspace/config/config-schema';

export const FORMATS = ['full', 'concise', 'json', 'sarif', 'github'] as const;
export type Format = (typeof FORMATS)[number];

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

export interface CheckFlags {
  format?: Format;
  hints?: boolean;
  select?: RuleId[];
  ignore?: RuleId[];
  fix?: boolean;
  diff?: boolean;
  unsafeFixes?: boolean;
  verify?: string;
  skipC?: boolean;
  std?: StandardName;
  includePath?: string[];
  define?: string[];
  buildDir?: string;
  jobs?: number;
  stdinFilename?: string;
  baseline?: string;
  writeBaseline?: string;
  verbose?: boolean;
}

/** A fault in the command or in a file that it names. Its message and details are all that the user needs. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly details = '',
  ) {
    super(message);
  }
}
