import json
import re

from playwright.sync_api import expect

from tests.browser.checks import assert_accessible
from tests.browser.forms import choose, enter, field
from tests.support.studies import OVERFILL_TRIP


def act_on(page, name, action):
    page.get_by_role("button", name=f"Actions for {name}", exact=True).click()
    page.get_by_role("menuitem", name=action).click()


def test_a_study_is_made_copied_found_and_exported(team):
    page = team.open("/", role="editor")
    dialog, links = page.get_by_role("dialog"), page.get_by_role("table").get_by_role("link")
    expect(page.get_by_text("No studies yet")).to_be_visible()
    page.get_by_role("button", name="New study").click()
    enter(dialog, "Name", "Flare <header>")
    enter(dialog, "Project number", "P-17")
    choose(dialog, "Time unit", "Year")
    dialog.get_by_role("button", name="Create study").click()
    expect(page).to_have_url(re.compile(r"/studies/\d+/tree"))

    page.get_by_role("link", name="Studies").first.click()
    act_on(page, "Flare <header>", "Copy")
    enter(dialog, "Name", "Knock-out drum")
    dialog.get_by_role("button", name="Copy").click()
    expect(links).to_have_text(["Flare <header>", "Knock-out drum"])
    assert_accessible(page)
    page.get_by_role("searchbox").fill("p-17 drum")
    expect(links).to_have_text(["Knock-out drum"])
    with page.expect_download() as download:
        act_on(page, "Knock-out drum", "Study file")
    assert download.value.suggested_filename == "Knock-out drum.arbor.json"
    assert json.loads(download.value.path().read_bytes())["time_unit"] == "year"
    page.get_by_role("button", name="Actions for").click()
    expect(page.get_by_role("menuitem", name="Copy")).to_be_visible()
    expect(page.get_by_role("menuitem", name="Move to the bin")).to_be_hidden()


def test_a_deleted_study_waits_in_the_bin(team):
    for name in ("Kept", "Dropped"):
        team.add_study(OVERFILL_TRIP | {"name": name})
    page = team.open("/", dark=True)
    links = page.get_by_role("table").get_by_role("link")
    act_on(page, "Kept", "Move to the bin")
    expect(links).to_have_text(["Dropped"])
    page.get_by_role("button", name="Undo").click()
    expect(links).to_have_count(2)
    for name in ("Kept", "Dropped"):
        act_on(page, name, "Move to the bin")
        expect(page.get_by_role("link", name=name)).to_be_hidden()

    page.get_by_role("link", name="Bin").click()
    page.get_by_role("row", name="Kept").get_by_role("button", name="Restore").click()
    expect(page.get_by_role("row", name="Kept")).to_be_hidden()
    assert_accessible(page)
    page.get_by_role("button", name="Delete for good").click()
    page.get_by_label("Type the study's name").fill("Dropped")
    page.get_by_role("dialog").get_by_role("button", name="Delete for good").click()
    expect(page.get_by_text("The bin is empty")).to_be_visible()
    page.get_by_role("link", name="All studies").click()
    expect(links).to_have_text(["Kept"])


def test_an_admin_makes_a_facility(team, site):
    assert site.run("add-user", team.person("owner")["email"], "--admin").returncode == 0
    page = team.open("/")
    page.get_by_role("button", name="New facility").click()
    field(page.get_by_role("dialog"), "Name").fill("Jetty")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Jetty")).to_contain_text("No studies yet")
