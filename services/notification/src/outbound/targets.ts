import { type HostSettings, isLoopback, publicUrlOf } from '@tocsin/runtime';
import ipaddr, { type IPv4, type IPv6 } from 'ipaddr.js';
import { z } from 'zod';

export type Range = [IPv4 | IPv6, number];

/** Whose key gave a channel its address. */
export type Addresser = 'operator' | 'tenant';

const LOOPBACK = ['127.0.0.0/8', '::1/128'].map((range) => ipaddr.parseCIDR(range));
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

function toRange(text: string): Range {
  if (text.includes('/')) return ipaddr.parseCIDR(text);
  const address = ipaddr.parse(text);
  return [address, address.kind() === 'ipv4' ? 32 : 128];
}

export const rangesSetting = z
  .string()
  .transform((list) => list.split(/[\s,]+/).filter((entry) => entry && entry !== 'none'))
  .refine(
    (entries) => entries.every((entry) => ipaddr.isValidCIDR(entry) || ipaddr.isValid(entry)),
    'must be "none" or ranges such as 10.0.0.0/8,fd00::/8',
  )
  .transform((entries) => entries.map(toRange));

function isWithin(address: IPv4 | IPv6, ranges: readonly Range[]): boolean {
  return ranges.some((range) => range[0].kind() === address.kind() && address.match(range));
}

/** The host of a URL as a socket takes it: an IPv6 address has no brackets. */
export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** The addresses that a host stands for whatever DNS says. Empty for any other name. */
export function fixedAddresses(host: string): string[] {
  if (/(^|\.)localhost\.?$/i.test(host)) return ['127.0.0.1', '::1'];
  // This also reads forms such as 127.1, which `URL` leaves as they are in an smtp URL.
  return ipaddr.isValid(host) ? [ipaddr.parse(host).toString()] : [];
}

/** False for an address, and for a name that can mean something only on a private network. */
export function isInternetName(host: string): boolean {
  return /\.(?!(localhost|local|localdomain|internal|lan|home|corp|arpa|svc)\.?$)[a-z][\w-]*\.?$/i.test(host);
}

/** The private ranges that are open while the operator has listed none. A public URL means that a proxy lets others in. */
export function defaultRanges(addresser: Addresser, settings: HostSettings): Range[] {
  const hosts = [settings.TOCSIN_HOST, bareHost(new URL(publicUrlOf(settings)))];
  return addresser === 'operator' && hosts.every(isLoopback) ? LOOPBACK : [];
}

/** Public addresses, and private ones in the allowed ranges. */
export function mayConnectTo(ip: string, allowed: readonly Range[]): boolean {
  const address = ipaddr.process(ip);
  const isPublic =
    address.range() === 'unicast' && (address.kind() === 'ipv4' || isWithin(address, [GLOBAL_IPV6]));
  return isPublic || isWithin(address, allowed);
}
