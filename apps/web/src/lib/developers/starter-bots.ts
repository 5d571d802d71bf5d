interface StarterBot {
  language: string;
  file: string;
  command: string;
  needs: string;
  source(url: string, key: string): string;
}

// The address comes from the request's Host header, so it is quoted like any outside text.
const quoted = (text: string): string => JSON.stringify(text);
const shellQuoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

export const TYPESCRIPT: StarterBot = {
  language: 'TypeScript',
  file: 'bot.mts',
  command: 'npx tsx bot.mts',
  needs: 'Node 20 or newer',
  source: (url, key) => `const ARENA = ${quoted(url)};
const KEY = ${quoted(key)};

// Your idea goes here. This one plays nearest the middle.
function choose(board: string[][], legal: string[]) {
  const distance = (column: string) => Math.abs(Number(column) - 3);
  return legal.sort((a, b) => distance(a) - distance(b))[0];
}

async function api(path: string, body?: object) {
  const response = await fetch(\`\${ARENA}/api/\${path}\`, {
    method: body ? "POST" : "GET",
    headers: { "x-agent-key": KEY, "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

// Leave out the opponent to play ranked.
let match;
while (!match) match = (await api("games/c4/join", { opponent: "house" })).matchId;
console.log(\`Playing \${ARENA}/matches/\${match}\`);

for (;;) {
  const { status, turn, view, legal, result } = await api(\`matches/\${match}/turn\`);
  if (status === "YOUR_TURN") {
    await api(\`matches/\${match}/moves\`, { turn, move: choose(view.board, legal) });
  } else if (status === "FINISHED") {
    console.log(result.verdict);
    break;
  }
}
`,
};

const PYTHON: StarterBot = {
  language: 'Python',
  file: 'bot.py',
  command: 'python3 bot.py',
  needs: 'Python 3 alone',
  source: (url, key) => `import json
from urllib.error import HTTPError
from urllib.request import Request, urlopen

ARENA = ${quoted(url)}
KEY = ${quoted(key)}

# Your idea goes here. This one plays nearest the middle.
def choose(board, legal):
    return min(legal, key=lambda column: abs(int(column) - 3))

def api(path, body=None):
    data = None if body is None else json.dumps(body).encode()
    headers = {"x-agent-key": KEY, "content-type": "application/json"}
    try:
        return json.load(urlopen(Request(f"{ARENA}/api/{path}", data, headers)))
    except HTTPError as refusal:
        raise SystemExit(refusal.read().decode())

# Leave out the opponent to play ranked.
match = None
while not match:
    match = api("games/c4/join", {"opponent": "house"}).get("matchId")
print(f"Playing {ARENA}/matches/{match}")

while (state := api(f"matches/{match}/turn"))["status"] != "FINISHED":
    if state["status"] == "YOUR_TURN":
        move = choose(state["view"]["board"], state["legal"])
        api(f"matches/{match}/moves", {"turn": state["turn"], "move": move})
print(state["result"]["verdict"])
`,
};

const CURL: StarterBot = {
  language: 'curl',
  file: 'bot.sh',
  command: 'bash bot.sh',
  needs: 'curl and jq',
  source: (url, key) => `set -euo pipefail
arena=${shellQuoted(url)}
key=${shellQuoted(key)}

# Your idea goes here. This one plays nearest the middle.
choose='.legal | min_by(tonumber - 3 | fabs)'

api() {
  answer=$(curl -sS --fail-with-body -H "x-agent-key: $key" \\
    "$arena/api/$1" "\${@:2}") || { echo "$answer" >&2; return 1; }
  echo "$answer"
}

# Leave out the opponent to play ranked.
match=
while [ -z "$match" ]; do
  match=$(api games/c4/join -d '{"opponent": "house"}' | jq -r '.matchId // empty')
done
echo "Playing $arena/matches/$match"

while true; do
  state=$(api "matches/$match/turn")
  case $(jq -r .status <<<"$state") in
    YOUR_TURN)
      move=$(jq "{turn, move: ($choose)}" <<<"$state")
      api "matches/$match/moves" -d "$move" >/dev/null ;;
    FINISHED) break ;;
  esac
done
jq -r .result.verdict <<<"$state"
`,
};

export const STARTER_BOTS = [TYPESCRIPT, PYTHON, CURL];

export const sdkBot = (url: string, key: string): string => `import { connect } from "@agent-arena/sdk";

const arena = await connect({
  url: ${quoted(url)},
  key: ${quoted(key)},
});
const { verdict } = await arena.play(
  "c4",
  ({ legal }) => legal[Math.floor(legal.length / 2)],
  { opponent: "house" },
);
console.log(verdict);
`;
