"""Studies and their data from uploaded files."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from arbor_app.accounts.api.base import UserView
from arbor_app.accounts.models import Role
from arbor_app.common.downloads import download
from arbor_app.common.errors import field_error
from arbor_app.common.formats import MultiPartParser
from arbor_app.common.schema import file_responses
from arbor_app.common.serializers import IdField, NumberField, Serializer, TextField, validated
from arbor_app.exchange import document, limits
from arbor_app.exchange.imported import File, ImportOptions
from arbor_app.exchange.paging import paged
from arbor_app.exchange.preview import preview
from arbor_app.exchange.reading import read_files
from arbor_app.exchange.tables.template import template
from arbor_app.exchange.updating import plan_update
from arbor_app.studies import services
from arbor_app.studies.api.base import InStudyView
from arbor_app.studies.api.studies import StudySerializer, facility_to_add_to, study_data
from arbor_app.studies.documents import study_document


class UploadSerializer(Serializer):
    file = serializers.ListField(child=serializers.FileField(allow_empty_file=True), allow_empty=False)
    mission_time = NumberField(required=False, help_text="In hours.")
    time_unit = serializers.ChoiceField(list(document.HOURS_PER_UNIT), required=False)
    encoding = TextField(max_length=40, required=False, help_text="Of a text table that is not Unicode.")
    answers = serializers.JSONField(required=False, help_text="A choice's value for each question's id.")


class StudyUploadSerializer(UploadSerializer):
    name = TextField(max_length=limits.MAX_TITLE_LENGTH, required=False)
    top = TextField(max_length=limits.MAX_ID_LENGTH, required=False, trim_whitespace=False)


class ImportSerializer(StudyUploadSerializer):
    facility = IdField()


class NoticeSerializer(Serializer):
    code = serializers.CharField()
    message = serializers.CharField()
    nodes = serializers.ListField(child=serializers.CharField())


class ReadingSerializer(Serializer):
    options = serializers.ListField(
        child=serializers.CharField(), help_text="Those that matter to these files."
    )
    warnings = NoticeSerializer(many=True)


class PreviewSerializer(ReadingSerializer):
    name = serializers.CharField()
    format = serializers.ChoiceField(["json", "xml", "table"])
    top = serializers.CharField()
    time_unit = serializers.ChoiceField(list(document.HOURS_PER_UNIT))
    roots = serializers.ListField(child=serializers.DictField(), help_text="The gates that feed no other.")
    counts = serializers.DictField(child=serializers.IntegerField())
    excerpt = serializers.DictField(help_text="The study file, with the first rows of each list.")
    tables = serializers.ListField(child=serializers.DictField(), help_text="What each column was taken for.")


class EventDataSerializer(ReadingSerializer):
    changes = serializers.ListField(child=serializers.DictField(), help_text="The first changes, in words.")
    change_count = serializers.IntegerField()
    unchanged = serializers.IntegerField(help_text="The listed events that keep their data.")
    operations = serializers.ListField(child=serializers.DictField(), help_text="As `edits/` takes them.")
    version = serializers.IntegerField()


class ImportedStudySerializer(StudySerializer):
    warnings = NoticeSerializer(many=True)

    class Meta(StudySerializer.Meta):
        fields = [*StudySerializer.Meta.fields, "warnings"]


def uploaded(fields: dict[str, Any]) -> tuple[list[File], ImportOptions]:
    """The arguments of a reader, from what `UploadSerializer` has validated."""
    answers = fields.get("answers", {})
    if not isinstance(answers, dict) or not all(isinstance(value, str) for value in answers.values()):
        raise field_error("answers", "It must be a JSON object whose values are text.")
    options = {name: fields.get(name) for name in ("name", "top", "mission_time", "time_unit", "encoding")}
    return [(file.name, file.read()) for file in fields["file"]], ImportOptions(**options, answers=answers)


class ImportView(UserView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=ImportSerializer, responses={201: ImportedStudySerializer})
    def post(self, request: Request) -> Response:
        """Make one study of the files. A refused file stores nothing."""
        fields = validated(ImportSerializer, request.data)
        facility = facility_to_add_to(self.user, fields["facility"])
        imported = read_files(*uploaded(fields))
        label = f"Import {', '.join(file.name for file in fields['file'])}"
        study = services.create_from_document(facility, self.user, paged(imported), label)
        return Response(study_data(self.user, study.pk) | {"warnings": imported.warnings}, status=201)


class ImportPreviewView(UserView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=StudyUploadSerializer, responses=PreviewSerializer)
    def post(self, request: Request) -> Response:
        """What an import would make of the files. It stores nothing."""
        return Response(preview(read_files(*uploaded(validated(StudyUploadSerializer, request.data)))))


class TemplateView(UserView):
    @extend_schema(responses=file_responses("xlsx"))
    def get(self, request: Request) -> HttpResponse:
        """A workbook to fill in and import."""
        return download(template(), "Arbor template", "xlsx")


class EventDataView(InStudyView):
    parser_classes = [MultiPartParser]
    stores = True

    @extend_schema(request=UploadSerializer, responses=EventDataSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Update the study's failure data from an events table, as one edit. A preview changes nothing."""
        study = self.study(Role.EDITOR)
        files, options = uploaded(validated(UploadSerializer, request.data))
        content = study_document(study)
        update = plan_update(content, files, options)
        version = study.version
        if self.stores and update.operations:
            label = f"Update data from {', '.join(name for name, _ in files)}"
            change = services.apply_edit(
                study, self.user, update.operations, label, time_unit=content.time_unit
            )
            version = change.version
        return Response(update.to_dict() | {"version": version})
