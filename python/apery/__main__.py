"""The `apery` command."""

import os
import signal
import sys
import sysconfig

from . import _native


def _launcher() -> list[str]:
    """The words by which other programs start this command. With -m, Python would import from their folder."""
    script = os.path.abspath(sys.argv[0])
    if os.path.basename(script) != "apery":
        script = os.path.join(sysconfig.get_path("scripts"), "apery")
    return [script] if os.path.isfile(script) else [sys.executable, "-m", "apery"]


def main() -> int:
    # The command handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["apery", *sys.argv[1:]], _launcher() if "install" in sys.argv else [])


if __name__ == "__main__":
    sys.exit(main())
