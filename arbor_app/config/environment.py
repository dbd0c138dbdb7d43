"""Reads the ARBOR_… environment variables. An empty variable counts as unset."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import platformdirs
from django.core.exceptions import ImproperlyConfigured


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def items(name: str) -> list[str]:
    return [item.strip() for item in text(name).split(",") if item.strip()]


def flag(name: str, default: bool = False) -> bool:
    value = text(name, str(default)).lower()
    if value not in {"1", "true", "yes", "on", "0", "false", "no", "off"}:
        raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}.")
    return value in {"1", "true", "yes", "on"}


def number(name: str, default: int, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number, at least {least}, not {value!r}.")
    return int(value)


def data_dir() -> Path:
    folder = Path(text("ARBOR_DATA_DIR") or platformdirs.user_data_dir("arbor")).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"ARBOR_DATA_DIR: cannot use {folder}: {error.strerror}.") from error
    return folder


def secret_key() -> str:
    """The key from the environment, or else the one in the data folder, which the first start makes."""
    if key := text("ARBOR_SECRET_KEY"):
        return key
    path = data_dir() / "secret-key"
    if not path.exists():
        # Linking a finished file means that processes which start together all read the same key.
        with tempfile.NamedTemporaryFile(dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50).encode())
            draft.flush()
            os.link(draft.name, path)
    return path.read_text("utf-8").strip()


def log_level() -> str:
    level = text("ARBOR_LOG_LEVEL", "INFO").upper()
    if level not in {"DEBUG", "INFO", "WARNING", "ERROR"}:
        raise ImproperlyConfigured(f"ARBOR_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not {level!r}.")
    return level


def check_address(name: str, url: str) -> None:
    """A /, ? or # in a password ends the server's part of an address early. The message holds none of it."""
    try:
        parts = urlsplit(url)
        has_port = parts.port is not None or parts.netloc.endswith(":")
        is_cut = has_port and "@" not in parts.netloc and "@" in parts.path + parts.fragment
    except ValueError:
        is_cut = True
    if is_cut:
        raise ImproperlyConfigured(
            f"{name} is not a valid address. Percent-encode any special characters in its password: "
            "%2F for /, %3F for ?, %23 for # and %40 for @."
        )


def broker_url() -> str:
    url = text("ARBOR_BROKER_URL")
    if url and not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured("ARBOR_BROKER_URL must begin with redis://, or for TLS with rediss://.")
    check_address("ARBOR_BROKER_URL", url)
    for value in parse_qs(urlsplit(url).query, keep_blank_values=True).get("ssl_cert_reqs", []):
        if value not in {"required", "optional", "none", "CERT_REQUIRED", "CERT_OPTIONAL", "CERT_NONE"}:
            raise ImproperlyConfigured(
                f"In ARBOR_BROKER_URL, ssl_cert_reqs must be required, optional or none, not {value!r}."
            )
    # Unless it is told to, Celery does not check the server's certificate.
    if url.startswith("rediss://") and "ssl_cert_reqs=" not in url:
        return f"{url}{'&' if '?' in url else '?'}ssl_cert_reqs=required"
    return url


def _base_url() -> str:
    url = text("ARBOR_BASE_URL").rstrip("/")
    parts = urlsplit(url)
    if url and (parts.scheme not in {"http", "https"} or not parts.hostname or parts.path):
        raise ImproperlyConfigured(f"ARBOR_BASE_URL must look like https://arbor.example.com, not {url!r}.")
    return url


BASE_URL = _base_url()
TRUSTED_PROXIES = number("ARBOR_TRUSTED_PROXIES", 0)
