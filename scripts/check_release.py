#!/usr/bin/env python3
"""Runs the main job from each package of release.py, in an empty folder and without Rust."""

import os
import re
import subprocess
import sys
import tarfile
import tempfile
import venv
import zipfile
from collections.abc import Callable
from pathlib import Path

from release import COMPLETIONS, DOCUMENTS, PROGRAM, ROOT, find, folder_and_parts, unpack, version

MAIN_JOB = ["factor", "a+b(b|bab)"]
# Two factors from the answer, neither of which is part of the question.
ANSWER = ["a*bb(ab)?", "a+b(ba)?"]


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"error: {fault}")


def only_file(folder: Path, pattern: str) -> Path:
    found = list(folder.glob(pattern))
    require(len(found) == 1, f"{folder} has {len(found)} files like {pattern}, and should have one")
    return found[0]


class User:
    """Someone who works in an empty folder, and has the system's programs but none of Rust's."""

    def __init__(self, scratch: Path) -> None:
        self.folder = scratch / "empty"
        self.folder.mkdir()
        programs = scratch / "programs"
        programs.mkdir()
        # Chromium starts through a shell script, and /usr/bin may hold Debian's Rust.
        for program in Path("/usr/bin").glob("*") if os.name == "posix" else []:
            if not program.name.startswith(("cargo", "rust")):
                (programs / program.name).symlink_to(program)
        self.environment = {**os.environ, "PATH": str(programs)}

    def run(self, *command: str | Path) -> str:
        done = subprocess.run(
            command, cwd=self.folder, env=self.environment, stdout=subprocess.PIPE, encoding="utf-8"
        )
        require(done.returncode == 0, f"`{' '.join(map(str, command))}` failed")
        return done.stdout

    def expect_answer(self, *command: str | Path) -> None:
        text = self.run(*command)
        require(all(part in text for part in ANSWER), f"{command[0]} gave this answer:\n{text}")


def check_command(packages: Path, scratch: Path, user: User) -> None:
    unpack(only_file(packages, f"altre-command-{version()}-*"), scratch / "archive")
    content = only_file(scratch / "archive", "*")
    altre = content / PROGRAM
    user.expect_answer(altre, *MAIN_JOB)
    user.run(altre, *MAIN_JOB, "--certificate", "proof.json")
    user.run(sys.executable, "-I", content / "check_certificate.py", "proof.json")

    commands = re.findall(r"^  (\w+)  ", user.run(altre, "-h"), re.MULTILINE)
    require("factor" in commands, "the help lists no commands")
    manuals = ["man/man1/altre.1", *(f"man/man1/altre-{command}.1" for command in commands)]
    for name in [*DOCUMENTS, *manuals, *(f"completions/{name}" for name in COMPLETIONS.values())]:
        require(only_file(content, name).stat().st_size > 0, f"the archive's {name} is empty")


def check_wheel(packages: Path, scratch: Path, user: User) -> None:
    name = f"altre-{version()}"
    wheel = only_file(packages, f"{name}-*-abi3-*.whl")
    with zipfile.ZipFile(wheel) as files, tarfile.open(packages / f"{name}.tar.gz") as sdist:
        in_wheel = [files.read(file) for file in files.namelist() if ".dist-info/" in file]
        for document in DOCUMENTS:
            text = (ROOT / document).read_bytes()
            require(any(text in file for file in in_wheel), f"the wheel lacks {document}")
            in_sdist = sdist.extractfile(f"{name}/{document}")
            require(in_sdist and in_sdist.read() == text, f"the sdist lacks {document}")

    venv.create(scratch / "venv", with_pip=True, symlinks=os.name != "nt")
    programs = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    python = programs / "python"
    user.run(python, "-m", "pip", "install", "--no-index", wheel)
    user.expect_answer(programs / PROGRAM, *MAIN_JOB)
    user.expect_answer(python, "-Xutf8", "-c", "import altre; print(altre.factor('a+b(b|bab)'))")
    user.run(programs / PROGRAM, *MAIN_JOB, "--certificate", "proof.json")
    user.run(python, "-m", "altre.check_certificate", "proof.json")


def check_page(packages: Path, _scratch: Path, user: User) -> None:
    page = user.folder / "altre.html"
    page.write_bytes(only_file(packages, f"altre-page-{version()}.html").read_bytes())
    user.run(find("node"), ROOT / "scripts" / "page_shows.mjs", page.as_uri(), *ANSWER)


CHECKS: dict[str, Callable[[Path, Path, User], None]] = {
    "command": check_command,
    "wheel": check_wheel,
    "page": check_page,
}


def main() -> None:
    packages, parts = folder_and_parts(__doc__)
    for part in parts:
        with tempfile.TemporaryDirectory() as scratch:
            CHECKS[part](packages, Path(scratch), User(Path(scratch)))
        print(f"the {part} does the main job")


if __name__ == "__main__":
    main()
