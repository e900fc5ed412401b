import type { Configuration } from '../config/configuration';
import { isC, isSource, nameOf } from '../paths';
import type { Project } from '../project/project';
import { remember } from '../remember';
import { CView } from './c-view';

const MAY_BE_C_HEADER = /\.(h|inl|inc|def)$/i;

export interface CSurroundings {
  configuration: Configuration;
  read(path: string): string | undefined;
  projectOf(path: string): Project | undefined;
  resolveInclude(from: string, target: string, angled: boolean): string | undefined;
}

/** Why a C compiler reads a file, to follow "it is read as C: ". */
export interface ReadAsC {
  reason: string;
  view: CView;
}

/** All of a file that bears on which others are read as C. */
interface Outline {
  expectsC: boolean;
  includes: CView['includes'];
}

const outlineOf = ({ expectsC, includes }: CView): Outline => ({ expectsC, includes });

/** Tells which files are C, or are read as C as well as C++. */
export class CFiles {
  private readonly outlines = new Map<string, Outline>();
  /** For each header that C code leads to, the file where that starts. */
  private includers = new WeakMap<readonly string[], Map<string, string>>();
  private readonly answers = new Map<string, { text: string; answer: ReadAsC | undefined }>();

  constructor(private readonly world: CSurroundings) {}

  readAsC(path: string): ReadAsC | undefined {
    const isCompiledAsC = this.isCompiledAsC(path);
    if (!isCompiledAsC && !MAY_BE_C_HEADER.test(path)) return undefined;
    const text = this.world.read(path) ?? '';
    const known = this.answers.get(path);
    if (known?.text === text) return known.answer;
    const view = new CView(text);
    const reason = isCompiledAsC ? 'it is compiled as C' : this.whyHeaderIsC(path, view);
    const answer = reason === undefined ? undefined : { reason, view };
    // One fix or one check asks about few files, and keeping more would keep their texts.
    if (this.answers.size > 16) this.answers.clear();
    this.answers.set(path, { text, answer });
    return answer;
  }

  /** Takes in a file's new text, and tells whether answers about other files may have changed with it. */
  textChanged(path: string, text = ''): boolean {
    const before = this.outlines.get(path);
    if (!before) return false;
    const after = outlineOf(new CView(text));
    if (JSON.stringify(before) === JSON.stringify(after)) return false;
    this.outlines.set(path, after);
    this.includers = new WeakMap();
    this.answers.clear();
    return true;
  }

  private isCompiledAsC(path: string): boolean {
    const { languages } = this.world.configuration.buildOf(path);
    return languages.length === 0 ? isC(path) : languages.some((language) => language === 'c' || (language === undefined && isC(path)));
  }

  private whyHeaderIsC(path: string, view: CView): string | undefined {
    if (view.isSurelyCpp) return undefined;
    if (view.expectsC) return 'it is written for both C and C++';
    const scope = this.world.projectOf(path)?.scopeAround(path);
    if (!scope) return undefined;
    const includer = remember(this.includers, scope.files, () => this.reachedFromC([...scope.cSources, ...scope.files])).get(path);
    if (includer !== undefined) return `${nameOf(includer)} includes it`;
    return scope.cSources.length > 0 && !scope.files.some(isSource) && !view.hasAnyCpp ? 'its project has only C sources' : undefined;
  }

  private reachedFromC(files: readonly string[]): Map<string, string> {
    const starts = files.filter((file) => (MAY_BE_C_HEADER.test(file) ? this.outline(file).expectsC : this.isCompiledAsC(file)));
    const reached = new Map(starts.map((start) => [start, start]));
    for (const [file, start] of reached) {
      for (const { target, angled } of this.outline(file).includes) {
        const header = this.world.resolveInclude(file, target, angled);
        if (header !== undefined && !reached.has(header)) reached.set(header, start);
      }
    }
    return reached;
  }

  private outline(path: string): Outline {
    return remember(this.outlines, path, () => outlineOf(new CView(this.world.read(path) ?? '')));
  }
}
