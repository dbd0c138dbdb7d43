from typing import Any

from django.db import migrations
from django.db.models import Q


def pass_on(apps: Any, schema_editor: Any) -> None:
    """Each library goes to an owner of the first facility in which its own owner is no longer an editor."""
    # A backup is migrated as a second database.
    alias = schema_editor.connection.alias
    memberships = apps.get_model("accounts", "Membership").objects.using(alias)
    for library in apps.get_model("libraries", "Library").objects.using(alias).exclude(owner=None):
        own = memberships.filter(user=library.owner_id).exclude(role="viewer").values("facility")
        heirs = memberships.filter(role="owner", facility__in=library.facilities.exclude(pk__in=own))
        heirs = heirs.annotate(invited=Q(user__last_login=None))
        if heir := heirs.order_by("-user__is_active", "invited", "id").first():
            library.owner_id = heir.user_id
            library.save(update_fields=["owner"])


class Migration(migrations.Migration):
    dependencies = [("libraries", "0001_initial")]

    operations = [migrations.RunPython(pass_on, migrations.RunPython.noop)]
