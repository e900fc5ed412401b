import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';

export const SUITES = ['cases', 'blind-cases', 'field-cases'];

/** The suite's programs with a bug. `outside.cc` stands for code out of view. */
export function copyCases(suite, folder) {
  cpSync(join(import.meta.dirname, '../..', suite, 'bug'), folder, { recursive: true, filter: (path) => basename(path) !== 'outside.cc' });
}
