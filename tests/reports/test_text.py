import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arbor_app.reports import text
from arbor_app.reports.tables import Figure, cell_text


@pytest.mark.parametrize(
    ("write", "value", "expected"),
    [
        (text.format_number, 1.234e-4, "1.23E-4"),
        (text.format_number, 9.996e-4, "1.00E-3"),
        (text.format_number, 0.5, "5.00E-1"),
        (text.format_number, 0.03125, "3.13E-2"),
        (text.format_number, 1250, "1.25E3"),
        (text.format_number, 0.0, "0"),
        (text.format_number, None, "–"),
        (text.format_plain, 8760.0, "8760"),
        (text.format_plain, 100.0, "100"),
        (text.format_plain, 0.05, "0.05"),
        (text.format_plain, 4.5e-7, "4.5E-7"),
        (text.format_count, 46188, "46,188"),
        (text.format_count, 2**64, "1.84467E19"),
        (text.format_count, 10**400, "1.00000E400"),
        (text.format_share, 0.99999, "> 99.9 %"),
        (text.format_share, 1e-9, "< 0.01 %"),
        (text.format_share, 0.1234, "12.3 %"),
        (text.format_factor, 12345.0, "12,300"),
        (text.format_factor, float("inf"), "∞"),
    ],
)
def test_numbers_are_written_as_on_screen(write, value, expected):
    assert write(value) == expected


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-30, 1e12), st.sampled_from(["number", "factor"]))
def test_a_bound_is_still_true_as_printed(value, kind):
    def printed(side):
        return float(cell_text(Figure(value, side), kind)[2:].replace(",", ""))

    assert 0.99 * value <= printed("lower") <= value <= printed("upper") <= 1.011 * value


def test_a_text_is_never_cut_in_the_middle_of_a_number():
    words = "Set at 2.73973E-3 bar"
    assert {text.shorten(words, length) for length in range(8, 21)} == {
        "Set at…",
        "Set at 2.73973E-3…",
        "Set at 2.73973E-3 b…",
    }
