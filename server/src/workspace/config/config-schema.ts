import * as z from 'zod';
import { RULE_IDS } from '../../rules/finding';

export const CONFIG_FILE_NAME = '.ownlint.json';
export const STANDARD_NAMES = ['c++11', 'c++14', 'c++17', 'c++20', 'c++23'] as const;
export const RULE_LEVELS = ['off', 'hint', 'warning', 'error'] as const;
export const DEFINE_PATTERN = /^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/;

const name = z.string().min(1);

function listOf(description: string, item: z.ZodString = name): z.ZodDefault<z.ZodArray<z.ZodString>> {
  return z.array(item).default([]).describe(description);
}

/** Validates and defaults `.ownlint.json` and the editor's settings alike. The shipped JSON schema is generated from it. */
export const configSchema = z
  .strictObject({
    $schema: z.string().optional().describe('Where editors find this schema.'),
    rules: z.partialRecord(z.enum(RULE_IDS), z.enum(RULE_LEVELS)).default({}).describe('The severity of each rule, or "off".'),
    exclude: listOf('Globs of files and folders that are not checked, relative to this file. Their headers are still read.'),
    includePaths: listOf('Folders in which includes are looked for, relative to this file.'),
    defines: listOf('Macros, as NAME or NAME=VALUE.', z.string().regex(DEFINE_PATTERN, 'expected NAME or NAME=VALUE')),
    standard: z
      .enum(STANDARD_NAMES)
      .optional()
      .describe('The C++ standard that fixes must fit. By default it comes from the build files, and otherwise is C++17.'),
    functions: z
      .strictObject({
        allocators: z
          .array(
            z.strictObject({
              allocate: name.describe('A function that returns memory which its caller owns.'),
              free: name.describe('The function that frees it.'),
            }),
          )
          .default([])
          .describe("The project's own allocators, each with its deallocator."),
        takeOwnership: listOf('Functions that take ownership of the pointers passed to them.'),
        borrow: listOf('Functions that neither keep nor free the pointers passed to them.'),
        noReturn: listOf('Functions that never return.'),
      })
      .prefault({})
      .describe("What the project's own functions do with pointers. Names may be qualified."),
    types: z
      .strictObject({
        uniquePointers: listOf('Class templates that behave like std::unique_ptr.'),
        sharedPointers: listOf('Class templates that behave like std::shared_ptr.'),
        ownedElsewhere: listOf('Base classes whose objects are owned elsewhere, as a QObject is by its parent.'),
      })
      .prefault({})
      .describe("The project's own owners. Names may be qualified."),
  })
  .meta({ title: 'ownlint configuration' });

export type Config = z.output<typeof configSchema>;
export type StandardName = (typeof STANDARD_NAMES)[number];

export function configJsonSchema(): object {
  return { ...z.toJSONSchema(configSchema, { target: 'draft-7', io: 'input' }), allowComments: true, allowTrailingCommas: true };
}
