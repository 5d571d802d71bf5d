import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/** SHA-256 of UTF-8 text, as lower-case hex. Synchronous in browsers too, as pure rules need. */
export function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

/** SHA-256 of the bytes that `hex` spells, such as a seed or a key. */
export function digestBytes(hex: string): string {
  return bytesToHex(sha256(hexToBytes(hex)));
}
