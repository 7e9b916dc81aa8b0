"""Kills at random moments under load. SHEAF_KILLS=200 is the full run."""
import http.client
import os
import random
import signal
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from serving import PROGRAM, Client, order


class Sender:
    """Sends numbered commands, each with its key, and after a lost connection sends the last one again."""

    def __init__(self, client, command):
        self.client, self.command, self.answers = client, command, []

    def send_one(self):
        number = len(self.answers)
        path, body, name = self.command(number)
        answer = self.client.ask("POST", path, body, {"Idempotency-Key": name})
        if answer.status != 503:
            assert answer.status == 200, answer.text
            self.answers.append((name, answer.json))

    def send_until_cut_off(self):
        try:
            while True:
                self.send_one()
        except (ConnectionError, http.client.HTTPException):
            pass


def orders(venue, token, account, side, lane):
    return Sender(Client(venue, token),
                  lambda n: ("/v1/orders", order(account, f"{side}{lane}-{n}", side, 1), f"{side}{lane}-{n}"))


def deposits(venue, lane):
    return Sender(Client(venue, venue.operator.token), lambda n: (
        "/v1/deposits", dict(date="2025-06-20", account="FARM", amount=f"{n}.0{lane}"), f"{n}.0{lane}"))


def test_no_acknowledged_command_is_lost_and_none_is_doubled(venue):
    kills = int(os.environ.get("SHEAF_KILLS", 5))
    moments = random.Random(kills)
    senders = [sender for lane in (1, 2, 3) for sender in (
        orders(venue, venue.mill.token, "MILL", "buy", lane), orders(venue, venue.fund.token, "FUND", "sell", lane),
        deposits(venue, lane))]
    with ThreadPoolExecutor(len(senders)) as pool:
        # The last is a clean stop, which must come out no differently.
        for how in [signal.SIGKILL] * kills + [signal.SIGTERM]:
            senders[0].send_one()
            running = [pool.submit(sender.send_until_cut_off) for sender in senders]
            time.sleep(moments.uniform(0.01, 0.15))
            venue.stop(how)
            for each in running:
                each.result()
            venue.start("--max-rate", 1_000_000)
    for sender in senders:
        sender.send_one()

    events = venue.operator.events()
    assert [event["sequence"] for event in events] == list(range(1, len(events) + 1))
    answers = [answer for sender in senders for answer in sender.answers]
    for _, answer in answers:
        assert answer["events"] and all(events[event["sequence"] - 1] == event for event in answer["events"])
    done = Counter(event["order"]["client_id"] for event in events if event["type"] == "order-accepted")
    done += Counter(event["amount"] for event in events if event.get("kind") == "deposit")
    assert done == Counter(name for name, _ in answers)
    traded = min(sum(name.startswith(side) for name in done) for side in ("buy", "sell"))
    assert venue.mill.rows("/v1/positions", "quantity") == [(traded,)]
    venue.stop()
    subprocess.run([PROGRAM, "verify", venue.ledger], check=True, capture_output=True)
    print(f"{kills} kills, {len(answers)} commands, {sum(answer['repeated'] for _, answer in answers)} repeats")
