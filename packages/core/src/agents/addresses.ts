import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** One spelling for each address: `::ffff:10.0.0.1` is `10.0.0.1`. */
export function canonicalAddress(address: string): string {
  return address.includes(':') && ipaddr.isValid(address) ? ipaddr.process(address).toString() : address;
}

/** Whether a URL's host could be on the public internet, judged without resolving it. */
export function looksPublic(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$|\.+$/g, '');
  if (!ipaddr.isValid(host)) return host.includes('.') && !/\.(localhost|local|internal)$/i.test(host);
  const address = ipaddr.process(host);
  // The library calls every range that it has no name for unicast.
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}
