/** A `unique_ptr` member takes away the class's implicit copies, so nothing may need them, not even a copy that is elided. */
import { allFieldsOf, lineageOf, specialMemberOf } from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import type { ClassInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { mentionsOf } from '../../rules/raw-owner/mentions';
import { initialisedBy, sceneOf, type Scene } from '../../rules/raw-owner/scene';
import type { Context } from '../../rules/rule';
import type { Declaration, Expression, ParsedFile, TypeSyntax } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';

function isWritten(program: Program, info: ClassInfo, member: 'copy-constructor' | 'copy-assignment'): boolean {
  const declared = specialMemberOf(program, info, member);
  return declared !== undefined && program.definitionOf(declared)?.declaration.special !== 'default';
}

/** Whether the compiler may still write a copy that goes member by member. */
function hasImplicitCopy(program: Program, info: ClassInfo): boolean {
  const declares = (part: ClassInfo): boolean =>
    isWritten(program, part, 'copy-constructor') && isWritten(program, part, 'copy-assignment');
  const forbids = (part: ClassInfo): boolean =>
    declares(part) &&
    part.methods.some(
      (method) =>
        method === specialMemberOf(program, part, 'copy-constructor') &&
        (method.access === 'private' || method.declaration.special === 'delete'),
    );
  const isMoveOnly = (type: Type): boolean =>
    (type.kind === 'smart' && type.family === 'unique') || (type.kind === 'class' && forbids(type.info));
  const hasNoCopyBase = program.names
    .basesOf(info)
    .some(({ type }) => type.kind === 'unknown' && /noncopyable$|^QObject$/.test(type.name ?? ''));
  return (
    !declares(info) &&
    !hasNoCopyBase &&
    !lineageOf(program, info).some(forbids) &&
    !info.fields.some((field) => isMoveOnly(program.fieldType(field)))
  );
}

class CopySearch {
  private readonly carriers = new Map<ClassInfo, boolean>();

  constructor(
    private readonly context: Context,
    private readonly info: ClassInfo,
  ) {}

  /** Whether a copy of the type would copy an object of the class. */
  carries(type: Type): boolean {
    const { program } = this.context;
    if (type.kind === 'array') return this.carries(type.of);
    if (type.kind !== 'class') return this.wraps(type);
    if (!this.carriers.has(type.info)) {
      this.carriers.set(type.info, false);
      this.carriers.set(
        type.info,
        program.names.inherits(type.info, this.info) ||
          allFieldsOf(program, type.info).some((field) => this.carries(program.fieldType(field))),
      );
    }
    return this.carriers.get(type.info) === true || this.wraps(type);
  }

  /** Whether it is a template, or points to one, that may copy such objects in code that we do not follow. */
  wraps(type: Type): boolean {
    switch (type.kind) {
      case 'container':
        return this.carries(type.element);
      case 'pair':
        return this.carries(type.first) || this.carries(type.second);
      case 'class':
      case 'unknown':
        return type.args?.some((argument) => this.carries(argument)) ?? false;
      case 'pointer':
      case 'reference':
      case 'smart':
        return this.wraps(type.to);
      case 'array':
        return this.wraps(type.of);
      default:
        return false;
    }
  }

  /** Whether the object is only looked at where it stands. */
  staysInPlace(scene: Scene, node: Expression): boolean {
    const { parents, bound, program } = scene;
    const outer = parents.outermost(node);
    const parent = parents.of(outer);
    const call =
      parent && (parent.kind === 'call' || parent.kind === 'binary' || parent.kind === 'index') ? bound.typed.get(parent)?.call : undefined;
    if (call?.kind === 'function' && call.args.includes(outer)) {
      const parameter = program.signatureOf(call.fn).parameters[call.args.indexOf(outer)];
      return parameter?.kind === 'reference' && parameter.to.kind === 'class' && call.fn.name !== 'operator=';
    }
    switch (parent?.kind) {
      case 'member':
      case 'expression':
      case 'unevaluated':
      case 'unary':
      case 'index':
      case 'range-for':
        return true;
      case 'return':
        return bound.returns.kind === 'reference';
      case 'variables':
        return initialisedBy(scene, outer)?.type.kind === 'reference';
      case 'call':
      case 'binary':
        return call?.kind === 'function' && call.receiver?.object === outer;
      default:
        return false;
    }
  }

  copiesIn(fn: FunctionInfo): boolean {
    const { program } = this.context;
    const scene = sceneOf(this.context, fn);
    if (!scene) return program.bodyOf(fn)?.words().has(this.info.name) ?? false;
    const { bound } = scene;
    const declaresCopy = bound.locals.some(
      ({ type, role, variable }) =>
        this.wraps(type) ||
        (this.carries(type) &&
          ((role !== 'variable' && role !== 'static') ||
            variable?.initializer?.style === 'equals' ||
            !variable ||
            !scene.parents.declarationOf(variable))),
    );
    const capturesCopy = [...bound.lambdas.values()].some(({ captures }) =>
      captures.some(({ local, byReference }) => !byReference && this.carries(local.type.kind === 'reference' ? local.type.to : local.type)),
    );
    return (
      declaresCopy ||
      capturesCopy ||
      this.carries(bound.returns) ||
      [...bound.typed].some(([node, { type }]) => this.wraps(type) || (this.carries(type) && !this.staysInPlace(scene, node)))
    );
  }

  copiesInFile(file: ParsedFile): boolean {
    const { program } = this.context;
    const { classes, bodies } = program.symbolsOf(file);
    return (
      classes.some(({ fields }) => fields.some((field) => this.wraps(program.fieldType(field)))) ||
      this.copiesAmong(file.declarations) ||
      bodies.some((fn) => this.copiesIn(fn))
    );
  }

  /** The initialisers of globals and members are not bound, so their text decides. */
  private copiesAmong(declarations: readonly Declaration[]): boolean {
    return declarations.some((declaration) => {
      if (declaration.kind === 'namespace') return this.copiesAmong(declaration.declarations);
      if (declaration.kind === 'class') return this.copiesAmong(declaration.definition?.members.map((member) => member.declaration) ?? []);
      if (declaration.kind === 'unreadable') return declaration.mentions.includes(this.info.name);
      if (declaration.kind !== 'variables') return false;
      const mentions = mentionsOf(this.info.name, declaration).filter(({ next }) => !/^(\*|&|::)$/.test(next));
      return (
        mentions.some(({ next }) => next === '(' || next === '{') ||
        (mentions.length > 0 &&
          declaration.variables.some(
            ({ type, initializer }) =>
              (initializer?.style === 'equals' && type.kind !== 'pointer') ||
              (!isSmartPointer(type) && mentions.some(({ previous }) => previous === '<' || previous === ',')),
          ))
      );
    });
  }
}

function isSmartPointer(type: TypeSyntax): boolean {
  return /_ptr\s*<[^<]*$/.test(textOf(type));
}

/** `kept` where the class had no implicit copy to lose, `unused` where nothing can need it, `public` where only other projects can. */
export function fateOfCopies(context: Context, info: ClassInfo): 'kept' | 'unused' | 'public' | 'needed' {
  const { program } = context;
  if (!hasImplicitCopy(program, info)) return 'kept';
  const search = new CopySearch(context, info);
  const home = info.scope.file;
  const files = new Set<ParsedFile>();
  const classes = new Map([[info.name, home]]);
  for (const [name, declaredIn] of classes) {
    const using = program.filesUsing(name, declaredIn);
    if (!using) return 'needed';
    for (const file of using) {
      files.add(file);
      for (const other of program.symbolsOf(file).classes) {
        if (search.carries({ kind: 'class', info: other, args: [] })) classes.set(other.name, classes.get(other.name) ?? file);
      }
    }
  }
  const isHidden = [...files].some(({ inactive }) =>
    inactive.some((region) =>
      mentionsOf(info.name, region).some(
        (mention) => !/^(\*|&|::)$/.test(mention.next) && mention.previous !== 'new' && !encloses(info.declaration, mention),
      ),
    ),
  );
  const isCopied = isHidden || [...files].some((file) => search.copiesInFile(file));
  return isCopied ? 'needed' : isHeader(home.source.path) ? 'public' : 'unused';
}
