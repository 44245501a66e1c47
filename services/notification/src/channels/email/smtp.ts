import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { isLoopback } from '@tocsin/runtime';
import type { NodemailerError } from 'nodemailer/lib/errors';
import SMTPConnection, { type SMTPConnectionSendInfo } from 'nodemailer/lib/smtp-connection';
import type { Outbound } from '../../outbound/http';
import { bareHost } from '../../outbound/targets';
import type { SendResult } from '../channel';

export interface Mail {
  /** The name that the server is greeted with. */
  greeting: string;
  from: string;
  to: string[];
  bytes: Buffer;
}

export interface Refusal {
  recipient: string;
  code: number;
  /** The server's line, which starts with the code. */
  reply: string;
}

/** With `refusals`, the server has answered for each recipient, and those who are not named have the mail. */
export type Submission = SendResult | { refusals: Refusal[]; answer: string };

interface Server {
  host: string;
  port: number;
  startsWithTls: boolean;
  login: { user: string; pass: string } | undefined;
}

type Done<Value> = (error?: Error | null, value?: Value) => void;

/** The path and the query mean nothing: nodemailer would read options from them. */
export function parseServer(url: URL): Server {
  const { protocol, port, username, password } = url;
  const startsWithTls = protocol === 'smtps:';
  return {
    host: bareHost(url),
    port: Number(port) || (startsWithTls ? 465 : 587),
    startsWithTls,
    login: username || password ? { user: unescape(username), pass: unescape(password) } : undefined,
  };
}

function toSubmission({
  rejectedErrors = [],
  response,
}: Pick<NodemailerError, 'rejectedErrors' | 'response'>): Submission {
  const refusals = rejectedErrors.map(({ recipient = '', responseCode = 0, response: reply = '' }) => ({
    recipient,
    code: responseCode,
    reply,
  }));
  return { refusals, answer: `SMTP ${response}` };
}

async function converse(socket: Socket, server: Server, mail: Mail): Promise<Submission> {
  const { greeting, from, to, bytes } = mail;
  const { host, startsWithTls, login } = server;
  const needsTls = startsWithTls || (login !== undefined && !isLoopback(socket.remoteAddress ?? ''));
  // Where plain text would do, so will any certificate: whoever could forge one could also hide STARTTLS.
  const tls = { rejectUnauthorized: needsTls };
  const smtp = new SMTPConnection({ connection: socket, host, name: greeting, secure: startsWithTls, tls });

  const ended = new Promise<Error>((resolve) => {
    smtp.on('error', resolve).on('end', () => resolve(new Error('the server closed the connection')));
  });
  const step = <Value>(start: (done: Done<Value>) => void): Promise<Value> =>
    new Promise((resolve, reject) => {
      start((error, value) => (error ? reject(error) : resolve(value as Value)));
      void ended.then(reject);
    });

  try {
    await step((done) => smtp.connect(done));
    if (needsTls && !smtp.secure)
      return { outcome: 'final', answer: 'the server offers no STARTTLS, so the password was not sent' };
    if (login && smtp.allowsAuth) await step((done) => smtp.login(login, done));
    const envelope = { from, to, size: bytes.length };
    const receipt = await step<SMTPConnectionSendInfo>((done) => smtp.send(envelope, bytes, done));
    smtp.quit();
    await ended;
    return toSubmission(receipt);
  } finally {
    smtp.close();
  }
}

/** A failure without a reply from the server is the network's, and is thrown on. */
function judgeFailure(error: NodemailerError): Submission {
  if (error.rejectedErrors) return toSubmission(error);
  const { responseCode, response, message, code } = error;
  if (responseCode) return { outcome: responseCode >= 500 ? 'final' : 'retry', answer: `SMTP ${response}` };
  // It is over the server's size limit, or the login lacks a part.
  if (code === 'EMESSAGE' || code === 'EAUTH') return { outcome: 'final', answer: message };
  throw error;
}

/** The socket is ours, so that the guard judges the address connected to and the deadline can close it. */
export async function submit(
  url: URL,
  mail: Mail,
  outbound: Outbound,
  deadline: AbortSignal,
): Promise<Submission> {
  const objection = outbound.findObjection(url);
  if (objection) throw objection;
  const server = parseServer(url);
  const socket = connect({ host: server.host, port: server.port, lookup: outbound.lookup, signal: deadline });
  try {
    await once(socket, 'connect');
    return await converse(socket, server, mail).catch(judgeFailure);
  } catch (error) {
    deadline.throwIfAborted();
    throw error;
  } finally {
    socket.destroy();
  }
}
