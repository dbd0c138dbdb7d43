"""What somebody who is removed or demoted leaves behind."""

from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection

from arbor_app.accounts.models import Membership
from arbor_app.libraries.models import Library
from tests.accounts.test_members import accept, members


@pytest.fixture
def library(editor, facility):
    library = Library.objects.create(name="Site data", owner=editor, editors_may_edit=True)
    library.facilities.add(facility)
    library.items.create(name="Ball valve", lambda_du=1e-6)
    return library


def statuses(client, library):
    """Of reading it, reading and changing its item, and renaming and deleting it."""
    path, item = f"/api/v1/libraries/{library.pk}/", f"/api/v1/library-items/{library.items.get().pk}/"
    answers = [client.get(path), client.get(item), client.patch(item, {"lambda_du": 1e-9})]
    answers += [client.patch(path, {"name": "Renamed"}), client.delete(path)]
    return [answer.status_code for answer in answers]


@pytest.mark.parametrize("by", ["owner", "editor"])
def test_a_shared_library_stays_with_the_facility(api, owner, editor, facility, library, by):
    private = Library.objects.create(name="Mine", owner=editor)
    api({"owner": owner, "editor": editor}[by]).delete(f"{members(facility)}{editor.pk}/")
    assert statuses(api(editor), library) == [404] * 5
    assert api(editor).get(f"/api/v1/libraries/{private.pk}/").status_code == 200
    assert statuses(api(owner), library) == [200, 200, 200, 200, 204]


def test_it_passes_on_when_its_owner_becomes_a_viewer(api, owner, editor, facility, library):
    api(owner).patch(f"{members(facility)}{editor.pk}/", {"role": "approver"})
    assert Library.objects.get(pk=library.pk).owner == editor
    api(owner).patch(f"{members(facility)}{editor.pk}/", {"role": "viewer"})
    assert statuses(api(editor), library) == [200, 200, 403, 403, 403]


def test_an_heir_cannot_take_it_from_another_facility(
    api, owner, editor, outsider, facility, other_facility, library
):
    Membership.objects.create(user=editor, facility=other_facility, role="viewer")
    library.facilities.add(other_facility)
    api(owner).delete(f"{members(facility)}{editor.pk}/")
    assert statuses(api(owner), library) == [200, 200, 200, 200, 403]
    assert api(owner).patch(f"/api/v1/libraries/{library.pk}/", {"facilities": []}).status_code == 200
    assert statuses(api(owner), library) == [404] * 5
    assert statuses(api(outsider), library) == [200, 200, 200, 200, 204]


def test_the_migration_passes_on_the_libraries_of_those_who_have_left(owner, editor, approver, library):
    kept = Library.objects.create(name="Kept", owner=approver)
    kept.facilities.set(library.facilities.all())
    editor.memberships.all().delete()
    migration = import_module("arbor_app.libraries.migrations.0002_libraries_of_former_members")
    migration.pass_on(apps, connection.schema_editor())
    assert [Library.objects.get(pk=each.pk).owner for each in (library, kept)] == [owner, approver]


@pytest.mark.parametrize("step", ["delete", "patch"])
def test_a_former_owner_cannot_come_back_by_an_invitation(api, make_user, owner, facility, step):
    leaver = make_user("leaver", facility, "owner")
    api(owner).post("/api/v1/me/tokens/", {"name": "So that the owner counts as having signed in"})
    links = [
        api(by).post(members(facility), {"email": f"new{by.pk}@example.com", "role": "owner"}).json()["link"]
        for by in (leaver, owner)
    ]
    answer = getattr(api(owner), step)(f"{members(facility)}{leaver.pk}/", {"role": "approver"})
    assert answer.status_code < 300
    assert [accept(link).status_code for link in links] == [410, 302]
