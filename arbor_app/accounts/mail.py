"""The mail that Arbor sends, all of it plain text."""

import logging

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string

from arbor_app.config import environment

logger = logging.getLogger(__name__)


def has_mail_server() -> bool:
    return bool(settings.EMAIL_HOST)


def full_url(request: HttpRequest, path: str) -> str:
    return (environment.BASE_URL or request.build_absolute_uri("/")).rstrip("/") + path


def send(to: str, subject: str, template: str, context: dict[str, object]) -> bool:
    """Whether a mail server took the message."""
    if not has_mail_server():
        return False
    body = render_to_string(f"accounts/mail/{template}.txt", context)
    try:
        send_mail(" ".join(subject.split()), body, None, [to])
    # A ValueError is for an address or a password that SMTP cannot carry.
    except (OSError, ValueError) as error:
        logger.error("The mail server did not take the %s message: %s", template, error)
        return False
    return True
