"""The `altre` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command on the arguments of the process."""
    # Python's own handler would wait until the command had returned.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(["altre", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
