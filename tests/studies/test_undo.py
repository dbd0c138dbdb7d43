import uuid

import pytest

from tests.support.studies import add_input, create, delete, remove_input, update


def test_undo_and_redo_are_edits_with_labels_of_their_own(ann):
    before = ann.content()
    change = ann.edit(delete("event", "LT2"), delete("event", "LT1"), label="Delete sensors")
    after = ann.content()

    undone = ann.undo(change).json()
    assert (ann.content(), undone["label"], undone["undoes"]) == (before, "Undo: Delete sensors", 2)
    redone = ann.undo(undone).json()
    assert (ann.content(), redone["label"]) == (after, "Redo: Delete sensors")


def test_undo_spares_what_others_have_done(ann, bob):
    change = ann.edit(create("event", "A"), add_input("TOP", "A"), update("gate", "TOP", title="Mine"))
    bob.edit(create("event", "B"), add_input("TOP", "B"), update("gate", "TOP", notes="Theirs"))

    assert ann.undo(change).status_code == 200

    gate = ann.get("gates/TOP/")
    assert (gate["title"], gate["notes"], gate["inputs"]) == ("Trip fails", "Theirs", ["SENSORS", "XV", "B"])


@pytest.mark.parametrize(
    ("mine", "theirs"),
    [
        (update("gate", "TOP", title="Mine"), update("gate", "TOP", title="Theirs")),
        (update("event", "XV", title="Mine"), delete("event", "XV")),
        (create("event", "A"), update("event", "A", title="Theirs")),
        (create("event", "A"), add_input("TOP", "A")),
        (create("event_model", "M", type="constant"), update("event", "XV", model="M")),
        (create("gate", "G", type="or"), update("study", "", top="G")),
        (remove_input("TOP", "XV"), delete("event", "XV")),
        (delete("event", "XV"), create("event", "XV")),
        (update("event_model", "LT", mttr=8), {"op": "convert_time_unit", "time_unit": "day"}),
        (delete("event_model", "LT"), {"op": "convert_time_unit", "time_unit": "day"}),
        ({"op": "convert_time_unit", "time_unit": "day"}, create("event_model", "M", type="overt", mttr=2)),
    ],
)
def test_undo_says_who_has_built_on_an_edit(ann, bob, mine, theirs):
    change = ann.edit(mine)
    bob.edit(theirs)
    before = ann.get("content/")

    response = ann.undo(change)

    assert (response.status_code, response.json()["code"]) == (409, "cannot_undo")
    assert "Approver has since changed" in response.json()["message"]
    assert ann.get("content/") == before


def test_an_undo_that_would_close_a_loop_is_refused(ann, bob):
    change = ann.edit(remove_input("TOP", "SENSORS"))
    bob.edit(add_input("SENSORS", "TOP"))

    response = ann.undo(change)

    assert (response.status_code, response.json()["code"]) == (409, "cannot_undo")


def test_someone_elses_edit_is_undone_only_on_express_request(ann, bob):
    before = ann.content()
    change = ann.edit(update("gate", "TOP", title="Mine"))

    response = bob.undo(change)

    assert response.status_code == 403
    assert "only your own" in response.json()["message"]
    assert bob.undo(change, any_author=True).json()["author"]["name"] == "Approver"
    assert ann.content() == before


def test_a_retried_undo_applies_once(ann):
    change = ann.edit(create("event", "A"))
    request = {"request_id": str(uuid.uuid4())}

    assert ann.undo(change, **request).json() == ann.undo(change, **request).json()
    assert ann.undo(change).status_code == 409


def test_a_return_to_a_version_names_later_work_and_is_one_edit_that_can_be_undone(ann, bob):
    ann.edit(update("gate", "TOP", title="Mine"))
    then = ann.content()
    for number in range(4):
        bob.edit(create("event", f"E{number}"), label=f"Add {number}")
    ann.edit({"op": "convert_time_unit", "time_unit": "year"}, delete("event", "XV"), label="Tidy up")
    latest = ann.content()

    preview = ann.get("changes/2/restore/")
    assert [(work["author"]["name"], work["count"], work["labels"]) for work in preview["later"]] == [
        ("Editor", 1, ["Tidy up"]),
        ("Approver", 4, ["Add 3", "Add 2", "Add 1"]),
    ]
    assert ann.post("changes/2/restore/", seen_version=preview["version"] - 1).status_code == 409
    request = {"seen_version": preview["version"], "request_id": str(uuid.uuid4())}
    change = ann.post("changes/2/restore/", **request).json()
    assert (ann.content(), change["version"], change["label"]) == (then, 8, "Return to version 2")
    assert ann.post("changes/2/restore/", **request).json() == change
    assert ann.undo(change).status_code == 200
    assert ann.content() == latest
    assert {ann.post(f"changes/{version}/restore/").status_code for version in (0, 10, 2**70)} == {404}


def test_the_making_of_a_study_cannot_be_undone(api, owner, study):
    assert api(owner).post(f"/api/v1/studies/{study.pk}/changes/1/undo/", {}).status_code == 409
