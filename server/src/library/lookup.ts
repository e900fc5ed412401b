/** Finds rows by qualified name. What a name means where it is written is for `program/` to say. */
import { C_FUNCTIONS } from './calls/c';
import { CPP_FUNCTIONS } from './calls/cpp';
import { SYSTEM_FUNCTIONS } from './calls/systems';
import { TESTING_MACROS } from './calls/testing';
import { FOLLOWED_CLASSES } from './classes/containers';
import { OPAQUE_CLASSES } from './classes/opaque';
import { RAW_ARRAY, RAW_OBJECT } from './resources';
import type { ArgumentUse, ClassRow, FunctionRow, Resource } from './rows';
import { wordSet, wordTable } from './words';

function allocationFunctions(allocates: Resource): [string, FunctionRow][] {
  const { allocator, deallocator } = allocates;
  return [
    [allocator, { takes: ['value'], returns: 'bytes', gives: 'fresh', allocates, content: 'unset' }],
    [deallocator, { takes: ['frees'], rest: 'value', returns: 'void', deallocator }],
  ];
}

const C_TABLE = wordTable(C_FUNCTIONS);

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, FunctionRow> = new Map([
  ...C_TABLE,
  ...wordTable([...SYSTEM_FUNCTIONS, ...CPP_FUNCTIONS, ...TESTING_MACROS]),
  ...[RAW_OBJECT, RAW_ARRAY].flatMap(allocationFunctions),
]);

export const LIBRARY_CLASSES: ReadonlyMap<string, ClassRow> = wordTable([...FOLLOWED_CLASSES, ...OPAQUE_CLASSES]);

/** A library's objects and constants: the class of each, or what it stands for. */
export type ValueRow = { object: string } | 'no-value' | 'no-handle';

const LIBRARY_VALUES = wordTable<ValueRow>([
  [{ object: 'std::ostream' }, 'std::cout std::cerr std::clog std::wcout std::wcerr'],
  [{ object: 'std::istream' }, 'std::cin std::wcin'],
  ['no-value', 'std::nullopt boost::none'],
  ['no-handle', 'INVALID_HANDLE_VALUE INVALID_SOCKET SOCKET_ERROR'],
]);

/** Classes often have methods of these names, so in a class with a base out of view they say nothing. */
const COMMON_WORDS =
  wordSet(`accept access advance begin bind clock close connect copy count data distance empty end equal erase exchange fill find
  format generate get getline invoke link listen log max merge min move next open partition poll prev print println read recv reduce ref remove
  rename replace reverse rewind rotate search send shuffle shutdown size sleep socket sort stat swap system time transform unique unlink write`);

const LIBRARY_NAMESPACE = /^(std|boost|absl|tr1|__gnu_cxx|gsl)(::|$)/;

/** Namespaces that hold the standard's own classes under another name. */
const STANDARD_VARIANT = /^(?:std::)?(?:tr1|pmr|experimental|__1|__cxx11|__gnu_cxx)::/;

const SCALAR = /^((un)?signed|short|long|int|char|bool|float|double|wchar_t|char(8|16|32)_t)( |$)/;
const SCALAR_ALIAS = /^(u?int(_fast|_least)?\d+_t|s?size_t|ptrdiff_t|u?intptr_t|off_t|time_t|byte)$/;

export function isLibraryNamespace(qualifier: string): boolean {
  return LIBRARY_NAMESPACE.test(qualifier);
}

/** A built-in arithmetic type, or one of the C library's names for one. */
export function isScalarName(name: string): boolean {
  return SCALAR.test(name) || SCALAR_ALIAS.test(name);
}

export function isCommonWord(name: string): boolean {
  return COMMON_WORDS.has(name);
}

function canonical(qualified: string): string {
  return qualified.replace(STANDARD_VARIANT, 'std::');
}

export function classRowOf(qualified: string): ClassRow | undefined {
  return LIBRARY_CLASSES.get(canonical(qualified));
}

export function valueRowOf(qualified: string): ValueRow | undefined {
  return LIBRARY_VALUES.get(qualified);
}

export function acceptsCount({ takes = [], rest }: FunctionRow, count: number): boolean {
  return count === takes.length || (count > takes.length && rest !== undefined);
}

/** The function of that name that takes `count` arguments. */
export function functionRowOf(qualified: string, count: number): FunctionRow | undefined {
  const name = canonical(qualified);
  const fromC = name.startsWith('std::') ? C_TABLE.get(name.slice('std::'.length)) : undefined;
  return [LIBRARY_FUNCTIONS.get(name), fromC].find((row) => row && acceptsCount(row, count));
}

/** What a call with `count` arguments does with each. */
export function usesOf({ takes = [], rest = 'keeps' }: FunctionRow, count: number): ArgumentUse[] {
  return Array.from({ length: count }, (_, index) => takes[index] ?? rest);
}
