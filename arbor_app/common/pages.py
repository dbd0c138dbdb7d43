"""The front end's page, and the answers for errors that no API view caught."""

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import is_valid_path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_safe

from arbor_app.common.errors import ApiError, NotFound, Unavailable, unfit_request
from arbor_app.common.logs import current_context


class ServerError(ApiError):
    status = 500
    code = "server_error"


@require_safe
@never_cache
@login_required
@ensure_csrf_cookie
def front_end(request: HttpRequest) -> HttpResponse:
    try:
        return HttpResponse((settings.FRONTEND_DIR / "index.html").read_bytes())
    except FileNotFoundError:
        return refusal(request, Unavailable("The front end has not been built. Run `make install`."))


def refusal(request: HttpRequest, error: ApiError) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error.to_dict(), status=error.status)
    # Rendered without the request, so that it needs no session and no database.
    return HttpResponse(render_to_string("common/error.html", {"error": error}), status=error.status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        message = "Arbor does not answer to this host name. Set ARBOR_BASE_URL to the site's address."
        return refusal(request, ApiError(message, code="unknown_host"))
    return refusal(request, unfit_request(exception))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    lacks_slash = not request.path.endswith("/") and is_valid_path(f"{request.path}/")
    hint = " It lacks a slash at its end." if lacks_slash else ""
    return refusal(request, NotFound(f"There is nothing at this address.{hint}"))


def server_error(request: HttpRequest) -> HttpResponse:
    message = f"Something went wrong on the server. Its log has the details under {current_context()}."
    return refusal(request, ServerError(message))
