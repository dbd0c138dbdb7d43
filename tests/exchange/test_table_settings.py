"""A row of the settings that is not known."""

import pytest

from tests.exchange.support import codes, read, refused

TREE = "Gate,Type,Inputs\nTOP,OR,A\n", "Event,Probability\nA,0.01\n"


@pytest.mark.parametrize("row", ["Beta,10 %", "Mission time (y),10", "Proof test coverage,0.9"])
def test_one_that_may_bear_on_the_figures_is_asked_about_and_no_other_name_is_advised(row):
    message = str(refused(*TREE, f"Setting,Value\n{row}\n"))
    assert row.replace(",", ": ") in message
    assert "Did you mean" not in message


@pytest.mark.parametrize(
    ("row", "answers"), [("Author,Team 1", {}), ("Beta,0.1", {"settings.row.beta": "ignore"})]
)
def test_any_other_is_passed_over_with_a_warning(row, answers):
    assert "passed_over" in codes(read(*TREE, f"Setting,Value\n{row}\n", answers=answers))
