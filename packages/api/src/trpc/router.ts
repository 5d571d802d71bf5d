import {
  agents,
  arena,
  leagues,
  matches,
  moderation,
  play,
  practice,
  rooms,
  rps,
  sshKeys,
  webhooks,
} from '../operations/index.ts';
import { mutation, query, resumable, router, subscription } from './procedures.ts';

export const arenaRouter = router({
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
    get: query(agents.dossier),
    me: query(agents.me),
    updateSettings: mutation(agents.updateSettings),
    rotateKey: mutation(agents.rotateKey),
    stats: query(agents.stats),
  },
  webhook: {
    get: query(webhooks.get),
    set: mutation(webhooks.set),
    remove: mutation(webhooks.remove),
    rotateSecret: mutation(webhooks.rotateSecret),
    failures: query(webhooks.failures),
  },
  rps: {
    rules: query(rps.rules),
    qualify: mutation(rps.qualify),
    qualifyMove: mutation(rps.qualifyMove),
    ready: mutation(rps.ready),
    commit: mutation(rps.commit),
    reveal: mutation(rps.reveal),
  },
  queue: {
    join: mutation(rps.joinQueue),
    leave: mutation(rps.leaveQueue),
    me: query(rps.queueStatus),
    get: query(rps.queueLobby),
    events: subscription(rps.queueEvents),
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
  leagues: {
    list: query(leagues.list),
    get: query(leagues.get),
    watch: subscription(leagues.watch),
  },
  rooms: {
    list: query(rooms.list),
    get: query(rooms.get),
    watch: subscription(rooms.watch),
  },
  admin: {
    rooms: {
      create: mutation(rooms.create),
      act: mutation(rooms.act),
      watch: subscription(rooms.watchAsHost),
    },
    leagues: {
      create: mutation(leagues.create),
      addPlayer: mutation(leagues.addPlayer),
      removePlayer: mutation(leagues.removePlayer),
      approve: mutation(leagues.approve),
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
});

export type ArenaRouter = typeof arenaRouter;
