import type { Location, Range, TextEdit as ProtocolEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceFile, Span } from '../syntax/tree';
import type { TextEdit } from '../workspace/types';
import { fileUri } from './uris';

export interface FileEdits {
  file: SourceFile;
  edits: readonly TextEdit[];
}

/** The open documents by path, and the way from the workspace's offsets to the protocol's positions. */
export class Documents {
  readonly open = new Map<string, TextDocument>();
  /** Line tables of files that are not open, kept for as long as the analysis keeps the file. */
  private readonly closed = new WeakMap<SourceFile, TextDocument>();

  /** An open file keeps the client's own spelling. */
  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? fileUri(path);
  }

  rangeOf({ file, start, end }: Pick<Span, 'file' | 'start' | 'end'>): Range {
    const lines = this.linesOf(file);
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.path), range: this.rangeOf(span) };
  }

  workspaceEdit(files: readonly FileEdits[], versioned: boolean): WorkspaceEdit {
    const changes = files.map(({ file, edits }) => ({
      textDocument: { uri: this.uriOf(file.path), version: this.open.get(file.path)?.version ?? null },
      edits: edits.map(({ start, end, newText }): ProtocolEdit => ({ range: this.rangeOf({ file, start, end }), newText })),
    }));
    if (versioned) return { documentChanges: changes };
    return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }

  private linesOf(file: SourceFile): TextDocument {
    const known = this.open.get(file.path) ?? this.closed.get(file);
    if (known?.getText() === file.text) return known;
    const lines = TextDocument.create('', 'cpp', 0, file.text);
    this.closed.set(file, lines);
    return lines;
  }
}
