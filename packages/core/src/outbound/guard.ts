import ipaddr from 'ipaddr.js';

/** Addresses, ranges, and the words `loopback` and `private`. */
export type AllowList = readonly string[];
export type Resolver = (hostname: string) => Promise<string[]>;

export class AddressRefused extends Error {}

const KINDS: Partial<Record<string, string>> = {
  loopback: 'loopback',
  private: 'private',
  uniqueLocal: 'private',
  carrierGradeNat: 'private',
};
/** Cloud metadata services that sit outside the link-local ranges. */
const METADATA = ['fd00:ec2::254', '100.100.100.200'];

export function isAllowListEntry(entry: string): boolean {
  return ['loopback', 'private'].includes(entry) || ipaddr.isValid(entry) || ipaddr.isValidCIDR(entry);
}

/** The host's addresses, if every one of them may be called. */
export async function callableAddresses(
  hostname: string,
  allowed: AllowList,
  resolve: Resolver,
): Promise<string[]> {
  const host = hostname.replace(/^\[|\]$/g, '');
  // A player on localhost may listen on IPv4 or IPv6, whatever the hosts file says.
  const known = host === 'localhost' ? ['127.0.0.1', '::1'] : ipaddr.isValid(host) ? [host] : undefined;
  const verdicts = (known ?? (await resolve(host))).map((address) => ({
    address,
    refusal: whyNot(address, allowed),
  }));
  const callable = verdicts.filter(({ refusal }) => !refusal).map(({ address }) => address);
  const refusal = verdicts.find((verdict) => verdict.refusal)?.refusal;
  if (refusal && !(known && callable.length > 0)) throw new AddressRefused(`${hostname} ${refusal}`);
  return callable;
}

function whyNot(text: string, allowed: AllowList): string | null {
  const address = ipaddr.process(text);
  const range = address.range();
  // ::a.b.c.d is an IPv4 address in disguise, which the library counts as public.
  const disguised = address instanceof ipaddr.IPv6 && address.match(ipaddr.IPv6.parse('::'), 96);
  if (range === 'unicast' && !disguised) return null;
  const kind = METADATA.includes(address.toString()) ? undefined : KINDS[range];
  if (!kind) return 'is a link-local or reserved address, which is never called.';

  const covers = (entry: string): boolean => {
    if (!ipaddr.isValidCIDR(entry))
      return (
        entry === kind || (ipaddr.isValid(entry) && ipaddr.process(entry).toString() === address.toString())
      );
    const [network, bits] = ipaddr.parseCIDR(entry);
    return network.kind() === address.kind() && address.match(network, bits);
  };
  return allowed.some(covers)
    ? null
    : `is a ${kind} address. The operator can allow it with ARENA_OUTBOUND_ALLOW=${kind}.`;
}
