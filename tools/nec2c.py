"""`python -m tools.nec2c` installs the NEC-2 program that the wire antennas are tested against."""

import os
import shutil
import subprocess
import sys

if __name__ == "__main__":
    if not shutil.which("nec2c") and shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run("apt-get update -qq && apt-get install -y -qq nec2c", shell=True, check=False)
    if not shutil.which("nec2c"):
        sys.exit("The tests need nec2c on the PATH; on Debian or Ubuntu, run `sudo apt-get install nec2c`.")
