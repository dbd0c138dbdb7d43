import json
from pathlib import Path

from arbor_app.libraries.models import Library

# Pairs of a text and a search that finds it. The front end's tests read them too.
PAIRS = json.loads((Path(__file__).parents[1] / "cases" / "folding.json").read_bytes())


def test_every_search_ignores_case_and_accents_in_any_script(ann, editor, facility):
    library = Library.objects.create(name="Site data", owner=editor)
    items = f"/api/v1/libraries/{library.pk}/items/"
    for text, _ in PAIRS:
        ann.client.post("/api/v1/studies/", {"facility": facility.pk, "name": text})
        ann.client.post(f"{ann.root}events/", {"title": text})
        library.items.create(name=text, instrument_type=text, lambda_du=1e-6)

    def found(path, key, **query):
        return [row[key] for row in ann.client.get(path, query).json()["results"]]

    for text, search in PAIRS:
        assert found("/api/v1/studies/", "name", search=search) == [text]
        assert found(f"{ann.root}events/", "title", search=search) == [text]
        assert found(items, "name", search=search) == [text]
        assert found(items, "name", instrument_type=text.upper()) == [text]
