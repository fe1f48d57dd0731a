"""Run a job with this copy of the library under another environment's Python: python -P launch.py JOB_FILE [LOG].

PYTHONPATH would not do: it would also bring in the NumPy and pandas that are installed beside the library.
"""

import runpy
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

if __name__ == "__main__":
    spec = spec_from_file_location("fecunda", Path(__file__).resolve().parent.parent / "__init__.py")
    assert spec and spec.loader
    sys.modules["fecunda"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["fecunda"])
    runpy.run_module("fecunda.steps", run_name="__main__")
