import { LazyBody } from './body';
import { endByCounting, endByIndentation } from './braces';
import { DeclarationReader, parameterNames, type BodySkipper } from './declarations';
import { includeGuardOf, includeOf, opensConditional, type Directive } from './directives';
import type { Grammar } from './grammar';
import type { Pasting } from './host';
import type { ScannedFile } from './include-graph';
import { withPastedStatements } from './pasted';
import { ReadContext, type Offsets } from './phrase';
import type { Reading } from './reading';
import { TokenStream } from './stream';
import { shift, type Edit } from './text-edit';
import type { Declaration, FunctionDeclaration, Include, ParsedFile, Span } from './tree';

export interface Definition {
  declaration: FunctionDeclaration;
  body: LazyBody;
  /** From its opening brace to its closing one. */
  braces: Offsets;
}

/** A file's declarations under one reading of its conditionals, with all that an edit has to move. */
export interface FileReading {
  parsed: ParsedFile;
  reading: Reading;
  context: ReadContext;
  /** The functions whose bodies are read on demand, in the order of the text. */
  definitions: Definition[];
  /** Text that the declarations depend on although it may lie in a body. */
  sensitive: Offsets[];
}

type Skeleton = Omit<FileReading, 'parsed'> & { declarations: Declaration[] | { failure: string }; isBalanced: boolean };

function readSkeleton({ source }: ScannedFile, reading: Reading, grammar: Grammar, byIndentation: boolean): Skeleton {
  const { text } = source;
  const context = new ReadContext(source, grammar);
  const origin = { reading, file: source, grammar };
  const stream = new TokenStream(text, reading, 0, text.length);
  const definitions: Definition[] = [];
  const skipBody: BodySkipper = (declaration, first, brace, headIndent) => {
    const { end, balanced } = byIndentation
      ? endByIndentation(text, reading, brace.end, headIndent)
      : endByCounting(text, reading, brace.end);
    const body = new LazyBody(origin, { start: first.start, end }, parameterNames(declaration), balanced);
    const braces = { start: brace.start, end };
    declaration.body = body;
    declaration.end = end;
    definitions.push({ declaration, body, braces });
    context.spans.push(braces);
    stream.seek(end);
  };
  const reader = new DeclarationReader(stream, context, skipBody, byIndentation);
  const declarations = context.withinLimits(() => reader.readFile());
  const isBalanced = !reader.sawImbalance && definitions.every(({ body }) => body.balanced);
  const sensitive = byIndentation ? [{ start: 0, end: text.length }] : stream.abandoned;
  for (const range of sensitive) context.spans.push(range);
  return { declarations, reading, context, definitions, sensitive, isBalanced };
}

/** Each runs from the end of a directive to the start of the one after which text is read again. */
function inactiveRanges(reading: Reading, textLength: number): Offsets[] {
  const { directives, activity } = reading;
  return directives.flatMap(({ end }, index) => {
    const startsHere = activity[index] !== 'active' && (activity[index - 1] ?? 'active') === 'active';
    return startsHere ? [{ start: end, end: directives[reading.resumption(index)]?.start ?? textLength }] : [];
  });
}

/** Follows an edit that the file's text and directives already show. */
export function moveReading({ context, definitions, parsed, reading }: FileReading, edit: Edit): void {
  shift(context.spans, edit);
  inactiveRanges(reading, parsed.source.text.length).forEach((range, index) => Object.assign(parsed.inactive[index] ?? {}, range));
  for (const { body } of definitions) if (body.start >= edit.end && edit.growth !== 0) body.move(edit.growth);
}

function includesOf(
  { directives, activity }: Reading,
  context: ReadContext,
  resolve: (directive: Directive) => string | undefined,
): Include[] {
  const guard = includeGuardOf(directives);
  const open: number[] = [];
  return directives.flatMap((directive, index) => {
    if (opensConditional(directive)) open.push(index);
    if (directive.name === 'endif') open.pop();
    const written = activity[index] === 'active' ? includeOf(directive) : undefined;
    if (!written) return [];
    const { start, end } = directive;
    const resolved = resolve(directive);
    const conditional = open.some((opening) => opening !== guard);
    const include = {
      file: context.file,
      start,
      end,
      inMacro: false,
      ...written,
      conditional,
      ...(resolved !== undefined && { resolved }),
    };
    context.spans.push(include);
    return [include];
  });
}

export function readFile(
  file: ScannedFile,
  reading: Reading,
  grammar: Grammar,
  resolve: (directive: Directive) => string | undefined,
  pasting: Pasting,
): FileReading {
  const { source, failure } = file;
  if (failure !== undefined) {
    const parsed = { source, declarations: [], includes: [], inactive: [], failure };
    return { parsed, reading, context: new ReadContext(source, grammar), definitions: [], sensitive: [] };
  }
  const counted = readSkeleton(file, reading, grammar, false);
  const { declarations, context, definitions, sensitive, isBalanced } = counted.isBalanced
    ? counted
    : readSkeleton(file, reading, grammar, true);
  // Indentation can put every brace in its place and still the file is one short.
  if (isBalanced && !counted.isBalanced) context.errors++;
  const inactive = inactiveRanges(reading, source.text.length).map((range): Span => ({ file: source, ...range, inMacro: false }));
  const rest = { source, includes: includesOf(reading, context, resolve), inactive };
  if (!Array.isArray(declarations)) {
    return { parsed: { ...rest, declarations: [], ...declarations }, reading, context, definitions: [], sensitive };
  }
  const all = counted.isBalanced ? withPastedStatements(declarations, pasting, reading, context) : declarations;
  return { parsed: { ...rest, declarations: all }, reading, context, definitions, sensitive };
}
