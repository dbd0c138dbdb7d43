"""Mail through a real SMTP server on loopback, set up by the variables of the manual."""

import email
import email.policy
import runpy
import ssl
from contextlib import ExitStack

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from arbor_app.config import sign_in as sign_in_settings
from tests.support.servers import free_port

PASSWORD = "pa$$ w@rd/#"

pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH while", "ignore:Session.login_data")


class Inbox(list):
    async def handle_DATA(self, server, session, envelope):
        if envelope.rcpt_tos == ["unknown@example.com"]:
            return "550 No such mailbox"
        self.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"


def authenticate(server, session, envelope, mechanism, login):
    return AuthResult(success=(login.login, login.password) == (b"arbor", PASSWORD.encode()), handled=False)


@pytest.fixture
def smtp(settings, monkeypatch, tmp_path):
    """Starts a server that wants a login, and gives its inbox. Keywords replace ARBOR_SMTP_… variables."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    monkeypatch.setenv("ARBOR_MAIL_FROM", "Arbor <arbor@example.com>")

    def start(security="starttls", certified="127.0.0.1", running=True, **variables):
        inbox, port, tls = Inbox(), free_port(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert(certified).configure_cert(tls)
        options = {
            "starttls": {"tls_context": tls, "require_starttls": True},
            "tls": {"ssl_context": tls, "auth_require_tls": False},
            "none": {"auth_require_tls": False},
        }[security]
        if running:
            server = Controller(
                inbox, "127.0.0.1", port, authenticator=authenticate, auth_required=True, **options
            )
            server.start()
            servers.callback(server.stop)
        given = {
            "HOST": "127.0.0.1",
            "PORT": port,
            "SECURITY": security,
            "USER": "arbor",
            "PASSWORD": PASSWORD,
        }
        for name, value in (given | variables).items():
            monkeypatch.setenv(f"ARBOR_SMTP_{name}", str(value))
        for name, value in runpy.run_path(sign_in_settings.__file__).items():
            if name.startswith(("EMAIL_", "DEFAULT_FROM_")):
                setattr(settings, name, value)
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        return inbox

    with ExitStack() as servers:
        yield start


@pytest.fixture
def invite(api, owner, facility):
    def send(address="new@example.com"):
        answer = api(owner).post(
            f"/api/v1/facilities/{facility.pk}/members/", {"email": address, "role": "editor"}
        )
        assert answer.status_code == 201
        return answer.json()

    return send


@pytest.mark.parametrize("security", ["starttls", "tls", "none"])
def test_an_invitation_arrives_and_its_link_works(smtp, invite, facility, client, security):
    facility.name = "Süd λ"
    facility.save()
    inbox = smtp(security)

    assert invite()["mailed"]

    (message,) = inbox
    assert (message["From"], message["To"]) == ("Arbor <arbor@example.com>", "new@example.com")
    assert message["Subject"] == "Owner has added you to Süd λ in Arbor"
    key = message.get_content().partition("/accounts/invitation/#")[2].split()[0]
    assert "Süd λ" in client.post("/accounts/invitation/", {"key": key}).text


@pytest.mark.parametrize(
    ("fault", "logged"),
    [
        ({"running": False}, "refused"),
        ({"PASSWORD": "mistyped"}, "535"),
        ({"PASSWORD": "pässword"}, "ascii"),
        ({"certified": "other.example.com"}, "certificate"),
        ({"security": "none", "SECURITY": "starttls"}, "STARTTLS"),
        ({}, "No such mailbox"),
    ],
    ids=str,
)
def test_when_mail_fails_the_owner_gets_the_link_and_the_log_the_reason(smtp, invite, caplog, fault, logged):
    inbox = smtp(**fault)

    invited = invite("new@example.com" if fault else "unknown@example.com")

    assert (invited["mailed"], bool(invited["link"]), inbox) == (False, True, [])
    assert any(logged in record.message for record in caplog.records if record.name.startswith("arbor_app"))


@pytest.mark.parametrize("running", [True, False])
def test_asking_for_a_reset_ends_on_the_same_page_whether_or_not_the_server_is_up(smtp, ann, client, running):
    inbox = smtp(running=running)

    answer = client.post("/accounts/password/reset/", {"email": ann.email})

    assert answer.url == "/accounts/password/reset/done/"
    assert ["/password/reset/key/" in message.get_content() for message in inbox] == [True] * running
