"""The start and the end of sclt-batch."""

import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from .errors import BatchError, Interrupted
from .installation import require_libraries
from .options import parse_arguments
from .slurm import run_task
from .text import printable


def guarded(program: str, work: Callable[[], int]) -> int:
    """Turns errors and signals into a message and an exit code."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        code = work()
        sys.stdout.flush()
        return code
    except (KeyboardInterrupt, Interrupted):
        print(f"{program}: interrupted; the same command goes on from here", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        message = "the output was closed"
    except BatchError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    print(f"{program}: {printable(message)}", file=sys.stderr)
    return 2


def main(entry: Path) -> int:
    arguments = parse_arguments()

    def work() -> int:
        if arguments.command == "task":
            run_task(arguments.home, arguments.index)
            return 0
        # Only now can the libraries be imported. The nodes of a cluster do without them.
        require_libraries(entry)
        from . import commands
        return commands.run(entry, arguments) if arguments.command == "run" else commands.report(arguments.folder)

    return guarded("sclt-batch", work)
