"""What is typed in a field or a dialog keeps its meaning, and is not lost by a slip."""

from playwright.sync_api import expect

from tests.browser.forms import choose, details, enter, field, open_page, row, stat
from tests.support.single_valve import SINGLE_VALVE

PAUSE_MS = 1000


def test_a_field_that_ends_invalid_leaves_the_value_that_it_began_with(team):
    page, stored = open_page(team, "event-models")
    page.clock.install()
    rate, title = field(details(page), "Failure rate"), field(details(page), "Title")

    def type_and_pause(box, text):
        box.press("Control+a")
        box.press_sequentially(text)
        page.clock.fast_forward(PAUSE_MS)

    def saved(name="failure_rate"):
        return stored("event-models/LT/")[name]

    def spoil_a_saved_rate():
        row(page, "LT").click()
        type_and_pause(rate, "5e-7")
        assert saved() == 5e-7
        rate.press("Backspace")

    row(page, "LT").click()
    type_and_pause(rate, "5")
    expect(page.get_by_role("img", name="Enter saves it")).to_be_visible()
    assert saved() == 6e-7
    page.keyboard.type("e-")
    rate.press("Tab")
    expect(details(page)).to_contain_text("Not saved. Enter a rate")
    assert saved() == 6e-7

    for key in ("Tab", "Escape"):
        spoil_a_saved_rate()
        rate.press(key)
        assert saved() == 6e-7
    expect(rate).to_have_value("6E-7")

    spoil_a_saved_rate()
    row(page, "VALVE").click()
    expect(page.get_by_text("Not saved: Failure rate")).to_be_visible()
    assert saved() == 6e-7

    spoil_a_saved_rate()
    page.on("dialog", lambda question: question.accept())
    page.reload()
    row(page, "LT").click()
    expect(rate).to_have_value("6E-7")
    assert saved() == 6e-7

    type_and_pause(title, "Lev")
    assert saved("title") == "Lev"
    enter(details(page), "Title", "")
    expect(row(page, "LT")).to_be_visible()


def test_times_keep_their_meaning_when_a_colleague_changes_the_unit(team):
    page, stored = open_page(team, "event-models", SINGLE_VALVE)
    colleague = team.open(page.url.replace("event-models", "dashboard"), role="editor")
    dialog = page.get_by_role("dialog")

    row(page, "Shutdown valve").click(button="right")
    page.get_by_role("menuitem", name="Set test interval").click()
    enter(dialog, "Test interval", "2190")
    choose(colleague, "Time unit", "Year")
    expect(field(dialog, "Test interval")).to_have_value("0.25")
    dialog.get_by_role("button", name="Set for 1 model").click()
    assert stored("event-models/VALVE/")["test_interval"] == 0.25

    row(page, "Shutdown valve").click()
    interval = field(details(page), "Test interval")
    interval.fill("0.")
    choose(colleague, "Time unit", "Month")
    expect(interval).to_have_value("0. y")
    page.keyboard.type("5\n")
    assert stored("event-models/VALVE/")["test_interval"] == 6

    page.goto(page.url.replace("event-models", "analyses/over-time?mission=3"))
    expect(stat(page, "Mean (PFDavg)")).to_have_text("1.09E-3")
    choose(colleague, "Time unit", "Hour")
    expect(field(page, "Mission time")).to_have_value("2190")
    page.reload()
    page.get_by_role("button", name="Use this time average for every gate").click()
    assert stored()["settings"]["mission_time"] == 2190


def test_a_dialog_keeps_its_text_and_renumbering_keeps_a_colleagues_edit(team):
    advice = {"number": 1, "text": "Stroke the valve"}
    page, stored = open_page(team, "dashboard", SINGLE_VALVE | {"recommendations": [advice]})
    colleague = team.open(page.url, role="editor")
    dialog = page.get_by_role("dialog", name="Recommendation 1")
    question = page.get_by_role("dialog", name="Discard what you typed?")
    opener = page.get_by_role("button", name="Edit recommendation 1")

    opener.click()
    field(dialog, "Comments").fill("A slip")
    page.keyboard.press("Escape")
    question.get_by_role("button", name="Discard").click()
    expect(dialog).to_be_hidden()
    expect(opener).to_be_focused()

    for name in ("Gates", "Dashboard"):
        page.get_by_role("link", name=name, exact=True).first.click()
    opener.click()
    field(dialog, "Number").fill("7")
    page.evaluate("history.back()")
    question.get_by_role("button", name="Keep editing").click()
    expect(question).to_be_hidden()
    field(dialog, "Comments").fill("Mine")
    page.mouse.click(20, 500)
    page.keyboard.press("Escape")
    expect(question.get_by_role("button", name="Keep editing")).to_be_focused()
    page.keyboard.press("Escape")
    expect(question).to_be_hidden()

    colleague.get_by_role("button", name="Edit recommendation 1").click()
    field(colleague, "Recommendation").fill("Stroke the valve monthly")
    field(colleague.get_by_role("dialog"), "Comments").fill("Theirs")
    with colleague.expect_response("**/edits/"):
        colleague.get_by_role("button", name="Save", exact=True).click()
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_contain_text("Someone has meanwhile changed the comments to “Theirs”")
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_be_hidden()
    [saved] = stored("recommendations/")["results"]
    assert (saved["number"], saved["text"], saved["comments"]) == (7, "Stroke the valve monthly", "Mine")
