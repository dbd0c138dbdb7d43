"""What the commands that need the site's database share."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from arbor_app.config import start_django


def require_linux() -> None:
    """The site's processes are forked, and lock files in a way that Windows lacks."""
    if sys.platform == "win32" or not hasattr(os, "fork"):
        raise click.ClickException(
            f"`arbor {click.get_current_context().info_name}` needs Linux. On Windows, run it in WSL, the "
            "Windows Subsystem for Linux. Commands that work on files, such as `arbor solve`, need neither."
        )


@contextmanager
def started_site() -> Iterator[None]:
    """Loads Django. A wrong setting or an unreachable database ends in a plain message."""
    require_linux()
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError

    try:
        start_django()
        yield
    except ImproperlyConfigured as error:
        raise click.ClickException(str(error)) from None
    except (OperationalError, FileNotFoundError, PermissionError) as error:
        raise click.ClickException(f"The database cannot be used: {error}") from None
