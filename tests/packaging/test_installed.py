"""Installs the build into a folder, and uses it from there. scripts/try-packages tries the packages themselves."""
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SHEAF_PROGRAM", ROOT / "build/sheaf")).parent


def output(*command, **options):
    done = subprocess.run(command, text=True, capture_output=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    output("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="module")
def options(prefix):
    """Each subcommand's long options, as its own help lists them."""
    names = re.findall(r"^  ([a-z]+)  ", output(prefix / "bin/sheaf", "--help").split("Subcommands:")[1], re.M)
    assert {"run", "init", "serve"} <= set(names)
    return {name: set(re.findall(r"^  (?:-h,)?(--[\w-]+)", output(prefix / "bin/sheaf", name, "--help"), re.M))
            for name in names}


def test_the_example_program_and_the_manuals_samples_build_and_run(prefix, tmp_path):
    examples = prefix / "share/sheaf/examples"
    page = (ROOT / "docs/reference/cpp.md").read_text()
    samples = re.findall(r"^```cpp\n(.*?)^```", page, re.M | re.S)
    body = "".join(f"{{\n{sample}}}\n" for sample in samples)
    (tmp_path / "samples.cpp").write_text(f"#include <iostream>\n#include <sheaf/sheaf.hpp>\nint main() {{\n{body}}}\n")
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.20)
        project(samples CXX)
        add_compile_options(-Wall -Wextra -Wpedantic -Werror)
        set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
        add_subdirectory("{examples}/cpp" example)
        add_executable(samples samples.cpp)
        """ + re.search(r"^```cmake\n(.*?)^```", page, re.M | re.S)[1].replace("my_program", "samples"))
    output("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    output("cmake", "--build", tmp_path / "build")

    (tmp_path / "examples").symlink_to(examples)
    assert output(tmp_path / "build/samples", cwd=tmp_path).splitlines() == re.findall(r"// prints (.*)", page)
    assert "SAMPLE -347.50\n" in output(tmp_path / "build/example/clear_book", examples / "starter", tmp_path / "out")
    assert (tmp_path / "out/report.html").stat().st_size > 0


def test_nothing_internal_is_installed_or_exported(prefix):
    for header in prefix.glob("include/sheaf/*"):
        for name in re.findall(r"#include (\S+)", header.read_text()):
            assert re.fullmatch(r'<\w+>|"sheaf/\w+\.hpp"', name), header
    symbols = output("nm", "--dynamic", "--defined-only", "--demangle", next(prefix.glob("lib*/**/libsheaf.so")))
    assert "sheaf::v1::run(" in symbols
    assert [line for line in symbols.splitlines() if not re.match(r"\w+ \w (.* for )?sheaf::v1::", line)] == []
    assert "INTERFACE_LINK_LIBRARIES" not in next(prefix.glob("lib*/**/sheafConfig.cmake")).read_text()
    assert list(prefix.glob("share/sheaf/fix/*.xml"))


def test_the_manual_page_has_every_command_and_option(prefix, options):
    page = prefix / "share/man/man1/sheaf.1"
    output("mandoc", "-Tlint", "-Werror", page)
    text = re.sub(".\b", "", output("mandoc", "-Tascii", page))
    sections = dict(re.findall(r"^   (\w+)\n((?:(?: {4}.*)?\n)*)", text, re.M))
    for name, expected in options.items():
        assert set(re.findall(r"^ {7}(--[\w-]+)", sections[name], re.M)) == expected - {"--help"}


def offered_by_bash(prefix, line, folder):
    script = '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _sheaf; printf "%s\\n" "${COMPREPLY[@]}"'
    return output("bash", "-c", script, "bash", prefix / "share/bash-completion/completions/sheaf", *line.split(" "),
                  cwd=folder).split()


def offered_by_fish(prefix, line, folder):
    lines = output("fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]", "--",
                   prefix / "share/fish/vendor_completions.d/sheaf.fish", line, cwd=folder,
                   env={**os.environ, "HOME": str(folder.parent), "PATH": f"{prefix}/bin:{os.environ['PATH']}"})
    return [each.split("\t")[0].rstrip("/") for each in lines.splitlines()]


def offered_by_zsh(prefix, line, folder):
    """zsh completes only on a terminal, so one is made, and each match is written to a file as it is added."""
    matches = folder.parent / "matches"
    matches.write_text("")
    (folder.parent / "setup.zsh").write_text(f"""
        fpath=("{prefix}/share/zsh/site-functions" $fpath)
        autoload compinit && compinit -u -D
        compadd() {{
          if [[ ${{@[1,(i)(-|--)]}} != *-(O|A|D)\\ * ]]; then
            local -a hits; builtin compadd -A hits "$@"; print -rl -- $hits >>"{matches}"
          fi
          builtin compadd "$@"
        }}
        complete-and-exit() {{ zle complete-word; exit }}
        zle -N complete-and-exit; bindkey '^I' complete-and-exit
        print set-$((1 + 1))
        """)
    script = ('zmodload zsh/zpty; zpty z zsh -f -i; zpty -w z ". ../setup.zsh"; zpty -r z seen "*set-2*";'
              'zpty -wn z "$1\t"; while zpty -r z seen; do :; done')
    output("zsh", "-fc", script, "zsh", line, cwd=folder)
    return matches.read_text().split()


@pytest.mark.parametrize("offered", [offered_by_bash, offered_by_fish, offered_by_zsh])
def test_completions(prefix, options, offered, tmp_path):
    folder = tmp_path / "here"
    (folder / "books").mkdir(parents=True)
    (folder / "book.xlsx").touch()
    for line, expected in [
        ("sheaf r", {name for name in options if name.startswith("r")}),
        ("sheaf run books --", options["run"]),
        ("sheaf run bo", {"books", "book.xlsx"}),
        ("sheaf run books --out bo", {"books"}),
        ("sheaf run books --reports c", {"clearing"}),
        ("sheaf strikes --on 2025-06-20 kc", {"kc-cbot", "kc-wheat"}),
        ("sheaf price --model k", {"kirk"}),
    ]:
        # fish also offers what holds the word further in.
        assert {word for word in offered(prefix, line, folder) if word.startswith(line.split()[-1])} == expected, line
