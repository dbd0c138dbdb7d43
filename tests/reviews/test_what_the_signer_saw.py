"""A signature stands on the text that its signer read, and an imported one is shown as imported."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from arbor_app.reviews import services, signing
from arbor_app.reviews.models import Act, Revision
from arbor_app.studies.services import set_deleted
from tests.reports.reading import docx_text, sheet_rows
from tests.reviews.conftest import url


@pytest.fixture
def export(api, owner):
    return lambda study_id: api(owner).get(f"/api/v1/studies/{study_id}/export.json").json()


@pytest.fixture
def upload(api, owner, facility, run_jobs):
    def send(content):
        file = SimpleUploadedFile("a.arbor.json", json.dumps(content).encode())
        form = {"facility": facility.pk, "file": file}
        answer = api(owner).post("/api/v1/studies/import/", form, format="multipart").json()
        run_jobs()
        return answer

    return send


@pytest.mark.parametrize("field", ["label", "description", "remarks"])
def test_an_edit_of_the_text_voids_the_check(api, checked, author, editor, approver, field):
    shown = api(author).patch(url(checked), {field: "Also covers tank 2"}).json()
    assert (shown["status"], shown["checked"], shown["sent_back"]) == ("draft", None, None)
    assert [(each["act"], each["voided_check"]) for each in shown["log"]] == [
        ("made", False),
        ("checked", False),
        ("edited", True),
    ]
    assert api(approver).post(url(checked, "approve/")).json()["code"] == "wrong_status"
    assert api(editor).get("/api/v1/revisions/awaiting/").json()["count"] == 1
    assert api(editor).post(url(checked, "check/")).json()["checked"]["name"] == "Editor"


def test_saving_the_same_text_leaves_the_check(api, checked, author):
    assert api(author).patch(url(checked), {"label": "A", "remarks": ""}).json()["status"] == "checked"


def test_a_stored_check_stands_whatever_was_edited_after_it(api, checked, author, approver, export, upload):
    signing.log(checked, author, Act.EDITED, comment="Earlier remarks: (none)")
    copy = Revision.objects.get(study=upload(export(checked.study_id))["id"])
    for revision in (checked, copy):
        assert api(approver).post(url(revision, "approve/")).json()["checked"]["name"] == "Editor"


@pytest.mark.parametrize(
    "then", ["", "edit", "check", "send_back", "check edit", "send_back check edit check"]
)
def test_a_voided_check_travels_through_the_study_file(api, checked, author, editor, export, upload, then):
    for number, step in enumerate(["edit", *then.split()]):
        if step == "edit":
            services.edit_revision(checked, author, remarks=f"Text {number}")
        else:
            getattr(signing, step)(checked, editor, "Read")
    file = export(checked.study_id)
    copy = Revision.objects.get(study=upload(file)["id"])
    assert export(copy.study_id) == file

    def story(revision):
        shown = api(editor).get(url(revision)).json()
        log = [(each["act"], each["voided_check"]) for each in shown["log"] if each["act"] != "imported"]
        return shown["status"], bool(shown["checked"]), bool(shown["sent_back"]), log

    assert story(copy) == story(checked)


def test_a_file_cannot_void_a_check_that_was_never_given(checked, author, export, upload):
    services.edit_revision(checked, author, remarks="More")
    file = export(checked.study_id)
    del file["revisions"][0]["log"][0]
    assert '"voided_check" in its log' in upload(file)["message"]


def test_a_step_on_a_version_that_has_been_overtaken_is_refused(api, draft, author, editor, owner):
    def refused_then_taken(method, route, body, user):
        send = getattr(api(user), method)
        now = api(user).get(url(draft)).json()
        for version in (now["version"] - 1, now["version"] + 1):
            answer = send(url(draft, route), body | {"version": version})
            assert (answer.status_code, answer.json()["code"]) == (409, "stale_version")
        assert api(user).get(url(draft)).json() == now
        assert (
            send(url(draft, route), body | {"version": now["version"]}).json()["version"]
            == now["version"] + 1
        )

    refused_then_taken("patch", "", {"remarks": "More"}, author)
    refused_then_taken("post", "send-back/", {"comment": "No"}, editor)
    refused_then_taken("post", "check/", {}, editor)
    refused_then_taken("post", "approve/", {}, owner)
    refused_then_taken("post", "withdraw/", {"reason": "Replaced"}, owner)


def test_an_approver_cannot_sign_a_text_that_was_edited_and_checked_anew(api, checked, author, editor, owner):
    seen = api(owner).get(url(checked)).json()["version"]
    services.edit_revision(checked, author, description="Also covers tank 2")
    signing.check(checked, editor)
    answer = api(owner).post(url(checked, "approve/"), {"version": seen})
    assert answer.status_code == 409
    assert "edited by Author; checked by Editor" in answer.json()["message"]


def test_an_owner_can_list_and_export_what_is_in_the_bin(
    api, approved, study, owner, editor, outsider, export
):
    file = export(study.pk)
    set_deleted(study, owner, True)
    for route in ("revisions/", "export.json", "export.xml", "export.xlsx"):
        path = f"/api/v1/studies/{study.pk}/{route}"
        assert api(owner).get(path).status_code == 404
        statuses = [api(user).get(f"{path}?deleted=true").status_code for user in (owner, editor, outsider)]
        assert statuses == [200, 403, 404]
    (listed,) = api(owner).get(f"/api/v1/studies/{study.pk}/revisions/?deleted=true").json()["results"]
    assert (listed["status"], listed["allowed"]) == ("approved", [])
    assert api(owner).get(f"/api/v1/studies/{study.pk}/export.json?deleted=true").json() == file


def test_an_imported_approval_is_marked_wherever_it_is_mentioned(
    api, approved, freeze, editor, owner, export, upload, jobs_at_once
):
    later = freeze("B")
    signing.check(later, editor)
    signing.approve(later, owner)
    client = api(editor)
    assert not client.get(url(later)).json()["status_imported"]
    study = upload(export(approved.study_id))["id"]
    first = Revision.objects.get(study=study, label="A")

    assert client.get(f"/api/v1/studies/{study}/approval/").json()["revision"]["status_imported"]
    assert "is approved (imported)" in client.delete(url(first)).json()["message"]
    text = docx_text(client.get(url(first, "reports/study.docx?analyses=none")).content)
    assert "The approval of revision A was not given on this site." in text
    assert "Revision B has been approved as well, by an imported approval." in text
    rows = sheet_rows(client.get(f"/api/v1/studies/{study}/reports/revisions.xlsx").content, "Revisions")
    assert {(row["Status"], row["Approved by"][-10:]) for row in rows} == {
        ("Approved, imported", "(imported)")
    }
