"""A study as a file."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from arbor_app.common.downloads import download
from arbor_app.common.schema import file_responses
from arbor_app.exchange import document
from arbor_app.exchange.writing import ENDINGS, Format, write
from arbor_app.studies import services
from arbor_app.studies.api.base import InStudyView


def export_response(content: document.Study, format: Format, name: str | None = None) -> HttpResponse:
    return download(write(content, format), name or content.name, ENDINGS[format].removeprefix("."))


def export_view(format: Format) -> Any:
    class ExportView(InStudyView):
        @extend_schema(responses=file_responses(format))
        def get(self, request: Request, id: int) -> HttpResponse:
            """The study as a file."""
            return export_response(services.export_document(self.study()), format)

    return ExportView.as_view()
