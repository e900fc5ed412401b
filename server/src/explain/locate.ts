/** Finds what the cursor is on. */
import { useTableOf } from '../flow/uses/table';
import type { BoundFunction, Lambda, Local } from '../program/bound';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo, Scope } from '../program/symbols';
import type { Expression, Name, ParsedFile, Span, TypeSyntax } from '../syntax/tree';
import { lastPart, textOf, withoutParentheses } from '../syntax/walk';
import { contains } from './scene';

export type HoverTarget =
  | { kind: 'class'; info: ClassInfo }
  | { kind: 'function'; fn: FunctionInfo }
  | { kind: 'parameter'; fn: FunctionInfo; index: number }
  | { kind: 'field'; field: FieldInfo; use?: { fn: FunctionInfo; lambda?: Lambda; node: Expression } }
  | { kind: 'local'; fn: FunctionInfo; local: Local; use?: Expression }
  /** A `new`, a `delete` or a call. */
  | { kind: 'operation'; fn: FunctionInfo; lambda?: Lambda; node: Expression };

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_$]/u;

/** The identifier that the offset is in or directly after. */
export function wordAt({ source }: ParsedFile, offset: number): Span | undefined {
  let [start, end] = [offset, offset];
  while (WORD_CHARACTER.test(source.text.charAt(start - 1))) start--;
  while (WORD_CHARACTER.test(source.text.charAt(end))) end++;
  return start < end ? { file: source, start, end, inMacro: false } : undefined;
}

export function functionAround(program: Program, file: ParsedFile, offset: number): FunctionInfo | undefined {
  return program.symbolsOf(file).bodies.findLast(({ declaration }) => contains(declaration, offset));
}

export function classAround(program: Program, file: ParsedFile, offset: number): ClassInfo | undefined {
  return program.symbolsOf(file).classes.findLast(({ declaration }) => contains(declaration, offset));
}

/** The spans of a macro's expansion cover the whole invocation, so the text has to match as well. */
function isAt(word: Span, span: Span, name: string): boolean {
  return contains(span, word.start) && textOf(word) === name.replace(/^~|^(operator)\b.*/, '$1');
}

function isNameAt(word: Span, name: Name): boolean {
  return isAt(word, name, lastPart(name).text);
}

export function targetAt(program: Program, file: ParsedFile, word: Span): HoverTarget | undefined {
  const info = classAround(program, file, word.start);
  const declared =
    info?.methods ??
    [...program.symbolsOf(file).entries.values()].flat().flatMap(({ entity }) => (entity.kind === 'function' ? [entity] : []));
  const fn = functionAround(program, file, word.start) ?? declared.find(({ declaration }) => contains(declaration, word.start));
  return (fn && inFunction(program, fn, word)) ?? (info && inClass(program, info, word));
}

function inClass(program: Program, info: ClassInfo, word: Span): HoverTarget | undefined {
  const { name, bases } = info.declaration;
  if (name && isNameAt(word, name)) return { kind: 'class', info };
  const field = info.fields.find(({ variable }) => isAt(word, variable.nameSpan, variable.name));
  if (field) return { kind: 'field', field };
  const names = [...bases.map((base) => base.name), ...info.fields.flatMap(({ variable }) => namesIn(variable.type))];
  return classNamed(program, names, info.scope, word);
}

function inFunction(program: Program, fn: FunctionInfo, word: Span): HoverTarget | undefined {
  const { name, parameters, returns, body } = fn.declaration;
  if (body && contains(body, word.start)) {
    const bound = program.bind(fn);
    return 'failure' in bound ? undefined : inBody(program, bound, word);
  }
  const isQualifier = name.parts.length > 1 && /^\s*(::|<)/.test(word.file.text.slice(word.end, name.end));
  if (isNameAt(word, name) && !isQualifier) return { kind: 'function', fn };
  const owner = program.ownerOf(fn);
  if (owner && isAt(word, name, owner.name)) return { kind: 'class', info: owner };
  const index = parameters.findIndex((parameter) => isAt(word, parameter.nameSpan, parameter.name));
  if (index >= 0) return { kind: 'parameter', fn, index };
  return classNamed(
    program,
    [...parameters.map(({ type }) => type), ...(returns ? [returns] : [])].flatMap(namesIn),
    program.scopeOf(fn),
    word,
  );
}

function inBody(program: Program, bound: BoundFunction, word: Span): HoverTarget | undefined {
  const { fn } = bound;
  const captured = [...bound.lambdas.values()]
    .flatMap(({ captures }) => captures)
    .find(({ syntax }) => syntax && !syntax.value && isAt(word, syntax, syntax.name));
  const local =
    captured?.local ??
    bound.locals.find(({ nameSpan, name }) => isAt(word, nameSpan, name) && (nameSpan.inMacro || nameSpan.start === word.start));
  if (local) return { kind: 'local', fn, local };
  for (const [{ name }, target] of bound.initialized)
    if ('field' in target && isNameAt(word, name)) return { kind: 'field', field: target.field };

  const uses = useTableOf(program, bound).all.filter(({ node }) => contains(node, word.start));
  const around = uses.map(({ node }) => node);
  const lambda = uses.at(-1)?.lambda;
  for (const node of around.toReversed()) {
    const target = inNode(bound, node, lambda, word);
    if (target) return target;
  }
  const names = [...bound.locals.flatMap(({ variable }) => (variable ? namesIn(variable.type) : [])), ...around.flatMap(namesInNode)];
  return classNamed(program, names, program.scopeOf(fn), word);
}

function inNode({ fn, typed }: BoundFunction, node: Expression, lambda: Lambda | undefined, word: Span): HoverTarget | undefined {
  switch (node.kind) {
    case 'new':
    case 'delete':
      return textOf(word) === node.kind ? { kind: 'operation', fn, lambda, node } : undefined;
    case 'call': {
      const callee = withoutParentheses(node.callee);
      const isNamed = (callee.kind === 'name' || callee.kind === 'member') && isNameAt(word, callee.name);
      return isNamed && typed.get(node)?.call?.kind !== 'construct' ? { kind: 'operation', fn, lambda, node } : undefined;
    }
    case 'name':
    case 'member': {
      const meaning = isNameAt(word, node.name) ? typed.get(node)?.meaning : undefined;
      if (meaning?.kind === 'local') return { kind: 'local', fn, local: meaning.local, use: node };
      return meaning?.kind === 'field' && meaning.field ? { kind: 'field', field: meaning.field, use: { fn, lambda, node } } : undefined;
    }
    default:
      return undefined;
  }
}

function withArguments(name: Name): Name[] {
  return [name, ...name.parts.flatMap(({ args }) => args ?? []).flatMap(namesIn)];
}

function namesIn(type: TypeSyntax): Name[] {
  switch (type.kind) {
    case 'named':
      return withArguments(type.name);
    case 'pointer':
    case 'reference':
      return namesIn(type.to);
    case 'array':
      return namesIn(type.of);
    default:
      return [];
  }
}

function namesInNode(node: Expression): Name[] {
  if (node.kind === 'new' || node.kind === 'cast') return namesIn(node.type);
  return node.kind === 'call' && node.callee.kind === 'name' ? withArguments(node.callee.name) : [];
}

function classNamed(program: Program, names: readonly Name[], scope: Scope, word: Span): HoverTarget | undefined {
  const name = names.findLast((candidate) => isNameAt(word, candidate));
  const type = name && program.names.namedType(name, scope);
  return type?.kind === 'class' && type.info.declaration.definition ? { kind: 'class', info: type.info } : undefined;
}
