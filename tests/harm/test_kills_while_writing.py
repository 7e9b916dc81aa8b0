"""A kill before each call that changes a folder leaves the reports wholly old or wholly new."""
import itertools
import os
import shutil
import subprocess

import pytest
from desk import PROGRAM, files_of

CALLS = ["rename", "renameat2", "link", "unlink", "rmdir"]


def killed_at(desk, call, count, *more):
    """Whether the run got as far as that call. strace delivers the kill, so the moment is exact."""
    done = subprocess.run(["strace", "-o", "/dev/null", "-e", f"inject=?{call}:signal=KILL:when={count}", *more,
                           PROGRAM, "run", "book", "--out", "out", "--reports", "clearing"],
                          cwd=desk.folder, capture_output=True, text=True)
    if "ptrace" in done.stderr.lower():
        pytest.skip("strace may not trace a program here")
    assert done.returncode in (0, -9), done.stderr
    return done.returncode != 0


@pytest.fixture
def folders(desk):
    """What the folder holds before and after. It is left as before, with a copy in `old`."""
    desk.run("--through", "2025-06-17", "--reports", "clearing")
    (desk.out / "notes").mkdir()
    (desk.out / "notes/mine.txt").write_text("mine")
    shutil.copytree(desk.out, desk.folder / "old")
    desk.run("--reports", "clearing")
    return files_of(desk.folder / "old"), files_of(desk.out)


def each_kill(desk, call, new, *more):
    for count in itertools.count(1):
        shutil.rmtree(desk.out)
        shutil.copytree(desk.folder / "old", desk.out)
        if not killed_at(desk, call, count, *more):
            assert count > 1 and files_of(desk.out) == new
            return
        yield files_of(desk.out)
        desk.run("--reports", "clearing")
        assert files_of(desk.out) == new and not desk.leftovers()
        assert (desk.out / "notes/mine.txt").stat().st_nlink == 1


@pytest.mark.parametrize("call", CALLS)
def test_the_folder_is_whole_and_the_next_run_clears_up(desk, folders, call):
    old, new = folders
    assert old != new
    for found in each_kill(desk, call, new):
        assert found in (old, new)


def test_where_folders_cannot_be_exchanged_two_runs_are_never_mixed(desk, folders):
    old, new = folders
    for found in each_kill(desk, "rename", new, "-e", "inject=renameat2:error=EINVAL"):
        assert found.items() <= old.items() or found.items() <= new.items()
        assert found["notes/mine.txt"] == b"mine"


def test_a_first_run_that_is_killed_leaves_no_folder(desk):
    assert killed_at(desk, "renameat2", 1)
    assert not desk.out.exists() and desk.leftovers()
    desk.run()
    assert not desk.leftovers()


def test_a_killed_demonstration_is_cleared_by_the_next_and_a_live_one_is_not(desk):
    def start():
        server = subprocess.Popen([PROGRAM, "serve", "--demo", "--port", "0", "--json", "--log", "off"],
                                  stdout=subprocess.PIPE, env=os.environ | {"TMPDIR": str(desk.folder)})
        assert server.stdout.readline()
        return server

    with start() as killed:
        try:
            desk.run()
            left = desk.leftovers()
        finally:
            killed.kill()
    assert len(left) == 1 and left[0].exists()
    with start() as stopped:
        stopped.terminate()
    assert not desk.leftovers()


def test_a_users_folder_with_a_workrooms_name_is_not_cleared(desk):
    (desk.folder / ".sheaf-config").mkdir()
    (desk.folder / ".sheaf-config/mine.txt").write_text("mine")
    desk.run()
    assert (desk.folder / ".sheaf-config/mine.txt").read_text() == "mine"
