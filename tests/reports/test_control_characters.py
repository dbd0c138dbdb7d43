import pytest

from arbor_app.reports.build import calculated, render
from arbor_app.reports.font import text_width
from tests.reports.reading import docx_tables, open_docx, sheet_rows
from tests.reports.studies import worded

# All that a user can store, beside plain text: line ends, a tab, and marks of direction and joining.
WORDS = "a\r\nb\rc\u2028d\u2029e\tf\u202eg\u2066h\u200di\ufeffj"
PRINTED = "a\nb\nc\nd\ne\tf\u202eg\u2066h\u200di\ufeffj"


def test_any_character_can_be_measured():
    for code in [*range(0x300), *range(0x2000, 0x2070), 0xD800, 0xFFFF]:
        assert text_width(f"a{chr(code)}b", 10) > 0


@pytest.fixture(scope="module")
def report():
    return calculated(worded(WORDS))


def test_line_ends_of_every_kind_become_line_breaks_in_word(report):
    options = {"event_table": True, "analyses": ["importance", "tornado"]}
    tables = docx_tables(render(report, "study.docx", options))
    assert next(table for table in tables if table[0][-1] == "Source")[1][-1] == PRINTED
    assert open_docx(render(report, "diagrams.docx", {"event_table": True})).inline_shapes


def test_line_ends_of_every_kind_become_line_breaks_in_excel(report):
    assert sheet_rows(render(report, "all.xlsx", {}), "Event models")[0]["Source"] == PRINTED
