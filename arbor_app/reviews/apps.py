from collections.abc import Iterable
from typing import Any

from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "arbor_app.reviews"

    def ready(self) -> None:
        from arbor_app.reviews import revision_transfer, thread_transfer
        from arbor_app.studies import extensions
        from arbor_app.studies.models import Study

        def reviews_of(study: Study) -> dict[str, Iterable[Any]]:
            labels: dict[int, str] = {}
            return {
                "revisions": revision_transfer.exported_revisions(study, labels),
                "threads": thread_transfer.exported_threads(study, labels),
            }

        extensions.export_lists.append(reviews_of)
        extensions.on_import.extend([revision_transfer.store_revisions, thread_transfer.store_threads])
