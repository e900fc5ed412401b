/** Finds all the code that can name a member or a function, and makes sure that the binder saw every mention. */
import type { Program } from '../../program/program';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { ownableSiteOf } from '../../rules/advice/site';
import { hasAccess, methodBodies } from '../../rules/owners/member-owner';
import { accountsFor, mentionsOf } from '../../rules/owners/mentions';
import type { Context } from '../../rules/rule';
import type { ParsedFile, Span } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { filesReaching, functionsIn } from '../code/references';

export function spanOfFile({ source }: ParsedFile): Span {
  return { file: source, start: 0, end: source.text.length, inMacro: false };
}

export function bodiesIn(program: Program, files: readonly ParsedFile[]): FunctionInfo[] {
  return files.flatMap((file) => program.symbolsOf(file).bodies);
}

/** Whether the binder knows what the mention in this function means. */
function isResolved(context: Context, fn: FunctionInfo, mention: Span): boolean {
  const site = ownableSiteOf(context, fn);
  if (!site) return false;
  const { bound } = site;
  const declared = [...bound.locals.map(({ nameSpan }) => nameSpan), ...[...bound.initialized.keys()].map(({ name }) => name)];
  return (
    declared.some((span) => accountsFor(span, mention)) ||
    [...bound.typed].some(
      ([node, { meaning }]) =>
        (meaning?.kind === 'local' || (meaning?.kind === 'field' && meaning.field !== undefined)) && accountsFor(node, mention),
    )
  );
}

function isAccounted(context: Context, field: FieldInfo, file: ParsedFile, mention: Span): boolean {
  const { program } = context;
  const { owner } = field;
  const { bodies, classes } = program.symbolsOf(file);
  if (file.inactive.some((region) => encloses(region, mention))) return false;
  const fn = bodies.find(({ declaration }) => encloses(declaration, mention));
  if (fn) return !hasAccess(program, fn, field) || isResolved(context, fn, mention);
  const isInOtherClass = !encloses(owner.declaration, mention) && classes.some(({ declaration }) => encloses(declaration, mention));
  if (isInOtherClass && field.access === 'private') return true;
  const names = [
    ...classes.flatMap(({ fields }) => fields.map(({ variable }) => variable)),
    ...functionsIn(context, file).flatMap(({ declaration }) => declaration.parameters),
  ];
  return names.some(({ nameSpan }) => accountsFor(nameSpan, mention));
}

/** Every function that may name the member; nothing when one may be out of view. */
export function functionsReaching(context: Context, field: FieldInfo): FunctionInfo[] | undefined {
  const { program } = context;
  const { owner } = field;
  const methods = methodBodies(program, owner);
  const using = filesReaching(program, field);
  if (!methods || !using) return undefined;
  const files = [...new Set([...using, ...methods.map(({ scope }) => scope.file)])];
  const isComplete = files.every((file) =>
    mentionsOf(field.name, spanOfFile(file)).every((mention) => isAccounted(context, field, file, mention)),
  );
  return isComplete ? bodiesIn(program, files).filter((fn) => hasAccess(program, fn, field)) : undefined;
}
