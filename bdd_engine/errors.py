"""What the engine raises."""

from collections.abc import Iterable, Sequence

MOST_NAMED = 5


class ModelError(ValueError):
    """The model cannot be calculated. The message names the cause, and `nodes` holds the objects' ids."""

    def __init__(self, code: str, message: str, nodes: Iterable[str] = ()) -> None:
        self.code = code
        self.message = message
        self.nodes = tuple(nodes)
        super().__init__(code, message, self.nodes)

    def __str__(self) -> str:
        return self.message


class Cancelled(Exception):
    """The caller's `cancelled` function asked the calculation to stop."""


class BudgetExceeded(Exception):
    """A diagram outgrew its memory or time budget. `solve` answers with bounds instead of raising this."""


def some_names(names: Sequence[str]) -> str:
    if len(names) > MOST_NAMED:
        return f"{', '.join(names[: MOST_NAMED - 1])} and {len(names) - MOST_NAMED + 1:,} others"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
