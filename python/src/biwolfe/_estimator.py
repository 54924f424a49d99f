"""What the two estimators share: a run that Ctrl-C can stop, the report, and the saved format."""

import html
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from sklearn.base import BaseEstimator

from ._jvm import java, python_errors, warn

T = TypeVar("T")

FORMAT = 1


class Estimator(BaseEstimator):
    """A fitted one holds no Java object, so it can be pickled."""

    backend: str
    n_jobs: int | None
    tol: float | None
    max_iter: int | None
    verbose: bool
    report_: str

    def _run(self, job: Callable[[Any], T]) -> T:
        """Runs a job on another thread, since this one must stay in Python to hear Ctrl-C."""
        with python_errors():
            options = java("kernel.BackendOptions").defaults()
            if self.n_jobs not in (None, -1):
                options = options.withThreads(self.n_jobs)
            run = java("cli.run.EmbeddedRun")(self.backend, options, self._show)
        outcome: Future[T] = Future()

        def work() -> None:
            java("cli.run.EmbeddedRun")  # Attaches this thread.
            try:
                with python_errors(), run:
                    found = job(run)
                outcome.set_result(found)
            except BaseException as error:
                outcome.set_exception(error)

        try:
            threading.Thread(target=work, name="biwolfe", daemon=True).start()
            while not outcome.done():
                wait([outcome], timeout=0.1)  # On Windows, a wait without end would not hear it.
        except KeyboardInterrupt:
            run.cancel()
            raise
        warn(run.warnings(), stacklevel=3)
        return outcome.result()

    def _show(self, stage: object) -> None:
        if self.verbose:
            print(f"biwolfe: {stage}", file=sys.stderr)

    def _tune(self, solver: Any) -> Any:
        solver = solver if self.tol is None else solver.withTolerance(float(self.tol))
        return solver if self.max_iter is None else solver.withMaxIterations(self.max_iter)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, str]:
        """Shows the report in a frame, whose styles leave the notebook's alone."""
        if not hasattr(self, "report_"):
            return dict(super()._repr_mimebundle_(**options))
        frame = f'<iframe srcdoc="{html.escape(self.report_)}" style="width:100%;height:40em;border:0"></iframe>'
        return {"text/plain": repr(self), "text/html": frame}

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_format": FORMAT}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["_format"] > FORMAT:
            raise ValueError(f"this model was saved in format {state['_format']}; install a newer biwolfe")
        self.__dict__.update({name: value for name, value in state.items() if name != "_format"})
