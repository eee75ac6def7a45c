"""Runs the hooks of `.pre-commit-hooks.yaml` under pre-commit, on seeded files."""

import json
import os
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    subprocess.run(["git", "init", "--quiet", folder], check=True)
    return folder


def pre_commit(project, files, arguments, **variables):
    for name, rows in files.items():
        (project / name).write_text("\n".join(rows) + "\n")
    subprocess.run(["git", "add", "--all"], cwd=project, check=True)
    return subprocess.run(
        [sys.executable, "-m", "pre_commit", *arguments, "--all-files", "--verbose"],
        cwd=project,
        env={**os.environ, "PRE_COMMIT_HOME": str(project.parent / "cache"), **variables},
        stdout=subprocess.PIPE,
        encoding="utf-8",
    )


def exit_codes(output):
    """The exit code of each hook. pre-commit prints none for a hook that passed."""
    hooks = re.findall(r"- hook id: (\w+)\n- duration: .*\n(?:- exit code: (\d+))?", output)
    return {hook: int(code or 0) for hook, code in hooks}


def test_try_repo_installs_the_hooks_and_each_file_gets_its_own_verdict(project):
    rng = random.Random(1)
    files, verdicts = {"notes.txt": ["(not a regex"]}, {}
    for number in range(10):
        # Files share patterns, which must not count as an overlap.
        a, b, c = rng.sample("abcd", 3)
        is_good = rng.random() < 0.5
        patterns, regexes = f"list {number} patterns.txt", f"list {number} regexes.txt"
        files[patterns] = [f"{a}+", f"{b}+" if is_good else f"{a}|{c}"]
        verdicts[patterns] = "No two" if is_good else "1 pair overlaps"
        files[regexes] = [f"{a}+{b}" if is_good else f"({a}+)+{b}", f"{c}+"]
        verdicts[regexes] = "none is ambiguous" if is_good else "1 is ambiguous"
    assert len(set(verdicts.values())) == 4

    # pre-commit builds the command with `cargo install`. Unoptimized, that takes far less time.
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "hooks"
    run = pre_commit(
        project,
        files,
        ["try-repo", ROOT],
        CARGO_TARGET_DIR=str(target),
        CARGO_PROFILE_RELEASE_OPT_LEVEL="0",
        CARGO_PROFILE_RELEASE_LTO="off",
    )
    assert (run.returncode, exit_codes(run.stdout)) == (1, {"overlap": 1, "ambiguity": 1})
    first_lines = dict(re.findall(r"^==> (.*) <==\n(.*)", run.stdout, re.MULTILINE))
    assert first_lines.keys() == verdicts.keys()
    for name, verdict in verdicts.items():
        assert verdict in first_lines[name], name


@pytest.mark.parametrize(
    ("settings", "rows", "code"),
    [
        ({"id": "overlap"}, ["a+", "b+"], 0),
        ({"id": "overlap"}, ["/users/:id", "/users/new"], 2),
        ({"id": "overlap", "args": ["--syntax", "route"]}, ["/users/:id", "/users/new"], 1),
        ({"id": "overlap", "args": ["--syntax", "route"]}, ["/users/:id", "/teams/new"], 0),
        ({"id": "ambiguity"}, ["if|[a-z]+", "[0-9]+"], 1),
        ({"id": "ambiguity", "args": ["--fail-on", "slow"]}, ["if|[a-z]+", "[0-9]+"], 0),
    ],
)
def test_a_project_chooses_the_files_the_options_and_an_installed_command(
    project, settings, rows, code
):
    revision = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
    hook = {**settings, "files": r"\.rules$", "language": "system"}
    config = {"repos": [{"repo": str(ROOT), "rev": revision, "hooks": [hook]}]}
    files = {".pre-commit-config.yaml": [json.dumps(config)], "a.rules": rows, "b.rules": rows}
    path = os.pathsep.join([str(Path(os.environ["ALTRE"]).resolve().parent), os.environ["PATH"]])
    run = pre_commit(project, files, ["run"], PATH=path)
    assert exit_codes(run.stdout) == {settings["id"]: code}, run.stdout
