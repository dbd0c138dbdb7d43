"""Where a report's content comes from, and who has signed it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from arbor_app.reviews.records import Record


def status_of(revision: "Record") -> str:
    """Such as "Approved, self-reviewed"."""
    parts = [
        revision.status.replace("_", " ").capitalize(),
        "self-reviewed" if revision.self_reviewed else "",
        "imported" if revision.imported else "",
    ]
    return ", ".join(filter(None, parts))


@dataclass(frozen=True)
class Origin:
    """Without a `revision` it is the working study. `history` is all the study's revisions, oldest first."""

    revision: "Record | None" = None
    history: "Sequence[Record]" = ()
    version: int | None = None
    sha256: str = ""
    facility: str = ""
    requested_by: str = ""
    time: datetime = field(default_factory=lambda: datetime.now(UTC))

    @property
    def approved(self) -> bool:
        return self.revision is not None and self.revision.status == "approved"

    @property
    def name(self) -> str:
        if self.revision:
            return f"Revision {self.revision.label}"
        return "Working study" if self.version is None else f"Working study, version {self.version}"

    @property
    def mark(self) -> str:
        """What stands on every page and sheet."""
        if not self.revision or not self.approved:
            withdrawn = self.revision and self.revision.status == "withdrawn"
            return "DRAFT: withdrawn" if withdrawn else "DRAFT: not approved"
        notes = ["self-reviewed"] * self.revision.self_reviewed + ["imported"] * self.revision.status_imported
        return ", ".join(["APPROVED", *notes])

    @property
    def successor(self) -> "Record | None":
        """The latest approved revision that came after this one."""
        later = [each for each in self.history if self.revision and each.id > self.revision.id]
        return next((each for each in reversed(later) if each.status == "approved"), None)
