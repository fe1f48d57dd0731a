"""The synthetic surveys: what the simulation knows to be true comes back through the files and the ingest."""

import numpy as np
import pytest
from pytest import approx

from fecunda import api
from fecunda.examples.catalogue import EXAMPLES
from fecunda.examples.population import draw
from fecunda.examples.writers import write_example
from fecunda.mapping.language.mapping import load_mapping
from fecunda.mapping.tables.ingest import ingest
from fecunda.read.files import locate
from support import one, pick


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_files_carry_the_simulated_lives(example_run, name):
    sample = draw(name, EXAMPLES[name].seed)
    women = sample.women
    using = women.index.isin(sample.episodes.woman[sample.episodes.reason.isna()])
    keys = {"survey": name, "population": "in_union", "age": "all", "method": "any", "indicator": "current_use"}
    truth = np.average(using[women.in_union], weights=women.weight[women.in_union])
    assert one(example_run.table("coverage"), **keys).estimate == approx(truth, abs=1e-4)
    births = sample.pregnancies[sample.pregnancies.live]
    months_ago = women.interview.to_numpy()[births.woman] - births.end
    found = pick(example_run.table("fertility"), survey=name, period="1-36", indicator="births")
    assert found.n.sum() == months_ago.between(1, 36).sum()
    quality = pick(example_run.table("data_quality"), survey=name, indicator=["quarantined", "warning", "unknown"])
    assert quality.estimate.sum() == 0


def written(folder, name, sample):
    folder.mkdir(exist_ok=True)
    write_example(EXAMPLES[name], sample, folder)
    return {role: folder / file for role, file in EXAMPLES[name].files.items()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_seed_fixes_the_bytes(tmp_path, name):
    first, again, other = (
        [path.read_bytes() for path in written(tmp_path / str(run), name, draw(name, seed, 300)).values()]
        for run, seed in enumerate([1, 1, 2])
    )
    assert first == again != other
    assert name != "enp1979" or first[0][92:109] == b"01 Jan 0000:00:00"


@pytest.mark.parametrize("name", ["enp1979", "end1982"])
def test_losses_amenorrhoea_and_spells_come_back(tmp_path, name):
    sample = draw(name, 3, 500)
    files = {role: locate(str(path)) for role, path in written(tmp_path, name, sample).items()}
    found = ingest(load_mapping(mapping=str(EXAMPLES[name].mapping)), files).frames
    truth = sample.pregnancies.assign(ago=lambda d: sample.women.interview.to_numpy()[d.woman] - d.end).query(
        "ago >= 0"
    )
    assert (found["pregnancies"].outcome == "miscarriage").sum() == (~truth.live).sum() > 0
    recent = truth[truth.live & (truth.ago < 60)]
    assert found["pregnancies"].amenorrhoeic.sum() == (recent.ago <= recent.amenorrhoea).sum() > 0
    assert found["pregnancies"].amenorrhoea_months.sum() == recent.amenorrhoea[recent.ago > recent.amenorrhoea].sum()
    whole = found["episodes"][found["episodes"].start_known][["woman", "start", "end"]].to_numpy(int)
    spells = sample.episodes[sample.episodes.start > found["calendar"].start.min()]
    assert whole.tolist() == spells[["woman", "start", "end"]].to_numpy().tolist()


def test_a_copy_read_by_a_preset_is_still_synthetic(folder):
    files = written(folder.path / "raw", "emf1976", draw("emf1976", 1, 300))
    assert set(api.coverage(api.load_survey(files, preset="wfs")).source) == {"synthetic"}
    folder.configure(surveys={"mine": {"preset": "emf1976", "files": {"women": str(files["women"])}}})
    assert set(folder.run_steps().table("fertility").source) == {"synthetic"}
