"""docs/tutorial.md, step by step, with the figures that it promises."""

import re

from playwright.sync_api import expect

from tests.browser.forms import choose, details, enter, field, pick, row, stat
from tests.browser.tree_page import diagram, expect_named, expect_selected, node
from tests.reports.reading import docx_headings, docx_text
from tests.support.site import ROOT

TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
KEY_PAUSE_MS = 250


def promised(text):
    assert text in TUTORIAL
    return text


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def press_keys(page, *keys):
    """As a person does, so that whatever moves the focus a moment after a step has done so."""
    for key in keys:
        page.wait_for_timeout(KEY_PAUSE_MS)
        page.keyboard.press(key)


def go(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def open_analysis(page, name):
    press(page, "Analyses")
    page.get_by_role("menuitem", name=name).click()


def add_voted_group(page, fields):
    press(page, "More")
    page.get_by_role("menuitem", name="Add a voted group").click()
    dialog = page.get_by_role("dialog")
    expect(field(dialog, "Title")).to_be_visible()
    press_keys(page, "End")
    expect(field(dialog, "Title")).to_be_focused()
    for label, text in fields.items():
        enter(dialog, label, promised(text))
    press(dialog, "Add group")
    expect_selected(page, fields["Title"])
    expect(diagram(page)).to_be_focused()


def build_the_tree(page):
    press(page, "New study")
    enter(page.get_by_role("dialog"), "Name", "Separator high-pressure trip")
    press(page, "Create study")
    expect(diagram(page)).to_be_focused()
    press_keys(page, "F2")
    page.keyboard.type("Trip fails on demand\n")

    sensors = {
        "Title": "PT-201",
        "Vote": "2oo3",
        "Undetected dangerous rate λDU": "300 FIT",
        "Beta factor β": "10 %",
    }
    sensors |= {"Detected dangerous rate λDD": "800 FIT", "Beta factor βD": "5 %"}
    add_voted_group(page, sensors | {"Test interval": "1 y", "MTTR": "8 h"})
    valve = {"Title": "XV-201", "Vote": "1oo1", "Undetected dangerous rate λDU": "3000 FIT"}
    add_voted_group(page, valve | {"Test interval": "1 y", "MTTR": "24 h"})

    press_keys(page, "Home", "w", "Enter")
    expect(field(details(page), "Title")).to_be_focused()
    page.keyboard.type("Logic solver fails\t")
    field(details(page), "Event model").fill("Logic solver")
    page.get_by_role("option", name="Create “Logic solver”").click()
    pick(details(page), "Model type", "Constant")
    enter(details(page), "Unavailability", promised("1e-4"))
    press(page, "Run")
    expect_named(node(page, "Trip fails on demand"), promised("1.33E-2"))


def meet_the_target(page):
    go(page, "Dashboard")
    press(page, "Set a target")
    choose(page, "Level", "SIL 2")
    expect(page.get_by_label("Verdict")).to_have_text("Not met")

    open_analysis(page, "Sensitivity")
    pick(page, "Event models", promised("XV-201 DU"))
    press_keys(page, "Escape")
    page.get_by_role("button", name=f"Apply {promised('5840 h (8 mo)')}").click()

    open_analysis(page, "Over time")
    press(page, "Use this time average for every gate")
    expect(stat(page, "Mean (PFDavg)")).to_have_text(promised("9.01E-3"))

    go(page, "Event models")
    row(page, "XV-201 DU").click()
    press(details(page), "Uncertainty")
    pick(details(page), "Distribution of the failure rate", "Lognormal")
    open_analysis(page, "Uncertainty")
    expect(stat(page, "Chance of meeting SIL 2 in low demand")).to_contain_text(re.compile(r"^6[6-9]"))


def approve(page):
    dialog = page.get_by_role("dialog")
    go(page, "Dashboard")
    press(page, "New revision")
    press(dialog, "Make revision")
    for step, confirmation in (("Check", "Mark as checked"), ("Approve", "Approve")):
        press(page.get_by_role("region", name="Revisions"), step)
        press(dialog, confirmation)
        expect(dialog).to_be_hidden()


def test_the_tutorial_leads_from_an_empty_study_to_an_approved_report(team):
    page = team.open("/")
    go(page, "Members")
    page.get_by_label("Allow self-review").click()
    go(page, "Studies")
    build_the_tree(page)
    meet_the_target(page)
    approve(page)

    go(page, "Reports")
    pick(page, "Report on", "Revision A (approved)")
    expect(page).to_have_url(re.compile("/revisions/"))
    for analysis in ("Sensitivity", "Uncertainty"):
        page.get_by_role("checkbox", name=analysis).first.check()
    with page.expect_download() as download:
        press(page, "Download Study report")
    report = download.value.path().read_bytes()
    assert "DRAFT" not in download.value.suggested_filename
    assert "Met: SIL 2 in low demand." in docx_text(report)
    longest = re.search(r"met with tests up to (\d+) h", docx_text(report))
    assert 5840 <= int(longest[1]) < 6570
    assert {"Over time", "Sensitivity", "Uncertainty"} <= {
        title.split("\t")[1] for title in docx_headings(report)
    }
