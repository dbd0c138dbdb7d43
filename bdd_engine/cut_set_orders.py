"""How many cut sets of each size the gates have. In a deep tree those tables outweigh all else."""

from collections.abc import Sequence
from contextlib import suppress

from bdd_engine.budget import Budget
from bdd_engine.diagrams import Diagrams
from bdd_engine.errors import BudgetExceeded
from bdd_engine.kernel.counting import count_by_size

# The tables are kept to the end, printed and stored, whatever the limit.
MEMORY_SHARE, MOST_BYTES = 0.25, 128 << 20
LEAST_SECONDS = 1.0


def counts_by_order(diagrams: Diagrams, gates: Sequence[str], budget: Budget) -> dict[str, dict[int, int]]:
    """Of as many gates as fit: the top gate, then the lower ones, in which order `gates` lists them."""
    budget = budget.essential().extended(LEAST_SECONDS)
    top = diagrams.model.top
    wanted = sorted(gates, key=lambda name: name != top)
    room = min(MOST_BYTES, MEMORY_SHARE * budget.memory)
    # The polynomials of all that lies under a gate are needed at once.
    attempts = [wanted, *([wanted[:1]] * (len(wanted) > 1))]
    lower = [name for name in wanted if name != top]
    while len(lower) > 1:
        attempts.append(lower := lower[: len(lower) // 2])
    found: dict[str, dict[int, int]] = {}
    for names in attempts:
        with suppress(BudgetExceeded):
            budget.check()
            circuit, roots = diagrams.families.extract([diagrams.family_roots[name] for name in names])
            counts = count_by_size(circuit, roots, budget, room)
            found |= {name: each for name, each in zip(names, counts, strict=True) if each is not None}
            if names != [top] or len(wanted) == 1:
                break
    return found
