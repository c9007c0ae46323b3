"""Builds the jar for the wheel. An editable install uses bin/greencast, which builds its own."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

TARGET = "target/wheel"
PACKAGED = [f"{TARGET}/greencast.jar", "conf/jvm.options", "conf/log4j2.properties"]


class BuildJar(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError(
                "building greencast needs Maven and a JDK, 17 or newer; no mvn found"
            )
        shutil.rmtree(Path(self.root, TARGET), ignore_errors=True)
        options = ["-Dquick", "-Dmaven.test.skip", "-Dassembly.skipAssembly"]
        subprocess.run(
            [maven, "-B", "-q", *options, f"-Dgreencast.target={TARGET}", "package"],
            cwd=self.root,
            stdin=subprocess.DEVNULL,
            check=True,
        )
        for name in PACKAGED:
            build_data["force_include"][name] = f"greencast/java/{Path(name).name}"
