"""The `agcode` command."""

import signal
import sys

from ._agcode import run_command


def main() -> int:
    """Run the command on the arguments of the process, and return its exit status."""
    # Python's own handler would keep Ctrl-C waiting until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["agcode", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
