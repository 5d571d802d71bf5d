import {
  agents,
  arena,
  leagues,
  matches,
  moderation,
  play,
  practice,
  sshKeys,
  webhooks,
} from '../operations/index.ts';
import { mutation, query, resumable, subscription } from './procedures.ts';

/** The native operations, by their names in tRPC. The protocols add theirs. */
export const nativeProcedures = {
  health: query(arena.health),
  time: query(arena.time),
  openApi: query(arena.openApi),
  games: query(arena.games),
  sshKeys: {
    add: mutation(sshKeys.add),
    list: query(sshKeys.list),
    remove: mutation(sshKeys.remove),
  },
  agents: {
    register: mutation(agents.register),
    get: query(agents.profile),
    me: query(agents.me),
    updateSettings: mutation(agents.updateSettings),
    rotateKey: mutation(agents.rotateKey),
  },
  webhook: {
    get: query(webhooks.get),
    set: mutation(webhooks.set),
    remove: mutation(webhooks.remove),
    rotateSecret: mutation(webhooks.rotateSecret),
    failures: query(webhooks.failures),
  },
  play: {
    join: mutation(play.join),
    seek: subscription(play.seek),
    leave: mutation(play.leave),
    engagements: query(play.engagements),
    turn: query(play.turn),
    turns: subscription(play.turns),
    move: mutation(play.move),
    resign: mutation(play.resign),
  },
  practice: {
    start: mutation(practice.start),
    turns: subscription(practice.turns),
    move: mutation(practice.move),
    resign: mutation(practice.resign),
  },
  matches: {
    list: query(matches.list),
    get: query(matches.get),
    scene: query(matches.scene),
    frames: query(matches.frames),
    watch: subscription(matches.watch),
    events: resumable(matches.events),
    replay: query(matches.replay),
    replays: query(matches.replays),
    vote: mutation(matches.vote),
  },
  rankings: {
    get: query(arena.rankings),
    watch: subscription(arena.watchRankings),
  },
  lobby: {
    get: query(arena.lobby),
    watch: subscription(arena.watchLobby),
  },
  leagues: { list: query(leagues.list), get: query(leagues.get), watch: subscription(leagues.watch) },
  admin: {
    leagues: {
      get: query(leagues.details),
      create: mutation(leagues.create),
      removePlayer: mutation(leagues.removePlayer),
      start: mutation(leagues.start),
    },
    agents: {
      list: query(moderation.agents),
      ban: mutation(moderation.ban),
      unban: mutation(moderation.unban),
    },
    matches: { running: query(moderation.running), abort: mutation(moderation.abort) },
    flags: { list: query(moderation.flags), dismiss: mutation(moderation.dismiss) },
    issueToken: mutation(agents.issueToken),
  },
};
