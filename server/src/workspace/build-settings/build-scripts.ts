/** Finds the standards that the files of Meson, make, Autotools, qmake, Visual Studio, Bazel and PlatformIO ask for. */
import { folderOf, nameOf, resolveFrom } from '../paths';
import type { SettingsFiles } from './settings-files';
import { type BuildStandard, MICROSOFT_DEFAULT, type NamedStandard, standardsInFlags, standardsMatching } from './standards';
import { addValues, type BuildVariables, readingsOf } from './variables';

/** The last of Microsoft's toolsets to lack C++14 was that of Visual Studio 2013. */
const LAST_CPP11_TOOLSET = 120;
const MAKE_REFERENCE = /\$[({](\w+)[)}]/;

interface ScriptKind {
  names: RegExp;
  /** Takes off comments, and joins continued lines. */
  code(text: string): string;
  /** Matches where a script reads another, with the path as its first group. */
  includes?: RegExp;
  /** `scripts` are the code of one file and of all that it includes. */
  standards(code: string, scripts: readonly string[]): BuildStandard[];
  implied?(code: string): BuildStandard | undefined;
}

const hashCommented = (text: string): string => text.replace(/#.*/g, '').replace(/\\[ \t]*\n/g, ' ');

function makeStandards(code: string, scripts: readonly string[]): BuildStandard[] {
  const variables: BuildVariables = new Map();
  const assignments = scripts.flatMap((script) => [...script.matchAll(/^[ \t]*(?:(?:export|override) +)?(\w+)[ \t]*[:?+]*=[ \t]*(.*)/gm)]);
  // Twice, since a value may use a variable that is set after it.
  for (const [, name = '', value = ''] of [...assignments, ...assignments]) {
    if (value.length < 100) addValues(variables, name, readingsOf(value.trim(), variables, MAKE_REFERENCE));
  }
  const isProbe = (line: string): boolean => /^\s*(else\s+)?ifn?eq\b|^\s*(HAS|HAVE)_|^\s*\w*SUPPORT\w*\s*[:?]*=|^\s*@?echo\b/i.test(line);
  return code
    .split('\n')
    .filter((line) => /std|-ansi/.test(line) && !isProbe(line))
    .flatMap((line) => readingsOf(line.replace(/-ansi\b/, /CXX|\+\+/.test(line) ? '-std=c++98' : ''), variables, MAKE_REFERENCE))
    .flatMap(standardsInFlags);
}

function qmakeStandards(code: string): BuildStandard[] {
  const values = (variable: string): string => code.match(new RegExp(`\\b${variable}\\s*[+*]?=.*`, 'g'))?.join('\n') ?? '';
  return [...standardsMatching(/(?<![\w=:])((?:c|gnu)\+\+\w+)/gi, values('CONFIG')), ...standardsInFlags(values('QMAKE_CXXFLAGS\\w*'))];
}

const KINDS: ScriptKind[] = [
  {
    names: /^meson\.build$/,
    code: (text) => text.replace(/('(?:\\.|[^'\\\n])*')|#.*/g, '$1').replace(/\bhas_(multi_)?arguments?\s*\([^)]*\)/g, ''),
    standards: (code) => [
      ...[...code.matchAll(/\bcpp_std\s*(?:=|'\s*:)\s*(\[[^\]]*|'?[^']*)/g)].flatMap(([, list = '']) =>
        standardsMatching(/(\w+\+\+\w+)/g, list),
      ),
      ...standardsInFlags(code),
    ],
  },
  {
    names: /^((GNUm|M|m)akefile|Makefile\.am)$/,
    code: hashCommented,
    includes: /^[ \t]*[-s]?include[ \t]+(\S+)/gm,
    standards: makeStandards,
  },
  {
    names: /^configure\.ac$/,
    code: (text) => hashCommented(text).replace(/\bdnl\b.*/g, ''),
    standards: (code) => standardsMatching(/\bAX_CXX_COMPILE_STDCXX[_([ ]+(\w+)/g, code),
  },
  { names: /\.pro$|^\.qmake\.conf$/, code: hashCommented, includes: /\binclude\s*\(\s*"?([^")]+)/g, standards: qmakeStandards },
  {
    names: /\.(vcxproj|slnx?)$|^Directory\.Build\.props$/,
    code: (text) => text.replace(/<!--[^]*?-->/g, ''),
    includes: /"([^"\n]+\.(?:vcxproj|props))"/g,
    standards: (code) => [...standardsMatching(/<LanguageStandard\b[^>]*>\s*(\w+)/g, code), ...standardsInFlags(code)],
    implied(code) {
      const toolset = /<PlatformToolset\b[^>]*>\s*v(\d+)/.exec(code)?.[1];
      if (!code.includes('<ClCompile')) return undefined;
      return Number(toolset) <= LAST_CPP11_TOOLSET ? 11 : MICROSOFT_DEFAULT;
    },
  },
  { names: /^\.bazelrc$/, code: hashCommented, standards: standardsInFlags },
  { names: /^platformio\.ini$/, code: (text) => text.replace(/[;#].*|^build_unflags.*(\n[ \t]+.*)*/gm, ''), standards: standardsInFlags },
];

export const isBuildScript = (path: string): boolean => KINDS.some(({ names }) => names.test(nameOf(path)));

/** The code of the file and of those that it includes, by path. */
function scriptsFrom(first: string, kind: ScriptKind, files: SettingsFiles): Map<string, string> {
  const scripts = new Map([[first, kind.code(files.text(first))]]);
  for (const [file, code] of scripts) {
    for (const [, written = ''] of kind.includes ? code.matchAll(kind.includes) : []) {
      const name = written.replace(/^(\$\$\{?PWD\}?|\$\((CURDIR|MSBuildThisFileDirectory|ProjectDir)\))/, './');
      const path = resolveFrom(folderOf(file), name);
      if (!name.includes('$') && !scripts.has(path) && files.exists(path)) scripts.set(path, kind.code(files.text(path)));
    }
  }
  return scripts;
}

export function standardsOfScriptsIn(folder: string, files: SettingsFiles): NamedStandard[] {
  return KINDS.flatMap((kind) =>
    files.named(folder, kind.names).flatMap((first) => {
      const scripts = scriptsFrom(first, kind, files);
      return [...scripts].flatMap(([file, code]): NamedStandard[] => {
        const implied = kind.implied?.(code);
        const named = kind.standards(code, [...scripts.values()]).map((standard) => ({ standard, file }));
        return implied ? [...named, { standard: implied, file, isImplied: true }] : named;
      });
    }),
  );
}
