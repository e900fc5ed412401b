import type { SyntaxStore } from '../syntax/store';
import type { Body, ParsedFile } from '../syntax/tree';
import { lastPart } from '../syntax/walk';
import { bindFunction } from './bind/binder';
import type { BoundFunction } from './bound';
import type { Failure } from './failure';
import { includerOf } from './fragments';
import type { ProgramHost, Vocabulary } from './host';
import { cached, isSameList, type Dependencies, type Input } from './memo';
import { Names } from './names';
import { tableOf } from './symbol-tables';
import { joinPath, type ClassInfo, type FieldInfo, type FunctionInfo, type Scope, type SymbolTable } from './symbols';
import { decayed, describeType, VOID, type Type } from './types';
import { View } from './view';

/** More candidate files than this for one name means that the name is too common to follow. */
const MAX_CANDIDATE_FILES = 24;

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|cuh|inl|ipp|tpp|tcc|inc)$/i;

export function isHeader(path: string): boolean {
  return HEADER.test(path);
}

/** Only the test itself can meet the classes that it defines. */
export function isTestSource(path: string): boolean {
  return /(_(unit)?|[a-z](?=T))[tT]ests?\.\w+$|\/test_[^/]*$/.test(path) && !isHeader(path);
}

export interface Signature {
  parameters: Type[];
  returns: Type;
}

/** A base class, since the fields of `Program` need these before its own constructor has run. */
class Sources {
  constructor(
    readonly host: ProgramHost,
    readonly store: SyntaxStore,
    readonly dependencies: Dependencies,
  ) {}
}

/** What names mean across the workspace. It stands until an included file is replaced whole; other edits go through `dependencies`. */
export class Program extends Sources {
  readonly names: Names = new Names(this);
  /** Every file that some result has looked at or for. */
  readonly filesRead = new Set<string>();
  /** The files that some other file includes. */
  readonly included = new Set<string>();

  private readonly parsedFiles = this.dependencies.perName({ input: 'structure', compute: (path) => this.store.parsed(path) });
  private readonly inclusions = this.input<boolean>('structure');
  private readonly searches = this.input<readonly string[]>('structure', isSameList);
  private readonly mentions = this.input<readonly string[] | undefined>('text', isSameList);

  readonly symbolsOf: (file: ParsedFile) => SymbolTable = this.dependencies.memoize(
    (file) => tableOf(file).current,
    Object.is,
    'structure',
  );

  readonly bind: (fn: FunctionInfo) => BoundFunction | { failure: Failure } = this.dependencies.memoize((fn) => bindFunction(this, fn));

  readonly viewOf: (file: ParsedFile) => View = cached((file) => {
    const files = [file];
    const includer = includerOf(this.host, this.store, file.source.path);
    for (const path of new Set([...this.store.closure(file.source.path), ...(includer ? this.store.closure(includer) : [])])) {
      const included = path === file.source.path ? undefined : this.parsed(path);
      if (path !== file.source.path) this.included.add(path);
      if (included) files.push(included);
    }
    return new View(files, this.dependencies);
  });

  readonly vocabularyOf: (file: ParsedFile) => Vocabulary = cached((file) => this.host.vocabularyFor(file.source.path));

  /** The source files that go with a header. */
  readonly implementationsOf: (header: ParsedFile) => ParsedFile[] = this.dependencies.memoize(
    (header) => (isHeader(header.source.path) ? this.includers(this.host.implementationsOf(header.source.path), header) : []),
    isSameList<ParsedFile>,
  );

  /** The class of a method, wherever the method is written. */
  readonly ownerOf: (fn: FunctionInfo) => ClassInfo | undefined = this.dependencies.memoize((fn) => {
    const { name, isFriend } = fn.declaration;
    if (isFriend) return undefined;
    if (fn.scope.owner || name.parts.length === 1) return fn.scope.owner;
    const qualifier = { global: name.global, parts: name.parts.slice(0, -1) };
    const found = this.names.resolve(qualifier, fn.scope);
    const type = this.names.asType(found, { text: '' }, fn.scope);
    return type?.kind === 'class' && type.info.declaration.definition ? type.info : undefined;
  });

  /** The scope of a function's parameters and body. */
  readonly scopeOf: (fn: FunctionInfo) => Scope = this.dependencies.memoize((fn) => {
    const { file } = fn.scope;
    const owner = fn.scope.owner ? undefined : this.ownerOf(fn);
    const reopen = (scope: Scope): Scope => ({ ...scope, file, parent: scope.parent && reopen(scope.parent) });
    const parent = owner ? reopen(owner.scope) : fn.scope;
    const path = owner
      ? parent.path
      : fn.declaration.name.parts.slice(0, -1).reduce((outer, part) => joinPath(outer, part.text), parent.path);
    return { file, path, parent, templateParameters: fn.declaration.templateParameters };
  });

  readonly signatureOf: (fn: FunctionInfo) => Signature = this.dependencies.memoize((fn) => {
    const scope = this.scopeOf(fn);
    const { parameters, returns } = fn.declaration;
    return {
      parameters: parameters.map(({ type }) => decayed(this.names.typeOf(type, scope))).filter((type) => type.kind !== 'void'),
      returns: returns ? this.names.typeOf(returns, scope) : VOID,
    };
  });

  /** For a method defined outside its class, the declaration inside; otherwise the function itself. */
  readonly declarationOf: (fn: FunctionInfo) => FunctionInfo = this.dependencies.memoize((fn) => {
    const owner = fn.scope.owner ? undefined : this.ownerOf(fn);
    return (
      (owner &&
        this.sameSignature(
          fn,
          owner.methods.filter((method) => method.name === fn.name),
          true,
        )) ??
      fn
    );
  });

  private readonly distantDefinition: (fn: FunctionInfo) => FunctionInfo | undefined = this.dependencies.memoize((fn) => {
    const { file } = fn.scope;
    const near = this.definitionIn(fn, [...this.viewOf(file).files, ...this.implementationsOf(file)]);
    if (near || !isHeader(file.source.path)) return near;
    const found = this.includers(this.search('filesDefining', fn.name.replace(/^~/, ''), file), file).flatMap(
      (other) => this.definitionIn(fn, [other]) ?? [],
    );
    // Several definitions are alternatives for different platforms or programs.
    return found.length === 1 ? found[0] : undefined;
  });

  private readonly specialisedMethods = this.dependencies.memoize(
    (file: ParsedFile) =>
      this.symbolsOf(file)
        .bodies.filter(({ declaration }) => declaration.templateParameters?.length === 0)
        .map(({ declaration }) =>
          declaration.name.parts
            .slice(-2)
            .map(({ text }) => text)
            .join('::'),
        ),
    isSameList<string>,
  );

  private readonly definitions = cached((file: ParsedFile) =>
    this.dependencies.memoize((fn: FunctionInfo) => this.definitionIn(fn, [file])),
  );

  /** The classes in the workspace that derive directly from this one; `undefined` when there are too many to read. */
  readonly subclassesOf = this.dependencies.memoize((info: ClassInfo) => this.findSubclasses(info, () => true), isSameList);

  readonly subclassesOutsideTests = this.dependencies.memoize(
    (info: ClassInfo) => this.findSubclasses(info, (path) => !isTestSource(path)),
    isSameList,
  );

  parsed(path: string): ParsedFile | undefined {
    this.filesRead.add(path);
    return this.parsedFiles(path);
  }

  subclassesIn(file: ParsedFile, base: ClassInfo): ClassInfo[] {
    return this.symbolsOf(file).classes.filter(
      (other) =>
        other.declaration.bases.length > 0 &&
        this.names.basesOf(other).some(({ type }) => type.kind === 'class' && type.info.scope.path === base.scope.path),
    );
  }

  /** The only way to a body: it records that the result being computed rests on it. */
  readonly bodyOf: (fn: FunctionInfo) => Body | undefined = this.dependencies.perObject({
    compute: (fn) => fn.declaration.body,
    input: 'text',
    functionName: (fn) => fn.name,
  });

  /** The declaration that has the function's body, or says `= default`. */
  definitionOf(fn: FunctionInfo, from: ParsedFile = fn.scope.file): FunctionInfo | undefined {
    if (fn.declaration.body || fn.declaration.special === 'default') return fn;
    return fn.declaration.special ? undefined : (this.definitions(from)(fn) ?? this.distantDefinition(fn));
  }

  /** Whether some instances of a class template have another body for this method, where `from` or its home says so. */
  isSpecialisedApart({ name, scope }: FunctionInfo, from: ParsedFile): boolean {
    const { owner } = scope;
    if (!owner?.declaration.templateParameters) return false;
    return [scope.file, from].some((file) => this.specialisedMethods(file).includes(`${owner.name}::${name}`));
  }

  qualifiedName(fn: FunctionInfo): string {
    return joinPath(this.scopeOf(fn).path, fn.name);
  }

  fieldType(field: FieldInfo): Type {
    return this.names.typeOf(field.variable.type, field.owner.scope);
  }

  /** The files that can name something declared in `home` and mention this identifier; `undefined` when that cannot be told. */
  filesUsing(identifier: string, home: ParsedFile): ParsedFile[] | undefined {
    if (!isHeader(home.source.path)) return [home];
    const paths = this.mentions(`${identifier} ${home.source.path}`, () => this.host.filesMentioning(identifier, home.source.path))?.filter(
      (path) => this.includes(path, home),
    );
    return paths && paths.length <= MAX_CANDIDATE_FILES
      ? [...new Set([home, ...this.implementationsOf(home), ...this.includers(paths, home)])]
      : undefined;
  }

  /** Among same-named functions, the one with these parameters. `loosely` accepts the only one of that arity. */
  sameSignature(fn: FunctionInfo, candidates: readonly FunctionInfo[], loosely: boolean): FunctionInfo | undefined {
    const spelled = (other: FunctionInfo): string[] => this.signatureOf(other).parameters.map(describeType);
    const wanted = spelled(fn);
    const similar = candidates.filter(
      (other) => other.declaration.isConst === fn.declaration.isConst && spelled(other).length === wanted.length,
    );
    return similar.find((other) => spelled(other).join() === wanted.join()) ?? (loosely && similar.length === 1 ? similar[0] : undefined);
  }

  /** An input that is asked for by a string, and for which `read` is the same question each time. */
  private input<Result>(input: Input, isSame?: (a: Result, b: Result) => boolean): (key: string, read: () => Result) => Result {
    const readers = new Map<string, () => Result>();
    const answer = this.dependencies.memoize((read: () => Result) => read(), isSame, input);
    return (key, read) => {
      if (!readers.has(key)) readers.set(key, read);
      return answer(readers.get(key) ?? read);
    };
  }

  private findSubclasses(info: ClassInfo, counts: (path: string) => boolean): ClassInfo[] | undefined {
    const { file } = info.scope;
    const paths = isHeader(file.source.path) ? this.search('filesDerivingFrom', info.name, file).filter(counts) : [];
    if (paths.length > MAX_CANDIDATE_FILES) return undefined;
    return [...new Set([file, ...this.includers(paths, file)])].flatMap((other) => this.subclassesIn(other, info));
  }

  private includes(path: string, header: ParsedFile): boolean {
    this.filesRead.add(path);
    const included = header.source.path;
    return this.inclusions(`${path}\n${included}`, () => this.store.closure(path).has(included));
  }

  private search(question: 'filesDefining' | 'filesDerivingFrom', name: string, near: ParsedFile): readonly string[] {
    const { path } = near.source;
    return this.searches(`${question} ${name} ${path}`, () => this.host[question](name, path));
  }

  private includers(paths: readonly string[], header: ParsedFile): ParsedFile[] {
    if (paths.length > MAX_CANDIDATE_FILES) return [];
    return paths.flatMap((path) => (this.includes(path, header) ? (this.parsed(path) ?? []) : []));
  }

  private definitionIn(fn: FunctionInfo, files: readonly ParsedFile[]): FunctionInfo | undefined {
    const owner = fn.scope.owner;
    const candidates = files.flatMap((file) => this.symbolsOf(file).definitions.get(fn.name) ?? []);
    if (!owner)
      return this.sameSignature(
        fn,
        candidates.filter((other) => this.qualifiedName(other) === this.qualifiedName(fn)),
        false,
      );
    return candidates.find((other) => {
      const { parts } = other.declaration.name;
      const isSpecialisation = other.declaration.templateParameters?.length === 0 || lastPart(other.declaration.name).args;
      return (
        parts.length > 1 &&
        !isSpecialisation &&
        this.ownerOf(other)?.scope.path === owner.scope.path &&
        this.sameSignature(
          other,
          owner.methods.filter((method) => method.name === fn.name),
          true,
        ) === fn
      );
    });
  }
}
