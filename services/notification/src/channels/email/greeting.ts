import type { Tools } from '../channel';

const DOMAIN_NAME = /^([\w-]+\.)+[a-z][\w-]*$/i;

/** The name for EHLO. Relays refuse a name without a dot, and the loopback address that nodemailer would give for it. */
export function chooseGreeting(
  { smtpName, publicUrl }: Pick<Tools, 'smtpName' | 'publicUrl'>,
  machineName: string,
  from: string,
): string {
  const hosts = [new URL(publicUrl).hostname, machineName];
  return smtpName ?? hosts.find((host) => DOMAIN_NAME.test(host)) ?? from.slice(from.indexOf('@') + 1);
}
