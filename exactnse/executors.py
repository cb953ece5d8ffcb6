"""Run independent parts here, on several processes, or on a Dask cluster."""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import ExitStack
from itertools import islice
from typing import Any, TypeVar

from .lp.effort import Effort
from .model.errors import InputError, InternalError

Item = TypeVar("Item")
Result = TypeVar("Result")
RESTARTS = 3


def run_parts(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int | None, scheduler: str | None, effort: Effort
) -> Generator[tuple[int, Item, Result], None, None]:
    """Yield (position, item, result) as parts finish. A part whose worker is lost runs again.

    `jobs=None` means all cores. Closing the generator stops the workers.
    """
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs must be at least 1, got {jobs}")
    if scheduler is None and jobs == 1:
        yield from ((position, item, work(item)) for position, item in enumerate(items))
        return
    waiting, losses = enumerate(items), dict[int, int]()
    with ExitStack() as stack:
        pool = _Cluster(scheduler, stack) if scheduler is not None else _Processes(jobs, stack)
        running: dict[Future[Result], tuple[int, Item]] = {}
        while True:
            for position, item in islice(waiting, max(2 * pool.width() - len(running), 0)):
                running[pool.submit(work, item)] = position, item
            if not running:
                return
            done, _ = wait(running, min(effort.remaining(), 1.0), FIRST_COMPLETED)
            for future in done:
                position, item = running.pop(future)
                if not future.cancelled() and not isinstance(future.exception(), pool.lost):
                    yield position, item, future.result()
                    continue
                losses[position] = losses.get(position, 0) + 1
                if losses[position] > RESTARTS:
                    raise InternalError(f"the worker was lost {losses[position]} times on the same part")
                running[pool.submit(work, item)] = position, item


def _die_with(parent: int) -> None:
    """A worker must not outlive a parent that was killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    threading.Thread(target=watch, daemon=True).start()


class _Processes:
    """loky, because it can send a notebook's functions, and can kill workers that are inside z3."""

    lost = BrokenExecutor

    def __init__(self, jobs: int | None, stack: ExitStack) -> None:
        import loky

        self._jobs: int = jobs or loky.cpu_count()
        self._stack = stack
        self._pool = self._start()

    def _start(self) -> Any:
        import loky

        one_thread = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        pool = loky.ProcessPoolExecutor(self._jobs, initializer=_die_with, initargs=(os.getpid(),), env=one_thread)
        self._stack.callback(pool.shutdown, kill_workers=True)
        return pool

    def width(self) -> int:
        return self._jobs

    def submit(self, work: Callable[[Item], Result], item: Item) -> "Future[Result]":
        try:
            return self._pool.submit(work, item)
        except BrokenExecutor:
            self._pool = self._start()
            return self._pool.submit(work, item)


class _Cluster:
    def __init__(self, address: str, stack: ExitStack) -> None:
        try:
            from distributed import Client, KilledWorker
        except ImportError:
            raise InputError("--scheduler needs Dask: install exactnse with its 'cluster' extra") from None
        try:
            self._client = stack.enter_context(Client(address, timeout=10, set_as_default=False))
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        self._pool, self.lost = self._client.get_executor(pure=False), KilledWorker

    def width(self) -> int:
        return max(sum(self._client.nthreads().values()), 2)

    def submit(self, work: Callable[[Item], Result], item: Item) -> "Future[Result]":
        return self._pool.submit(_alone, work, item)


_ONE_AT_A_TIME = threading.Lock()


def _alone(work: Callable[[Item], Result], item: Item) -> Result:
    """z3's objects must not be freed by one thread while another uses them, so a worker runs one part at a time."""
    with _ONE_AT_A_TIME:
        try:
            return work(item)
        finally:
            gc.collect()
