"""The pages over time, of sensitivity and of uncertainty."""

import re

from playwright.sync_api import expect

from tests.browser.checks import assert_accessible
from tests.browser.forms import enter, open_page, pick, stat
from tests.support.single_valve import LONGEST, SINGLE_VALVE, VALVE


def test_the_curve_gives_its_mean_and_can_become_the_method_of_the_study(team):
    page, stored = open_page(team, "analyses/over-time", SINGLE_VALVE)
    expect(stat(page, "Mean (PFDavg)")).to_have_text("4.37E-3")
    expect(page.get_by_role("img", name="The unavailability over time")).to_contain_text("SIL 3")
    expect(page.get_by_label("Verdict")).to_have_text("Met")
    assert_accessible(page)

    enter(page, "Mission time", "6 mo")
    expect(stat(page, "Mean (PFDavg)")).to_have_text("2.19E-3")
    expect(page.get_by_label("Verdict")).to_have_text("Not settled")
    page.get_by_role("button", name="Use this time average for every gate").click()
    expect(page.get_by_text("The study's own figures")).to_have_count(0)
    assert stored()["settings"].items() >= {"method": "time_average", "mission_time": 4380}.items()


def test_the_longest_interval_is_applied_with_one_click_and_can_be_undone(team):
    page, stored = open_page(team, "analyses/sensitivity", SINGLE_VALVE, dark=True)
    expect(page.get_by_role("row").filter(has_text="26280 h (3 y)")).to_contain_text("1.30E-2Not met")
    apply = page.get_by_role("button", name=f"Apply {LONGEST} h")
    expect(apply).to_be_enabled()
    assert_accessible(page)

    apply.click()
    expect(page.get_by_role("button", name=f"Applied {LONGEST} h")).to_be_visible()
    assert stored("event-models/VALVE/")["test_interval"] == LONGEST
    page.keyboard.press("Control+z")
    expect(apply).to_be_enabled()

    pick(page, "Parameter", "MTTR")
    enter(page, "To", "1000")
    expect(page.get_by_role("row").filter(has_text="500 h")).to_contain_text("4.86E-3")
    page.get_by_role("tab", name="Tornado chart").click()
    enter(page, "Factor", "3")
    expect(page.get_by_role("row").filter(has_text="Shutdown valve")).to_contain_text(
        "1.46E-3Met1.30E-2Not met"
    )
    assert_accessible(page)


def test_a_page_follows_its_settings_on_a_busy_server(team):
    """Every job is slow, and a cancellation reaches the server late."""
    page, _ = open_page(team, "dashboard", SINGLE_VALVE)
    held, asked, under_way = [], [], True

    def busy(route):
        job = route.fetch().json()
        route.fulfill(json=job | {"seconds": 5} | ({"status": "running"} if under_way else {}))

    page.route(re.compile(r"/api/.*/(jobs/\d+|analyses/sensitivity)/$"), busy)
    page.route("**/cancel/", lambda route: held.append(route))
    page.on("request", lambda request: request.url.endswith("/sensitivity/") and asked.append(request))
    page.goto(page.url.replace("dashboard", "analyses/sensitivity"))
    expect(page.get_by_role("progressbar", name="Analysis").last).to_be_attached()
    with page.expect_request("**/cancel/"):
        pick(page, "Parameter", "Failure rate")
    expect(page.get_by_text("Queued")).to_be_visible()
    assert len(asked) == 1

    under_way = False
    for route in held:
        route.continue_()
    page.unroute("**/cancel/")
    expect(page.get_by_role("columnheader", name="Failure rate")).to_be_visible()
    pick(page, "Parameter", "MTTR")
    enter(page, "To", "1000")
    expect(page.get_by_role("row").filter(has_text="500 h")).to_contain_text("4.86E-3")
    page.unroute_all(behavior="ignoreErrors")


def test_a_viewer_samples_with_an_assumed_error_factor_and_has_nothing_to_apply(team):
    study = SINGLE_VALVE | {"event_models": [VALVE | {"failure_rate_distribution": None}]}
    page, _ = open_page(team, "analyses/uncertainty", study, role="viewer")
    page.get_by_role("button", name="Assume an error factor of 3").click()
    # The lognormal rate is below 2.3 times its mean with a chance of 94.3 %, give or take the sampling.
    expect(stat(page, "Chance of meeting SIL 2 in low demand")).to_contain_text(
        re.compile(r"^(93\.[5-9]|94\.)")
    )
    expect(page.get_by_role("img", name="Histogram of the unavailability")).to_be_visible()
    assert_accessible(page)

    page.goto(page.url.replace("uncertainty", "sensitivity"))
    expect(stat(page, "Longest")).to_contain_text(f"{LONGEST} h")
    expect(page.get_by_role("button", name="Apply")).to_have_count(0)
