import { DEFINE_PATTERN } from '../config/config-schema';
import { resolveFrom } from '../paths';
import { type BuildStandard, standardSpelled } from './standards';

/** What one command says about includes, macros and the language. */
export interface BuildFlags {
  /** For quoted includes only, and before the others. */
  quotePaths: string[];
  /** In the order in which the compiler searches them. */
  includePaths: string[];
  /** As written; `folder` is where the compiler looks first. */
  forcedIncludes: { name: string; folder: string }[];
  defines: Map<string, string>;
  standard?: BuildStandard;
  /** Absent where the file's extension decides. */
  language?: 'c' | 'c++';
  isMicrosoft: boolean;
}

type Option =
  | 'quote'
  | 'include'
  | 'system'
  | 'after'
  | 'prefix'
  | 'prefixed'
  | 'prefixedAfter'
  | 'sysroot'
  | 'forced'
  | 'define'
  | 'undefine'
  | 'standard'
  | 'language'
  | 'other';

/** The options that take a value, of GCC, Clang and nvcc. The `other` ones are here so that their values are not taken for options. */
const GNU_OPTIONS: Record<Option, string> = {
  quote: '-iquote',
  include: '-I --include-directory --include-path',
  system: '-isystem -cxx-isystem --system-include',
  after: '-idirafter -isystem-after --include-directory-after',
  prefix: '-iprefix --include-prefix',
  prefixed: '-iwithprefixbefore --include-with-prefix-before',
  prefixedAfter: '-iwithprefix --include-with-prefix --include-with-prefix-after',
  sysroot: '--sysroot -isysroot',
  forced: '-include --include -imacros --imacros --pre-include',
  define: '-D --define-macro',
  undefine: '-U --undefine-macro',
  standard: '-std --std',
  language: '-x --language',
  other: '-include-pch -MF -MT -MQ -Xlinker',
};
const MICROSOFT_OPTIONS: Partial<Record<Option, string>> = { system: '-external:I -imsvc', forced: '-FI', standard: '-std:' };

/** The longest spelling first, since `-include-pch` also starts with `-include`. */
function spellingsOf(...tables: Partial<Record<Option, string>>[]): { spelling: string; option: string }[] {
  return tables
    .flatMap((table) => Object.entries(table))
    .flatMap(([option, spellings]) => spellings.split(' ').map((spelling) => ({ spelling, option })))
    .sort((a, b) => b.spelling.length - a.spelling.length);
}

const SPELLINGS = { gnu: spellingsOf(GNU_OPTIONS), microsoft: spellingsOf(GNU_OPTIONS, MICROSOFT_OPTIONS) };
const MICROSOFT_DRIVER = /(^|[\\/-])cl(-[\d.]+)?(\.exe)?$/i;
const CPP_DRIVER = /\+\+(-[\w.-]+)?(\.exe)?$/i;
/** Options with no value, spelled here as those that they stand for. */
const SYNONYMS: Record<string, string> = { '-ansi': '-std=c++98', '--ansi': '-std=c++98', '-TC': '-xc', '-TP': '-xc++' };

/** `NAME` alone is 1, as for a compiler. */
export function parseDefine(define: string): [string, string] {
  const equals = define.indexOf('=');
  return equals < 0 ? [define, '1'] : [define.slice(0, equals), define.slice(equals + 1)];
}

/** Takes off what only hands an option on to a later stage. */
function unwrapped(word: string): string[] {
  if (word === '-Xclang' || word === '-Xpreprocessor' || word === '-Xcompiler') return [];
  return word.startsWith('-Wp,') ? word.split(',').slice(1) : [word.replace(/^[-/]clang:/, '')];
}

/** Each option with its value, in the order of the command. */
function optionsIn(words: readonly string[], isMicrosoft: boolean): { option: string; value: string }[] {
  const options = [];
  for (let index = 0; index < words.length && words[index] !== '--'; index++) {
    // For other compilers `/Data/a.cpp` is a path.
    const written =
      (isMicrosoft
        ? words[index]?.replace(/^\//, '-').replace(/^-T([cp]).*/, (_, kind: string) => `-T${kind.toUpperCase()}`)
        : words[index]) ?? '';
    const word = written.startsWith('-') ? (SYNONYMS[written] ?? written) : '';
    const known = SPELLINGS[isMicrosoft ? 'microsoft' : 'gnu'].find(({ spelling }) => word.startsWith(spelling));
    if (!known) continue;
    const joined = word.slice(known.spelling.length).trimStart();
    // After `-I`, an equals sign stands for the sysroot.
    const value = joined === '' ? (words[++index] ?? '') : known.spelling === '-I' ? joined : joined.replace(/^=/, '');
    options.push({ option: known.option, value });
  }
  return options;
}

/** `words` may start with a compiler, and with launchers such as ccache before it. */
export function parseFlags(words: readonly string[], folder: string): BuildFlags {
  const firstOption = words.findIndex((word) => word.startsWith('-'));
  const programs = words.slice(0, firstOption < 0 ? undefined : firstOption);
  const isMicrosoft = words.includes('--driver-mode=cl') || programs.some((word) => MICROSOFT_DRIVER.test(word));
  const options = optionsIn(words.flatMap(unwrapped), isMicrosoft);
  const valuesOf = (wanted: Option): string[] => options.filter(({ option }) => option === wanted).map(({ value }) => value);
  const [sysroot = '', prefix = ''] = [valuesOf('sysroot').at(-1), valuesOf('prefix').at(-1)];
  const foldersOf = (...wanted: Option[]): string[] =>
    wanted.flatMap((option) =>
      valuesOf(option).map((value) =>
        resolveFrom(folder, option.startsWith('prefixed') ? prefix + value : value.replace(/^(=|\$SYSROOT)/, () => sysroot)),
      ),
    );
  const defines = new Map<string, string>();
  for (const { option, value } of options) {
    const define = isMicrosoft ? value.replace(/^(\w+)#/, '$1=') : value;
    if (option === 'define' && DEFINE_PATTERN.test(define)) defines.set(...parseDefine(define));
    if (option === 'undefine') defines.delete(value);
  }
  const standard = valuesOf('standard').findLast((value) => value.includes('++'));
  const language = valuesOf('language').find((value) => value !== 'none') ?? (programs.some((word) => CPP_DRIVER.test(word)) ? 'c++' : '');
  return {
    quotePaths: foldersOf('quote'),
    includePaths: foldersOf('include', 'prefixed', 'system', 'after', 'prefixedAfter'),
    forcedIncludes: valuesOf('forced').map((name) => ({ name, folder })),
    defines,
    standard: standard === undefined ? undefined : standardSpelled(standard),
    language: /^(objective-)?c(-header)?$/.test(language) ? 'c' : /\+\+|^cu/.test(language) ? 'c++' : undefined,
    isMicrosoft,
  };
}
