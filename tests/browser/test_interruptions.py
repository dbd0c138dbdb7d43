"""A colleague's edit or an outage neither swallows what is being typed, nor turns it into commands."""

from playwright.sync_api import expect

from tests.browser.forms import details, field
from tests.browser.tree_page import OpenTree, click_node, node, press, tree_study
from tests.support.studies import delete, remove_input


def test_typing_outlasts_a_deletion_a_clash_and_a_failed_dialog(team):
    mine = OpenTree(team, tree_study({"TOP": ["a", "b"]}), role="editor")
    page = mine.page
    dialog = page.get_by_role("dialog")

    click_node(page, "a")
    press(page, "F2")
    page.keyboard.type("Pump ")
    mine.api.post(
        f"studies/{mine.id}/edits/", {"operations": [remove_input("TOP", "a"), delete("event", "a")]}
    )
    expect(node(page, "a")).to_have_count(0)
    page.keyboard.type("wears\n")
    expect(page.get_by_text("Not saved: Rename a")).to_be_visible()

    page.route("**/{edits,sync}/", lambda route: route.abort())
    click_node(page, "b")
    press(page, "F2")
    page.keyboard.type("Mine\n")
    page.get_by_role("link", name="Dashboard").click()
    page.get_by_role("button", name="New revision").click()
    expect(dialog).to_contain_text("It will lack what you have not saved: Rename a.")
    make = dialog.get_by_role("button", name="Make revision")
    make.click()
    expect(dialog).to_contain_text("The server cannot be reached.")
    expect(make).to_be_focused()
    make.blur()
    press(page, "Control+z", "Escape")

    page.get_by_role("link", name="Fault tree").click()
    click_node(page, "Mine")
    press(page, "Enter")
    description = field(details(page), "Description")
    description.press_sequentially("Sticks ")
    mine.edit_elsewhere("event", "b", title="Theirs")
    page.unroute_all(behavior="ignoreErrors")
    expect(page.get_by_text("Not saved: Rename b")).to_be_visible()
    page.keyboard.type("open")
    press(page, "Escape")
    dialog.get_by_role("button", name="Use mine").click()
    page.get_by_role("button", name="Bring back and save").click()
    events = {event["title"]: event.get("description") for event in mine.stored()["events"]}
    assert events == {"Pump wears": None, "Mine": "Sticks open"}


def test_a_deleted_member_of_a_group_comes_back_only_with_its_group(team):
    group = {"id": "CC", "type": "beta", "factors": [0.1], "members": ["a", "b", "c"]}
    mine = OpenTree(team, tree_study({"TOP": ["a", "b", "c"]}) | {"ccf_groups": [group]}, role="editor")
    page, edits = mine.page, f"studies/{mine.id}/edits/"

    click_node(page, "a")
    press(page, "F2")
    deletion = mine.api.post(edits, {"operations": [remove_input("TOP", "a"), delete("event", "a")]})
    expect(node(page, "a")).to_have_count(0)
    page.keyboard.type("Pump\n")
    expect(page.get_by_text("was in a common cause group")).to_be_visible()
    mine.api.post(f"studies/{mine.id}/changes/{deletion['version']}/undo/")
    page.get_by_role("button", name="Try again").click()

    stored = mine.stored()
    assert (stored["ccf_groups"], stored["events"][0].get("title")) == ([group], "Pump")
