"""Which requests are taken to need much memory."""

import re

import pytest
from django.core.cache import caches
from django.urls import get_resolver, resolve

from arbor_app.large_requests import weighing
from arbor_app.large_requests.weighing import scales_for
from arbor_app.libraries.models import Library
from arbor_app.reviews import comments, services
from tests.reviews.conftest import update

LONG = "x" * 20_000


@pytest.fixture
def is_large(rf, editor, monkeypatch):
    caches["process"].clear()
    monkeypatch.setattr(weighing, "LARGE", 4_500)

    def weigh(path, method="GET"):
        request = rf.generic(method, f"/api/v1/{path}")
        request.resolver_match, request.user = resolve(request.path), editor
        return weighing.is_large(request)

    return weigh


def test_a_study_is_large_as_soon_as_an_edit_makes_it_so(study, edit, is_large):
    root = f"studies/{study.pk}/"
    paths = [
        root + route for route in ("content/", "changes/", "target/", "comparison/", "export.xml", "gates/")
    ]
    assert not any(map(is_large, paths))
    edit(update("event", "XV", notes=LONG))
    assert all(map(is_large, paths))
    assert not is_large(f"{root}sync/", "POST")


def test_a_large_revision_weighs_on_a_study_that_has_shrunk_since(study, edit, freeze, is_large):
    edit(update("event", "XV", notes=LONG))
    revision = freeze()
    edit(update("event", "XV", notes=""))
    root = f"studies/{study.pk}/"
    assert not is_large(f"{root}export.xml")
    for route in ("export.json", f"comparison/?old={revision.pk}", "revisions/"):
        assert is_large(root + route)
    assert is_large(f"revisions/{revision.pk}/export.xml")
    assert not is_large(f"revisions/{revision.pk}/analyses/importance/")
    assert not is_large(f"calculations/{revision.calculation_id}/")
    assert is_large(f"calculations/{revision.calculation_id}/cut-sets/?offset=50")


def test_lists_weigh_what_they_hold(api, study, draft, author, editor, is_large):
    api(author).get(f"/api/v1/revisions/{draft.pk}/")
    thread = comments.start_thread(study, author, "Why?", node="XV")
    library = Library.objects.create(name="Ours", owner=editor)
    paths = [f"studies/{study.pk}/revisions/", "revisions/awaiting/", f"studies/{study.pk}/threads/"]
    paths += [f"threads/{thread.pk}/", f"libraries/{library.pk}/export.xlsx"]
    assert not any(map(is_large, paths))
    services.edit_revision(draft, author, description=LONG, remarks=LONG)
    for number in range(2):
        comments.reply(thread, author, LONG)
        library.items.create(name=str(number), notes=LONG)
    assert all(map(is_large, paths))


def test_every_route_is_weighed_or_known_to_be_small():
    (api,) = (each for each in get_resolver().url_patterns if str(each.pattern) == "api/v1/")
    routes = [route for app in api.url_patterns for route in getattr(app, "url_patterns", ())]
    unweighed = {
        f"{method.upper()} {route.pattern}"
        for route in routes
        for method in ("get", "post", "put", "patch", "delete")
        if hasattr(route.callback.cls, method) and not scales_for(method.upper(), str(route.pattern))
    }
    small = r"\w+ (me|facilities|comments|library-items|studies/import)/.*|POST (studies|libraries)/"
    assert {each for each in unweighed if not re.fullmatch(small, each)} == {
        "GET studies/<int:id>/",
        "POST studies/<int:id>/sync/",
    }
