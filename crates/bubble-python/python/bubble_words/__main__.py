"""The `bubble` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command on the arguments of this process, and return its exit status."""
    # The command never returns to the interpreter, which would only note a Ctrl-C.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
