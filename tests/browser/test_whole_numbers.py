"""No number is cut off, with values that have all their digits, on a laptop and in a narrow window."""

from playwright.sync_api import expect

from tests.browser.checks import cut_numbers
from tests.browser.forms import calculate, details, open_page, row, rows
from tests.support.studies import OVERFILL_TRIP

DAY = 1 / 365
LEVEL = OVERFILL_TRIP["event_models"][0]
AWKWARD = OVERFILL_TRIP | {
    "time_unit": "year",
    "event_models": [
        LEVEL | {"failure_rate": 1.23456789e-12, "test_interval": 7 / 12, "mttr": DAY},
        {
            "id": "VALVE",
            "type": "overt",
            "failure_rate": DAY,
            "mttr": 1.23456789e-101,
            "mission_time": 1234567.8,
        },
    ],
    "ccf_groups": [
        OVERFILL_TRIP["ccf_groups"][0] | {"type": "alpha", "factors": [1 - 3 * DAY, 2 * DAY, DAY]}
    ],
}


def assert_whole(page):
    for width in (800, 1280):
        page.set_viewport_size({"width": width, "height": 720})
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        assert cut_numbers(page) == [], (page.url, width)


def test_no_number_is_cut_off(team):
    page, _ = open_page(team, "cut-sets", AWKWARD)
    calculate(page)
    expect(rows(page).first).to_be_visible()
    assert_whole(page)

    page.get_by_role("link", name="Event models").click()
    expect(rows(page).first).to_contain_text("0.58332.74E-3")
    row(page, "LT").click()
    expect(details(page)).to_be_visible()
    assert_whole(page)

    # The check itself must see a number that is cut.
    cell = page.get_by_role("gridcell", name="2.74E-3").first.locator("[data-content]")
    cell.evaluate("(content) => { content.style.maxWidth = '30px' }")
    assert cut_numbers(page) == ["2.74E-3 in “2.74E-3”"]

    page.get_by_role("link", name="Dashboard").click()
    expect(page.get_by_text("Leading cut sets")).to_be_visible()
    assert_whole(page)

    page.goto(page.url.replace("dashboard", "common-cause"))
    expect(rows(page).first).to_contain_text("2.74E-3")
    assert_whole(page)
