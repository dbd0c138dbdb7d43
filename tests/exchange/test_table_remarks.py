"""What tables only imply or say in prose, and headers that look like more or less than they are."""

import pytest

from tests.exchange.support import codes, model_of, read, refused

GATES = "Gate,Type,Inputs\nTOP,OR,A\n"
TESTED = "Tag,λDU (FIT),TI (h),MTTR (h)\nA,1000,8760,8\n"


def with_column(header, value):
    return f"Tag,λDU (FIT),TI (h),MTTR (h),{header}\nA,1000,8760,8,{value}\n"


def offered(*files):
    return [f"{q.id}={choice.value}" for q in refused(*files).questions for choice in q.choices]


@pytest.mark.parametrize(
    ("events", "answer"),
    [
        (with_column("Full test interval (y)", 10), "events.coverage=full"),
        ("Proof test coverage is 70 % throughout\n" + TESTED, "events.above.testcoverage=ignore"),
        (TESTED + "\nA beta factor of 0.1 applies\n", "events.remark.beta=ignore"),
        (TESTED + "\nThere are 4 of each\n", "events.remark.count=ignore"),
        (with_column("Notes", "PTC 60%"), "events.notes.testcoverage=ignore"),
        ("Tag,PFD,Remarks\nA,0.01,median; EF 10\n", "events.notes.medianprobability=ignore"),
        ("Tag,PFD,Notes\nA,0.01,median\n", "events.notes.medianprobability=ignore"),
        ("Tag,PFD,Statistic\nA,0.01,50th\n", "events.column.statistic=ignore"),
        (with_column("Test quality", "60-80%"), "events.column.testquality=ignore"),
        (with_column("Test type", "partial"), "events.column.testtype=ignore"),
        (with_column("Fitted", "4 valves"), "events.column.fitted=ignore"),
        (with_column("Arrangement", "2x50%"), "events.column.arrangement=ignore"),
        (with_column("Group", "CCF-1"), "events.column.group=ignore"),
        ("Tag,Rate,MTTR,Frequency\nA,1e-6,8,at shutdown\n", "events.column.frequency=ignore"),
        ("Tag,PFD,Sense\nA,0.01,NOT\n", "events.column.sense=ignore"),
        ("Tag,PFD (médiane)\nA,0.01\n", "events.column.pfdmédiane=probability"),
        ("Tag,PFD (excl. CCF)\nA,0.01\n", "events.column.pfdexclccf=probability"),
        (with_column("Coverage per procedure", "70%"), "events.column.coverageperprocedure=ignore"),
        (with_column("Certificate PFD", 0.02), "events.column.certificatepfd=ignore"),
        ("Tag,λs,λ,TI (h)\nA,1e-5,1e-7,8760\n", "events.column.lambdas=safe-failure-rate"),
        ("Tag,Type,Rate,MTTR\nA,verdeckt,1e-6,8\n", "events.untested=overt"),
        ("Tag,Type,Rate,MTTR\nA,nicht reparierbar,1e-6,8\n", "events.untested=overt"),
    ],
)
def test_what_may_raise_a_figure_is_asked_about_and_an_answer_settles_it(events, answer):
    assert answer in offered(events, GATES)
    assert model_of(read(events, GATES, answers=dict([answer.split("=")])).study, "A")


@pytest.mark.parametrize(
    "events",
    [
        "SIL 2 verification of PT-101 (2oo3) rev 3\n" + TESTED,
        TESTED + "\nThe test coverage is 100 %\n",
        with_column("Notes", "diagnostic coverage 90 % is in the rate"),
        with_column("Notes", "mean from the median"),
        with_column("Full test interval (h)", 8760),
        with_column("Response time (s)", 2),
        with_column("DN", 50),
        with_column("Failure effect", "Partial loss of 50% of the flow"),
        with_column("Range", "0-100 %"),
        with_column("Failure effect", "shutdown"),
        with_column("FV", 0.33),
        with_column("Unit", "Crude"),
        with_column("Model No.", "3051S"),
        with_column("Cost per test", 300),
        with_column("λs (FIT)", 300),
    ],
)
def test_what_changes_no_figure_is_not_asked_about(events):
    assert model_of(read(events, GATES).study, "A").failure_rate == 1e-6


@pytest.mark.parametrize(
    ("events", "code"),
    [
        ("Tag,PFD,Description\nA,0.01,Flange (12 off)\n", "note_not_used"),
        ("Tag,Type,Rate,MTTR\nA,Piilevä,1e-6,8\n", "taken_as_overt"),
        (with_column("Test coverage,Full test interval (y)", ",10"), "parameter_not_used"),
    ],
)
def test_what_is_likely_to_be_harmless_leaves_a_warning(events, code):
    assert code in codes(read(events, GATES))


def test_a_coverage_with_no_sign_is_confirmed_to_be_in_per_cent():
    events = with_column("PTC,LT (y)", "90,10")
    assert offered(events, GATES) == ["events.unit.ptc=percent"]
    assert (
        model_of(read(events, GATES, answers={"events.unit.ptc": "percent"}).study, "A").test_coverage == 0.9
    )
    assert "is above 1" in str(refused(events + "B,1000,8760,8,0.9,10\n", GATES))


def test_questions_offer_no_answer_that_misleads():
    assert offered(TESTED, "Gate,Type,Inputs,CCF\nTOP,OR,A,yes\n") == ["gates.column.ccf=ignore"]
    assert offered(with_column("CCF points", 65), GATES) == ["events.column.ccfpoints=ignore"]
    assert offered("Tag,q,r,TI (h)\nA,0,1e-6,8760\n", GATES)[0] == "events.column.r=failure-rate"
    assert offered("Tag,PFD,α,β\nA,0.01,0.5,49.5\n", GATES)[0] == "events.column.beta=ignore"
    assert offered("Tag,Rate,TI (1000 h)\nA,1e-6,9\n", GATES) == []
    assert "4 h would be" in str(refused("Tag,Rate,TI\nA,1e-6,8760\nB,1e-6,4\n", GATES))


def test_words_may_say_that_inputs_must_work_or_that_a_figure_is_one_of_success():
    gates = "Gate,Type,Inputs,Success criterion\nTOP,AND,A,both needed\n"
    assert "Success criterion" in str(refused(TESTED, gates))
    for header, word in (("State", "works"), ("Zustand", "intakt"), ("Not inputs", "B")):
        assert header in str(refused(TESTED, f"Gate,Type,Input,{header}\nTOP,AND,A,{word}\n"))
    assert "probability of failure" in str(refused("Tag,Probability (works)\nA,0.4\n", GATES))
