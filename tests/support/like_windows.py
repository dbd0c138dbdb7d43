"""Runs `arbor` commands without what Windows lacks, and prints a line of their exit statuses.

Its one argument is the commands' arguments, as JSON.
"""

import json
import os
import signal
import sys

for module in ("fcntl", "grp", "pty", "pwd", "resource", "syslog", "termios", "tty"):
    sys.modules[module] = None
del os.fork, os.getuid, os.sysconf, os.sched_getaffinity, signal.SIGHUP, signal.SIGALRM


def status_of(arguments):
    from arbor_app.cli import main

    try:
        main(arguments, prog_name="arbor")
    except SystemExit as end:
        return end.code


# So that the progress bar is drawn.
sys.stderr.isatty = lambda: True
print(json.dumps([status_of(arguments) for arguments in json.loads(sys.argv[1])]))
