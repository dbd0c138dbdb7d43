from django.core.files.uploadedfile import SimpleUploadedFile

from arbor_app.libraries.models import Library
from tests.permissions.case import Case, thing

LIBRARY = "libraries/{library.pk}/"
ITEM = "library-items/{library_item.pk}/"


@thing
def library(world):
    """The owner's, and open to the facility's editors."""
    library = Library.objects.create(name="Site data", owner=world.owner, editors_may_edit=True)
    library.facilities.add(world.facility)
    return library


@thing
def library_item(world):
    return world.library.items.create(instrument_type="Valve", name="Ball valve", lambda_du=1e-6)


def table(text):
    return lambda world: {"file": SimpleUploadedFile("table.csv", text.encode())}


EVENT_DATA = table("Event,Probability\nXV,0.01\n")
ITEMS = table("Name,Failure rate\nPump,1e-5\n")

CASES = [
    Case("POST", "studies/import/preview/", "user", 200, table("Gate,Type,Inputs\nTOP,OR,A\n"), "multipart"),
    Case("GET", "studies/import/template.xlsx", "user"),
    Case("POST", "studies/{study.pk}/event-data/", "editor", 200, EVENT_DATA, "multipart"),
    Case("POST", "studies/{study.pk}/event-data/preview/", "editor", 200, EVENT_DATA, "multipart"),
    Case("GET", "libraries/", "user"),
    Case("POST", "libraries/", "user", 201, {"name": "Mine"}),
    Case("GET", LIBRARY, "viewer"),
    Case("PATCH", LIBRARY, "owner", body={"name": "Renamed"}),
    Case("DELETE", LIBRARY, "owner", 204),
    Case("POST", f"{LIBRARY}copy/", "viewer", 201),
    Case("GET", f"{LIBRARY}items/", "viewer"),
    Case("POST", f"{LIBRARY}items/", "editor", 201, {"name": "Pump", "lambda_unsplit": 1e-5}),
    Case("POST", f"{LIBRARY}import/", "editor", 200, ITEMS, "multipart"),
    Case("POST", f"{LIBRARY}import/preview/", "editor", 200, ITEMS, "multipart"),
    Case("GET", f"{LIBRARY}export.xlsx", "viewer"),
    Case("POST", "library-items/lookup/", "user", 200, {"ids": ["unknown"]}),
    Case("GET", ITEM, "viewer"),
    Case("PATCH", ITEM, "editor", body={"lambda_du": 2e-6}),
    Case("DELETE", ITEM, "editor", 204),
]
