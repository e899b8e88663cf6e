"""The `tourneys` program."""

import signal
import sys

from . import _core


def main() -> int:
    # The program sets its own handler, and only in place of the system's.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
