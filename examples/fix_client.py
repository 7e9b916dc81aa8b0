"""fix_client.py PORT TOKEN MESSAGE...: logs on to a venue on this machine, sends each message and prints the answers.

A message is its fields from MsgType on, with | between them. This is for seeing what the venue says, and it keeps no
session: use a FIX engine for real work.
"""
import re
import socket
import sys
from collections.abc import Iterator
from datetime import datetime, timezone
from itertools import count

HEADER_AND_TRAILER = {"8", "9", "10", "34", "49", "52", "56"}


def framed(message: str, number: int) -> bytes:
    kind, *fields = message.strip("|").split("|")
    now = datetime.now(timezone.utc).strftime("%Y%m%d-%H:%M:%S")
    body = "\x01".join([kind, "49=MY-DESK", "56=SHEAF", f"34={number}", f"52={now}", *fields, ""]).encode()
    text = b"8=FIX.4.4\x019=%d\x01%s" % (len(body), body)
    return text + b"10=%03d\x01" % (sum(text) % 256)


def messages_from(link: socket.socket) -> Iterator[str]:
    unread = b""
    while received := link.recv(65536):
        *whole, unread = re.split(rb"\x0110=\d{3}\x01", unread + received)
        for message in whole:
            fields = message.decode().split("\x01")
            yield "|".join(field for field in fields if field.split("=")[0] not in HEADER_AND_TRAILER)


def main(port: int, token: str, requests: list[str]) -> None:
    with socket.create_connection(("127.0.0.1", port), timeout=30) as link:
        numbers, answers = count(1), messages_from(link)
        link.sendall(framed(f"35=A|98=0|108=30|141=Y|554={token}", next(numbers)))
        if not (logon := next(answers, "the venue hung up")).startswith("35=A|"):
            sys.exit(f"The logon was refused: {logon}")
        # The first round sends nothing, and prints the reports that were made while the client was away.
        for request in ["", *requests]:
            if request:
                link.sendall(framed(request, next(numbers)))
            # The venue answers in order, so the heartbeat that this asks for follows all that the request caused.
            link.sendall(framed("35=1|112=done", next(numbers)))
            for answer in answers:
                if answer == "35=0|112=done":
                    break
                print(answer)
        link.sendall(framed("35=5", next(numbers)))
        next(answers, None)


if __name__ == "__main__":
    if len(sys.argv) < 3 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    try:
        main(int(sys.argv[1]), sys.argv[2], sys.argv[3:])
    except OSError as error:
        sys.exit(f"Port {sys.argv[1]}: {error}. Is `sheaf serve` running, with that --fix-port?")
