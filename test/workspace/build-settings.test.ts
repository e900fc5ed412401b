import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { splitCommand } from '../../server/src/workspace/build-settings/command-words';
import { parseFlags } from '../../server/src/workspace/build-settings/flags';
import { hostWith, writeFiles } from './fixture';
import { opened } from './opened';

const flagsOf = (command) => parseFlags(splitCommand(command, 'posix'), '/p');
const entry = (file, command, directory = '.') => ({ directory, file, command });

describe('a command', () => {
  test.each([
    ['posix', `g++ -I"../my inc" -DS=\\"a\\" -DH=$HOME -DC=#fff '-DQ="x y"' -DL=a;b`, ['g++', '-I../my inc', '-DS="a"', '-DH=$HOME', '-DC=#fff', '-DQ="x y"', '-DL=a;b']],
    ['windows', `cl /IC:\\O'Neil\\inc /DS=\\"a\\" "/IC:\\my inc\\\\" C:\\O'Neil\\a.cpp`, ['cl', "/IC:\\O'Neil\\inc", '/DS="a"', '/IC:\\my inc\\', "C:\\O'Neil\\a.cpp"]],
  ])('is split as on %s', (quoting, command, words) => expect(splitCommand(command, quoting)).toEqual(words));

  test.each([
    ['g++ -idirafter d -isystem s -iquote q -I i --include-directory=j', { quotePaths: ['/p/q'], includePaths: ['/p/i', '/p/j', '/p/s', '/p/d'] }],
    ['g++ --sysroot /sdk -I=/inc -iprefix /x/ -iwithprefixbefore y', { includePaths: ['/sdk/inc', '/x/y'] }],
    ['nvcc -isystem=s -x cu --std c++14', { includePaths: ['/p/s'], standard: 14, language: 'c++' }],
    ['cl.exe /external:I e /external:W0 /Ii -imsvc m', { includePaths: ['/p/i', '/p/e', '/p/m'] }],
    ['ccache /usr/bin/clang-cl-17 /I i /std:c++latest', { includePaths: ['/p/i'], standard: 23 }],
    ['clang --driver-mode=cl /Ii /clang:-std=c++11 /TC', { includePaths: ['/p/i'], standard: 11, language: 'c' }],
    ['g++ /Include/a.cpp', { includePaths: [] }],
    ['g++ -DG -UG -Wp,-DA=2,-DB -D C --define-macro=D', { defines: new Map([['A', '2'], ['B', '1'], ['C', '1'], ['D', '1']]) }],
    ['cl /DA#2 -- /Data/a.cpp', { defines: new Map([['A', '2']]) }],
    ['g++ -std=c++20 --std c++11', { standard: 11 }],
    ['g++ -ansi', { standard: 98 }],
    ['g++ -DC=#fff -std=gnu++1y', { standard: 14 }],
    ['gcc -std=c11', { standard: undefined, language: undefined }],
  ])('%s', (command, expected) => expect(flagsOf(command)).toMatchObject(expected));

  test.each([
    ['g++ -include a.h -imacros b.h --include=c.h', ['a.h', 'b.h', 'c.h']],
    ['clang++ -Xclang -include-pch -Xclang a.pch -Xclang -include -Xclang a.h', ['a.h']],
    ['cl /Yua.h /Fpa.pch /FIa.h /FI b.h', ['a.h', 'b.h']],
  ])('%s forces %j', (command, names) => expect(flagsOf(command).forcedIncludes.map(({ name }) => name)).toEqual(names));
});

/** "11 CMakeLists.txt": the standard of src/a.cpp, and the file that it is from. */
function standardWith(files, name = 'src/a.cpp') {
  const { host, at, short } = hostWith({ 'src/a.cpp': '', ...files });
  const { standard, standardFrom } = host.configuration.buildOf(at(name));
  return `${standard} ${short(standardFrom.file) ?? standardFrom.kind}`;
}

describe('a database', () => {
  test.each(['build', 'builddir', '_build', 'cmake-build-debug', 'build/release', 'build/Desktop/Debug', 'out/build/x64-Debug'])('is found in %s', (folder) => {
    const source = `${'../'.repeat(folder.split('/').length)}src/a.cpp`;
    expect(standardWith({ [`${folder}/compile_commands.json`]: [entry(source, 'c++ -std=c++11')] })).toBe(`11 ${folder}/compile_commands.json`);
  });

  test('in a folder of any name counts only if it builds this project', () => {
    const at = (source) => standardWith({ 'meson.build': '', 'x/compile_commands.json': [entry(source, 'c++ -std=c++11')] });
    expect([at('../src/a.cpp'), at('own.cpp')]).toEqual(['11 x/compile_commands.json', '17 default']);
  });

  test('beside the project counts only if it builds this project', () => {
    const beside = (source) => {
      const files = { 'app/app.pro': '', 'build-app-Debug/compile_commands.json': [entry(source, 'c++ -std=c++11')] };
      const { host, at } = hostWith(files, () => ({ roots: [] }));
      return host.standardFor(at('app/a.cpp'));
    };
    expect([beside('../app/a.cpp'), beside('../other/a.cpp')]).toEqual([11, 17]);
  });

  test('gives the oldest standard of all the entries for a file, in all the builds', () => {
    const entries = (...years) => years.map((year) => entry('../src/a.cpp', `c++ -std=c++${year}`));
    expect(standardWith({ 'build/compile_commands.json': entries(20, 11, 14) })).toMatch(/^11 /);
    expect(standardWith({ 'build-a/compile_commands.json': entries(20), 'build-b/compile_commands.json': entries(14) })).toBe('14 build-b/compile_commands.json');
  });

  test('gives a header the flags of its namesake, or of a neighbour', () => {
    const files = { 'compile_commands.json': [entry('app/main.cpp', 'c++ -std=c++20'), entry('lib/pool.cpp', 'c++ -std=c++11')] };
    expect(['include/pool.h', 'lib/x.h', 'app/x.h'].map((name) => parseInt(standardWith(files, name)))).toEqual([11, 11, 20]);
  });

  test('from Windows keeps its standard past two apostrophes, and otherwise implies C++14', () => {
    const withFlag = (flag) => standardWith({ 'compile_commands.json': [entry('a.cpp', `cl.exe /IC:\\O'Neil ${flag} C:\\O'Neil\\a.cpp`, "C:\\O'Neil")] });
    expect([withFlag('/std:c++20'), withFlag('')].map((found) => parseInt(found))).toEqual([20, 14]);
  });

  test('has its response files read, even if they name each other', () => {
    const files = { 'compile_commands.json': [entry('src/a.cpp', 'c++ @one.rsp @gone.rsp')], 'one.rsp': '@two.rsp', 'two.rsp': '\ufeff-std=c++11\r\n@one.rsp' };
    expect(standardWith(files)).toBe('11 compile_commands.json');
  });

  test.each(['', '[{ "directory": "', '[]'])('that holds %j gives way to the next source', (text) => {
    expect(standardWith({ 'build/compile_commands.json': text, 'compile_flags.txt': '-std=c++11' })).toBe('11 compile_flags.txt');
  });
});

const project = (body) => `<Project><ItemGroup><ClCompile Include="a.cpp"/></ItemGroup>${body}</Project>`;

test.each([
  [{ 'CMakeLists.txt': 'set(CMAKE_CXX_STANDARD 14)\nset(CMAKE_CXX_STANDARD_REQUIRED ON)' }, '14 CMakeLists.txt'],
  [{ 'CMakeLists.txt': '# set(CMAKE_CXX_STANDARD 11)\nset_target_properties(a PROPERTIES CXX_STANDARD "20")' }, '20 CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'target_compile_features(a PUBLIC cxx_std_17)\nADD_COMPILE_OPTIONS(-std=c++11)' }, '11 CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'set(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS} -DC=#f -std=gnu++0x")' }, '11 CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'set(CMAKE_CXX_STANDARD ${UNKNOWN})' }, '17 default'],
  [{ 'CMakeLists.txt': 'set(WANTED 11 CACHE STRING "or -std=c++98")\nset(CMAKE_CXX_STANDARD ${WANTED})' }, '11 CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'set(V 14)', 'src/CMakeLists.txt': 'target_compile_features(a PUBLIC cxx_std_${V})' }, '14 src/CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'set(CMAKE_CXX_STANDARD 11)', 'src/CMakeLists.txt': 'add_library(a a.cpp)' }, '11 CMakeLists.txt'],
  [{ 'CMakeLists.txt': 'list(APPEND CMAKE_MODULE_PATH "${CMAKE_SOURCE_DIR}/cmake")\ninclude(Flags)', 'cmake/Flags.cmake': 'include(Flags)\nset(CMAKE_CXX_STANDARD 11)' }, '11 cmake/Flags.cmake'],
  [{ 'CMakeLists.txt': 'check_cxx_compiler_flag(-std=c++98 HAS_98)\nmessage("not -std=c++98")' }, '17 default'],
  [{ 'CMakeLists.txt': 'foreach(f -std=c++98)\ncheck_cxx_compiler_flag(${f} HAS)\nendforeach()\nset(CMAKE_REQUIRED_FLAGS -std=c++03)' }, '17 default'],
  [{ 'CMakePresets.json': { configurePresets: [{ name: 'a', cacheVariables: { CMAKE_CXX_STANDARD: { value: '11' } } }] } }, '11 CMakePresets.json'],
  [{ 'meson.build': "project('a', 'cpp', # cpp_std=c++98\n default_options: ['cpp_std=gnu++14,c++11'])" }, '11 meson.build'],
  [{ 'meson.build': "project('a', default_options: {'cpp_std': 'c++14'})\ncc.has_argument('-std=c++98')" }, '14 meson.build'],
  [{ Makefile: '# -std=c++98\r\nCXXFLAGS = -Wall \\\r\n  -std=c++11\r\nCFLAGS = -ansi\r\n' }, '11 Makefile'],
  [{ Makefile: 'include config.mk\nCXXFLAGS += -std=$(CXXSTD)\nifeq ($(X),-std=c++98)\nendif', 'config.mk': 'CXXSTD ?= c++$(YEAR)\nYEAR = 14' }, '14 Makefile'],
  [{ makefile: 'a: a.cpp\n\tg++ -ansi a.cpp' }, '98 makefile'],
  [{ 'configure.ac': 'AX_CXX_COMPILE_STDCXX([11], [noext])' }, '11 configure.ac'],
  [{ 'app.pro': 'CONFIG += console c++11\nCONFIG -= c++98' }, '11 app.pro'],
  [{ 'app.pro': 'include($$PWD/common.pri)', 'common.pri': 'unix: QMAKE_CXXFLAGS += -std=c++1y' }, '14 common.pri'],
  [{ 'a.vcxproj': project('<LanguageStandard>stdcpp20</LanguageStandard><!-- <LanguageStandard>stdcpp14 -->') }, '20 a.vcxproj'],
  [{ 'a.sln': 'Project("{8}") = "a", "msvc\\a.vcxproj", "{1}"', 'msvc/a.vcxproj': project('') }, '14 msvc/a.vcxproj'],
  [{ 'a.vcxproj': project('<PlatformToolset>v120</PlatformToolset>') }, '11 a.vcxproj'],
  [{ 'src/a.vcxproj': project(''), 'Directory.Build.props': '<LanguageStandard>stdcpp20</LanguageStandard>' }, '20 Directory.Build.props'],
  [{ '.bazelrc': "build --cxxopt='-std=c++14'" }, '14 .bazelrc'],
  [{ 'platformio.ini': 'build_unflags = -std=gnu++11\nbuild_flags = -std=gnu++20' }, '20 platformio.ini'],
  [{ '.vscode/c_cpp_properties.json': '// mine\n{ "configurations": [{ "cppStandard": "gnu++11" }] }' }, '11 .vscode/c_cpp_properties.json'],
  [{ '.vscode/c_cpp_properties.json': { configurations: [{ cppStandard: 'c++98' }] }, Makefile: 'CXXFLAGS = -std=c++20' }, '20 Makefile'],
  [{ '.ownlint.json': { standard: 'c++20' }, 'meson.build': "project('a', default_options: 'cpp_std=c++11')" }, '20 .ownlint.json'],
])('%j gives %s', (files, expected) => expect(standardWith(files)).toBe(expected));

const ALLOCATES = 'inline char* name() { return new char[8]; }\n';
const STATIC = 'inline char* name() { static char text[8]; return text; }\n';
const user = (include) => `#include ${include}\nvoid f() { char* p = name(); p[0] = 0; }\n`;

describe('headers', () => {
  test.each([
    ['c++ -isystem sdk', []], ['clang-cl-17 /external:I sdk', []], ['c++ @flags.rsp', []], ['c++ -isystem sdk -Isrc/mock', ['2 memory-leak']], ['c++', ['2 memory-leak']],
  ])('with %s', (command, findings) => {
    const files = { 'src/a.cpp': user('"name.h"'), 'src/mock/name.h': ALLOCATES, 'sdk/name.h': STATIC, 'flags.rsp': '-Isdk' };
    expect(opened({ ...files, 'compile_commands.json': [entry('src/a.cpp', command)] }).found('src/a.cpp')).toEqual(findings);
  });

  test("an angled include that the file's own command does not find is the system's", () => {
    const files = { 'a.cpp': user('<name.h>'), 'mock/name.h': ALLOCATES, 'compile_commands.json': [entry('a.cpp', 'c++ -isystem /usr/include/name')] };
    expect(opened(files).found('a.cpp')).toEqual([]);
  });

  test("come from the editor's configuration, with its variables and its database", () => {
    const withConfiguration = (configuration) => opened({
      'src/a.cpp': user('"name.h"'), 'src/mock/name.h': ALLOCATES, 'sdk/name.h': STATIC, 'odd/db.json': [entry('../src/a.cpp', 'c++ -I../sdk')],
      '.vscode/c_cpp_properties.json': { env: { mine: ['${workspaceFolder}/sdk/**'] }, configurations: [configuration] },
    }).found('src/a.cpp');
    expect([{ includePath: ['${default}', '${mine}'] }, { compileCommands: '${workspaceFolder}/odd/db.json' }, {}].map(withConfiguration)).toEqual([[], [], ['2 memory-leak']]);
  });

  test.each(['real', 'link'])('are one file in a project entered through a link, when the database says %s', (spelling) => {
    const deleter = '#include "base.h"\nstruct Derived : Base {};\nvoid f() { Base* p = new Derived; delete p; }\n';
    const files = { 'real/src/a.cpp': deleter, 'real/one/base.h': 'struct Base {\n  virtual void f();\n};\n', 'real/two/base.h': '' };
    const { root, at, workspace, findingsIn } = opened(files, (folder) => ({ roots: [{ path: `${folder}/link` }] }));
    symlinkSync(at('real'), at('link'));
    const commands = [['a', 'one'], ['0', 'two']].map(([name, folder]) => entry(`src/${name}.cpp`, `c++ -I"${at(spelling)}/${folder}"`, at(spelling)));
    writeFiles(root, { 'real/build/compile_commands.json': commands });
    const { fixes, refusals } = workspace.offerFor(findingsIn('link/src/a.cpp')[0]);
    expect([refusals, fixes[0].edits[0].file.path]).toEqual([[], at('link/one/base.h')]);
  });
});

describe('a forced include', () => {
  const files = {
    'pch.h': '#include "util.h"\n',
    'util.h': '#define DROP(p) (delete p)\ninline char* name() { return new char; }\n',
    'a.cpp': 'void f() {\n  char* p = name();\n  DROP(p);\n  *p = 0;\n}\n',
  };

  test.each(['-include\npch.h', '--driver-mode=cl\n/FIpch.h'])('%j brings names and macros', (flags) => {
    expect(opened({ ...files, 'compile_flags.txt': flags }).found('a.cpp')).toEqual(['4 use-after-free']);
  });

  test('is followed as it is edited', () => {
    const { at, workspace, found } = opened({ ...files, 'compile_flags.txt': '-include\npch.h' });
    workspace.setBuffer(at('a.cpp'), files['a.cpp']);
    expect([found('util.h'), found('pch.h'), found('a.cpp')]).toEqual([[], [], ['4 use-after-free']]);
    expect(workspace.setBuffer(at('util.h'), files['util.h'].replace('delete p', 'void()'))).toContain(at('a.cpp'));
    expect(found('a.cpp')).toEqual(['2 memory-leak']);
    workspace.setBuffer(at('pch.h'), '');
    expect(found('a.cpp')).toEqual([]);
  });
});

test('a change to any file that settings came from is followed', () => {
  const { root, at, workspace } = opened({ Makefile: 'include flags.cfg', 'flags.cfg': 'CXXFLAGS = -std=c++11' });
  expect(workspace.settingsInUse(at('a.cpp')).standard).toBe('C++11');
  writeFiles(root, { 'flags.cfg': 'CXXFLAGS = -std=c++20' });
  workspace.diskChanged([{ path: at('flags.cfg'), kind: 'changed' }]);
  expect(workspace.settingsInUse(at('a.cpp')).standard).toBe('C++20');
});
