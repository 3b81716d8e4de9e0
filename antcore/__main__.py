"""`python -m antcore` is the `antcore` command."""

import sys

from antcore.cli import main

if __name__ == "__main__":
    sys.exit(main())
