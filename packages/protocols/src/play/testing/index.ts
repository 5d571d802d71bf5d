export { dial, signIn, SocketPeer, sshKeyOf, SshPeer, TRANSPORTS } from './peer.ts';
