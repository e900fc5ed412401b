import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  LogMessageNotification,
  Message,
  MessageType,
  type NotificationMessage,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
  ShutdownRequest,
} from 'vscode-languageserver/node';
import { faultInParameters } from './parameters';

/** Holds what the library does not: nothing before `initialize`, only `exit` after `shutdown`, and no handler sees bad parameters. */
export class Lifecycle implements MessageStrategy {
  private phase: 'new' | 'running' | 'shut down' = 'new';
  private initializing: Promise<void> | undefined;

  constructor(private readonly writer: MessageWriter) {}

  get exitCode(): number {
    return this.phase === 'shut down' ? 0 : 1;
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    // A client that does not wait for the answer to `initialize` loses nothing.
    if (this.initializing) return this.initializing.then(() => this.handleMessage(message, next));
    if (Message.isNotification(message)) {
      if (this.phase !== 'running' && message.method !== ExitNotification.method) return;
      const fault = faultInParameters(message.method, message.params);
      return fault === undefined ? next(message) : this.log(fault);
    }
    if (!Message.isRequest(message)) return next(message);

    const refuse = (code: number, why: string): Promise<void> => {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: { code, message: why } };
      return this.writer.write(response);
    };
    if (this.phase === 'shut down') return refuse(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    const isInitialize = message.method === InitializeRequest.method;
    if (this.phase === 'new' && !isInitialize) return refuse(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');
    const fault = faultInParameters(message.method, message.params);
    if (fault !== undefined) return refuse(ErrorCodes.InvalidParams, fault);
    if (isInitialize) {
      if (this.phase === 'running') return refuse(ErrorCodes.InvalidRequest, 'The server is already initialized.');
      this.initializing = Promise.resolve(next(message)).finally(() => (this.initializing = undefined));
      return this.initializing;
    }
    if (message.method === ShutdownRequest.method) this.phase = 'shut down';
    return next(message);
  }

  initialized(): void {
    this.phase = 'running';
  }

  private log(message: string): Promise<void> {
    const notification: NotificationMessage = {
      jsonrpc: '2.0',
      method: LogMessageNotification.method,
      params: { type: MessageType.Error, message },
    };
    return this.writer.write(notification);
  }
}
