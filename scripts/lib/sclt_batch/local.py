"""Runs jobs on this machine, in one worker process for each that runs at once."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Sequence
from multiprocessing.connection import Connection, wait

from .attempt import Attempts
from .errors import BatchError, Interrupted
from .folder import Folder
from .measure import check_for_stop
from .processes import terminate_with_parent
from .records import Job, Row


def _work(folder: Folder, sclt: str, jobs: Sequence[Job], parent: int, orders: Connection) -> None:
    # In a session of its own it survives a kill of the parent's process group, and can end its prover.
    os.setsid()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    terminate_with_parent()
    try:
        attempts = Attempts(folder, sclt)
        while os.getppid() == parent:
            if orders.poll(0.2):
                if (index := orders.recv()) is None:
                    return
                orders.send(attempts.run(jobs[index]))
            else:
                check_for_stop()
    except (Interrupted, EOFError, ConnectionError):
        pass
    except (BatchError, OSError) as error:
        orders.send(error)


def run_locally(folder: Folder, sclt: str, jobs: Sequence[Job], at_once: int,
                finished: Callable[[Job, Row], None]) -> None:
    context = multiprocessing.get_context("fork")
    waiting = iter(range(len(jobs)))
    running: dict[Connection, Job] = {}
    workers = []

    def assign(connection: Connection) -> None:
        index = next(waiting, None)
        connection.send(index)
        if index is not None:
            running[connection] = jobs[index]

    try:
        for _ in range(min(at_once, len(jobs))):
            connection, orders = context.Pipe()
            worker = context.Process(target=_work, args=(folder, sclt, jobs, os.getpid(), orders))
            worker.start()
            workers.append(worker)
            orders.close()
            assign(connection)
        while running:
            ready = wait(list(running))
            for connection in [connection for connection in running if connection in ready]:
                job = running.pop(connection)
                try:
                    reply = connection.recv()
                except (EOFError, ConnectionError):
                    raise BatchError(f"the worker that ran {job.prover.name} on {job.problem.name} was ended") from None
                if isinstance(reply, Exception):
                    raise reply
                # First the bookkeeping, so that it does not compete with the next run for a core.
                finished(job, reply)
                assign(connection)
    finally:
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join()
