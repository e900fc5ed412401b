import { findNodeAtLocation, parse, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { loadFile } from './disk';
import { Lines } from './lines';
import { unknownName } from './suggest';
import type { ConfigProblem } from './types';

/** Chromium's compile_commands.json has some 300 MB, and a string can hold little more. */
const MAX_JSON_BYTES = 500 * 2 ** 20;

export type Validated<Value> = { value: Value; written: unknown; problem?: undefined } | { value?: undefined; problem: ConfigProblem };

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'unexpected text; names and strings go between double quotes',
  InvalidEscapeCharacter: 'invalid escape in a string; write a backslash as \\\\, or use /',
  PropertyNameExpected: 'a key between double quotes is expected',
  CloseBraceExpected: "'}' is expected",
  CloseBracketExpected: "']' is expected",
  CommaExpected: "',' is expected",
  ColonExpected: "':' is expected",
  ValueExpected: 'a value is expected',
  EndOfFileExpected: 'text follows the end of the JSON value',
  UnexpectedEndOfString: 'a string is not closed',
  UnexpectedEndOfComment: 'a comment is not closed',
};

/** The keys that the schema allows in the object at a path. */
function keysAt(schema: unknown, path: readonly PropertyKey[]): string[] {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (schema instanceof z.ZodRecord && schema.keyType instanceof z.ZodEnum) return schema.keyType.options.map(String);
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length > 0
    ? keysAt(schema.shape[String(path[0])], path.slice(1))
    : Object.keys(schema.shape).filter((key) => key !== '$schema');
}

function causeOfIssue(issue: z.core.$ZodIssue, schema: z.ZodType): string {
  const where = issue.path.length > 0 ? `${toDotPath(issue.path)}: ` : '';
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const known = keysAt(schema, issue.path);
    return issue.path[0] === 'rules' ? unknownName('rule', key, known) : where + unknownName('key', key, known);
  }
  if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
    const unquoted = issue.values.find((value) => String(value) === issue.input);
    if (unquoted !== undefined) return `${where}expected the ${typeof unquoted} ${String(unquoted)}, without quotes`;
    return where + unknownName('value', issue.input, issue.values.map(String));
  }
  if (issue.code === 'invalid_type' && issue.input === undefined) return `${where}it is missing`;
  return where + issue.message.replace(/^Invalid (input|option): /, '');
}

/** Gives the first fault only; a misspelt key goes first, since it explains the key that is missing. */
export function validate<Value>(
  schema: z.ZodType<Value>,
  written: unknown,
  locate: (issue: z.core.$ZodIssue) => Omit<ConfigProblem, 'cause'> = () => ({}),
): Validated<Value> {
  const result = schema.safeParse(written, { reportInput: true });
  if (result.success) return { value: result.data, written };
  const issue = result.error.issues.find((each) => each.code === 'unrecognized_keys') ?? result.error.issues[0];
  return { problem: issue ? { ...locate(issue), cause: causeOfIssue(issue, schema) } : { cause: result.error.message } };
}

function offsetOfIssue(text: string, issue: z.core.$ZodIssue): number {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const keys = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const path = [...issue.path.filter((key) => typeof key !== 'symbol'), ...keys];
  for (let length = path.length; tree && length >= 0; length--) {
    const node = findNodeAtLocation(tree, path.slice(0, length));
    if (node) return (keys.length > 0 ? (node.parent ?? node) : node).offset;
  }
  return 0;
}

function parseLeniently(text: string, errors: ParseError[]): unknown {
  try {
    // Many times faster on a large compilation database, which has no comments.
    return JSON.parse(text);
  } catch {
    return parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  }
}

/** Reads JSON that may have comments and trailing commas. A file with no value stands for `whenEmpty`. */
export function readJsonFile<Value>(file: string, schema: z.ZodType<Value>, whenEmpty?: unknown): Validated<Value> {
  const loaded = loadFile(file, MAX_JSON_BYTES);
  if (loaded.failure) return { problem: { file, cause: `cannot be read: ${loaded.failure.reason}` } };
  const { text } = loaded;
  const at = (offset: number): Omit<ConfigProblem, 'cause'> => ({ file, position: new Lines(text).positionAt(offset) });
  const errors: ParseError[] = [];
  const written = parseLeniently(text, errors);
  const [error] = errors;
  if (error)
    return { problem: { ...at(error.offset), cause: SYNTAX_ERRORS[printParseErrorCode(error.error)] ?? 'this is not valid JSON' } };
  if (written === undefined && whenEmpty === undefined) return { problem: { ...at(0), cause: 'the file is empty' } };
  return validate(schema, written === undefined ? whenEmpty : written, (issue) => at(offsetOfIssue(text, issue)));
}
