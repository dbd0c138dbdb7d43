from django.apps import AppConfig
from django.db.models.signals import post_migrate


class LibrariesConfig(AppConfig):
    name = "arbor_app.libraries"

    def ready(self) -> None:
        from arbor_app.accounts.members import role_changed
        from arbor_app.libraries.starter import install_starter_library
        from arbor_app.libraries.succession import on_role_changed

        post_migrate.connect(install_starter_library, sender=self)
        role_changed.connect(on_role_changed)
