import {
  type CancellationToken,
  ErrorCodes,
  type Hover,
  type HoverParams,
  type InlayHint,
  type InlayHintParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  WorkDoneProgress,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { rulePage } from '../rules/catalogue';
import { type Finding, RULE_IDS } from '../rules/finding';
import { cancelled } from './checker';
import { APPLY_EDIT, codeActions, fixFile } from './code-actions';
import { touches } from './diagnostics';
import { renderHover } from './markup';
import { placeFilm, placeLifetime } from './pictures';
import type { Requests } from './protocol';
import type { Session } from './session';
import { pathOf } from './uris';

type Answer<Result> = Result | Promise<Result>;

interface Target {
  path: string;
  document: TextDocument;
  /** Call after any wait: the request's positions mean nothing in a newer text. */
  assertUnchanged(): void;
}

export function answerRequests(session: Session): void {
  const { context, checker, workspaceCheck } = session;
  const { connection, client, workspace, documents, settings, disk } = context;

  function on<Method extends keyof Requests>(
    method: Method,
    answer: (params: Requests[Method]['params'], token: CancellationToken) => Answer<Requests[Method]['result']>,
  ): void {
    connection.onRequest<unknown, void>(method, answer);
  }

  /** Null for a document that is not open, or in which ownlint is turned off. */
  function aboutDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (target: Target, params: Params, token: CancellationToken) => Answer<Result | null>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      const path = pathOf(params.textDocument.uri);
      const document = documents.open.get(path);
      if (!document) return null;
      const { version } = document;
      const assertUnchanged = (): void => {
        if (documents.open.get(path)?.version !== version)
          throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      };
      await session.configured;
      if (token.isCancellationRequested) throw cancelled();
      assertUnchanged();
      return settings.for(path).enable ? answer({ path, document, assertUnchanged }, params, token) : null;
    };
  }

  connection.onHover(
    aboutDocument(({ path, document }, { position }: HoverParams): Hover | null => {
      const findings = checker.shown(path).filter(({ range }) => touches(range, { start: position, end: position }));
      const hover = workspace.hover(path, document.offsetAt(position));
      const range = hover ? documents.rangeOf(hover.span) : findings[0]?.range;
      return range
        ? { range, contents: { kind: client.hoverFormat, value: renderHover({ path, findings, hover }, documents, client) } }
        : null;
    }),
  );

  connection.languages.inlayHint.on(
    aboutDocument(({ path, document }, { range }: InlayHintParams): InlayHint[] => {
      if (!settings.for(path).inlayHints) return [];
      return workspace
        .inlayHints(path, document.offsetAt(range.start), document.offsetAt(range.end))
        .map(({ offset, label, side }) => ({
          position: document.positionAt(offset),
          label,
          paddingLeft: side === 'after',
          paddingRight: side === 'before',
        }));
    }),
  );

  connection.onCodeAction(
    aboutDocument(({ path, assertUnchanged }, params, token) => {
      // An edit of a closed file carries no version, so it must be made from what the disk holds now.
      disk.flush();
      return checker.withReport(path, token, ({ findings }) => {
        assertUnchanged();
        return codeActions(context, checker, path, findings, params);
      });
    }),
  );

  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `Expected ${APPLY_EDIT} with an edit.`);
    if (client.appliesEdits) return connection.workspace.applyEdit(edit).then(() => null);
    const message = 'ownlint: this editor does not let a server edit files. `ownlint check --fix` applies the safe fixes.';
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return edit;
  });

  on(
    'ownlint/graph',
    aboutDocument(({ path, document }, { position }) => {
      const graph = workspace.graph(path, document.offsetAt(position));
      return graph
        ? { ...graph, nodes: graph.nodes.map(({ span, ...node }) => ({ ...node, location: documents.locationOf(span) })) }
        : null;
    }),
  );

  on(
    'ownlint/film',
    aboutDocument(({ path, document, assertUnchanged }, { position, rule }, token) => {
      const offset = document.offsetAt(position);
      const filmFor = (finding?: Finding): Requests['ownlint/film']['result'] => {
        const film = workspace.film(path, offset, finding);
        return film ? placeFilm(film, documents) : null;
      };
      if (rule === undefined) return filmFor();
      return checker.withReport(path, token, ({ findings }) => {
        assertUnchanged();
        return filmFor(findings.find((finding) => finding.rule === rule && finding.span.start === offset));
      });
    }),
  );

  on(
    'ownlint/lifetime',
    aboutDocument(({ path, document }, { position }) => {
      const lifetime = workspace.lifetime(path, document.offsetAt(position));
      return lifetime ? placeLifetime(lifetime, documents) : null;
    }),
  );

  on(
    'ownlint/moderniseFile',
    aboutDocument(({ path }) => {
      disk.flush();
      return fixFile(context, checker, path, true);
    }),
  );

  on('ownlint/status', ({ textDocument }, token) => {
    const path = pathOf(textDocument.uri);
    return checker.withReport(path, token, ({ bodies, skipped, missingIncludes }) => ({
      state: !settings.for(path).enable ? 'disabled' : workspace.isExcluded(path) ? 'excluded' : 'checked',
      functions: bodies,
      settings: workspace.settingsInUse(path),
      skipped: skipped.map(({ name, reason, span }) => ({ name, reason, range: documents.rangeOf(span) })),
      missingIncludes: missingIncludes.map((include) => ({ name: include.target, range: documents.rangeOf(include) })),
    }));
  });

  on('ownlint/rulePage', ({ rule }) => {
    const id = RULE_IDS.find((known) => known === rule);
    return id ? rulePage(id) : null;
  });

  on('ownlint/checkWorkspace', async (params, token) => {
    await session.configured;
    const progressToken = params?.workDoneToken;
    return workspaceCheck.run(token, (step) => {
      if (progressToken !== undefined) void connection.sendProgress(WorkDoneProgress.type, progressToken, step);
    });
  });
}
