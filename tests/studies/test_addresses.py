"""Keys that an HTTP client takes for steps in the path."""

from urllib.parse import urljoin

import pytest

from tests.support.studies import OVERFILL_TRIP
from tests.support.study_client import StudyClient


@pytest.mark.parametrize("key", [".", "..", "a/../.."])
def test_a_request_for_an_object_never_reaches_its_study(api, owner, make_study, key):
    study = make_study(OVERFILL_TRIP | {"gates": [*OVERFILL_TRIP["gates"], {"id": key, "type": "or"}]})
    ann = StudyClient(api(owner), study.pk)
    before = ann.get("content/")
    as_sent = urljoin(ann.root, f"gates/{key}/")

    for answer in (ann.client.delete(as_sent), ann.client.patch(as_sent, {"notes": "Of the gate"})):
        assert answer.status_code == (405 if key == "." else 409)
        assert key == "." or "edits/" in answer.json()["message"]
    assert ann.get("content/") == before

    assert ann.client.patch(f"{ann.root}?whole_study=true", {"notes": "Of the study"}).status_code == 200
    assert ann.client.delete(f"{ann.root}?whole_study=true").status_code == 204
    ann.post("restore/")
    ann.edit({"op": "delete", "kind": "gate", "id": key})
    assert ann.client.delete(ann.root).status_code == 204


def test_a_list_makes_no_object_that_it_could_not_address(ann, api, owner):
    assert ann.client.post(f"{ann.root}gates/", {"id": "..", "type": "or"}).status_code == 400
    assert ann.client.post(f"{ann.root}states/", {"name": "."}).status_code == 400
    assert ann.client.post(f"{ann.root}events/", {"id": "1..3"}).status_code == 201
    assert api(owner).delete(ann.root).status_code == 204
