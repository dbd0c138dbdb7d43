"""How much stored text a query would bring, without bringing it."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import BigIntegerField, Expression, Func
from django.db.models.functions import Coalesce

_BATCH_BYTES = 4 * 2**20
_BATCH_ROWS = 500


class _Bytes(Func):
    function = "OCTET_LENGTH"
    output_field = BigIntegerField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="LENGTH(CAST(%(expressions)s AS BLOB))", **context)


def stored_bytes(first: str | Expression, *others: str | Expression) -> Expression:
    """Of these text or binary fields together."""
    size = Coalesce(_Bytes(first), 0)
    return size + stored_bytes(*others) if others else size


def in_batches(sizes: Iterable[tuple[int, int]]) -> Iterator[list[int]]:
    """Rows' ids, given with their sizes, in lists that are small enough to fetch at once."""
    batch: list[int] = []
    total = 0
    for id, size in sizes:
        if batch and (total + size > _BATCH_BYTES or len(batch) == _BATCH_ROWS):
            yield batch
            batch, total = [], 0
        batch.append(id)
        total += size
    if batch:
        yield batch
