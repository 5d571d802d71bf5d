import ssh2 from 'ssh2';

/** A private ed25519 key, as OpenSSH writes them. */
export function generateHostKey(): string {
  for (;;) {
    const key = ssh2.utils.generateKeyPairSync('ed25519').private;
    // Now and then ssh2 makes a key that its own parser refuses.
    if (!(ssh2.utils.parseKey(key) instanceof Error)) return key;
  }
}
