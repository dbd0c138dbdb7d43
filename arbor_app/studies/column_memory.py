"""What a facility remembers of the meanings that its users gave to columns."""

from collections.abc import Iterable, Mapping
from typing import Any

from arbor_app.exchange.imported import ColumnMemory
from arbor_app.studies.models import RememberedColumns


class FacilityMemory(ColumnMemory):
    """A library may serve several facilities. Then the latest word of any of them holds."""

    def __init__(self, facility_ids: Iterable[int]) -> None:
        super().__init__()
        self.facility_ids = list(facility_ids)

    def recall(self, headers: str) -> Mapping[str, Any]:
        known = RememberedColumns.objects.filter(facility__in=self.facility_ids, headers=headers)
        return known.order_by("-updated_at").values_list("columns", flat=True).first() or {}

    def keep(self) -> None:
        """Call it once the user has accepted what was read."""
        for facility_id in self.facility_ids:
            for headers, columns in self.learned.items():
                RememberedColumns.objects.update_or_create(
                    facility_id=facility_id, headers=headers, defaults={"columns": columns}
                )
