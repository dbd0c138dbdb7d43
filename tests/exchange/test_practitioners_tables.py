"""Tables as SIL, LOPA and PRA practitioners write them. The figures are worked out here, by formula."""

import math

import pytest

from tests.exchange.support import read, refused, top_figures

YEAR = 8760


def covert(rate, interval, repair=8):
    x, share = rate * interval, -math.expm1(-rate * interval)
    return (x - share + rate * repair * share) / (x + rate * repair * share)


def overt(rate, repair=8):
    return rate * repair / (1 + rate * repair)


def running(rate, time):
    return -math.expm1(-rate * time)


def either(*chances):
    return 1 - math.prod(1 - chance for chance in chances)


def mean_of(median, error_factor):
    return median * math.exp((math.log(error_factor) / 1.645) ** 2 / 2)


def pair(rate, interval, beta, repair=8):
    """Two channels that must both fail, with the averaging factor of IEC 61508-6."""
    return either(
        4 / 3 * covert(rate * (1 - beta), interval, repair) ** 2, covert(rate * beta, interval, repair)
    )


ONE = "Gate,Type,Inputs\nTOP,OR,A\n"
TWO = "Gate,Type,Inputs\nTOP,OR,A B\n"
AB = "Event,Probability\nA,0.1\nB,0.2\n"
ABC = AB + "C,0.01\n"
SIL = covert(1e-6, YEAR)
TREE = either(0.1 * 0.2, 0.01)

# Each has its files and its figure, and then the answers without which it is not read.
TABLES = {
    "four rates of an FMEDA": (
        ["Tag,λSD,λSU,λDD,λDU,TI,MTTR\n,FIT,FIT,FIT,FIT,years,h\nA,10,200,5000,1000,1,8\n", ONE],
        either(SIL, overt(5e-6)),
    ),
    "four rates under one merged header": (
        [
            "Tag,Failure rates (FIT),,,,Test interval,MTTR\n"
            ",SD,SU,DD,DU,(years),(h)\nA,10,200,5000,1000,1,8\n",
            ONE,
        ],
        either(SIL, overt(5e-6)),
    ),
    "split rates beside their total": (
        ["Tag,λD (FIT),λDD (FIT),λDU (FIT),DC,TI (h),MTTR (h)\nA,6000,5000,1000,83%,8760,8\n", ONE],
        either(SIL, overt(5e-6)),
    ),
    "only detected failures": (
        ["Tag,λDD (FIT),λDU (FIT),TI (h),MTTR (h)\nA,5000,,8760,8\n", ONE],
        overt(5e-6),
    ),
    "a dangerous total beside the undetected rate": (
        ["Tag,λD (FIT),λDU (FIT),TI (h),MTTR (h)\nA,6000,1000,8760,8\n", ONE],
        either(SIL, overt(5e-6)),
        {"events.column.lambdadfit": "rate-of-all-dangerous-failures"},
    ),
    "a dangerous rate and its coverage": (
        ["Tag,λD (per hour),DC,T1 (h),MTTR (h)\nA,1e-5,90%,8760,8\n", ONE],
        either(SIL, overt(9e-6)),
        {"events.column.dc": "diagnostic-coverage"},
    ),
    "an undetected rate and its coverage": (
        ["Tag,λDU (per hour),DC (%),T1 (h),MTTR (h)\nA,1e-6,90,8760,8\n", ONE],
        either(SIL, overt(9e-6)),
        {"events.column.dc": "diagnostic-coverage"},
    ),
    "a row for each class of failure": (
        ["Tag,Failure mode,Rate (FIT),TI (h),MTTR (h)\nA,DU,1000,8760,8\n,DD,5000,,8\n,SU,900,,8\n", ONE],
        either(SIL, overt(5e-6)),
    ),
    "a row for each failure mode of a pump": (
        [
            "Component,Mode,Probability,Rate (/h),Mission time\n"
            "A,Fails to start,0.003,,\nA,Fails to run,,3e-5,24\n",
            ONE,
        ],
        either(0.003, running(3e-5, 24)),
    ),
    "failure modes under an unknown header": (
        ["Tag,How,Probability\nA,sticks,0.1\nA,leaks,0.2\n", ONE],
        0.28,
        {"events.column.how": "failure-mode"},
    ),
    "a column for each failure mode": (
        ["Tag,FTS (per demand),FTR (per hour),Mission time (h)\nA,0.003,3e-5,24\n", ONE],
        either(0.003, running(3e-5, 24)),
        {
            "events.column.ftsperdemand": "probability-of-a-failure-mode",
            "events.column.ftrperhour": "rate-of-a-failure-mode",
        },
    ),
    "a mode's share of a total rate": (
        ["Tag,Failure rate (per 10^6 h),Mode fraction,TI (h),MTTR\nA,4,25%,8760,8\n", ONE],
        SIL,
        {"events.column.modefraction": "multiplier"},
    ),
    "a voted pair with its beta": (
        ["Tag,Architecture,λDU (1/h),β,TI (months),MTTR (h)\nA,1oo2,1e-6,10%,12,8\n", ONE],
        pair(1e-6, YEAR, 0.1),
        {"events.column.architecture": "voting"},
    ),
    "a voted pair with split rates": (
        ["Tag,MooN,λDU (FIT),λDD (FIT),β,βD,TI (y),MTTR\nA,1oo2,1000,5000,0.1,0.05,1,8\n", ONE],
        either(
            pair(1e-6, YEAR, 0.1),
            overt(2.5e-7),
            overt(4.75e-6) ** 2,
            *[overt(4.75e-6) * covert(9e-7, YEAR)] * 2,
        ),
        {"events.column.moon": "voting"},
    ),
    "a vote under an unknown header": (
        ["Tag,Setup,PFD\nA,2oo2,0.01\n", ONE],
        either(0.01, 0.01),
        {"events.column.setup": "voting"},
    ),
    "votes under Type": (
        ["Tag,Type,PFD\nA,2oo2,0.01\n", ONE],
        either(0.01, 0.01),
        {"events.column.type": "voting"},
    ),
    "the lifetime as mission time": (
        ["Tag,λDU (FIT),TI (y),PTC (%),Mission time (y),MTTR\nA,1000,1,70,20,8\n", ONE],
        either(covert(7e-7, YEAR), covert(3e-7, 20 * YEAR)),
    ),
    "an interval in months with no unit": (
        ["Tag,λDU (FIT),Test interval,MTTR\nA,1000,12,8\n", ONE],
        SIL,
        {"events.unit.testinterval": "month"},
    ),
    "a unit in a footnote": (
        ["Tag,λDU (FIT),Test interval\nA,1000,730\nIntervals are in days\n", ONE],
        covert(1e-6, 2 * YEAR, 0),
        {"events.unit.testinterval": "day"},
    ),
    "a test frequency in months": (["Tag,λDU (FIT),Test frequency (months),MTTR\nA,1000,12,8\n", ONE], SIL),
    "a test frequency in words": (["Tag,λDU (FIT),Test frequency,MTTR\nA,1000,annually,8\n", ONE], SIL),
    "a test frequency with no unit": (
        ["Tag,λDU (FIT),Test frequency,MTTR\nA,1000,2,8\n", ONE],
        covert(1e-6, YEAR / 2),
        {"events.column.testfrequency": "test-frequency:year"},
    ),
    "tests per year": (["Tag,Rate (FIT),Tests per year,MTTR\nA,1000,4,8\n", ONE], covert(1e-6, YEAR / 4)),
    "periods under an unknown header": (
        ["Tag,Rate (FIT),Routine,MTTR\nA,1000,every 12 months,8\n", ONE],
        SIL,
        {"events.column.routine": "test-interval"},
    ),
    "hours of a year under an unknown header": (
        ["Tag,Rate (FIT),Koestusväli,MTTR\nA,1000,8760,8\n", ONE],
        SIL,
        {"events.column.koestusväli": "test-interval:hour"},
    ),
    "a German sheet": (
        ["Ereignis;Stück;Ausfallrate (1/h);Prüfintervall (Monate);Prüftiefe;MTTR\nA;3;1,0E-06;12;1;8\n", ONE],
        covert(3e-6, YEAR),
        {"events.column.stück": "count", "events.column.prüftiefe": "test-coverage"},
    ),
    "Russian tables with no known header": (
        ["Событие;Вероятность\nA;0,1\nB;0,2\n", "Элемент;Логика;Входы\nTOP;AND;A, B\n"],
        0.02,
        {
            "table.file1": "events",
            "table.file2": "gates",
            "events.column.вероятность": "probability",
            "gates.column.элемент": "id",
            "gates.column.логика": "type",
            "gates.column.входы": "inputs",
        },
    ),
    "a Chinese count": (["Tag,数量,PFD\nA,2,0.1\n", ONE], 0.19, {"events.column.数量": "count"}),
    "a count headed Number": (
        ["Tag,Number,PFD\nA,4,0.1\nB,1,0.1\n", TWO],
        1 - 0.9**5,
        {"events.column.number": "count"},
    ),
    "protection layers by their risk reduction": (
        ["Tag,PFD,RRF\nA,0.1,\nB,,100\n", TWO],
        either(0.1, 0.01),
        {"events.column.rrf": "risk-reduction-factor"},
    ),
    "availabilities": (
        ["Tag,Availability (%)\nA,99.5\n", ONE],
        0.005,
        {"events.column.availability": "probability-of-success"},
    ),
    "a human error with its shaping factors": (
        ["Event,Probability,Stress,Complexity PSF\nA,0.001,2,5\n", ONE],
        0.01,
        {"events.column.stress": "multiplier", "events.column.complexitypsf": "multiplier"},
    ),
    "a median under its own header": (
        ["Event,Median,EF\nA,1e-3,10\n", ONE],
        mean_of(1e-3, 10),
        {"events.column.median": "median-probability"},
    ),
    "medians, to judge by the title": (
        ["Median values\n\nEvent,Probability,EF\nA,1e-3,10\n", ONE],
        mean_of(1e-3, 10),
        {"events.column.probability": "median-probability"},
    ),
    "a median rate": (
        ["Event,λ median (/h),EF,Mission time\nA,1e-5,3,24\n", ONE],
        running(mean_of(1e-5, 3), 24),
    ),
    "percentiles beside the mean": (
        ["Event,Probability,,\n,5%,Mean,95%\nA,0.001,0.01,0.03\n", ONE],
        0.01,
        {"events.column.probability5": "ignore", "events.column.probability95": "ignore"},
    ),
    "a data bank's d and h": (
        ["Event,Failure rate,Units,Mission time\nA,3e-3,d,24\nB,3e-5,h,24\n", TWO],
        either(0.003, running(3e-5, 24)),
        {"events.per-d": "demand"},
    ),
    "demands and hours under Mean": (
        ["Event,Mean,Unit,Mission time\nA,3e-3,per demand,\nB,3e-5,per hour,24\n", TWO],
        either(0.003, running(3e-5, 24)),
        {"events.column.mean": "failure-rate"},
    ),
    "units under an unknown header": (
        ["Tag,Rate (FIT),TI,Eenheid,MTTR (h)\nA,1000,100,weeks,8\n", ONE],
        covert(1e-6, 16800),
        {"events.column.eenheid": "unit"},
    ),
    "a tree with a type and a logic column": (
        [
            "Name,Parent,Type,Logic,Q\n"
            "TOP,,Gate,OR,\nG,TOP,Gate,AND,\nA,G,Event,,0.1\nB,G,Event,,0.2\nC,TOP,Event,,0.01\n"
        ],
        TREE,
    ),
    "a tree whose events have several parents": (
        ["Event,Feeds,Gate type,Q\nTOP,-,AND,\nG,TOP,OR,\nH,TOP,OR,\nA,G,,0.1\nB,H,,0.2\nC,G; H,,0.01\n"],
        TREE,
    ),
    "a tree with results beside its gates": (
        ["Gate,Type,Inputs,Probability\nTOP,OR,G C,0.03\nG,AND,A B,0.02\nA,,,0.1\nB,,,0.2\nC,,,0.01\n"],
        TREE,
    ),
    "an outline": (
        ["Level,Event,Type,Q\n1,TOP,OR,\n2,G,AND,\n3,A,,0.1\n3,B,,0.2\n2,C,,0.01\n"],
        TREE,
        {"events.column.level": "outline-level"},
    ),
    "data beside each input": (
        ["Gate,Type,Input,Q\nTOP,OR,G,\nTOP,OR,C,0.01\nG,AND,A,0.1\nG,AND,B,0.2\n"],
        TREE,
    ),
    "events that name their gate": (
        ["Event,Gate,Q\nA,G,0.1\nB,G,0.2\nC,TOP,0.01\n", "Gate,Type,Parent\nTOP,OR,\nG,AND,TOP\n"],
        TREE,
    ),
    "parents under an unknown header": (
        ["ID,Übergeordnet,Typ,Q\nTOP,,OR,\nG,TOP,AND,\nA,G,,0.1\nB,G,,0.2\nC,TOP,,0.01\n"],
        TREE,
        {"events.column.übergeordnet": "parent"},
    ),
    "a list of edges, in any order": (
        [ABC, "Gate,Type\nTOP,OR\nG,AND\n", "Parent,Child\nG,A\nTOP,G\nG,B\nTOP,C\n"],
        TREE,
    ),
    "a negated event under its parent": (
        ["ID,Parent,Type,Negated,Q\nTOP,,AND,,\nA,TOP,,no,0.1\nB,TOP,,yes,0.2\n"],
        0.08,
    ),
    "negation under an unknown header": (
        [AB, "Gate,Type,Input,Sense\nTOP,AND,A,\nTOP,AND,B,x\n"],
        0.08,
        {"gates.column.sense": "negated"},
    ),
    "a parent named once for its inputs": (
        ["ID,Parent,Type,Q\nTOP,,OR,\nA,TOP,,0.1\nB,,,0.2\n"],
        0.28,
        {"events.no-parent": "above"},
    ),
    "split rates in a table of models": (
        ["Event,Model\nA,PT\nB,PT\n", "Model,λDU (FIT),λDD (FIT),TI (y),MTTR\nPT,1000,5000,1,8\n", TWO],
        either(SIL, SIL, overt(5e-6), overt(5e-6)),
    ),
    "a beta as a fraction under per cent": (
        [
            "Tag,λDU (FIT),TI (y),MTTR\nA,1000,1,8\nB,1000,1,8\n",
            "Gate,Type,Inputs,Beta (%)\nTOP,AND,A B,0.1\n",
        ],
        pair(1e-6, YEAR, 0.1),
        {"gates.percent.beta": "fraction"},
    ),
    "a gate's result beside its inputs": (
        [AB, "Gate,Type,Inputs,Probability\nTOP,OR,A B,0.28\n"],
        0.28,
        {"gates.column.probability": "ignore"},
    ),
    "a beta beside each channel": (
        ["Tag,λDU (FIT),TI (y),MTTR,β\nA,1000,1,8,10%\nB,1000,1,8,10%\n", "Gate,Type,Inputs\nTOP,AND,A B\n"],
        pair(1e-6, YEAR, 0.1),
    ),
    "a success criterion": (
        [ABC, "Gate,Type,Success criterion,Inputs\nTOP,VOTE,3 of 3,A B C\n"],
        either(0.1, 0.2, 0.01),
        {"gates.column.successcriterion": "inputs-needed"},
    ),
    "negation by a sign": (
        [AB, "Gate,Type,Input,Sign\nTOP,AND,A,+\nTOP,AND,B,-\n"],
        0.08,
        {"gates.column.sign": "negated"},
    ),
    "kinds of gate under Gate": (["Name,Gate,Children,Q\nTOP,OR,A;B,\nA,,,0.1\nB,,,0.2\n"], 0.28),
    "a value and a unit under each header": (
        ["Tag,Failure rate,,Test interval,,MTTR\n,Value,Unit,Value,Unit,h\nA,1000,FIT,12,months,8\n", ONE],
        SIL,
    ),
    "a unit column for each time": (
        ["Tag,Rate (FIT),TI,TI unit,MTTR,MTTR unit\nA,1000,12,months,3,days\n", ONE],
        covert(1e-6, YEAR, 72),
    ),
    "a French count": (["Repère;Nombre;PFD\nA;2;0,1\n", ONE], 0.19, {"events.column.nombre": "count"}),
    "a probability on demand beside a running rate": (
        ["Tag,Type,Probability,Rate (/h),Mission time\nA,unrepaired,0.003,1e-5,24\n", ONE],
        either(0.003, running(1e-5, 24)),
        {"events.probability-beside-rate": "added"},
    ),
    "a result beside its data": (
        ["Tag,λDU (FIT),TI (y),MTTR,PFDavg\nA,1000,1,8,4.4e-3\n", ONE],
        SIL,
        {"events.probability-beside-rate": "result"},
    ),
    "an AND that is a trip vote": ([AB, "Gate,Type,Voting,Inputs\nTOP,AND,1oo2,A B\n"], 0.02),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_its_figure_and_needs_each_answer(name):
    files, figure, answers = (*TABLES[name], {})[:3]
    found = top_figures(read(*files, answers=answers).study)
    wanted = found["methods"]["exact"] if "negat" in name or "parent" in name else found["unavailability"]
    assert wanted == pytest.approx(figure, rel=1e-3)
    for left_out in answers:
        assert refused(*files, answers={id: answers[id] for id in answers if id != left_out}).questions


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (["Tag,λDU (FIT),MTTR\nA,1000,8\n", ONE], "needs a test interval"),
        (["Tag,Failure mode,Rate (FIT),MTTR\nA,DU,1000,8\n", ONE], "Test interval"),
        (["Tag,λDD (FIT),λDU (FIT),TI (h)\nA,5000,1000,8760\n", ONE], "until they are repaired"),
        (["Tag,λSU (FIT),TI (h),MTTR\nA,1000,8760,8\n", ONE], "holds safe failures"),
        (["Tag,Rate (FIT),MTBF (years),TI (h),MTTR\nA,1,2,8760,8\n", ONE], "disagrees with the failure rate"),
        (["Tag,Rate (per hour),TI (h),Source,Unit\nA,1e-6,8760,Site,FIT\n", ONE], "this row's unit"),
        (["Event,Probability (median)\nA,0.001\n", ONE], "Error factor"),
        (["Event,Probability (5th percentile)\nA,0.001\n", ONE], "may not be the event's mean"),
        (["Event,Probability 5th\nA,0.001\n", ONE], "Probability 5th"),
        (["Event,Required PFD,MTTR\nA,0.001,8\n", ONE], "Required PFD"),
        (["Event,PFD (each),Qty\nA,0.001,1\n", ONE], "each"),
        (["Tag,Rate (FIT),MTTR,Comment\nA,1000,8,tested yearly\n", ONE], "has no test interval"),
        (["Tag,Rate (FIT),MTTR,Koestus\nA,1000,8,12\n", ONE], "Koestus"),
        (["Tag,Rate (FIT),Lifetime\nA,500,20\n", ONE], "In which unit"),
        (["Tag,Probability,Valves\nA,0.01,4\n", ONE], "Valves"),
        (["Event,Probability,Demands\nA,0.001,50\n", ONE], "Demands"),
        (["Event,Probability,Statistic,EF\nA,0.001,median,10\n", ONE], "Statistic"),
        (["Event,Probability,Status\nA,0.001,bypassed\n", ONE], "Status"),
        (["Event,Probability,Negated\nA,0.001,yes\n", ONE], "Negated"),
        (["Tag,Type,Rate (FIT),MTTR\nA,Dormant valve,1000,8\n", ONE], "Dormant valve"),
        (["Tag,Rate (FIT),MTTR,Revealed?\nA,1000,8,no\n", ONE], "Revealed?"),
        (["Beta:,10%\n\n" + AB, TWO], "above the header"),
        ([AB, "Gate,Type,Voting,Inputs\nTOP,AND,2oo2,A B\n"], "must work"),
        ([ABC, "Gate,Type,Logic,Inputs\nTOP,AND,2oo3,A B C\n"], "does not fit"),
        ([AB, "Gate,Type,Inputs,Negated\nTOP,AND,A B,yes\n"], "a row of its own"),
        ([AB, "Gate,Type,Inputs,Beta\nTOP,AND,A B,0.1\n"], "must share one model"),
        ([AB, "Gate,Type,Inputs,Beta\nTOP,AND,A G,0.1\nG,OR,B,\n"], "like events"),
        ([AB, "Gate,Type,Input\nTOP,AND,A\nTOP,OR,B\n"], "listed twice"),
        ([AB, "Gate,Type\nTOP,AND\n"], "have no inputs"),
        (["ID,Parent,Type,Q\nTOP,,AND,\nA,TOP,,0.1\nB,TPO,,0.2\n"], "is not a gate"),
        (["ID,Parent,Type,Q\nTOP,,AND,\nG,TOP,OR,\nA,TOP,,0.1\nA,G,,0.2\n"], "listed twice"),
        (["ID,Parent,Type,Count,Q\nTOP,,OR,3,\nA,TOP,,1,0.1\n"], "Count"),
    ],
)
def test_what_could_make_a_figure_low_is_asked_about_or_refused(files, cause):
    assert cause in str(refused(*files))
