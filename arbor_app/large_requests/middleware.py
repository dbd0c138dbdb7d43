from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.deprecation import MiddlewareMixin

from arbor_app.common.errors import ApiError, TooLarge, handle_exception
from arbor_app.common.pages import refusal
from arbor_app.large_requests import processes
from arbor_app.large_requests.weighing import caller_of, is_large


class LargeRequestsApart(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponseBase | None:
        try:
            # A stranger's request is refused by its view, before its body is read.
            if processes.available() and is_large(request) and caller_of(request):
                return processes.answer_apart(request)
        except (ApiError, OperationalError, InterfaceError) as error:
            answer = handle_exception(error, {})
            assert answer
            return JsonResponse(answer.data, status=answer.status_code)
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponseBase | None:
        if not isinstance(exception, MemoryError):
            return None
        # The frames hold what filled the memory, and the refusal needs a little.
        exception.__traceback__ = exception.__context__ = None
        message = (
            f"This request needs more than the {settings.REQUEST_MEMORY_LIMIT:,} MB that the server allows "
            "for one. Ask for less at a time, or have ARBOR_REQUEST_MEMORY_LIMIT raised."
        )
        return refusal(request, TooLarge(message, code="out_of_memory"))
