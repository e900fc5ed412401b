/** Makes a factory return a `unique_ptr`, and its callers take one. */
import { isHeader, type Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { factoryOf, isFileLocal, type Factory } from '../../rules/owners/factory';
import { mentionsOf } from '../../rules/owners/mentions';
import type { Context } from '../../rules/rule';
import type { ParsedFile } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Fix } from '../fix';
import { holdsDirective } from '../text/layout';
import { pointerSpelling, uniqueType } from './declarations';
import { safetyOfLocal, writeLocal } from './local';
import { bodiesIn, spanOfFile } from './reach';
import { Rewrite } from './rewrite';
import { assignInstead, writeOwnerValue } from './values';

/** The definition and every other declaration of the function that its file sees. */
function declarationsOf(program: Program, fn: FunctionInfo): FunctionInfo[] {
  const free = program
    .viewOf(fn.scope.file)
    .named(fn.name)
    .map(({ entity }) => entity)
    .filter((entity) => entity.kind === 'function');
  return [...new Set([fn, program.declarationOf(fn), ...free.filter((other) => program.definitionOf(other, fn.scope.file) === fn)])];
}

/** Nothing when a caller may be out of view. */
function filesCalling(program: Program, fn: FunctionInfo, declarations: readonly FunctionInfo[]): ParsedFile[] | undefined {
  if (isFileLocal(program, fn)) return [fn.scope.file];
  const home = (declarations.find(({ scope }) => isHeader(scope.file.source.path)) ?? fn).scope.file;
  const files = program.filesUsing(fn.name, home);
  const paths = new Set([fn.scope.file, ...(files ?? [])].map(({ source }) => source.path));
  // Any other file may declare the function for itself.
  const isContained =
    program.ownerOf(fn) !== undefined || program.host.filesMentioning(fn.name, home.source.path)?.every((path) => paths.has(path));
  return files && isContained ? [...new Set([fn.scope.file, ...files])] : undefined;
}

function writeFactory(
  rewrite: Rewrite,
  { site, results, locals, target, callers }: Factory,
  declarations: readonly FunctionInfo[],
): string {
  const types = declarations.map(({ declaration: { returns }, scope }) => {
    const spelling = returns && pointerSpelling(returns);
    if (!spelling || /\bextern\s*"C"/.test(scope.file.source.text)) return void rewrite.edits.refuse();
    const { span, pointee } = spelling;
    const type = uniqueType(rewrite, scope.file, span.start, pointee, target);
    rewrite.edits.replace(span, /\w/.test(span.file.text.charAt(span.end)) ? `${type} ` : type);
    return type;
  });
  const [type = ''] = types;
  for (const { value } of results) rewrite.smartResults.add(value);
  for (const { call } of callers) rewrite.smartCalls.add(call);
  for (const result of results) if (result.kind !== 'local') writeOwnerValue(rewrite, result, () => type);
  for (const caller of callers) if (caller.kind === 'resets') assignInstead(rewrite, caller.reset, caller.holder);
  const owners = new Map(
    [...locals, ...callers.flatMap((caller) => (caller.kind === 'holds' ? caller.owner : []))].map((owner) => [owner.local, owner]),
  );
  for (const owner of owners.values()) writeLocal(rewrite, owner);
  // An inactive region may hold another `return`.
  if (holdsDirective(site.bound.content.block)) rewrite.edits.refuse();
  return type;
}

export function resultFixes(context: Context, fn: FunctionInfo): Fix[] {
  const { program } = context;
  const declarations = declarationsOf(program, fn);
  const files = filesCalling(program, fn, declarations);
  const factory = files && factoryOf(context, fn, bodiesIn(program, files));
  if (!files || !factory) return [];
  const callees = factory.callers.flatMap(({ call }) => (call.kind === 'call' && 'name' in call.callee ? call.callee.name : []));
  const known = [...declarations.map(({ declaration }) => declaration.name), ...callees];
  const isAllInView = files.every((file) =>
    mentionsOf(fn.name, spanOfFile(file)).every((mention) => known.some((name) => encloses(name, mention))),
  );
  const { pointee } = factory.target;
  const isComplete = (file: ParsedFile): boolean =>
    pointee.kind !== 'class' ||
    program
      .viewOf(file)
      .named(pointee.info.name)
      .some(({ entity }) => entity.kind === 'class' && entity.declaration.definition);
  if (!isAllInView || !factory.callers.every(({ site }) => isComplete(site.bound.fn.scope.file))) return [];
  const rewrite = new Rewrite(program);
  const type = writeFactory(rewrite, factory, declarations);
  const owners = [...factory.locals, ...factory.callers.flatMap((caller) => (caller.kind === 'holds' ? caller.owner : []))];
  const isSafe = isFileLocal(program, fn) && owners.every((owner) => safetyOfLocal(owner) === 'safe');
  return rewrite.finish(() => `Return a ${type} from '${fn.name}'`, isSafe ? 'safe' : 'review');
}
