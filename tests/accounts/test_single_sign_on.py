import runpy
import socket
from threading import Thread

import pytest
import requests
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.test import Client

from arbor_app.accounts.models import User
from arbor_app.config import sign_in as sign_in_settings
from tests.accounts.conftest import sign_in, signed_in_as
from tests.accounts.identity_provider import CLIENT_ID, CLIENT_SECRET, IdentityProvider

START = "/accounts/oidc/sso/login/"
ANN = {"sub": "00u1", "email": "Ann@Example.com", "email_verified": True, "name": "Ann Lind"}


@pytest.fixture
def configure(settings, monkeypatch, db):
    """Sets ARBOR_OIDC_… variables, and reads the sign-in settings from them again."""

    def set_variables(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(f"ARBOR_OIDC_{name}", value)
        read = runpy.run_path(sign_in_settings.__file__)
        settings.SOCIALACCOUNT_PROVIDERS = read["SOCIALACCOUNT_PROVIDERS"]
        settings.SOCIALACCOUNT_ONLY = read["SOCIALACCOUNT_ONLY"]
        settings.OIDC_TRUSTED_DOMAINS = read["OIDC_TRUSTED_DOMAINS"]

    return set_variables


@pytest.fixture
def provider(configure, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with IdentityProvider() as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        server.person = dict(ANN)
        configure(ISSUER=server.issuer, CLIENT_ID=CLIENT_ID, CLIENT_SECRET=CLIENT_SECRET, NAME="Okta")
        yield server
        server.shutdown()


def way_back(client, start=START):
    return requests.get(client.post(start).url, allow_redirects=False, timeout=10).headers["Location"]


def refusal(client):
    """Goes through single sign-on, which must fail, and gives the page that it ends on."""
    page = client.get(way_back(client), follow=True)
    assert signed_in_as(client) is None
    return page.text


def who_gets_in():
    browser = Client()
    browser.get(way_back(browser))
    return signed_in_as(browser)


def test_the_sign_in_page_offers_the_provider(provider, client):
    assert "Continue with Okta" in client.get("/accounts/login/").text


def test_an_invited_person_signs_in_and_is_named_by_the_provider(provider, client):
    User.objects.create_user("ann@example.com")
    assert client.get(way_back(client, f"{START}?next=/studies/3/tree")).url == "/studies/3/tree"
    assert client.get("/api/v1/me/").json()["name"] == "Ann Lind"


def test_the_sign_in_name_stands_for_a_missing_address(provider, ann, client):
    provider.person = {"sub": "x9", "preferred_username": "ann@example.com"}
    client.get(way_back(client))
    assert signed_in_as(client) == ann.email


def test_a_person_is_known_again_after_their_address_changed(provider, ann):
    for email in (ann.email, "ann.lind@example.com"):
        provider.person["email"] = email
        browser = Client()
        browser.get(way_back(browser))
        assert signed_in_as(browser) == ann.email


def test_an_address_that_passed_to_another_person_does_not_open_the_account(provider, ann, client):
    client.get(way_back(client))
    provider.person["sub"] = "00u2"
    assert "belongs to another person" in refusal(Client())


def test_someone_who_was_not_invited_gets_no_account(provider, client):
    assert "has not been invited" in refusal(client)
    assert not User.objects.exists()


def test_an_unverified_address_is_refused(provider, ann, client):
    provider.person["email_verified"] = False
    assert "has not verified" in refusal(client)


def test_an_unverified_address_is_believed_only_in_a_trusted_domain(provider, configure, ann):
    provider.person["email_verified"] = False
    configure(TRUSTED_DOMAINS="ample.com, mail.example.com")
    assert "ARBOR_OIDC_TRUSTED_DOMAINS" in refusal(Client())

    configure(TRUSTED_DOMAINS="example.org, Example.com")

    assert who_gets_in() == ann.email
    provider.person["sub"] = "00u2"
    assert "belongs to another person" in refusal(Client())
    with pytest.raises(ImproperlyConfigured, match="must list domains"):
        configure(TRUSTED_DOMAINS="*")


def test_entras_people_are_known_again_in_a_new_registration(provider, configure, ann):
    provider.issuer += "/tenant-1/v2.0"
    configure(ISSUER=provider.issuer)
    provider.person |= {"tid": "tenant-1", "oid": "object-1"}
    assert who_gets_in() == ann.email

    provider.person |= {"sub": "anew", "email": "ann.lind@example.com"}

    assert who_gets_in() == ann.email
    provider.person |= {"sub": "successor", "oid": "object-2", "email": ann.email}
    assert "belongs to another person" in refusal(Client())


def test_another_providers_oid_identifies_nobody(provider, ann):
    provider.person |= {"tid": "tenant-1", "oid": "the organisation"}
    assert who_gets_in() == ann.email

    provider.person |= {"sub": "00u2", "email": "colleague@example.com"}

    assert "has not been invited" in refusal(Client())


@pytest.mark.parametrize("whom", ["Ann@example.com", "--all"])
def test_a_person_who_was_unlinked_is_found_by_address_again(provider, ann, owner, whom, capsys):
    assert who_gets_in() == ann.email
    provider.person["sub"] = "anew"
    for wrong in ([], [ann.email, "--all"], [ann.email, "unknown@example.com"]):
        with pytest.raises(CommandError):
            call_command("unlink_single_sign_on", *wrong)
    call_command("unlink_single_sign_on", owner.email)
    assert "unlink_single_sign_on" in refusal(Client())

    call_command("unlink_single_sign_on", whom)

    assert capsys.readouterr().out == "Nobody was linked.\nUnlinked ann@example.com.\n"
    assert who_gets_in() == ann.email


def test_an_account_that_was_turned_off_is_refused(provider, ann, client):
    User.objects.update(is_active=False)
    assert "turned off" in refusal(client)


@pytest.mark.parametrize("claims", [{"aud": "other"}, {"iss": "other"}, {"exp": 1}], ids=str)
def test_a_token_that_is_not_for_this_site_now_is_refused(provider, ann, client, claims):
    provider.token_claims = claims
    assert "did not succeed" in refusal(client)


def test_a_wrong_secret_is_reported(provider, configure, ann, client):
    configure(CLIENT_SECRET="mistyped")
    assert "did not succeed" in refusal(client)


def test_declining_at_the_provider_leads_back(provider, client):
    provider.person = {}
    assert "did not succeed" in refusal(client)


def test_the_way_back_works_only_in_the_browser_that_set_out(provider, ann, client):
    other = Client()
    other.get(way_back(client))
    assert signed_in_as(other) is None


def test_a_provider_that_is_down_is_reported(provider, configure, client):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        configure(ISSUER=f"http://127.0.0.1:{deaf.getsockname()[1]}")
        assert "could not be reached" in client.post(START, follow=True).text


def test_with_only_single_sign_on_no_password_works(provider, configure, ann, client):
    configure(ONLY="true")
    sign_in(ann.email, client=client)
    assert signed_in_as(client) is None
    client.get(way_back(client))
    assert client.get("/api/v1/me/").json()["password"] == "off"


def test_half_a_configuration_is_refused(configure):
    with pytest.raises(ImproperlyConfigured, match="ARBOR_OIDC_CLIENT_SECRET"):
        configure(CLIENT_ID=CLIENT_ID)
