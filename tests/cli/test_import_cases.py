"""Each folder in tests/cases/imports is read rightly through the command line, or refused by name."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from arbor_app.cli import main

CASES = Path(__file__).parent.parent / "cases" / "imports"
# The answers with which a case that is asked about gives its figure.
ANSWERS = {
    "count-column": ["events.column.count=count"],
    "frequency-column-of-test-periods": ["events.column.frequency=test-interval"],
    "per-demand-written-as-d": ["events.per-d=demand"],
    "unknown-data-column-beside-cost": ["events.column.chance=probability"],
    "voting-column-in-events": ["events.column.voting=voting"],
    "parameter-in-years-from-a-count": ["units=convert"],
}


def assert_holds(actual, wanted, relative):
    if isinstance(wanted, dict):
        for key, value in wanted.items():
            assert_holds(actual[key], value, relative)
    else:
        assert actual == pytest.approx(wanted, rel=relative, abs=0)


@pytest.mark.parametrize("name", sorted(folder.name for folder in CASES.iterdir()))
def test_a_file_is_read_rightly_or_asked_about(name):
    expected = json.loads((CASES / name / "expected.json").read_text())
    command = ["solve", *(str(CASES / name / file) for file in expected["files"]), "--json"]
    run = CliRunner().invoke(main, command, catch_exceptions=False)

    if name in ANSWERS or expected.keys().isdisjoint({"want", "warning_codes"}):
        assert run.exit_code == 1
        assert [word for word in expected["or_refused_naming"] if word not in run.stderr] == []
        if name not in ANSWERS:
            return
        assert all(f"--answer {answer} " in run.stderr for answer in ANSWERS[name])
        run = CliRunner().invoke(main, command + [f"--answer={answer}" for answer in ANSWERS[name]])
    assert run.exit_code == 0, run.stderr
    actual = json.loads(run.stdout)
    assert_holds(actual, expected.get("want", {}), expected.get("rel"))
    assert set(expected.get("warning_codes", [])) <= {warning["code"] for warning in actual["warnings"]}
    said = run.stderr + " ".join(warning["message"] for warning in actual["warnings"])
    assert [phrase for phrase in expected.get("never_saying", []) if phrase in said] == []
