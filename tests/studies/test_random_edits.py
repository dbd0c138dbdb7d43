"""Whatever is done to a study, it stays a sound file, its history rebuilds it, and undo leads back."""

import random

import pytest

from arbor_app.exchange.reading import read_files
from tests.support.history import replay
from tests.support.studies import add_input, create, delete, remove_input, update


def random_operation(dice, study):
    gates, events, models = (
        [part["id"] for part in study[key]] for key in ("gates", "events", "event_models")
    )
    gate, event, model = dice.choice(gates), dice.choice(events or ["?"]), dice.choice(models or ["?"])
    node = dice.choice([dice.choice(gates), event])
    return dice.choice(
        [
            create("gate", None, type="and", inputs=[node]),
            create("event", None, model=model),
            create("event", None),
            create("event_model", None, type="overt", failure_rate=dice.random(), mttr=8),
            create("ccf_group", None, type="beta", factors=[0.1], members=events[-2:]),
            create("state", None, failed=[event]),
            create("recommendation", None, node=node),
            update("gate", gate, title=dice.choice(["", gate, "Fails"]), new_page=dice.random() < 0.5),
            update("event", event, model=dice.choice([None, model])),
            update("event_model", model, mttr=dice.choice([None, 3, 100])),
            update("study", "", settings={"mission_time": dice.choice([None, 10, 20])}),
            update("study", "", top=gate),
            delete("gate", gate),
            delete("event", event),
            delete("event_model", model),
            add_input(gate, node, dice.choice([None, 0, 1])),
            add_input(gate, event),
            remove_input(gate, node),
            {"op": "move_input", "gate": gate, "input": node, "index": 0},
            {"op": "reorder_events", "ids": dice.sample(events, len(events) // 2)},
            {"op": "convert_time_unit", "time_unit": dice.choice(["hour", "day", "year"])},
        ]
    )


def random_edit(dice, person):
    study = person.content()
    response = person.try_edit(*(random_operation(dice, study) for _ in range(dice.randint(1, 3))))
    assert response.status_code in (200, 400, 409)
    return response.status_code == 200 and (study, response.json())


def assert_sound(person):
    assert replay(person.get("changes/", limit=1000)["results"]) == person.content()
    read_files([("study.json", person.client.get(f"{person.root}export.json").content)])


@pytest.mark.parametrize("seed", range(4))
def test_undoing_each_edit_in_turn_passes_through_every_earlier_state(ann, seed):
    dice = random.Random(seed)
    steps = [step for _ in range(40) if (step := random_edit(dice, ann))]
    assert len(steps) > 15
    assert_sound(ann)

    for before, change in reversed(steps):
        assert ann.undo(change).status_code == 200
        assert ann.content() == before
    assert_sound(ann)


@pytest.mark.parametrize("seed", range(2))
def test_the_study_returns_to_each_of_its_versions_in_any_order(ann, seed):
    dice = random.Random(seed)
    steps = [step for _ in range(40) if (step := random_edit(dice, ann))]

    for before, change in dice.sample(steps, len(steps)):
        assert ann.post(f"changes/{change['version'] - 1}/restore/").status_code == 200
        assert ann.content() == before
    assert_sound(ann)


@pytest.mark.parametrize("seed", range(4))
def test_two_people_undoing_in_any_order_leave_a_sound_study(ann, bob, seed):
    dice = random.Random(seed)
    made, answers = [], set()
    for _ in range(70):
        if made and dice.random() < 0.4:
            person, change = made.pop(dice.randrange(len(made)))
            answers.add(person.undo(change).status_code)
        elif step := random_edit(dice, person := dice.choice([ann, bob])):
            made.append((person, step[1]))

    assert answers == {200, 409}
    assert_sound(ann)
