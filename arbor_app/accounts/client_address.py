"""The network address of whoever sent a request, by which attempts to sign in are counted."""

import ipaddress
from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port


def client_address(request: HttpRequest) -> str:
    """Each trusted proxy adds one entry to X-Forwarded-For. A request that went round some has fewer."""
    entries = request.headers.get("X-Forwarded-For", "").split(",")
    if settings.TRUSTED_PROXIES:
        entry = entries[-settings.TRUSTED_PROXIES :][0].strip()
        # Some proxies add the port, and some write "unknown".
        for text in (entry, split_domain_port(entry)[0].strip("[]")):
            with suppress(ValueError):
                return str(ipaddress.ip_address(text))
    return str(request.META["REMOTE_ADDR"])
