"""The JSON of the engine's result, as the OpenAPI schema describes it to clients."""

from msgspec import Struct

from bdd_engine.tree import Method


class Bounds(Struct):
    """Proven bounds on a gate's exact unavailability, or on its exact frequency if it has only that."""

    lower: float
    upper: float


class GateFigures(Struct):
    """Null is a figure that is not known. With `bounds`, the gate outgrew its budget."""

    unavailability: float | None
    frequency: float | None
    incomplete: bool
    frequency_only: bool
    methods: dict[str, float | None]
    cut_set_count: int | None
    cut_sets_by_order: dict[str, int] | None
    bounds: Bounds | None
    warnings: list[str]
    # Results of version 0.1 lack it.
    whole_cycles: dict[str, float | None] | None = None


class EventFigures(Struct):
    unavailability: float
    frequency: float


class CutSet(EventFigures):
    """The contributions are shares of the sums over all of the gate's cut sets."""

    events: list[str]
    unavailability_contribution: float | None
    frequency_contribution: float | None


class ResultWarning(Struct):
    code: str
    message: str
    nodes: list[str]


class Result(Struct):
    """What `arbor solve --json` prints. `cut_sets` are the leading ones of `top`."""

    top: str
    method: Method
    gates: dict[str, GateFigures]
    events: dict[str, EventFigures]
    cut_sets: list[CutSet]
    warnings: list[ResultWarning]
    order: list[str]
    engine_version: str
    seconds: float
