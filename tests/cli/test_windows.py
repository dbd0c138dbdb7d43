"""The commands without POSIX's modules, and with the code page that a pipe has on a Western Windows."""

import json
import os
import subprocess
import sys

import pytest

from arbor_app.cli import COMMANDS
from tests.support.site import ROOT
from tests.support.studies import OVERFILL_TRIP

SITE_COMMANDS = [["serve"], ["add-user", "ann@example.com"], ["worker"], ["manage", "check"]]
VALVE = "λ≥Ø阀"


@pytest.fixture
def run(tmp_path):
    def on_windows(*commands):
        # To open a file in the locale's encoding is an error here.
        python = [sys.executable, "-X", "warn_default_encoding", "-W", "error::EncodingWarning"]
        variables = {"PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(ROOT), "ARBOR_DATA_DIR": "data"}
        done = subprocess.run(
            [*python, "-m", "tests.support.like_windows", json.dumps(commands)],
            env=os.environ | variables | {"TERM": "xterm"},
            cwd=tmp_path,
            capture_output=True,
            encoding="cp1252",
            timeout=200,
        )
        assert done.returncode == 0, done.stderr
        *lines, statuses = done.stdout.splitlines()
        return json.loads(statuses), lines, done.stderr

    return on_windows


def test_the_sites_commands_say_that_they_need_linux_and_all_help_is_printed(run, tmp_path):
    helps = [["--help"], *([name, "--help"] for name in COMMANDS if name != "manage")]

    statuses, _, errors = run(*SITE_COMMANDS, *helps)

    assert statuses == [1] * len(SITE_COMMANDS) + [0] * len(helps)
    for name, *_ in SITE_COMMANDS:
        assert f"`arbor {name}` needs Linux. On Windows, run it in WSL" in errors
    assert not (tmp_path / "data").exists()


def test_every_other_command_works_and_loses_no_character(run, tmp_path):
    study = json.dumps(OVERFILL_TRIP | {"name": "β → 阀", "target": {"sil": 2}}).replace("XV", VALVE)
    (tmp_path / "阀.json").write_text(study, "utf-8")
    group = ["--title", "β", "--vote", "1oo2", "--undetected-rate", "1e-6", "--test-interval", "8760"]
    options = {
        "add-voted-group": ["voted.json", *group, "--mttr", "8", "--beta", "0.1"],
        "convert": ["阀.xlsx"],
        "over-time": ["--mission-time", "8760"],
        "uncertainty": ["--error-factor", "3", "--samples", "100"],
        "what-if": ["--failed", VALVE],
    }
    seismic = str(ROOT / "examples/seismic-group.arbor.json")
    names = sorted(set(COMMANDS) - {name for name, *_ in SITE_COMMANDS})
    commands = [
        [name, seismic if name == "fragility" else "阀.json", *options.get(name, [])] for name in names
    ]
    again = [["convert", "阀.xlsx", "阀.xml"], ["solve", "阀.xlsx", "--json"]]

    statuses, lines, errors = run(["solve", "λ.json"], ["solve", "--λ"], *commands, *again)

    assert statuses == [1, 2] + [0] * len(commands + again), errors
    assert "lambda.json cannot be read" in errors
    assert "Calculating" in errors
    assert "beta -> \\u9600" in lines
    assert any("lambda>=Ø\\u9600" in line for line in lines)
    assert VALVE in json.loads(lines[-1])["events"]
