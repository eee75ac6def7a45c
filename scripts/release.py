#!/usr/bin/env python3
"""Builds altre's packages for this platform into one folder. See docs/releasing.md."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = "altre.exe" if os.name == "nt" else "altre"
DOCUMENTS = ["README.md", "LICENSE-APACHE", "LICENSE-MIT"]
# The name under which each shell looks for its completions.
COMPLETIONS = {
    "bash": "altre.bash",
    "elvish": "altre.elv",
    "fish": "altre.fish",
    "powershell": "_altre.ps1",
    "zsh": "_altre",
}


def find(program: str | Path) -> str:
    return shutil.which(str(program)) or sys.exit(f"error: {program} is not on the PATH")


def run(program: str | Path, *arguments: str | Path, folder: Path = ROOT) -> None:
    if subprocess.run([find(program), *arguments], cwd=folder).returncode != 0:
        sys.exit(f"error: `{' '.join(map(str, [program, *arguments]))}` failed")


def output(program: str | Path, *arguments: str) -> bytes:
    return subprocess.check_output([find(program), *arguments], cwd=ROOT)


def version(crate: Path = ROOT) -> str:
    manifest = (crate / "Cargo.toml").read_text(encoding="utf-8")
    return str(re.findall(r'^version = "(.*)"', manifest, re.MULTILINE)[0])


def unpack(archive: Path, folder: Path) -> None:
    """Unpacks one of our own archives. Each file gets the present time."""
    if archive.suffix == ".zip":
        shutil.unpack_archive(archive, folder)
        return
    with tarfile.open(archive) as tar:
        # Older versions of Python have no filters, and some newer ones warn unless one is set.
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(folder)
    # A package's files have a fixed, old time, so cargo would take an earlier build for up to date.
    for path in folder.rglob("*"):
        os.utime(path)


def write_manuals(altre: Path, folder: Path) -> None:
    folder.mkdir(parents=True)
    main_page = output(altre, "man")
    (folder / "altre.1").write_bytes(main_page)
    for command in re.findall(r"^altre\\-(\w+)\(1\)$", main_page.decode(), re.MULTILINE):
        (folder / f"altre-{command}.1").write_bytes(output(altre, "man", command))


def write_completions(altre: Path, folder: Path) -> None:
    folder.mkdir()
    for shell, name in COMPLETIONS.items():
        (folder / name).write_bytes(output(altre, "completions", shell))


def build_command(out: Path, scratch: Path) -> None:
    """The crate, and an archive of the command. Building it from the crate tests the crate."""
    crate = f"altre-{version()}"
    run("cargo", "package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", scratch)
    shutil.copy(scratch / "package" / f"{crate}.crate", out)
    unpack(out / f"{crate}.crate", scratch / "source")
    source = scratch / "source" / crate
    run("cargo", "install", "--locked", "--path", ".", "--root", scratch, folder=source)

    platform = output("rustc", "--print", "host-tuple").decode().strip()
    content = scratch / f"altre-command-{version()}-{platform}"
    shutil.copytree(source / "docs", content / "docs")
    for name in [*DOCUMENTS, "check_certificate.py"]:
        shutil.copy(source / name, content)
    shutil.copy(scratch / "bin" / PROGRAM, content)
    write_manuals(content / PROGRAM, content / "man" / "man1")
    write_completions(content / PROGRAM, content / "completions")
    form = "zip" if os.name == "nt" else "gztar"
    shutil.make_archive(str(out / content.name), form, scratch, content.name)


def build_wheel(out: Path, _scratch: Path) -> None:
    """The sdist, and the wheel. Building it from the sdist tests the sdist."""
    # An sdist's files have a fixed, old time, so cargo would take an earlier build for up to date.
    run("cargo", "clean", "--locked", "--release", "--package=altre", "--package=altre-python")
    # On Linux, maturin tags the wheel with the oldest glibc that has all the symbols that it uses.
    options = ["--release", "--sdist", "--compatibility", "pypi"]
    run("maturin", "build", *options, "--out", out, folder=ROOT / "bindings" / "python")


def build_page(out: Path, _scratch: Path) -> None:
    run("bash", "bindings/web/build")
    shutil.copy(ROOT / "bindings/web/dist/index.html", out / f"altre-page-{version()}.html")


BUILDERS: dict[str, Callable[[Path, Path], None]] = {
    "command": build_command,
    "wheel": build_wheel,
    "page": build_page,
}
TOOLS = {"command": ["cargo", "rustc"], "wheel": ["cargo", "maturin"], "page": ["bash", "npm"]}


def folder_and_parts(description: str | None) -> tuple[Path, list[str]]:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="the folder of the packages")
    parser.add_argument(
        "--only", nargs="+", choices=list(BUILDERS), default=list(BUILDERS), help="default: all"
    )
    arguments = parser.parse_args()
    return arguments.folder.resolve(), arguments.only


def require_sound_checkout() -> None:
    python = ROOT / "bindings" / "python"
    if version(python) != version():
        sys.exit("error: Cargo.toml and bindings/python/Cargo.toml have different versions")
    # Where git makes no symbolic links, it writes the path of each link's target into a file.
    for name in DOCUMENTS:
        if (python / name).read_bytes() != (ROOT / name).read_bytes():
            sys.exit(f"error: {python / name} is not a link: clone with `-c core.symlinks=true`")


def main() -> None:
    out, parts = folder_and_parts(__doc__)
    # A missing tool should not come to light after minutes of building.
    for part in parts:
        for tool in TOOLS[part]:
            find(tool)
    require_sound_checkout()
    # The builds run in different folders, and share their compiled dependencies through this one.
    target = Path(os.environ.get("CARGO_TARGET_DIR") or ROOT / "target")
    os.environ["CARGO_TARGET_DIR"] = str(target.resolve())
    out.mkdir(parents=True, exist_ok=True)
    for part in parts:
        with tempfile.TemporaryDirectory() as scratch:
            BUILDERS[part](out, Path(scratch))
    for package in sorted(out.glob("altre-*")):
        print(package)


if __name__ == "__main__":
    main()
