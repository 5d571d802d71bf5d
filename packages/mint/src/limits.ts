export const MINT_LIMITS = {
  bodyBytes: 256 * 1024,
  authorizationChars: 4096,
  authWindowSec: 60,
  inputs: 64,
  outputs: 64,
  secretChars: 1024,
  witnessChars: 2048,
  /** Keys times signatures, over all the locks of one swap. Each pair costs a Schnorr verification. */
  signatureChecks: 128,
  stateChecks: 1000,
  verifiedTokens: 16,
  matchIdChars: 128,
  lootAmount: 1_000_000,
  quoteAmount: 16,
  quoteLifeSec: 600,
  /** Mana for one address in any `faucetWindowSec`. */
  faucetAmount: 60,
  faucetWindowSec: 60,
} as const;
