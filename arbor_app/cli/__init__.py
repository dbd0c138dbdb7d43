"""The arbor command. A command's module loads only when it is used, so `solve` never loads Django."""

from importlib import import_module
from typing import Any

import click

from arbor_app.cli.output import spell_out_what_cannot_be_encoded
from bdd_engine.version import VERSION

COMMANDS = (
    "add-user",
    "add-voted-group",
    "bdd",
    "convert",
    "fragility",
    "longest-interval",
    "manage",
    "orders",
    "over-time",
    "path-sets",
    "restoration-batch",
    "sensitivity",
    "serve",
    "solve",
    "target",
    "tornado",
    "truncation",
    "uncertainty",
    "what-if",
    "worker",
)


class LazyCommands(click.Group):
    """Finds `arbor add-user` as `command` in the module `add_user`."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Here, because help and usage errors are printed before any command runs.
        spell_out_what_cannot_be_encoded()
        return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command


@click.group(cls=LazyCommands)
@click.version_option(VERSION, prog_name="arbor")
def main() -> None:
    """Build, calculate and review fault trees."""
