import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/** What a seat plays with. Keys, secret and signature are lower-case hex. */
export interface ManaToken {
  pubkey: string;
  secret: string;
  signature: string;
  league: number;
}

export interface ManaPledge {
  token: Pick<ManaToken, 'pubkey' | 'secret' | 'signature'>;
  unit: number;
  round: number;
  matchId: string;
  /** 32 bytes as hex. The secret is public after round 1, so only this hides the unit. */
  nonce: string;
}

export function manaCommitment({ token, unit, round, matchId, nonce }: ManaPledge): string {
  const bytes = concatBytes(
    hexToBytes(token.secret + token.signature),
    Uint8Array.of(unit, round),
    utf8ToBytes(matchId),
    hexToBytes(token.pubkey + nonce),
  );
  return bytesToHex(sha256(bytes));
}
