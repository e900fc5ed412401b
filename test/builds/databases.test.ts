// The compilation databases here are written by the real tools.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtProduct } from '../cli/command';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith, LEAK } from '../workspace/fixture';

const { ownlint } = builtProduct();

/** Each source is right only with one of the build's settings: the system path, the forced include, or the standard. */
const SOURCES = {
  'src/named.cpp': '#include <name.h>\nvoid show() {\n  char* text = name();\n  text[0] = 0;\n}\nint main() {}\n',
  'src/mock/name.h': 'inline char* name() { return new char[8]; }\n',
  'sdk/name.h': 'inline char* name() { static char text[8]; return text; }\n',
  'src/counted.cpp': 'int count() {\n  int* p = new int(1);\n#ifndef KEEPS\n  delete p;\n#endif\n  int n = *p;\n  delete p;\n  return n;\n}\n',
  'pch/pch.hpp': '#define KEEPS 1\n',
  'src/leak.cpp': LEAK,
};
// No build file spells the standard, so it can only come from the database.
const CMAKE_LISTS = `cmake_minimum_required(VERSION 3.21)
project(sample CXX)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_executable(sample src/named.cpp src/counted.cpp src/leak.cpp)
target_include_directories(sample SYSTEM PRIVATE sdk)
target_precompile_headers(sample PRIVATE pch/pch.hpp)
`;
const CMAKE = 'cmake -DCMAKE_CXX_STANDARD=11';
const PRESETS = {
  version: 3,
  configurePresets: [{ name: 'base', hidden: true, generator: 'Ninja', binaryDir: '${sourceDir}/.work/${presetName}' }, { name: 'dev', inherits: 'base' }],
};
const MESON_BUILD = `project('sample', 'cpp')
executable('sample', 'src/named.cpp', 'src/counted.cpp', 'src/leak.cpp', cpp_pch: 'pch/pch.hpp',
  include_directories: include_directories('sdk', is_system: true))
`;
const MAKEFILE = 'CPPFLAGS = -isystem sdk -include pch/pch.hpp\nall: src/named.o src/counted.o src/leak.o\n';

const findingsIn = (cwd, ...args) => JSON.parse(ownlint(cwd, ['check', '--format=json', ...args]).stdout).map(({ file, rule }) => `${file} ${rule}`);
const shell = (cwd, script) => execFileSync('bash', ['-c', script], { cwd, stdio: 'pipe' });

describe.runIf(hasTools('the tests with real build tools', 'cmake', 'meson', 'ninja', 'bear', 'make', 'g++'))('with a real build', () => {
  test('the sample needs its settings', () => {
    expect(findingsIn(folderWith(SOURCES))).toEqual(expect.arrayContaining(['src/counted.cpp use-after-free', 'src/named.cpp memory-leak']));
  });

  test.each([
    ['CMake as in CLion', { 'CMakeLists.txt': CMAKE_LISTS }, `${CMAKE} -B cmake-build-debug`, 'cmake-build-debug/', 'cmake --build cmake-build-debug'],
    ['CMake with response files', { 'CMakeLists.txt': CMAKE_LISTS }, `${CMAKE} -B out/build/x64 -DCMAKE_CXX_USE_RESPONSE_FILE_FOR_INCLUDES=ON`, 'out/build/x64/', 'cmake --build out/build/x64'],
    ['a CMake preset', { 'CMakeLists.txt': CMAKE_LISTS, 'CMakePresets.json': PRESETS }, `${CMAKE} --preset dev`, '.work/dev/', 'cmake --build .work/dev'],
    ['Meson', { 'meson.build': MESON_BUILD }, 'meson setup -Dcpp_std=c++11 builddir', 'builddir/', 'ninja -C builddir'],
    ['Bear', { Makefile: MAKEFILE }, 'bear -- make CXXFLAGS=-std=c++11', '', 'make CXXFLAGS=-std=c++11'],
  ])('%s gives the settings, and the fixed project builds', (_, files, configure, folder, build) => {
    const root = folderWith({ ...SOURCES, ...files });
    shell(root, configure);
    expect(findingsIn(root)).toEqual(['src/leak.cpp memory-leak']);
    const { status, stderr } = ownlint(root, ['check', '--fix', '--verbose', 'src']);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`C++11, from ${folder}compile_commands.json`)]);
    expect(readFileSync(`${root}/src/leak.cpp`, 'utf8')).not.toMatch(/make_unique|delete/);
    shell(root, build);
  });

  test('a project that CMake entered through a link is the same project', () => {
    const root = folderWith({ ...SOURCES, 'CMakeLists.txt': CMAKE_LISTS });
    const outside = folderWith({});
    symlinkSync(root, `${outside}/link`);
    shell(outside, `${CMAKE} -S link -B link/build`);
    expect(readFileSync(`${root}/build/compile_commands.json`, 'utf8')).toContain('/link/src/');
    expect([findingsIn(root), findingsIn(outside, 'link')]).toEqual([['src/leak.cpp memory-leak'], ['link/src/leak.cpp memory-leak']]);
  });
});
