"""Running a pipeline's stages: each at most once, from the cache or side by side where it can."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Collection, Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from functools import partial
from pkgutil import resolve_name
from queue import SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from lyodesign.runtime import cache, worker
from lyodesign.runtime.pool import Pool
from lyodesign.runtime.stages import PROGRESS, Given, Progress, Read, Source, Stage, quietly

T = TypeVar("T")


@dataclass(frozen=True)
class _Packed:
    """A value between processes. It stays packed until it is read, which may load a library."""

    key: str
    content: bytes


class Job:
    """The stages that apply to `given` values. `stages` come after all that they read.

    Values and keys are held by the names of reads: a stage's own, or that of a part of it.
    """

    def __init__(
        self,
        stages: Iterable[Stage[Any]],
        given: Mapping[Given[Any], Any],
        requested: Collection[Stage[Any]] = (),
    ) -> None:
        self._given = given
        self._values: dict[str, Any] = {source.name: value for source, value in given.items()}
        self._keys = {name: cache.key_of(value) for name, value in self._values.items()}
        self._stages: dict[str, Stage[Any]] = {}
        self._packed: dict[str, _Packed] = {}
        subject = next(iter(given.values()))
        for stage in stages:
            has_inputs = all(read.optional or read.source in self for read in stage.reads)
            if has_inputs and stage.when(subject) and (stage in requested or not stage.on_request):
                self._stages[stage.name] = stage
        # A stage's key needs its inputs. Kept by job, it spares an unchanged job loading them.
        self._entry = cache.entry("job", (self._keys, list(self._stages)))
        self._keys |= cache.fetch(self._entry, {})

    def __contains__(self, source: Source[Any]) -> bool:
        return source is PROGRESS or source.name in self._stages or source.name in self._values

    def __getitem__(self, stage: Source[T]) -> T:
        self.complete(stage)
        value: T = self._value(Read(stage), quietly)
        return value

    def including(self, stages: Iterable[Stage[Any]], more: Collection[Stage[Any]]) -> Job:
        """With `more` requested. It keeps the values of the stages that those do not feed."""
        stages = list(stages)
        wider = Job(stages, self._given, [s for s in stages if s in self or s in more])
        if wider._stages.keys() == self._stages.keys():
            return self
        changed: set[str] = set()
        for name, stage in wider._stages.items():
            added = (read.source in wider and read.source not in self for read in stage.reads)
            if (
                stage not in self
                or any(added)
                or changed & {r.source.name for r in self._inputs(stage)}
            ):
                changed.add(name)
        for ours, theirs in ((self._values, wider._values), (self._packed, wider._packed)):
            theirs |= {n: v for n, v in ours.items() if n.partition("[")[0] not in changed}
        return wider

    def lacks(self, *wanted: Stage[Any]) -> bool:
        return bool(self._to_do(wanted))

    def complete(
        self,
        *wanted: Source[Any],
        progress: Progress = quietly,
        pool: Pool | None = None,
        on_done: Callable[[Stage[Any]], None] = lambda stage: None,
    ) -> None:
        """Run those of `wanted` that are in this job, and whatever they read."""

        def finished(stage: Stage[Any]) -> None:
            if stage.says:
                progress(stage.says(self._value(Read(stage), quietly)))
            on_done(stage)

        to_do = self._to_do(wanted)
        if pool:
            self._side_by_side(to_do, progress, pool, finished)
        else:
            for stage in to_do:
                if not cache.holds(self._key(Read(stage), progress)):
                    self._value(Read(stage), progress)
                finished(stage)
        if to_do:
            cache.store(self._entry, self._keys)

    def _inputs(self, stage: Stage[Any]) -> list[Read]:
        """Its reads of other stages' values."""
        return [r for r in stage.reads if r.source.name in self._stages and not r.presence]

    def _holds(self, read: Read) -> bool:
        return (
            bool({read.name, read.source.name} & self._values.keys()) or read.name in self._packed
        )

    def _to_do(self, wanted: Iterable[Source[Any]]) -> list[Stage[Any]]:
        """What a stage to do reads is among them even if it is stored, to be fetched."""
        names, to_do = {stage.name for stage in wanted}, []
        needed: set[str] = set()
        for name, stage in reversed(self._stages.items()):
            is_done = self._holds(Read(stage)) or (
                name in self._keys and cache.holds(self._keys[name])
            )
            if name in needed or (name in names and not is_done):
                to_do.append(stage)
                needed |= {r.source.name for r in self._inputs(stage) if not self._holds(r)}
        return to_do[::-1]

    def _side_by_side(
        self,
        to_do: list[Stage[Any]],
        progress: Progress,
        pool: Pool,
        finished: Callable[[Stage[Any]], None],
    ) -> None:
        """The earliest in the pipeline go first. Light ones run here until workers can."""
        waiting, heard = list(to_do), SimpleQueue[str]()
        running: dict[Future[Any], Stage[Any]] = {}
        here: Future[Any] | None = None
        try:
            while waiting or running:
                unfinished = {stage.name for stage in (*waiting, *running.values())}
                for stage in list(waiting):
                    if unfinished & {read.source.name for read in self._inputs(stage)}:
                        continue
                    unready = pool.heavy_only or not pool.ready.is_set()
                    if stage.light and self._is_here(stage) and unready:
                        if here not in running:
                            waiting.remove(stage)
                            running[here := self._start_here(stage, progress)] = stage
                    elif len(running) - (here in running) < pool.size:
                        waiting.remove(stage)
                        running[self._submit(stage, pool, progress, heard.put)] = stage
                for future in wait(running, 0.1, FIRST_COMPLETED).done:
                    if future is here:
                        self._values[running[future].name] = future.result()
                    else:
                        self._packed |= future.result()
                    finished(running.pop(future))
                while not heard.empty():
                    progress(heard.get())
        except BaseException:
            pool.cancel()
            wait([future for future in running if future is not here], 5)
            raise

    def _is_here(self, stage: Stage[Any]) -> bool:
        return all(read.source.name in self._values for read in self._inputs(stage))

    def _start_here(self, stage: Stage[Any], progress: Progress) -> Future[Any]:
        """In a thread, so that the workers are given their stages meanwhile."""
        key, future = self._key(Read(stage), progress), Future[Any]()
        compute = partial(stage, *(self._value(read, progress) for read in stage.reads))
        if stage.doing and not cache.holds(key):
            progress(stage.doing)

        def run() -> None:
            try:
                future.set_result(cache.recall_entry(key, compute))
            except Exception as error:
                future.set_exception(error)

        Thread(target=run, daemon=True).start()
        return future

    def _submit(
        self, stage: Stage[Any], pool: Pool, progress: Progress, heard: Progress
    ) -> Future[dict[str, _Packed]]:
        key = self._key(Read(stage), progress)
        arguments = [self._sent(read) for read in stage.reads]
        if stage.doing and not cache.holds(key):
            progress(stage.doing)
        reads = (read for each in self._stages.values() for read in each.reads)
        parts = {read.name: read.pick for read in reads if read.source is stage and read.pick}
        call = stage.name, stage.function, stage.options, key, arguments, parts
        return pool.submit(_run_in_worker, *call, progress=heard)

    def _sent(self, read: Read) -> Any:
        if read.source is PROGRESS:
            return worker.report
        if read.presence or read.source.name not in self._stages:
            return self._value(read, quietly)
        if read.name not in self._packed:
            content = pickle.dumps(self._value(read, quietly))
            self._packed[read.name] = _Packed(self._key(read, quietly), content)
        return self._packed[read.name]

    def _key(self, read: Read, progress: Progress) -> str:
        if read.presence or read.source not in self:
            return str(read.source in self)
        name = read.name
        if name in self._keys:
            return self._keys[name]
        if name in self._packed:
            self._keys[name] = self._packed[name].key
        elif read.pick:
            self._keys[name] = cache.key_of(self._value(read, progress))
        else:
            reads = (each for each in self._stages[name].reads if each.source is not PROGRESS)
            self._keys[name] = cache.entry(name, [self._key(each, progress) for each in reads])
        return self._keys[name]

    def _value(self, read: Read, progress: Progress) -> Any:
        if read.source is PROGRESS:
            return progress
        if read.presence or read.source not in self:
            return read.source in self if read.presence else None
        name = read.name
        if name not in self._values:
            if name in self._packed:
                self._values[name] = pickle.loads(self._packed[name].content)
            elif read.pick:
                return read.pick(self._value(Read(read.source), progress))
            else:
                key = self._key(read, progress)
                self._values[name] = cache.recall_entry(key, lambda: self._run(name, progress))
        return self._values[name]

    def _run(self, name: str, progress: Progress) -> Any:
        stage = self._stages[name]
        arguments = [self._value(read, progress) for read in stage.reads]
        if stage.doing:
            progress(stage.doing)
        return stage(*arguments)


_MOST_KEPT = 12
_kept: dict[str, Any] = {}  # in a worker, by key: the next stages often read the same values


def _unpacked(argument: Any) -> Any:
    if not isinstance(argument, _Packed):
        return argument
    value = _kept[argument.key] if argument.key in _kept else pickle.loads(argument.content)
    return _keep(argument.key, value)


def _keep(key: str, value: Any) -> Any:
    _kept.pop(key, None)
    if not getattr(value, "degraded", False):
        _kept[key] = value
    while len(_kept) > _MOST_KEPT:
        del _kept[next(iter(_kept))]
    return value


def _run_in_worker(
    name: str,
    function: str,
    options: dict[str, Any],
    key: str,
    arguments: list[Any],
    parts: dict[str, Callable[[Any], Any]],
) -> dict[str, _Packed]:
    """The value and those `parts` of it."""

    def compute() -> Any:
        return resolve_name(function)(*map(_unpacked, arguments), **options)

    value = _keep(key, cache.recall_entry(key, compute))
    picked = {part: pick(value) for part, pick in parts.items()}
    packed = {
        part: _Packed(cache.key_of(each), pickle.dumps(each)) for part, each in picked.items()
    }
    return packed | {name: _Packed(key, pickle.dumps(value))}
