/** What the server needs in each message's parameters. The protocol library checks none of it. */
import * as z from 'zod';
import { validate } from '../workspace/json-file';

const position = z.object({ line: z.number(), character: z.number() });
const range = z.object({ start: position, end: position });
const textDocument = z.object({ uri: z.string() });
const aboutDocument = z.object({ textDocument });
const folders = z.array(z.object({ uri: z.string() }));

const SCHEMAS = new Map<string, z.ZodType>(
  Object.entries({
    initialize: z.object({ capabilities: z.object({}), rootUri: z.string().nullish(), workspaceFolders: folders.nullish() }),
    'textDocument/didOpen': z.object({ textDocument: textDocument.extend({ text: z.string() }) }),
    'textDocument/didChange': z.object({ textDocument, contentChanges: z.array(z.object({ text: z.string(), range: range.optional() })) }),
    'textDocument/didClose': aboutDocument,
    'textDocument/hover': z.object({ textDocument, position }),
    'textDocument/inlayHint': z.object({ textDocument, range }),
    'textDocument/codeAction': z.object({ textDocument, range, context: z.object({ only: z.array(z.string()).nullish() }) }),
    'workspace/executeCommand': z.object({ command: z.string(), arguments: z.array(z.unknown()).optional() }),
    'workspace/didChangeWatchedFiles': z.object({ changes: z.array(z.object({ uri: z.string(), type: z.number() })) }),
    'workspace/didChangeWorkspaceFolders': z.object({ event: z.object({ added: folders, removed: folders }) }),
    'ownlint/graph': z.object({ textDocument, position }),
    'ownlint/film': z.object({ textDocument, position, rule: z.string().optional() }),
    'ownlint/lifetime': z.object({ textDocument, position }),
    'ownlint/status': aboutDocument,
    'ownlint/moderniseFile': aboutDocument,
    'ownlint/rulePage': z.object({ rule: z.string() }),
  }),
);

/** What is wrong with them, if anything. */
export function faultInParameters(method: string, params: unknown): string | undefined {
  const schema = SCHEMAS.get(method);
  const cause = schema && validate(schema, params ?? {}).problem?.cause;
  return cause && `Invalid parameters of ${method}: ${cause}`;
}
