"""Has CMake build the extension module, and the page for a source package. All else is in pyproject.toml."""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

ROOT = Path(__file__).resolve().parent
BUILT_PAGE = "web/built"


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build("sheaf_python", self.build_temp)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(Path(self.build_temp, "python/sheaf", module.name)), str(module))


class SourceWithPage(sdist):
    """The page goes into the package and never into the checkout, where it would outlast a change to web/."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        if (ROOT / BUILT_PAGE).exists():
            return
        Path(base_dir, BUILT_PAGE).mkdir()
        with tempfile.TemporaryDirectory() as folder:
            build("page_bundle", folder)
            for file in Path(folder, "src/output/page").glob("page.*"):
                shutil.copy(file, Path(base_dir, BUILT_PAGE))


def build(target: str, folder: str) -> None:
    options = ["-DSHEAF_WHEEL=ON", f"-DPython_EXECUTABLE={sys.executable}",
               *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    if not shutil.which("cmake") or subprocess.run(
            ["cmake", "--preset", "release", "-S", ROOT, "-B", folder, "--log-level=WARNING", *options]).returncode:
        sys.exit("Sheaf needs CMake, Ninja, a C++ compiler and some libraries, which pip cannot install. "
                 "docs/start/install.md lists them.")
    subprocess.run(["cmake", "--build", folder, "--target", target, "--parallel", jobs()], check=True)


def jobs() -> str:
    """One compiler to a core, and no more than memory allows at about 3 GB each."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    most = max(1, min(os.cpu_count() or 1, memory // 3_000_000_000))
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(most)


setup(version=re.findall(r"project\(sheaf VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("sheaf._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake, "sdist": SourceWithPage})
