import hashlib
import json

import pytest

from arbor_app.calculations.models import Job, Snapshot
from arbor_app.studies.documents import study_document
from bdd_engine.version import VERSION
from tests.reviews.conftest import update, url

WORSE_VALVE = update("event_model", "VALVE", unavailability=0.02)


def test_a_revision_is_calculated_from_its_own_content_whatever_is_edited_next(
    api, editor, study, edit, run_jobs
):
    client = api(editor)
    before = client.get(f"/api/v1/studies/{study.pk}/export.json").content
    made = client.post(f"/api/v1/studies/{study.pk}/revisions/", {"label": "A", "remarks": "First"}).json()
    edit(WORSE_VALVE)
    client.post(f"/api/v1/studies/{study.pk}/calculations/")
    run_jobs()

    revision = client.get(f"/api/v1/revisions/{made['id']}/").json()
    assert (revision["status"], revision["author"]["name"], revision["remarks"]) == (
        "draft",
        "Editor",
        "First",
    )
    assert revision["engine_version"] == VERSION
    calculation = client.get(f"/api/v1/calculations/{revision['calculation']['id']}/").json()
    assert not calculation["stale"]
    assert calculation["result"]["events"]["XV"]["unavailability"] == 0.002
    assert revision["top"]["unavailability"] == calculation["result"]["gates"]["TOP"]["unavailability"]
    assert client.get(f"/api/v1/revisions/{made['id']}/export.json").content == before


def test_anyone_can_work_out_the_hash_from_the_export(api, viewer, edit, freeze):
    edit(update("gate", "TOP", title="Überfüllung"))
    revision = freeze()
    exported = json.loads(api(viewer).get(url(revision, "export.json")).content)
    text = json.dumps(exported, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    assert api(viewer).get(url(revision)).json()["sha256"] == hashlib.sha256(text.encode()).hexdigest()


@pytest.mark.parametrize(
    ("label", "status"), [("A", 409), (" ", 400), ("x" * 501, 400)], ids=["taken", "blank", "long"]
)
def test_a_bad_label_is_refused_by_name(api, editor, study, draft, freeze, label, status):
    made = api(editor).post(f"/api/v1/studies/{study.pk}/revisions/", {"label": label})
    renamed = api(editor).patch(url(freeze("B")), {"label": label})
    for answer in (made, renamed):
        assert (answer.status_code, list(answer.json()["fields"])) == (status, ["label"])


def test_an_edit_of_the_text_is_logged_with_what_the_checker_read(api, author, checked):
    api(author).patch(url(checked), {"description": "For construction"})
    shown = api(author).patch(url(checked), {"description": "As built", "label": "A"}).json()
    assert (shown["description"], shown["status"]) == ("As built", "draft")
    assert shown["log"][-1]["comment"] == "Earlier description: For construction"


def test_deleting_a_revision_takes_its_frozen_content_and_calculation(api, author, checked):
    assert api(author).delete(url(checked)).status_code == 204
    assert not Snapshot.objects.exists()
    assert not Job.objects.exists()


def test_restoring_is_one_edit_that_can_be_undone(api, editor, study, draft, edit):
    edit(WORSE_VALVE, {"op": "delete", "kind": "event", "id": "XV"})
    edit({"op": "create", "kind": "recommendation", "fields": {"text": "Add a valve"}})
    edited, version = study_document(study), study.version

    change = api(editor).post(url(draft, "restore/")).json()
    study.refresh_from_db()
    assert (change["version"], change["label"]) == (version + 1, "Restore revision A")
    assert study_document(study) == draft.snapshot.document()

    api(editor).post(f"/api/v1/studies/{study.pk}/changes/{change['version']}/undo/")
    study.refresh_from_db()
    assert study_document(study) == edited


def test_the_revisions_of_a_study_in_the_bin_are_out_of_sight(api, owner, study, draft):
    api(owner).delete(f"/api/v1/studies/{study.pk}/")
    assert api(owner).get(url(draft)).status_code == 404
    assert api(owner).get("/api/v1/revisions/awaiting/").json()["count"] == 0


def test_listing_takes_the_same_queries_for_any_number(
    api, viewer, study, freeze, django_assert_max_num_queries
):
    for label in "ABCDEFGH":
        freeze(label)
    path = f"/api/v1/studies/{study.pk}/revisions/"
    api(viewer).get(path)
    with django_assert_max_num_queries(4):
        assert [each["label"] for each in api(viewer).get(path).json()["results"]] == list("HGFEDCBA")
