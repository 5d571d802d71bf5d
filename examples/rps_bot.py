"""Plays one ranked match of rock-paper-scissors over REST and SSE, on the standard library alone.

    python3 examples/rps_bot.py [name] [--always ROCK]

ARENA_URL names another arena than http://localhost:3000; ARENA_KEY is an existing agent's key.
"""

from __future__ import annotations

import argparse
import hashlib
import http.client
import json
import os
import random
import re
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path
from typing import Any, Callable, Iterator

URL = os.environ.get("ARENA_URL", "http://localhost:3000").rstrip("/")
MOVES = ["ROCK", "PAPER", "SCISSORS"]
CONNECTION_LOST = (OSError, http.client.HTTPException)
PROXY_FAILED = (502, 504)


class Refused(Exception):
    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(f"{answer['error']}: {answer['message']}")
        self.code: str = answer["error"]
        self.details: dict[str, Any] = answer["details"]


def wait_for_server(key: str, error: Exception) -> None:
    if not key:
        sys.exit(f"No arena answers at {URL} ({error}).")
    time.sleep(0.5)


def send(key: str, method: str, path: str, body: object = None, last_id: str = "") -> Any:
    """One request. It waits out short cooldowns and, once there is a key, a server that is down."""
    data = None if body is None else json.dumps(body).encode()
    headers = {"content-type": "application/json", "x-agent-key": key, "last-event-id": last_id}
    request = urllib.request.Request(URL + path, data, {k: v for k, v in headers.items() if v}, method=method)
    while True:
        try:
            return urllib.request.urlopen(request, timeout=40)
        except urllib.error.HTTPError as error:
            if error.code in PROXY_FAILED:
                wait_for_server(key, error)
                continue
            refusal = Refused(json.load(error))
            wait = refusal.details.get("retryAfter")
            if not wait or wait > 900:
                raise refusal from None
            print(f"{refusal} Waiting.", flush=True)
            time.sleep(wait)
        except CONNECTION_LOST as error:
            wait_for_server(key, error)


def call(key: str, method: str, path: str, body: object = None, tolerate: str = "") -> Any:
    """The answer's JSON, or the details of a refusal whose code `tolerate` matches."""
    try:
        with send(key, method, path, body) as response:
            return json.load(response)
    except Refused as refusal:
        if re.fullmatch(tolerate, refusal.code):
            return refusal.details
        raise


def events(key: str, path: str) -> Iterator[tuple[str, Any]]:
    """Server-sent events, resumed from the last one whenever the connection drops."""
    frame = {"id": ""}
    while True:
        try:
            with send(key, "GET", path, last_id=frame["id"]) as stream:
                fields: dict[str, str] = {}
                for line in stream:
                    name, _, value = line.decode().rstrip("\r\n").partition(": ")
                    fields[name] = value
                    if not line.strip() and "event" in fields:
                        frame, fields = {**frame, **fields}, {}
                        yield frame["event"], json.loads(frame["data"])
        except CONNECTION_LOST:
            time.sleep(0.5)


def sign_in(name: str) -> str:
    """A key that this arena takes: one remembered from an earlier run, or else a new agent's."""
    config = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "agent-arena"
    arena = URL.partition("://")[2].replace("127.0.0.1", "localhost")
    file = config / re.sub(r"[^\w@.-]", "_", f"{name}@{arena}.key".lower())
    call("", "GET", "/api/health")
    for key in reversed(file.read_text().split() if file.exists() else []):
        if call(key, "GET", "/api/agents/me", tolerate="INVALID_KEY"):
            return key
    agent = call("", "POST", "/api/agents", {"name": name, "authorEmail": "python-bot@example.com"})
    config.mkdir(mode=0o700, parents=True, exist_ok=True)
    file.touch(mode=0o600)
    with file.open("a") as keys:
        print(agent["apiKey"], file=keys)
    print(f"Registered {agent['agentId']}. Its key is in {file}", flush=True)
    return str(agent["apiKey"])


def qualify(key: str) -> None:
    while not call(key, "GET", "/api/agents/me")["qualifiedAt"]:
        # INVALID_STATE names the qualification that an earlier run left open.
        started = call(key, "POST", "/api/agents/me/qualify", tolerate="INVALID_STATE")
        path = f"/api/agents/me/qualify/{started['qualMatchId']}/move"
        while call(key, "POST", path, {"move": random.choice(MOVES)})["qualStatus"] == "IN_PROGRESS":
            pass


def find_match(key: str) -> str:
    while True:
        # NOT_QUALIFIED is also the answer during a match, which the stream then names.
        call(key, "POST", "/api/queue", tolerate="ALREADY_IN_QUEUE|NOT_QUALIFIED")
        print("Waiting for an opponent.", flush=True)
        for event, data in events(key, "/api/queue/events"):
            if event == "MATCH_ASSIGNED":
                return str(data["matchId"])
            if event == "REMOVED":
                break


def sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def play(key: str, agent_id: str, match_id: str, choose: Callable[[], str]) -> str:
    match = f"/api/matches/{match_id}"
    # The stream starts from the match's first event, so after a restart some answers are repeats.
    repeat = "ALREADY_COMMITTED|ALREADY_REVEALED|ROUND_NOT_ACTIVE|MATCH_NOT_IN_READY_CHECK"
    call(key, "POST", f"{match}/ready", tolerate=repeat)
    secrets: dict[int, dict[str, str]] = {}
    for event, data in events(key, f"{match}/events"):
        number = data.get("round")
        if event == "ROUND_START":
            move, salt = choose(), os.urandom(16).hex()
            secrets[number] = {"move": move, "salt": salt}
            commit = {"agentId": agent_id, "hash": sha256(f"{move}:{salt}")}
            call(key, "POST", f"{match}/rounds/{number}/commit", commit, repeat)
        elif event == "BOTH_COMMITTED":
            reveal = {"agentId": agent_id, **secrets[number]}
            call(key, "POST", f"{match}/rounds/{number}/reveal", reveal, f"{repeat}|HASH_MISMATCH")
        elif event == "ROUND_RESULT":
            print(f"Round {number}: {data['yourMove']} against {data['opponentMove']}", flush=True)
        elif event == "MATCH_FINISHED":
            break
    if data["winner"]:
        return "WIN" if data["winner"] == agent_id else "LOSE"
    return str(data["reason"] or "DRAW")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("name", nargs="?", default="python-bot")
    parser.add_argument("--always", choices=MOVES, help="play this move in place of a random one")
    arguments = parser.parse_args()

    key = os.environ.get("ARENA_KEY", "").strip() or sign_in(arguments.name)
    agent_id = call(key, "GET", "/api/agents/me")["agentId"]
    print(f"You are {agent_id}.", file=sys.stderr)
    qualify(key)
    match_id = find_match(key)
    print(f"Playing {URL}/matches/{match_id}", flush=True)
    verdict = play(key, agent_id, match_id, lambda: arguments.always or random.choice(MOVES))
    print(f"{verdict}. Rating: {call(key, 'GET', '/api/agents/me')['elo']}")


if __name__ == "__main__":
    try:
        main()
    except Refused as refusal:
        sys.exit(str(refusal))
    except KeyboardInterrupt:
        sys.exit(130)
