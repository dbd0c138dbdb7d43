"""A shared library stays with its facility when its owner does not."""

from typing import Any

from django.db.models import Q, QuerySet

from arbor_app.accounts.models import Facility, Membership, Role, User
from arbor_app.libraries.models import Library


def heir_in(facility: Facility) -> User:
    """Its owner of the longest standing, among those who can sign in."""
    owners = facility.memberships.filter(role=Role.OWNER).annotate(invited=Q(user__last_login=None))
    return owners.order_by("-user__is_active", "invited", "id")[0].user


def foreign_facilities(library: Library) -> QuerySet[Facility]:
    """Those that it is shared with, and that its owner could not share it with."""
    own = Membership.objects.filter(user=library.owner_id, role__in=Role.EDITOR.and_above())
    return library.facilities.exclude(pk__in=own.values("facility"))


def on_role_changed(facility: Facility, member: User, role: Role | None, actor: User, **_: Any) -> None:
    if not (role and role.includes(Role.EDITOR)):
        heir = heir_in(facility) if actor == member else actor
        facility.libraries.filter(owner=member).update(owner=heir)


def pass_on_if_foreign(library: Library) -> None:
    """An heir who stops sharing a library leaves it to the facilities that still use it."""
    foreign = list(foreign_facilities(library))
    if foreign and len(foreign) == library.facilities.count():
        Library.objects.filter(pk=library.pk).update(owner=heir_in(foreign[0]))
