"""A unit counts wherever it is written, or else the table is refused."""

import pytest

from arbor_app.exchange.tables.workbook_process import unit_of_format
from tests.exchange.support import SAMPLES, model_of, read, refused, xlsx

GATES = "Gate,Type,Inputs\nTOP,OR,A\n"


def model(*files, **options):
    return model_of(read(*files, GATES, **options).study, "A")


@pytest.mark.parametrize(
    ("header", "row", "probability"),
    [
        ("Probability,Unit", "0.5,%", 0.005),
        ("Unit,Probability", "ppm,5", 5e-6),
        ("Probability,Unit", "0.5,per demand", 0.5),
        ("Probability,Unit", "0.5,dimensionless", 0.5),
        ("Failure rate,Probability,Unit", "1e-6,0.5,per hour", 0.5),
    ],
)
def test_a_unit_column_holds_for_a_probability(header, row, probability):
    assert model(f"Event,{header}\nA,{row}\n").unavailability == probability


@pytest.mark.parametrize("table", ["Probability,Unit\nA,1e-5,per hour", "Probability (-log)\nA,1"])
def test_what_is_not_a_probability_is_not_taken_for_one(table):
    assert "for a probability" in str(refused(f"Event,{table}\n", GATES))


def test_the_unit_of_a_rate_may_stand_after_another_column():
    assert model("Event,Type,Failure rate,Probability,Unit\nA,constant,500,,FIT\n").failure_rate == 5e-7


def test_a_unit_in_a_number_format_counts():
    def show_units(book):
        for cell, format in {"B2": '0.0E+00" /h"', "C2": '0 "months"', "D2": r"0.000\ \d"}.items():
            book["Events"][cell].number_format = format

    rows = [["Event", "Failure rate", "Test interval", "MTTR"], ["A", 1e-6, 12, 1.125]]
    found = model(xlsx(show_units, Events=rows))
    assert (found.failure_rate, found.test_interval, found.mttr) == (1e-6, 8760, 27)


def test_a_table_in_hours_does_not_update_a_study_in_years_unasked():
    study = (
        "s.arbor.json",
        '{"format": "arbor-study", "version": 1, "name": "S", "time_unit": "year", "top": "TOP",'
        '"gates": [{"id": "TOP", "type": "or", "inputs": ["A"]}], "events": [{"id": "A"}]}',
    )
    table = "Event,Failure rate,Test interval,MTTR\nA,1e-6,{},0\n"
    questions = refused(study, table.format(8760)).questions
    assert {question.id for question in questions} == {"events.unit.failurerate", "events.unit.testinterval"}
    answers = {question.id: "hour" for question in questions}
    found = model_of(read(study, table.format(8760), answers=answers).study, "A")
    assert (found.failure_rate, found.test_interval) == (pytest.approx(8.76e-3), pytest.approx(1))
    assert model_of(read(study, table.format(2)).study, "A").test_interval == 2


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_every_kind_of_workbook_shows_the_units_of_its_formats(ending):
    study = read(SAMPLES / f"units.{ending}", "Gate,Type,Inputs\nTOP,OR,A B C\n").study
    covert, shown_in_per_cent, plain = (model_of(study, id) for id in "ABC")
    assert (covert.failure_rate, covert.test_interval, covert.mttr) == (5e-7, 8760, 27)
    assert (shown_in_per_cent.unavailability, plain.unavailability) == (0.1, 0.05)


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        *(
            (code, "")
            for code in ("General", "0.00E+00", "#,##0.00_);(#,##0.00)", "[h]:mm", "@", "# ?/?", '"$"0')
        ),
        ('_(* #,##0_)" yr";_(* (#,##0);_(* "-"_);_(@_)', "yr"),
        ('[=1]0" year";0" years"', "years"),
        ('[<12]0" months";0" years"', "months or years"),
        ('"every "General" weeks"', "weeks"),
        ('0.0E+00" 1/h"', "1/h"),
        ("0.0%", "fraction"),
        ('0"%"', "%"),
        ('"1/"0', "1/…"),
    ],
)
def test_the_unit_of_a_number_format(code, unit):
    assert unit_of_format(code) == unit


def test_a_word_in_a_number_format_that_is_no_known_unit_is_refused():
    def show_unit(book):
        book["Events"]["C2"].number_format = '0 "maanden"'

    book = xlsx(show_unit, Events=[["Event", "Failure rate", "Test interval"], ["A", 1e-6, 120]])
    assert '"maanden" is not a unit' in str(refused(book, GATES))
    assert model(book, answers={"events.column.testinterval": "test-interval:month"}).test_interval == 87600
