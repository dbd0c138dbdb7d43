"""The tables that a study is kept in, and the headers that people give their columns."""

from collections.abc import Sequence
from dataclasses import replace

from arbor_app.exchange.tables.columns import Field, Layout

# The columns that could name a row, the likeliest first.
NAMING = ("id", "own_id", "name", "title", "row_number")
DESCRIPTION = Field(
    "description",
    "Description",
    "desc, descr, event description, gate description, basic event description, failure description, text, "
    "details, meaning, definition, beschreibung, descripción, descrizione, descrição, omschrijving",
)
NOTES = Field("notes", "Notes", "note, comment, comments, remark, remarks, bemerkung, kommentar")
SOURCE = Field("source", "Source", "data source, reference, references, data reference, origin, quelle")
UNIT = Field("unit", "Unit", "units, time unit, time units, rate unit, rate units, failure rate unit, uom")
COLOR = Field("color", "Colour", "color")
PARENT = Field(
    "parent",
    "Parent",
    "parents, parent gate, parent gates, parent id, parent gate id, parent node, parent name, parent event, "
    "feeds, feeds into, input to, input of, output to, under gate",
    hint="the gate that the row is an input of",
)
LEVEL = Field(
    "level", "Outline level", hint="the row is an input of the last row above it with a lower level"
)
BETA = Field(
    "beta",
    "Beta",
    "beta factor, ccf beta, common cause factor, ccf factor, common cause beta, β du",
    "probability",
    hint="the share of common cause failures",
)
BETA_DETECTED = Field("beta_detected", "Beta of detected failures", "β d, β dd", "probability")


def _naming(label: str, *nouns: str) -> tuple[Field, ...]:
    nouns = (label, *nouns)
    own = [
        f"{noun}{end}"
        for noun in nouns
        for end in ("", "s", " id", " name", " code", " tag", " ref", " no", " number", " identifier")
    ]
    return (
        Field(
            "id",
            "Id",
            "identifier, code, tag, key, tag no, tag number, tag name, node, node id, symbol, gate/event, "
            "event/gate",
        ),
        Field("own_id", label, ",".join(own)),
        Field("name", "Name", "node name, nom, nombre"),
        Field("title", "Title", f"label, caption, {label} title, {label} label, bezeichnung"),
        Field("row_number", "Row number", "no, number, nr, index, ref, row"),
        DESCRIPTION,
        NOTES,
    )


def _spread(of: str, prefix: str, *others: str) -> tuple[Field, ...]:
    def field(name: str, *words: str) -> Field:
        labels = [f"{before} {word}".strip().capitalize() for before in (prefix, *others) for word in words]
        return Field(f"{of}{name}", labels[0], ",".join(labels), None if name == "distribution" else "number")

    return (
        field(
            "distribution",
            "distribution",
            "distribution type",
            "uncertainty",
            "uncertainty distribution",
            "dist",
        ),
        field("error_factor", "error factor", "ef"),
        field("standard_deviation", "standard deviation", "std dev", "stdev", "std", "σ"),
        field("lower", "lower bound", "lower", "lower limit", "min", "minimum"),
        field("upper", "upper bound", "upper", "upper limit", "max", "maximum"),
    )


PARAMETERS = (
    Field(
        "unavailability",
        "Probability",
        "unavailability, prob, p, q, pr, pfd, pfdavg, failure probability, failure prob, probability of "
        "failure, pof, "
        "probability of occurrence, occurrence probability, event probability, likelihood, probability "
        "value, "
        "probability of failure on demand, mean probability, mean unavailability, probabilities, unavail, "
        "wahrscheinlichkeit, ausfallwahrscheinlichkeit, probabilité, probabilidad, probabilità, "
        "probabilidade",
        "probability",
    ),
    Field(
        "failure_rate",
        "Failure rate",
        "λ, rate, fr, failure rate λ, λ failure rate, fail rate, failure rates, hazard rate, λ du, λ d, "
        "dangerous failure rate, ausfallrate, taux de défaillance, du, dangerous undetected, l du, "
        "fail dangerous undetected",
        "rate",
    ),
    Field(
        "test_interval",
        "Test interval",
        "t, ti, t1, τ, proof test interval, proof test, pti, test period, interval, inspection interval, "
        "proof test period, testing interval, test int, prüfintervall",
        "time",
    ),
    Field(
        "mttr",
        "MTTR",
        "repair time, mean time to repair, mean time to restore, mean time to restoration, mean repair "
        "time, mrt, "
        "time to repair, mdt, mean down time, reparaturzeit",
        "time",
    ),
    Field(
        "mission_time",
        "Mission time",
        "mission, tm, exposure time, operating time, time at risk, lifetime",
        "time",
    ),
    Field("first_test", "First test", "first test time, time to first test, test offset", "time"),
    Field(
        "test_coverage",
        "Test coverage",
        "proof test coverage, ptc, coverage, cpt, proof test effectiveness, test effectiveness, pte, "
        "proof test efficiency",
        "probability",
        hint="the share of hidden failures that a proof test finds",
    ),
    Field(
        "full_test_interval",
        "Full test interval",
        "overhaul interval, full proof test interval, lt",
        "time",
        hint="the overhaul interval or the lifetime",
    ),
    Field("median_capacity", "Median capacity", "am, median acceleration", "number"),
    Field("beta_c", "Beta C", "composite β", "number"),
    Field("beta_r", "Beta R", "", "number"),
    Field("beta_u", "Beta U", "", "number"),
)
SPREADS = {
    "unavailability": _spread("unavailability_", "probability", "unavailability"),
    "failure_rate": _spread("failure_rate_", "rate", "failure rate"),
}


def _rates_of(*modes: str) -> str:
    forms: tuple[str, ...] = (
        "λ {}",
        "l {}",
        "{} rate",
        "{} failure rate",
        "failure rate {}",
        "rate {}",
        "failure rate λ {}",
    )
    forms += ("failure rates {}", "failure rates λ {}")
    return ",".join(form.format(mode) for form in forms for mode in modes)


# These are worked into the parameters of the row's model.
_CONVERTED = (
    Field(
        "test_frequency",
        "Test frequency",
        "proof test frequency, test freq, testing frequency, inspection frequency, frequency of testing, "
        "tests, proof tests",
        "rate",
        hint="the number of tests in a unit of time",
    ),
    Field(
        "median_probability",
        "Median probability",
        "probability median, median pfd, pfd median, median hep, median unavailability, "
        "unavailability median",
        "probability",
    ),
    Field("median_rate", "Median rate", _rates_of("median") + ", median frequency, frequency median", "rate"),
    Field(
        "risk_reduction", "Risk reduction factor", "rrf", "number", asked=True, hint="1 over the probability"
    ),
    Field(
        "success",
        "Probability of success",
        "availability, reliability, success probability",
        "probability",
        asked=True,
        hint="1 less the probability of failure",
    ),
    Field(
        "mode_rate",
        "Rate of a failure mode",
        kind="rate",
        many=True,
        hint="added to the row's other failure rates",
    ),
    Field(
        "mode_probability",
        "Probability of a failure mode",
        kind="probability",
        many=True,
        hint="added to the row's other failures",
    ),
    Field(
        "count",
        "Count",
        "quantity, qty, number of items, no of items, number of components, number of parts, pcs, anzahl",
        "number",
        asked=True,
        hint="the row is that many like parts, and fails if any one of them does",
    ),
    Field(
        "multiplier",
        "Multiplier",
        "factor, duty cycle, failure mode ratio, mode ratio, mode share, failure mode distribution",
        "number",
        many=True,
        asked=True,
        hint="the rate or probability is multiplied by it",
    ),
    Field(
        "safe_rate",
        "Safe failure rate",
        _rates_of("sd", "su", "safe", "safe detected", "safe undetected", "spurious", "spurious trip")
        + ", λ s, su, safe detected, safe undetected, fail safe detected, fail safe undetected",
        "rate",
        many=True,
        hint="not counted",
    ),
)
# With these, a row may stand for several ways to fail.
_SPLITTING = (
    Field(
        "detected_rate",
        "Detected failure rate",
        _rates_of("dd", "detected", "dangerous detected")
        + ", dd, dangerous detected, fail dangerous detected",
        "rate",
        hint="λDD, which counts until it is repaired",
    ),
    Field(
        "dangerous_rate",
        "Rate of all dangerous failures",
        kind="rate",
        hint="what exceeds the undetected rate is detected",
    ),
    Field(
        "diagnostic_coverage",
        "Diagnostic coverage",
        "dc, dcd, dc avg, diagnostics coverage",
        "probability",
        asked=True,
        hint="the share of dangerous failures that is detected at once",
    ),
)
_OF_COMPONENTS = (
    Field(
        "voting",
        "Voting",
        "vote, architecture, moon, koon, configuration, redundancy, voting logic, voting architecture",
        asked=True,
        hint="the data is one channel's, and of 2oo3 channels 2 must work",
    ),
    Field("failure_mode", "Failure mode", "fault mode, failure modes", hint="rows with one id are its modes"),
)
_DATA = (
    Field(
        "type",
        "Type",
        "model type, event type, kind, failure type, failure model type, event model type, calculation type, "
        "basic event type, typ, tipo",
    ),
    *PARAMETERS,
    Field(
        "frequency",
        "Frequency",
        "freq, failure frequency, initiating frequency, initiating event frequency",
        "rate",
    ),
    Field("mtbf", "MTBF", "mttf, mttfd, mean time between failures, mean time to failure", "time"),
    Field("repair_rate", "Repair rate", "μ, mu", "rate"),
    *_CONVERTED,
    *_SPLITTING,
    *_spread("", ""),
    *SPREADS["unavailability"],
    *SPREADS["failure_rate"],
    SOURCE,
    UNIT,
)
DATA_FIELDS = {field.name for field in _DATA} - {"source", "unit"}
# One of these gives an event its figure. The others only qualify it.
FIGURE_FIELDS = (
    *("unavailability", "failure_rate", "frequency", "mtbf", "median_capacity", "median_probability"),
    *("median_rate", "risk_reduction", "success", "mode_rate", "mode_probability", "detected_rate"),
)
INPUT_FIELDS = ("inputs", "gate_inputs", "event_inputs")


def _is_named(names: Sequence[str]) -> bool:
    return any(name in NAMING for name in names)


def _numbers_of(*things: str) -> str:
    forms = (
        "number of {}s",
        "no of {}s",
        "num {}s",
        "no {}s",
        "n {}s",
        "{} count",
        "{}s count",
        "count of {}s",
    )
    return ",".join(form.format(thing) for thing in things for form in forms)


GATES = Layout(
    "gates",
    (
        *_naming("Gate", "gatter", "porte", "output"),
        Field(
            "type",
            "Type",
            "gate type, logic, gate logic, logic type, operator, operation, kind, node type, typ, tipo",
        ),
        Field(
            "vote_count",
            "Vote count",
            "vote, votes, voting, k, m, min, at least, threshold, vote number, vote threshold, k value, min "
            "failures, "
            "voting count, architecture, moon, koon, k/n, m/n, voting logic",
            "number",
            hint="the number of inputs that must fail",
        ),
        Field("needed", "Inputs needed", kind="number", hint="the number of inputs that must work"),
        Field(
            "inputs",
            "Inputs",
            "input, in, child, children, input list, input ids, input id, input names, arguments, args, "
            "operands, "
            "child nodes, child ids, eingänge, eingang, entrées, entradas",
            many=True,
        ),
        Field("gate_inputs", "Gate inputs", "gate input, input gates, child gates, sub gates", many=True),
        Field(
            "event_inputs",
            "Event inputs",
            "event input, input events, input event, child events, basic event inputs, basic events",
            many=True,
        ),
        Field(
            "input_count",
            "Number of inputs",
            _numbers_of("input") + ", n, number of children, total inputs",
            "number",
        ),
        Field(
            "gate_count", "Number of gate inputs", _numbers_of("gate input", "gate", "input gate"), "number"
        ),
        Field(
            "event_count",
            "Number of event inputs",
            _numbers_of(
                "event input", "basic event input", "event", "basic event", "input event", "basic input"
            ),
            "number",
        ),
        PARENT,
        LEVEL,
        Field(
            "negated",
            "Negated",
            "negate, negation, not, inverted, invert, complement, complemented, is negated, input negated",
            hint="a yes makes the row's input count when it has not happened",
        ),
        BETA,
        BETA_DETECTED,
        Field("new_page", "New page", "page break"),
        COLOR,
    ),
    lambda names: (
        (not set(INPUT_FIELDS).isdisjoint(names) and not {"own_id", "parent"}.isdisjoint(names))
        or (_is_named(names) and "type" in names and not set(INPUT_FIELDS).isdisjoint(names))
        or {"own_id", "type"} <= set(names)
    ),
    "gate logic",
)
EVENTS = Layout(
    "events",
    (
        *_naming("Event", "basic event", "be", "primary event", "ereignis", "événement", "evento"),
        Field("component", "Component", "component id, component name, item, equipment, failure, fault"),
        Field(
            "model",
            "Model",
            "event model, model name, model id, failure model, data model, event model name, reliability "
            "model",
        ),
        *_DATA,
        *_OF_COMPONENTS,
        PARENT,
        LEVEL,
        Field("role", "Role", "event role"),
        Field("mode", "State", "mode, house, house state, house event, event mode, logic mode"),
        Field("renovation_cost", "Renovation cost", "cost, repair cost, restoration cost", "number"),
        Field("renovation_time", "Renovation time", "", "time"),
        Field("group", "Common cause group", "ccf group, ccf, cc group, common cause, ccg, cccg"),
        BETA,
        BETA_DETECTED,
        COLOR,
    ),
    lambda names: (_is_named(names) or "component" in names) and len(names) > 1,
    "event",
)
# For a table that must hold something, though its header lacks either the ids or all else.
BARE_EVENTS = replace(EVENTS, fits=lambda names: _is_named(names) or not set(FIGURE_FIELDS).isdisjoint(names))
MODELS = Layout(
    "event models",
    (*_naming("Model", "event model", "failure model", "reliability model"), *_DATA),
    lambda names: _is_named(names) and not DATA_FIELDS.isdisjoint(names),
    "model",
)
GROUPS = Layout(
    "common cause groups",
    (
        *_naming("Group", "ccf group", "common cause group", "ccf", "ccg", "cccg"),
        Field("type", "Type", "model, ccf model, ccf type, group type, model type, method"),
        Field(
            "factors", "Factors", "factor, parameters, parameter, α, α factors, ρ", "probability", many=True
        ),
        Field("beta", "Beta", "beta factor", "probability"),
        Field("gamma", "Gamma", "γ", "probability"),
        Field("delta", "Delta", "δ", "probability"),
        Field(
            "members", "Members", "member, events, event, basic events, member events, components", many=True
        ),
    ),
    lambda names: (
        _is_named(names)
        and not {"factors", "beta"}.isdisjoint(names)
        and ("members" in names or names[0] == "own_id")
    ),
    "group ccf cause",
)
SETTINGS = Layout(
    "study",
    (Field("own_id", "Setting", "settings, property"), Field("value", "Value"), NOTES),
    lambda names: {"own_id", "value"} <= set(names),
)
LAYOUTS = (GATES, EVENTS, MODELS, GROUPS, SETTINGS)
