import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from arbor_app.libraries.models import Item, Library
from arbor_app.libraries.starter import install_starter_library

ROOT = "/api/v1/libraries/"
VALVE = {
    "instrument_type": "Valve",
    "name": "Ball valve",
    "lambda_du": 2e-6,
    "lambda_dd": 4e-7,
    "source": "Site",
}


@pytest.fixture
def library(api, editor):
    return f"{ROOT}{api(editor).post(ROOT, {'name': 'Site data'}).json()['id']}/"


@pytest.fixture
def starter(db):
    return f"{ROOT}{Library.objects.get(owner=None).pk}/"


@pytest.fixture
def fill(api, editor, library):
    def post(content, route="import/", name="items.csv"):
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        return api(editor).post(library + route, {"file": file}, format="multipart")

    return post


def items(client, library, query=""):
    return client.get(f"{library}items/{query}").json()["results"]


def figures(found):
    return [
        {key: value for key, value in item.items() if key not in ("id", "library", "library_name")}
        for item in found
    ]


def test_the_starter_library_is_there_for_all_and_says_what_it_is_not(api, outsider, starter):
    (library,) = api(outsider).get(ROOT).json()["results"]
    assert (library["item_count"], library["can_edit"], library["owner"]) == (53, False, None)
    assert "not data for your equipment" in library["description"]
    (item,) = items(api(outsider), starter, "?search=hipps+valve")
    assert (item["instrument_type"], item["lambda_du"], item["lambda_dd"]) == ("Shutdown valve", 2.1e-6, 4e-7)


def test_nobody_can_change_the_starter_library_but_anyone_can_copy_it(api, admin, starter):
    client = api(admin)
    item = f"/api/v1/library-items/{items(client, starter)[0]['id']}/"
    attempts = [
        client.patch(starter, {"name": "x"}),
        client.delete(starter),
        client.post(f"{starter}items/", VALVE),
    ]
    assert {
        response.status_code for response in [*attempts, client.patch(item, {}), client.delete(item)]
    } == {403}
    copy = client.post(f"{starter}copy/").json()
    assert (copy["can_edit"], figures(items(client, f"{ROOT}{copy['id']}/"))) == (
        True,
        figures(items(client, starter)),
    )


def test_migrating_again_mends_the_starter_library_and_keeps_its_ids(starter):
    before = list(Item.objects.values())
    Item.objects.update(lambda_du=1)
    Item.objects.create(library=Library.objects.get(), name="Withdrawn")
    install_starter_library()
    assert list(Item.objects.values()) == before


def test_a_library_is_private_until_it_is_shared_and_read_only_until_it_is_opened(
    api, editor, approver, facility, library
):
    assert api(approver).get(library).status_code == 404
    api(editor).patch(library, {"facilities": [facility.pk]})
    assert api(approver).post(f"{library}items/", VALVE).status_code == 403
    api(editor).patch(library, {"editors_may_edit": True})
    item = api(approver).post(f"{library}items/", VALVE).json()
    api(editor).patch(library, {"facilities": []})
    assert api(approver).get(f"/api/v1/library-items/{item['id']}/").status_code == 404


def test_sharing_takes_the_role_of_editor_and_a_refusal_stores_nothing(api, viewer, facility, other_facility):
    for target, status in ((facility, 403), (other_facility, 404)):
        assert api(viewer).post(ROOT, {"name": "Mine", "facilities": [target.pk]}).status_code == status
    assert not Library.objects.filter(owner=viewer).exists()


def test_a_reader_learns_of_no_other_facility(api, outsider, facility, other_facility, library):
    Library.objects.get(name="Site data").facilities.add(facility, other_facility)
    assert api(outsider).get(library).json()["facilities"] == [other_facility.pk]


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"lambda_du": -1}, 400),
        ({"lambda_du": "NaN"}, 400),
        ({"lambda_unsplit": 1e-6}, 400),
        ({"lambda_du": None, "lambda_dd": None}, 400),
        ({"lambda_du": None, "lambda_dd": None, "probability_per_demand": 1.5}, 400),
        ({"lambda_ud": 1e-6}, 400),
        ({"name": "ball  VALVE"}, 409),
    ],
)
def test_an_item_that_makes_no_sense_is_refused(api, editor, library, change, status):
    client = api(editor)
    client.post(f"{library}items/", VALVE)
    other = client.post(f"{library}items/", VALVE | {"name": "Gate valve"}).json()
    assert client.patch(f"/api/v1/library-items/{other['id']}/", change).status_code == status
    assert items(client, library)[1] == other


def test_a_table_adds_items_and_updates_those_of_the_same_name_in_place(api, editor, library, fill):
    valve = api(editor).post(f"{library}items/", VALVE).json()
    table = "Type;Device;λDU (FIT);λDD (FIT);Total failure rate (FIT);PFD\n"
    table += "valve;Ball valve;1500;400;1900;\nPump;Feed;;;;0,001\n"
    preview = fill(table, "import/preview/").json()
    assert (preview["added"], preview["changed"], items(api(editor), library)) == (1, 1, [valve])
    fill(table)
    pump, updated = items(api(editor), library)
    assert (updated, pump["probability_per_demand"]) == (valve | {"lambda_du": 1.5e-6}, 0.001)
    assert fill(table).json()["unchanged"] == 2


@pytest.mark.parametrize(
    "table",
    [
        "Type,Name,λDU\nValve,Ball valve,3e-6\n",
        "Name,λDU\nball valve,3e-6\n",
        "Type,Name,λDU,λDD,Source,Notes\nValve,Ball valve,3e-6,,,\n",
        "Type,Name,λDU,Total rate\nValve,Ball valve,3e-6,3.4e-6\n",
    ],
)
def test_what_a_table_does_not_give_is_kept_and_old_and_new_are_shown(api, editor, library, fill, table):
    valve = api(editor).post(f"{library}items/", VALVE | {"notes": "Tight shut-off"}).json()
    change = {"item": valve["id"], "name": "Ball valve", "field": "lambda_du", "old": 2e-6, "new": 3e-6}
    assert fill(table, "import/preview/").json()["changes"] == fill(table).json()["changes"] == [change]
    assert items(api(editor), library) == [valve | {"lambda_du": 3e-6}]


def test_another_form_of_data_replaces_the_figures_with_a_warning(api, editor, library, fill):
    api(editor).post(f"{library}items/", VALVE)
    assert fill("Name,Failure rate\nBall valve,2.4e-6\n").json()["unchanged"] == 1
    answer = fill("Name,Failure rate\nBall valve,5e-6\n").json()
    assert [warning["code"] for warning in answer["warnings"]] == ["figures_replaced"]
    assert [(change["old"], change["new"]) for change in answer["changes"]] == [
        (4e-7, None),
        (2e-6, None),
        (None, 5e-6),
    ]


def test_a_row_may_change_only_the_source_and_must_name_one_item(api, editor, library, fill):
    valve = api(editor).post(f"{library}items/", VALVE).json()
    table = "Name,λDU,Source\nBall valve,,Certificate\n"
    fill(table)
    assert items(api(editor), library) == [valve | {"source": "Certificate"}]
    api(editor).post(f"{library}items/", VALVE | {"instrument_type": "Actuator"})
    assert "2 items have the name" in fill(table).json()["message"]


def test_a_table_with_problems_adds_nothing(api, editor, library, fill):
    response = fill("Name,DU,Failure rate\nGood,1e-6,\nMixed,1e-6,5e-6\nGood,2e-6,\nBad,often,\n")
    places = [problem["place"] for problem in response.json()["problems"]]
    assert places == [f"items.csv, row {place}" for place in ("3", "4, column A", "5, column B")]
    assert items(api(editor), library) == []


def test_an_export_fills_another_library_with_the_same(api, editor, library, starter, fill):
    assert (
        fill(api(editor).get(f"{starter}export.xlsx").content, name="starter.xlsx").json()["warnings"] == []
    )
    assert figures(items(api(editor), library)) == figures(items(api(editor), starter))


def test_a_name_that_looks_like_a_formula_is_exported_as_text(api, editor, library):
    api(editor).post(f"{library}items/", VALVE | {"name": "=1+1"})
    cell = openpyxl.load_workbook(io.BytesIO(api(editor).get(f"{library}export.xlsx").content))["Items"]["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_lists_take_no_more_queries_as_they_grow(
    api, editor, facility, starter, django_assert_max_num_queries
):
    for number in range(20):
        Library.objects.create(name=str(number), owner=editor).facilities.add(facility)
    for path in (ROOT, f"{starter}items/"):
        with django_assert_max_num_queries(3):
            assert api(editor).get(path).json()["count"] > 20
