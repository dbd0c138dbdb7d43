import pytest

from arbor_app.accounts.client_address import client_address
from tests.accounts.conftest import PASSWORD


@pytest.mark.parametrize(
    ("proxies", "header", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.9, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.9, 192.0.2.1, 192.0.2.2", "192.0.2.1"),
        (2, "192.0.2.1", "192.0.2.1"),
        (1, "192.0.2.1:50123", "192.0.2.1"),
        (1, "[2001:db8::1]:50123", "2001:db8::1"),
        (1, "2001:db8::1", "2001:db8::1"),
        (1, "unknown", "127.0.0.1"),
        (2, ",", "127.0.0.1"),
        (2, "", "127.0.0.1"),
    ],
)
def test_signing_in_works_whatever_the_proxies_forward(ann, client, rf, settings, proxies, header, address):
    settings.TRUSTED_PROXIES = proxies
    headers = {"X-Forwarded-For": header}

    assert client_address(rf.get("/", headers=headers)) == address
    assert (
        client.post("/accounts/login/", {"login": ann.email, "password": PASSWORD}, headers=headers).url
        == "/"
    )
