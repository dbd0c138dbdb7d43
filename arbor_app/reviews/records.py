"""A revision as a reader needs it: its text, and the signatures that stand."""

from dataclasses import dataclass

from arbor_app.reviews.access import light_revisions
from arbor_app.reviews.models import Act, Revision, Signature
from arbor_app.reviews.summary import summary_of
from arbor_app.studies.models import Study


@dataclass(frozen=True)
class Record:
    """`rests_on_file`: it was imported, and nobody has checked or approved this site's calculation of it."""

    id: int
    label: str
    description: str
    remarks: str
    status: str
    status_imported: bool
    sha256: str
    engine_version: str
    self_reviewed: bool
    imported: bool
    rests_on_file: bool
    author: Signature | None
    checked: Signature | None
    approved: Signature | None
    sent_back: Signature | None
    withdrawn: Signature | None


def standing(revision: Revision) -> dict[str, Signature]:
    """The signatures in force, by act. Sending back voids the check, and a new check settles that.

    An edit says itself whether it voided the check, since a stored check stands whatever was edited after it.
    """
    voids = {Act.SENT_BACK.value: Act.CHECKED, Act.CHECKED.value: Act.SENT_BACK}
    found: dict[str, Signature] = {}
    for signature in revision.signatures.all():
        found.pop(Act.CHECKED if signature.voided_check else voids.get(signature.act, ""), None)
        found[signature.act] = signature
    return found


def status_imported(revision: Revision) -> bool:
    """Whether its approval, or without one its check, came in a file."""
    signed = standing(revision)
    signature = signed.get(Act.APPROVED) or signed.get(Act.CHECKED)
    return signature is not None and signature.imported


def record_of(revision: Revision) -> Record:
    signed = standing(revision)
    reviews = [signed[act] for act in (Act.CHECKED, Act.APPROVED) if act in signed]
    rests_on_file = revision.imported and all(signature.imported for signature in reviews)
    summary = None if rests_on_file else summary_of(revision)
    return Record(
        id=revision.pk,
        label=revision.label,
        description=revision.description,
        remarks=revision.remarks,
        status=revision.status,
        status_imported=status_imported(revision),
        sha256=revision.sha256,
        engine_version=summary["engine_version"] if summary else revision.file_engine_version,
        self_reviewed=any(signature.self_reviewed for signature in reviews),
        imported=revision.imported,
        rests_on_file=rests_on_file,
        author=signed.get(Act.MADE),
        checked=signed.get(Act.CHECKED),
        approved=signed.get(Act.APPROVED),
        sent_back=signed.get(Act.SENT_BACK),
        withdrawn=signed.get(Act.WITHDRAWN),
    )


def records_of(study: Study) -> list[Record]:
    """Oldest first."""
    return [record_of(revision) for revision in light_revisions().filter(study=study).order_by("id")]
