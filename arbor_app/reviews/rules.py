"""Who may do what to a revision, and when. Both the services and the buttons on the page follow this."""

from collections.abc import Iterator
from enum import StrEnum

from arbor_app.accounts.models import Role, User
from arbor_app.calculations.models import Job
from arbor_app.common.errors import ApiError, Conflict, Forbidden
from arbor_app.reviews.models import Act, Revision, Status
from arbor_app.reviews.records import standing, status_imported


class Step(StrEnum):
    EDIT = "edit"
    DELETE = "delete"
    CALCULATE = "calculate"
    CHECK = "check"
    APPROVE = "approve"
    SEND_BACK = "send_back"
    WITHDRAW = "withdraw"


_OPEN = (Status.DRAFT, Status.CHECKED)
_ROLES = {Step.APPROVE: Role.APPROVER, Step.WITHDRAW: Role.OWNER}
_STATUSES: dict[Step, tuple[tuple[Status, ...], str]] = {
    Step.EDIT: (_OPEN, "Once approved, a revision never changes."),
    Step.DELETE: (_OPEN, "Once approved, a revision is never deleted; an owner can withdraw it."),
    Step.CALCULATE: (tuple(Status), ""),
    Step.CHECK: ((Status.DRAFT,), "Only a draft can be checked."),
    Step.APPROVE: ((Status.CHECKED,), "Only a checked revision can be approved."),
    Step.SEND_BACK: (_OPEN, "Only a draft or a checked revision can be sent back."),
    Step.WITHDRAW: ((Status.APPROVED,), "Only an approved revision can be withdrawn."),
}


def role_needed(step: Step) -> Role:
    return _ROLES.get(step, Role.EDITOR)


def is_author(revision: Revision, user: User) -> bool:
    """Whoever imports a revision counts as its author too, since a file can name anybody."""
    makers = (each for each in revision.signatures.all() if each.act in (Act.MADE, Act.IMPORTED))
    return any(signature.is_by(user) for signature in makers)


def refusal(step: Step, revision: Revision, user: User, role: Role) -> ApiError | None:
    """Why a user whose role reaches `role_needed(step)` may still not take the step."""
    return next(_refusals(step, revision, user, role), None)


def allowed_steps(revision: Revision, user: User, role: Role) -> list[Step]:
    return [
        step for step in Step if role.includes(role_needed(step)) and not refusal(step, revision, user, role)
    ]


def _refusals(step: Step, revision: Revision, user: User, role: Role) -> Iterator[ApiError]:
    reviews = step in (Step.CHECK, Step.APPROVE, Step.SEND_BACK)
    statuses, reason = _STATUSES[step]
    barred = reviews and is_author(revision, user) and not revision.study.facility.allow_self_review
    if barred and revision.status in _OPEN:
        yield Forbidden(
            "You cannot check or approve a revision that you made or imported. For those who work alone, an "
            "owner can allow self-review in the facility's settings.",
            code="self_review",
        )
    if revision.status not in statuses:
        state = "a draft" if revision.status == Status.DRAFT else revision.status
        if status_imported(revision):
            state += " (imported)"
        yield Conflict(f"Revision {revision.label} is {state}. {reason}", code="wrong_status")
    if step in (Step.CHECK, Step.APPROVE) and not revision.is_calculated:
        then = "Calculate it first." if _lacks_calculation(revision) else "Try again when it is done."
        yield Conflict(f"Revision {revision.label} has no result yet. {then}", code="not_calculated")
    if step == Step.CALCULATE and not _lacks_calculation(revision):
        yield Conflict("Its calculation is done or under way, and is never replaced.", code="calculated")
    if step == Step.SEND_BACK:
        signed = standing(revision)
        if Act.SENT_BACK in signed:
            yield Conflict(f"Revision {revision.label} has been sent back already.", code="wrong_status")
        if Act.CHECKED in signed and not (role.includes(Role.APPROVER) or signed[Act.CHECKED].is_by(user)):
            yield Forbidden("Only an approver, or whoever checked it, can send a checked revision back.")


def _lacks_calculation(revision: Revision) -> bool:
    job = revision.calculation
    return job is None or job.status in (Job.Status.FAILED, Job.Status.CANCELLED)
