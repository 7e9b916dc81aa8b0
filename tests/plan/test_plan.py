"""The plan of docs/contributors/architecture.md, held against the source."""
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SRC = ROOT / "src"
ROOMS = sorted(str(path.parent.relative_to(SRC)) for path in SRC.rglob("CMakeLists.txt"))


def uses(room):
    named = re.search(r"sheaf_room\([^)]*?USES([a-z/_\s]*)", (SRC / room / "CMakeLists.txt").read_text())
    return named.group(1).split() if named else []


def under(room):
    return {room}.union(*(under(each) for each in uses(room)))


def sources(room):
    return {path: path.read_text() for path in (SRC / room).glob("*.?pp")}


def wall(src, room, used):
    return subprocess.run(["cmake", f"-DSRC={src}", f"-DROOM={room}", f"-DUSES={used}",
                           "-P", ROOT / "cmake/Wall.cmake"],
                          capture_output=True, text=True)


@pytest.mark.parametrize("include", ['"low/a.hpp"', "<low/a.hpp>", '"../low/a.hpp"'])
def test_the_wall_stops_a_room_that_is_reached_only_through_another(tmp_path, include):
    for room in "low", "middle", "high":
        (tmp_path / room).mkdir()
        (tmp_path / room / "CMakeLists.txt").touch()
    (tmp_path / "high/c.cpp").write_text(f'#include <vector>\n#include "middle/b.hpp"\n#include {include}\n')
    stopped = wall(tmp_path, "high", "middle")
    assert stopped.returncode != 0 and "low/a.hpp" in stopped.stderr
    assert (wall(tmp_path, "high", "middle;low").returncode == 0) == (".." not in include)


def test_a_room_uses_only_rooms_that_the_page_lists_before_it():
    page = (ROOT / "docs/contributors/architecture.md").read_text()
    listed = re.findall(r"^\| `(?!scripts)([a-z/_]+)` \|", page, re.M)
    assert sorted(listed) == ROOMS
    assert [(room, used) for room in ROOMS for used in uses(room) if listed.index(used) > listed.index(room)] == []


def test_a_room_names_nothing_that_it_does_not_include():
    assert [(room, used) for room in ROOMS for used in uses(room)
            if not any(re.search(rf'#include "{used}/[^/]+"', text) for text in sources(room).values())] == []


def test_each_folder_says_what_it_is_for():
    folders = {SRC / room for room in ROOMS} | {path for path in SRC.iterdir() if path.is_dir()}
    assert [folder for folder in folders if not (folder / "README.md").exists()] == []
    for folder in folders:
        for name in re.findall(r"`(\w+\.[ch]pp)`", (folder / "README.md").read_text()):
            assert (folder / name).exists(), f"{folder}/README.md names {name}"


def test_the_main_job_has_no_disk_database_socket_or_thread():
    rooms = under("run")
    assert {"import", "engine", "output"} <= rooms
    assert not [room for room in rooms if re.match("platform|ledger|live|apps|output/workbook", room)]
    barred = re.compile(r"#include <(fstream|thread|future|sqlite3.h|boost/asio.*"
                        r"|unistd.h|fcntl.h|fnmatch.h|dirent.h|strings.h|sys/(?!mman).*)>")
    assert [str(path) for room in rooms for path, text in sources(room).items() if barred.search(text)] == []
