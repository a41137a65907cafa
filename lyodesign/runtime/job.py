"""Running a pipeline's stages: each at most once, from the cache or side by side where it can."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar, cast

from lyodesign.runtime import _store
from lyodesign.runtime._calls import Read
from lyodesign.runtime._scheduler import StageScheduler
from lyodesign.runtime._values import JobValues
from lyodesign.runtime.process_pool import ProcessPool
from lyodesign.runtime.stages import AnyStage, Given, Progress, Source, quietly

T = TypeVar("T")


class Job:
    """The stages of a `pipeline` that apply to the `given` values, with those `requested`.

    `stage in job` says whether the job includes a stage. `job[stage]` is that stage's result, which
    is computed when it is first asked for. It is None for a stage that the job does not include.
    """

    def __init__(
        self,
        pipeline: Sequence[AnyStage],
        given: Mapping[Given[object], object],
        requested: Iterable[AnyStage] = (),
    ) -> None:
        self._pipeline = pipeline
        self._given = given
        given_by_name = {source.name: value for source, value in given.items()}
        self._stages = _stages_that_apply(pipeline, given_by_name, requested)
        self._values = JobValues(self._stages, given_by_name)

    def __contains__(self, source: Source[object]) -> bool:
        return self._values.includes(source.name)

    def __getitem__(self, source: Source[T]) -> T:
        self.complete(source)
        return cast(T, self._values.value(Read(source.name)))

    def lacks(self, *wanted: AnyStage) -> bool:
        """Whether any of `wanted` that the job includes is still to be run."""
        return bool(self._stages_to_run(wanted))

    def complete(
        self,
        *wanted: Source[object],
        progress: Progress = quietly,
        pool: ProcessPool | None = None,
        on_done: Callable[[AnyStage], None] = lambda stage: None,
    ) -> None:
        """Run each of `wanted` that the job includes, and whatever it reads.

        They run side by side if there is a `pool`, and otherwise in turn in this process.
        """

        def report_done(stage: AnyStage) -> None:
            if stage.message_when_done:
                progress(stage.message_when_done(self._values.value(Read(stage.name))))
            on_done(stage)

        stages = self._stages_to_run(wanted)
        if pool:
            StageScheduler(stages, self._values, pool, progress).run(report_done)
        else:
            for stage in stages:
                self._run_unless_cached(stage, progress)
                report_done(stage)
        if stages:
            self._values.save_keys()

    def including(self, *more: AnyStage) -> Job:
        """A job with `more` requested too. It keeps every result that those do not bear on."""
        wider = Job(self._pipeline, self._given, [*self._stages.values(), *more])
        if wider._stages.keys() == self._stages.keys():
            return self
        changed: set[str] = set()
        added = wider._stages.keys() - self._stages.keys()
        for name, stage in wider._stages.items():
            depends_on_added = any(source in added for source in stage.source_names)
            reads_changed = any(read.source in changed for read in stage.reads)
            if name in added or depends_on_added or reads_changed:
                changed.add(name)
        wider._values.copy_from(self._values, except_stages=changed)
        return wider

    def _run_unless_cached(self, stage: AnyStage, progress: Progress) -> None:
        """A cached result is left on disk until it is read, since loading it may load a library."""
        result = Read(stage.name)
        if not _store.holds(self._values.key(result, progress)):
            self._values.value(result, progress)

    def _stages_to_run(self, wanted: Iterable[Source[object]]) -> list[AnyStage]:
        """The stages of `wanted` that are not done, and those that they read, in order.

        A stage that is read is listed even if it is in the cache, because it must be fetched.
        """
        wanted_names = {source.name for source in wanted}
        needed_names: set[str] = set()
        last_first = []
        for name, stage in reversed(self._stages.items()):
            if name in needed_names or (name in wanted_names and not self._values.is_done(stage)):
                last_first.append(stage)
                for read in self._values.inputs_of(stage):
                    if not self._values.holds(read):
                        needed_names.add(read.source)
        return list(reversed(last_first))


def _stages_that_apply(
    pipeline: Sequence[AnyStage], given: Mapping[str, object], requested: Iterable[AnyStage]
) -> dict[str, AnyStage]:
    """The stages that a job includes, by name and in the pipeline's order."""
    requested_names = {stage.name for stage in requested}
    unlisted = requested_names - {stage.name for stage in pipeline}
    if unlisted:
        raise ValueError(f"the pipeline does not list {', '.join(sorted(unlisted))}")
    stages: dict[str, AnyStage] = {}
    for stage in pipeline:
        if stage.on_request and stage.name not in requested_names:
            continue
        if stage.twin_of and stage.twin_of.name not in stages:
            continue
        required = [read.source for read in stage.reads if not read.optional]
        if not all(source in stages or source in given for source in required):
            continue
        condition = stage.condition
        if condition is None or condition.take_from(given[condition.source]):
            stages[stage.name] = stage
    return stages
