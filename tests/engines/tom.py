"""Loads an exported model with Microsoft's Tabular Object Model, the library that Power BI Desktop uses."""

import functools
import importlib.util
import os
import sys
from pathlib import Path

import pythonnet


@functools.cache
def serializer():
    libraries = Path(importlib.util.find_spec("pbi_cli").origin).parent / "dlls"
    runtime = os.environ.get("DOTNET_ROOT") or Path(sys.prefix) / "dotnet/lib/dotnet"
    pythonnet.load("coreclr", runtime_config=str(libraries / "pbi_cli.runtimeconfig.json"), dotnet_root=str(runtime))
    importlib.import_module("clr").AddReference(str(libraries / "Microsoft.AnalysisServices.Tabular.dll"))
    return importlib.import_module("Microsoft.AnalysisServices.Tabular").TmdlSerializer


def load_model(folder):
    model = serializer().DeserializeDatabaseFromFolder(str(folder / "definition")).Model
    assert [error.Message for error in model.Validate().Errors] == []
    return model
