"""Has CMake build the extension module. All else about the package is in pyproject.toml."""
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        subprocess.run(["cmake", "--preset", "release", "-S", ROOT, "-B", self.build_temp, "--log-level=WARNING",
                        "-DSHEAF_WHEEL=ON", f"-DPython_EXECUTABLE={sys.executable}",
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        subprocess.run(["cmake", "--build", self.build_temp, "--target", "sheaf_python", "--parallel", jobs()],
                       check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(Path(self.build_temp, "python/sheaf", module.name)), str(module))


def jobs() -> str:
    """One compiler to a core, and no more than memory allows at about 1.5 GB each."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    most = max(1, min(os.cpu_count() or 1, memory // 1_500_000_000))
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(most)


setup(version=re.findall(r"project\(sheaf VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("sheaf._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
