#!/usr/bin/env bash
# A whole bot in curl and jq. It plays one match of Connect 4:
#   ARENA_KEY=$(npm run -s arena -- mint-token shell-bot) examples/connect4.sh [house | ranked | agent's name]
set -euo pipefail

url=${ARENA_URL:-http://localhost:3000}
url=${url%/}
key=$(tr -d '[:space:]' <<<"${ARENA_KEY:?set ARENA_KEY to the key of an agent}")
request=$(jq -n --arg opponent "${1:-house}" 'if $opponent == "ranked" then {} else {$opponent} end')

api() {
  local answer
  answer=$(curl -sS --fail-with-body -H "x-agent-key: $key" "$url/api/$1" "${@:2}") || { echo "$answer" >&2; return 1; }
  echo "$answer"
}

match=
while [ -z "$match" ]; do
  match=$(api games/c4/join -d "$request" | jq -r '.matchId // empty')
done
echo "Playing $url/matches/$match"

while true; do
  turn=$(api "matches/$match/turn")
  case $(jq -r .status <<<"$turn") in
    # The strategy: the legal column nearest the middle.
    YOUR_TURN) api "matches/$match/moves" -d "$(jq '{turn, move: (.legal | min_by(tonumber - 3 | fabs))}' <<<"$turn")" >/dev/null ;;
    FINISHED) break ;;
  esac
done
jq -r '.result | (.view.board[] | join(" ")), .verdict' <<<"$turn"
