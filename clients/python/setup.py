"""Puts the jars into the wheel. In a clone Maven builds them, unless EYAM_PACKAGE names a zip that it has built."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WANTED = ("eyam.jar", "lib/", "bin/jvm.options", "licenses/", "LICENSE")


def package(version: str) -> Path:
    if os.environ.get("EYAM_PACKAGE"):
        return Path(os.environ["EYAM_PACKAGE"])
    if not (ROOT / "eyam-dist" / "pom.xml").is_file():
        raise SystemExit("eyam: this folder has no jars; install from a wheel, or from within a whole clone of Eyam")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("eyam: building from source needs Maven and a JDK (17 or later); install them, or use a wheel")
    words = [maven, "-B", "-q", "-Dmaven.test.skip=true", "-pl", "eyam-dist", "-am", "clean", "package"]
    subprocess.run(words, cwd=ROOT, check=True)
    return ROOT / "eyam-dist" / "target" / f"eyam-{version}.zip"


def put_jars(folder: Path, version: str) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    # A source distribution brings them along.
    if (HERE / "java").is_dir():
        shutil.copytree(HERE / "java", folder)
        return
    with zipfile.ZipFile(package(version)) as archive:
        for member in archive.infolist():
            name = member.filename.partition("/")[2]
            if name.startswith(WANTED) and not member.is_dir():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(archive.read(member))


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        base = HERE / "src" if self.editable_mode else Path(self.build_lib)
        put_jars(base / "eyam" / "java", self.distribution.get_version())


class SourceWithJars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        put_jars(Path(base_dir) / "java", self.distribution.get_version())


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
