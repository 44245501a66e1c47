import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { ParsedMail } from 'mailparser';
import type { SMTPServerOptions } from 'smtp-server';

export type Mail = ParsedMail & { recipients: string[]; greeting: string; isEncrypted: boolean };

type Stage = 'greeting' | 'sender' | 'recipient' | 'message';

export interface MailServer {
  /** What `POST /channels` needs, besides a name. */
  config: { type: 'email'; url: string; from: string; to: string[] };
  mails: Mail[];
  /** The subject and the text of each accepted mail. */
  texts: string[];
  /** Every password that it was shown, right or wrong. */
  passwords: string[];
  /** While set, and unless it returns nothing, this gives the reply code that a stage is refused with. */
  refuse?: (stage: Stage, address?: string) => number | 'hang' | undefined;
  openConnections(): number;
  close(): Promise<void>;
}

const refusal = (responseCode: number, text: string): Error =>
  Object.assign(new Error(text), { responseCode });

/**
 * An SMTP server on loopback that wants a login, takes mails of up to 1 MB, and offers STARTTLS with a
 * certificate that nobody trusts. `options` override that.
 */
export async function startMailServer(options: SMTPServerOptions = {}): Promise<MailServer> {
  // Loaded here, since every test file imports the testkit and few of them get mail.
  const [{ SMTPServer }, { simpleParser }] = await Promise.all([import('smtp-server'), import('mailparser')]);
  // Both need percent-encoding in a URL.
  const [username, password] = ['alerts@example.com', `p@ss/${randomUUID()}`];

  function judge(done: (error?: Error) => void, stage: Stage, address?: string): void {
    const code = mailServer.refuse?.(stage, address);
    if (code !== 'hang') done(code ? refusal(code, `${stage} refused`) : undefined);
  }

  const server = new SMTPServer({
    logger: false,
    size: 1_000_000,
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect: (_session, done) => judge(done, 'greeting'),
    onAuth(login, _session, done) {
      mailServer.passwords.push(login.password ?? '');
      if (login.username === username && login.password === password) done(null, { user: username });
      else done(refusal(535, 'wrong login'));
    },
    onMailFrom: ({ address }, _session, done) => judge(done, 'sender', address),
    onRcptTo: ({ address }, _session, done) => judge(done, 'recipient', address),
    onData(stream, { envelope, secure, hostNameAppearsAs }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream).then((mail) => {
        if (stream.sizeExceeded) return done(refusal(552, 'too large'));
        judge((error) => {
          if (error) return done(error);
          mailServer.mails.push({ ...mail, recipients, greeting: hostNameAppearsAs, isEncrypted: secure });
          mailServer.texts.push(`${mail.subject}\n${mail.text}`);
          done();
        }, 'message');
      }, done);
    },
    ...options,
  });
  // A client that hangs up or rejects the certificate is no fault of the server.
  server.on('error', () => {});
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');

  const login = [username, password].map(encodeURIComponent).join(':');
  const { port } = listener.address() as AddressInfo;
  const url = `${options.secure ? 'smtps' : 'smtp'}://${login}@127.0.0.1:${port}`;
  const mailServer: MailServer = {
    config: { type: 'email', url, from: 'tocsin@example.com', to: ['on-call@example.com'] },
    mails: [],
    texts: [],
    passwords: [],
    openConnections: () => server.connections.size,
    close: () => new Promise((resolve) => server.close(resolve)),
  };
  return mailServer;
}
