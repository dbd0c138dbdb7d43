from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calculations", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="job",
            name="too_long_for_spare",
            field=models.BooleanField(
                db_default=False, help_text="Whether a spare process has tried it, and put it back."
            ),
        ),
    ]
