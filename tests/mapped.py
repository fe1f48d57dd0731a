"""What the tests of mappings share."""

import numpy as np
import pandas as pd

from fecunda.mapping.language.mapping import load_mapping, locate_files
from fecunda.mapping.tables.ingest import ingest
from fecunda.survey.settings import FileSettings

BARE = {"interview": "doi", "birth": "dob"}


def cmc(year, month):
    return 12 * (year - 1900) + month


def tables(folder, mapping, by=(), **files):
    """The canonical tables before validation. A file is a path, or a DataFrame to write as CSV."""
    paths = {
        role: folder.write(f"{role}.csv", file) if isinstance(file, pd.DataFrame) else file
        for role, file in files.items()
    }
    rules = load_mapping(mapping=str(folder.write("mapping.yaml", mapping)))
    return ingest(
        rules, locate_files(rules, {role: [FileSettings(path=str(path))] for role, path in paths.items()}), by
    )


def listed(column):
    return [None if pd.isna(value) else value for value in column]


def women(**columns):
    """Women born in January 1950 and interviewed in October 1979, unless the columns say otherwise."""
    size = len(next(iter(columns.values())))
    return pd.DataFrame({"id": np.arange(size) + 1, "doi": cmc(1979, 10), "dob": cmc(1950, 1)} | columns)


def stata(folder, frame, name="women.dta", **labels):
    frame.to_stata(folder.path / name, write_index=False, version=118, value_labels=labels)
    return folder.path / name


def dhs_survey(size=240):
    """A synthetic file in the DHS recode, interviewed in June 2010.

    Every third woman took the pill from January to June 2008 and stopped for side effects. Every fourth gave
    birth in March 2009.
    """
    number = np.arange(size)
    used, mother = number % 3 == 0, number % 4 == 0
    calendar = np.where(used, "0" * 24 + "1" * 6 + "0" * 36, "0" * 66)
    return pd.DataFrame(
        {
            "caseid": [f"{n:>6} 1" for n in number],
            "v000": "ZZ6",
            "v001": number % 12 + 1,
            "v005": 1_000_000,
            "v008": cmc(2010, 6),
            "v011": cmc(2010, 6) - 200 - number * 390 // size,
            "v017": cmc(2005, 1),
            "v023": number % 12 // 4 + 1,
            "v025": number % 2 + 1,
            "v312": 0,
            "v502": (number % 5 > 0).astype(int),
            "b3_01": np.where(mother, cmc(2009, 3), np.nan),
            "vcal_1": [" " * 14 + months for months in calendar],
            "vcal_2": np.where(used, " " * 38 + "4" + " " * 41, " " * 80),
        }
    )
