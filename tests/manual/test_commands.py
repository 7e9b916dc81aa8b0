"""Runs the manual's commands, as one who reads a page from top to bottom would."""
import doctest
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
from functools import cache

import pytest
from pages import BLOCK, PAGES, PROGRAM, ROOT, blocks_of, name_of, pages_with, prose_of, sheaf

END = "@@ exit "
DEFAULT_PORTS = "8470", "9878"


def steps_of(text):
    """Each `$ command` with the output shown after it, and a command that saves each block marked `file=`."""
    for language, file, block in BLOCK.findall(text):
        if file:
            yield f"mkdir -p $(dirname {file}) && printf %s {shlex.quote(block)} > {file}", ""
        elif language == "console":
            for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
                yield re.fullmatch(r"((?:[^\n]*\\\n)*[^\n]*)\n(.*)", entry, re.S).groups()


def pattern_of(shown):
    """`...` stands for any lines, or within a line for any text."""
    lines = (re.escape(line.rstrip()).replace(r"\.\.\.", ".*") for line in shown.splitlines())
    return "".join(r"(?:.*\n)*" if line == ".*" else line + r" *\n" for line in lines) + r"\s*"


def with_free_ports(text):
    for port in DEFAULT_PORTS:
        with socket.create_server(("127.0.0.1", 0)) as held:
            text = re.sub(rf"(?<![\d.,]){port}\b", str(held.getsockname()[1]), text)
    return text


def run_in_one_shell(commands, folder):
    """The output and exit status of each. Whatever they left running is stopped."""
    script = "".join(f"{command}\nstatus=$?; echo '{END}'$status; (exit $status)\n" for command in commands)
    (folder / "bin").mkdir()
    (folder / "bin/sheaf").symlink_to(PROGRAM)
    environment = {**os.environ, "PATH": f"{folder / 'bin'}:/usr/bin:{os.environ['PATH']}", "no_proxy": "127.0.0.1"}
    with open(folder / "transcript", "w") as transcript:
        shell = subprocess.Popen(["bash", "-c", script + "sleep 0"], cwd=folder / "work", env=environment,
                                 stdin=subprocess.DEVNULL, stdout=transcript, stderr=transcript, start_new_session=True)
    try:
        shell.wait(120)
    finally:
        try:
            os.killpg(shell.pid, signal.SIGKILL)
        except ProcessLookupError:
            pass
    return re.findall(rf"(.*?){END}(\d+)\n", (folder / "transcript").read_text(), re.S)


@pytest.fixture
def work(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "work/examples")
    return tmp_path / "work"


@pytest.mark.parametrize("page", [page for page in PAGES if any(steps_of(page.read_text()))], ids=name_of)
def test_commands_print_what_the_page_shows(page, work):
    steps = list(steps_of(with_free_ports(page.read_text())))
    results = run_in_one_shell([command for command, _ in steps], work.parent)
    assert len(results) == len(steps)
    for (command, shown), (output, status) in zip(steps, results):
        if shown.strip("\n ."):
            assert re.fullmatch(pattern_of(shown), output.rstrip("\n") + "\n"), f"$ {command}\n{output}"
        else:
            assert status == "0", f"$ {command}\n{output}"


@pytest.mark.parametrize("page", pages_with("csv"), ids=name_of)
def test_each_sample_table_is_read_whole(page, tmp_path):
    for language, file, block in BLOCK.findall(page.read_text()):
        if language == "csv":
            assert file, f"say with file= what this table is saved as:\n{block}"
            sample = tmp_path / os.path.basename(file)
            sample.write_text(block)
            done = sheaf("inspect", sample)
            assert done.returncode == 0 and f": {len(block.splitlines()) - 1} row" in done.stdout, done.stdout


@pytest.mark.parametrize("page", pages_with("toml"), ids=name_of)
def test_each_sample_of_settings_is_accepted(page, work):
    """A rule file begins with its id and a source file with its name. Any other is a mapping file."""
    book = work / "examples/starter"
    (book / "prices").mkdir()
    (work / "rules").mkdir()
    places = {"id": work / "rules/mine.toml", "name": book / "mine.source.toml"}
    for block in blocks_of(page, "toml"):
        file = places.get(block.split()[0], book / "mapping.toml")
        file.write_text(block)
        rules = ["--rules", file.parent] if file == places["id"] else []
        done = sheaf("run", book, "--out", work / "out", *rules)
        assert done.returncode == 0, f"{block}\n{done.stderr}"
        file.unlink()


@pytest.mark.parametrize("page", pages_with("pycon"), ids=name_of)
def test_python_samples_print_what_the_page_shows(page, work, monkeypatch):
    monkeypatch.chdir(work)
    samples = doctest.DocTestParser().get_doctest("\n".join(blocks_of(page, "pycon")), {}, name_of(page), None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(samples)
    assert tried > 0 and failed == 0


def lines_of_sh_blocks():
    """What cannot stand in a console block: it installs, builds, tests, or runs until it is stopped."""
    blocks = [block.replace("\\\n", "") for page in PAGES for block in blocks_of(page, "sh")]
    commands = [part for block in blocks for line in block.splitlines() for part in line.split("#")[0].split("&&")]
    return sorted({command.strip() for command in commands} - {""})


@pytest.mark.parametrize("line", lines_of_sh_blocks())
def test_a_command_that_is_not_run_here_names_what_exists(line, work):
    """scripts/try-packages and .ci/run are what run those that install, build and test."""
    words = shlex.split(re.sub(r"^(sudo |\w+=\S+ )+", "", line))
    if words[:2] == ["sheaf", "serve"]:
        command = [PROGRAM, *words[1:], "--port", "0"]
        with subprocess.Popen(command, cwd=work, stdout=subprocess.PIPE, text=True) as venue:
            started = any("Ctrl-C stops the venue" in said for said in venue.stdout)
            venue.terminate()
        assert started and venue.returncode == 0
    elif words[0].startswith(("scripts/", ".ci/")):
        assert os.access(ROOT / words[0], os.X_OK)
        if words[0] in ("scripts/check", "scripts/bench") and words[1:]:
            assert (ROOT / {"scripts/check": "tests", "scripts/bench": "bench"}[words[0]] / words[1]).is_dir()
    elif words[0] == "npm":
        assert words[-1] == "ci" or f'"{words[-1]}":' in (ROOT / words[2] / "package.json").read_text()
    else:
        tools = {"apt-get", "cd", "cmake", "ctest", "git", "micromamba", "pip", "python", "python3", "tar"}
        assert os.path.basename(words[0]) in tools, "put it in a console block, so that it is run"


def test_every_block_says_its_language():
    """Or a command could stand in one, unchecked."""
    assert pages_with("") == []


@cache
def flags_of(command):
    return set(re.findall(r"--[\w-]+", sheaf(command, "--help").stdout.split("Examples:")[0]))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_commands_and_flags_in_the_text_exist(page):
    commands = re.findall(r"^  (\w+) ", sheaf("--help").stdout.split("Examples:")[0], re.M)
    for span in re.findall(r"`([^`]+)`", prose_of(page)):
        flags = set(re.findall(r"(?<![\w-])--[a-z][\w-]*", span))
        if named := re.match(r"sheaf ([a-z]+)", span):
            assert named[1] in commands and flags <= flags_of(named[1]), span
        elif span.startswith("--") and page.parent.name in ("guides", "reference"):
            assert flags <= set().union(*map(flags_of, commands)), span
        elif script := re.match(r"(scripts|\.ci)/[\w./-]+", span):
            assert (ROOT / script[0]).exists(), span
