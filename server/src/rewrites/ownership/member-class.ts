/** What a class must be like for a member of it to hold `unique_ptr`s, and what becomes of its destructor. */
import { allFieldsOf, constructorsOf, destructorOf, roleOf } from '../../program/classes';
import { isLibraryNamespace } from '../../program/known-types';
import type { Program } from '../../program/program';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { holdsNode, type Scene } from '../../rules/raw-owner/scene';
import type { Source, Target } from '../../rules/raw-owner/sources';
import type { Use } from '../../rules/raw-owner/uses';
import type { Context } from '../../rules/rule';
import { commentsIn } from '../../syntax/tokens-in';
import type { ParsedFile, Span, Statement, Variables } from '../../syntax/tree';
import type { Fix } from '../fix';
import { rangeIn } from '../text/edits';
import { holdsDirective } from '../text/layout';
import { fateOfCopies } from './copies';
import type { Draft } from './draft';
import { continuationOf, holdsQuietObjects, isLastThingDone, isQuiet } from './moment';

const RAW_MEMORY = ['memset', 'memcpy', 'memmove', 'bzero', 'ZeroMemory', 'fread', 'fwrite', 'realloc', 'offsetof'];

export interface MemberChange {
  field: FieldInfo;
  target: Target;
  sources: readonly Source[];
  uses: readonly Use[];
  functions: readonly FunctionInfo[];
}

export function declarationOf({ owner, variable }: FieldInfo): Variables | undefined {
  return owner.declaration.definition?.members
    .map(({ declaration }) => declaration)
    .filter((declaration) => declaration.kind === 'variables')
    .find(({ variables }) => variables.includes(variable));
}

function isCompleteIn(
  program: Program,
  { target: { pointee }, field, sources, uses }: MemberChange,
  file: ParsedFile,
  place: Span,
): boolean {
  if (pointee.kind === 'unknown') {
    const witnesses = [...sources.filter(({ kind }) => kind === 'new'), ...uses.filter(({ kind }) => kind === 'delete')];
    return (
      pointee.isParameter === true ||
      isLibraryNamespace(pointee.name ?? '') ||
      witnesses.some(({ scene }) => scene.bound.fn.scope.file === file)
    );
  }
  if (pointee.kind !== 'class') return true;
  const definition = program
    .viewOf(file)
    .named(pointee.info.name)
    .map(({ entity }) => entity)
    .filter((entity) => entity.kind === 'class')
    .find(({ scope, declaration }) => scope.path === pointee.info.scope.path && declaration.definition)?.declaration;
  const end = place.file === field.variable.file ? Math.max(place.end, field.owner.declaration.end) : place.end;
  return definition !== undefined && (definition.file !== place.file || definition.end <= end);
}

/** A `unique_ptr` needs the whole type in every constructor, in the destructor, and wherever it frees or indexes. */
function isCompleteWhereNeeded(program: Program, change: MemberChange): boolean {
  const { field, uses, target } = change;
  const { owner } = field;
  if (isCompleteIn(program, change, owner.scope.file, owner.declaration)) return true;
  const destructor = destructorOf(owner);
  const constructors = constructorsOf(owner).filter(({ declaration }) => declaration.special !== 'delete');
  const movers = owner.methods.filter(({ name, declaration }) => name === 'operator=' && declaration.special === 'default');
  const definitions = [...constructors, ...movers, ...(destructor ? [destructor] : [])].flatMap((fn) => program.definitionOf(fn) ?? []);
  const changers = uses
    .filter(({ kind }) => kind === 'delete' || kind === 'assign' || (kind === 'access' && target.isArray))
    .map(({ scene }) => scene.bound.fn);
  const inherits = owner.declaration.definition?.members.some(({ declaration }) => declaration.kind === 'using');
  return (
    destructor !== undefined &&
    constructors.length > 0 &&
    !inherits &&
    program.fieldType(field).kind === 'pointer' &&
    [...definitions, ...changers].every((fn) => !fn.scope.owner && isCompleteIn(program, change, fn.scope.file, fn.declaration))
  );
}

/** A `unique_ptr` may be null while its object's destructor runs, which that could see through a pointer back to the owner. */
function mayLookBack({ sources, uses }: MemberChange): boolean {
  const statements = [
    ...sources.map(({ value }) => value),
    ...uses.flatMap(({ kind, scene, node }) => (kind === 'access' ? (scene.parents.statementOf(node) ?? []) : [])),
  ];
  return statements
    .filter(({ kind }) => !/^(if|for|while|do|switch|range-for)$/.test(kind))
    .some((statement) =>
      holdsNode(
        statement,
        (node) =>
          node.kind === 'lambda' ||
          ((node.kind === 'call' || node.kind === 'new' || node.kind === 'assign') &&
            (node.kind === 'assign' ? [node.value] : (node.args?.items ?? [])).some(
              (argument) => argument.kind === 'this' || (argument.kind === 'unary' && argument.operand.kind === 'this'),
            )),
      ),
    );
}

function isTreatedAsBytes(program: Program, { functions }: MemberChange): boolean {
  return functions.some((fn) => {
    const body = program.bodyOf(fn);
    return (
      body !== undefined &&
      RAW_MEMORY.some(
        (name) =>
          body.words().has(name) && new RegExp(`\\b${name}\\s*\\([^;]*\\bthis\\s*[,)]`).test(body.file.text.slice(body.start, body.end)),
      )
    );
  });
}

/** How safe the change is for the class as a whole; nothing when it would not compile, or could break it. */
export function safetyForClass(context: Context, change: MemberChange): Fix['safety'] | undefined {
  const { program } = context;
  if (!isCompleteWhereNeeded(program, change) || isTreatedAsBytes(program, change)) return undefined;
  if (!holdsQuietObjects(program, change.target, change.sources) && mayLookBack(change)) return undefined;
  const copies = fateOfCopies(context, change.field.owner);
  return copies === 'needed' ? undefined : copies === 'public' ? 'review' : 'safe';
}

export function isDestructorOf({ program, bound }: Scene, { owner }: FieldInfo): boolean {
  return roleOf(program, bound.fn) === 'destructor' && bound.owner === owner;
}

/** Whether its destruction leaves it as it is, so that a later destructor can still read it. */
function isPlainData(program: Program, type: Type): boolean {
  if (type.kind === 'array') return isPlainData(program, type.of);
  if (type.kind !== 'class') return type.kind === 'scalar' || type.kind === 'pointer' || type.kind === 'reference';
  return isQuiet(program, type) && allFieldsOf(program, type.info).every((field) => isPlainData(program, program.fieldType(field)));
}

/** Whether the destructor can leave to the member's own destruction what it does in the statements that end with `last`. */
export function canLeaveToMember(scene: Scene, field: FieldInfo, last: Statement, holdsQuiet: boolean): boolean {
  if (!isDestructorOf(scene, field)) return false;
  const { block } = scene.bound.content;
  if (holdsQuiet) {
    const looksAgain = (next: Statement): boolean =>
      holdsNode(
        next,
        (node) =>
          node.kind === 'this' ||
          (node.kind === 'call' && scene.bound.typed.get(node)?.call?.kind === 'function') ||
          (node.kind === 'name' && node.file.text.slice(node.start, node.end) === field.name),
      );
    return continuationOf(scene, last, block)?.some(looksAgain) === false;
  }
  const { fields } = field.owner;
  return (
    isLastThingDone(scene, last, block, block.start) &&
    fields.slice(fields.indexOf(field) + 1).every((later) => isPlainData(scene.program, scene.program.fieldType(later)))
  );
}

/** An emptied destructor becomes `= default`. It stays declared: that decides where it is compiled and how the class moves. */
export function defaultIfEmptied(draft: Draft, scene: Scene): void {
  const { block } = scene.bound.content;
  const { file } = block;
  const isEmptied = block.statements.length > 0 && block.statements.every((statement) => draft.isRemoved(scene, statement));
  if (
    !isEmptied ||
    block.inMacro ||
    holdsDirective(block) ||
    commentsIn(file.text, scene.bound.fn.declaration.name.end, block.end).length > 0
  )
    return;
  const end = block.end + (file.text[block.end] === ';' ? 1 : 0);
  draft.replace(rangeIn(file, file.text.slice(0, block.start).trimEnd().length, end), ' = default;');
}
