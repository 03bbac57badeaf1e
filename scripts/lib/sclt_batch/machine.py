"""Describes this machine."""

import os
import platform
import re
from pathlib import Path

from .records import Machine


def this_machine() -> Machine:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(errors="replace"), re.MULTILINE)
    try:
        distribution = platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        distribution = platform.system()
    return Machine(host=platform.node(), processor=model[1] if model else platform.machine(), cores=os.cpu_count() or 1,
                   memory_mb=os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >> 20,
                   system=f"{distribution}, kernel {platform.release()}")
