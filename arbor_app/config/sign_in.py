"""Settings for signing in: passwords, mail and single sign-on."""

import re
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from arbor_app.config import environment

SIGN_IN_APPS = [
    "allauth",
    "allauth.account",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
]
SIGN_IN_MIDDLEWARE = ["allauth.account.middleware.AccountMiddleware"]

AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "/accounts/login/"
LOGIN_REDIRECT_URL = "/"
PASSWORD_RESET_TIMEOUT = 60 * 60

_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "name"]},
    },
]

ACCOUNT_ADAPTER = "arbor_app.accounts.adapters.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
ACCOUNT_LOGOUT_REDIRECT_URL = LOGIN_URL
ACCOUNT_SESSION_REMEMBER = True
INVITATIONS_PER_HOUR = 200
# A whole office may share one address, so the tight limit is the one on each account.
ACCOUNT_RATE_LIMITS = {
    "login": "120/m/ip",
    "login_failed": "30/m/ip,5/5m/key",
    "reset_password": "20/m/ip,3/10m/key",
    "change_password": "5/m/user",
    "invite": f"{INVITATIONS_PER_HOUR}/h/user",
}

_security = environment.text("ARBOR_SMTP_SECURITY", "starttls")
_SMTP_PORTS = {"starttls": 587, "tls": 465, "none": 25}
if _security not in _SMTP_PORTS:
    raise ImproperlyConfigured(f"ARBOR_SMTP_SECURITY is {_security!r}, but must be starttls, tls or none.")
EMAIL_HOST = environment.text("ARBOR_SMTP_HOST")
EMAIL_PORT = int(environment.number("ARBOR_SMTP_PORT", _SMTP_PORTS[_security]))
EMAIL_HOST_USER = environment.text("ARBOR_SMTP_USER")
EMAIL_HOST_PASSWORD = environment.text("ARBOR_SMTP_PASSWORD")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("ARBOR_MAIL_FROM")
if EMAIL_HOST and not DEFAULT_FROM_EMAIL:
    raise ImproperlyConfigured("ARBOR_SMTP_HOST is set, so ARBOR_MAIL_FROM must give the sender's address.")


def _providers() -> list[dict[str, Any]]:
    """The identity provider that the environment names, if any."""
    issuer = environment.text("ARBOR_OIDC_ISSUER").rstrip("/")
    client_id = environment.text("ARBOR_OIDC_CLIENT_ID")
    secret = environment.text("ARBOR_OIDC_CLIENT_SECRET")
    if not (issuer or client_id or secret or environment.flag("ARBOR_OIDC_ONLY")):
        return []
    if not (issuer and client_id and secret):
        raise ImproperlyConfigured(
            "Single sign-on needs ARBOR_OIDC_ISSUER, ARBOR_OIDC_CLIENT_ID and ARBOR_OIDC_CLIENT_SECRET."
        )
    return [
        {
            "provider_id": "sso",
            "name": environment.text("ARBOR_OIDC_NAME", "single sign-on"),
            "client_id": client_id,
            "secret": secret,
            "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
        }
    ]


SOCIALACCOUNT_ADAPTER = "arbor_app.accounts.adapters.SingleSignOnAdapter"
SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": _providers()}}
SOCIALACCOUNT_ONLY = environment.flag("ARBOR_OIDC_ONLY")
OIDC_TRUSTED_DOMAINS = [domain.lower() for domain in environment.items("ARBOR_OIDC_TRUSTED_DOMAINS")]
for _domain in OIDC_TRUSTED_DOMAINS:
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)+", _domain):
        raise ImproperlyConfigured(
            f"ARBOR_OIDC_TRUSTED_DOMAINS must list domains such as example.com, not {_domain!r}."
        )
