"""The manual's nginx sample and fix/client.cfg, tried with Debian's nginx and QuickFIX, on loopback."""
import http.client
import json
import re
import shutil
import socket
import ssl
import subprocess
from pathlib import Path

import pytest
from serving import PROGRAM, WAIT, Answer, Stream, eventually

ROOT = Path(__file__).resolve().parents[3]
MODULES = "usr/lib/nginx/modules"


@pytest.fixture
def venue(server):
    return server.start("--fix-port", 0).open_market()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as held:
        return held.getsockname()[1]


def replaced(text, changes):
    for old, new in changes.items():
        assert old in text, f"the sample no longer has {old}"
        text = text.replace(old, str(new))
    return text


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def nginx(venue, tmp_path):
    """Only the sample's ports and paths are changed. Gives the two ports and a context that trusts the certificate."""
    root = next((each for each in (ROOT / "build/nginx", Path("/")) if (each / MODULES).exists()), None)
    if root is None:
        pytest.skip("there is no nginx; scripts/test unpacks Debian's")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes",
                    "-subj", "/CN=localhost", "-keyout", tmp_path / "venue.key", "-out", tmp_path / "venue.pem"],
                   check=True, capture_output=True)
    web, fix = free_port(), free_port()
    sample = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/reference/venue.md").read_text(), re.S).group(1)
    scratch = "".join(f"{kind}_temp_path {tmp_path}/{kind};"
                      for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (tmp_path / "nginx.conf").write_text(replaced(sample, {
        "listen 443": f"listen 127.0.0.1:{web}", "listen 9879": f"listen 127.0.0.1:{fix}", "/etc/ssl": tmp_path,
        "127.0.0.1:8470": f"127.0.0.1:{venue.port}", "127.0.0.1:9878": f"127.0.0.1:{venue.opening['fix_port']}",
        f"/{MODULES}": root / MODULES, "http {": "http { access_log off;" + scratch}))
    process = subprocess.Popen([root / "usr/sbin/nginx", "-c", tmp_path / "nginx.conf", "-e", "stderr",
                                "-g", f"daemon off; master_process off; pid {tmp_path}/pid;"])
    try:
        eventually(lambda: process.poll() is not None or listens(web))
        assert process.poll() is None
        yield web, fix, ssl.create_default_context(cafile=tmp_path / "venue.pem")
    finally:
        process.kill()
        process.wait()


def test_requests_and_a_stream_pass_through_nginx(venue, nginx):
    port, _, context = nginx

    def get(path):
        connection = http.client.HTTPSConnection("localhost", port, timeout=WAIT, context=context)
        connection.request("GET", path, headers=venue.mill.headers())
        return connection.getresponse()

    assert Answer(get("/v1/me")).json["name"] == "Mill desk"
    stream = Stream(get("/v1/events/stream"))
    last = venue.trade()["sequence"]
    assert "order-filled" in json.dumps(stream.through(last))


def test_a_fix_logon_passes_through_nginx(venue, nginx):
    _, port, context = nginx
    body = f"35=A|49=DESK|56=SHEAF|34=1|52=20250620-15:00:00|98=0|108=30|554={venue.mill.token}|"
    logon = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", "\x01").encode()
    with context.wrap_socket(socket.create_connection(("127.0.0.1", port), WAIT), server_hostname="localhost") as link:
        link.sendall(logon + b"10=%03d\x01" % (sum(logon) % 256))
        assert b"\x0135=A\x01" in link.recv(1000)


def test_a_quickfix_client_trades_with_the_sample_settings(venue, tmp_path):
    shutil.copy(ROOT / "fix/sheaf-fix44.xml", tmp_path)
    (tmp_path / "client.cfg").write_text(replaced((ROOT / "fix/client.cfg").read_text(), {
        "SocketConnectPort=9878": f"SocketConnectPort={venue.opening['fix_port']}"}))
    client = Path(PROGRAM).parent / "tests/live/http/quickfix_client"
    # The second run carries on from the numbers that the first one stored.
    for name in "first", "second":
        done = subprocess.run([client, "client.cfg", venue.mill.token, name], cwd=tmp_path, capture_output=True,
                              text=True, timeout=WAIT)
        assert (done.returncode, done.stdout) == (0, f"{name} 0\n"), done.stderr
    assert venue.mill.rows("/v1/orders", "client_id") == [("first",), ("second",)]
