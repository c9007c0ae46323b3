"""The two ways to reach Java's PolledSweep: in a process of ours, or in the caller's Spark."""

from __future__ import annotations

import contextlib
import json
import subprocess
import tempfile
import time
from typing import Any

from greencast import _java
from greencast._errors import BadInputError, GreencastError

_SECONDS_TO_STOP = 60


class OwnProcess:
    """It has a session of its own, so that an interrupt reaches it only through `close`."""

    def __init__(self, request: str) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - closed with the process
        self._process = subprocess.Popen(
            [*_java.command(needs_spark=True), "python-sweep"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            env=_java.environment(),
            start_new_session=True,
        )
        self._first = request.encode() + b"\n"

    def poll(self) -> dict[str, Any]:
        ask, answers = self._process.stdin, self._process.stdout
        assert ask is not None and answers is not None
        with contextlib.suppress(BrokenPipeError):
            ask.write(self._first + b"\n")
            ask.flush()
        self._first = b""
        # A plug-in may print too.
        for line in answers:
            if line.startswith(b"{") and b'"notes":' in line:
                state: dict[str, Any] = json.loads(line)
                return state
        self._errors.seek(0)
        raise GreencastError(_java.last_words(self._errors.read().decode(errors="replace")))

    def close(self) -> None:
        """The end of its input stops it, once the finished runs are stored."""
        try:
            self._process.communicate(timeout=_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._process.kill()
            self._errors.close()


class CallersSpark:
    """The session keeps running, and needs no setting of ours."""

    def __init__(self, request: str, spark: Any) -> None:
        if any(".connect" in kind.__module__ for kind in type(spark).__mro__):
            raise BadInputError(
                "a Spark Connect session has no SparkContext, which a sweep needs;"
                " use a classic session, or leave out spark="
            )
        if not hasattr(spark, "sparkContext"):
            raise BadInputError(f"spark must be a SparkSession, not {type(spark).__name__}")
        context = spark.sparkContext
        if context._jsc is None or context._jsc.sc().isStopped():
            raise BadInputError("this SparkSession has been stopped; start another")
        self._sweep = _polled_sweep_class(context)(request)
        self._sweep.startOn(context._jsc.sc())

    def poll(self) -> dict[str, Any]:
        state: dict[str, Any] = json.loads(self._sweep.poll())
        return state

    def close(self) -> None:
        self._sweep.stop()
        deadline = time.monotonic() + _SECONDS_TO_STOP
        while not self._sweep.hasEnded() and time.monotonic() < deadline:
            time.sleep(0.05)


def _polled_sweep_class(context: Any) -> Any:
    """Gives a running driver our jar, unless it has one, and ships that to the executors."""
    jvm = context._jvm
    loader = jvm.java.lang.Thread.currentThread().getContextClassLoader()
    if loader.getResource("greencast/cli/Main.class") is None:
        _outermost_mutable(loader).addURL(jvm.java.io.File(str(_java.jar())).toURI().toURL())
    if loader.getResource("greencast/api/PolledSweep.class") is None:
        raise GreencastError("this session has an older greencast jar; start it without that")
    kind = loader.loadClass("greencast.api.PolledSweep")
    jar = jvm.java.io.File(kind.getProtectionDomain().getCodeSource().getLocation().toURI())
    if f"/{jar.getName()}\n" not in context._jsc.sc().listJars().mkString("\n") + "\n":
        context._jsc.addJar(jar.toURI().toString())
    return jvm.greencast.api.PolledSweep


def _outermost_mutable(loader: Any) -> Any:
    """The one that Spark's own threads use too, as they read the tasks' results."""
    found = None
    while loader is not None:
        if loader.getClass().getName().startswith("org.apache.spark.util.") and "addURL" in dir(
            loader
        ):
            found = loader
        loader = loader.getParent()
    if found is None:
        raise GreencastError(
            f"this driver takes no new jar; start it with spark.jars={_java.jar()}"
        )
    return found
