/** Reads statements that stand outside any function, as people paste them from a question, as the body of one. */

import { bodyOfTokens } from './body';
import { isMacroLike } from './conventions';
import type { Pasting } from './host';
import { plainName } from './names';
import { Phrase, type Offsets, type ReadContext } from './phrase';
import type { Reading } from './reading';
import { TokenStream } from './stream';
import { END, setOf, type Token } from './token';
import type { Declaration, FunctionDeclaration } from './tree';
import { nameText } from './walk';

/** No C++ function can have it. */
const PASTED_NAME = 'pasted code';
const STARTS_STATEMENT = setOf('delete new if for while do switch try throw return');
const FOLLOWS_OBJECT = setOf('= += -= -> . [ << ++ --');

/** A `doubtful` one may also be a lower-case macro, or the body of an old-style C function. */
type Start = 'statement' | 'doubtful' | 'open macro' | 'other';

function tokensIn({ start, end }: Offsets, reading: Reading, { file }: ReadContext): Token[] {
  const stream = new TokenStream(file.text, reading, start, end);
  const tokens = [];
  for (let token = stream.next(); token !== END; token = stream.next()) tokens.push(token);
  return tokens;
}

function startOf(tokens: readonly Token[]): Start {
  const [first = END] = tokens;
  if (STARTS_STATEMENT.has(first.text)) return 'statement';
  if (first.text === '{') return 'doubtful';
  if (isMacroLike(first)) return tokens.at(-1)?.text === ';' ? 'other' : 'open macro';
  let name = tokens.findIndex(({ text }) => text !== '*' && text !== '(');
  while (tokens[name + 1]?.text === '::') name += 2;
  const next = tokens[name + 1]?.text ?? '';
  if (tokens[name]?.kind !== 'identifier') return 'other';
  return FOLLOWS_OBJECT.has(next) ? 'statement' : next === '(' ? 'doubtful' : 'other';
}

const isLoose = ({ kind }: Declaration): boolean => kind === 'variables' || kind === 'unreadable';
const definesFunction = (declaration: Declaration): boolean => declaration.kind === 'function' && declaration.body !== undefined;

/** The declarations that are really statements. Variables that a function follows are its globals, unless a statement is among them. */
function statementsAmong(declarations: readonly Declaration[], pasting: Pasting, start: (loose: Declaration) => Start): Declaration[] {
  const runs: Declaration[][] = [[]];
  for (const declaration of declarations) {
    if (declaration.kind === 'function' && nameText(declaration.name) === 'main') return [];
    if (definesFunction(declaration) || declaration.kind === 'namespace') runs.push([]);
    else if (isLoose(declaration)) runs.at(-1)?.push(declaration);
  }
  const starts = new Map(declarations.filter(({ kind }) => kind === 'unreadable').map((each) => [each, start(each)]));
  // `BEGIN_METHOD(f)` may open a function, whose statements then only seem to be loose.
  if (pasting === 'possible' && [...starts.values()].includes('open macro')) return [];
  const isStatement = (loose: Declaration): boolean =>
    starts.get(loose) === 'statement' || (starts.get(loose) === 'doubtful' && (runs.length === 1 || pasting === 'likely'));
  return runs.filter((run, index) => run.some(isStatement) || (pasting === 'likely' && index === runs.length - 1)).flat();
}

/** Its braces are not in the text, and have no width. */
function functionOf(tokens: readonly Token[], context: ReadContext): FunctionDeclaration {
  const { start = 0 } = tokens[0] ?? {};
  const { end, text: last } = tokens.at(-1) ?? END;
  const punctuator = (text: string, at: number): Token => ({ ...END, kind: 'punctuator', text, start: at, end: at });
  const [open, close] = [punctuator('{', start), punctuator('}', end)];
  // A selection often stops short of the last semicolon.
  const ending = last === ';' || last === '}' ? [close] : [punctuator(';', end), close];
  return context.place<Omit<FunctionDeclaration, 'file' | 'start' | 'end' | 'inMacro'>>(
    {
      kind: 'function',
      name: plainName(new Phrase([open], context), PASTED_NAME, 0, 1),
      returns: context.place({ kind: 'unknown' }, open, open),
      parameters: [],
      isVariadic: false,
      isVirtual: false,
      isStatic: false,
      isConst: false,
      isExplicit: false,
      isNoexcept: false,
      isNoreturn: false,
      isFriend: false,
      isPasted: true,
      body: bodyOfTokens([open, ...tokens, ...ending], context, []),
    },
    open,
    close,
  );
}

/** A file's declarations, with its loose statements made into one function. Classes and functions among them stay as they are. */
export function withPastedStatements(declarations: Declaration[], pasting: Pasting, reading: Reading, context: ReadContext): Declaration[] {
  if (pasting === 'never' || (pasting === 'possible' && !declarations.some(({ kind }) => kind === 'unreadable'))) return declarations;
  const statements = new Set(statementsAmong(declarations, pasting, (loose) => startOf(tokensIn(loose, reading, context))));
  if (statements.size === 0) return declarations;
  const stretches: Offsets[] = [];
  let stretch: Offsets | undefined;
  let keptUntil = 0;
  for (const declaration of declarations) {
    if (!statements.has(declaration)) [stretch, keptUntil] = [undefined, declaration.end];
    else if (stretch) stretch.end = declaration.end;
    else stretches.push((stretch = { start: Math.max(declaration.start, keptUntil), end: declaration.end }));
  }
  context.errors -= [...statements].filter(({ kind }) => kind === 'unreadable').length;
  const tokens = stretches.flatMap((each) => tokensIn(each, reading, context));
  return [...declarations.filter((declaration) => !statements.has(declaration)), functionOf(tokens, context)];
}
