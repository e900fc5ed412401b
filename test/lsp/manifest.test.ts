import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { contributes } from '../../package.json';
import { editorSettingsSchema } from '../../server/src/lsp/settings';
import { configJsonSchema, configSchema } from '../../server/src/workspace/config/config-schema';

const settings = contributes.configuration.properties;
const schemas = Object.entries({ ...z.toJSONSchema(editorSettingsSchema, { io: 'input' }).properties, ...configJsonSchema().properties })
  .filter(([key]) => key !== '$schema');

test('the settings are the keys of the two schemas, and the trace', () => {
  expect(Object.keys(settings)).toEqual([...schemas.map(([key]) => `ownlint.${key}`), 'ownlint.trace.server']);
});

test.each(schemas)('ownlint.%s is as its schema says', (key, schema) => {
  // The editor gives every setting a value, so one that may be left out takes null.
  const unset = schema.enum && { type: [schema.type, 'null'], enum: [null, ...schema.enum], enumItemLabels: ['automatic', ...schema.enum], default: null };
  const description = schema.description.replace('this file', 'the workspace folder');
  expect(settings[`ownlint.${key}`]).toEqual({ default: {}, ...schema, ...unset, description, scope: 'resource', order: expect.any(Number) });
});

test('the default settings mean what no configuration means', () => {
  const defaults = Object.keys(configSchema.shape).map((key) => [key, settings[`ownlint.${key}`]?.default ?? undefined]);
  expect(configSchema.parse(Object.fromEntries(defaults))).toEqual(configSchema.parse({}));
});

test('docs/editor.md names every setting and command', () => {
  const page = readFileSync(new URL('../../docs/editor.md', import.meta.url), 'utf8');
  expect([...Object.keys(settings), ...contributes.commands.map(({ title }) => title)].filter((name) => !page.includes(name))).toEqual([]);
});
