#!/usr/bin/env python
"""Django's commands. `arbor manage` does the same in an installed copy."""

import sys

from arbor_app.cli import main

if __name__ == "__main__":
    main(["manage", *sys.argv[1:]], prog_name="arbor")
