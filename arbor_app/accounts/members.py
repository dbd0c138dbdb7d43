"""Adding, inviting, changing and removing the members of a facility."""

from dataclasses import dataclass

from django.conf import settings
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.dispatch import Signal
from django.http import HttpRequest

from arbor_app.accounts import mail, services
from arbor_app.accounts.access import require_role
from arbor_app.accounts.models import Facility, Membership, Role, SignInLink, User
from arbor_app.common.errors import Conflict

# Sent inside the transaction, with `facility`, `member`, `actor` and the new `role`, or None.
role_changed = Signal()


@dataclass(frozen=True)
class Invitation:
    """How a new member hears of it: by mail, or by a `link` for the owner to pass on."""

    mailed: bool
    link: str | None


def members_of(facility: Facility) -> QuerySet[Membership]:
    invited = Exists(User.objects.invited().filter(pk=OuterRef("user")))
    return facility.memberships.select_related("user").annotate(invited=invited).order_by("user__email")


@transaction.atomic
def add_member(facility: Facility, actor: User, email: str, role: Role) -> User:
    _lock_for(facility, actor, Role.OWNER)
    user = services.find_or_create_user(email)
    membership, is_new = Membership.objects.get_or_create(
        facility=facility, user=user, defaults={"role": role}
    )
    if not is_new:
        raise Conflict(f"{user.email} is already a member, as {membership.role}.", code="already_member")
    # Another facility's owner may hold an earlier invitation, which must not come to open this one.
    user.sign_in_links.filter(purpose=SignInLink.Purpose.INVITATION).delete()
    return user


@transaction.atomic
def change_role(facility: Facility, actor: User, member: User, role: Role) -> None:
    _lock_for(facility, actor, Role.OWNER)
    if role != Role.OWNER:
        _keep_an_owner(facility, member)
    facility.memberships.filter(user=member).update(role=role)
    _after_change(facility, actor, member, Role(role))


@transaction.atomic
def remove_member(facility: Facility, actor: User, member: User) -> None:
    """Owners remove anybody, and anybody may leave."""
    _lock_for(facility, actor, Role.VIEWER if member == actor else Role.OWNER)
    _keep_an_owner(facility, member)
    facility.memberships.filter(user=member).delete()
    _after_change(facility, actor, member, None)
    if not member.memberships.exists():
        member.sign_in_links.filter(purpose=SignInLink.Purpose.INVITATION).delete()


def invite(request: HttpRequest, facility: Facility, actor: User, member: User) -> Invitation:
    """Tell a member that they are one, with a link to choose a password if they need it."""
    needs_password = not settings.SOCIALACCOUNT_ONLY and member.is_invited()
    may_pass_on = _opens_only_own_facilities(actor, member)
    if needs_password and not (may_pass_on or mail.has_mail_server()):
        return Invitation(mailed=False, link=None)
    link = mail.full_url(request, services.issue_invitation_link(member) if needs_password else "/")
    context = {
        "inviter": actor,
        "membership": facility.memberships.get(user=member),
        "link": link,
        "needs_password": needs_password,
    }
    subject = f"{actor.display_name} has added you to {facility.name} in Arbor"
    mailed = mail.send(member.email, subject, "invitation", context)
    if not needs_password or not may_pass_on or mailed:
        return Invitation(mailed=mailed, link=None)
    member.sign_in_links.filter(purpose=SignInLink.Purpose.INVITATION).update(shown_to=actor)
    return Invitation(mailed=False, link=link)


def _after_change(facility: Facility, actor: User, member: User, role: Role | None) -> None:
    if role != Role.OWNER:
        # With an invitation that they were to pass on, a former owner could come back as that person.
        SignInLink.objects.filter(shown_to=member, user__memberships__facility=facility).delete()
    role_changed.send(Membership, facility=facility, member=member, actor=actor, role=role)


def _opens_only_own_facilities(actor: User, member: User) -> bool:
    """Whoever holds an invitation can become that person, so it must give them no access that they lack."""
    owned = actor.memberships.filter(role=Role.OWNER).values("facility")
    return not member.is_admin and not member.memberships.exclude(facility__in=owned).exists()


def _lock_for(facility: Facility, actor: User, needed: Role) -> None:
    # Two owners who remove each other at the same moment must not both succeed.
    Facility.objects.select_for_update().get(pk=facility.pk)
    require_role(actor, facility, needed)


def _keep_an_owner(facility: Facility, leaver: User) -> None:
    owners = facility.memberships.filter(role=Role.OWNER)
    others = owners.filter(user__is_active=True).exclude(user=leaver).exclude(user__in=User.objects.invited())
    if owners.filter(user=leaver).exists() and not others.exists():
        raise Conflict(
            f"{leaver.display_name} is the last owner of {facility.name}. "
            "First make an owner of someone else who has signed in.",
            code="last_owner",
        )
