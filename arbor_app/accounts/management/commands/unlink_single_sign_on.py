from typing import Any

from allauth.socialaccount.models import SocialAccount
from django.core.management.base import BaseCommand, CommandError, CommandParser

from arbor_app.accounts.models import User, normal_email


class Command(BaseCommand):
    help = "Forget who people are at the identity provider. Their next sign-in finds them by address again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("emails", nargs="*", metavar="EMAIL")
        parser.add_argument("--all", action="store_true", dest="everybody", help="Unlink everybody.")

    def handle(self, *args: Any, emails: list[str], everybody: bool, **options: Any) -> None:
        if bool(emails) == everybody:
            raise CommandError("Give either addresses or --all.", returncode=2)
        links = SocialAccount.objects.all()
        if emails:
            wanted = set(map(normal_email, emails))
            if unknown := wanted - set(User.objects.filter(email__in=wanted).values_list("email", flat=True)):
                raise CommandError(f"There is no account {', '.join(sorted(unknown))}. Nobody was unlinked.")
            links = links.filter(user__email__in=wanted)
        unlinked = sorted(set(links.values_list("user__email", flat=True)))
        links.delete()
        self.stdout.write("\n".join(f"Unlinked {email}." for email in unlinked) or "Nobody was linked.")
