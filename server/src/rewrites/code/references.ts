/** Finds every use of a member, a function or a variable, or says that it cannot. */
import type { Local } from '../../program/bound';
import { isHeader, type Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { allOf, callOf, expressionsIn, siteOf, useOf, type Site } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, MemberInitializer, ParsedFile, Span } from '../../syntax/tree';
import { lastPart } from '../../syntax/walk';
import { hidesUseOf } from './site';

export interface Reference {
  site: Site;
  expression: Expression;
}

export interface References {
  uses: Reference[];
  initializers: { site: Site; initializer: MemberInitializer }[];
}

/** The bodies in these files that pass the test; nothing when one of them cannot be read. */
export function sitesIn(
  context: Context,
  files: readonly ParsedFile[],
  wanted: (fn: FunctionInfo) => boolean = () => true,
): Site[] | undefined {
  const sites = files.flatMap((file) => context.program.symbolsOf(file).bodies.filter(wanted)).map((fn) => siteOf(context, fn));
  return files.every(({ failure }) => !failure) && sites.every((site) => site !== undefined) ? sites : undefined;
}

export function functionsIn(context: Context, file: ParsedFile): FunctionInfo[] {
  const { classes, entries, bodies } = context.program.symbolsOf(file);
  const declared = [...entries.values()]
    .flat()
    .map(({ entity }) => entity)
    .filter((entity) => entity.kind === 'function');
  return [...new Set([...bodies, ...declared, ...classes.flatMap(({ methods }) => methods)])];
}

/** Every expression that spells the name. Nothing when it also stands where no node accounts for it: in a macro, in inactive text, in a default value. */
function spellingsOf(
  context: Context,
  name: string,
  files: readonly ParsedFile[] | undefined,
): (References & { sites: Site[] }) | undefined {
  const sites = files && sitesIn(context, files, (fn) => context.program.bodyOf(fn)?.words().has(name) === true);
  if (!files || !sites) return undefined;
  const uses = sites.flatMap((site) =>
    expressionsIn(site)
      .filter((node) => (node.kind === 'name' || node.kind === 'member') && lastPart(node.name).text === name)
      .map((expression) => ({ site, expression })),
  );
  const initializers = sites.flatMap((site) =>
    site.bound.content.initializers
      .filter((initializer) => lastPart(initializer.name).text === name)
      .map((initializer) => ({ site, initializer })),
  );
  const accounted: Span[] = [
    ...uses.flatMap(({ expression }) => ('name' in expression ? [expression.name] : [])),
    ...initializers.map(({ initializer }) => initializer.name),
    ...sites.flatMap(({ bound }) => [
      ...bound.locals.map(({ nameSpan }) => nameSpan),
      ...[...bound.lambdas.keys()].flatMap(({ captures }) => captures.filter(({ value }) => !value)),
    ]),
    ...files.flatMap((file) => [
      ...functionsIn(context, file).flatMap(({ declaration }) => [
        declaration.name,
        ...declaration.parameters.map(({ nameSpan }) => nameSpan),
      ]),
      ...context.program.symbolsOf(file).classes.flatMap(({ fields }) => fields.map(({ variable }) => variable.nameSpan)),
      ...file.includes,
    ]),
  ];
  const isComplete =
    !sites.some((site) => hidesUseOf(site, name)) &&
    files.every(({ source }) =>
      identifiersIn(source, 0, source.text.length).every(
        ({ text, start, end }) => text !== name || accounted.some((span) => span.file === source && span.start <= start && end <= span.end),
      ),
    );
  return isComplete ? { uses, initializers, sites } : undefined;
}

/** The classes and functions that may name the class's private members: itself, those inside it, and its friends. */
function namesWithAccess({ name, declaration }: ClassInfo): string[] {
  const others = (declaration.definition?.members ?? []).flatMap(({ declaration: member }) => {
    if (member.kind === 'friend-class') return member.name;
    const name = member.kind === 'class' || (member.kind === 'function' && member.isFriend) ? member.name : undefined;
    return name ? lastPart(name).text.replace(/^operator.*/, 'operator') : [];
  });
  return [name, ...others];
}

/** The files that can name the member. A private one's are those that define a function with access, however common its own name is. */
export function filesReaching(program: Program, { name, access, owner }: FieldInfo): ParsedFile[] | undefined {
  const home = owner.scope.file;
  const { path } = home.source;
  const using = program.filesUsing(name, home);
  if (using || access !== 'private') return using;
  const entitled = namesWithAccess(owner);
  const [naming, ...mentioning] = allOf([name, ...entitled].map((word) => program.host.filesMentioning(word, path))) ?? [];
  const paths = naming?.filter((each) => mentioning.some((some) => some.includes(each)) && program.store.closure(each).has(path));
  const isEntitled = ({ scope, declaration }: FunctionInfo): boolean =>
    [...scope.path.split('::'), ...declaration.name.parts.map(({ text }) => text.replace(/^operator.*/, 'operator'))].some((part) =>
      entitled.includes(part),
    );
  const files = paths?.flatMap((each) => program.parsed(each) ?? []).filter((file) => program.symbolsOf(file).bodies.some(isEntitled));
  return files && [...new Set([home, ...files])];
}

export function referencesToField(context: Context, field: FieldInfo): References | undefined {
  const found = spellingsOf(context, field.name, filesReaching(context.program, field));
  if (!found) return undefined;
  const uses: Reference[] = [];
  for (const reference of found.uses) {
    const meaning = reference.site.bound.typed.get(reference.expression)?.meaning;
    const isCalled = useOf(reference.site, reference.expression).kind === 'called';
    if (meaning?.kind === 'field' && meaning.field?.variable === field.variable) uses.push(reference);
    else if (meaning ? meaning.kind === 'unresolved' || (meaning.kind === 'field' && !meaning.field) : !isCalled) {
      return undefined;
    }
  }
  return { uses, initializers: found.initializers.filter(({ site }) => site.bound.owner?.declaration === field.owner.declaration) };
}

export function referencesToLocal(site: Site, local: Local): References | undefined {
  return hidesUseOf(site, local.name) ? undefined : { uses: local.uses.map((expression) => ({ site, expression })), initializers: [] };
}

export interface Callers {
  /** The definition and every declaration. */
  declarations: FunctionInfo[];
  calls: { site: Site; call: Expression & { kind: 'call' } }[];
}

/** For a function with a body that has no overloads and is only ever called. */
export function callSitesOf(context: Context, fn: FunctionInfo): Callers | undefined {
  const { program } = context;
  const { file } = fn.scope;
  const isSame = (other: FunctionInfo): boolean => other.name === fn.name && program.qualifiedName(other) === program.qualifiedName(fn);
  const homes = [file, ...program.viewOf(file).files.filter((other) => other !== file && functionsIn(context, other).some(isSame))];
  const using = homes.map((home) => program.filesUsing(fn.name, home));
  if (!using.every((some) => some !== undefined)) return undefined;
  const files = [...new Set(using.flat())];
  if (!program.ownerOf(fn) && !fn.declaration.isStatic && !isHeader(file.source.path)) {
    // Another source file may declare it by hand.
    const others = program.host
      .filesMentioning(fn.name, file.source.path)
      ?.flatMap((path) => program.parsed(path) ?? [])
      .filter((other) => !files.includes(other));
    const declaresIt = (other: ParsedFile): boolean =>
      functionsIn(context, other).some((twin) => isSame(twin) && !twin.declaration.body && program.sameSignature(fn, [twin], false));
    if (!others || others.some(declaresIt)) return undefined;
  }
  const declarations = files.flatMap((other) => functionsIn(context, other).filter(isSame));
  const found = spellingsOf(context, fn.name, files);
  if (!found || declarations.some((other) => !program.sameSignature(fn, [other], false) || (other !== fn && other.declaration.body))) {
    return undefined;
  }
  const calls: Callers['calls'] = [];
  for (const { site, expression } of found.uses) {
    const meaning = site.bound.typed.get(expression)?.meaning;
    if (meaning?.kind === 'local' || (meaning?.kind === 'field' && meaning.field)) continue;
    const use = useOf(site, expression);
    const node = use.kind === 'called' ? use.by : undefined;
    const call = callOf(site, node);
    if (node?.kind !== 'call' || !call || call.kind === 'external') return undefined;
    if (call.kind === 'function' && isSame(call.fn)) calls.push({ site, call: node });
  }
  return { declarations, calls };
}
